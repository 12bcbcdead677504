"""Keep the value of an unknown off the figure.

A figure does not say which value a label shows. So it is drawn again with the unknown moved, and
every number that changes is replaced by a question mark.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator

from qbank.errors import ImpossibleError
from qbank.figures.shapes import Figure, Label, Shape
from qbank.questions.model import SETTING_NAMES
from qbank.questions.solving import Values
from qbank.text.model import Spans

_NUMBER = re.compile(r"[−-]?\d+(?:\.\d+)?")
_MOVES = (1.13, 0.89, 1.03, 0.97)  # the smaller are for a machine near its limits

Drawer = Callable[[Values], Figure | None]


def without_unknowns(draw: Drawer, values: Values) -> Figure | None:
    """Return the figure of a turned question, or None if its unknowns cannot be told in it."""
    figure = draw(values)
    assert values.template.turn
    if figure is None:
        return None
    shapes, description = list(figure.shapes), figure.description
    for name in values.template.turn.found:
        other = _drawn_with_another(name, draw, values)
        if other is None:
            return None
        for place in _changed_labels(figure, other):
            shapes[place] = _masked(shapes[place])
        if other.description != figure.description:
            description = _NUMBER.sub("?", description)
    return figure._replace(shapes=tuple(shapes), description=description)


def _changed_labels(figure: Figure, other: Figure) -> Iterator[int]:
    """Yield the place of each label of a figure that has no match in the other."""
    unmatched = Counter(shape.spans for shape in other.shapes if isinstance(shape, Label))
    for place, shape in enumerate(figure.shapes):
        if not isinstance(shape, Label):
            continue
        if unmatched[shape.spans]:
            unmatched[shape.spans] -= 1
        else:
            yield place


def _drawn_with_another(name: str, draw: Drawer, values: Values) -> Figure | None:
    assert values.template.turn
    turn = values.template.turn
    for move in _MOVES:
        moved = Values(values.template, values.givens)
        moved.update({key: values[key] for key in (*turn.found, *SETTING_NAMES) if key in values})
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
