"""One number with its unit, converted to the unit that was asked."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence

from grader.parsing.magnitudes import take_magnitude
from grader.parsing.reading import DecimalMark, NumberReading, ReadingStatus, UnreadableError
from grader.parsing.unit_grammar import everyday_units, fitting_units, spelled_units
from qbank.numerals import printed_number, with_unit
from qbank.units import CELSIUS, ZERO_CELSIUS, Unit
from qbank.units.model import CELSIUS_RISE

_SIMPLE = r"\d+(?:[.,]\d+)?"
_DEGREES_AND_MINUTES = re.compile(
    r"""
    (?P<sign>[-+]?)
    (?P<degrees>\d{1,4}) [ ]? (?:°|deg(?:rees?)?) [ ]?                      # 30°
    (?P<minutes>[0-5]?\d(?:\.\d+)?) [ ]? (?:'|min(?:ute)?s?)                # 15'
    (?:[ ]? (?P<seconds>[0-5]?\d(?:\.\d+)?) [ ]? (?:"|''|sec(?:ond)?s?))?   # 20"
    """,
    re.IGNORECASE | re.VERBOSE,
)
_RATIO = re.compile(r"((?!0\d)[\d.,]+) ?: ?((?!0\d)[\d.,]+)")  # 3:1, but not the time 03:01
_PLUS_OR_MINUS = re.compile(rf"([^±]*?) ?(?:±|\+ ?/? ?-) ?{_SIMPLE} ?(.*)")
_COUNTS = ("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")
_COUNT = re.compile(rf"(?:{'|'.join(_COUNTS)})(?= |$)", re.IGNORECASE | re.ASCII)


def take_quantity(text: str, asked: Unit, decimal: DecimalMark | None) -> tuple[list[float], str]:
    """Return the values that the number opening `text` can have, and what stands for its unit.

    Beside plain magnitudes it reads 30°15', 3:1, "two" and 5 ± 0.2. It raises UnreadableError if
    there is no number.
    """
    if angle := _DEGREES_AND_MINUTES.fullmatch(text):
        minutes, seconds = float(angle["minutes"]), float(angle["seconds"] or 0)
        degrees = int(angle["degrees"]) + minutes / 60 + seconds / 3600
        if angle["sign"] == "-":
            degrees = -degrees
        return [degrees], "°"
    if not asked.name and (ratio := _RATIO.fullmatch(text)):
        text = f"{ratio[1]}/{ratio[2]}"
    if count := _COUNT.match(text):
        text = f"{_COUNTS.index(count[0].lower())}{text[count.end() :]}"
    numbers, rest = take_magnitude(text, decimal)
    if margin := _PLUS_OR_MINUS.fullmatch(rest):
        before, after = margin.groups()
        if after == "%":  # in "5 ± 2%" it belongs to the margin alone
            rest = before
        elif not after or spelled_units(after):
            rest = before or after
    return numbers, rest


def convert(numbers: Sequence[float], spelling: str, asked: Unit) -> NumberReading:
    """Return the reading, in the asked unit, of a number typed with the unit `spelling`.

    `numbers` are the values that the number can have. An empty spelling means the asked unit, and
    one that is no unit raises UnreadableError.
    """
    units: tuple[Unit, ...] = (asked,)
    typed_unit = None
    if spelling:
        units = fitting_units(spelling, asked)
        if not units:
            return _wrong_dimension(numbers, spelling, asked)
        typed_unit = units[0]
    values = [
        value for number in numbers for unit in units for value in _converted(number, unit, asked)
    ]
    if not all(map(math.isfinite, values)):
        raise UnreadableError("The number is too large or too small to be an answer.")
    if len(set(values)) > 1:
        doubtful = "unit"
        if len(units) == 1 and len(set(numbers)) > 1:
            doubtful = "number"
        return ambiguous(values, asked, f"The {doubtful} can be read in more than one way")
    reason = ""
    if not math.isclose(_converted(1, units[0], asked)[0], 1):
        reason = f"Converted from {spelling} to {_shown(values[0], asked)}."
    return NumberReading(
        ReadingStatus.READ, value=values[0], number=numbers[0], unit=typed_unit, reason=reason
    )


def _converted(number: float, typed: Unit, asked: Unit) -> list[float]:
    """Return the values in the asked unit that a number in the typed unit can stand for."""
    value = number * (typed.factor / asked.factor) + 0.0  # adding 0.0 turns -0.0 into 0.0
    if typed.dimension == asked.dimension or asked.name == CELSIUS_RISE:
        return [value]
    if asked.dimension == CELSIUS:
        return [round(value - ZERO_CELSIUS, 10)]
    # An answer in kelvin may be a temperature or a difference, and 27 °C is not the same in both.
    return [round(value + ZERO_CELSIUS / asked.factor, 10), value]


def ambiguous(values: Sequence[float], asked: Unit, cause: str) -> NumberReading:
    """Return an ambiguous reading, whose reason gives the cause and then the possible values."""
    candidates = tuple(dict.fromkeys(values))
    listed = " or ".join(_shown(value, asked) for value in candidates)
    reason = f"{cause}."
    if listed:
        reason = f"{cause}: {listed}."
    return NumberReading(ReadingStatus.AMBIGUOUS, candidates=candidates, reason=reason)


def _shown(value: float, asked: Unit) -> str:
    return with_unit(printed_number(value, 7), asked)


def _wrong_dimension(numbers: Sequence[float], spelling: str, asked: Unit) -> NumberReading:
    if spelling == "k":
        raise UnreadableError('"k" may mean a thousand, but names no unit.')
    meanings = everyday_units(spelling)
    if not meanings and spelled_units(spelling):
        raise UnreadableError(f'"{spelling}" follows the number and is no unit of what is asked.')
    if not meanings:
        raise UnreadableError(f'"{spelling}" follows the number and is not a known unit.')
    wanted = "a pure number"
    if asked.name:
        wanted = f"an answer in {asked.printed}"
    return NumberReading(
        ReadingStatus.WRONG_DIMENSION,
        number=numbers[0] if len(numbers) == 1 else None,
        unit=meanings[0],
        reason=f"The question asks for {wanted}, and {spelling} measures something else.",
    )
