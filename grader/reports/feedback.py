"""What one student is told about their marks, as plain text. It names no classmate."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from typing import NamedTuple

from generator.documents.key import band_text, key_text
from grader.marking.copied_answers import REFUSED
from grader.results import Outcome, PartResult, Results, Status, StudentResult
from qbank.numerals import marks_text, printed_number, with_unit

# The lecturer's own reasons for these two may speak of another paper.
_WAITING = "This waits for the lecturer to mark it."
_NOT_OWN_NUMBERS = (
    "Wrong, and no follow-through is given: it does not come from the numbers on your paper."
)
_HELD = "The lecturer is checking your answers before they are marked."
_KEYS_KEPT_BACK = "Keys and working that are left out will follow once all your answers are marked."


class PartFeedback(NamedTuple):
    label: str
    typed: str
    read_as: str
    key: str
    band: str
    mark: str
    reason: str  # with any known mistake
    comment: str


class Feedback(NamedTuple):
    total: str
    notes: tuple[str, ...]
    parts: dict[str, PartFeedback]  # by label; a choice that was not taken up is left out
    awaited: frozenset[str]  # the labels of the parts that show nothing of their key


def feedback_for(results: Results, student_id: str, awaited: Collection[str]) -> Feedback:
    """Return what a student is told, giving nothing away about the parts that are `awaited`."""
    student = results.student(student_id)
    marked = results.parts_of(student_id)
    if student_id in results.holds:
        # Even a mark would tell which answers fit this paper.
        parts = {
            label: _without_key(part)._replace(mark="pending", reason=_WAITING)
            for label, part in marked.items()
        }
        return Feedback("Not yet marked", (_HELD, _KEYS_KEPT_BACK), parts, frozenset(marked))
    notes = list(_notes(student))
    if any(part.counted is None for part in marked.values()):
        notes.append("Where there is a choice, the marks to come may change which attempts count.")
    parts = {
        label: _without_key(part) if label in awaited else _told(part)
        for label, part in marked.items()
        if part.counted is not False
        or part.typed
        or part.comment
        or part.outcome == Outcome.DECIDED
    }
    if any(label in awaited for label in parts):
        notes.append(_KEYS_KEPT_BACK)
    return Feedback(_total(student), tuple(notes), parts, frozenset(awaited))


def _without_key(part: PartResult) -> PartFeedback:
    """The reason for a slip or a known mistake, such as "ten times too large", leads to the key."""
    is_telling = part.outcome not in (Outcome.REVIEW, Outcome.BLANK, Outcome.DECIDED)
    bare = part._replace(mistake="", reason="" if is_telling else part.reason)
    return _told(bare)._replace(key="", band="")


def _total(student: StudentResult) -> str:
    if student.total is None:
        return "Not yet marked"
    marks = f"{marks_text(student.total)} out of {marks_text(student.out_of)}"
    if student.status == Status.PENDING:
        return f"So far: {marks}"
    grade = student.grade and f"Grade {student.grade}"
    result = {True: "Pass", False: "Below the pass mark", None: ""}[student.passed]
    return "  ·  ".join(filter(None, (f"Total: {marks}", grade, result)))


def _notes(student: StudentResult) -> Iterator[str]:
    if student.pending:
        yield f"Your total is not final. Still to be marked: {', '.join(student.pending)}."
    if student.not_counted:
        labels = ", ".join(student.not_counted)
        yield f"You attempted more than the paper asked for. Not counted: {labels}."
    if student.penalty:
        days = f"{student.days_late} day{'s' * (student.days_late != 1)}"
        yield f"Handed in {days} late. Marks taken off for that: {marks_text(student.penalty)}."
    earned = max(0, sum(marks or 0 for marks in student.questions)) - student.penalty
    if student.status == Status.MARKED and student.total != earned:
        yield f"The total is rounded from {marks_text(earned)}."


def _told(one: PartResult) -> PartFeedback:
    part, key = one.part, one.key
    mark = (
        "pending" if one.marks is None else f"{marks_text(one.marks)} of {marks_text(one.out_of)}"
    )
    if one.outcome == Outcome.DROPPED:
        mark = "dropped"
    return PartFeedback(
        part.label,
        one.typed,
        _read_as(one),
        key_text(part, key) if key else "",
        (band_text(part, key) or "exact") if key and not part.choices else "",
        f"({mark})" if one.counted is False else mark,
        " ".join(_reasons(one)),
        one.comment,
    )


def _read_as(one: PartResult) -> str:
    if isinstance(one.read_as, float):
        return with_unit(printed_number(one.read_as, 7), one.part.unit)
    if one.read_as:
        return one.part.choices.get(one.read_as, one.read_as)
    is_unread = one.typed and not one.part.is_hand_marked and one.outcome != Outcome.BLANK
    return "not read" if is_unread else ""


def _reasons(one: PartResult) -> Iterator[str]:
    if one.outcome == Outcome.REVIEW:
        yield "It was not marked." if one.counted is False else _WAITING
    else:
        yield one.reason.replace(REFUSED.reason, _NOT_OWN_NUMBERS)
    if one.mistake and one.mistake not in one.reason:
        yield one.mistake
    if one.counted is False:
        yield "It does not count: other attempts do."
