"""The head of a paper, and the shorter head of the lecturer's documents."""

from __future__ import annotations

from collections.abc import Sequence

from generator.exam.papers import Copy
from generator.exam.plan import Heading, Plan
from generator.render.typeset import (
    BODY,
    SUBTITLE,
    TITLE,
    Boxes,
    Columns,
    Document,
    Flowable,
    Image,
    Rule,
    Space,
    Text,
)
from qbank.numerals import marks_text
from qbank.text.model import Span, Spans

_USUAL_BOXES = 12


def course_line(heading: Heading) -> str:
    """Return the course's code and name as one line, leaving out whichever is blank."""
    return "  ".join(filter(None, (heading.course_code, heading.course)))


def field(name: str, value: str) -> Spans:
    """Return the spans of "Name: value", with the name in bold."""
    return (Span(f"{name}: ", bold=True), Span(value))


def _title(heading: Heading, kind: str) -> str:
    if kind:
        return f"{heading.title}: {kind}"
    return heading.title


def title_block(heading: Heading, kind: str = "") -> list[Flowable]:
    """Return the centred institution, title, course and date, beside any logo.

    `kind` names a document that is not the paper, such as "answer key".
    """
    title = _title(heading, kind)
    bold = SUBTITLE._replace(bold=True)
    styled = [
        (heading.institution, TITLE._replace(size=14, leading=18)),
        (title, bold if heading.institution else TITLE),
        (course_line(heading), SUBTITLE),
        (heading.date, BODY),
    ]
    lines: list[Flowable] = [Text(text, style, "centre") for text, style in styled if text]
    if not heading.logo:
        return lines
    logo = Image(heading.logo, 54)
    # The empty third column balances the logo's, so that the lines stay centred on the page.
    return [Columns(((logo,), tuple(lines), ()), (1, 6, 1), centred=True)]


def _either_side(left: Spans, right: Spans) -> Flowable:
    return Columns(((Text(left),), (Text(right, align="right"),)), (2, 1))


def holder_lines(copy: Copy) -> list[Flowable]:
    """Return the lines, between two rules, that give a copy's student, set and paper code."""
    student, paper = copy.student, copy.paper
    if student is None:
        left = field("Name", "_" * 40)
    else:
        left = field("Number", student.id)
        if student.name:
            left = (*field("Name", student.name), Span("\n"), *left)
    right = field("Paper code", paper.code)
    if paper.set_name:
        right = (*field("Set", paper.set_name), Span("\n"), *right)
    return [Rule(), Space(5), _either_side(left, right), Rule(), Space(6)]


def paper_head(plan: Plan, copy: Copy) -> list[Flowable]:
    """Return all that stands above the instructions on a copy's question paper."""
    heading = plan.heading
    body: list[Flowable] = []
    boxes = heading.number_boxes
    if not boxes and copy.student is None:
        boxes = _USUAL_BOXES
    if boxes:
        body += (Boxes(boxes, "Student's number", "right"), Space(8))
    time = field("Time", heading.time) if heading.time else ()
    marks = field("Maximum marks", marks_text(plan.marks))
    return [*body, *title_block(heading), Space(6), _either_side(time, marks), *holder_lines(copy)]


def document(plan: Plan, copy: Copy, body: Sequence[Flowable], kind: str = "") -> Document:
    """Return `body` as a document with the running head and footer of a copy.

    `kind` names a document that is not the paper, such as "worked solutions".
    """
    heading = plan.heading
    title = _title(heading, kind)
    footer = "  ·  ".join(filter(None, (heading.course_code, f"Paper {copy.paper.code}")))
    return Document(
        title=f"{title} ({copy.holder})",
        body=tuple(body),
        head=title,
        head_right=copy.title,
        footer=footer,
        paper=heading.page,
    )
