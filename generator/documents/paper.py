"""The question paper."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from fractions import Fraction

from generator.documents.heading import document, paper_head
from generator.documents.instructions import choice_instruction, instructions, is_either_or
from generator.documents.question import concept_question, part_sentence, statement, wording_of
from generator.exam.papers import Copy, Variant
from generator.exam.plan import Heading, NumberedQuestion, PaperSection, Plan, Slot
from generator.render.typeset import (
    BODY,
    HEADING,
    SMALL,
    Document,
    Flowable,
    Item,
    Keep,
    Room,
    Rule,
    Space,
    Text,
)
from qbank.concepts.entries import Concept
from qbank.numerals import marks_text
from qbank.syllabus import BLOOM_LEVELS
from qbank.text.model import Paragraph, plain

_OR = Text("OR", BODY._replace(bold=True, before=8, after=0, keep_with_next=True), "centre")
_LEAD_IN = BODY._replace(keep_with_next=True)
_COLUMN_TITLES = {"outcome": "CO", "bloom": "Level"}
_ROOM_PER_MINUTE = 16
_MOST_ROOM = 420


def paper_document(plan: Plan, copy: Copy) -> Document:
    """Return the question paper of one copy, ready to be laid out."""
    variants = dict(zip(plan.slots, copy.paper.variants, strict=True))
    body = [*paper_head(plan, copy), *_instructions(plan)]
    if columns := plan.heading.columns:
        titles = ("Marks", *(_COLUMN_TITLES[column] for column in columns))
        margin = tuple(plain(title, bold=True) for title in titles)
        body.append(Item("", (Text(" ", SMALL),), margin, style=SMALL))
    for section in plan.sections:
        body += _section(section, variants, plan.heading)
    body += (Space(10), Text("End of paper", SMALL._replace(italic=True), "centre", muted=True))
    return document(plan, copy, body)


def _instructions(plan: Plan) -> list[Flowable]:
    lines = instructions(plan)
    if "bloom" in plan.heading.columns:
        levels = ", ".join(f"L{level} {name}" for level, name in enumerate(BLOOM_LEVELS, 1))
        lines.append(f"Bloom's levels: {levels}.")
    items = (
        Item(f"{number}.", (Text(line, SMALL._replace(after=1)),), indent=14, before=0, style=SMALL)
        for number, line in enumerate(lines, 1)
    )
    return [Text(plain("Instructions", bold=True), SMALL), *items, Space(5), Rule(), Space(4)]


def _section(
    section: PaperSection, variants: Mapping[Slot, Variant], heading: Heading
) -> Iterator[Flowable]:
    if section.title:
        yield Text(section.title, HEADING._replace(after=1), "centre")
    if lead_in := " ".join(filter(None, (section.text, choice_instruction(section)))):
        yield Text(plain(lead_in, italic=True), _LEAD_IN, "centre")
    for index, question in enumerate(section.questions):
        if index > 0 and is_either_or(section):
            yield _OR
        yield from _question(question, variants, heading)


def _question(
    question: NumberedQuestion, variants: Mapping[Slot, Variant], heading: Heading
) -> Iterator[Flowable]:
    # The number is printed once: beside the lead-in, or else beside the first slot.
    number = plain(f"{question.number}.", bold=True)
    if lead_in := " ".join(filter(None, (question.text, choice_instruction(question)))):
        yield Item(number, (Text(plain(lead_in, bold=True), _LEAD_IN),), before=12)
        number = ()
    for index, slot in enumerate(question.slots):
        if index > 0 and is_either_or(question):
            yield _OR
        variant = variants[slot]
        body, margin = variant_flowables(variant, heading.columns)
        if slot.printed:
            # The marks move in, to stand beside the sub-question's letter.
            body = [Item(slot.printed, tuple(body), margin, before=0)]
            margin = ("",) * len(margin)
        space_above = 12 if number else 5
        yield Keep((Item(number, tuple(body), margin, before=space_above),), loose=True)
        number = ()
        if heading.room_for_working and not variant.order:
            yield Room(min(_MOST_ROOM, _ROOM_PER_MINUTE * variant.task.minutes))


def _level_code(bloom: str) -> str:
    if not bloom:
        return ""
    return f"L{BLOOM_LEVELS.index(bloom) + 1}"


def variant_flowables(
    variant: Variant, columns: tuple[str, ...] = ()
) -> tuple[list[Flowable], tuple[str, ...]]:
    """Return a variant's question with its parts, and the margin notes beside its first line.

    `columns` names the notes that follow the marks: "outcome", "bloom" or both.
    """
    task, entry = variant.task, variant.task.entry
    notes = {"outcome": entry.outcome, "bloom": _level_code(entry.bloom)}

    def margin(marks: Fraction) -> tuple[str, ...]:
        return (f"[{marks_text(marks)}]", *(notes[column] for column in columns))

    if isinstance(task.asked, Concept):
        text = concept_question(task.asked, variant.order)
        return [Keep(tuple(text))], margin(task.parts[0].marks)
    wording = wording_of(variant)
    parts: list[Flowable] = []
    for part in task.parts:
        assert part.step
        sentence = Paragraph(part_sentence(wording, part.step, part.step.bands[task.asked.method]))
        indent = 24 if part.printed else 0
        marks = margin(part.marks)
        parts.append(
            Item(part.printed, (sentence,), margin=marks, indent=indent, before=0, align="left")
        )
    # The text, the figure and the first part are never parted.
    body: list[Flowable] = [Keep((*statement(wording), parts[0]))]
    if len(parts) > 1:
        body.append(Keep(tuple(parts[1:])))
    return body, ("",) * (1 + len(columns))
