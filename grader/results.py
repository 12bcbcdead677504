"""A marked exam. Every report is made from this alone.

Marks are held in a column for each part, so a large class costs no object per answer.
`Results.parts_of` gives one student's answers as objects.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from generator.exam.papers import Exam, Key, Paper, Variant
from generator.exam.plan import Part, Task
from generator.roster import Student

Numbers: TypeAlias = NDArray[np.float64]
Indices: TypeAlias = NDArray[np.intp]
Mask: TypeAlias = NDArray[np.bool_]

# Whether a part is in the total. It is undecided while a pending mark could change the choice.
COUNTED, NOT_COUNTED, UNDECIDED = 1, 0, -1


class Outcome(StrEnum):
    """The kind of verdict that an answer got."""

    RIGHT = "right"
    FOLLOW_THROUGH = "follow-through"
    NEAR = "near"
    SLIP = "slip"
    MISTAKE = "mistake"
    WRONG = "wrong"
    BLANK = "blank"
    REVIEW = "review"
    ABSENT = "absent"
    # Only the lecturer brings these about.
    DECIDED = "decided"
    CREDITED = "credited"
    DROPPED = "dropped"


class Status(StrEnum):
    """Whether a student's total is final."""

    MARKED = "marked"
    PENDING = "pending"
    ABSENT = "absent"


class Verdict(NamedTuple):
    """What an answer is given, and why."""

    outcome: Outcome
    marks: Fraction | None  # None while it waits for review, and for an absent student
    reason: str
    mistake: str = ""  # the template's words for a known mistake


class PartResult(NamedTuple):
    """One student's answer to one part."""

    part: Part
    variant: Variant
    typed: str
    read_as: float | str | None  # a number in the asked unit, or a choice
    outcome: Outcome
    automatic: Verdict  # before the lecturer's decision, credit or drop
    marks: Fraction | None
    out_of: Fraction  # zero for a dropped part
    reason: str
    mistake: str
    comment: str
    counted: bool | None  # None while undecided

    @property
    def key(self) -> Key | None:
        """The key, with every adjustment. A part marked by hand has none."""
        return self.variant.keys.get(self.part.label)


@dataclass(frozen=True, eq=False)
class PartColumn:
    """One part of one task, with a row for each student who was set it, absent or not."""

    task: Task
    part: Part
    students: Indices  # into `Results.students`, rising
    variants: Sequence[Variant]
    typed: Sequence[str]
    read_as: Sequence[float | str | None]
    notes: Mapping[int, str]  # by row: what to add to the reason
    verdicts: Sequence[Verdict]
    automatic: Indices  # into `verdicts`
    final: Indices
    comments: Mapping[int, str]  # by row
    out_of: Fraction
    counted: Indices  # COUNTED, NOT_COUNTED or UNDECIDED

    def has_outcome(self, *outcomes: Outcome) -> Mask:
        """Return the rows whose final verdict has one of these outcomes."""
        table = [verdict.outcome in outcomes for verdict in self.verdicts]
        return np.array(table, dtype=bool)[self.final]

    def was_marked(self, *outcomes: Outcome) -> Mask:
        """Return the rows that had one of these outcomes before the lecturer's last word."""
        table = [verdict.outcome in outcomes for verdict in self.verdicts]
        return np.array(table, dtype=bool)[self.automatic]

    @property
    def marks(self) -> Numbers:
        """The marks in each row as floats, for statistics: nan where there is no mark."""
        table = [
            np.nan if verdict.marks is None else float(verdict.marks) for verdict in self.verdicts
        ]
        return np.array(table)[self.final]

    @property
    def is_numeric(self) -> bool:
        return not (self.part.is_hand_marked or self.part.choices)

    @cached_property
    def numbers(self) -> Numbers:
        """What a numeric part was read as: nan where nothing was."""
        return np.array(self.read_as, dtype=float)

    @cached_property
    def keys(self) -> Numbers:
        """The key in each row of a numeric part."""
        label = self.part.label
        return np.array([variant.keys[label].value for variant in self.variants], dtype=float)

    def result(self, row: int) -> PartResult:
        """Return one student's answer to this part, and what it was given."""
        final, automatic = self.verdicts[self.final[row]], self.verdicts[self.automatic[row]]
        counted = None
        if self.counted[row] != UNDECIDED:
            counted = bool(self.counted[row] == COUNTED)
        return PartResult(
            part=self.part,
            variant=self.variants[row],
            typed=self.typed[row],
            read_as=self.read_as[row],
            outcome=final.outcome,
            automatic=automatic,
            marks=final.marks,
            out_of=self.out_of,
            reason=f"{final.reason} {self.notes.get(row, '')}".strip(),
            mistake=automatic.mistake,
            comment=self.comments.get(row, ""),
            counted=counted,
        )


class StudentResult(NamedTuple):
    """One student's total and standing.

    While the status is pending, the marks are those earned so far and there is no grade.
    """

    student: Student
    paper: Paper
    status: Status
    questions: tuple[Fraction | None, ...]  # as `plan.questions`; None if unmarked or not counted
    not_counted: tuple[str, ...]  # labels of questions and sub-questions attempted beyond a choice
    pending: tuple[str, ...]  # labels of parts, after "all" if the marks are held
    days_late: int
    penalty: Fraction
    total: Fraction | None  # after the penalty and rounding; None if nothing is marked
    out_of: Fraction
    percent: Fraction | None
    grade: str
    passed: bool | None  # None without a pass mark or a final total


class Hold(NamedTuple):
    """Why a student's marks look like a mix-up. The reasons that do not apply are empty."""

    other_paper: str = ""
    poor_file: str = ""
    missing_parts: str = ""
    shifted_row: str = ""
    rival_row: str = ""

    @property
    def is_of_a_whole_file(self) -> bool:
        """Whether nothing in it is about this student alone."""
        return not (self.other_paper or self.shifted_row or self.rival_row)

    def __str__(self) -> str:
        return f"The marks are held: {', and '.join(filter(None, self))}."


class VivaScore(NamedTuple):
    """One student's marks in a viva."""

    status: Status
    total: Fraction | None
    out_of: Fraction


@dataclass(frozen=True, eq=False)
class Results:
    """The marks of a whole class, by student and by part."""

    exam: Exam  # with the adjusted keys, bands and rules
    students: tuple[StudentResult, ...]  # as `exam.sitting`
    columns: tuple[PartColumn, ...]  # in the order of the paper
    warnings: tuple[str, ...]
    viva: Mapping[str, VivaScore] = field(default_factory=dict)  # by student; never in `total`
    holds: Mapping[str, Hold] = field(default_factory=dict)  # by student

    @cached_property
    def _index(self) -> dict[str, int]:
        return {result.student.id: place for place, result in enumerate(self.students)}

    @cached_property
    def _columns(self) -> dict[Part, PartColumn]:
        return {column.part: column for column in self.columns}

    @cached_property
    def is_held(self) -> Mask:
        """Whether each of the students has marks that are held."""
        return np.array([result.student.id in self.holds for result in self.students], dtype=bool)

    def student(self, student_id: str) -> StudentResult:
        """Return the total and standing of the student with this id."""
        return self.students[self._index[student_id]]

    def parts_of(self, student_id: str) -> dict[str, PartResult]:
        """Return a student's answers keyed by part label, in the order of their paper."""
        place = self._index[student_id]
        parts = {}
        for _, part in self.students[place].paper.parts():
            column = self._columns[part]
            parts[part.label] = column.result(int(column.students.searchsorted(place)))
        return parts
