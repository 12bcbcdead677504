"""Whose answers are still awaited. Given the key, they could send it back for full marks."""

from __future__ import annotations

from collections.abc import Mapping
from typing import TypeAlias

import numpy as np

from grader.marking.candidates import is_confirmed
from grader.results import NOT_COUNTED, Outcome, PartColumn, Results, Status, StudentResult
from grader.state.answers import Answers
from grader.state.decisions import Decisions
from qbank.phrases import list_some

# For each student, the labels of the parts whose keys are kept back.
Awaited: TypeAlias = Mapping[str, set[str]]
_SETTLED = (Outcome.DECIDED, Outcome.CREDITED, Outcome.DROPPED, Outcome.ABSENT)


def awaited_parts(results: Results, answers: Answers, decisions: Decisions) -> Awaited:
    """Return the parts of each student's paper for which an answer may yet come in."""
    awaited: dict[str, set[str]] = {}
    for column in results.columns:
        label, is_pending = column.part.label, column.has_outcome(Outcome.REVIEW)
        for row in np.flatnonzero(~column.has_outcome(*_SETTLED)).tolist():
            student_id = results.students[column.students[row]].student.id
            submission = answers.submissions.get(student_id)
            if submission:
                is_awaited = is_pending[row] and (
                    column.part.is_hand_marked or label in submission.doubts
                )
                if label not in submission.answers and label not in answers.received.labels:
                    is_awaited = is_awaited or _may_yet_come(
                        column, row, student_id, answers, decisions
                    )
            else:
                # The script may be marked while the answer file is still to come.
                needs_file = answers.files and not column.part.is_hand_marked
                is_awaited = is_pending[row] or needs_file
            if is_awaited:
                awaited.setdefault(student_id, set()).add(label)
    for student in results.students:
        if student.student.id in results.holds or _has_unread_file(student, answers):
            awaited[student.student.id] = {part.label for _, part in student.paper.parts()}
    return awaited


def _may_yet_come(
    column: PartColumn, row: int, student_id: str, answers: Answers, decisions: Decisions
) -> bool:
    """Whether a part that is in no file still counts as blank without the lecturer's word."""
    is_untouched = column.final[row] == column.automatic[row]
    if column.part.is_hand_marked or not is_untouched or column.counted[row] == NOT_COUNTED:
        return False
    is_blank = column.verdicts[column.final[row]].outcome == Outcome.BLANK
    return is_blank and not is_confirmed(student_id, answers, decisions)


def _has_unread_file(student: StudentResult, answers: Answers) -> bool:
    """A file is awaited until the lecturer has marked every part in its place, or confirmed."""
    return student.student.id in answers.unreadable and student.status == Status.PENDING


def warn_of_shared_keys(results: Results, awaited: Awaited) -> list[str]:
    """Return a warning if a key that is kept back stands in the feedback of a classmate's paper."""
    if not results.exam.plan.sets or not awaited:
        return []
    shown_by_set: dict[str, set[str]] = {}
    for student in results.students:
        if student.status != Status.ABSENT:
            labels = {part.label for _, part in student.paper.parts()}
            shown = labels - awaited.get(student.student.id, set())
            shown_by_set.setdefault(student.paper.set_name, set()).update(shown)
    exposed = [
        student.student.id
        for student in results.students
        if student.student.id in awaited
        and awaited[student.student.id] & shown_by_set[student.paper.set_name]
    ]
    if not exposed:
        return []
    return [
        f"Do not hand out the feedback yet. Answers of {list_some(exposed, at_most=10)} are still "
        "awaited, and the feedback of classmates who have the same paper shows their keys."
    ]
