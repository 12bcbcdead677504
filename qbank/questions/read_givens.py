"""Read the `[given]` table of a template."""

from __future__ import annotations

import keyword
import math
import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from decimal import Decimal

from qbank.errors import ErrorList, KinexamError, did_you_mean, located
from qbank.formulas.evaluate import Formula
from qbank.formulas.library import SOLVERS
from qbank.formulas.parse import FormulaSlipError, parse_formula
from qbank.numerals import plain_number
from qbank.questions.model import SETTING_NAMES, Given, Value
from qbank.questions.quantities import read_quantity, starts_with_number
from qbank.questions.read_keys import with_known_keys
from qbank.text.model import Atom, Maths
from qbank.text.notation import parse_maths
from qbank.toml_slips import UNREAD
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
_RESERVED = {"self", "bank", "π", *SETTING_NAMES, *keyword.kwlist}
_RESERVED_IN_ANY_CASE = {"pi", "true", "false", "none", "if", "else", "and", "or", "not"}
_NAME = re.compile("[A-Za-zΑ-Ωα-ω][A-Za-zΑ-Ωα-ω0-9_]*")
_SYMBOL_AS_NAME = re.compile(r"(?P<letter>[^\W\d])(?:_(?P<label>[^\W_]+)|(?P<digits>\d+))?")
_UNKNOWN_NAME = re.compile(r'unknown name "(\w+)"')
_QUOTED_WORD = re.compile("'[^']*'|\"[^\"]*\"")
_NUMBER_KEYS = ("from", "to", "step", "values", "value", "round_to")
_NO_UNIT = parse_unit("")


def check_name(name: str, section: Section, taken: Collection[str]) -> None:
    """Raise an error unless formulas can use this name, and it is not among those `taken`."""
    if name in taken:
        remedy = "A given or a step above has it. Choose another."
        raise section.error("", f'the name "{name}" is taken', remedy)
    if name in _RESERVED or name.lower() in _RESERVED_IN_ANY_CASE:
        remedy = f"Choose another, such as {name}_1, and use it throughout."
        raise section.error("", f'the name "{name}" is taken by the formula language', remedy)
    if not _NAME.fullmatch(name):
        remedy = "Use letters, digits and _, and begin with a letter."
        if _NAME.fullmatch(mended := re.sub(r"[-\s]", "_", unicodedata.normalize("NFKC", name))):
            remedy = f"Write {mended} here, and wherever it is used."
        raise section.error("", f'"{name}" cannot be used as a name', remedy)


def unknown_name_in(error: KinexamError) -> str:
    """Return the name that an error reports as unknown, or "" if it is about something else."""
    found = _UNKNOWN_NAME.fullmatch(error.cause)
    return found[1] if found else ""


def formula_from(
    source: str, section: Section, key: str, known: Collection[str], package: str = SOLVERS
) -> Formula:
    """Return the formula in a text that stands under a key. Every unknown name is reported."""
    errors = ErrorList()
    while True:
        try:
            with located(section.file, section.place_of(key)):
                formula = Formula(source, parse_formula(source, known), package)
            break
        except FormulaSlipError as slip:
            formula = Formula(source, slip.tree, package, slip)
            break
        except KinexamError as error:
            errors.add(error)
            name = unknown_name_in(error)
            if not name or name in known:
                errors.raise_any()
            known = (*known, name)
    errors.raise_any()
    return formula


def read_formula(
    section: Section, key: str, known: Collection[str], package: str = SOLVERS
) -> Formula | None:
    """Return the formula under a key, which may use the `known` names, or None if it has none."""
    source = section.text(key)
    if not source:
        return None
    return formula_from(source, section, key, known, package)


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
    if found := _SYMBOL_AS_NAME.fullmatch(name):  # D, T1 or v_max
        subscript = found["label"] or found["digits"]
        if subscript:
            return parse_maths(f"{found['letter']}_{subscript}")
        return parse_maths(name)
    return Atom(name.replace("_", " "))


def read_choices(section: Section, key: str = "choices") -> Mapping[str, str]:
    """Return how each word is printed, from a list of words or a table of words and labels."""
    if isinstance(section.entries.get(key), dict):
        labels = section.section(key)
        return {word: labels.text(word) for word in labels.entries}
    return {word: _USUAL_LABELS.get(word, word) for word in section.texts(key)}


