"""A viva set as two pages: the student's card, and the examiner's sheet."""

from __future__ import annotations

from collections.abc import Iterator

from generator.documents.heading import field, title_block
from generator.documents.question import statement
from generator.render.typeset import (
    SMALL,
    SUBHEADING,
    Boxes,
    Columns,
    Document,
    Drawing,
    Flowable,
    Item,
    Keep,
    Panel,
    Rule,
    Space,
    Text,
)
from generator.viva.model import Viva, VivaQuestion, VivaSet
from qbank.numerals import marks_text
from qbank.questions.wording import Wording
from qbank.text.model import Blocks, plain


def card(viva: Viva, viva_set: VivaSet) -> Document:
    """Return the student's card for one set, which has the questions alone."""
    body = _head(viva, viva_set, kind="")
    for number, question, lead_in in _numbered(viva_set):
        body.append(Keep((*lead_in, Item(number, _asked(question), before=10))))
    return _document(viva, viva_set, body, footer="")


def examiner_sheet(viva: Viva, viva_set: VivaSet) -> Document:
    """Return the examiner's sheet for one set: the questions, what to expect, and score boxes."""
    body = _head(viva, viva_set, "examiner's sheet")
    for number, question, lead_in in _numbered(viva_set):
        score = Boxes(1, f"out of {marks_text(viva.marks_each)}", "right")
        asked = Columns(((Item(number, _asked(question), before=0),), (score,)), weights=(9, 2))
        guide = Item("", tuple(_guide(question)), style=SMALL, align="left", before=0)
        whole = (Keep((*lead_in, Space(8), asked)), guide, Rule(0.3, muted=True))
        body.append(Keep(whole, loose=True))
    total = f"Total, out of {marks_text(viva.marks_each * len(viva_set.questions))}"
    signed = Columns(((Text("Examiner's signature: " + "_" * 18),), (Boxes(2, total, "right"),)))
    body += (Space(8), signed)
    return _document(viva, viva_set, body, footer="For the examiner only")


def _numbered(viva_set: VivaSet) -> Iterator[tuple[str, VivaQuestion, tuple[Flowable, ...]]]:
    """A question of the student's own paper is printed again before the first that refers to it."""
    unshown = dict(viva_set.own_paper)
    for number, question in enumerate(viva_set.questions, 1):
        lead_in: tuple[Flowable, ...] = ()
        if variant := unshown.pop(question.slot, None):
            again = Item("", tuple(statement(Wording(variant.values()))), indent=0, style=SMALL)
            lead_in = (Text(f"{question.slot} of your paper", SUBHEADING), Panel((again,)))
        yield f"V{number}", question, lead_in


def _asked(question: VivaQuestion) -> tuple[Flowable, ...]:
    if question.figure:
        return (*question.question, Drawing(question.figure))
    return question.question


def _guide(question: VivaQuestion) -> Iterator[Flowable]:
    about = f"{question.topic.capitalize()}; {question.level}."
    if question.note:
        about += f" Asked because of {question.note}"
    yield Text(plain(about, italic=True), SMALL, muted=not question.note)
    parts: tuple[tuple[str, Blocks], ...] = (
        ("Expect", question.expected),
        ("Follow up", question.follow_up),
        ("Then expect", question.follow_up_expected),
    )
    for label, blocks in parts:
        if blocks:
            yield Item(plain(label, bold=True), blocks, indent=58, before=0, style=SMALL)


def _head(viva: Viva, viva_set: VivaSet, kind: str) -> list[Flowable]:
    student = viva_set.student
    name = Text(field("Name", student.name or "_" * 40))
    number = Text(plain(student.id, bold=True), align="right")
    holder = Columns(((name,), (number,)), weights=(2, 1))
    return [*title_block(viva.heading, kind), Space(6), Rule(), Space(5), holder, Rule(), Space(4)]


def _document(viva: Viva, viva_set: VivaSet, body: list[Flowable], footer: str) -> Document:
    return Document(
        title=f"{viva.heading.title} ({viva_set.student.id})",
        body=tuple(body),
        head=viva.heading.title,
        head_right=viva_set.title,
        footer=footer,
        paper=viva.heading.page,
    )
