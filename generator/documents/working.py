"""Worked solutions and model answers, for solutions, feedback, viva sheets and the catalogue."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from generator.exam.tasks import share_marks
from generator.render.typeset import SMALL, Drawing, Flowable, Grid, Keep, Panel, Space, Text
from qbank.concepts.entries import Concept
from qbank.concepts.printed import sketch_of
from qbank.numerals import marks_text
from qbank.questions.working import WorkedSolution, WorkedStep
from qbank.text.markup import parse_blocks, parse_spans
from qbank.text.model import Span, plain


def working_flowables(working: WorkedSolution, labels: Mapping[str, str]) -> list[Flowable]:
    """Return the givens and the steps of a working, with each answer in a shaded panel.

    `labels` names each asked step as the paper does: {"power": "Q1c"}.
    """
    body: list[Flowable] = []
    if working.givens:
        body.append(Text((Span("Given: ", bold=True), *working.givens)))
    for step in working.steps:
        body += (Space(5), Keep(tuple(_step(step, labels))))
    return body


def _step(step: WorkedStep, labels: Mapping[str, str]) -> list[Flowable]:
    body: list[Flowable] = list(step.blocks)
    if step.is_asked and not step.result:
        body.insert(0, Text(plain(f"Answer to {labels[step.name]}", bold=True)))
    if step.figure:
        body.append(Drawing(step.figure, step.caption))
    if step.is_asked and step.result:
        answer = plain(f"Answer to {labels[step.name]}: {step.result}", bold=True)
        body.append(Panel((Text(answer, SMALL),), boxed=False, shaded=True))
    return body


def model_answer_flowables(concept: Concept, marks: Fraction) -> list[Flowable]:
    """Return a concept's model answer, its sketch and any scheme for these marks."""
    body: list[Flowable] = list(parse_blocks(concept.answer))
    if sketch := sketch_of(concept):
        body.append(Drawing(sketch))
    if concept.is_written and not body and not concept.has_scheme:
        body.append(Text("This question has no model answer.", muted=True))
    if concept.has_scheme:
        shares = share_marks([point.marks for point in concept.points], marks)
        points = (parse_spans(point.say) for point in concept.points)
        rows = tuple(zip(points, map(marks_text, shares), strict=True))
        scheme = Grid(
            rows,
            heading=("Marking scheme", "Marks"),
            weights=(9, 1),
            align=("left", "centre"),
            rules="rows",
        )
        body += (Space(4), Keep((scheme,)))
    return body
