"""The viva scores that an exam's marksheet shows, kept so that they outlast a regrade."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from fractions import Fraction
from pathlib import Path

from generator.exam.paths import TEACHER
from generator.support.files import write_file
from grader.results import Status, VivaScore
from grader.state.stored import Json, read_stored, stored_bytes
from grader.termwork.scores import read_scores, under_known_ids
from qbank.errors import KinexamError

_FILE = TEACHER / "viva-scores.json"


def take_in_viva(folder: Path, source: Path, students: Collection[str]) -> list[str]:
    """Keep a score sheet's scores in place of any earlier ones, and return its problems."""
    scores = under_known_ids(read_scores(source), students)
    if not scores.keys() & set(students):
        remedy = "Name the score sheet of this class's viva."
        raise KinexamError("lists no student of this exam", remedy, file=source)
    entries = (
        {
            "student_id": student_id,
            "status": score.status,
            "total": None if score.total is None else str(score.total),
            "max": str(score.out_of),
        }
        for student_id, score in scores.items()
        if student_id in students
    )
    write_file(folder / _FILE, stored_bytes({}, scores=entries))
    unmatched_ids = (student_id for student_id in scores if student_id not in students)
    return [
        f"{source}: {student_id} has a viva score but is not in this exam."
        for student_id in unmatched_ids
    ]


def read_viva(folder: Path) -> Mapping[str, VivaScore]:
    """Return the viva scores stored in an exam's folder, keyed by student id."""
    remedy = "Delete it, and give the score sheet again with --viva."
    return read_stored(folder / _FILE, _scores, remedy) or {}


def _scores(stored: Json) -> dict[str, VivaScore]:
    return {
        entry["student_id"]: VivaScore(
            status=Status(entry["status"]),
            total=None if entry["total"] is None else Fraction(entry["total"]),
            out_of=Fraction(entry["max"]),
        )
        for entry in stored["scores"]
    }
