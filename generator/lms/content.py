"""The HTML of a question and of its solution, with the pictures that it shows."""

from __future__ import annotations

import hashlib
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction

from markupsafe import Markup

from generator.documents.screen import ShownPart, ShownQuestion
from generator.exam.papers import Variant
from generator.exam.plan import Part
from generator.exam.tasks import share_marks
from generator.render.html import blocks_html, spans_html
from generator.render.layouts import render
from generator.render.png import figure_png
from qbank.concepts.entries import Concept
from qbank.concepts.printed import CHOOSE_ALL, sketch_of
from qbank.figures.shapes import Figure
from qbank.numerals import marks_text, plain_number
from qbank.questions.bands import CALCULATED
from qbank.questions.working import work_out
from qbank.text.markup import parse_blocks, parse_spans

_CSS_PIXELS_PER_POINT = 4 / 3
_ILLEGAL_IN_XML = re.compile(r"[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_PARAGRAPH = Markup("<p>{}</p>")


class Pictures:
    """Draws each figure once, and names its file by its content."""

    def __init__(self, folder: str) -> None:
        self._folder = folder
        self._names: dict[Figure, str] = {}
        self.files: dict[str, bytes] = {}

    def html(self, figure: Figure | None) -> Markup:
        """Return a paragraph that shows the figure, and keep its PNG in `files`. None gives ""."""
        if figure is None:
            return Markup()
        if figure not in self._names:
            png = figure_png(figure)
            self._names[figure] = f"figure-{hashlib.sha256(png).hexdigest()[:16]}.png"
            self.files[self._names[figure]] = png
        return Markup(
            '<p><img src="{}/{}" alt="{}" width="{}" style="max-width: 100%"></p>'
        ).format(
            self._folder,
            self._names[figure],
            figure.description,
            math.ceil(figure.width * _CSS_PIXELS_PER_POINT),
        )

    def shown_in(self, html: str) -> Mapping[str, bytes]:
        """Return the PNG of each picture that the HTML shows, keyed by file name."""
        names = re.findall(rf'<img src="{re.escape(self._folder)}/([^"]+)"', html)
        return {name: self.files[name] for name in names}


def xml_bytes(layout: str, **values: object) -> bytes:
    """Return a layout filled with `values`, without the characters that XML forbids."""
    return _ILLEGAL_IN_XML.sub("", render(layout, **values)).encode()


def paragraphs(*lines: str) -> Markup:
    """Return each line that is not empty as an HTML paragraph."""
    return Markup().join(_PARAGRAPH.format(line) for line in lines if line)


def marks_phrase(marks: Fraction) -> str:
    """Return marks with their noun: "1 mark", "2.5 marks"."""
    if marks == 1:
        return "1 mark"
    return f"{marks_text(marks)} marks"


def statement_html(lead_in: str, shown: ShownQuestion, pictures: Pictures) -> Markup:
    """Return the lecturer's lead-in, then a question's text and figure, without its parts."""
    html = paragraphs(lead_in) + _styled(shown.text) + pictures.html(shown.figure)
    if shown.parts[0].takes_several:
        html += paragraphs(Markup("<i>{}</i>").format(CHOOSE_ALL))
    return html


def part_html(shown: ShownPart) -> Markup:
    """Return a part's printed number and its sentence, as HTML."""
    return Markup("{} {}").format(shown.part.printed, shown.sentence).strip()


def typing_rule(parts: Sequence[Part]) -> Markup:
    """Return a paragraph on how to type the numbers that these parts ask for, if any.

    It stands in for the paper's instructions.
    """
    if not any(part.kind.is_number for part in parts):
        return Markup()
    rule = "Type the number alone, without its unit."
    if any(part.kind.has_band for part in parts):
        rule += (
            " Work to at least four significant figures. Unless the part says otherwise, an answer"
            f" must be within ±{plain_number(CALCULATED.percent)}\u00a0% of the exact value."
        )
    return paragraphs(Markup("<i>{}</i>").format(rule))


def solution_html(variant: Variant, parts: Sequence[Part], pictures: Pictures) -> Markup:
    """Return the working that these parts of a variant need, or its model answer."""
    asked = variant.task.asked
    if isinstance(asked, Concept):
        return _styled(_model_answer(asked, parts[0].marks, pictures))
    printed = {part.name: part.printed for part in parts}
    working = work_out(replace(asked, parts=tuple(printed)), variant.givens)
    html = Markup()
    if working.givens:
        html += paragraphs(Markup("<b>Given:</b> ") + spans_html(working.givens))
    for step in working.steps:
        title = f"Answer {printed.get(step.name, '')}".strip()
        if step.is_asked and not step.result:
            html += paragraphs(Markup("<b>{}</b>").format(title))
        html += blocks_html(step.blocks)
        if step.figure:
            html += pictures.html(step.figure) + paragraphs(spans_html(step.caption))
        if step.is_asked and step.result:
            html += paragraphs(Markup("<b>{}: {}</b>").format(title, step.result))
    return _styled(html)


def _model_answer(concept: Concept, marks: Fraction, pictures: Pictures) -> Markup:
    html = blocks_html(parse_blocks(concept.answer)) + pictures.html(sketch_of(concept))
    if not concept.has_scheme:
        return html
    shares = share_marks([point.marks for point in concept.points], marks)
    scheme = Markup().join(
        Markup("<li>{} [{}]</li>").format(spans_html(parse_spans(point.say)), marks_text(share))
        for point, share in zip(concept.points, shares, strict=True)
    )
    return html + Markup("<p><b>Marking scheme</b></p><ul>{}</ul>").format(scheme)


def _styled(html: Markup) -> Markup:
    """An LMS takes no style sheet."""
    html = html.replace(Markup('<p class="equation">'), Markup('<p style="overflow: auto">'))
    return html.replace(Markup("<table>"), Markup('<table border="1" cellpadding="4">'))
