"""What one student is told about their marks, as plain text. It names no classmate."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from generator.documents.key import band_text, key_text
from grader.marking.copied_answers import REFUSED
from grader.marking.laboratory import readings_for
from grader.results import Outcome, PartResult, Results, Status, StudentResult
from qbank.numerals import marks_text, printed_number, with_unit
from qbank.phrases import counted_noun

# The lecturer's own reasons for these two may speak of another paper.
_WAITING = "This waits for the lecturer to mark it."
_NOT_OWN_NUMBERS = (
    "Wrong, and no follow-through is given: it does not come from the numbers on your paper."
)
_HELD = "The lecturer is checking your answers before they are marked."
_KEYS_KEPT_BACK = "Keys and working that are left out will follow once all your answers are marked."


class PartFeedback(NamedTuple):
    """One row of a student's table of marks, as text."""

    label: str
    typed: str
    read_as: str
    key: str
    band: str
    mark: str
    reason: str  # with any known mistake
    comment: str


class Feedback(NamedTuple):
    """All that one student's feedback says about their marks."""

    total: str
    notes: tuple[str, ...]
    parts: dict[str, PartFeedback]  # by label; a choice that was not taken up is left out
    awaited: frozenset[str]  # the labels of the parts that show nothing of their key
    readings: Mapping[str, float]  # by label: the student's own, from which their keys follow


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
        held = (_HELD, _KEYS_KEPT_BACK)
        return Feedback("Not yet marked", held, parts, awaited=frozenset(marked), readings={})
    notes = list(_notes(student))
    if any(part.counted is None for part in marked.values()):
        notes.append("Where there is a choice, the marks to come may change which attempts count.")
    parts = {
        label: _without_key(part) if label in awaited else _with_key(part)
        for label, part in marked.items()
        if _is_shown(part)
    }
    if any(label in awaited for label in parts):
        notes.append(_KEYS_KEPT_BACK)
    readings = _own_readings(marked)
    for label in parts.keys() & _with_typical_keys(student, readings):
        parts[label] = parts[label]._replace(key="", band="")
    return Feedback(_total(student), tuple(notes), parts, frozenset(awaited), readings)


def _own_readings(marked: Mapping[str, PartResult]) -> dict[str, float]:
    return {
        label: result.read_as
        for label, result in marked.items()
        if result.part.kind.is_reading
        and isinstance(result.read_as, float)
        and result.key
        and result.key.value == result.read_as
    }


def _with_typical_keys(student: StudentResult, readings: Collection[str]) -> set[str]:
    """Return the labels of the parts whose key rests on a reading that the student did not give."""
    labels = set()
    for variant, part in student.paper.parts():
        own = {other.name for other in variant.task.parts if other.label in readings}
        if not own.issuperset(readings_for(variant.task, part)):
            labels.add(part.label)
    return labels


def _is_shown(part: PartResult) -> bool:
    """A choice that the student did not take up is left out."""
    if part.counted is not False:
        return True
    return bool(part.typed or part.comment or part.outcome == Outcome.DECIDED)


def _without_key(part: PartResult) -> PartFeedback:
    """The reason for a slip or a known mistake, such as "ten times too large", leads to the key."""
    reason = ""
    if part.outcome in (Outcome.REVIEW, Outcome.BLANK, Outcome.DECIDED):
        reason = part.reason
    return _with_key(part._replace(mistake="", reason=reason))._replace(key="", band="")


def _total(student: StudentResult) -> str:
    if student.total is None:
        return "Not yet marked"
    marks = f"{marks_text(student.total)} out of {marks_text(student.out_of)}"
    if student.status == Status.PENDING:
        return f"So far: {marks}"
    phrases = [f"Total: {marks}"]
    if student.grade:
        phrases.append(f"Grade {student.grade}")
    if student.passed is not None:
        phrases.append("Pass" if student.passed else "Below the pass mark")
    return "  ·  ".join(phrases)


def _notes(student: StudentResult) -> Iterator[str]:
    if student.pending:
        yield f"Your total is not final. Still to be marked: {', '.join(student.pending)}."
    if student.not_counted:
        labels = ", ".join(student.not_counted)
        yield f"You attempted more than the paper asked for. Not counted: {labels}."
    if student.penalty:
        days = counted_noun(student.days_late, "day")
        yield f"Handed in {days} late. Marks taken off for that: {marks_text(student.penalty)}."
    earned = max(0, sum(marks or 0 for marks in student.questions)) - student.penalty
    if student.status == Status.MARKED and student.total != earned:
        yield f"The total is rounded from {marks_text(earned)}."


def _with_key(result: PartResult) -> PartFeedback:
    part = result.part
    key = band = ""
    if result.key:
        key = key_text(part, result.key)
        if not part.choices:
            band = band_text(part, result.key) or "exact"
    return PartFeedback(
        label=part.label,
        typed=result.typed,
        read_as=_read_as(result),
        key=key,
        band=band,
        mark=_mark(result),
        reason=" ".join(_reasons(result)),
        comment=result.comment,
    )


def _mark(result: PartResult) -> str:
    if result.outcome == Outcome.DROPPED:
        mark = "dropped"
    elif result.marks is None:
        mark = "pending"
    else:
        mark = f"{marks_text(result.marks)} of {marks_text(result.out_of)}"
    if result.counted is False:
        return f"({mark})"
    return mark


def _read_as(result: PartResult) -> str:
    if isinstance(result.read_as, float):
        return with_unit(printed_number(result.read_as, 7), result.part.unit)
    if result.read_as:
        return result.part.choices.get(result.read_as, result.read_as)
    is_unread = result.typed and not result.part.is_hand_marked and result.outcome != Outcome.BLANK
    return "not read" if is_unread else ""


def _reasons(result: PartResult) -> Iterator[str]:
    if result.outcome == Outcome.REVIEW:
        yield "It was not marked." if result.counted is False else _WAITING
    else:
        yield result.reason.replace(REFUSED.reason, _NOT_OWN_NUMBERS)
    if result.mistake and result.mistake not in result.reason:
        yield result.mistake
    if result.counted is False:
        yield "It does not count: other attempts do."
