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
_USUAL_LABELS = {"cw": "clockwise", "ccw": "anticlockwise"}
_RESERVED = {"pi", "true", "false", "none", "self", "bank", *SETTING_NAMES, *keyword.kwlist}


def check_name(name: str, section: Section, taken: Collection[str]) -> None:
    if not re.fullmatch("[a-z][a-z0-9_]*", name) or name in _RESERVED or name in taken:
        raise section.error(
            "",
            f'the name "{name}" is taken or cannot be used',
            "Choose a new name of small letters, digits and _.",
        )


def read_formula(
    section: Section, key: str, known: Collection[str], package: str = SOLVERS
) -> Formula | None:
    source = section.text(key)
    with located(section.file, section.place_of(key)):
        return Formula(source, parse_formula(source, known), package) if source else None


def need_formula(section: Section, key: str, known: Collection[str]) -> Formula:
    section.need(key)
    formula = read_formula(section, key, known)
    if formula is None:
        raise section.error(key, "is empty", "Write a formula.")
    return formula


def read_unit(section: Section) -> Unit:
    with located(section.file, section.place_of("unit")):
        return parse_unit(section.text("unit"))


def read_symbol(section: Section, name: str) -> Maths:
    with located(section.file, section.place_of("symbol")):
        symbol = section.text("symbol")
        return parse_maths(symbol) if symbol.strip("{} ") else Atom(name.replace("_", " "))


def read_choices(section: Section, key: str = "choices") -> Mapping[str, str]:
    """A list of words, or a table of each word and how it is printed."""
    if isinstance(section.entries.get(key), dict):
        labels = section.section(key)
        return {word: labels.text(word) for word in labels.entries}
    return {word: _USUAL_LABELS.get(word, word) for word in section.texts(key)}


def read_given(name: str, section: Section, earlier: Collection[str]) -> Given:
    section.allow(
        *("symbol", "unit", *RANGE_KEYS, "values", "value", "choices", "formula", "round_to"),
        *("whole", "may_be", "in_figure"),
    )
    check_name(name, section, earlier)
    unit, formula = read_unit(section), read_formula(section, "formula", earlier)
    choices = read_choices(section)
    values = _read_values(section) or (() if formula else tuple(choices))
    if bool(values) == bool(formula):
        raise section.error(
            "",
            "needs exactly one way to get its value",
            "Give it from, to and step; or values; or value; or choices; or a formula.",
        )
    words = [value for value in values if isinstance(value, str)]
    choices = choices or {word: _USUAL_LABELS.get(word, word) for word in words}
    for value in values if choices else ():
        if value not in choices:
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
    return "positive" if least else "zero"


def _read_values(section: Section) -> tuple[Value, ...]:
    ways = [key for key in ("from", "values", "value") if key in section]
    if len(ways) > 1:
        raise section.error("", f"has both {ways[0]} and {ways[1]}", "Keep one of them.")
    if any(key in section for key in RANGE_KEYS):
        return read_range(section)
    return read_listed(section, ways[0]) if ways else ()


def read_listed(section: Section, key: str) -> tuple[Value, ...]:
    typed = section.entries[key]
    first = typed[0] if isinstance(typed, list) and typed else typed
    return section.texts(key) if isinstance(first, str) else section.numbers(key)


def read_range(section: Section) -> tuple[float, ...]:
    section.need(*RANGE_KEYS)
    start, end, step = (Decimal(str(section.number(key))) for key in RANGE_KEYS)
    if step <= 0 or end < start or (end - start) / step >= _MOST_VALUES:
        raise section.error(
            "",
            f"from {start} to {end} in steps of {step} is not a usable range",
            f"Run from the smaller to the larger, in at most {_MOST_VALUES} steps.",
        )
    return tuple(float(start + step * index) for index in range(int((end - start) / step) + 1))
