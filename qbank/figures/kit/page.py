"""A sketch at one scale: marks and requests for labels, all in points."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from qbank.figures.kit.geometry import Box, arc_points, bounds, direction, dot, polar
from qbank.figures.kit.styles import BLACK, OUTLINE, TEXT_SIZE, THIN, Layer
from qbank.figures.shapes import Arc, Circle, Pen, Polyline

HEAD_LENGTH = 6.0
_HATCH_SPACING = 3.6
_HATCH_DEPTH = 4.0


class Mark(NamedTuple):
    """A path through `points`, or with a radius a circle or arc about the only point."""

    layer: Layer
    box: Box
    points: Sequence[complex]
    pen: Pen | None
    fill: str | None = None
    closed: bool = False
    radius: float = 0.0
    span: tuple[float, float] | None = None  # an arc's start and sweep

    def path(self) -> Sequence[complex]:
        """Return the points to join, for anything but a whole circle."""
        if self.span:
            return arc_points(self.points[0], self.radius, *self.span)
        if self.closed:
            return [*self.points, self.points[0]]
        return self.points

    def shape(self, origin: complex) -> Polyline | Circle | Arc:
        """Return this mark as a finished shape, measured from `origin`."""
        x, y = origin.real, origin.imag
        points = tuple([(point.real - x, point.imag - y) for point in self.points])
        if self.span:
            return Arc(points[0], self.radius, *self.span, self.pen or THIN)
        if self.radius:
            return Circle(points[0], self.radius, self.pen, self.fill)
        return Polyline(points, self.pen, self.fill, self.closed)


class Request(NamedTuple):
    """Text to be set `gap` points from `anchor`, by preference in the direction `toward`.

    `spots` are tried first. Each is a point and the side of it on which the text goes; a side of
    0 centres the text there. `gapped` is a thin line to draw, broken where the text lies on it.
    """

    text: str
    anchor: complex
    toward: complex | None = None
    gap: float = 3.0
    spots: Sequence[tuple[complex, complex]] = ()
    gapped: tuple[complex, complex] | None = None
    size: float = TEXT_SIZE


class Page:
    """What painters draw on, in points. A world point `p` lies at `p * scale`."""

    def __init__(self, scale: float) -> None:
        self.scale = scale
        self.marks: list[Mark] = []
        self.requests: list[Request] = []

    def line(self, points: Sequence[complex], pen: Pen = THIN, layer: Layer = Layer.NOTE) -> None:
        """Draw straight pieces through `points`."""
        self.marks.append(Mark(layer, bounds(points), points, pen))

    def polygon(
        self, points: Sequence[complex], pen: Pen | None, fill: str | None, layer: Layer
    ) -> None:
        """Draw the closed outline through `points`."""
        self.marks.append(Mark(layer, bounds(points), points, pen, fill, closed=True))

    def circle(
        self, centre: complex, radius: float, pen: Pen | None, fill: str | None, layer: Layer
    ) -> None:
        """Draw a whole circle."""
        x, y = centre.real, centre.imag
        box = (x - radius, y - radius, x + radius, y + radius)
        self.marks.append(Mark(layer, box, (centre,), pen, fill, radius=radius))

    def arc(
        self, centre: complex, radius: float, start: float, sweep: float, pen: Pen, layer: Layer
    ) -> None:
        """Draw an arc from the angle `start` through `sweep`, anticlockwise if positive."""
        low, high = sorted((start, start + sweep))
        quarter = math.pi / 2
        extremes = [n * quarter for n in range(math.ceil(low / quarter), math.ceil(high / quarter))]
        box = bounds([centre + polar(radius, angle) for angle in (low, high, *extremes)])
        self.marks.append(Mark(layer, box, (centre,), pen, radius=radius, span=(start, sweep)))

    def head(self, tip: complex, heading: complex, length: float = HEAD_LENGTH) -> None:
        """Draw a solid arrowhead that points along `heading` and ends at `tip`."""
        back = direction(heading) * length
        barbs = (tip - back * (1 + 0.25j), tip - back * (1 - 0.25j))
        self.polygon((tip, *barbs), None, BLACK, Layer.NOTE)

    def arrow(self, tail: complex, tip: complex, pen: Pen = OUTLINE) -> None:
        """Draw a straight arrow, whose head is larger for a heavier pen."""
        length = min(HEAD_LENGTH - 1 + 2.2 * pen.width, 0.7 * abs(tip - tail))
        self.line((tail, tip - direction(tip - tail) * length * 0.8), pen)
        self.head(tip, tip - tail, length)

    def curved_arrow(
        self, centre: complex, radius: float, start: float, sweep: float, pen: Pen
    ) -> None:
        """Draw an arc with an arrowhead at its end, anticlockwise if `sweep` is positive."""
        head = math.copysign(min(HEAD_LENGTH / radius, abs(sweep)), sweep)
        end = start + sweep
        self.arc(centre, radius, start, sweep - 0.8 * head, pen, Layer.NOTE)
        tip = polar(radius, end)
        self.head(centre + tip, tip - polar(radius, end - head))

    def ground(self, start: complex, end: complex, side: complex) -> None:
        """Draw a line with hatching on the side of it to which `side` points."""
        along, length = direction(end - start), abs(end - start)
        outward = along * 1j
        if dot(outward, side) <= 0:
            outward = along * -1j
        # The strokes lean the same way whichever end was given first.
        if dot(outward * 1j, along) < 0:
            start, end, along = end, start, -along
        stroke = (outward - along) * _HATCH_DEPTH
        count = max(1, round((length - _HATCH_DEPTH) / _HATCH_SPACING))
        for index in range(count + 1):
            foot = start + along * (_HATCH_DEPTH + (length - _HATCH_DEPTH) * index / count)
            self.line((foot, foot + stroke), THIN, Layer.BODY)
        self.line((start, end), OUTLINE, Layer.BODY)

    def label(self, text: str, at: complex, toward: complex | None = None, gap: float = 3) -> None:
        """Ask for `text` to be set `gap` points from `at`, in the direction `toward` if it fits."""
        self.requests.append(Request(text, at, toward, gap))

    def label_beside(
        self, text: str, start: complex, end: complex, toward: complex | None, gap: float = 3
    ) -> None:
        """Ask for `text` beside a segment: on the side nearer to `toward`, or else above it."""
        normal = direction(end - start) * 1j
        if dot(normal, toward or -0.01 + 1j) < 0:
            normal = -normal
        spots = [
            (start + (end - start) * share, side)
            for shares in ((0.5, 0.4, 0.6), (0.28, 0.72))
            for side in (normal, -normal)
            for share in shares
        ]
        self.requests.append(
            Request(text, anchor=(start + end) / 2, toward=normal, gap=gap, spots=spots)
        )
