"""Questions, solutions and reports as HTML, from the same pieces as their PDFs."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from markupsafe import Markup

from generator.documents.question import concept_question
from generator.documents.sample import numeric_question, sample_question, sample_solution
from generator.documents.solution import solution_flowables
from generator.exam.papers import Variant
from generator.exam.plan import Part
from generator.render.html import blocks_html, spans_html
from generator.render.typeset import (
    HEADING,
    Columns,
    Drawing,
    Flowable,
    Grid,
    Item,
    Keep,
    Panel,
    Text,
    Wording,
)
from generator.samples import NumericSample, Sample
from qbank.concepts.entries import Concept
from qbank.figures.svg import figure_svg
from qbank.text.model import Block


class Shown(NamedTuple):
    """A question and its solution as HTML."""

    question: Markup
    solution: Markup


def shown_sample(sample: Sample) -> Shown:
    """Return a sample's question and solution as HTML."""
    return Shown(flow_html(sample_question(sample)), flow_html(sample_solution(sample)))


def shown_part(variant: Variant, part: Part) -> Shown:
    """Return one part of a student's paper as HTML, with the working of its whole question."""
    asked, solution = variant.task.asked, solution_flowables(variant)
    if isinstance(asked, Concept):
        question = concept_question(asked, variant.order)
        solution.sort(key=lambda flowable: not isinstance(flowable, Keep))  # the scheme comes first
    else:
        sample = NumericSample(asked, variant.givens)
        question = numeric_question(sample, {part.name: (part.printed, part.marks)})
    return Shown(flow_html(question), flow_html(solution))


def flow_html(body: Iterable[Flowable]) -> Markup:
    """Return the pieces of a printed document as HTML."""
    return Markup("\n").join(map(_flowable, body))


def _flowable(flowable: Flowable) -> Markup:
    match flowable:
        case Text(text, style):
            if style == HEADING:
                return Markup("<h2>{}</h2>").format(_words(text))
            return Markup("<p>{}</p>").format(_words(text))
        case Item(label, body, margin):
            shape = Markup('<div class="line"><p>{}</p><div>{}</div><p class="muted">{}</p></div>')
            return shape.format(_words(label), flow_html(body), _cells("span", margin))
        case Keep(body):
            return flow_html(body)
        case Columns(columns):
            return Markup().join(map(flow_html, columns))
        case Panel(body):
            return Markup('<div class="panel">{}</div>').format(flow_html(body))
        case Drawing(figure, caption):
            shape = Markup("<figure>{}<figcaption>{}</figcaption></figure>")
            return shape.format(Markup(figure_svg(figure)), _words(caption))
        case Grid(rows, heading):
            lines = (_cells("th", heading), *(_cells("td", row) for row in rows))
            shape = Markup('<div class="scrolls"><table class="grid">{}</table></div>')
            return shape.format(Markup().join(map(Markup("<tr>{}</tr>").format, lines)))
    if isinstance(flowable, Block):
        return blocks_html((flowable,))
    # The rest belongs only on a printed page, such as spaces and rules.
    return Markup()


def _cells(tag: str, cells: Iterable[Wording]) -> Markup:
    return Markup().join(Markup("<{0}>{1}</{0}>").format(tag, _words(cell)) for cell in cells)


def _words(words: Wording) -> Markup:
    if isinstance(words, str):
        return Markup.escape(words)
    return spans_html(words)