def given_tables(top: Section, errors: ErrorList) -> dict[str, Section]:
    """Return each given's table by name. `g = "9.81 m/s^2"` is short for `{ value = ... }`."""
    if isinstance(top.entries.get("given"), list):
        remedy = "Write [given] once, and under it a line for each: radius = { from = ... }."
        raise top.error("given", "is headed [[given]]", remedy)
    parent = top.section("given")
    loose = [key for key, typed in parent.entries.items() if _is_loose_key(key, typed)]
    if loose:
        remedy = 'Keep each given on one line: radius = { unit = "mm", value = 200 }.'
        raise parent.error("", f'"{loose[0]}" stands on a line of its own', remedy)
    tables = {}
    for name, typed in parent.entries.items():
        entries = typed
        if isinstance(typed, list):
            entries = {"values": typed}
        elif typed != UNREAD and starts_with_number(typed):
            entries = {"value": typed}
        elif not isinstance(typed, dict):
            remedy = f'Write {name} = {{ formula = "..." }}, or choices or a value in its place.'
            errors.add(parent.error(name, "has no { } round its settings", remedy))
            entries = {"value": UNREAD}
        tables[name] = Section(entries, parent.file, parent.place_of(name))
        if not isinstance(typed, dict) and all(map(starts_with_number, _as_list(typed))):
            tables[name] = _with_plain_numbers(tables[name], errors)
    return tables


def _is_loose_key(key: str, typed: object) -> bool:
    return key in GIVEN_KEYS and not isinstance(typed, dict) and typed != UNREAD


def read_given(
    name: str, section: Section, earlier: Collection[str], top: Section, errors: ErrorList
) -> Given:
    """Return the given that a table of the file `top` describes, adding its errors to `errors`.

    Its formula may use the `earlier` givens.
    """
    attempt = errors.attempt
    table = with_known_keys(section, GIVEN_KEYS, errors)
    if _holds_quantities(name, table, top):
        table = _with_plain_numbers(table, errors)
    unit = attempt(lambda: read_unit(table), _NO_UNIT)
    values: tuple[Value, ...] = ()
    choices: Mapping[str, str] = {}
    with errors.gathering():
        values, choices = _read_values_and_choices(table)
    signs = ("positive", "zero", "negative")
    return Given(
        name=name,
        symbol=attempt(lambda: read_symbol(table, name), Atom(name)),
        symbol_source=attempt(lambda: table.text("symbol"), ""),
        unit=unit,
        values=values,
        formula=attempt(lambda: read_formula(table, "formula", earlier), None),
        round_to=abs(attempt(lambda: table.number("round_to"), 0.0)),
        choices=choices,
        is_constant="value" in table,
        whole=attempt(lambda: table.flag("whole"), False),
        may_be=attempt(lambda: table.word("may_be", signs, _least(values, unit)), ""),
        in_figure=attempt(lambda: table.flag("in_figure"), False),
    )


def _holds_quantities(name: str, table: Section, top: Section) -> bool:
    """Tell whether a given's texts, such as "200 mm", are numbers and not words to choose from."""
    typed = [value for key in _NUMBER_KEYS for value in _as_list(table.entries.get(key, []))]
    texts = [value for value in typed if isinstance(value, str)]
    if not texts or "choices" in table or not all(map(starts_with_number, texts)):
        return False
    if len(texts) < len(typed) or any(key in table for key in RANGE_KEYS):
        return True
    # Words may begin with a digit too, so what decides is whether a formula calculates with it.
    word = rf"\b{re.escape(name)}\b"
    as_word = rf"""{word}\s*(==|!=|in|not in)\s*[\[(]?\s*['"]"""
    if any(re.search(as_word, text) for _, text in _texts_in(top.entries)):
        return False
    return any(
        _calculates_with(name, text, gives_word=_has_choices(top, place))
        for place, text in _texts_in(top.entries)
        if place[0] in ("solver", "require") or place[-1] == "formula"
    )


