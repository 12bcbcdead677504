"""An exam folder as it stands. Every mark that kinexam shows or writes comes from here."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

from generator.exam.lock import exam_lock
from generator.exam.paths import TEACHER
from generator.exam.record import read_exam
from generator.exam.seal import spare_of
from generator.support.files import clear_drafts
from generator.support.memory import collector_paused
from grader.adjustments.applying import Adjusted, apply_adjustments
from grader.adjustments.stored import (
    ADJUSTMENTS,
    CORRECTED,
    Adjustment,
    corrected_sources,
    read_adjustments,
)
from grader.copying import copy_flags
from grader.marking.exam import mark_exam
from grader.marking.holds import hold_marks
from grader.results import Results
from grader.review.taking_in import sheets_in, take_in_sheets, warn_of_unread_sheets
from grader.run.out_of_date import (
    OutOfDateError,
    note_out_of_date,
    out_of_date_error,
    update_folders,
)
from grader.run.outputs import table_files
from grader.state.answers import ANSWERS, Answers, read_answers
from grader.state.decisions import DECISIONS, Decisions, read_decisions
from grader.state.folders import all_folders, is_inside, latest_folders
from grader.state.stored import mend_spare
from grader.state.viva import read_viva
from qbank.errors import KinexamError


@dataclass(frozen=True, eq=False)
class Marking:
    """The marks of an exam at this moment, and what they rest on."""

    results: Results
    answers: Answers
    decisions: Decisions
    warnings: tuple[str, ...]  # of entries that were not taken, and of files left out of date
    sheet_error: KinexamError | None  # why what is typed in a review sheet is not in the results


@contextmanager
def changing(folder: Path) -> Iterator[None]:
    """Hold the exam's lock, having first put right what a killed run may have left."""
    with exam_lock(folder), collector_paused():
        clear_drafts(folder / TEACHER, folder / CORRECTED, spare_of(folder / DECISIONS).parent)
        mend_spare(folder / DECISIONS)
        mend_spare(folder / ADJUSTMENTS)
        yield


def adjusted_exam(folder: Path, adjustments: Sequence[Adjustment], **fresh: str) -> Adjusted:
    """Return the exam of a folder with these adjustments applied.

    `fresh` holds the text of each corrected template that is not yet saved.
    """
    exam = read_exam(folder)
    if not exam.sitting:
        remedy = "List who sat it, with each one's set, by `kinexam add-students`."
        raise KinexamError("the exam has no students", remedy, file=folder)
    return apply_adjustments(exam, adjustments, corrected_sources(folder, adjustments, **fresh))


def results_of(folder: Path, adjusted: Adjusted, answers: Answers, decisions: Decisions) -> Results:
    """Return the results of these answers and decisions, with the folder's viva scores."""
    results = hold_marks(mark_exam(adjusted, answers, decisions), answers, decisions)
    return replace(results, viva=read_viva(folder))


def has_been_marked(folder: Path) -> bool:
    """Return whether `grade` has been run on an exam."""
    return (folder / ANSWERS).exists()


def current_marking(folder: Path, within: Path | None = None) -> Marking:
    """Return an exam's marks, from its answers, decisions and adjustments as they stand.

    What was typed into the review sheet is taken in first, and the results on disk then follow
    it. No sheet outside the folder `within` is read.
    """
    with changing(folder):
        marking, errors = _catch_up(folder, within, has_changed=False)
    if errors:
        warning = str(out_of_date_error(errors, "The marks in the review sheet are taken in."))
        return replace(marking, warnings=(*marking.warnings, warning))
    return marking


def final_marking(folder: Path) -> Marking:
    """Return `current_marking`, but refuse if a review sheet cannot be taken in."""
    marking = current_marking(folder)
    if marking.sheet_error:
        raise marking.sheet_error
    return marking


def current_results(folder: Path) -> Results:
    """Return the results of `final_marking`."""
    return final_marking(folder).results


def follow_change(folder: Path, what_is_saved: str, within: Path | None = None) -> None:
    """Bring the results on disk into line with a change that has just been saved.

    The caller is `changing` the exam. If some file cannot follow, this raises an `OutOfDateError`
    that holds the sentence `what_is_saved`.
    """
    if not has_been_marked(folder):
        return
    try:
        marking, errors = _catch_up(folder, within, has_changed=True)
    except KinexamError as error:
        for results_folder in all_folders(folder):
            note_out_of_date(folder, results_folder)
        errors = [error]
    else:
        if marking.sheet_error:
            errors.append(marking.sheet_error)
    if errors:
        raise out_of_date_error(errors, what_is_saved)


def follow_new_students(folder: Path) -> list[str]:
    """Bring the results on disk up to date after students were added, and return any warning."""
    try:
        with changing(folder):
            follow_change(folder, "The students are added.")
    except OutOfDateError as error:
        return [str(error)]
    return []


def _catch_up(
    folder: Path, within: Path | None, *, has_changed: bool
) -> tuple[Marking, list[KinexamError]]:
    """The marking, and the errors of the files that could not be brought up to date."""
    answers = read_answers(folder)
    if answers is None:
        raise KinexamError("has not been marked yet", "Run `kinexam grade` first.", file=folder)
    adjustments = read_adjustments(folder)
    adjusted = adjusted_exam(folder, adjustments)
    readable = [
        results_folder
        for results_folder in latest_folders(folder)
        if within is None or is_inside(within, results_folder)
    ]
    decisions = stored_decisions = read_decisions(folder)
    warnings, sheet_error = warn_of_unread_sheets(folder, readable), None
    try:
        decisions, not_taken = take_in_sheets(folder, sheets_in(readable), adjusted.exam, answers)
        warnings += not_taken
    except KinexamError as error:
        sheet_error = error
    results = results_of(folder, adjusted, answers, decisions)
    errors = []
    if has_changed or decisions != stored_decisions:
        tables = table_files(results, copy_flags(results), adjustments)
        errors = update_folders(folder, tables, results, within)
    return Marking(results, answers, decisions, tuple(warnings), sheet_error), errors
