"""Right working with a slip at the end: of sign, of unit, or of a power of ten."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from grader.marking.bands import Ruler, is_zero
from grader.marking.responses import Responses
from grader.results import Numbers
from qbank.units import Unit, parse_unit

_USUAL_UNITS = (
    *("", "mm", "cm", "m", "rad", "deg", "rad/s", "rpm", "Hz", "s", "min", "g", "kg"),
    *("m/s", "mm/s", "m/min", "km/h", "m/s^2", "mm/s^2", "N", "kN", "N*m", "kN*m", "N*mm"),
    *("W", "kW", "Pa", "kPa", "MPa", "N/m", "N/mm"),
)
_POWERS = (1, 2, 3, 4, 5, 6)


def find_slips(
    responses: Responses, ruler: Ruler, *, is_signed: bool
) -> Iterator[tuple[Numbers, str]]:
    """How far each row lies from each slip, with its reason. Counts and positions have none."""
    if responses.part.kind != "number":
        return
    values, keys, asked = responses.values, responses.keys, responses.part.unit
    # Nought is a multiple of everything.
    keys = np.where(is_zero(keys) | is_zero(values), np.nan, keys)
    numbers = np.full(len(values), np.nan)  # as typed, where another unit stands beside them
    for row, reading in responses.readings.items():
        if reading.unit and reading.number != reading.value:
            numbers[row] = reading.number
    sign = "the sign is wrong" if is_signed else "this answer takes no minus sign"
    yield ruler.gaps(-values, keys), f"A slip of sign: the size is right, but {sign}."
    yield ruler.gaps(numbers, keys), "A slip of unit: the number is right, but its unit is not."
    bare = np.where(np.isnan(numbers), values, np.nan)
    for unit in _other_units(asked):
        reason = f"A slip of unit: the number is right {_in(unit)}, but was asked {_in(asked)}."
        yield ruler.gaps(bare * (unit.factor / asked.factor), keys), reason
    for power in _POWERS:
        for factor, way in ((10.0**-power, "large"), (10.0**power, "small")):
            reason = f"A slip of a power of ten: the answer is {10**power} times too {way}."
            yield ruler.gaps(values * factor, keys), reason


def _other_units(asked: Unit) -> list[Unit]:
    return [
        unit
        for unit in map(parse_unit, _USUAL_UNITS)
        if unit.dimension == asked.dimension and not math.isclose(unit.factor, asked.factor)
    ]


def _in(unit: Unit) -> str:
    words = {"": "as a fraction", "deg": "in degrees", "%": "in per cent"}
    return words.get(unit.name, f"in {unit.printed}")
