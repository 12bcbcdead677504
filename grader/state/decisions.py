"""The lecturer's own marks and comments. Entries are only ever added; the latest stands."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from fractions import Fraction
from functools import cached_property
from pathlib import Path

from generator.exam.paths import TEACHER
from generator.exam.plan import Part
from generator.tables.typed_marks import parse_mark
from grader.state.answers import WHOLE_PAPER
from grader.state.stored import Json, read_spared, stored_bytes, write_spared
from qbank.errors import KinexamError
from qbank.numerals import marks_text

DECISIONS = TEACHER / "decisions.json"
ABSENT = "absent"
NOT_ATTEMPTED = "-"
CONFIRMED = "confirm"  # on the whole paper: marks that were held are to stand
_NOT_NUMBERS = ("", ABSENT, NOT_ATTEMPTED, CONFIRMED)

_WORDS = {
    **dict.fromkeys(("", "auto", "present"), ""),
    **dict.fromkeys((ABSENT, "ab", "abs"), ABSENT),
    **dict.fromkeys((CONFIRMED, "confirmed"), CONFIRMED),
    **dict.fromkeys((NOT_ATTEMPTED, "--", "–", "—", "na", "n/a", "not attempted"), NOT_ATTEMPTED),
}
_QUARTERS = {"½": ".5", "¼": ".25", "¾": ".75"}


@dataclass(frozen=True)
class Decision:
    """What the lecturer gave one answer, or said of one whole paper."""

    student_id: str
    part: str  # a label, or WHOLE_PAPER for an absence or for all that is left unmarked
    marks: str  # an exact number, or one of the words above; empty leaves the automatic mark
    comment: str
    answer: str  # what the student had typed
    time: str
    sheet: str = ""  # the name of the review file that it came from
    row_code: str = ""

    @property
    def number(self) -> Fraction | None:
        return None if self.marks in _NOT_NUMBERS else Fraction(self.marks)

    @property
    def shown(self) -> str:
        return self.marks if self.number is None else marks_text(self.number)

    @property
    def timestamp(self) -> float:
        return datetime.fromisoformat(self.time).timestamp()


@dataclass(frozen=True)
class Decisions:
    """Every decision on an exam, in the order in which they were made."""

    entries: tuple[Decision, ...] = ()

    @cached_property
    def _histories(self) -> dict[str, dict[str, list[Decision]]]:
        histories: dict[str, dict[str, list[Decision]]] = {}
        for decision in self.entries:
            by_label = histories.setdefault(decision.student_id, {})
            by_label.setdefault(decision.part, []).append(decision)
        return histories

    def history(self, student_id: str, label: str) -> Sequence[Decision]:
        """Return the decisions on one part of a student's paper, oldest first."""
        return self._histories.get(student_id, {}).get(label, ())

    def of(self, student_id: str) -> Mapping[str, Decision]:
        """Return a student's latest decision for each label. One taken back has no marks."""
        return {label: made[-1] for label, made in self._histories.get(student_id, {}).items()}

    def is_confirmed(self, student_id: str, answers_text: str) -> bool:
        """Return whether the lecturer has said that the marks of these very answers are to stand.

        The same row takes a "-" for the parts not attempted, which leaves that word in force.
        """
        for decision in reversed(self.history(student_id, WHOLE_PAPER)):
            if decision.marks != NOT_ATTEMPTED:
                return (decision.marks, decision.answer) == (CONFIRMED, answers_text)
        return False


def plain_marks(typed: str) -> str:
    """Return the one spelling of what a marks cell holds. Anything unknown comes back as typed."""
    text = " ".join(typed.casefold().split()).lstrip("'").replace("−", "-")
    if text in _WORDS:
        return _WORDS[text]
    text = re.sub(" ?([½¼¾])$", lambda quarter: _QUARTERS[quarter[1]], text)
    number = parse_mark(unicodedata.normalize("NFKC", text))
    return typed if number is None else marks_text(number)


def accepted_marks(typed: str, part: Part | None) -> str:
    """Return typed marks as a `Decision` holds them, or refuse them.

    `part` is None for the whole paper.
    """
    marks = plain_marks(typed)
    if part and marks == CONFIRMED:
        remedy = f'Type it beside the part "{WHOLE_PAPER}". For one part, type its marks.'
        raise KinexamError(f'"{CONFIRMED}" is about the whole paper', remedy)
    if marks in _NOT_NUMBERS:
        return marks
    if part is None:
        remedy = f'Name a part, or type "-", "{ABSENT}" or "{CONFIRMED}".'
        raise KinexamError("marks are given part by part", remedy)
    most = marks_text(part.marks)
    if marks == most:
        # Full marks of 10/3 are shown as 3.3333, and must be kept exactly.
        return marks if Fraction(marks) == part.marks else str(part.marks)
    least = -part.marks if part.choices else 0
    number = parse_mark(marks)
    if number is None or not least <= number <= part.marks:
        raise KinexamError(
            f'"{typed[:40]}" will not do as the marks for {part.label}',
            f'Type a number from 0 to {most}, or "-" for not attempted.',
        )
    return marks


def read_decisions(folder: Path) -> Decisions:
    """Return the decisions stored in an exam's folder."""
    otherwise = "the next `grade` takes your marks again from review.xlsx."
    return read_spared(folder / DECISIONS, _from_json, otherwise) or Decisions()


def _from_json(stored: Json) -> Decisions:
    return Decisions(tuple(Decision(**entry) for entry in stored["decisions"]))


def write_decisions(folder: Path, decisions: Decisions) -> None:
    """Store these decisions in an exam's folder, with a spare copy."""
    write_spared(folder / DECISIONS, stored_bytes({}, decisions=map(vars, decisions.entries)))
