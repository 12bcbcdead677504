"""What goes into the intake and what comes out."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Literal, NamedTuple

from generator.roster import Student
from grader.typed import DecimalMark
from qbank.errors import KinexamError

ProblemKind = Literal[
    "unreadable_file",
    "nothing_handed_in",
    "unknown_student",
    "destroyed_id",
    "matched_otherwise",
    "wrong_student",
    "wrong_code",
    "unknown_part",
    "doubtful_answer",
    "shifted_row",
    "short_row",
    "duplicate",
    "unclear_time",
]


class Expected(NamedTuple):
    """A student, the code on their paper, and its part labels in order."""

    student: Student
    code: str
    labels: tuple[str, ...]
    set_name: str = ""


@dataclass(frozen=True)
class Options:
    id_column: str | None = None
    part_column: str | None = None
    answer_column: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # heading to part label
    sheet: str | None = None
    encoding: str | None = None
    day_first: bool | None = None


class Origin(NamedTuple):
    file: str
    place: str


@dataclass(frozen=True)
class Submission:
    """One student's answers. Every mapping is keyed by that student's own labels."""

    student_id: str
    answers: Mapping[str, str]  # as typed; "" if left blank; missing if no file had the part
    units: Mapping[str, str]  # from a unit cell or heading: the unit of an answer that names none
    doubts: Mapping[str, str]  # why an answer, even a blank one, needs a person's eye
    origin: Origin  # where the submission that counts begins
    other_origins: Mapping[str, Origin]  # of answers taken from another submission
    submitted_at: datetime | None  # the clock time in the file, without a zone
    late: bool  # the source says so
    decimal_mark: DecimalMark | None  # what this student's own answers clearly show


@dataclass(frozen=True)
class Problem:
    kind: ProblemKind
    file: str
    place: str
    cause: str
    remedy: str
    student_id: str | None = None

    def __str__(self) -> str:
        return str(KinexamError(self.cause, self.remedy, file=self.file, place=self.place))


@dataclass(frozen=True)
class Intake:
    submissions: Mapping[str, Submission]  # by student id; no entry if nothing was handed in
    notes: tuple[str, ...]
    problems: tuple[Problem, ...]
