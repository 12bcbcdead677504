"""Find the review sheets that a lecturer may have typed into, and keep what they hold."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

from generator.exam.papers import Exam
from grader.review.entries import Register, take_in
from grader.run.outputs import REVIEW_SHEET, saved_at
from grader.state.answers import Answers
from grader.state.decisions import Decisions, read_decisions, write_decisions
from grader.state.folders import all_folders
from grader.state.last_run import LAST_RUN
from qbank.errors import KinexamError

_SHEET_NAMES = (REVIEW_SHEET, "review.csv")


def sheets_in(folders: Iterable[Path], named: Path | None = None) -> list[Path]:
    """Return the review sheets in these folders, with the one that was named, oldest first."""
    candidates = [folder / name for folder in folders for name in _SHEET_NAMES]
    if named:
        if not named.is_file():
            raise KinexamError("does not exist", "Check the name and the folder.", file=named)
        candidates.append(named)
    distinct = {path.resolve(): path for path in candidates if path.is_file()}
    return sorted(distinct.values(), key=lambda path: path.stat().st_mtime)


def take_in_sheets(
    folder: Path, sheets: Sequence[Path], exam: Exam, answers: Answers
) -> tuple[Decisions, list[str]]:
    """Save the sheets' new entries among the decisions of the exam in `folder`.

    Return all its decisions, and a warning for each entry that came too late to be taken.
    """
    decisions = stored_decisions = read_decisions(folder)
    register = Register(exam)
    warnings = []
    for sheet in sheets:
        decisions, too_late = take_in(sheet, register, answers, decisions)
        warnings += too_late
    if decisions != stored_decisions:
        write_decisions(folder, decisions)
    return decisions, warnings


def warn_of_unread_sheets(
    folder: Path, folders_read: Iterable[Path], named: Path | None = None
) -> list[str]:
    """Return a warning for each of the exam's other review sheets saved since its last run."""
    last_run_at = saved_at(folder / LAST_RUN)
    if last_run_at is None:
        return []
    sheets_read = {sheet.resolve() for sheet in sheets_in(folders_read, named)}
    return [
        f"{sheet} was saved since the last grading, but is not read here. To take in its marks, "
        f'run `kinexam grade "{folder}" --review "{sheet}"`.'
        for sheet in sheets_in(all_folders(folder))
        if sheet.resolve() not in sheets_read and (saved_at(sheet) or 0) > last_run_at
    ]
