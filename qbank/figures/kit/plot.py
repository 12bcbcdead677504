"""Graphs, with a scale of its own on each axis."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from qbank.figures.kit.canvas import Size
from qbank.figures.kit.geometry import round_step
from qbank.figures.kit.sketch import Sketch
from qbank.figures.kit.styles import DOWN, GREY, GRID, LEFT, RIGHT, THIN, UP, Layer
from qbank.figures.kit.values import number
from qbank.figures.shapes import XY, Figure, Pen
from qbank.units import parse_unit

_CURVE = Pen(1.2)
_AXIS = Pen(0.6)
_OVERRUN = 13


class Axis(NamedTuple):
    """A range in SI, with ticks printed in `unit`. Name the unit in `title` yourself.

    `ticks` are SI values, or SI values with their texts; () for none, None for round ones.
    """

    low: float
    high: float
    title: str = ""
    unit: str = ""
    ticks: Sequence[float] | Mapping[float, str] | None = None

    def share(self, value: float) -> float:
        """Return how far along the axis an SI value lies: 0 at `low` and 1 at `high`."""
        return (value - self.low) / ((self.high - self.low) or 1)

    def marked(self, most: float) -> Mapping[float, str]:
        """Return the text of each tick, keyed by its SI value. Round ticks number about `most`."""
        if isinstance(self.ticks, Mapping):
            return self.ticks
        values = self.ticks
        if values is None:
            values = self._round_values(most)
        return {value: number(value, self.unit) for value in values}

    def _round_values(self, most: float) -> list[float]:
        unit = parse_unit(self.unit)
        least = unit.from_si((self.high - self.low) or 1) / max(2, most)
        step = round_step(least)
        if self.unit == "deg" and 10 < least <= 180:
            step = next(size for size in (15, 30, 60, 90, 180) if size >= least)
        step = unit.to_si(step)
        first = math.ceil(self.low / step - 1e-9)
        last = math.floor(self.high / step + 1e-9)
        return [count * step for count in range(first, last + 1)]


class Plot:
    """A graph on two axes, whose inner area has the `size` given in points.

    Annotate on `sketch`, at the points that `at` gives. Plots with the same x axis line up under
    `stacked(..., align=1)`.
    """

    def __init__(self, x: Axis, y: Axis, size: Size = (260, 110), *, grid: bool = False) -> None:
        self.sketch = sketch = Sketch()
        self._x, self._y, self._size = x, y, size
        width, height = size
        grid_width, grid_height = size if grid else (0, 0)
        for value, text in x.marked(width / 32).items():
            self._tick(self.at(value, y.low), DOWN, text, grid_length=grid_height)
        for value, text in y.marked(height / 18).items():
            self._tick(self.at(x.low, value), LEFT, text, grid_length=grid_width)
        for end, heading, title in ((width, RIGHT, x.title), (height, UP, y.title)):
            tip = heading * (end + _OVERRUN)
            sketch.vector(0, tip, pen=_AXIS)
            sketch.text(tip, title, heading)
        if y.low < 0 < y.high:
            sketch.line(self.at(x.low, 0), self.at(x.high, 0), pen=THIN)

    def _tick(self, at: complex, outward: complex, text: str, grid_length: float) -> None:
        self.sketch.line(at, at + 3 * outward, pen=THIN)
        self.sketch.text(at, text, outward, gap=6 if outward == DOWN else 5, size=8)
        if grid_length:
            self.sketch.line(at, at - outward * grid_length, pen=GRID, layer=Layer.BACK)

    def at(self, x: float, y: float) -> complex:
        """Return the point of `sketch` that stands for these two SI values."""
        return complex(self._x.share(x) * self._size[0], self._y.share(y) * self._size[1])

    def curve(self, points: Iterable[XY], *, pen: Pen = _CURVE) -> None:
        """Draw straight pieces through (x, y) pairs of SI values."""
        self.sketch.line(*(self.at(*point) for point in points), pen=pen)

    def area(self, points: Sequence[XY], base: float = 0, *, fill: str = GREY) -> None:
        """Shade between a curve and the level `base`. It does not draw the curve."""
        outline = [(points[0][0], base), *points, (points[-1][0], base)]
        self.sketch.polygon((self.at(*point) for point in outline), pen=None, fill=fill)

    def bar(self, left: float, right: float, height: float, *, fill: str = GREY) -> None:
        """Draw a bar from `left` to `right` that stands on zero. All three sizes are SI values."""
        self.sketch.rectangle(self.at(left, 0), self.at(right, height), pen=_AXIS, fill=fill)

    def finish(self, description: str) -> Figure:
        """Return the graph as a figure. `description` is for a reader who cannot see it."""
        return self.sketch.finish(description, scale=1)
