"""Check a finished figure's layout. It shares no geometry with the kit that it checks."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import combinations, pairwise
from typing import NamedTuple

from qbank.figures.metrics import measure
from qbank.figures.shapes import XY, Arc, Bitmap, Circle, Figure, Label, Polyline, Shape
from qbank.text.linear import spans_text

_SLACK = 0.05


class _Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def meets(self, other: _Box) -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.bottom < other.top and other.bottom < self.top


def layout_faults(figure: Figure) -> list[str]:
    """Return a message for each fault in a figure's layout, or an empty list.

    The faults are labels that overlap or are struck through, shapes that leave the frame,
    numbers that are not finite, and a grid left on a picture. A solid line strikes a label even
    where a filled shape hides it.
    """
    numbers = [n for shape in figure.shapes for n in _numbers(shape)]
    if not all(map(math.isfinite, (figure.width, figure.height, *numbers))):
        return ["a coordinate is not a finite number"]

    # Sort the shapes into labels and solid lines, and hold each against the frame.
    faults = _grid_faults(figure)
    labels: list[tuple[str, _Box]] = []
    lines: list[tuple[Sequence[XY], _Box]] = []
    for shape in figure.shapes:
        points = _outline(shape)
        if not points:
            continue
        xs, ys = zip(*points, strict=True)
        box = _Box(min(xs), min(ys), max(xs), max(ys))
        if isinstance(shape, Label):
            name = f'the label "{spans_text(shape.spans)}"'
            labels.append((name, box))
        else:
            name = f"the {type(shape).__name__.lower()} at ({xs[0]:.0f}, {ys[0]:.0f})"
            if not isinstance(shape, Bitmap) and shape.pen and not shape.pen.dash:
                lines.append((points, box))
        if max(-box.left, -box.bottom, box.right - figure.width, box.top - figure.height) > _SLACK:
            faults.append(f"{name} leaves the frame")

    # Hold each label against the other labels, and then against the lines.
    for (name, box), (other, other_box) in combinations(labels, 2):
        if box.meets(other_box):
            faults.append(f"{name} overlaps {other}")
    for name, box in labels:
        near = (points for points, around in lines if box.meets(around))
        if any(_crosses(a, b, box) for points in near for a, b in pairwise(points)):
            faults.append(f"{name} is struck through by a line")
    return faults


def _grid_faults(figure: Figure) -> list[str]:
    if any(isinstance(shape, Bitmap) and shape.has_grid for shape in figure.shapes):
        return ["the grid for placing labels would be printed (remove grid = true)"]
    return []


def _numbers(shape: Shape) -> Sequence[float]:
    match shape:
        case Polyline():
            return [number for point in shape.points for number in point]
        case Circle():
            return (*shape.centre, shape.radius)
        case Arc():
            return (*shape.centre, shape.radius, shape.start, shape.sweep)
        case Label():
            return (*shape.at, shape.size)
        case Bitmap():
            return (*shape.centre, shape.width, shape.height)


def _outline(shape: Shape) -> Sequence[XY]:
    if isinstance(shape, Polyline):
        if shape.closed:
            return shape.points + shape.points[:1]
        return shape.points
    if isinstance(shape, Bitmap):
        return (shape.lower_left, shape.upper_right)
    if isinstance(shape, Label):
        x, y = shape.at
        width, ascent, descent = measure(shape.spans, shape.size)
        return ((x, y - descent), (x + width, y + ascent))
    start, sweep = 0.0, math.tau
    if isinstance(shape, Arc):
        start, sweep = shape.start, shape.sweep
    (x, y), radius = shape.centre, shape.radius
    steps = 1 + int(abs(sweep) * math.sqrt(abs(radius)))  # chords stray by 1/8 pt at most
    angles = (start + sweep * step / steps for step in range(steps + 1))
    return [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]


def _crosses(a: XY, b: XY, box: _Box) -> bool:
    """A segment meets a box if their extents meet and the corners lie on both sides of it."""
    if not box.meets(_Box(min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1]))):
        return False
    sides = [
        (b[0] - a[0]) * (y - a[1]) - (b[1] - a[1]) * (x - a[0])
        for x in (box.left, box.right)
        for y in (box.bottom, box.top)
    ]
    return min(sides) < 0 < max(sides)
