"""Which of a template's known mistakes explain a wrong answer.

A mistake is named only if the student's other answers to the question bear it out. Named or not,
it costs marks only once: a student may convert rpm rightly in one part and forget in the next two.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from grader.marking.bands import Ruler
from grader.marking.responses import Responses
from grader.marking.working import Working
from grader.results import Indices, Mask, Numbers, Outcome, Verdict
from qbank.formulas.columns import Column
from qbank.questions.class_values import ClassValues
from qbank.questions.model import Mistake

# In bands: an answer that is right, or nearly so, must lie this close to a mistake to show it.
_SURE_MISTAKE = 0.5
SAME_GAP = 1e-4  # in bands: two explanations that fit equally well


class FittingMistakes(NamedTuple):
    """The known mistakes that fit the open rows of one part."""

    messages: Column  # by row: what the closest mistake says, or "" if none is borne out
    gaps: Numbers  # by row: how far the answer lies from that mistake, in bands
    rows_fitting: dict[Mistake, Mask]  # borne out or not; several may give the same answer

    @property
    def fits_any(self) -> Mask:
        """The rows whose answer some known mistake would give."""
        fits_any = np.zeros(len(self.gaps), dtype=bool)
        for fits in self.rows_fitting.values():
            fits_any |= fits
        return fits_any


class _Charge(NamedTuple):
    label: str
    mistake: Mistake
    rows: Mask


class Charges:
    """Where each known mistake has cost marks so far in a question. It costs them only once."""

    def __init__(self) -> None:
        self._charges: list[_Charge] = []

    def record(self, responses: Responses, mistakes: FittingMistakes) -> None:
        """Note the rows of a marked part that lost marks to each mistake that fits them."""
        lost_marks = responses.having(Outcome.NEAR, Outcome.SLIP, Outcome.MISTAKE, Outcome.WRONG)
        for mistake, fits in mistakes.rows_fitting.items():
            if (fits & lost_marks).any():
                self._charges.append(_Charge(responses.part.label, mistake, fits & lost_marks))

    def rows_charged(self, mistake: Mistake, row_count: int) -> Mask:
        """Return the rows in which this mistake has cost marks in any part."""
        rows = np.zeros(row_count, dtype=bool)
        for charge in self._charges:
            if charge.mistake is mistake:
                rows |= charge.rows
        return rows

    def waive(self, responses: Responses, mistakes: FittingMistakes, marks: Fraction) -> None:
        """Give `marks` to each open answer that fits a mistake for which the student has paid."""
        for label, mistake, rows in self._charges:
            if mistake in mistakes.rows_fitting:
                reason = f"Follow-through: right, but for the mistake that cost marks in {label}."
                verdict = Verdict(Outcome.FOLLOW_THROUGH, marks, reason)
                responses.give(rows & mistakes.rows_fitting[mistake], verdict)


def find_mistakes(
    responses: Responses,
    every_part: Sequence[Responses],
    working: Working,
    near_band: float,
    charges: Charges,
) -> FittingMistakes:
    """Return the known mistakes that fit each answer to a part that has no verdict yet.

    `every_part` has the question's parts in the order of its steps, with the right answers
    already marked.
    """
    row_count = len(responses.typed)
    found = FittingMistakes(
        messages=np.full(row_count, "", dtype=object),
        gaps=np.full(row_count, np.inf),
        rows_fitting={},
    )
    rows = np.flatnonzero(responses.open)
    if not len(rows):
        return found
    search = _Search(responses, every_part, working, near_band)
    right_working = working.of(rows)
    for mistake in working.question.template.mistakes_of(responses.part.name):
        has_cost = charges.rows_charged(mistake, row_count)
        gaps = np.full(row_count, np.inf)
        gaps[rows] = search.gaps_to(mistake, right_working, rows, has_cost[rows])
        found.rows_fitting[mistake] = np.isfinite(gaps)
        # One that has cost marks already has shown in two answers, which is proof enough.
        unproved = np.flatnonzero(np.isfinite(gaps) & ~has_cost)
        if len(unproved):
            gaps[unproved[search.is_contradicted(mistake, unproved)]] = np.inf
        is_closer = gaps < found.gaps - SAME_GAP
        if is_closer.any():
            found.messages[is_closer] = mistake.plain
            found.gaps[is_closer] = gaps[is_closer]
    return found


class _Search:
    """The tests that a mistake must pass to explain an answer to one part."""

    def __init__(
        self,
        responses: Responses,
        every_part: Sequence[Responses],
        working: Working,
        near_band: float,
    ) -> None:
        self._responses = responses
        self._every_part = every_part
        self._working = working
        self._near_band = near_band
        self._template = working.question.template
        self._is_near = np.zeros(len(responses.typed), dtype=bool)
        if not responses.part.choices:
            gaps_to_key = self._ruler(responses).gaps(responses.values, responses.keys)
            self._is_near = gaps_to_key <= near_band

    def gaps_to(
        self, mistake: Mistake, right_working: ClassValues, rows: Indices, has_cost: Mask
    ) -> Numbers:
        """Return how far each answer lies from the mistake's, or infinity if it does not fit."""
        responses, part = self._responses, self._responses.part
        # Any earlier mistake might flip a choice, so it must have shown itself before.
        must_have_cost = bool(part.choices) and mistake.step != part.name
        if must_have_cost and not has_cost.any():
            return np.full(len(rows), np.inf)
        mistaken, arises = right_working.with_mistake(mistake)
        targets = mistaken.printed(part.name)
        if part.choices:
            fits = arises & (targets == responses.words[rows])
            if must_have_cost:
                fits &= has_cost
            return np.where(fits, 0.0, np.inf)
        ruler = self._ruler(responses)
        gaps = ruler.gaps(responses.values[rows], targets)
        reach = np.where(self._is_near[rows], _SURE_MISTAKE, 1.0)
        fits = arises & (gaps < reach) & ~ruler.fits(targets, responses.keys[rows])
        return np.where(fits, gaps, np.inf)

    def is_contradicted(self, mistake: Mistake, rows: Indices) -> Mask:
        """Return, for each of these rows, whether another answer speaks against the mistake."""
        mistaken, _ = self._working.of(rows).with_mistake(mistake)
        place = self._every_part.index(self._responses)
        by_earlier = self._speak_against(self._every_part[:place], mistake, mistaken, rows)
        # Later parts may be worked another way, so they cannot excuse a plain mistake in this one.
        can_excuse = self._is_near[rows] | (mistake.step != self._responses.part.name)
        if not can_excuse.any():
            return by_earlier
        by_later = self._speak_against(self._every_part[place + 1 :], mistake, mistaken, rows)
        return by_earlier | (by_later & can_excuse)

    def _speak_against(
        self, others: Sequence[Responses], mistake: Mistake, mistaken: ClassValues, rows: Indices
    ) -> Mask:
        against = np.zeros(len(rows), dtype=bool)
        for other in others:
            if mistake in self._template.mistakes_of(other.part.name):
                against |= self._lacks_mistake(other, mistaken.printed(other.part.name), rows)
        return against

    def _lacks_mistake(self, other: Responses, targets: Column, rows: Indices) -> Mask:
        """Return where the answer to another part shows that the mistake was not made.

        A wrong answer may hold a second error as well, so it shows that only if the part in
        question is worked from it.
        """
        if other.part.choices:
            return np.asarray(other.having(Outcome.RIGHT)[rows] & (targets != other.words[rows]))
        ruler, answers = self._ruler(other), other.values[rows]
        to_mistake = ruler.gaps(answers, targets)
        to_key = ruler.gaps(answers, other.keys[rows])
        lacks = (to_key <= self._near_band) & (to_key < to_mistake) & (to_mistake > _SURE_MISTAKE)
        if other.part.name in self._template.depends_on[self._responses.part.name]:
            lacks |= ~np.isnan(answers) & (to_mistake > 1)
        return lacks

    def _ruler(self, responses: Responses) -> Ruler:
        return Ruler.of(responses.part, self._working.question.method)
