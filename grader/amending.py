"""What the lecturer changes between runs of `grade`: one decision, or an adjustment."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from generator.exam.lock import exam_lock
from generator.exam.record import read_exam
from generator.support.files import write_file
from grader.current import adjusted_exam, changing, follow_change
from grader.out_of_date import OutOfDateError
from grader.review.entries import (
    Register,
    check_absence_under_part,
    decision_on,
    is_recorded_absent,
)
from grader.state.adjustments import (
    CORRECTED,
    Adjustment,
    corrected_name,
    read_adjustments,
    write_adjustments,
)
from grader.state.answers import WHOLE_PAPER, Answers, read_answers
from grader.state.decisions import ABSENT, Decisions, read_decisions, write_decisions
from grader.state.stored import now
from qbank.errors import KinexamError
from qbank.tomlfile import read_source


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
        alike = [decision_on(classmate, None, marks, "", answers) for classmate in classmates]
        write_decisions(folder, Decisions((*decisions.entries, decision, *alike)))
        follow_change(folder, "Your decision is saved all the same.", within)


def add_adjustment(folder: Path, adjustment: Adjustment) -> tuple[Adjustment, ...]:
    """Keep an adjustment, having tried it on every paper, and return all the exam's adjustments.

    The value of a rekey is the path of the corrected template.
    """
    with changing(folder):
        fresh = {}
        if adjustment.action == "rekey":
            source = read_source(Path(adjustment.value))
            name = corrected_name(Path(adjustment.value), source)
            fresh, adjustment = {name: source}, replace(adjustment, value=name)
        adjustments = read_adjustments(folder)
        # The same command again, after a run that was cut short, adds no twin.
        if not adjustments or replace(adjustments[-1], time=adjustment.time) != adjustment:
            adjustments = (*adjustments, replace(adjustment, time=now()))
        adjusted_exam(folder, adjustments, **fresh)
        for name, source in fresh.items():
            write_file(folder / CORRECTED / name, source.encode("utf-8"))
        write_adjustments(folder, adjustments)
        follow_change(folder, "The adjustment is saved all the same.")
    return adjustments


def undo_adjustment(folder: Path, number: int) -> tuple[Adjustment, ...]:
    """Undo the adjustment with this number, counted from 1, and return all, undone ones too."""
    with changing(folder):
        adjustments = list(read_adjustments(folder))
        if not 1 <= number <= len(adjustments) or adjustments[number - 1].undone:
            remedy = "`kinexam adjust EXAM` lists them."
            raise KinexamError(f"there is no adjustment {number} to undo", remedy, file=folder)
        adjustments[number - 1] = replace(adjustments[number - 1], undone=True)
        write_adjustments(folder, adjustments)
        follow_change(folder, "The adjustment is undone, so `kinexam grade` is all that is left.")
    return tuple(adjustments)


def follow_new_students(folder: Path) -> list[str]:
    """Bring the results on disk up to date after students were added, and return any warning."""
    try:
        with changing(folder):
            follow_change(folder, "The students are added.")
    except OutOfDateError as error:
        return [str(error)]
    return []


def list_adjustments(folder: Path) -> tuple[Adjustment, ...]:
    """Return an exam's adjustments in the order in which they were made."""
    with exam_lock(folder):
        return read_adjustments(folder)
