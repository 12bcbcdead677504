"""How close a column of answers lies to a column of targets."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from generator.exam.plan import Part
from grader.results import Mask, Numbers
from qbank.numerals import NO_BREAK_SPACE
from qbank.questions.bands import Band
from qbank.units import Unit


class Ruler(NamedTuple):
    """The band of one numerical part, ready to be laid against its key or any other target."""

    band: Band
    full_turn: float  # in the part's unit if it is an angular position, and else zero
    unit: Unit

    @classmethod
    def of(cls, part: Part, method: str) -> Ruler:
        """Return the ruler of a part that is set by this method: calculation or drawing."""
        assert part.step
        return cls(band=part.step.bands[method], full_turn=part.step.full_turn, unit=part.unit)

    def gaps(self, answers: Numbers, targets: Numbers) -> Numbers:
        """Return how far each answer lies from its target, in bands: 1 is the edge.

        The gap is infinite where either is nan.
        """
        with np.errstate(all="ignore"):
            return self.band.gap(answers, targets, self.full_turn)

    def fits(self, answers: Numbers, targets: Numbers) -> Mask:
        """Return where an answer is inside the band of its target, edges included."""
        return self.gaps(answers, targets) <= 1

    def describe(self) -> str:
        """Return the band as a reason quotes it: "1 % of the key"."""
        # Plain characters, so that a file of marks needs no byte-order mark on their account.
        width = self.band.describe(self.unit)
        width = width.replace("±1°", "1 degree").replace("°", " degrees")
        width = width.replace("±", "").replace(NO_BREAK_SPACE, " ")
        return f"{width} of the key"
