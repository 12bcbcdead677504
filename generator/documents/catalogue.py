"""The catalogue: one sample of each question, to browse the bank on paper."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from generator.documents.question import choice_question, part_sentence, statement
from generator.documents.working import model_answer_flowables, working_flowables
from generator.samples import ConceptSample, NumericSample, Sample
from generator.typeset import (
    HEADING,
    SMALL,
    SUBHEADING,
    TITLE,
    Document,
    Flowable,
    Item,
    Keep,
    Text,
    lay_out,
    write_pdf,
)
from qbank.concept_pages import right_letter
from qbank.concepts import VIVA_LEVELS
from qbank.numerals import marks_text, plain_number
from qbank.questions.working import work_out
from qbank.text.markup import parse_blocks, parse_spans
from qbank.text.model import Bullets, Paragraph


def catalogue_pdf(samples: Sequence[Sample], *, solutions: bool) -> bytes:
    """A document for each topic, with a bookmark."""
    layouts, topics = [], []
    for topic, group in itertools.groupby(samples, key=lambda sample: sample.entry.topic):
        body: list[Flowable] = [Text(topic.capitalize(), TITLE)]
        for sample in group:
            body += _entry(sample, solutions)
        topics.append(topic.capitalize())
        footer = f"Question bank: {topic}"
        layouts.append(lay_out(Document(topics[-1], tuple(body), topics[-1], footer=footer)))
    return write_pdf(layouts, title="Question bank", bookmarks=topics)


def _entry(sample: Sample, with_solution: bool) -> list[Flowable]:
    entry = sample.entry
    facts = [entry.id, entry.bloom, f"{plain_number(entry.minutes)} min"]
    facts += [f"{marks_text(entry.marks)} marks"] if entry.marks > 1 else []
    if isinstance(sample, NumericSample):
        question = _numeric(sample)
        facts.append("by " + " or ".join(sample.question.template.methods))
    else:
        question = _concept(sample)
        facts.append(" and ".join(entry.kinds))
    head = (Text(entry.title, HEADING), Text("  ·  ".join(facts), SMALL, muted=True))
    solution = [Text("Solution", SUBHEADING), *_solution(sample)] if with_solution else []
    return [Keep((*head, *question)), *solution]


def _numeric(sample: NumericSample) -> list[Flowable]:
    wording, question = sample.wording(), sample.question
    body = statement(wording)
    for name, label in sample.labels.items():
        step = question.template.steps[name]
        sentence = Paragraph(part_sentence(wording, step, step.bands[question.method]))
        body.append(Item(label, (sentence,), (f"[{marks_text(step.marks)}]",), before=0))
    names = f"Parts to choose from: {', '.join(question.template.parts)}"
    return [*body, Text(names, SMALL, muted=True)]


def _concept(sample: ConceptSample) -> list[Flowable]:
    concept = sample.entry
    return (
        choice_question(concept, sample.order) if concept.right else [*parse_blocks(concept.text)]
    )


def _solution(sample: Sample) -> list[Flowable]:
    if isinstance(sample, NumericSample):
        return working_flowables(work_out(sample.question, sample.givens), sample.labels)
    concept = sample.entry
    body = model_answer_flowables(concept, concept.marks)
    if concept.right:
        body.insert(0, Text(f"Option {right_letter(sample.order)}."))
    if concept.kinds == ("viva",):
        body.append(Bullets(tuple(parse_spans(point.say) for point in concept.points)))
    if follow_up := concept.follow_up:
        level = VIVA_LEVELS[concept.level]
        body.append(Text(f"Follow-up in a viva (level: {level})", SMALL, muted=True))
        body += (*parse_blocks(follow_up.ask), *parse_blocks(follow_up.expect))
    return body
