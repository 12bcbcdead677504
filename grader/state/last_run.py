"""The marks of the last run, kept to tell whose marks a regrade changes, and why."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from generator.exam.paths import TEACHER
from generator.support.files import write_file
from grader.results import Results, StudentResult
from grader.state.stored import Json, read_stored, stored_bytes
from qbank.numerals import marks_text

LAST_RUN = TEACHER / "last-run.json"
_NO_MARK = "?"


class _Marks(NamedTuple):
    status: str
    total: str
    out_of: str
    grade: str
    penalty: str
    parts: str  # the marks in the order of the paper, parted by spaces

    def __str__(self) -> str:
        if not self.total:
            return self.status
        return f"{self.total}/{self.out_of} ({self.grade or self.status})"


@dataclass(frozen=True)
class LastRun:
    """The marks as `grade` last wrote them, and the adjustments that they had."""

    marks: Mapping[str, _Marks]  # by student id
    adjustments: tuple[str, ...]
    review_folder: str  # where the review sheet was last written, from the exam folder


def as_last_run(results: Results, adjustments: tuple[str, ...], review_folder: str) -> LastRun:
    """Return what is kept of these results, for the next run to compare with."""
    parts = np.full((len(results.students), len(results.columns)), "", dtype=object)
    for place, column in enumerate(results.columns):
        texts = [f"{marks_text(verdict.marks) or _NO_MARK} " for verdict in column.verdicts]
        parts[column.students, place] = np.array(texts, dtype=object)[column.final]
    marks = {
        result.student.id: _summary(result, "".join(row).strip())
        for result, row in zip(results.students, parts.tolist(), strict=True)
    }
    return LastRun(marks, adjustments, review_folder)


def _summary(result: StudentResult, parts: str) -> _Marks:
    return _Marks(
        status=str(result.status),
        total=marks_text(result.total),
        out_of=marks_text(result.out_of),
        grade=result.grade,
        penalty=marks_text(result.penalty),
        parts=parts,
    )


def changes(before: LastRun, after: LastRun, results: Results) -> Iterator[str]:
    """Yield a line for each student whose marks differ between two runs, with the reasons."""
    fresh = [adjustment for adjustment in after.adjustments if adjustment not in before.adjustments]
    cause = f"Since the last run, {'; '.join(fresh)}." if fresh else ""
    for student_id, new in after.marks.items():
        old = before.marks.get(student_id, new)
        if old != new:
            reasons = " ".join((*_reasons(old, new, results, student_id), cause)).strip()
            yield f"{student_id}: {old} to {new}. {reasons}".strip()


def _reasons(old: _Marks, new: _Marks, results: Results, student_id: str) -> Iterator[str]:
    if "absent" in (old.status, new.status):
        return
    parts = results.parts_of(student_id).values()
    for part, old_marks, new_marks in zip(
        parts, old.parts.split(), new.parts.split(), strict=False
    ):
        if old_marks != new_marks:
            change = f"{old_marks} to {new_marks}".replace(_NO_MARK, "pending")
            yield f"{part.part.label} {change}: {part.reason}"
    if old.penalty != new.penalty:
        yield f"Late penalty {old.penalty} to {new.penalty}."


def read_last_run(folder: Path) -> LastRun | None:
    """Return what an exam's last run kept, or None if there was none."""
    remedy = "Delete it: only the next list of changed marks is lost."
    return read_stored(folder / LAST_RUN, _from_json, remedy)


def _from_json(stored: Json) -> LastRun:
    marks = {student_id: _Marks(*rest) for student_id, *rest in stored["marks"]}
    return LastRun(marks, tuple(stored["adjustments"]), str(stored["review_folder"]))


def write_last_run(folder: Path, run: LastRun) -> None:
    """Store a run's marks in an exam's folder."""
    settings = {"review_folder": run.review_folder, "adjustments": run.adjustments}
    rows = ((student_id, *marks) for student_id, marks in run.marks.items())
    write_file(folder / LAST_RUN, stored_bytes(settings, marks=rows))
