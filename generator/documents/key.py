"""The compact answer key: what each part asks, then every paper's answers and bands."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from generator.documents.heading import title_block
from generator.documents.working import model_answer_flowables
from generator.exam.papers import Copy, Key
from generator.exam.plan import Part, Plan
from generator.typeset import (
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
from qbank.concepts import Concept
from qbank.numerals import marks_text, printed_number, with_unit
from qbank.text.markup import parse_blocks
from qbank.text.model import Span, Spans

_PER_ROW = 3
_TINY = SMALL._replace(size=8.5, leading=10.5)


def key_document(plan: Plan, copies: Sequence[Copy]) -> Document:
    body: list[Flowable] = [*title_block(plan.heading, "answer key"), Text("Parts", HEADING)]
    titles = ("Part", "Question", "Answer", "Band", "Marks")
    body.append(Grid(tuple(_legend(plan)), titles, (1, 5, 4, 2, 1), style=_TINY, rules="rows"))
    body.append(Text("Answers, with the least and greatest that earn full marks", HEADING))
    body += map(_answers, copies)
    written = {
        task.entry.id: (task.asked, task.parts[0])
        for task in plan.tasks()
        if isinstance(task.asked, Concept) and not task.asked.right
    }
    body += [PageBreak(), Text("Written answers", HEADING)] if written else []
    for concept, part in written.values():
        body += (Text(f"{part.label}  {concept.title}", SUBHEADING), *parse_blocks(concept.text))
        body += model_answer_flowables(concept, part.marks)
    title = f"{plan.heading.title}: answer key"
    return Document(
        title, tuple(body), title, footer="For the examiner only", paper=plan.heading.page
    )


def _legend(plan: Plan) -> Iterator[tuple[Wording, ...]]:
    for task in plan.tasks():
        for index, part in enumerate(task.parts):
            band = "by hand" if part.is_hand_marked else "exact"
            if part.step and not part.is_hand_marked and not isinstance(task.asked, Concept):
                band = part.step.bands[task.asked.method].describe(part.unit)
            title = "" if index else task.entry.title
            yield part.label, title, part.name.replace("_", " "), band, marks_text(part.marks)


def key_text(part: Part, key: Key) -> str:
    if isinstance(key.value, str):
        return part.choices[key.value]
    return with_unit(printed_number(key.value, 10 if part.kind == "count" else 5), part.unit)


def band_text(part: Part, key: Key) -> str:
    """Empty where only the exact answer will do."""
    if key.low is None or key.high is None or key.low == key.high:
        return ""
    turn = part.step.full_turn if part.step else 0
    low, high = (printed_number(edge % turn if turn else edge, 5) for edge in (key.low, key.high))
    return f"{low}\u00a0to\u00a0{high}"


def _answers(copy: Copy) -> Flowable:
    cells: list[Spans] = []
    for variant, part in copy.paper.parts():
        if key := variant.keys.get(part.label):
            band = f"  ({text})" if (text := band_text(part, key)) else ""
            cells.append(
                (Span(f"{part.label}  "), Span(key_text(part, key), bold=True), Span(band))
            )
    cells += [()] * (-len(cells) % _PER_ROW)
    rows = tuple(tuple(cells[at : at + _PER_ROW]) for at in range(0, len(cells), _PER_ROW))
    title = (Span(copy.title, bold=True), Span(f"  ·  paper {copy.paper.code}"))
    grid = [Grid(rows, weights=(1,) * _PER_ROW, style=_TINY)] if rows else []
    return Keep((Text(title, SMALL._replace(before=7, after=1)), *grid))
