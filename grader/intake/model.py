"""What goes into the intake and what comes out."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from typing import Literal, NamedTuple

from generator.exam.papers import Paper
from generator.roster import Student
from grader.intake.times import Stamp
from grader.parsing import DecimalMark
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
    "missing_part",
    "heading_unit",
    "doubtful_answer",
    "shifted_row",
    "short_row",
    "duplicate",
    "unclear_time",
    "day_or_month",
]


class Expected(NamedTuple):
    """A student from whom answers are expected, with what the intake must know of their paper."""

    student: Student
    code: str
    labels: tuple[str, ...]  # of the parts, in order
    set_name: str = ""
    units: tuple[str, ...] = ()  # the name of each part's unit, in step with `labels`
    hand_marked: frozenset[str] = frozenset()  # labels that no file needs to have
    paper: Paper | None = None  # whose keys may bear out a doubtful row

    def __str__(self) -> str:
        if self.student.name:
            return f"{self.student.id} ({self.student.name})"
        return self.student.id


@dataclass(frozen=True)
class Options:
    """What the lecturer said about how to read the files."""

    id_column: str | None = None
    part_column: str | None = None
    answer_column: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # heading to part label
    sheet: str | None = None
    encoding: str | None = None
    day_first: bool | None = None


class Origin(NamedTuple):
    """A place in an answer file, as the lecturer would look for it."""

    file: str
    place: str

    def __str__(self) -> str:
        return f"{self.file}, {self.place}"


class Claim(NamedTuple):
    """Who a row says that it is from."""

    id: str = ""
    email: str = ""  # or login
    name: str = ""
    code: str = ""
    set_name: str = ""
    canvas_id: str = ""


class Trust(StrEnum):
    """How an attempt stands against the same student's other attempts."""

    SOUND = "sound"
    # Probably the student's own, but not surely enough to displace a different answer unseen.
    UNCONFIRMED = "unconfirmed"
    # Never handed in, so any finished attempt comes first.
    UNFINISHED = "unfinished"
    # It may well be someone else's, so it is used only where the student has nothing else.
    DISPUTED = "disputed"


@dataclass(frozen=True, eq=False)
class Attempt:
    """What one student sent at one time. Every mapping is keyed by that student's own labels."""

    student_id: str
    texts: Mapping[str, str]  # as typed; "" if left blank
    units: Mapping[str, str]  # from a unit cell or heading: the unit of an answer that names none
    doubts: Mapping[str, str]  # why an answer, even a blank one, needs a person's eye
    origin: Origin
    sheet: str = ""
    row: int = 0
    turn: int = 0  # which of the paths given it came in, counting on over every `--add`
    stamp: Stamp | None = None
    has_unread_time: bool = False
    is_dated_by_lms: bool = False  # an upload, whose name holds its sender and its time
    late: bool = False  # the source says so
    trust: Trust = Trust.SOUND
    decimal_mark: DecimalMark | None = None  # what its answers, or its whole table, clearly show
    missing: tuple[str, ...] = ()  # labels for which its table has no column or row
    unplaced: str = ""  # what its table holds that could not be given to any part
    is_wide: bool = False  # its table has a column for each part, so cannot just omit a blank
    name: str = ""  # as typed
    email: str = ""
    is_vouched_for: bool = False  # by a login, an LMS or the paper code, beside what was typed
    owner_doubt: str = ""  # the one among `doubts` that asks whose the row is
    bears_anothers_name: bool = False  # and waits under that student too


@dataclass(frozen=True)
class Submission:
    """The answers that count for one student, settled from all their attempts."""

    student_id: str
    answers: Mapping[str, str]  # as typed; "" if left blank; missing if no file had the part
    units: Mapping[str, str]
    doubts: Mapping[str, str]
    origin: Origin  # where the attempt that counts begins
    other_origins: Mapping[str, Origin]  # of answers taken from another attempt
    submitted_at: datetime | None  # with a zone if the file gives one
    late: bool  # the source says so
    decimal_mark: DecimalMark | None
    confirmable: frozenset[str] = frozenset()  # labels whose doubt the lecturer's "confirm" lifts
    set_aside: tuple[Attempt, ...] = ()  # doubtful rows that would change the answers
    unread_files: tuple[str, ...] = ()  # that may hold more answers

    def confirmed(self) -> Submission:
        """Return the submission without its doubts on whose it is and on whether it is whole."""
        doubts = {label: why for label, why in self.doubts.items() if label not in self.confirmable}
        return replace(self, doubts=doubts)


@dataclass(frozen=True)
class Problem:
    """Something in a file that was not used as it stood."""

    kind: ProblemKind
    file: str
    place: str
    cause: str
    remedy: str
    student_id: str | None = None
    turn: int = 0  # as an attempt's

    def __str__(self) -> str:
        return str(KinexamError(self.cause, self.remedy, file=self.file, place=self.place))


@dataclass(frozen=True)
class Note:
    """Something about how a file was read that needs no action."""

    file: str
    text: str
