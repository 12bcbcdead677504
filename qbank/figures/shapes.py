"""A finished figure: the five shapes that a PDF or SVG renderer has to know.

Lengths are in points, x runs to the right and y up from the lower left corner of the frame.
Shapes are painted in order. Colours are `#rrggbb`.
"""

from __future__ import annotations

from typing import NamedTuple, TypeAlias

from qbank.text.model import Spans

XY: TypeAlias = tuple[float, float]

# Raised and lowered text, as shares of the size of the text around it.
SCRIPT_SIZE = 0.7
SUPERSCRIPT_RISE = 0.38
SUBSCRIPT_DROP = 0.18


class Pen(NamedTuple):
    """How a line is stroked. `dash` alternates lengths of ink and gap, and is empty if solid."""

    width: float = 0.8
    colour: str = "#000000"
    dash: tuple[float, ...] = ()


class Polyline(NamedTuple):
    """Straight pieces through `points`, stroked if there is a pen and filled if there is a fill."""

    points: tuple[XY, ...]
    pen: Pen | None = Pen()
    fill: str | None = None
    closed: bool = False


class Circle(NamedTuple):
    """A whole circle. With no pen it has no outline, and with no fill it is clear."""

    centre: XY
    radius: float
    pen: Pen | None = Pen()
    fill: str | None = None


class Arc(NamedTuple):
    """From the angle `start` through `sweep`, both in radians and anticlockwise if positive."""

    centre: XY
    radius: float
    start: float
    sweep: float
    pen: Pen = Pen()


class Label(NamedTuple):
    """One horizontal line of text in the body font; `at` is the left end of its baseline."""

    at: XY
    spans: Spans
    size: float = 9.0


class Bitmap(NamedTuple):
    """An opaque picture, stretched to this size. `data` is a grey or RGB file, PNG or JPEG."""

    centre: XY
    width: float
    height: float
    data: bytes
    has_grid: bool = False  # the grid for placing labels lies over it, which no paper should show

    @property
    def lower_left(self) -> XY:
        return self.centre[0] - self.width / 2, self.centre[1] - self.height / 2

    @property
    def upper_right(self) -> XY:
        return self.centre[0] + self.width / 2, self.centre[1] + self.height / 2

    @property
    def is_png(self) -> bool:
        return self.data.startswith(b"\x89PNG")


Shape: TypeAlias = Polyline | Circle | Arc | Label | Bitmap


class Figure(NamedTuple):
    """A finished drawing: the size of its frame, and its shapes in the order of painting."""

    width: float
    height: float
    shapes: tuple[Shape, ...]
    description: str  # for a reader who cannot see the figure
