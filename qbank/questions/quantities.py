"""Numbers that a template types as text, with their unit: "200 mm"."""

from __future__ import annotations

import re
from decimal import Decimal
from typing import NamedTuple

from qbank.errors import KinexamError
from qbank.numerals import round_to_figures
from qbank.units import Unit, parse_unit

_FIGURES = 12  # drops the noise of converting units
_QUANTITY = re.compile(
    r"""
    (?P<number> [-+]? (?: \d+\.?\d* | \.\d+ ) (?: [eE][-+]?\d{1,2} )? )
    \s* (?P<unit> (?: [^\d\s.,] | 1/ ) .* )?
    """,
    re.VERBOSE,
)
_TIMES_TEN = re.compile(r"(?<=\d)\s*[x×*]\s*10\^([-+]?\d+)")
_PLAIN_MINUS = str.maketrans("–—−", "---")


class Quantity(NamedTuple):
    """A number with the figures that were typed, and its unit's name, which may be empty."""

    number: Decimal
    unit_name: str

    def unit_like(self, wanted: Unit) -> Unit:
        """Return the typed unit, or `wanted` if there is none. One of another kind is an error."""
        if not self.unit_name:
            return wanted
        unit = parse_unit(self.unit_name)
        if unit.dimension != wanted.dimension:
            remedy = f"Give it in {wanted.name}." if wanted.name else "Give it with no unit."
            raise KinexamError(f"{self.number} {self.unit_name} is the wrong kind of value", remedy)
        return unit

    def in_unit(self, wanted: Unit) -> float:
        """Return the value in this unit."""
        return converted(float(self.number), self.unit_like(wanted), wanted)

    def as_difference_in(self, wanted: Unit) -> float:
        """Return the value in this unit, as the gap between two values: 5 °C is then 5 K."""
        size = self.unit_like(wanted).factor / wanted.factor
        return round_to_figures(float(self.number) * size, _FIGURES)


def converted(value: float, unit: Unit, wanted: Unit) -> float:
    """Return in the `wanted` unit a value that is in `unit`."""
    if unit == wanted:
        return value
    return round_to_figures(wanted.from_si(unit.to_si(value)), _FIGURES)


def read_quantity(typed: object) -> Quantity:
    """Return a number, or a text such as "200 mm", as a quantity. Anything else is an error."""
    text = str(typed).translate(_PLAIN_MINUS).strip()
    found = _QUANTITY.fullmatch(_TIMES_TEN.sub(r"e\1", text))
    if found:
        return Quantity(Decimal(found["number"]), found["unit"] or "")
    remedy = 'Write it like 2.5, or with its unit like "2.5 mm".'
    if re.search(r"\d[,\s]\d", text):
        remedy = "Write thousands with no comma or space, as 1000, and decimals with a point."
    raise KinexamError(f'"{typed}" is not a number', remedy)


def starts_with_number(typed: object) -> bool:
    """Tell whether a value is a number, or a text that begins with one."""
    return bool(re.match(r"\s*[-+]?\.?\d", str(typed).translate(_PLAIN_MINUS)))
