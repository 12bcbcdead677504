"""The steps of a question, run for the students who went wrong in it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from generator.exam.papers import Variant
from grader.marking.bands import Ruler
from grader.marking.responses import Responses
from grader.results import Indices, Mask, Numbers
from qbank.formulas.columns import Column
from qbank.questions.class_values import ClassValues
from qbank.questions.model import Mistake, Question

# An answer that is nearly right anyway must lie this close to a mistake to be blamed on it.
_SURE_MISTAKE = 0.5
SAME_GAP = 1e-4  # in bands: two explanations that fit equally well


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


class Mistakes(NamedTuple):
    """The known mistakes that fit the open rows of one part."""

    best: Column  # by row: the mistake, or None
    gaps: Numbers  # by row: how far the answer lies from the best, in bands
    fitting: dict[Mistake, Mask]  # several may give the same answer


def find_mistakes(
    responses: Responses, working: Working, near_band: float, charged: Mapping[Mistake, Mask]
) -> Mistakes:
    """`charged` has the rows in which each mistake has already cost marks."""
    part, question, count = responses.part, working.question, len(responses.typed)
    found = Mistakes(np.full(count, None, dtype=object), np.full(count, np.inf), {})
    rows = np.flatnonzero(responses.open)
    if not len(rows):
        return found
    values, ruler = working.of(rows), Ruler.of(part, question.method)
    answers, keys = (
        (responses.words if part.choices else responses.values)[rows],
        responses.keys[rows],
    )
    for mistake in question.template.mistakes_of(part.name):
        # Any earlier mistake might flip a choice, so it must have shown itself before.
        needs_showing = bool(part.choices) and mistake.step != part.name
        if needs_showing and mistake not in charged:
            continue
        mistaken, arises = values.with_mistake(mistake)
        targets = mistaken.printed(part.name)
        if part.choices:
            gaps, fits = np.zeros(len(rows)), arises & (targets == answers)
            fits &= charged[mistake][rows] if needs_showing else True
        else:
            gaps = ruler.gaps(answers, targets)
            reach = np.where(ruler.gaps(answers, keys) <= near_band, _SURE_MISTAKE, 1.0)
            fits = arises & (gaps < reach) & ~ruler.fits(targets, keys)
        found.fitting[mistake] = np.zeros(count, dtype=bool)
        found.fitting[mistake][rows[fits]] = True
        is_closer = fits & (gaps < found.gaps[rows] - SAME_GAP)
        found.best[rows[is_closer]], found.gaps[rows[is_closer]] = mistake, gaps[is_closer]
    return found
