"""Every file that a run of `grade` puts in its output folder."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from generator.files import write_file
from grader.mark_tables import details_csv, marksheet_csv
from grader.results import Results
from grader.review.queue import ReviewItem
from qbank.errors import KinexamError

REVIEW_SHEET = "review.xlsx"


@dataclass(frozen=True, eq=False)
class Run:
    results: Results
    items: Sequence[ReviewItem]
    notes: tuple[str, ...]  # how the files were read
    problems: tuple[str, ...]
    changes: tuple[str, ...]
    lost: tuple[str, ...]  # students whose answers the last run had, and this one has not


def mark_files(run: Run) -> Iterator[tuple[str, bytes]]:
    """All that `--only marks` writes."""
    yield "marksheet.csv", marksheet_csv(run.results)
    yield "details.csv", details_csv(run.results)


def log_files(run: Run) -> Iterator[tuple[str, bytes]]:
    yield "problems.txt", _lines(run.problems or ["No problems."])
    yield "changes.txt", _lines(run.changes or ["No marks changed in this run."])


def all_files(run: Run) -> Iterator[tuple[str, bytes]]:
    """Each file's path inside the output folder, and its content."""
    from grader.review.sheet import review_workbook  # openpyxl is slow to import

    yield from mark_files(run)
    yield from log_files(run)
    yield REVIEW_SHEET, review_workbook(run.items, run.results)


def _lines(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode("utf-8", errors="replace")


def write_files(folder: Path, files: Iterable[tuple[str, bytes]]) -> None:
    """One file that Excel holds open does not keep the others back."""
    refused: list[KinexamError] = []
    for name, content in files:
        try:
            write_file(folder / name, content)
        except KinexamError as error:
            refused.append(error)
    if refused:
        first, names = refused[0], ", ".join(Path(one.file).name for one in refused[:5])
        kept = f"Your answers and decisions are saved. Not up to date: {names}."
        raise KinexamError(first.cause, f"{first.remedy} {kept}", file=first.file)
