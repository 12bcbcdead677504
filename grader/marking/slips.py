"""Right working with a slip at the end: of sign, of unit, or of a power of ten."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from grader.marking.bands import Ruler
from grader.marking.responses import Responses
from grader.results import Numbers
from qbank.units import Unit, parse_unit

# Each row measures one thing. An answer may have been left in another unit of its row.
_USUAL_UNITS = (
    ("",),
    ("mm", "cm", "m"),
    ("rad", "deg"),
    ("rad/s", "rpm", "Hz"),
    ("s", "min"),
    ("g", "kg"),
    ("m/s", "mm/s", "m/min", "km/h"),
    ("m/s^2", "mm/s^2"),
    ("N", "kN"),
    ("N*m", "kN*m", "N*mm"),
    ("W", "kW"),
    ("Pa", "kPa", "MPa"),
    ("N/m", "N/mm"),
)
_UNITS_IN_WORDS = {"": "as a fraction", "deg": "in degrees", "%": "in per cent"}
_HIGHEST_POWER_OF_TEN = 6


def find_slips(responses: Responses, ruler: Ruler) -> Iterator[tuple[Numbers, str]]:
    """Yield, for each possible slip, how many bands each answer lies from it, and its reason.

    Counts, positions and choices have no slips.
    """
    if not responses.part.kind.is_quantity:
        return
    values = responses.values
    # Zero is a multiple of everything, so there is no slip to it or from it.
    keys = np.where((responses.keys == 0) | (values == 0), np.nan, responses.keys)
    yield ruler.gaps(-values, keys), _reason_for_sign(responses)
    yield from _slips_of_unit(responses, ruler, keys)
    for power in range(1, _HIGHEST_POWER_OF_TEN + 1):
        reason = f"A slip of a power of ten: the answer is {10**power} times too"
        yield ruler.gaps(values * 10.0**-power, keys), f"{reason} large."
        yield ruler.gaps(values * 10.0**power, keys), f"{reason} small."


def _reason_for_sign(responses: Responses) -> str:
    if responses.is_signed:
        return "A slip of sign: the size is right, but the sign is wrong."
    return "A slip of sign: the size is right, but this answer takes no minus sign."


def _slips_of_unit(
    responses: Responses, ruler: Ruler, keys: Numbers
) -> Iterator[tuple[Numbers, str]]:
    # The right number beside a wrong unit: "300 kN" for 300 N.
    beside_other_unit = np.full(len(keys), np.nan)
    for row, reading in responses.readings.items():
        if reading.unit and reading.number != reading.value:
            beside_other_unit[row] = reading.number
    reason = "A slip of unit: the number is right, but its unit is not."
    yield ruler.gaps(beside_other_unit, keys), reason

    # A number that was never converted: "0.3" for 300 N.
    asked = responses.part.unit
    unconverted = np.where(np.isnan(beside_other_unit), responses.values, np.nan)
    for unit in _other_usual_units(asked):
        reason = f"A slip of unit: the number is right {_in(unit)}, but was asked {_in(asked)}."
        yield ruler.gaps(unconverted * (unit.factor / asked.factor), keys), reason


def _other_usual_units(asked: Unit) -> list[Unit]:
    units = (parse_unit(name) for names in _USUAL_UNITS for name in names)
    return [
        unit
        for unit in units
        if unit.dimension == asked.dimension and not math.isclose(unit.factor, asked.factor)
    ]


def _in(unit: Unit) -> str:
    return _UNITS_IN_WORDS.get(unit.name, f"in {unit.printed}")
