"""How close a column of answers lies to a column of targets."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from generator.exam.plan import Part
from grader.results import Mask, Numbers
from qbank.questions.bands import ZERO_FLOOR, Band

# The record keeps ten figures, and the printed edge of a band must count.
_SLACK = 2e-9
_ZERO = 1e-9


def is_zero(values: Numbers) -> Mask:
    return np.abs(values) < _ZERO


class Ruler(NamedTuple):
    band: Band
    full_turn: float

    @classmethod
    def of(cls, part: Part, method: str) -> Ruler:
        assert part.step
        return cls(part.step.bands[method], part.step.full_turn)

    def gaps(self, answers: Numbers, targets: Numbers) -> Numbers:
        """In half-widths of each target's band, so 1 is its edge. Infinite if either is nan."""
        floor = self.band.absolute or is_zero(targets) * ZERO_FLOOR * bool(self.band.percent)
        half = np.maximum(np.abs(targets) * self.band.percent / 100, floor)
        with np.errstate(all="ignore"):
            gaps = np.abs(answers - targets)
            if self.full_turn:
                gaps = np.minimum(gaps % self.full_turn, -gaps % self.full_turn)
            gaps = gaps / (half + np.abs(targets) * _SLACK + 1e-12)
        return np.where(np.isnan(gaps), np.inf, gaps)

    def fits(self, answers: Numbers, targets: Numbers) -> Mask:
        return self.gaps(answers, targets) <= 1
