"""One run of `grade`. It holds the lock, and saves before it overwrites."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from generator.exam.papers import Exam
from generator.exam.paths import TEACHER
from generator.files import clear_drafts
from generator.progress import Progress
from grader.current import adjusted_exam, changing
from grader.intake import Expected, Options, read_submissions
from grader.marking.exam import mark_exam
from grader.outputs import (
    FEEDBACK,
    REVIEW_SHEET,
    Run,
    all_files,
    log_files,
    mark_files,
    saved_at,
    sparing_late_entries,
    write_files,
)
from grader.review.entries import Register, take_in
from grader.review.queue import review_items
from grader.state.adjustments import (
    read_adjustments,
)
from grader.state.answers import ANSWERS, Answers, read_answers, write_answers
from grader.state.decisions import Decisions, read_decisions, write_decisions
from grader.state.last_run import LastRun, as_last_run, changes, read_last_run, write_last_run
from grader.state.viva import read_viva, take_in_viva
from grader.typed import DecimalMark
from qbank.errors import KinexamError

_MOST_IDS_TOLD = 20


def grade_exam(
    folder: Path,
    files: Sequence[Path],
    out: Path,
    *,
    only_marks: bool = False,
    add: bool = False,
    options: Options | None = None,
    decimal: DecimalMark | None = None,
    review: Path | None = None,
    viva: Path | None = None,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> Run:
    """Mark these files; with none, the answers that the last run kept."""
    with changing(folder):
        clear_drafts(out, out / FEEDBACK)
        adjustments = read_adjustments(folder)
        adjusted = adjusted_exam(folder, adjustments)
        kept, last = read_answers(folder), read_last_run(folder)
        if last and kept is None and (add or not files):
            remedy = (
                "Grade again with all the answer files. If there are none, delete last-run.json."
            )
            raise KinexamError("is missing", remedy, file=folder / ANSWERS)
        answers, notes = _answers(adjusted.exam, kept, files, add, options, decimal)
        read_at = saved_at(out / REVIEW_SHEET)
        sheets = _review_sheets(folder, out, last, review)
        decisions, too_late = _take_in(folder, sheets, adjusted.exam, kept or answers)
        students = {student.id for student, _ in adjusted.exam.sitting}
        strangers = take_in_viva(folder, viva, students) if viva else []
        results = replace(mark_exam(adjusted, answers, decisions), viva=read_viva(folder))
        if answers is not kept:
            write_answers(folder, answers)
        review_folder = last.review_folder if last and only_marks else _seen_from(folder, out)
        this = as_last_run(results, tuple(map(str, adjustments)), review_folder)
        lost = _lost(kept, answers, last, this)
        run = Run(
            results,
            () if only_marks else review_items(results, answers, decisions),
            notes,
            (
                *map(str, answers.problems),
                *too_late,
                *strangers,
                *results.warnings,
                *_told_lost(lost),
            ),
            tuple(changes(last, this, results)) if last else (),
            lost,
            any(one.action in ("band", "rekey") for one in adjustments),
        )
        outputs = mark_files(run, out) if only_marks else all_files(run, out, jobs, progress)
        write_files(out, sparing_late_entries(outputs, out / REVIEW_SHEET, read_at))
        if only_marks:
            write_files(folder / TEACHER, log_files(run))
        # Last, so that a run which is cut short leaves its changes to be told by the next.
        write_last_run(folder, this)
    return run


def _answers(
    exam: Exam,
    kept: Answers | None,
    files: Sequence[Path],
    add: bool,
    options: Options | None,
    decimal: DecimalMark | None,
) -> tuple[Answers, tuple[str, ...]]:
    if not files:
        if add:
            raise KinexamError("there is nothing to add", "Name the late answer files.")
        note = "No answer files were given: type the marks into the review sheet."
        if kept and kept.files:
            note = f"Regraded the answers kept from {', '.join(kept.files)}."
        answers = kept or Answers()
        return replace(answers, decimal=decimal) if decimal else answers, (note,)
    expected = [
        Expected(
            student, paper.code, tuple(part.label for _, part in paper.parts()), paper.set_name
        )
        for student, paper in exam.sitting
    ]
    intake = read_submissions(files, expected, options)
    answers = Answers(tuple(map(str, files)), intake.submissions, intake.problems, decimal)
    if add and kept and kept.files:
        note = f"Added to the answers kept from {', '.join(kept.files)}."
        return kept.with_late(answers), (*intake.notes, note)
    return answers, intake.notes


def _seen_from(folder: Path, out: Path) -> str:
    """Relative if it is inside the exam folder, which may be moved."""
    folder, out = folder.resolve(), out.resolve()
    return (out.relative_to(folder) if out.is_relative_to(folder) else out).as_posix()


def _review_sheets(folder: Path, out: Path, last: LastRun | None, named: Path | None) -> list[Path]:
    """Oldest first, wherever the lecturer may have typed."""
    folders = (out, *([folder / last.review_folder] if last else []))
    names = (REVIEW_SHEET, Path(REVIEW_SHEET).with_suffix(".csv"))
    found = {(one / name).resolve(): one / name for one in folders for name in names}
    if named:
        if not named.is_file():
            raise KinexamError("does not exist", "Check the name and the folder.", file=named)
        found[named.resolve()] = named
    sheets = [path for path in found.values() if path.is_file()]
    return sorted(sheets, key=lambda path: path.stat().st_mtime)


def _take_in(
    folder: Path, sheets: Sequence[Path], exam: Exam, answers: Answers
) -> tuple[Decisions, list[str]]:
    earlier = decisions = read_decisions(folder)
    register, warnings = Register(exam), []
    for sheet in sheets:
        decisions, too_late = take_in(sheet, register, answers, decisions)
        warnings += too_late
    if decisions != earlier:
        write_decisions(folder, decisions)
    return decisions, warnings


def _lost(
    kept: Answers | None, answers: Answers, last: LastRun | None, this: LastRun
) -> tuple[str, ...]:
    """Those whose answers are gone, even if the run that dropped them was cut short."""
    had = set(kept.submissions if kept else ())
    return tuple(
        student_id
        for student_id, marks in this.marks.items()
        if student_id not in answers.submissions
        and (student_id in had or (marks.status == "absent" and _had_total(last, student_id)))
    )


def _had_total(last: LastRun | None, student_id: str) -> bool:
    return bool(last and student_id in last.marks and last.marks[student_id].total)


def _told_lost(lost: Sequence[str]) -> list[str]:
    more = f" and {len(lost) - _MOST_IDS_TOLD} more" * (len(lost) > _MOST_IDS_TOLD)
    told = (
        f"MARKED BEFORE, BUT NOW ABSENT OR WITHOUT ANSWERS: {', '.join(lost[:_MOST_IDS_TOLD])}"
        f"{more}. A run marks only the files that it is given. If these were late files, grade "
        "the earlier files again, and then the late ones with --add."
    )
    return [told] if lost else []
