"""Every file that a run of `grade` puts in its output folder."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import TypeAlias

from generator.documents.sheets import key_csv
from generator.exam.papers import Copy
from generator.files import disk_errors, write_file
from generator.progress import Progress
from grader.copying import Flag, copy_flags
from grader.copying.wording import flags_csv
from grader.mark_tables import details, details_csv, marksheet, marksheet_csv
from grader.results import Results
from grader.review.queue import ReviewItem
from qbank.errors import KinexamError

REVIEW_SHEET = "review.xlsx"
FEEDBACK = "feedback"
_REPORTS = _FLAGS, _WORKBOOK, _PRINTABLE, _REPORT = (
    "copy-flags.csv",
    "marksheet.xlsx",
    "marksheet.pdf",
    "report.pdf",
)

# A path inside the output folder, and its content. None removes the file.
File: TypeAlias = tuple[str, bytes | None]


@dataclass(frozen=True, eq=False)
class Run:
    results: Results
    items: Sequence[ReviewItem]
    notes: tuple[str, ...]  # how the files were read
    problems: tuple[str, ...]
    changes: tuple[str, ...]
    lost: tuple[str, ...]  # students whose answers the last run had, and this one has not
    has_new_key: bool  # a key or a band has been adjusted, even if that was undone

    @cached_property
    def flags(self) -> tuple[Flag, ...]:
        return copy_flags(self.results)


def mark_files(run: Run, folder: Path) -> Iterator[File]:
    """All that `--only marks` writes. Reports that the new marks would contradict are removed."""
    tables = dict(_tables(run))
    reports = [name for name in _REPORTS if (folder / name).exists()]
    reports += _old_feedback(run, folder)
    if reports and not all(_holds(folder / name, content) for name, content in tables.items()):
        yield from ((name, None) for name in reports)
    yield from tables.items()


def _tables(run: Run) -> Iterator[tuple[str, bytes]]:
    yield "marksheet.csv", marksheet_csv(run.results, run.flags)
    yield "details.csv", details_csv(run.results)
    if run.has_new_key:
        yield "key.csv", key_csv(run.results.exam.copies)


def _holds(path: Path, content: bytes) -> bool:
    try:
        return path.read_bytes() == content
    except OSError:
        return False


def _feedback_name(copy: Copy) -> str:
    return f"{FEEDBACK}/{copy.stem}.pdf"


def _old_feedback(run: Run, folder: Path) -> list[str]:
    """Only files that a run of this exam writes: the folder may hold the lecturer's own too."""
    there = {f"{FEEDBACK}/{path.name}" for path in (folder / FEEDBACK).glob("*.pdf")}
    return sorted(there.intersection(map(_feedback_name, run.results.exam.copies)))


def log_files(run: Run) -> Iterator[File]:
    yield "problems.txt", _lines(run.problems or ["No problems."])
    yield "changes.txt", _lines(run.changes or ["No marks changed in this run."])


def all_files(
    run: Run, folder: Path, jobs: int | None, progress: Progress | None
) -> Iterator[File]:
    # openpyxl and reportlab are slow to import, and `--only marks` needs neither.
    from generator.typeset import lay_out, write_pdf
    from grader.reports.feedback_pages import feedback_pdfs
    from grader.reports.marksheet_pages import marksheet_document
    from grader.reports.report_pages import report_document
    from grader.reports.workbook import marksheet_workbook
    from grader.review.sheet import review_workbook

    results = run.results
    # First, so that a run which is cut short leaves no old feedback among the new.
    yield from ((name, None) for name in _old_feedback(run, folder))
    yield from _tables(run)
    yield from log_files(run)
    yield REVIEW_SHEET, review_workbook(run.items, results)
    yield _FLAGS, flags_csv(run.flags)
    table = marksheet(results, run.flags)
    yield _WORKBOOK, marksheet_workbook(table, details(results), progress)
    yield _PRINTABLE, write_pdf([lay_out(marksheet_document(results, table))])
    yield _REPORT, write_pdf([lay_out(report_document(results, run.flags))])
    yield from ((_feedback_name(copy), pdf) for copy, pdf in feedback_pdfs(results, jobs, progress))


def _lines(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode("utf-8", errors="replace")


def saved_at(sheet: Path) -> int | None:
    try:
        return sheet.stat().st_mtime_ns
    except OSError:
        return None


def sparing_late_entries(files: Iterable[File], sheet: Path, read_at: int | None) -> Iterator[File]:
    """What was saved into the review sheet after it was read must not be overwritten."""
    for name, content in files:
        if name == sheet.name and saved_at(sheet) not in (read_at, None):
            remedy = "It is left as you saved it. Close it, and run the command again."
            raise KinexamError("was saved while the exam was being marked", remedy, file=sheet)
        yield name, content


def write_files(folder: Path, files: Iterable[File]) -> None:
    """One file that Excel holds open does not keep the others back."""
    refused: list[KinexamError] = []
    for name, content in files:
        try:
            if content is None:
                with disk_errors(folder / name):
                    (folder / name).unlink(missing_ok=True)
            else:
                write_file(folder / name, content)
        except KinexamError as error:
            refused.append(error)
    if refused:
        first, names = (
            refused[0],
            ", ".join(dict.fromkeys(Path(one.file).name for one in refused[:5])),
        )
        kept = f"Your answers and decisions are saved. Not up to date: {names}."
        raise KinexamError(first.cause, f"{first.remedy} {kept}", file=first.file)
