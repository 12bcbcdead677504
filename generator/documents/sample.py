"""A question outside any paper, as the catalogue and the browser show it."""

from __future__ import annotations

from collections.abc import Mapping
from fractions import Fraction

from generator.documents.question import concept_question, part_sentence, statement
from generator.documents.working import model_answer_flowables, working_flowables
from generator.render.typeset import (
    Flowable,
    Item,
    Text,
)
from generator.samples import NumericSample, Sample
from qbank.bank import suits_papers
from qbank.concepts.printed import key_sentence
from qbank.numerals import marks_text
from qbank.questions.working import work_out
from qbank.text.markup import parse_spans
from qbank.text.model import Bullets, Paragraph


def sample_question(sample: Sample) -> list[Flowable]:
    """Return a sample's question, with its parts or options."""
    if not isinstance(sample, NumericSample):
        return concept_question(sample.entry, sample.order)
    steps = sample.question.template.steps
    asked = {name: (label, steps[name].marks) for name, label in sample.labels.items()}
    return numeric_question(sample, asked)


def numeric_question(
    sample: NumericSample, asked: Mapping[str, tuple[str, Fraction]]
) -> list[Flowable]:
    """Return a sample's statement and the parts in `asked`: a label and marks by step name."""
    wording, question = sample.wording(), sample.question
    body = statement(wording)
    for name, (label, marks) in asked.items():
        step = question.template.steps[name]
        sentence = Paragraph(part_sentence(wording, step, step.bands[question.method]))
        body.append(Item(label, (sentence,), (f"[{marks_text(marks)}]",), before=0))
    return body


def sample_solution(sample: Sample) -> list[Flowable]:
    """Return a sample's working, or its model answer."""
    if isinstance(sample, NumericSample):
        return working_flowables(work_out(sample.question, sample.givens), sample.labels)
    concept = sample.entry
    body = model_answer_flowables(concept, concept.marks)
    if concept.options:
        body.insert(0, Text(key_sentence(concept.options.key(sample.order))))
    if not suits_papers(concept):
        body.append(Bullets(tuple(parse_spans(point.say) for point in concept.points)))
    return body
