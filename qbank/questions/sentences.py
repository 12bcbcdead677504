"""A template's wording: sandboxed Jinja2, cut down to values, filters and if/else."""

from __future__ import annotations

from collections.abc import Callable, Collection
from functools import cache, cached_property
from typing import TYPE_CHECKING

from qbank.errors import KinexamError, did_you_mean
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

    def __init__(self, source: str, known: Collection[str]) -> None:
        self.source = source
        self._known = known

    def __bool__(self) -> bool:
        return bool(self.source)

    def __reduce__(self) -> tuple[type[Sentences], tuple[str, Collection[str]]]:
        return Sentences, (self.source, self._known)

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The values that the text refers to. Raises if the text is not allowed."""
        if "{{" not in self.source and "{%" not in self.source:
            return ()
        from jinja2 import TemplateSyntaxError, nodes

        try:
            found = list(_environment().parse(self.source).find_all(nodes.Node))
        except (TemplateSyntaxError, RecursionError) as error:
            raise KinexamError(f"the text cannot be read ({error})", _FORMS) from None
        for node in found:
            if type(node).__name__ not in _ALLOWED_NODES:
                raise KinexamError(f"line {node.lineno} of the text computes or loops", _FORMS)
            if isinstance(node, nodes.Filter) and node.name not in FILTERS:
                raise KinexamError(f'no filter "{node.name}"', did_you_mean(node.name, FILTERS))
            if isinstance(node, nodes.Name) and node.name not in self._known:
                cause = f'"{node.name}" cannot be printed here'
                raise KinexamError(cause, did_you_mean(node.name, self._known))
        return tuple(dict.fromkeys(node.name for node in found if isinstance(node, nodes.Name)))

    @cached_property
    def _compiled(self) -> Template:
        return _environment().from_string(self.source)

    def fill(self, value_of: Callable[[str], object]) -> str:
        """Return the text with each name replaced by what `value_of` gives for it."""
        if not self.names:
            return self.source
        from jinja2 import TemplateError

        try:
            return self._compiled.render({name: value_of(name) for name in self.names})
        except (TemplateError, TypeError, AttributeError, RecursionError, SyntaxError) as error:
            raise KinexamError(f"the text cannot be filled in ({error})", _FORMS) from None
