"""How close a column of answers lies to a column of targets."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from generator.exam.plan import Part
from grader.results import Mask, Numbers
from qbank.questions.bands import Band


def is_zero(values: Numbers) -> Mask:
    return np.asarray(values == 0)


class Ruler(NamedTuple):
    band: Band
    full_turn: float

    @classmethod
    def of(cls, part: Part, method: str) -> Ruler:
        assert part.step
        return cls(part.step.bands[method], part.step.full_turn)

    def gaps(self, answers: Numbers, targets: Numbers) -> Numbers:
        """In half-widths of each target's band, so 1 is its edge. Infinite if either is nan."""
        with np.errstate(all="ignore"):
            return self.band.gap(answers, targets, self.full_turn)

    def fits(self, answers: Numbers, targets: Numbers) -> Mask:
        return self.gaps(answers, targets) <= 1
