"""A template's wording: sandboxed Jinja2, cut down to values, filters and if/else."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from contextlib import suppress
from functools import cache, cached_property
from typing import TYPE_CHECKING

from qbank.errors import ErrorList, KinexamError, did_you_mean, nearest
from qbank.questions.printed import FILTERS

if TYPE_CHECKING:
    from jinja2 import Template
    from jinja2.sandbox import SandboxedEnvironment

# No loops, calls, attributes or arithmetic: wording can neither run long nor compute.
_ALLOWED_NODES = frozenset(
    {
        "Output",
        "TemplateData",
        "Name",
        "Const",
        "List",
        "Tuple",
        "Filter",
        "If",
        "CondExpr",
        "Compare",
        "Operand",
        "And",
        "Or",
        "Not",
        "Neg",
    }
)
_FORMS = "Text may hold {{ name }}, {{ name | filter }} and {% if ... %} ... {% endif %}."
_TAG = re.compile(r"\{\{.*?\}\}|\{%.*?%\}", re.DOTALL)
_AS_TYPED_IN_NOTEPAD = str.maketrans("“”‘’–−", "\"\"''--")
# What is seen in a text that cannot be read, with the cause and the cure.
_SLIPS = (
    (r"\{\{\s*(\w+)\b(?![^{}]*\}\})", r"{{ \1 is never closed", r"Write {{ \1 }}."),
    (
        r"\{\{\s*(\w+)\s+(?!if\b)([^\s|{}]+)\s*\}\}",
        r"{{ \1 \2 }} holds more than a name",
        "Write just the name of the value. Its unit is printed for you.",
    ),
    (r"\{\{\s*\}\}", "{{ }} is empty", "Put the name of a value in it."),
    (
        r"(?s)\{%\s*if\b(?!.*endif)",
        "an {% if %} is never ended",
        "Add {% endif %} after its words.",
    ),
    (r"\{%\s*(?:el)?if [^%]*[^=!<>%]=[^=]", "a comparison has one = sign", "Write ==."),
)


@cache
def _environment() -> SandboxedEnvironment:
    from jinja2 import StrictUndefined
    from jinja2.sandbox import SandboxedEnvironment

    environment = SandboxedEnvironment(
        undefined=StrictUndefined, comment_start_string="{##", comment_end_string="##}"
    )
    environment.globals.clear()
    environment.filters = dict(FILTERS)
    return environment


class Sentences:
    """Text with places for values. It is compiled when first used, so listing a bank is quick."""

    def __init__(self, source: str, known: Collection[str], withheld: Collection[str] = ()) -> None:
        """`known` are the names that it may print, and `withheld` the steps that it may not."""
        self.source = source
        self._known = known
        self._withheld = withheld

    def __bool__(self) -> bool:
        return bool(self.source)

    def __reduce__(self) -> tuple[type[Sentences], tuple[object, ...]]:
        return Sentences, (self.source, self._known, self._withheld)

    @cached_property
    def _straightened(self) -> str:
        """The text with the quotes and dashes that Word puts into {{ }} and {% %} made plain."""
        from jinja2 import TemplateSyntaxError

        if self.source.translate(_AS_TYPED_IN_NOTEPAD) == self.source:
            return self.source
        with suppress(TemplateSyntaxError):
            _environment().parse(self.source)
            return self.source  # they are part of its words, as in {{ 'the shaft’s end' }}
        return _TAG.sub(lambda tag: tag[0].translate(_AS_TYPED_IN_NOTEPAD), self.source)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The values that the text refers to. Raises if the text is not allowed."""
        if "{{" not in self.source and "{%" not in self.source:
            return ()
        from jinja2 import TemplateSyntaxError, nodes

        try:
            found = list(_environment().parse(self._straightened).find_all(nodes.Node))
        except (TemplateSyntaxError, RecursionError) as error:
            raise self._unreadable(str(error)) from None
        errors = ErrorList()
        for node in found:
            if type(node).__name__ not in _ALLOWED_NODES:
                remedy = f"Work the value out in a given with a formula, and print that. {_FORMS}"
                raise KinexamError(f"line {node.lineno} of the text computes or loops", remedy)
            if isinstance(node, nodes.Filter) and node.name not in FILTERS:
                remedy = did_you_mean(node.name, FILTERS)
                errors.add(KinexamError(f'no filter "{node.name}"', remedy))
            if isinstance(node, nodes.Name) and node.name not in self._known:
                errors.add(self._unprintable(node.name))
        errors.raise_any()
        return tuple(dict.fromkeys(node.name for node in found if isinstance(node, nodes.Name)))

    def _unreadable(self, reason: str) -> KinexamError:
        for pattern, cause, remedy in _SLIPS:
            if found := re.search(pattern, self.source):
                return KinexamError(found.expand(cause), found.expand(remedy))
        return KinexamError(f"the text cannot be read ({reason})", _FORMS)

    def _unprintable(self, name: str) -> KinexamError:
        if name in self._withheld:
            remedy = "A question states only givens. To state it, move it under [given]."
            return KinexamError(f'"{name}" is a step, and cannot be printed here', remedy)
        remedy = "Use the name that it has under [given], not its symbol, or add it there."
        if near := nearest(name, self._known):
            remedy = f'Did you mean "{near}"?'
        return KinexamError(f'unknown name "{name}"', remedy)

    @cached_property
    def _compiled(self) -> Template:
        return _environment().from_string(self._straightened)

    def fill(self, value_of: Callable[[str], object]) -> str:
        """Return the text with each name replaced by what `value_of` gives for it."""
        if not self.names:
            return self.source
        from jinja2 import TemplateError

        try:
            return self._compiled.render({name: value_of(name) for name in self.names})
        except (TemplateError, TypeError, AttributeError, RecursionError, SyntaxError) as error:
            raise KinexamError(f"the text cannot be filled in ({error})", _FORMS) from None
