"""What a paper covers: its marks by course outcome and Bloom level, and the time it takes."""

from __future__ import annotations

from collections import defaultdict
from fractions import Fraction

from generator.documents.heading import field, title_block
from generator.exam.plan import Plan
from generator.typeset import HEADING, SMALL, Align, Document, Flowable, Grid, Space, Text
from qbank.numerals import marks_text
from qbank.syllabus import BLOOM_LEVELS


def coverage_table(plan: Plan) -> list[tuple[str, ...]]:
    """The marks offered, alternatives included, with a heading row and totals."""
    marks: dict[tuple[str, str], Fraction] = defaultdict(Fraction)
    for slot in plan.slots:
        entry = slot.tasks[0].entry  # the other tasks of a slot have its outcome and level
        for outcome in (entry.outcome or "none", "Total"):
            for level in (entry.bloom, "total"):
                marks[outcome, level] += slot.marks
    outcomes = [*sorted({outcome for outcome, _ in marks} - {"Total"}), "Total"]
    levels = [level for level in (*BLOOM_LEVELS, "total") if marks["Total", level]]
    rows = [
        (outcome, *(marks_text(marks[outcome, level]) for level in levels)) for outcome in outcomes
    ]
    return [("Outcome", *map(str.capitalize, levels)), *rows]


def coverage_document(plan: Plan) -> Document:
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
        Grid(tuple(rows), titles, (1,) * len(titles), ("left", *centred)),
        Text("Questions", HEADING),
        Grid(
            questions,
            ("No.", "Question", "Outcome", "Level", "Marks", "Minutes"),
            (1, 7, 1, 2, 1, 1),
        ),
    ]
    title = f"{plan.heading.title}: coverage"
    return Document(title, tuple(body), title, paper=plan.heading.page)
