"""One student's paper, worked."""

from __future__ import annotations

from generator.documents.heading import document, holder_lines, title_block
from generator.documents.paper import variant_flowables
from generator.documents.question import question_title
from generator.documents.working import model_answer_flowables, working_flowables
from generator.exam.papers import Copy, Variant
from generator.exam.plan import Plan, Slot
from generator.render.typeset import (
    HEADING,
    SUBHEADING,
    Document,
    Flowable,
    Item,
    Keep,
    Space,
    Text,
)
from qbank.concepts.entries import Concept
from qbank.concepts.printed import key_sentence
from qbank.questions.working import work_out
from qbank.text.model import plain


def solution_document(plan: Plan, copy: Copy) -> Document:
    """Return the worked solutions of one copy, ready to be laid out."""
    kind = "worked solutions"
    body = [*title_block(plan.heading, kind), Space(6), *holder_lines(copy)]
    for slot, variant in zip(plan.slots, copy.paper.variants, strict=True):
        body += worked_question(slot, variant)
    return document(plan, copy, body, kind)


def worked_question(slot: Slot, variant: Variant) -> list[Flowable]:
    """Return the question that a paper has in a slot, under its title, and then its solution."""
    question, margin = variant_flowables(variant)
    title = Text(question_title(slot.label, variant.task.entry), HEADING)
    asked = Keep((title, Item("", tuple(question), margin, indent=0)), loose=True)
    return [asked, Text("Solution", SUBHEADING), *solution_flowables(variant)]


def solution_flowables(variant: Variant) -> list[Flowable]:
    """Return a variant's working, or its right option and model answer."""
    task = variant.task
    if not isinstance(task.asked, Concept):
        labels = {part.name: part.label for part in task.parts}
        return working_flowables(work_out(task.asked, variant.givens), labels)
    part = task.parts[0]
    body = model_answer_flowables(task.asked, part.marks)
    if variant.order:
        body.insert(0, Text(plain(key_sentence(str(variant.keys[part.label].value)), bold=True)))
    return body
