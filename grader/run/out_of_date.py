"""Keep the files in the results folders from contradicting the current marks."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from generator.exam.paths import MARKSHEET
from generator.support.files import clear_drafts
from grader.results import Results
from grader.run.outputs import NOTE, File, reports_in, text_file, try_to_write
from grader.state.folders import (
    all_folders,
    holds_our_marksheet,
    is_inside,
    latest_folders,
    remember_folder,
)
from qbank.errors import KinexamError
from qbank.phrases import list_some

_REPORTS_REMOVED = (
    "The marks have changed since this exam was last graded.",
    "marksheet.csv and details.csv are up to date. The reports and the feedback were removed.",
    "review.xlsx, problems.txt and changes.txt are those of the last grading. What you type into "
    "review.xlsx is still taken in.",
)
_ALL_OUT_OF_DATE = (
    "The marks have changed since the files in this folder were written. Do not use them.",
)


class OutOfDateError(KinexamError):
    """A change was saved, but some results on disk could not follow it."""


def write_tables(
    folder: Path, tables: Mapping[str, bytes], results: Results
) -> tuple[list[KinexamError], bool]:
    """Write the tables into a folder, and remove the reports that they would contradict.

    Return the errors of the files that could not be changed, and whether the folder was out of
    date.
    """
    # A note may tell of a report that Excel held open while the tables were written.
    was_out_of_date = (folder / NOTE).exists() or not _has_tables(folder, tables)
    files: list[File] = []
    if was_out_of_date:
        files += [(name, None) for name in reports_in(folder, results)]
        files += tables.items()
    return try_to_write(folder, files), was_out_of_date


def update_folders(
    exam: Path, tables: Mapping[str, bytes], results: Results, within: Path | None
) -> list[KinexamError]:
    """Bring the latest results up to date, and leave a note in any earlier folder that differs.

    A folder outside `within` only gets the note. Return the errors of the files that could not
    be changed.
    """
    errors: list[KinexamError] = []
    updated = [folder for folder in latest_folders(exam) if _may_update(exam, folder, within)]
    for folder in updated:
        clear_drafts(folder)
        refused, was_out_of_date = write_tables(folder, tables, results)
        if refused:
            errors += refused
            note_out_of_date(exam, folder)
        elif was_out_of_date:
            errors += try_to_write(folder, [_note(exam, folder, _REPORTS_REMOVED)])
        remember_folder(exam, folder, as_latest=False)
    return errors + note_other_folders(exam, tables, updated)


def _may_update(exam: Path, folder: Path, within: Path | None) -> bool:
    """Outside the exam's folder, a marksheet that has changed may be somebody else's."""
    if within and not is_inside(within, folder):
        return False
    return is_inside(exam, folder) or holds_our_marksheet(exam, folder)


def note_other_folders(
    exam: Path, tables: Mapping[str, bytes], written: Iterable[Path]
) -> list[KinexamError]:
    """Leave a note in each results folder, other than those just written, whose tables differ.

    Their files stay, since a lecturer may keep an earlier `--out` folder to compare with. Return
    the errors of the notes that could not be written.
    """
    skipped = {folder.resolve() for folder in written}
    errors = []
    for folder in all_folders(exam):
        if folder.resolve() in skipped or not (folder / MARKSHEET.name).exists():
            continue
        if not _has_tables(folder, tables):
            errors += note_out_of_date(exam, folder)
    return errors


def note_out_of_date(exam: Path, folder: Path) -> list[KinexamError]:
    """Leave a note that no file in this folder is to be used, and return any error in doing so."""
    name, content = _note(exam, folder, _ALL_OUT_OF_DATE)
    if _has_tables(folder, {name: content}):
        return []
    return try_to_write(folder, [(name, content)])


def _note(exam: Path, folder: Path, lines: Sequence[str]) -> tuple[str, bytes]:
    command = f'kinexam grade "{exam.resolve()}"'
    if folder.resolve() != (exam / MARKSHEET.parent).resolve():
        command += f' --out "{folder.resolve()}"'
    remedy = f"To write them all again, run: {command}"
    return NOTE, text_file([*lines, remedy, "Or download them from the Marks page in the browser."])


def _has_tables(folder: Path, tables: Mapping[str, bytes]) -> bool:
    try:
        return all((folder / name).read_bytes() == content for name, content in tables.items())
    except OSError:
        return False


def out_of_date_error(errors: Sequence[KinexamError], what_is_saved: str) -> OutOfDateError:
    """Return one error for all the files that could not be changed, saying what is safe."""
    names = list_some(dict.fromkeys(Path(error.file).name for error in errors), at_most=5)
    first = errors[0]
    remedy = f"{first.remedy} {what_is_saved} Not up to date: {names}."
    return OutOfDateError(first.cause, remedy, file=first.file)
