"""The wrong answers, and the numbers they could have come from."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grader.marking.copied_answers import is_refusal
from grader.marking.laboratory import readings_for
from grader.results import Indices, Mask, Numbers, Outcome, PartColumn, Results

_UNEXPLAINED = (Outcome.WRONG, Outcome.NEAR, Outcome.SLIP)
_MOST_FIGURES = 4
_LOOSE = 0.005  # admits a number that was cut short, nudged or worked by hand
_NEIGHBOURHOOD = 0.1


class Pool:
    """A number for each student of the class, or nan, sorted for searching."""

    def __init__(self, values: Numbers) -> None:
        self.values = values
        self.owners: Indices = values.argsort()[: np.count_nonzero(~np.isnan(values))]
        self._sorted = values[self.owners]

    def around(self, centres: Numbers, reach: Numbers) -> tuple[Indices, Indices]:
        """Return where the values within reach of each centre start in `owners`, and how many."""
        starts = self._sorted.searchsorted(centres - reach)
        return starts, self._sorted.searchsorted(centres + reach, side="right") - starts

    def luck(self, centres: Numbers, reach: Numbers, known: int) -> Numbers:
        """Return how many would lie this close by luck, besides the `known` ones in question.

        A popular value shows in the count itself. Elsewhere the wider neighbourhood tells.
        """
        wide_reach = np.maximum(np.abs(centres) * _NEIGHBOURHOOD, reach)
        _, close_counts = self.around(centres, reach)
        _, wide_counts = self.around(centres, wide_reach)
        nearby = np.maximum(wide_counts - known + 1, 1)
        return np.maximum(close_counts - known, nearby * reach / wide_reach)


@dataclass(frozen=True, eq=False)
class Trail:
    """One numeric part. Each array has a place for every student, and nan for nothing."""

    column: PartColumn
    own_keys: Numbers
    keys: Pool  # those that point to one classmate
    answers: Pool
    is_wrong: Mask  # and explained neither by a known mistake nor by follow-through
    clues: Numbers  # those, and what looks like a known mistake, as a stranger's number may
    rounding: Numbers  # half of each clue's last figure

    @cached_property
    def loose(self) -> Numbers:
        """How far a number may lie from each clue and still fit it loosely."""
        return np.maximum(np.abs(self.clues) * _LOOSE, 2 * self.rounding)

    def clues_against(self, students: Indices, sources: Indices) -> Numbers:
        """Return each student's clue, or nan where the source has the same key.

        Two students with one key can share a wrong answer by sharing a wrong method.
        """
        own = self.own_keys[students]
        differs = np.abs(self.own_keys[sources] - own) > np.abs(own) * _LOOSE
        return np.where(differs, self.clues[students], np.nan)


def trails_of(results: Results) -> list[Trail]:
    """Return a trail for each numeric part of a marked exam, in the order of the paper."""
    # Those who share a bench rightly share its readings, and all that is worked from them.
    columns = [
        column
        for column in results.columns
        if column.is_numeric and not readings_for(column.task, column.part)
    ]
    shape = (len(columns), len(results.students))
    keys = np.full(shape, np.nan)
    answers = np.full(shape, np.nan)
    is_wrong = np.zeros(shape, dtype=bool)
    is_mistake = np.zeros(shape, dtype=bool)
    for place, column in enumerate(columns):
        # An answer that was refused follow-through still follows, and so adds no evidence.
        wrong = [
            verdict.outcome in _UNEXPLAINED and not is_refusal(verdict)
            for verdict in column.verdicts
        ]
        is_wrong[place, column.students] = np.array(wrong)[column.automatic]
        is_mistake[place, column.students] = column.was_marked(Outcome.MISTAKE)
        keys[place, column.students] = column.keys
        answers[place, column.students] = column.numbers
    clues, rounding = _clues(np.where(is_wrong | is_mistake, answers, np.nan))
    personal_keys = keys
    if results.exam.plan.sets:  # a set's key, and its right answers, belong to no one classmate
        personal_keys = np.full(shape, np.nan)
        answers = np.where(is_wrong, clues, np.nan)
    return [
        Trail(
            column=column,
            own_keys=keys[place],
            keys=Pool(personal_keys[place]),
            answers=Pool(answers[place]),
            is_wrong=is_wrong[place],
            clues=clues[place],
            rounding=rounding[place],
        )
        for place, column in enumerate(columns)
    ]


def _clues(wrong: Numbers) -> tuple[Numbers, Numbers]:
    """Return the wrong answers that are clues, and half of the last figure of each.

    Guesses are left out: a number of one figure, and one that the student has used already.
    """
    order = wrong.argsort(axis=0, kind="stable")
    ordered = np.take_along_axis(wrong, order, axis=0)
    is_repeat = np.zeros(wrong.shape, dtype=bool)
    np.put_along_axis(is_repeat, order[1:], ordered[1:] == ordered[:-1], axis=0)
    is_usable = ~is_repeat & (np.abs(wrong) > 1e-30) & (np.abs(wrong) < 1e30)
    sizes = np.abs(wrong[is_usable])
    leading = 10.0 ** np.floor(np.log10(sizes) + 1e-12)
    figures = np.full(len(sizes), _MOST_FIGURES)
    for count in range(_MOST_FIGURES - 1, 0, -1):
        digits = sizes / leading * 10 ** (count - 1)
        figures[np.abs(digits - digits.round()) < 1e-7] = count
    rounding = np.full(wrong.shape, np.nan)
    rounding[is_usable] = np.where(figures > 1, 0.50001 * leading / 10.0 ** (figures - 1), np.nan)
    return np.where(np.isnan(rounding), np.nan, wrong), rounding
