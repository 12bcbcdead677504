"""The picture list: each built-in figure, with how a question calls it."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from generator.render.typeset import (
    BODY,
    HEADING,
    SMALL,
    TITLE,
    Document,
    Drawing,
    Flowable,
    Grid,
    Keep,
    Panel,
    Text,
    lay_out,
    write_pdf,
)
from qbank.pictures.built_in import FigureExample
from qbank.text.model import Span, Spans

_HOW_TO_USE = (
    "Copy the shaded line into your question, and put your own givens in place of its names, in "
    "the same order. Each given may be in any unit of the right kind: kinexam converts it. A "
    "length or angle typed into the call needs its unit, as in 250 [mm]."
)


def figure_list_pdf(examples: Sequence[FigureExample]) -> bytes:
    """Return a PDF of the figures and their calls, with a bookmark at each topic."""
    layouts = []
    titles: list[str] = []
    for topic, group in itertools.groupby(examples, key=lambda example: example.topic):
        title = topic.capitalize()
        body: list[Flowable] = [Text(title, TITLE)]
        if not titles:
            body.append(Text(_HOW_TO_USE, SMALL))
        body += map(_entry, group)
        titles.append(title)
        footer = f"Built-in figures: {topic}"
        layouts.append(lay_out(Document(title=title, body=tuple(body), head=title, footer=footer)))
    return write_pdf(layouts, title="Built-in figures", bookmarks=titles)


def _entry(example: FigureExample) -> Keep:
    names = ", ".join(argument.name for argument in example.arguments)
    body: list[Flowable] = [
        Text(f"{example.name}({names})", HEADING),
        Text(_with_names_in_italics(example.explanation or example.figure.description), BODY),
        Drawing(example.figure),
        Panel((Text(_line_to_type(example.typed), SMALL),), boxed=False, shaded=True),
    ]
    if example.arguments:
        heading = ("Argument", f"As drawn here, from the question {example.template_id}")
        rows = tuple((argument.name, argument.example) for argument in example.arguments)
        body.append(Grid(rows, heading, weights=(1, 3), align=("left", "left"), rules="rows"))
    return Keep(tuple(body))


def _line_to_type(formula: str) -> str:
    single_quoted = formula.replace('"', "'")
    return f'figure = "{single_quoted}"'


def _with_names_in_italics(explanation: str) -> Spans:
    """A docstring sets its names between backticks."""
    pieces = explanation.split("`")
    return tuple(Span(piece, italic=index % 2 == 1) for index, piece in enumerate(pieces))
