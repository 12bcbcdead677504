"""A question as HTML, in the paper's words: for the answer form and for an LMS."""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from markupsafe import Markup

from generator.documents.question import part_sentence, wording_of
from generator.exam.papers import Variant
from generator.exam.plan import Part
from generator.render.html import blocks_html, spans_html
from qbank.concepts.entries import Concept
from qbank.concepts.printed import figure_of
from qbank.figures.shapes import Figure
from qbank.text.markup import parse_blocks, parse_spans
from qbank.text.model import Spans


class ShownPart(NamedTuple):
    """One part of a question, as a screen shows it."""

    part: Part
    sentence: Markup  # empty in a concept question, whose text says it all
    options: Mapping[str, Spans]  # by what a student would type
    takes_several: bool = False
    has_fixed_order: bool = False


class ShownQuestion(NamedTuple):
    """A question as a screen shows it. It holds nothing that a student may not see."""

    text: Markup
    figure: Figure | None
    parts: tuple[ShownPart, ...]


def shown_question(variant: Variant) -> ShownQuestion:
    """Return a variant's text, figure and parts, for the answer form or an LMS."""
    asked = variant.task.asked
    if isinstance(asked, Concept):
        only_part = ShownPart(variant.task.parts[0], sentence=Markup(), options={})
        if asked.options:
            only_part = only_part._replace(
                options=_parsed(asked.options.printed(variant.order)),
                takes_several=asked.options.takes_several,
                has_fixed_order=asked.options.is_fixed,
            )
        text = blocks_html(parse_blocks(asked.text))
        return ShownQuestion(text=text, figure=figure_of(asked), parts=(only_part,))
    wording = wording_of(variant)
    parts = []
    for part in variant.task.parts:
        assert part.step
        sentence = part_sentence(wording, part.step, part.step.bands[asked.method])
        parts.append(ShownPart(part, spans_html(sentence), _parsed(part.choices)))
    return ShownQuestion(blocks_html(wording.text()), wording.paper_figure(), tuple(parts))


def _parsed(options: Mapping[str, str]) -> dict[str, Spans]:
    return {typed: parse_spans(option) for typed, option in options.items()}
