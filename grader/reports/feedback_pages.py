"""A feedback PDF for each student who was not absent: the marks, and then the working."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

from generator.documents.heading import document, holder_lines, title_block
from generator.documents.solution import worked_question
from generator.exam.papers import Copy, PackedCopy, Variant
from generator.exam.plan import Plan, Slot
from generator.render.typeset import (
    HEADING,
    SMALL,
    SUBTITLE,
    Document,
    Flowable,
    Grid,
    Panel,
    Space,
    Text,
    Wording,
    lay_out,
    write_pdf,
)
from generator.support.progress import Progress, counted
from generator.support.workers import spread, worker_count
from grader.marking.laboratory import with_own_readings
from grader.reports.awaited import Awaited
from grader.reports.feedback import Feedback, PartFeedback, feedback_for
from grader.results import Results, Status
from qbank.errors import KinexamError
from qbank.numerals import NO_BREAK_SPACE
from qbank.text.model import Span, plain

_TITLES = ("Part", "You typed", "Read as", "Key and band", "Mark", "Why")
_WEIGHTS = (1, 2.3, 2.1, 2.8, 1.4, 5)
_TYPE = SMALL._replace(size=9, leading=11.5)
_LONGEST_QUOTED = 600


def feedback_pdfs(
    results: Results, awaited: Awaited, jobs: int | None, progress: Progress | None
) -> Iterator[tuple[Copy, bytes]]:
    """Yield each present student's copy and feedback, which has no key to an awaited part."""
    plan = results.exam.plan
    copies = [
        copy
        for copy in results.exam.copies
        if copy.student and results.student(copy.student.id).status != Status.ABSENT
    ]
    packed = (
        (
            PackedCopy.of(copy, plan),
            feedback_for(results, copy.holder, awaited.get(copy.holder, ())),
        )
        for copy in copies
    )
    pdfs = spread(_Printer(plan), packed, worker_count(jobs, len(copies)))
    return zip(copies, counted(pdfs, len(copies), "Feedback", progress), strict=True)


@dataclass(frozen=True)
class _Printer:
    plan: Plan

    def __call__(self, packed: tuple[PackedCopy, Feedback]) -> bytes:
        copy, feedback = packed
        return write_pdf([lay_out(_document(self.plan, copy.unpacked(self.plan), feedback))])


def _document(plan: Plan, copy: Copy, feedback: Feedback) -> Document:
    total = Text(feedback.total, SUBTITLE._replace(bold=True, keep_with_next=False))
    body: list[Flowable] = [
        *title_block(plan.heading, "feedback"),
        Space(6),
        *holder_lines(copy),
        Panel((total, *(Text(note, SMALL) for note in feedback.notes)), boxed=False, shaded=True),
        Text("Your marks", HEADING),
        Text("The band is the range of answers that earns full marks.", SMALL, muted=True),
        Grid(
            tuple(map(_row, feedback.parts.values())), _TITLES, _WEIGHTS, style=_TYPE, rules="rows"
        ),
    ]
    for slot, variant in zip(plan.slots, copy.paper.variants, strict=True):
        labels = {part.label for part in variant.task.parts}
        # The working of one part runs through the others of its question.
        if labels & feedback.parts.keys() and not labels & feedback.awaited:
            body += _worked(slot, variant, feedback.readings)
    return document(plan, copy, body, "feedback")


def _worked(slot: Slot, variant: Variant, readings: Mapping[str, float]) -> list[Flowable]:
    """Return a question with its solution: in laboratory work, from the student's own readings.

    Failing those it is the paper's own solution, which says that its readings are typical.
    """
    asked = [part for part in variant.task.parts if part.kind.is_reading]
    if asked and all(part.label in readings for part in asked):
        own = {part.name: readings[part.label] for part in asked}
        with suppress(KinexamError):  # a figure may be impossible for these readings
            worked = worked_question(slot, with_own_readings(variant, own))
            return [*worked, Text("This working starts from your own readings.", SMALL, muted=True)]
    return worked_question(slot, variant)


def _row(part: PartFeedback) -> tuple[Wording, ...]:
    typed = part.typed or "–"
    if len(typed) > _LONGEST_QUOTED:
        typed = typed[:_LONGEST_QUOTED] + "…"
    key: Wording = ""
    if part.key:
        band = f"\n{part.band}" if part.band else ""
        key = (Span(part.key, bold=True), Span(band))
    why = [Span(part.reason)]
    if part.comment:
        why += (Span("\nLecturer's comment: ", bold=True), Span(part.comment))
    mark = plain(part.mark.replace(" ", NO_BREAK_SPACE), bold=True)
    return part.label, typed, part.read_as, key, mark, tuple(why)
