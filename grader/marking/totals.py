"""From the marked columns to each student's result."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cache

import numpy as np

from generator.exam.papers import Exam
from grader.marking.grades import Standing, standing_of
from grader.marking.tally import Tally
from grader.results import NOT_COUNTED, Indices, Mask, Outcome, PartColumn, Status, StudentResult


def add_up(
    exam: Exam, columns: Sequence[PartColumn], is_absent: Sequence[bool], days_late: Sequence[int]
) -> tuple[tuple[StudentResult, ...], tuple[PartColumn, ...]]:
    """Return each student's result, and the columns with `counted` filled in.

    `is_absent` and `days_late` have an entry for each student of `exam.sitting`.
    """
    sitting = exam.sitting
    tally = Tally(exam.plan, columns, len(sitting))
    counted = tuple(
        dataclasses.replace(column, counted=tally.counted[column]) for column in columns
    )
    pending = _labels_by_student((column.part.label, _kept_waiting(column)) for column in counted)
    extra_attempts = _labels_by_student(
        (label, np.flatnonzero(is_extra)) for label, is_extra in tally.extra_attempts
    )

    # Fractions are slow, and even a large class has few different marks.
    @cache
    def as_marks(ticks: int | None) -> Fraction | None:
        return None if ticks is None else Fraction(ticks, tally.ticks_per_mark)

    @cache
    def standing_from(earned: int | None, out_of: int, days: int, is_final: bool) -> Standing:
        maximum = Fraction(out_of, tally.ticks_per_mark)
        return standing_of(as_marks(earned), maximum, days, exam.plan.rules, is_final=is_final)

    shown_ticks = _shown_ticks(tally)
    earned_ticks, out_of_ticks = tally.earned.tolist(), tally.out_of.tolist()
    results = []
    for place, (student, paper) in enumerate(sitting):
        status = _status(is_absent=is_absent[place], is_pending=place in pending)
        is_final = status == Status.MARKED
        has_total = is_final or any(ticks is not None for ticks in shown_ticks[place])
        earned = earned_ticks[place] if has_total else None
        standing = standing_from(earned, out_of_ticks[place], days_late[place], is_final)
        result = StudentResult(
            student=student,
            paper=paper,
            status=status,
            questions=tuple(map(as_marks, shown_ticks[place])),
            not_counted=extra_attempts.get(place, ()),
            pending=pending.get(place, ()),
            days_late=days_late[place],
            penalty=standing.penalty,
            total=standing.total,
            out_of=standing.out_of,
            percent=standing.percent,
            grade=standing.grade,
            passed=standing.passed,
        )
        results.append(result)
    return tuple(results), counted


def _status(*, is_absent: bool, is_pending: bool) -> Status:
    if is_absent:
        return Status.ABSENT
    if is_pending:
        return Status.PENDING
    return Status.MARKED


def _kept_waiting(column: PartColumn) -> Indices:
    """Return the students whom this part holds up. A pending part that cannot count holds none."""
    may_count: Mask = column.counted != NOT_COUNTED
    return column.students[column.has_outcome(Outcome.REVIEW) & may_count]


def _shown_ticks(tally: Tally) -> list[list[int | None]]:
    """Return each student's ticks for each question, with None where the marksheet is empty."""
    ticks = np.stack([question.ticks for question in tally.questions]).astype(object)
    ticks[~np.stack([question.is_shown for question in tally.questions])] = None
    by_student: list[list[int | None]] = ticks.T.tolist()
    return by_student


def _labels_by_student(labelled: Iterable[tuple[str, Indices]]) -> dict[int, tuple[str, ...]]:
    labels: dict[int, tuple[str, ...]] = {}
    for label, students in labelled:
        for place in students.tolist():
            labels[place] = (*labels.get(place, ()), label)
    return labels
