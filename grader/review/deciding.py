"""Keep one decision that the lecturer makes between runs of `grade`, as in the browser."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from generator.exam.record import read_exam
from grader.review.entries import (
    Register,
    check_absence_under_part,
    decision_on,
    is_recorded_absent,
    why_auto_is_idle,
)
from grader.run.current import changing, follow_change
from grader.state.answers import WHOLE_PAPER, Answers, read_answers
from grader.state.decisions import ABSENT, Decisions, read_decisions, write_decisions
from qbank.errors import KinexamError


def save_decision(
    folder: Path,
    student_id: str,
    label: str,
    marks: str,
    comment: str = "",
    *,
    answer: str | None = None,
    classmates: Sequence[str] = (),
    within: Path | None = None,
) -> None:
    """Keep the lecturer's decision on one part, and bring the results on disk up to date.

    `marks` is what a marks cell may hold. `answer` is the `ReviewItem.answer` that was seen.
    `classmates` get the same word on their whole papers. `within` is as for `current_marking`.
    """
    with changing(folder):
        register, answers = Register(read_exam(folder)), read_answers(folder) or Answers()
        student_id = register.student(student_id)
        part = register.part(student_id, label)
        if part and answer not in (None, answers.text(student_id, part.label)):
            cause = f"the answer of {student_id} to {part.label} has changed since it was shown"
            raise KinexamError(cause, "Look at it again.")
        decision = decision_on(student_id, part, marks, comment.strip(), answers)
        decisions = read_decisions(folder)
        if part and decision.marks == ABSENT:
            check_absence_under_part(student_id, answers, decisions)
        elif part and decision.marks and is_recorded_absent(student_id, answers, decisions):
            remedy = f'If they sat the exam, first type "present" for the part "{WHOLE_PAPER}".'
            raise KinexamError(f"you recorded {student_id} as absent", remedy)
        says_auto = marks.strip() and not decision.marks
        is_first_word = not decisions.history(student_id, decision.part)
        if says_auto and is_first_word and (idle := why_auto_is_idle(decision, answers, decisions)):
            raise KinexamError(*idle)
        alike = [decision_on(classmate, None, marks, "", answers) for classmate in classmates]
        write_decisions(folder, Decisions((*decisions.entries, decision, *alike)))
        follow_change(folder, "Your decision is saved all the same.", within)