def _calculates_with(name: str, formula: str, gives_word: bool) -> bool:
    """Tell whether a formula takes a name for a number. A word is only compared or passed on."""
    unquoted = _QUOTED_WORD.sub("''", formula)
    # Neither `belts.length(...)` nor `motion.speed` uses a given of that name.
    for use in re.finditer(rf"(?<![\w.]){re.escape(name)}(?![\w.(])", unquoted):
        before = unquoted[: use.start()].rstrip("( ")
        after = unquoted[use.end() :].lstrip(") ")
        if before.endswith(tuple("+-*/^<>")) or after.startswith(tuple("+-*/^<>")):
            return True
        is_compared = before.endswith(("==", "!=")) or after.startswith(("==", "!=", "in "))
        if not is_compared and not gives_word:
            return True
    return False


def _has_choices(top: Section, place: tuple[str, ...]) -> bool:
    """Tell whether the text at this place is in a given or a step that lists choices."""
    table: object = top.entries
    for key in place[:2]:
        table = table.get(key) if isinstance(table, dict) else None
    return isinstance(table, dict) and "choices" in table


def _as_list(typed: object) -> list[object]:
    return typed if isinstance(typed, list) else [typed]


def _texts_in(typed: object, place: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], str]]:
    """Yield every text in a table, however deep, with the keys that lead to it."""
    if isinstance(typed, str):
        yield place, typed
    elif isinstance(typed, list):
        for item in typed:
            yield from _texts_in(item, place)
    elif isinstance(typed, dict):
        for key, item in typed.items():
            yield from _texts_in(item, (*place, key))


def _with_plain_numbers(table: Section, errors: ErrorList) -> Section:
    """Return the table with each "200 mm" as a number in its `unit`, or else in the first typed."""
    entries = dict(table.entries)
    plain = Section(entries, table.file, table.place)
    unit = errors.attempt(lambda: read_unit(table), None)
    for key in _NUMBER_KEYS:
        if key not in table:
            continue
        typed = entries[key]
        entries[key] = UNREAD  # until all its numbers have been read
        if unit is None or typed == UNREAD:
            continue
        with errors.gathering(), located(table.file, table.place_of(key)):
            quantities = [read_quantity(value) for value in _as_list(typed)]
            unit_names = [quantity.unit_name for quantity in quantities if quantity.unit_name]
            if unit_names and not unit.name:
                unit = parse_unit(unit_names[0])
                entries["unit"] = unit_names[0]
            if key in ("step", "round_to"):
                numbers = [quantity.as_difference_in(unit) for quantity in quantities]
            else:
                numbers = [quantity.in_unit(unit) for quantity in quantities]
            entries[key] = numbers if isinstance(typed, list) else numbers[0]
    return plain


def _read_values_and_choices(section: Section) -> tuple[tuple[Value, ...], Mapping[str, str]]:
    choices, values = read_choices(section), _read_values(section)
    has_formula = bool(section.text("formula"))
    if not values and not has_formula:
        values = tuple(choices)
    if values and has_formula:
        raise section.error("", "has both values and a formula", "Keep one of them.")
    if not values and not has_formula:
        remedy = "Give it from, to and step; or values; or value; or choices; or a formula."
        raise section.error("", "has no value", remedy)
    words = [value for value in values if isinstance(value, str)]
    choices = choices or {word: _USUAL_LABELS.get(word, word) for word in words}
    for value in values:
        if choices and value not in choices:
            raise section.error("values", f'"{value}" is no choice', did_you_mean("", choices))
    return values, choices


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
    if "from" in section and "to" in section and "step" not in section:
        span = abs(section.number("to") - section.number("from")) or 1
        suggested = plain_number(10 ** math.floor(math.log10(span / 5)))
        remedy = f"Say how far apart the values lie, such as step = {suggested}."
        raise section.error("", "has from and to, but no step", remedy)
    for key in RANGE_KEYS:
        if key not in section:
            remedy = "A range is written like from = 200, to = 700, step = 25."
            raise section.error("", f'"{key}" is missing', remedy)
    start, end, step = (Decimal(str(section.number(key))) for key in RANGE_KEYS)
    remedy = ""
    if end < start:
        remedy = "Run from the smaller to the larger."
    elif step <= 0:
        remedy = "Make the step more than zero."
    elif (end - start) / step >= _MOST_VALUES:
        remedy = f"Take a larger step, which gives at most {_MOST_VALUES} values."
    if remedy:
        first, last, gap = (plain_number(float(number)) for number in (start, end, step))
        cause = f"from {first} to {last} in steps of {gap} is not a usable range"
        raise section.error("", cause, remedy)
    return tuple(float(start + step * index) for index in range(int((end - start) / step) + 1))
