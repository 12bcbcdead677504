"""One number with its unit, converted to the unit that was asked."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from grader.typed.magnitudes import take_magnitude
from grader.typed.reading import DecimalMark, NumberReading, ReadingStatus, UnreadableError
from grader.typed.unit_grammar import fitting_units, spelled_units
from qbank.numerals import printed_number, with_unit
from qbank.units import Unit

_SIMPLE = r"\d+(?:[.,]\d+)?"
_DEGREES_AND_MINUTES = re.compile(
    r"([-+]?)(\d{1,4}) ?(?:°|deg(?:rees?)?) ?([0-5]?\d(?:\.\d+)?) ?(?:'|min(?:ute)?s?)"
    r"(?: ?([0-5]?\d(?:\.\d+)?) ?(?:\"|''|sec(?:ond)?s?))?",
    re.IGNORECASE,
)
_RATIO = re.compile(r"((?!0\d)[\d.,]+) ?: ?((?!0\d)[\d.,]+)")
_PLUS_OR_MINUS = re.compile(rf"([^±]*?) ?(?:±|\+ ?/? ?-) ?{_SIMPLE} ?(.*)")
_COUNTS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_COUNT = re.compile(rf"(?:{'|'.join(_COUNTS)})(?= |$)", re.IGNORECASE | re.ASCII)


def take_quantity(text: str, asked: Unit, decimal: DecimalMark | None) -> tuple[list[float], str]:
    """The values that the number can have, and whatever stands where its unit should."""
    if angle := _DEGREES_AND_MINUTES.fullmatch(text):
        degrees = int(angle[2]) + float(angle[3]) / 60 + float(angle[4] or 0) / 3600
        return [-degrees if angle[1] == "-" else degrees], "°"
    if not asked.name and (ratio := _RATIO.fullmatch(text)):
        text = f"{ratio[1]}/{ratio[2]}"
    if count := _COUNT.match(text):
        text = f"{_COUNTS.index(count[0].lower())}{text[count.end() :]}"
    numbers, rest = take_magnitude(text, decimal)
    if margin := _PLUS_OR_MINUS.fullmatch(rest):
        before, after = margin.groups()
        if not after or spelled_units(after):
            rest = before or ("" if after == "%" else after)
    return numbers, rest


def convert(numbers: Sequence[float], spelling: str, asked: Unit) -> NumberReading:
    """The reading of a number, given by its possible values, in a unit as it was spelled."""
    units = fitting_units(spelling, asked) if spelling else (asked,)
    if not units:
        return _wrong_dimension(numbers, spelling, asked)
    values = [number * (unit.factor / asked.factor) + 0.0 for number in numbers for unit in units]
    if not all(map(math.isfinite, values)):
        raise UnreadableError("The number is too large or too small to be an answer.")
    if len(set(values)) > 1:
        doubtful = "number" if len(units) == 1 else "unit"
        return ambiguous(values, asked, f"The {doubtful} can be read in more than one way")
    converted = not math.isclose(units[0].factor, asked.factor)
    return NumberReading(
        ReadingStatus.READ,
        values[0],
        numbers[0],
        units[0] if spelling else None,
        reason=f"Converted from {spelling} to {_shown(values[0], asked)}." if converted else "",
    )


def ambiguous(values: Sequence[float], asked: Unit, cause: str) -> NumberReading:
    candidates = tuple(dict.fromkeys(values))
    listed = " or ".join(_shown(value, asked) for value in candidates)
    reason = f"{cause}: {listed}." if listed else f"{cause}."
    return NumberReading(ReadingStatus.AMBIGUOUS, candidates=candidates, reason=reason)


def _shown(value: float, asked: Unit) -> str:
    return with_unit(printed_number(value, 7), asked)


def _wrong_dimension(numbers: Sequence[float], spelling: str, asked: Unit) -> NumberReading:
    if spelling == "k":
        raise UnreadableError('"k" may mean a thousand, but names no unit.')
    meanings = spelled_units(spelling)
    if not meanings:
        raise UnreadableError(f'"{spelling}" follows the number and is not a known unit.')
    wanted = f"an answer in {asked.printed}" if asked.name else "a pure number"
    return NumberReading(
        ReadingStatus.WRONG_DIMENSION,
        number=numbers[0] if len(numbers) == 1 else None,
        unit=meanings[0],
        reason=f"The question asks for {wanted}, and {spelling} measures something else.",
    )
