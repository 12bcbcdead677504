"""A viva set as two pages: the student's card, and the examiner's sheet."""

from __future__ import annotations

from collections.abc import Iterator

from generator.documents.heading import field, title_block
from generator.documents.question import statement
from generator.typeset import (
    SMALL,
    SUBHEADING,
    Boxes,
    Columns,
    Document,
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


def card(viva: Viva, one: VivaSet) -> Document:
    """The questions alone."""
    body = _head(viva, one, "")
    for number, question, lead_in in _numbered(one):
        body.append(Keep((*lead_in, Item(number, question.question, before=10))))
    return _document(viva, one, body, "")


def examiner_sheet(viva: Viva, one: VivaSet) -> Document:
    body = _head(viva, one, "examiner's sheet")
    for number, question, lead_in in _numbered(one):
        score = Boxes(1, f"out of {marks_text(viva.marks_each)}", "right")
        asked = Columns(((Item(number, question.question, before=0),), (score,)), (9, 2))
        guide = Item("", tuple(_guide(question)), style=SMALL, align="left", before=0)
        whole = (Keep((*lead_in, Space(8), asked)), guide, Rule(0.3, muted=True))
        body.append(Keep(whole, loose=True))
    total = f"Total, out of {marks_text(viva.marks_each * len(one.questions))}"
    signed = Columns(((Text("Examiner's signature: " + "_" * 18),), (Boxes(2, total, "right"),)))
    body += (Space(8), signed)
    return _document(viva, one, body, "For the examiner only")


def _numbered(one: VivaSet) -> Iterator[tuple[str, VivaQuestion, tuple[Flowable, ...]]]:
    """A question of the student's own paper is printed again before the first that refers to it."""
    unshown = dict(one.own_paper)
    for number, question in enumerate(one.questions, 1):
        lead_in: tuple[Flowable, ...] = ()
        if variant := unshown.pop(question.slot, None):
            again = Item("", tuple(statement(Wording(variant.values()))), indent=0, style=SMALL)
            lead_in = (Text(f"{question.slot} of your paper", SUBHEADING), Panel((again,)))
        yield f"V{number}", question, lead_in


def _guide(question: VivaQuestion) -> Iterator[Flowable]:
    why = f" Asked because of {question.note}" if question.note else ""
    about = f"{question.topic.capitalize()}; {question.level}.{why}"
    yield Text(plain(about, italic=True), SMALL, muted=not why)
    parts: tuple[tuple[str, Blocks], ...] = (
        ("Expect", question.expected),
        ("Follow up", question.follow_up),
        ("Then expect", question.follow_up_expected),
    )
    for label, blocks in parts:
        if blocks:
            yield Item(plain(label, bold=True), blocks, indent=58, before=0, style=SMALL)


def _head(viva: Viva, one: VivaSet, kind: str) -> list[Flowable]:
    student = one.student
    name = Text(field("Name", student.name or "_" * 40))
    number = Text(plain(student.id, bold=True), align="right")
    holder = Columns(((name,), (number,)), (2, 1))
    return [*title_block(viva.heading, kind), Space(6), Rule(), Space(5), holder, Rule(), Space(4)]


def _document(viva: Viva, one: VivaSet, body: list[Flowable], footer: str) -> Document:
    title = viva.heading.title
    return Document(
        f"{title} ({one.student.id})", tuple(body), title, one.title, footer, viva.heading.page
    )
