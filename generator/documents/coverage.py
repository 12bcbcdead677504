"""What a paper covers: its marks by course outcome and Bloom level, and the time it takes."""

from __future__ import annotations

from collections import defaultdict
from fractions import Fraction

from generator.documents.heading import field, title_block
from generator.exam.plan import Plan
from generator.render.typeset import HEADING, SMALL, Align, Document, Flowable, Grid, Space, Text
from qbank.numerals import marks_text
from qbank.syllabus import BLOOM_LEVELS


def coverage_table(plan: Plan) -> list[tuple[str, ...]]:
    """Return a plan's marks by outcome and Bloom level, as rows with a heading and totals.

    Every question offered is counted, alternatives included.
    """
    marks: dict[tuple[str, str], Fraction] = defaultdict(Fraction)
    for slot in plan.slots:
        entry = slot.tasks[0].entry  # the other tasks of a slot have its outcome and level
        for outcome in (entry.outcome or "none", "Total"):
            for level in (entry.bloom or "none", "total"):
                marks[outcome, level] += slot.marks
    outcomes = [*sorted({outcome for outcome, _ in marks} - {"Total"}), "Total"]
    levels = [level for level in (*BLOOM_LEVELS, "none", "total") if marks["Total", level]]
    rows = [
        (outcome, *(marks_text(marks[outcome, level]) for level in levels)) for outcome in outcomes
    ]
    return [("Outcome", *map(str.capitalize, levels)), *rows]


def coverage_document(plan: Plan) -> Document:
    """Return the document that shows a plan's coverage and lists its questions."""
    titles, *rows = coverage_table(plan)
    centred: list[Align] = ["centre" for _ in titles[1:]]
    questions = tuple(
        (
            slot.label,
            "; ".join(task.entry.title for task in slot.tasks),
            slot.tasks[0].entry.outcome,
            slot.tasks[0].entry.bloom,
            marks_text(slot.marks),
            f"{slot.tasks[0].minutes:.0f}",
        )
        for slot in plan.slots
    )
    body: list[Flowable] = [
        *title_block(plan.heading, "coverage"),
        Space(8),
        Text(field("Maximum marks", marks_text(plan.marks))),
        Text(field("Estimated time", f"{plan.minutes:.0f} minutes")),
        Text("Marks by outcome and level", HEADING),
        Text("Every question offered is counted, alternatives included.", SMALL, muted=True),
        Grid(tuple(rows), heading=titles, weights=(1,) * len(titles), align=("left", *centred)),
        Text("Questions", HEADING),
        Grid(
            questions,
            heading=("No.", "Question", "Outcome", "Level", "Marks", "Minutes"),
            weights=(1, 7, 1, 2, 1, 1),
        ),
    ]
    title = f"{plan.heading.title}: coverage"
    return Document(title=title, body=tuple(body), head=title, paper=plan.heading.page)
