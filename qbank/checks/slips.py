"""Slips of typing that make valid TOML, and so would reach the paper in silence."""

from __future__ import annotations

import re
from collections.abc import Iterator

from qbank.errors import KinexamError
from qbank.formulas.evaluate import Formula
from qbank.questions.model import Given, Step, Template
from qbank.questions.sentences import Sentences
from qbank.text.latex import command_faults
from qbank.text.notation import parse_maths

_SINGLE_BRACES = re.compile(
    r"""
    \{\{ .*? \}\} | \{% .*? %\} | \$\$ .*? \$\$ | \$ [^$]* \$     # braces belong in these
    | \{ \s* (?P<name> [^\W\d]\w* ) \s* (?: \| [^{}]* )? \}
    """,
    re.VERBOSE | re.DOTALL,
)
_LIST_OF_VALUES = re.compile(r"^[^#\n]*=\s*(\[[-\d\s.,]+\])", re.MULTILINE)


def texts_of(template: Template) -> Iterator[tuple[str, Sentences]]:
    """Yield every text of a template that may print values, with its place in the file."""
    yield "text", template.text
    for name, step in template.steps.items():
        yield f"step.{name}.why", step.why
        yield f"step.{name}.ask", step.ask
        yield f"step.{name}.caption", step.caption
    for what_if in template.what_ifs:
        yield "what_if.ask", what_if.ask
        yield "what_if.expect", what_if.expect


def name_with_symbol(symbol: str, template: Template) -> str:
    """Return the name of the given or step that is printed as this symbol, or ""."""
    subscripted = re.sub(r"(?<=[^\W\d_])(\d+)$", r"_\1", symbol)  # T1 is typed for T_1
    try:
        printed = (parse_maths(symbol), parse_maths(subscripted))
    except KinexamError:
        return ""
    defined: list[Given | Step] = [*template.givens.values(), *template.steps.values()]
    return next((item.name for item in defined if item.symbol in printed), "")


def formula_slips(template: Template) -> list[KinexamError]:
    """Return an error for each formula that is read to the letter, as `x > 1,000` is."""
    formulas: list[Formula | bool | None] = [template.figure, *template.solvers.values()]
    formulas += [given.formula for given in template.givens.values()]
    for step in template.steps.values():
        formulas += [step.formula, step.confirm, step.show, step.figure]
        for mistake in step.mistakes:
            formulas += [mistake.formula, mistake.when]
    formulas += template.conditions
    formulas += [refusal.when for refusal in template.refusals]
    formulas += [assumption.that for assumption in template.assumptions]
    for what_if in template.what_ifs:
        formulas += what_if.change.values()
    return [formula.slip for formula in formulas if isinstance(formula, Formula) and formula.slip]


def typing_faults(template: Template) -> Iterator[str]:
    """Yield a fault for each {r} typed for {{ r }}, 1,200 for 1200, and unknown LaTeX."""
    for place, text in texts_of(template):
        yield from (f"{place}: {fault}" for fault in command_faults(text.source))
        meant = _meant_by_single_braces(text, template)
        if meant:
            cures = (f"{{{{ {name} }}}} for {typed}" for typed, name in meant.items())
            yield (
                f"{place}: {', '.join(meant)} would be printed as typed, with no number. A value "
                f"takes two braces on each side: write {', '.join(cures)}"
            )
    for found in _LIST_OF_VALUES.finditer(template.source):
        has_comma_in_number = re.search(r"(?<![.\d])\d+,([1-9]|0\b)", found[1])
        if has_comma_in_number and re.search(r",\s", found[1]):
            line = template.source.count("\n", 0, found.start(1)) + 1
            yield (
                f"line {line}: every comma in {found[1]} parts two values. Write thousands with "
                "no comma and decimals with a point, or put a space after each comma"
            )


def in_single_braces(template: Template) -> set[str]:
    """Return the names of the values that some text tries to print with single braces."""
    return {
        name
        for _, text in texts_of(template)
        for name in _meant_by_single_braces(text, template).values()
    }


def _meant_by_single_braces(text: Sentences, template: Template) -> dict[str, str]:
    """Return the name that is meant by each {name} or {symbol} of a text."""
    meant = {}
    for found in _SINGLE_BRACES.finditer(text.source):
        name = found["name"]
        if name and name not in template.givens and name not in template.steps:
            name = name_with_symbol(name, template)
        if name:
            meant[found[0]] = name
    return meant
