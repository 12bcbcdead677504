"""The head of a paper, and the shorter head of the lecturer's documents."""

from __future__ import annotations

from collections.abc import Sequence

from generator.exam.papers import Copy
from generator.exam.plan import Heading, Plan
from generator.typeset import (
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
    return "  ".join(filter(None, (heading.course_code, heading.course)))


def field(name: str, value: str) -> Spans:
    return (Span(f"{name}: ", bold=True), Span(value))


def title_block(heading: Heading, kind: str = "") -> list[Flowable]:
    """Institution, title, course and date. `kind` names a document that is not the paper."""
    title = f"{heading.title}: {kind}" if kind else heading.title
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
    return [Columns(((Image(heading.logo, 54),), tuple(lines), ()), (1, 6, 1), centred=True)]


def _either_side(left: Spans, right: Spans) -> Flowable:
    return Columns(((Text(left),), (Text(right, align="right"),)), (2, 1))


def holder_lines(copy: Copy) -> list[Flowable]:
    """Whose paper it is and its code, between two rules."""
    student, paper = copy.student, copy.paper
    code = field("Paper code", paper.code)
    set_name = (*field("Set", paper.set_name), Span("\n")) if paper.set_name else ()
    holder = field("Name", "_" * 40)
    if student:
        name = (*field("Name", student.name), Span("\n")) if student.name else ()
        holder = (*name, *field("Number", student.id))
    return [Rule(), Space(5), _either_side(holder, (*set_name, *code)), Rule(), Space(6)]


def paper_head(plan: Plan, copy: Copy) -> list[Flowable]:
    heading = plan.heading
    body: list[Flowable] = []
    if boxes := heading.number_boxes or (0 if copy.student else _USUAL_BOXES):
        body += (Boxes(boxes, "Student's number", "right"), Space(8))
    time = field("Time", heading.time) if heading.time else ()
    marks = field("Maximum marks", marks_text(plan.marks))
    return [*body, *title_block(heading), Space(6), _either_side(time, marks), *holder_lines(copy)]


def document(plan: Plan, copy: Copy, body: Sequence[Flowable], kind: str = "") -> Document:
    heading = plan.heading
    title = f"{heading.title}: {kind}" if kind else heading.title
    footer = "  ·  ".join(filter(None, (heading.course_code, f"Paper {copy.paper.code}")))
    return Document(
        f"{title} ({copy.holder})", tuple(body), title, copy.title, footer, heading.page
    )
