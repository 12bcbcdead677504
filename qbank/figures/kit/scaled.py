"""Drawings to a stated scale: velocity, acceleration, force and couple polygons."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from qbank.figures.kit.canvas import Size
from qbank.figures.kit.compose import stacked
from qbank.figures.kit.geometry import outward_normal, round_step
from qbank.figures.kit.sketch import Sketch
from qbank.figures.kit.styles import LEFT, OUTLINE, RIGHT
from qbank.figures.kit.values import quantity
from qbank.figures.shapes import Figure, Pen
from qbank.units import parse_unit

CENTIMETRE = 72 / 2.54
_POLYGON_SIZE = (260, 220)
_BAR_HEIGHT = 20


class Vector(NamedTuple):
    """One side of a vector polygon: an arrow from `tail` to `tip`, which are in SI."""

    tail: complex
    tip: complex
    label: str = ""
    pen: Pen = OUTLINE


def head_to_tail(sides: Iterable[tuple[complex, str]]) -> list[Vector]:
    """Return each (vector, label) laid from the tip of the one before, starting at 0."""
    vectors = []
    tail = 0j
    for step, label in sides:
        vectors.append(Vector(tail, tail + step, label))
        tail += step
    return vectors


def vector_polygon(
    vectors: Iterable[Vector],
    unit: str,
    description: str,
    *,
    points: Mapping[str, complex] | None = None,
    size: Size = _POLYGON_SIZE,
) -> Figure:
    """Return a figure of SI vectors, labelled on the outside, and of any named `points`.

    It is drawn by `to_scale`, at a round number of `unit` to the centimetre.
    """
    sides = list(vectors)
    middle = sum(side.tail + side.tip for side in sides) / (2 * len(sides))
    sketch = Sketch()
    for name, point in (points or {}).items():
        sketch.point(point, name)
    for tail, tip, label, pen in sides:
        sketch.vector(tail, tip, label, outward_normal(tail, tip, middle), pen=pen)
    return to_scale(sketch, unit, description, size)


def to_scale(sketch: Sketch, unit: str, description: str, size: Size = _POLYGON_SIZE) -> Figure:
    """Finish a sketch in SI at a round number of `unit` to the centimetre, over a scale bar.

    The bar, not the centimetre, is what the value is stated for: it stays true if shrunk.
    """
    shown = parse_unit(unit)
    room = (size[0], size[1] - _BAR_HEIGHT)
    step = round_step(shown.from_si(CENTIMETRE / sketch.fitting_scale(room)))
    while True:
        figure = sketch.finish(description, scale=CENTIMETRE / shown.to_si(step))
        too_large = figure.width > room[0] or figure.height > room[1]
        # Past half the fitting scale it is the labels that overflow, and shrinking cannot help.
        if not too_large or CENTIMETRE / shown.to_si(step) < sketch.fitting_scale(room) / 2:
            return stacked(figure, _scale_bar(quantity(shown.to_si(step), unit)), gap=3)
        step = round_step(step * 1.01)


def _scale_bar(value: str) -> Figure:
    bar = Sketch()
    bar.line(0, CENTIMETRE)
    for x in (0, CENTIMETRE):
        bar.line(x - 2.5j, x + 2.5j)
    bar.text(0, "Scale:", LEFT, gap=4, size=8)
    bar.text(CENTIMETRE, f"= {value} (1 cm at full size)", RIGHT, gap=4, size=8)
    return bar.finish(f"The scale bar stands for {value}.", scale=1)
