"""How far from the key an answer may be."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from qbank.errors import KinexamError
from qbank.numerals import printed_number, with_unit
from qbank.units import ANGLE, Unit, parse_unit

# A key of zero has no per cent, so it takes this much in the asked unit.
ZERO_FLOOR = 0.001
_WIDTH = re.compile(r"±?\s*(\d+\.?\d*|\.\d+)\s*(.*)")


@dataclass(frozen=True, slots=True)
class Band:
    """The wider of a share of the key and a fixed amount in the asked unit."""

    percent: float = 0.0
    absolute: float = 0.0

    def half_width(self, key: float) -> float:
        floor = self.absolute or (ZERO_FLOOR if self.percent and abs(key) < 1e-9 else 0.0)
        return max(abs(key) * self.percent / 100, floor)

    def describe(self, unit: Unit) -> str:
        share = f"±{printed_number(self.percent)}\u00a0%" if self.percent else ""
        fixed = "±" + with_unit(printed_number(self.absolute, 4), unit) if self.absolute else ""
        return " or ".join(filter(None, (share, fixed))) or "exact"


EXACT = Band()
CALCULATED = Band(percent=1)
DRAWN = Band(percent=7)
_POSITION_DEGREES = 1
_DRAWN_DEGREES = 5


def default_band(kind: str, unit: Unit, by_drawing: bool) -> Band:
    if kind not in ("number", "position"):
        return EXACT
    if kind == "position" or (by_drawing and unit.dimension == ANGLE):
        degrees = _DRAWN_DEGREES if by_drawing else _POSITION_DEGREES
        return Band(absolute=degrees * (parse_unit("deg").factor / unit.factor))
    return DRAWN if by_drawing else CALCULATED


def parse_band(widths: Sequence[str], unit: Unit) -> Band:
    """Read "0.5%", "2 deg", or a list of one of each. "points" are per cent of a percentage."""
    percent = absolute = 0.0
    for width in widths:
        match = _WIDTH.fullmatch(width)
        if match and match[2] == "%" and 0 < float(match[1]) < 100:
            percent = float(match[1])
            continue
        typed = {"°": "deg", "points": "%"}.get(match[2], match[2]) if match else ""
        if not match or match[2] == "%" or parse_unit(typed).dimension != unit.dimension:
            example = f"0.5 {'points' if unit.name == '%' else unit.name}".strip()
            raise KinexamError(
                f'the band "{width}" does not suit this answer', f'Write "2%" or "{example}".'
            )
        absolute = float(match[1]) * (parse_unit(typed).factor / unit.factor)
    return Band(percent, absolute)


def distance(answer: float, key: float, full_turn: float = 0.0) -> float:
    """How far apart two answers are; round the circle if a full turn is given."""
    gap = abs(answer - key)
    return min(gap % full_turn, -gap % full_turn) if full_turn else gap


def is_within(gap: float, half_width: float) -> bool:
    # The edge of a band counts, though binary fractions may put it a hair outside.
    return gap <= half_width * (1 + 1e-9) + 1e-12
