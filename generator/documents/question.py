"""A question as a paper prints it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from generator.exam.papers import Variant
from generator.exam.plan import Task
from generator.render.typeset import Columns, Drawing, Flowable, Item
from qbank.bank import Entry
from qbank.concepts.entries import Concept
from qbank.concepts.printed import CHOOSE_ALL, figure_of
from qbank.questions.bands import CALCULATED, EXACT, Band
from qbank.questions.model import Step, Value
from qbank.questions.wording import Wording
from qbank.text.markup import parse_blocks, parse_spans
from qbank.text.model import Paragraph, Span, Spans, plain

_LONGEST_OPTION_IN_TWO_COLUMNS = 34


def wording_of(variant: Variant) -> Wording:
    """Return the wording of a numerical variant, filled in with its givens.

    A student's paper, solution and answer form share the result, so that its figure is drawn once.
    """
    return _wording(variant.task, tuple(variant.givens.items()))


@lru_cache(maxsize=32)
def _wording(task: Task, givens: tuple[tuple[str, Value], ...]) -> Wording:
    return Wording(Variant(task, givens=dict(givens), order=(), keys={}).values())


def statement(wording: Wording) -> list[Flowable]:
    """Return a numerical question's text and any figure, without its parts."""
    figure = wording.paper_figure()
    body: list[Flowable] = list(wording.text())
    if figure:
        body.append(Drawing(figure))
    return body


def part_sentence(wording: Wording, step: Step, band: Band) -> Spans:
    """Return what a step asks, with its band where the paper's instructions give another."""
    sentence = wording.instruction(step)
    if band in (CALCULATED, EXACT):
        return sentence
    within = band.describe(step.unit).replace(" ", "\u00a0")
    return (*sentence, Span(f" (within\u00a0{within})", italic=True))


def question_title(label: str, entry: Entry) -> str:
    """Return the heading above a question's text: its label, and its title if it was given one."""
    if isinstance(entry, Concept) and "title" not in entry.entries:
        return label  # a made-up title would only repeat the first words of the text
    return f"{label}  {entry.title}"


def concept_question(concept: Concept, order: Sequence[int]) -> list[Flowable]:
    """Return a concept question's text and figure, followed by any options in this order."""
    body: list[Flowable] = list(parse_blocks(concept.text))
    if figure := figure_of(concept):
        body.append(Drawing(figure))
    if not concept.options:
        return body
    if concept.options.takes_several:
        body.append(Paragraph(plain(CHOOSE_ALL, italic=True)))
    options = concept.options.printed(order)
    items = [
        Item(f"({letter})", (Paragraph(parse_spans(option)),), before=0, align="left")
        for letter, option in options.items()
    ]
    if max(map(len, options.values())) > _LONGEST_OPTION_IN_TWO_COLUMNS:
        return [*body, *items]
    for start in range(0, len(items), 2):
        left, *right = items[start : start + 2]
        body.append(Columns(((left,), tuple(right))))
    return body
