"""The marks of the last run, kept to tell whose marks a regrade changes, and why."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

from generator.exam.paths import TEACHER
from generator.files import write_file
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
    marks: Mapping[str, _Marks]  # by student id
    adjustments: tuple[str, ...]
    review_folder: str  # where the review sheet was last written, from the exam folder


def as_last_run(results: Results, adjustments: tuple[str, ...], review_folder: str) -> LastRun:
    parts = np.full((len(results.students), len(results.columns)), "", dtype=object)
    for at, column in enumerate(results.columns):
        texts = [f"{marks_text(one.marks) or _NO_MARK} " for one in column.verdicts]
        parts[column.students, at] = np.array(texts, dtype=object)[column.final]
    marks = {
        one.student.id: _summary(one, "".join(row).strip())
        for one, row in zip(results.students, parts.tolist(), strict=True)
    }
    return LastRun(marks, adjustments, review_folder)


def _summary(one: StudentResult, parts: str) -> _Marks:
    total, out_of, penalty = map(marks_text, (one.total, one.out_of, one.penalty))
    return _Marks(str(one.status), total, out_of, one.grade, penalty, parts)


def changes(before: LastRun, after: LastRun, results: Results) -> Iterator[str]:
    """A line for each student whose marks differ."""
    fresh = [one for one in after.adjustments if one not in before.adjustments]
    cause = f"Since the last run, {'; '.join(fresh)}." if fresh else ""
    for student_id, new in after.marks.items():
        old = before.marks.get(student_id, new)
        if old != new:
            reasons = " ".join((*_reasons(old, new, results, student_id), cause)).strip()
            yield f"{student_id}: {old} to {new}. {reasons}".strip()


def _reasons(old: _Marks, new: _Marks, results: Results, student_id: str) -> Iterator[str]:
    if "absent" in (old.status, new.status):
        return
    pairs = zip(old.parts.split(), new.parts.split(), strict=False)
    for (label, part), marks in zip(results.parts_of(student_id).items(), pairs, strict=False):
        if marks[0] != marks[1]:
            was, now = ("pending" if one == _NO_MARK else one for one in marks)
            yield f"{label} {was} to {now}: {part.reason}"
    if old.penalty != new.penalty:
        yield f"Late penalty {old.penalty} to {new.penalty}."


def read_last_run(folder: Path) -> LastRun | None:
    remedy = "Delete it: only the next list of changed marks is lost."
    return read_stored(folder / LAST_RUN, _from_json, remedy)


def _from_json(stored: Json) -> LastRun:
    marks = {student_id: _Marks(*rest) for student_id, *rest in stored["marks"]}
    return LastRun(marks, tuple(stored["adjustments"]), str(stored["review_folder"]))


def write_last_run(folder: Path, run: LastRun) -> None:
    settings = {"review_folder": run.review_folder, "adjustments": run.adjustments}
    rows = ((student_id, *marks) for student_id, marks in run.marks.items())
    write_file(folder / LAST_RUN, stored_bytes(settings, marks=rows))
