"""Find the students whose answers fit another paper wholesale, and not their own."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from generator.exam.papers import Copy
from grader.results import Indices, Mask, Numbers, Outcome, PartColumn, Results
from qbank.questions.model import Question

# How many papers would be expected to fit so well by luck.
_GREATEST_CHANCE = 0.002
# Fewer questions than this, beside others that do not fit, are a matter for a copy flag.
_QUESTIONS_OF_A_WHOLE_PAPER = 3
# A weak student's own paper is fitted by less than half of the answers.
_LEAST_SHARE_FITTING = 0.4
_LEAST_SHARE_IN_ONE_QUESTION = 0.75
# For each answer that fits only the student's own paper, so many must fit only the other.
_FITS_AGAINST_ONE_OWN = 4
# A right answer that fits more than this share of the other papers tells nothing.
_COMMON = 0.1
_LEAST_LUCK_OF_A_NUMBER = 0.02
_LEAST_LUCK_OF_A_COUNT = 0.2
# These bound the search in a large class.
_MOST_PARTS_SEARCHED = 8
_MOST_PAPERS_WEIGHED = 3


class Fit(NamedTuple):
    """A paper that a student's answers fit."""

    copy: Copy
    fitting: int  # answers
    answered: int


@dataclass(frozen=True, eq=False)
class _Grid:
    """The answers and the keys as numbers, with a column for each label and nan for nothing."""

    answers: Numbers  # a row for each student
    reach: Numbers  # how far from each answer a key that it fits may lie
    is_right: Mask
    keys: Numbers  # a row for each distinct paper
    own_paper: Indices  # each student's row of `keys`
    question: Indices  # for each label, the place of its question on the paper
    least_luck: Numbers  # for each label, the chance at least that a stray answer fits a key


def fitting_papers(results: Results, columns: Sequence[PartColumn]) -> dict[int, Fit]:
    """Return the other paper that fits a student's answers in these columns, where one does.

    The keys are places in `results.students`.
    """
    papers, own_paper = _distinct_papers(results)
    if len(papers) < 2 or not columns:
        return {}
    search = _Search(_grid(results, columns, papers, own_paper))
    fits = {}
    for student in search.suspects().tolist():
        answered = int(search.is_answered[student].sum())
        for paper in search.likely_papers(student):
            if search.is_wholesale(student, paper):
                fitting = int(search.fits(student, paper).sum())
                fits[student] = Fit(copy=papers[paper], fitting=fitting, answered=answered)
                break
    return fits


def _distinct_papers(results: Results) -> tuple[list[Copy], Indices]:
    """A copy of each different paper, and which of them each student has."""
    copies = results.exam.copies
    if not results.exam.plan.sets:
        return [copy for copy in copies if copy.student], np.arange(len(results.students))
    by_set = {copy.paper.set_name: copy for copy in copies}
    names = list(by_set)
    own_paper = [names.index(student.paper.set_name) for student in results.students]
    return list(by_set.values()), np.array(own_paper)


def _grid(
    results: Results, columns: Sequence[PartColumn], papers: Sequence[Copy], own_paper: Indices
) -> _Grid:
    # By label, since another paper may have another question under the same number.
    labels = list(dict.fromkeys(column.part.label for column in columns))
    shape = (len(results.students), len(labels))
    grid = _Grid(
        answers=np.full(shape, np.nan),
        reach=np.zeros(shape),
        is_right=np.zeros(shape, dtype=bool),
        keys=np.full((len(papers), len(labels)), np.nan),
        own_paper=own_paper,
        question=np.zeros(len(labels), dtype=np.intp),
        least_luck=np.zeros(len(labels)),
    )
    slots = results.exam.plan.slots
    slot_of = {task: place for place, slot in enumerate(slots) for task in slot.tasks}
    for column in columns:
        label, students = labels.index(column.part.label), column.students
        answers = _as_numbers(column, column.read_as)
        reach, least_luck = _tolerance(column, answers)
        grid.answers[students, label] = answers
        grid.reach[students, label] = reach
        grid.is_right[students, label] = column.was_marked(Outcome.RIGHT)
        grid.question[label] = slot_of[column.task]
        grid.least_luck[label] = max(grid.least_luck[label], least_luck)
        if column.is_numeric and not results.exam.plan.sets:
            grid.keys[students, label] = column.keys  # the same as below, and already at hand
            continue
        variants = (copy.paper.variants[slot_of[column.task]] for copy in papers)
        keys = {
            paper: variant.keys[column.part.label].value
            for paper, variant in enumerate(variants)
            if variant.task is column.task
        }
        grid.keys[list(keys), label] = _as_numbers(column, list(keys.values()))
    return grid


def _as_numbers(column: PartColumn, values: Sequence[float | str | None]) -> Numbers:
    """A choice becomes its place among the options."""
    if column.is_numeric:
        return np.array(values, dtype=float)
    places: dict[object, int] = {word: place for place, word in enumerate(column.part.choices)}
    return np.array([places.get(value, np.nan) for value in values], dtype=float)


