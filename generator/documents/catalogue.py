"""The catalogue: one sample of each question, to browse the bank on paper."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from generator.documents.sample import sample_question, sample_solution
from generator.render.typeset import (
    HEADING,
    SMALL,
    SUBHEADING,
    TITLE,
    Document,
    Flowable,
    Keep,
    Text,
    lay_out,
    write_pdf,
)
from generator.samples import ConceptSample, NumericSample, Sample, forms_text
from qbank.concepts.entries import VIVA_LEVELS
from qbank.numerals import marks_text, plain_number
from qbank.text.markup import parse_blocks


def catalogue_pdf(samples: Sequence[Sample], *, solutions: bool) -> bytes:
    """Return a PDF of the samples, with a bookmark at each topic and, if asked, the solutions."""
    layouts, topics = [], []
    for topic, group in itertools.groupby(samples, key=lambda sample: sample.entry.topic):
        body: list[Flowable] = [Text(topic.capitalize(), TITLE)]
        for sample in group:
            body += _entry(sample, solutions)
        title = topic.capitalize()
        topics.append(title)
        footer = f"Question bank: {topic}"
        layouts.append(lay_out(Document(title=title, body=tuple(body), head=title, footer=footer)))
    return write_pdf(layouts, title="Question bank", bookmarks=topics)


def _entry(sample: Sample, with_solution: bool) -> list[Flowable]:
    entry = sample.entry
    facts = [entry.id, entry.bloom, f"{plain_number(entry.minutes)} min"]
    if entry.marks > 1:
        facts.append(f"{marks_text(entry.marks)} marks")
    question = sample_question(sample)
    if isinstance(sample, NumericSample):
        template = sample.question.template
        facts.append("by " + " or ".join(template.methods))
        names = f"Parts to choose from: {', '.join(template.parts)}"
        question.append(Text(names, SMALL, muted=True))
        if forms := forms_text(template):
            question.append(Text(forms, SMALL, muted=True))
    else:
        facts.append(" and ".join(kind.word for kind in entry.kinds))
    head = (Text(entry.title, HEADING), Text("  ·  ".join(filter(None, facts)), SMALL, muted=True))
    body: list[Flowable] = [Keep((*head, *question))]
    if with_solution:
        body += (Text("Solution", SUBHEADING), *_solution(sample))
    return body


def _solution(sample: Sample) -> list[Flowable]:
    body = sample_solution(sample)
    if isinstance(sample, ConceptSample) and (follow_up := sample.entry.follow_up):
        level = VIVA_LEVELS[sample.entry.level]
        body.append(Text(f"Follow-up in a viva (level: {level})", SMALL, muted=True))
        body += (*parse_blocks(follow_up.ask), *parse_blocks(follow_up.expect))
    return body
