"""How far from the key an answer may be: one rule, for a single answer and for a class's column."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeVar

from qbank.errors import KinexamError
from qbank.kinds import PartKind
from qbank.numerals import printed_number, with_unit
from qbank.units import ANGLE, Unit, parse_unit

if TYPE_CHECKING:
    from numpy.typing import NDArray

Amount = TypeVar("Amount", float, "NDArray[Any]")

# The record keeps ten figures of a key, and the printed edge of its band must count.
_EDGE_SLACK = 2e-9
# A key of zero has no per cent, so it takes this much in the asked unit.
ZERO_FLOOR = 0.001
_WIDTH = re.compile(r"±?\s*(\d+\.?\d*|\.\d+)\s*(.*)")


@dataclass(frozen=True, slots=True)
class Band:
    """The wider of a share of the key and a fixed amount in the asked unit."""

    percent: float = 0.0
    absolute: float = 0.0

    def half_width(self, key: Amount) -> Amount:
        """Return how far an answer may lie on either side of a key, or of each key of a column."""
        width: Amount = abs(key) * self.percent / 100
        if self.absolute:
            width = _choose(width > self.absolute, width, self.absolute)
        elif self.percent:
            width = _choose(key == 0, ZERO_FLOOR, width)
        return width

    def gap(self, answer: Amount, key: Amount, full_turn: float = 0.0) -> Amount:
        """Return how far an answer is from a key, in half-widths: up to 1 is inside the band.

        It takes two numbers or two columns, and gives infinity where either is nan.
        """
        apart = distance(answer, key, full_turn)
        half_width = self.half_width(key)
        reach = half_width + (half_width + abs(key)) * _EDGE_SLACK
        # An exact key of zero has no reach at all, so only zero itself is inside.
        outside = _choose(apart == 0, 0.0, math.inf)
        can_divide = (reach > 0) & (reach < math.inf) & (apart < math.inf)
        gap: Amount = _choose(can_divide, apart / _choose(can_divide, reach, 1.0), outside)
        return gap

    def describe(self, unit: Unit) -> str:
        """Return the band as a paper prints it, for an answer in this unit: "±1 % or ±0.5°"."""
        widths = []
        if self.percent:
            widths.append(f"±{printed_number(self.percent)}\u00a0%")
        if self.absolute:
            widths.append("±" + with_unit(printed_number(self.absolute, 4), unit))
        return " or ".join(widths) or "exact"


EXACT = Band()
CALCULATED = Band(percent=1)
DRAWN = Band(percent=7)
_POSITION_DEGREES = 1
_DRAWN_DEGREES = 5


def default_band(kind: PartKind, unit: Unit, by_drawing: bool) -> Band:
    """Return the band of an answer for which the template gives none."""
    if not kind.has_band:
        return EXACT
    if kind.wraps or (by_drawing and unit.dimension == ANGLE):
        degrees = _DRAWN_DEGREES if by_drawing else _POSITION_DEGREES
        return Band(absolute=degrees * (parse_unit("deg").factor / unit.factor))
    return DRAWN if by_drawing else CALCULATED


def parse_band(widths: Sequence[str], unit: Unit) -> Band:
    """Return the band for "0.5%", "2 deg", or one of each, on an answer in this unit.

    "2 points" is a fixed amount on an answer that is itself a percentage.
    """
    percent = absolute = 0.0
    for width in widths:
        match = _WIDTH.fullmatch(width)
        if not match:
            raise _unsuited(width, unit)
        size, spelling = float(match[1]), match[2]
        if spelling == "%":
            if not 0 < size < 100:
                raise _unsuited(width, unit)
            percent = size
            continue
        own_unit = parse_unit({"°": "deg", "points": "%"}.get(spelling, spelling))
        if own_unit.dimension != unit.dimension:
            raise _unsuited(width, unit)
        absolute = size * (own_unit.factor / unit.factor)
    return Band(percent, absolute)


def _unsuited(width: str, unit: Unit) -> KinexamError:
    spelling = "points" if unit.name == "%" else unit.name
    example = f"0.5 {spelling}".strip()
    return KinexamError(
        f'the band "{width}" does not suit this answer', f'Write "2%" or "{example}".'
    )


def distance(answer: Amount, key: Amount, full_turn: float = 0.0) -> Amount:
    """Return how far apart answers and keys are; the short way round, if a full turn is given."""
    apart: Amount = abs(answer - key)
    if full_turn:
        forwards, backwards = apart % full_turn, -apart % full_turn
        apart = _choose(forwards < backwards, forwards, backwards)
    return apart


def _choose(condition: Any, if_true: Any, if_false: Any) -> Any:
    """Choose between two numbers, or row by row between two columns."""
    if isinstance(condition, bool):
        return if_true if condition else if_false
    import numpy as np  # papers are set without it

    return np.where(condition, if_true, if_false)
