"""The wrong answers, and the numbers they could have come from."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from grader.marking.copied_answers import REFUSED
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
        """Where each run of close values starts in `owners`, and how long it is."""
        starts = self._sorted.searchsorted(centres - reach)
        return starts, self._sorted.searchsorted(centres + reach, side="right") - starts

    def luck(self, centres: Numbers, reach: Numbers, known: int) -> Numbers:
        """How many would lie this close by luck, besides the `known` ones that are in question.

        A popular value shows in the count itself. Elsewhere the wider neighbourhood tells.
        """
        wide = np.maximum(np.abs(centres) * _NEIGHBOURHOOD, reach)
        nearby = np.maximum(self.around(centres, wide)[1] - known + 1, 1)
        return np.maximum(self.around(centres, reach)[1] - known, nearby * reach / wide)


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
        return np.maximum(np.abs(self.clues) * _LOOSE, 2 * self.rounding)

    def clues_against(self, students: Indices, sources: Indices) -> Numbers:
        """Two students with one key can share a wrong answer by sharing a wrong method."""
        own = self.own_keys[students]
        differs = np.abs(self.own_keys[sources] - own) > np.abs(own) * _LOOSE
        return np.where(differs, self.clues[students], np.nan)


def trails_of(results: Results) -> list[Trail]:
    columns = [column for column in results.columns if column.is_numeric]
    shape = (len(columns), len(results.students))
    keys, answers = np.full(shape, np.nan), np.full(shape, np.nan)
    is_wrong, is_mistake = np.zeros((2, *shape), dtype=bool)
    for at, column in enumerate(columns):
        # An answer that was refused follow-through still follows, and so adds no evidence.
        wrong = [one.outcome in _UNEXPLAINED and one != REFUSED for one in column.verdicts]
        is_wrong[at, column.students] = np.array(wrong)[column.automatic]
        mistaken = [one.outcome == Outcome.MISTAKE for one in column.verdicts]
        is_mistake[at, column.students] = np.array(mistaken)[column.automatic]
        keys[at, column.students], answers[at, column.students] = column.keys, column.numbers
    clues, rounding = _clues(np.where(is_wrong | is_mistake, answers, np.nan))
    held = keys
    if results.exam.plan.sets:  # a set's key, and its right answers, belong to no one classmate
        held, answers = np.full(shape, np.nan), np.where(is_wrong, clues, np.nan)
    return [
        Trail(
            one, keys[at], Pool(held[at]), Pool(answers[at]), is_wrong[at], clues[at], rounding[at]
        )
        for at, one in enumerate(columns)
    ]


def _clues(wrong: Numbers) -> tuple[Numbers, Numbers]:
    """Guesses are left out: a number of one figure, and one that the student has used already."""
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
