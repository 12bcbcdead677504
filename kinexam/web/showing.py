"""Questions, solutions and reports as HTML, from the same pieces as their PDFs."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from markupsafe import Markup

from generator.documents.question import choice_question, part_sentence, statement
from generator.documents.solution import solution_flowables
from generator.documents.working import model_answer_flowables, working_flowables
from generator.exam.papers import Variant
from generator.exam.plan import Part
from generator.html import blocks_html, spans_html
from generator.samples import NumericSample, Sample
from generator.typeset import (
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
from qbank.concept_pages import right_letter
from qbank.concepts import Concept
from qbank.figures.svg import figure_svg
from qbank.numerals import marks_text
from qbank.questions.working import work_out
from qbank.text.markup import parse_blocks, parse_spans
from qbank.text.model import Block, Bullets, Paragraph


class Shown(NamedTuple):
    question: Markup
    solution: Markup


def shown_sample(sample: Sample) -> Shown:
    if isinstance(sample, NumericSample):
        steps = sample.question.template.steps
        asked = {name: (label, steps[name].marks) for name, label in sample.labels.items()}
        solution = working_flowables(work_out(sample.question, sample.givens), sample.labels)
        return Shown(flow_html(_numeric(sample, asked)), flow_html(solution))
    concept = sample.entry
    solution = model_answer_flowables(concept, concept.marks)
    if concept.right:
        solution.insert(0, Text(f"Option {right_letter(sample.order)}."))
    if concept.kinds == ("viva",):
        solution.append(Bullets(tuple(parse_spans(point.say) for point in concept.points)))
    return Shown(flow_html(_concept(concept, sample.order)), flow_html(solution))


def shown_part(variant: Variant, part: Part) -> Shown:
    """One part of a student's paper, with the working of its whole question."""
    asked, solution = variant.task.asked, solution_flowables(variant)
    if isinstance(asked, Concept):
        question = _concept(asked, variant.order)
        solution.sort(key=lambda one: not isinstance(one, Keep))  # the scheme comes first
    else:
        sample = NumericSample(asked, variant.givens)
        question = _numeric(sample, {part.name: (part.printed, part.marks)})
    return Shown(flow_html(question), flow_html(solution))


def _numeric(sample: NumericSample, asked: Mapping[str, tuple[str, Fraction]]) -> list[Flowable]:
    wording, question = sample.wording(), sample.question
    body = statement(wording)
    for name, (label, marks) in asked.items():
        step = question.template.steps[name]
        sentence = Paragraph(part_sentence(wording, step, step.bands[question.method]))
        body.append(Item(label, (sentence,), (f"[{marks_text(marks)}]",)))
    return body


def _concept(concept: Concept, order: Sequence[int]) -> list[Flowable]:
    return choice_question(concept, order) if concept.right else [*parse_blocks(concept.text)]


def flow_html(body: Iterable[Flowable]) -> Markup:
    return Markup("\n").join(map(_flowable, body))


def _flowable(one: Flowable) -> Markup:
    match one:
        case Text(text, style):
            return Markup("<h2>{}</h2>" if style == HEADING else "<p>{}</p>").format(_words(text))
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
    # The rest is furniture of a printed page, such as spaces and rules.
    return blocks_html((one,)) if isinstance(one, Block) else Markup()


def _cells(tag: str, cells: Iterable[Wording]) -> Markup:
    return Markup().join(Markup("<{0}>{1}</{0}>").format(tag, _words(one)) for one in cells)


def _words(words: Wording) -> Markup:
    return Markup.escape(words) if isinstance(words, str) else spans_html(words)
