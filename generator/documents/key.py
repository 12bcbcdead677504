"""The compact answer key: what each part asks, then every paper's answers and bands."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from generator.documents.heading import title_block
from generator.documents.question import concept_question, question_title
from generator.documents.working import model_answer_flowables
from generator.exam.papers import Copy, Key
from generator.exam.plan import Part, Plan, Task
from generator.render.typeset import (
    HEADING,
    SMALL,
    SUBHEADING,
    Document,
    Flowable,
    Grid,
    Keep,
    PageBreak,
    Text,
    Wording,
)
from qbank.concepts.entries import Concept
from qbank.numerals import marks_text, printed_number, with_unit
from qbank.questions.readings import range_text
from qbank.text.model import Span, Spans, plain

_PER_ROW = 3
_TYPICAL_READINGS = (
    "Readings, and the answers worked from them, are only typical here. Each student is marked "
    "against their own readings."
)
_TINY = SMALL._replace(size=8.5, leading=10.5)


def key_document(plan: Plan, copies: Sequence[Copy]) -> Document:
    """Return the examiner's answer key for these copies of a plan."""
    body: list[Flowable] = [*title_block(plan.heading, "answer key"), Text("Parts", HEADING)]
    titles = ("Part", "Question", "Answer", "Band", "Marks")
    body.append(
        Grid(
            tuple(_legend(plan)), heading=titles, weights=(1, 5, 4, 2, 1), style=_TINY, rules="rows"
        )
    )
    body.append(Text("Answers, with the least and greatest that earn full marks", HEADING))
    if any(part.kind.is_reading for task in plan.tasks() for part in task.parts):
        body.append(Text(_TYPICAL_READINGS, SMALL))
    body += map(_answers, copies)
    written = {
        (task.asked.id, task.asked.text): (task.asked, task.parts[0])
        for task in plan.tasks()
        if isinstance(task.asked, Concept) and not task.asked.options
    }
    if written:
        body += (PageBreak(), Text("Written answers", HEADING))
    for concept, part in written.values():
        body.append(Text(question_title(part.label, concept), SUBHEADING))
        body += concept_question(concept, order=())
        if concept.answer and not concept.has_scheme:
            body.append(Text(plain("Model answer", italic=True)))
        body += model_answer_flowables(concept, part.marks)
    title = f"{plan.heading.title}: answer key"
    return Document(
        title=title,
        body=tuple(body),
        head=title,
        footer="For the examiner only",
        paper=plan.heading.page,
    )


def _legend(plan: Plan) -> Iterator[tuple[Wording, ...]]:
    for task in plan.tasks():
        for index, part in enumerate(task.parts):
            title = task.entry.title if index == 0 else ""
            band = _band_description(task, part)
            yield part.label, title, part.name.replace("_", " "), band, marks_text(part.marks)


def _band_description(task: Task, part: Part) -> str:
    if part.is_hand_marked:
        return "by hand"
    if part.step and part.kind.is_reading:
        return f"own reading, {range_text(part.step)}"
    if part.step and not isinstance(task.asked, Concept):
        return part.step.bands[task.asked.method].describe(part.unit)
    return "exact"


def key_text(part: Part, key: Key) -> str:
    """Return a part's right answer as it is printed: a choice, or a number with its unit."""
    if isinstance(key.value, str):
        return part.choices[key.value]
    figures = 10 if part.kind.is_whole else 5
    return with_unit(printed_number(key.value, figures), part.unit)


def band_text(part: Part, key: Key) -> str:
    """Return the range that earns full marks, as "9.9 to 10.1", or "" for an exact answer."""
    if key.low is None or key.high is None or key.low == key.high:
        return ""
    low, high = key.low, key.high
    if part.step and part.step.full_turn:
        # A band round 0° is printed as 359 to 1.
        low %= part.step.full_turn
        high %= part.step.full_turn
    return f"{printed_number(low, 5)}\u00a0to\u00a0{printed_number(high, 5)}"


def _answers(copy: Copy) -> Flowable:
    cells: list[Spans] = []
    for variant, part in copy.paper.parts():
        if key := variant.keys.get(part.label):
            band = band_text(part, key)
            if band:
                band = f"  ({band})"
            cells.append(
                (Span(f"{part.label}  "), Span(key_text(part, key), bold=True), Span(band))
            )
    while len(cells) % _PER_ROW:
        cells.append(())
    rows = tuple(tuple(cells[start : start + _PER_ROW]) for start in range(0, len(cells), _PER_ROW))
    title = (Span(copy.title, bold=True), Span(f"  ·  paper {copy.paper.code}"))
    body: list[Flowable] = [Text(title, SMALL._replace(before=7, after=1))]
    if rows:
        body.append(Grid(rows, weights=(1,) * _PER_ROW, style=_TINY))
    return Keep(tuple(body))
