"""Every file that a run of `grade` puts in its output folder."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from generator.documents.sheets import key_csv
from generator.exam.papers import Copy
from generator.exam.paths import MARKSHEET
from generator.support.files import disk_errors, write_file
from generator.support.progress import Progress
from grader.adjustments.stored import Adjustment
from grader.copying import Flag
from grader.copying.wording import flags_csv
from grader.reports.awaited import Awaited
from grader.reports.mark_tables import details, details_csv, marksheet, marksheet_csv
from grader.results import Results
from grader.review.queue import ReviewItem
from qbank.errors import KinexamError

REVIEW_SHEET = "review.xlsx"
FEEDBACK = "feedback"
NOTE = "OUT-OF-DATE.txt"
_FLAGS = "copy-flags.csv"
_WORKBOOK = "marksheet.xlsx"
_PRINTABLE = "marksheet.pdf"
_REPORT = "report.pdf"

# A path inside the output folder, and its content. None removes the file.
File: TypeAlias = tuple[str, bytes | None]


@dataclass(frozen=True, eq=False)
class GradingRun:
    """What one run of `grade` found."""

    results: Results
    flags: Sequence[Flag]
    items: Sequence[ReviewItem]
    awaited: Awaited
    notes: tuple[str, ...]  # how the files were read
    problems: tuple[str, ...]
    changes: tuple[str, ...]


def table_files(
    results: Results, flags: Sequence[Flag], adjustments: Iterable[Adjustment]
) -> dict[str, bytes]:
    """Return the CSV files of the marks by name. They are all that `--only marks` writes."""
    tables = {MARKSHEET.name: marksheet_csv(results, flags), "details.csv": details_csv(results)}
    # Also for one that was undone, whose key.csv would otherwise stay behind.
    if any(adjustment.action in ("band", "rekey") for adjustment in adjustments):
        tables["key.csv"] = key_csv(results.exam.copies)
    return tables


def reports_in(folder: Path, results: Results) -> list[str]:
    """Return the names of the reports and the feedback that an earlier run left in a folder."""
    reports = (_FLAGS, _WORKBOOK, _PRINTABLE, _REPORT)
    return [name for name in reports if (folder / name).exists()] + _old_feedback(folder, results)


def _feedback_name(copy: Copy) -> str:
    return f"{FEEDBACK}/{copy.stem}.pdf"


def _old_feedback(folder: Path, results: Results) -> list[str]:
    """Only files that a run of this exam writes: the folder may hold the lecturer's own too."""
    present = {f"{FEEDBACK}/{path.name}" for path in (folder / FEEDBACK).glob("*.pdf")}
    if not present:
        return []
    return sorted(present.intersection(map(_feedback_name, results.exam.copies)))


def log_files(run: GradingRun) -> Iterator[File]:
    """Yield the two text files that tell how a run went."""
    yield "problems.txt", text_file(run.problems or ["No problems."])
    yield "changes.txt", text_file(run.changes or ["No marks changed in this run."])


def all_files(
    run: GradingRun,
    tables: Mapping[str, bytes],
    folder: Path,
    jobs: int | None,
    progress: Progress | None,
) -> Iterator[File]:
    """Yield every file of a full run into this folder, making each only when it is asked for."""
    # openpyxl and reportlab are slow to import, and `--only marks` needs neither.
    from generator.render.typeset import lay_out, write_pdf
    from grader.reports.feedback_pages import feedback_pdfs
    from grader.reports.marksheet_pages import marksheet_document
    from grader.reports.report_pages import report_document
    from grader.reports.workbook import marksheet_workbook
    from grader.review.sheet import review_workbook

    results = run.results
    # First, so that a run which is cut short leaves no old feedback among the new.
    for name in _old_feedback(folder, results):
        yield name, None
    yield from tables.items()
    yield from log_files(run)
    yield REVIEW_SHEET, review_workbook(run.items, results)
    yield _FLAGS, flags_csv(run.flags)
    table = marksheet(results, run.flags)
    yield _WORKBOOK, marksheet_workbook(table, details(results), progress)
    yield _PRINTABLE, write_pdf([lay_out(marksheet_document(results, table))])
    yield _REPORT, write_pdf([lay_out(report_document(results, run.flags))])
    for copy, pdf in feedback_pdfs(results, run.awaited, jobs, progress):
        yield _feedback_name(copy), pdf


def text_file(lines: Iterable[str]) -> bytes:
    """Return the content of a text file with these lines."""
    return "".join(f"{line}\n" for line in lines).encode("utf-8", errors="replace")


def saved_at(sheet: Path) -> int | None:
    """Return when a file was last saved, in nanoseconds, or None if there is no such file."""
    try:
        return sheet.stat().st_mtime_ns
    except OSError:
        return None


def sparing_late_entries(files: Iterable[File], sheet: Path, read_at: int | None) -> Iterator[File]:
    """Yield the files, but stop short of a review sheet that was saved again after it was read."""
    for name, content in files:
        if name == sheet.name and saved_at(sheet) not in (read_at, None):
            remedy = "It is left as you saved it. Close it, and run the command again."
            raise KinexamError("was saved while the exam was being marked", remedy, file=sheet)
        yield name, content


def try_to_write(folder: Path, files: Iterable[File]) -> list[KinexamError]:
    """Write or remove each file, and return the errors of those that could not be.

    One file that Excel holds open does not keep the others back.
    """
    errors = []
    for name, content in files:
        path = folder / name
        try:
            if content is not None:
                write_file(path, content)
            elif saved_at(path) is not None:
                with disk_errors(path):
                    path.unlink()
        except KinexamError as error:
            errors.append(error)
    return errors
