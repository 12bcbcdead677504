"""Read the `[given]` table of a template."""

from __future__ import annotations

import keyword
import re
from collections.abc import Collection, Mapping
from decimal import Decimal

from qbank.errors import did_you_mean, located
from qbank.formulas.evaluate import Formula
from qbank.formulas.library import SOLVERS
from qbank.formulas.parse import parse_formula
from qbank.questions.model import SETTING_NAMES, Given, Value
from qbank.text.model import Atom, Maths
from qbank.text.notation import parse_maths
from qbank.tomlfile import Section
from qbank.units import ANGLE, Unit, parse_unit

_MOST_VALUES = 10_000
RANGE_KEYS = ("from", "to", "step")
GIVEN_KEYS = (
    "symbol",
    "unit",
    "from",
    "to",
    "step",
    "values",
    "value",
    "choices",
    "formula",
    "round_to",
    "whole",
    "may_be",
    "in_figure",
)
_USUAL_LABELS = {"cw": "clockwise", "ccw": "anticlockwise"}
_RESERVED = {"pi", "true", "false", "none", "self", "bank", *SETTING_NAMES, *keyword.kwlist}


def check_name(name: str, section: Section, taken: Collection[str]) -> None:
    """Raise an error unless formulas can use this name, and it is not among those `taken`."""
    if not re.fullmatch("[a-z][a-z0-9_]*", name) or name in _RESERVED or name in taken:
        raise section.error(
            "",
            f'the name "{name}" is taken or cannot be used',
            "Choose a new name of small letters, digits and _.",
        )


def read_formula(
    section: Section, key: str, known: Collection[str], package: str = SOLVERS
) -> Formula | None:
    """Return the formula under a key, which may use the `known` names, or None if it has none."""
    source = section.text(key)
    if not source:
        return None
    with located(section.file, section.place_of(key)):
        return Formula(source, parse_formula(source, known), package)


def need_formula(section: Section, key: str, known: Collection[str]) -> Formula:
    """Return the formula under a key, which may use the `known` names and must be there."""
    section.need(key)
    formula = read_formula(section, key, known)
    if formula is None:
        raise section.error(key, "is empty", "Write a formula.")
    return formula


def read_unit(section: Section) -> Unit:
    """Return the unit of a given or a step. With none, it is a pure number."""
    with located(section.file, section.place_of("unit")):
        return parse_unit(section.text("unit"))


def read_symbol(section: Section, name: str) -> Maths:
    """Return the symbol of a given or a step. With none, its name is printed."""
    with located(section.file, section.place_of("symbol")):
        symbol = section.text("symbol")
        if symbol.strip("{} "):
            return parse_maths(symbol)
    return Atom(name.replace("_", " "))


def read_choices(section: Section, key: str = "choices") -> Mapping[str, str]:
    """Return how each word is printed, from a list of words or a table of words and labels."""
    if isinstance(section.entries.get(key), dict):
        labels = section.section(key)
        return {word: labels.text(word) for word in labels.entries}
    return {word: _USUAL_LABELS.get(word, word) for word in section.texts(key)}


def read_given(name: str, section: Section, earlier: Collection[str]) -> Given:
    """Return the given that a table describes. Its formula may use the `earlier` givens."""
    section.allow(*GIVEN_KEYS)
    check_name(name, section, earlier)
    unit, formula = read_unit(section), read_formula(section, "formula", earlier)
    choices = read_choices(section)
    values = _read_values(section)
    if not values and not formula:
        values = tuple(choices)
    if bool(values) == bool(formula):
        raise section.error(
            "",
            "needs exactly one way to get its value",
            "Give it from, to and step; or values; or value; or choices; or a formula.",
        )
    words = [value for value in values if isinstance(value, str)]
    choices = choices or {word: _USUAL_LABELS.get(word, word) for word in words}
    for value in values:
        if choices and value not in choices:
            raise section.error("values", f'"{value}" is no choice', did_you_mean("", choices))
    return Given(
        name=name,
        symbol=read_symbol(section, name),
        symbol_source=section.text("symbol"),
        unit=unit,
        values=values,
        formula=formula,
        round_to=abs(section.number("round_to")),
        choices=choices,
        is_constant="value" in section,
        whole=section.flag("whole"),
        may_be=section.word("may_be", ("positive", "zero", "negative"), _least(values, unit)),
        in_figure=section.flag("in_figure"),
    )


def _least(values: tuple[Value, ...], unit: Unit) -> str:
    least = min((value for value in values if isinstance(value, float)), default=1)
    if least < 0 or unit.dimension == ANGLE:
        return "negative"
    if least == 0:
        return "zero"
    return "positive"


def _read_values(section: Section) -> tuple[Value, ...]:
    ways = [key for key in ("from", "values", "value") if key in section]
    if len(ways) > 1:
        raise section.error("", f"has both {ways[0]} and {ways[1]}", "Keep one of them.")
    if any(key in section for key in RANGE_KEYS):
        return read_range(section)
    if not ways:
        return ()
    return read_listed(section, ways[0])


def read_listed(section: Section, key: str) -> tuple[Value, ...]:
    """Return the numbers, or else the words, under a key. A single one is a list of one."""
    first = section.entries[key]
    if isinstance(first, list) and first:
        first = first[0]
    if isinstance(first, str):
        return section.texts(key)
    return section.numbers(key)


def read_range(section: Section) -> tuple[float, ...]:
    """Return every value of a table's `from`, `to` and `step`."""
    section.need(*RANGE_KEYS)
    start, end, step = (Decimal(str(section.number(key))) for key in RANGE_KEYS)
    if step <= 0 or end < start or (end - start) / step >= _MOST_VALUES:
        raise section.error(
            "",
            f"from {start} to {end} in steps of {step} is not a usable range",
            f"Run from the smaller to the larger, in at most {_MOST_VALUES} steps.",
        )
    return tuple(float(start + step * index) for index in range(int((end - start) / step) + 1))
