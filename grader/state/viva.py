"""The viva scores that an exam's marksheet shows, kept so that they outlast a regrade."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from fractions import Fraction
from pathlib import Path

from generator.exam.paths import TEACHER
from generator.files import write_file
from grader.results import Status, VivaScore
from grader.state.stored import Json, read_stored, stored_bytes
from grader.termwork.scores import read_scores, under_known_ids
from qbank.errors import KinexamError

_FILE = TEACHER / "viva-scores.json"


def take_in_viva(folder: Path, source: Path, students: Collection[str]) -> list[str]:
    """Keep the scores of a score sheet in place of any earlier ones, and return problems."""
    scores = under_known_ids(read_scores(source), students)
    if not scores.keys() & set(students):
        remedy = "Name the score sheet of this class's viva."
        raise KinexamError("lists no student of this exam", remedy, file=source)
    entries = (
        {
            "student_id": who,
            "status": one.status,
            "total": None if one.total is None else str(one.total),
            "max": str(one.out_of),
        }
        for who, one in scores.items()
        if who in students
    )
    write_file(folder / _FILE, stored_bytes({}, scores=entries))
    strangers = (who for who in scores if who not in students)
    return [f"{source}: {who} has a viva score but is not in this exam." for who in strangers]


def read_viva(folder: Path) -> Mapping[str, VivaScore]:
    remedy = "Delete it, and give the score sheet again with --viva."
    return read_stored(folder / _FILE, _scores, remedy) or {}


def _scores(stored: Json) -> dict[str, VivaScore]:
    return {
        one["student_id"]: VivaScore(
            Status(one["status"]), one["total"] and Fraction(one["total"]), Fraction(one["max"])
        )
        for one in stored["scores"]
    }
