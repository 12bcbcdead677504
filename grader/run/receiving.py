"""Which answers a run of `grade` marks: the files given, the kept ones, or both."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from generator.exam.papers import Exam
from generator.exam.plan import Task
from grader.intake import Expected, Options, read_attempts
from grader.intake.received import describe_notes
from grader.parsing import DecimalMark
from grader.state.answers import Answers
from qbank.errors import KinexamError

_NO_DATE_TO_SETTLE = (
    "--dates changed nothing, since every kept date is settled. To read them the other way, give "
    "the answer files again with it."
)


def answers_to_mark(
    exam: Exam,
    kept: Answers | None,
    files: Sequence[Path],
    *,
    add: bool,
    options: Options | None,
    decimal: DecimalMark | None,
) -> tuple[Answers, tuple[str, ...]]:
    """Return the answers of this run, and notes on where they came from.

    With no files they are the kept ones. With `add` the files follow the kept ones.
    """
    options = options or Options()
    if not files:
        if add:
            raise KinexamError("there is nothing to add", "Name the late answer files.")
        return _kept_again(kept or Answers(), options, decimal)
    received, notes = read_attempts(files, expected_students(exam), options)
    answers = Answers(tuple(map(str, files)), received, decimal)
    closing_notes = []
    if add and kept and kept.files:
        answers = _with_dates_settled(kept, options).followed_by(answers)
        closing_notes.append(f"Added to the answers kept from {', '.join(kept.files)}.")
    return answers, (*describe_notes([*notes, *answers.received.notes]), *closing_notes)


def _kept_again(
    kept: Answers, options: Options, decimal: DecimalMark | None
) -> tuple[Answers, tuple[str, ...]]:
    if replace(options, day_first=None) != Options():
        cause = "a column, a sheet or an encoding is named, but there is no file to read"
        raise KinexamError(cause, "Give the answer files again, with the same options.")
    if kept.files:
        notes = [f"Regraded the answers kept from {', '.join(kept.files)}."]
    else:
        notes = ["No answer files were given: type the marks into the review sheet."]
    if options.day_first is not None:
        stamps = [attempt.stamp for attempt in kept.received.attempts if attempt.stamp]
        if all(stamp.certain for stamp in stamps):
            notes.append(_NO_DATE_TO_SETTLE)
        kept = _with_dates_settled(kept, options)
    if decimal:
        kept = replace(kept, decimal=decimal)
    return kept, tuple(notes)


def _with_dates_settled(kept: Answers, options: Options) -> Answers:
    if options.day_first is None:
        return kept
    return replace(kept, received=kept.received.with_dates_settled(day_first=options.day_first))


def expected_students(exam: Exam) -> list[Expected]:
    """Return each student of the exam, with what the intake must know of their paper."""
    # Most papers have the same questions, and a large class should not list them each time.
    by_tasks: dict[tuple[Task, ...], Expected] = {}
    expected = []
    for student, paper in exam.sitting:
        tasks = tuple(variant.task for variant in paper.variants)
        if tasks not in by_tasks:
            parts = [part for _, part in paper.parts()]
            by_tasks[tasks] = Expected(
                student=student,
                code=paper.code,
                labels=tuple(part.label for part in parts),
                units=tuple(part.unit.name for part in parts),
                hand_marked=frozenset(part.label for part in parts if part.is_hand_marked),
            )
        expected.append(
            by_tasks[tasks]._replace(
                student=student, code=paper.code, set_name=paper.set_name, paper=paper
            )
        )
    return expected
