"""The steps of a question, run for the students who went wrong in it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from generator.exam.papers import Variant
from grader.marking.bands import Ruler
from grader.marking.responses import Responses
from grader.results import Indices
from qbank.formulas.columns import Column
from qbank.questions.class_values import ClassValues
from qbank.questions.model import Question

# An answer that is nearly right anyway must lie this close to a mistake to be blamed on it.
_SURE_MISTAKE = 0.5


class _SomeRows(ClassValues):
    def __init__(self, whole: ClassValues, rows: Indices) -> None:
        super().__init__(whole.question, len(rows))
        self._whole, self._chosen = whole, rows

    def __missing__(self, name: str) -> Column:
        column = self._whole[name]
        self[name] = column[self._chosen] if column.shape == (self._whole.rows,) else column
        return self[name]


class Working:
    """Each right step is solved once, and only if a check wants it."""

    def __init__(self, question: Question, variants: Sequence[Variant], rows: Indices) -> None:
        self.question = question
        self._variants, self._rows = variants, rows

    @cached_property
    def _whole(self) -> ClassValues:
        givens = [self._variants[row].givens for row in self._rows.tolist()]
        return ClassValues.of(self.question, givens)

    def of(self, rows: Indices) -> ClassValues:
        return _SomeRows(self._whole, self._rows.searchsorted(rows))


def find_mistakes(responses: Responses, working: Working, near_band: float) -> Column:
    """For each open row, the known mistake that fits it best, or else None."""
    part, question = responses.part, working.question
    made = np.full(len(responses.typed), None, dtype=object)
    rows = np.flatnonzero(responses.open)
    if not len(rows):
        return made
    assert part.step
    values, ruler = working.of(rows), Ruler.of(part, question.method)
    if part.choices:
        # Any earlier mistake might flip a choice, so only its own are evidence.
        for mistake in reversed(part.step.mistakes):
            mistaken, arises = values.with_mistake(mistake)
            made[rows[arises & (mistaken[part.name] == responses.words[rows])]] = mistake
        return made
    answers, keys = responses.values[rows], responses.keys[rows]
    closest = np.where(ruler.gaps(answers, keys) <= near_band, _SURE_MISTAKE, 1.0)
    for mistake in question.template.mistakes_of(part.name):
        mistaken, arises = values.with_mistake(mistake)
        targets = mistaken.printed(part.name)
        gaps = ruler.gaps(answers, targets)
        fits = arises & (gaps < closest) & ~ruler.fits(targets, keys)
        made[rows[fits]] = mistake
        closest = np.where(fits, gaps - 1e-6, closest)
    return made