def _tolerance(column: PartColumn, answers: Numbers) -> tuple[Numbers, float]:
    """The reach of each answer, and the least luck of the part."""
    part, asked = column.part, column.task.asked
    if part.choices:
        return np.zeros(len(answers)), 1 / len(part.choices)
    if part.kind.is_whole:
        return np.abs(answers) * 1e-9, _LEAST_LUCK_OF_A_COUNT
    assert part.step and isinstance(asked, Question)
    band = part.step.bands[asked.method]
    reach = np.maximum(np.abs(answers) * band.percent / 100, band.absolute)
    return reach, max(_LEAST_LUCK_OF_A_NUMBER, 2 * band.percent / 100)


class _Search:
    """For every answer, the run of papers that it fits among those sorted by that part's key."""

    def __init__(self, grid: _Grid) -> None:
        self._grid = grid
        self.is_answered = np.isfinite(grid.answers)
        self._sorted_papers = grid.keys.T.argsort(axis=1)
        self._starts = np.zeros(grid.answers.shape, dtype=np.intp)
        self._counts = np.zeros(grid.answers.shape, dtype=np.intp)
        for label, order in enumerate(self._sorted_papers):
            rows = self.is_answered[:, label]
            keys = grid.keys[order, label]
            answers, reach = grid.answers[rows, label], grid.reach[rows, label]
            starts = keys.searchsorted(answers - reach)
            self._starts[rows, label] = starts
            self._counts[rows, label] = keys.searchsorted(answers + reach, side="right") - starts
        # The share of the remaining papers that fit as well as any one does.
        self._commonness = (self._counts - 1) / (len(grid.keys) - 1)
        self._leads_elsewhere = (self._counts > 0) & ~grid.is_right

    def suspects(self) -> Indices:
        """The few students who are worth a search."""
        own = (self._grid.is_right & (self._commonness <= _COMMON)).sum(axis=1)
        leads = self._leads_elsewhere.sum(axis=1)
        return np.flatnonzero(leads >= np.maximum(2, _FITS_AGAINST_ONE_OWN * own))

    def likely_papers(self, student: int) -> Iterator[int]:
        """The papers to which most of the student's most telling wrong answers lead."""
        starts, counts = self._starts[student], self._counts[student]
        labels = np.flatnonzero(self._leads_elsewhere[student])
        telling = labels[counts[labels].argsort()[:_MOST_PARTS_SEARCHED]]
        runs = [
            self._sorted_papers[label, starts[label] : starts[label] + counts[label]]
            for label in telling.tolist()
        ]
        votes = np.bincount(np.concatenate(runs))
        for _ in range(_MOST_PAPERS_WEIGHED):
            paper = int(votes.argmax())
            if votes[paper] < 2:
                return
            votes[paper] = 0
            yield paper

    def fits(self, student: int, paper: int) -> Mask:
        """Which of the student's answers fit the keys of a paper."""
        grid = self._grid
        gaps: Numbers = np.abs(grid.answers[student] - grid.keys[paper])
        return np.asarray(gaps <= grid.reach[student])

    def is_wholesale(self, student: int, paper: int) -> bool:
        """Whether the answers fit this paper throughout, beyond luck, and not the student's own."""
        grid = self._grid
        fits_other, fits_own = self.fits(student, paper), grid.is_right[student]
        keys_differ = grid.keys[paper] != grid.keys[grid.own_paper[student]]
        telling = self.is_answered[student] & keys_differ & ~(fits_other & fits_own)
        fitting = telling & fits_other
        fit_count, telling_count = int(fitting.sum()), int(telling.sum())
        if fit_count < max(2, _LEAST_SHARE_FITTING * telling_count):
            return False
        if fit_count < _FITS_AGAINST_ONE_OWN * (telling & fits_own).sum():
            return False
        if not self._is_throughout(fitting, telling, keys_differ):
            return False
        luck = np.maximum(self._commonness[student], grid.least_luck)[fitting].prod()
        ways_to_fit = (len(grid.keys) - 1) * math.comb(telling_count, fit_count)
        return bool(ways_to_fit * float(luck) < _GREATEST_CHANCE)

    def _is_throughout(self, fitting: Mask, telling: Mask, keys_differ: Mask) -> bool:
        """Whether the fit covers the paper, and not just a question or two that were copied."""
        question = self._grid.question
        on_paper = len(set(question[keys_differ].tolist()))
        if on_paper == 1:
            return bool(fitting.sum() >= _LEAST_SHARE_IN_ONE_QUESTION * telling.sum())
        answered = len(set(question[telling].tolist()))
        fitted = len(set(question[fitting].tolist()))
        needed = max(2, min(_QUESTIONS_OF_A_WHOLE_PAPER, answered))
        return fitted >= needed and fitted > answered / 2
