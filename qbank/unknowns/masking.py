"""Keep the value of an unknown off the figure.

A figure does not say which value a label shows. So it is drawn again with the unknown moved, and
every number that changes is replaced by a question mark.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable

from qbank.errors import ImpossibleError
from qbank.figures.shapes import Figure, Label, Shape
from qbank.questions.solving import Values
from qbank.text.model import Spans

_NUMBER = re.compile(r"[−-]?\d+(?:\.\d+)?")
_MOVES = (1.13, 0.89, 1.03, 0.97)  # the smaller are for a machine near its limits

Drawer = Callable[[Values], Figure | None]


def without_unknowns(draw: Drawer, values: Values) -> Figure | None:
    """Return the figure of a turned question, or None if its unknowns cannot be told in it."""
    figure = draw(values)
    assert values.template.turn
    others = [_drawn_with_another(name, draw, values) for name in values.template.turn.found]
    if figure is None or None in others:
        return None
    shapes, description = list(figure.shapes), figure.description
    for other in filter(None, others):
        unchanged = Counter(shape.spans for shape in other.shapes if isinstance(shape, Label))
        for place, shape in enumerate(figure.shapes):
            if isinstance(shape, Label) and unchanged[shape.spans]:
                unchanged[shape.spans] -= 1
            elif isinstance(shape, Label):
                shapes[place] = _masked(shapes[place])
        if other.description != figure.description:
            description = _NUMBER.sub("?", description)
    return figure._replace(shapes=tuple(shapes), description=description)


def _drawn_with_another(name: str, draw: Drawer, values: Values) -> Figure | None:
    assert values.template.turn
    turn = values.template.turn
    for move in _MOVES:
        moved = Values(values.template, values.givens)
        moved.update(
            {key: values[key] for key in (*turn.found, "by_drawing", "asked") if key in values}
        )
        moved[name] = values[name] * move
        if turn.original.givens[name].whole:
            moved[name] = values[name] + (2 if move > 1 else -2)
        try:
            return draw(moved)
        except ImpossibleError:
            continue
    return None


def _masked(label: Shape) -> Shape:
    assert isinstance(label, Label)
    spans: Spans = tuple(
        span if span.shift else span._replace(text=_NUMBER.sub("?", span.text))
        for span in label.spans
    )
    return label._replace(spans=spans)
