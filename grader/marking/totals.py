"""From the marks of the parts to each student's total and grade, in exact arithmetic."""

from __future__ import annotations

import dataclasses
import math
from collections.abc import Sequence
from fractions import Fraction
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from generator.exam.papers import Exam
from generator.exam.plan import Plan, Slot
from generator.exam.rules import Rules
from grader.marking.counting import Score, combine, within
from grader.marking.late_penalty import late_penalty
from grader.marking.responses import untyped
from grader.results import (
    COUNTED,
    NOT_COUNTED,
    Indices,
    Mask,
    Outcome,
    PartColumn,
    Status,
    StudentResult,
)

CREDITED_UNTRIED = "Not attempted, but everyone was given the marks for this part."
_LARGEST_FAST_SCALE = 10**10
_UNMARKED = (Outcome.REVIEW, Outcome.ABSENT, Outcome.DROPPED)


class _Standing(NamedTuple):
    penalty: Fraction
    total: Fraction | None
    out_of: Fraction
    percent: Fraction | None
    grade: str
    passed: bool | None


def _standing(
    earned: Fraction | None, out_of: Fraction, days: int, is_final: bool, rules: Rules
) -> _Standing:
    if earned is None:
        return _Standing(Fraction(), None, out_of, None, "", None)
    earned = max(earned, Fraction())
    penalty = late_penalty(earned, out_of, days, rules)
    total = earned - penalty
    if rules.round_to:
        steps = total / rules.round_to
        whole = {"up": math.ceil(steps), "down": math.floor(steps)}
        total = min(out_of, whole.get(rules.rounding, (2 * steps + 1) // 2) * rules.round_to)
    percent = 100 * total / out_of if out_of else None
    if percent is None or not is_final:
        return _Standing(penalty, total, out_of, percent, "", None)
    grade = next((name for name, least in rules.grades if percent >= least), "")
    passed = percent >= rules.pass_percent if rules.pass_percent else None
    return _Standing(penalty, total, out_of, percent, grade, passed)


class _Tally:
    """Sums over the whole class, in ticks small enough that every mark is a whole number."""

    def __init__(self, plan: Plan, columns: Sequence[PartColumn], count: int) -> None:
        marks = [one.marks or 0 for column in columns for one in column.verdicts]
        marks += (column.part.marks for column in columns)
        self.scale = math.lcm(*(one.denominator for one in marks))
        self._kind: Any = np.int64 if self.scale < _LARGEST_FAST_SCALE else object
        self._count = count
        self.columns = {
            slot: [one for one in columns if one.task in slot.tasks] for slot in plan.slots
        }
        self.questions: list[tuple[NDArray[Any], Mask]] = []  # ticks, and whether to show them
        self.counted: dict[Slot, Indices] = {}
        self.only_given: dict[Slot, Mask] = {}
        self.passed_over: list[tuple[str, Mask]] = []
        self.sections = [self._section(at, plan) for at in range(len(plan.sections))]

    def zeros(self, kind: Any = None) -> NDArray[Any]:
        return np.zeros(self._count, dtype=kind or self._kind)

    def ticks(self, marks: Fraction | None) -> int:
        return int((marks or 0) * self.scale)

    def _slot(self, slot: Slot) -> Score:
        score = Score(self.zeros(), self.zeros(), self.zeros(), self.zeros(bool), self.zeros(bool))
        for column in self.columns[slot]:
            table = np.array([self.ticks(one.marks) for one in column.verdicts], dtype=self._kind)
            earned, is_pending = table[column.final], column.has_outcome(Outcome.REVIEW)
            unearned = is_pending.astype(self._kind) * self.ticks(column.out_of)
            score.earned[column.students] += earned
            score.given[column.students] += np.where(
                column.has_outcome(Outcome.CREDITED), earned, 0
            )
            score.at_most[column.students] += earned + unearned
            score.is_attempted[column.students] |= _is_attempted(column)
            score.is_pending[column.students] |= is_pending
        return score

    def _is_marked(self, slots: Sequence[Slot]) -> Mask:
        is_marked = self.zeros(bool)
        for column in (one for slot in slots for one in self.columns[slot]):
            is_marked[column.students] |= ~column.has_outcome(*_UNMARKED)
        return is_marked

    def _section(self, at: int, plan: Plan) -> Score:
        section, rule = plan.sections[at], plan.rules.attempts
        slots = {one: self._slot(one) for question in section.questions for one in question.slots}
        questions = [
            combine([slots[slot] for slot in one.slots], one.answer_any, rule)
            for one in section.questions
        ]
        outer = combine([choice.score for choice in questions], section.answer_any, rule)
        for question, inner, state, only_given in zip(
            section.questions, questions, outer.states, outer.only_given, strict=True
        ):
            counts, score = state != NOT_COUNTED, inner.score
            shown = np.where(only_given, score.given, score.earned)
            self.questions.append((shown, counts & self._is_marked(question.slots)))
            self.passed_over.append((question.label, score.is_attempted & (~counts | only_given)))
            for place, slot in enumerate(question.slots):
                by_gift = np.where(inner.most_given[place], COUNTED, NOT_COUNTED)
                own = np.where(only_given, by_gift, inner.states[place])
                self.counted[slot] = within(own, state)
                self.only_given[slot] = only_given | inner.only_given[place]
                is_spare = (own == NOT_COUNTED) | inner.only_given[place]
                is_spare &= slots[slot].is_attempted & counts & ~only_given
                self.passed_over.append((slot.label, is_spare))
        return outer.score

    def counted_rows(self, slot: Slot, column: PartColumn) -> Indices:
        is_spare = self.only_given[slot][column.students] & ~column.has_outcome(Outcome.CREDITED)
        return np.where(is_spare, NOT_COUNTED, self.counted[slot][column.students])


def _is_attempted(column: PartColumn) -> Mask:
    """A mark from the lecturer shows an attempt, and so does anything typed that is not a blank."""
    is_blank = np.array([one.outcome == Outcome.BLANK for one in column.verdicts])
    is_typed = np.array(column.typed, dtype=object).astype(bool) & ~is_blank[column.automatic]
    if column.part.is_hand_marked:
        is_typed &= ~untyped(column.typed)
    is_open = column.has_outcome(Outcome.REVIEW, Outcome.CREDITED, Outcome.DROPPED)
    is_typed &= np.array([one.reason != CREDITED_UNTRIED for one in column.verdicts])[column.final]
    return np.where(is_open, is_typed, ~column.has_outcome(Outcome.BLANK, Outcome.ABSENT))


def add_up(
    exam: Exam, columns: Sequence[PartColumn], is_absent: Sequence[bool], late: Sequence[int]
) -> tuple[tuple[StudentResult, ...], tuple[PartColumn, ...]]:
    """The students' totals, and the columns with `counted` filled in."""
    plan, sitting = exam.plan, exam.sitting
    tally = _Tally(plan, columns, len(sitting))
    counted = tuple(
        dataclasses.replace(one, counted=tally.counted_rows(slot, one))
        for slot in plan.slots
        for one in tally.columns[slot]
    )
    most = tally.zeros() + tally.ticks(plan.marks)
    waiting = []
    for one in counted:
        most[one.students] -= tally.ticks(one.part.marks - one.out_of)
        is_pending = one.has_outcome(Outcome.REVIEW) & (one.counted != NOT_COUNTED)
        waiting.append((one.part.label, one.students[is_pending]))
    pending = _labels_by_student(waiting)
    spare = _labels_by_student([(name, np.flatnonzero(rows)) for name, rows in tally.passed_over])

    @cache
    def exact(ticks: int | None) -> Fraction | None:
        return None if ticks is None else Fraction(ticks, tally.scale)

    @cache
    def standing(earned: int | None, out_of: int, days: int, is_final: bool) -> _Standing:
        return _standing(exact(earned), Fraction(out_of, tally.scale), days, is_final, plan.rules)

    shown = np.stack([np.where(show, ticks, None) for ticks, show in tally.questions]).T.tolist()  # type: ignore[call-overload]
    earned, out_of = np.sum([one.earned for one in tally.sections], axis=0).tolist(), most.tolist()
    students = []
    for at, (student, paper) in enumerate(sitting):
        status = Status.PENDING if at in pending else Status.MARKED
        status = Status.ABSENT if is_absent[at] else status
        has_total = status == Status.MARKED or any(one is not None for one in shown[at])
        final = standing(earned[at] if has_total else None, out_of[at], late[at], at not in pending)
        marks, labels = tuple(map(exact, shown[at])), (spare.get(at, ()), pending.get(at, ()))
        students.append(
            StudentResult._make((student, paper, status, marks, *labels, late[at], *final))
        )
    return tuple(students), counted


def _labels_by_student(labelled: Sequence[tuple[str, Indices]]) -> dict[int, tuple[str, ...]]:
    labels: dict[int, tuple[str, ...]] = {}
    for label, students in labelled:
        for at in students.tolist():
            labels[at] = (*labels.get(at, ()), label)
    return labels
