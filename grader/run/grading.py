"""One run of `grade`. It holds the lock, and saves before it overwrites."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from generator.exam.paths import TEACHER
from generator.support.files import clear_drafts
from generator.support.progress import Progress
from grader.adjustments.stored import read_adjustments
from grader.copying import copy_flags
from grader.intake import Options
from grader.marking.holds import hold_messages
from grader.parsing import DecimalMark
from grader.reports.awaited import awaited_parts, warn_of_shared_keys
from grader.review.queue import review_items
from grader.review.taking_in import sheets_in, take_in_sheets, warn_of_unread_sheets
from grader.run.current import adjusted_exam, changing, results_of
from grader.run.out_of_date import (
    note_other_folders,
    note_out_of_date,
    out_of_date_error,
    write_tables,
)
from grader.run.outputs import (
    FEEDBACK,
    NOTE,
    REVIEW_SHEET,
    File,
    GradingRun,
    all_files,
    log_files,
    saved_at,
    sparing_late_entries,
    table_files,
    try_to_write,
)
from grader.run.receiving import answers_to_mark
from grader.state.answers import ANSWERS, Answers, read_answers, write_answers
from grader.state.folders import (
    SIGNPOST,
    folder_name,
    is_inside,
    latest_folders,
    remember_folder,
    signpost,
)
from grader.state.last_run import LastRun, as_last_run, changes, read_last_run, write_last_run
from grader.state.viva import take_in_viva
from qbank.errors import KinexamError
from qbank.phrases import list_some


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
) -> GradingRun:
    """Mark these answer files, write the results into `out`, and return what the run found.

    With no files, the answers that the last run kept are marked again.
    """
    with changing(folder):
        clear_drafts(out, out / FEEDBACK)
        adjustments = read_adjustments(folder)
        adjusted = adjusted_exam(folder, adjustments)
        kept, last_run = read_answers(folder), read_last_run(folder)
        if last_run and kept is None and (add or not files):
            remedy = (
                "Grade again with all the answer files. If there are none, delete last-run.json."
            )
            raise KinexamError("is missing", remedy, file=folder / ANSWERS)
        answers, notes = answers_to_mark(
            adjusted.exam, kept, files, add=add, options=options, decimal=decimal
        )
        read_at = saved_at(out / REVIEW_SHEET)
        sheet_folders = [out, *latest_folders(folder)]
        sheets = sheets_in(sheet_folders, review)
        decisions, not_taken = take_in_sheets(folder, sheets, adjusted.exam, kept or answers)
        students = {student.id for student, _ in adjusted.exam.sitting}
        viva_problems = take_in_viva(folder, viva, students) if viva else []
        results = results_of(folder, adjusted, answers, decisions)
        if answers is not kept:
            write_answers(folder, answers)
        if last_run and only_marks:
            review_folder = last_run.review_folder
        else:
            review_folder = folder_name(folder, out)
        this_run = as_last_run(results, tuple(map(str, adjustments)), review_folder)
        flags = copy_flags(results)
        tables = table_files(results, flags, adjustments)
        awaited = {} if only_marks else awaited_parts(results, answers, decisions)
        problems = (
            *hold_messages(results.holds),
            *map(str, answers.problems),
            *not_taken,
            *warn_of_unread_sheets(folder, sheet_folders, review),
            *viva_problems,
            *results.warnings,
            *warn_of_shared_keys(results, awaited),
            *_warn_of_lost_answers(kept, answers, last_run, this_run),
            *map(str, note_other_folders(folder, tables, [out])),
        )
        run = GradingRun(
            results=results,
            flags=flags,
            items=() if only_marks else review_items(results, answers, decisions),
            awaited=awaited,
            notes=notes,
            problems=problems,
            changes=tuple(changes(last_run, this_run, results)) if last_run else (),
        )
        if only_marks:
            errors, _ = write_tables(out, tables, results)
            errors += try_to_write(folder / TEACHER, log_files(run))
        else:
            outputs = all_files(run, tables, out, jobs, progress)
            errors = try_to_write(out, sparing_late_entries(outputs, out / REVIEW_SHEET, read_at))
        _finish_folder(folder, out, errors, only_marks=only_marks)
        # Last, so that a run which is cut short leaves its changes to be told by the next.
        write_last_run(folder, this_run)
    return run


def _finish_folder(
    folder: Path, out: Path, errors: Sequence[KinexamError], *, only_marks: bool
) -> None:
    """Record where the results went, or say which of them could not be written."""
    if not errors:
        last_files: list[File] = [(NOTE, None)]
        # `--only marks` adds no file, but must not leave another exam's signpost standing.
        if not is_inside(folder, out) and (not only_marks or (out / SIGNPOST).exists()):
            last_files.append((SIGNPOST, signpost(folder)))
        errors = try_to_write(out, last_files)
    if errors:
        note_out_of_date(folder, out)
        raise out_of_date_error(errors, "Your answers and decisions are saved.")
    remember_folder(folder, out, as_latest=True)


def _warn_of_lost_answers(
    kept: Answers | None, answers: Answers, last_run: LastRun | None, this_run: LastRun
) -> list[str]:
    """Name those whose answers are gone, even if the run that dropped them was cut short."""
    had_answers = set(kept.submissions if kept else ())
    lost_ids = []
    for student_id, marks in this_run.marks.items():
        has_become_absent = marks.status == "absent" and _had_total(last_run, student_id)
        was_marked = student_id in had_answers or has_become_absent
        if was_marked and student_id not in answers.submissions:
            lost_ids.append(student_id)
    if not lost_ids:
        return []
    return [
        f"MARKED BEFORE, BUT NOW ABSENT OR WITHOUT ANSWERS: {list_some(lost_ids, at_most=20)}. "
        "A run marks only the files that it is given. If these were late files, grade the earlier "
        "files again, and then the late ones with --add."
    ]


def _had_total(last_run: LastRun | None, student_id: str) -> bool:
    return bool(last_run and student_id in last_run.marks and last_run.marks[student_id].total)
