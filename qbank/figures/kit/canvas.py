"""Plain lines, shapes and text in world coordinates, and their fitting to the page."""

from __future__ import annotations

import cmath
import math
from collections.abc import Callable, Iterable
from typing import TypeAlias

from qbank.errors import ImpossibleError
from qbank.figures.kit.geometry import Box, arc_points, bounds, corners, direction, hatch_lines
from qbank.figures.kit.page import Page, Request
from qbank.figures.kit.placement import place_labels
from qbank.figures.kit.styles import CENTRE, OUTLINE, TEXT_SIZE, THIN, WHITE, Layer
from qbank.figures.shapes import Figure, Pen, Shape

Size: TypeAlias = tuple[float, float]
Painter: TypeAlias = Callable[[Page], None]

USUAL_SIZE: Size = (300, 170)
_ROOM_FOR_LABELS = (56, 44)
_MARGIN = 2.0
_REFITS = 4


class Canvas:
    """The methods of a `Sketch` that draw plain shapes and text, and fit them to the page.

    Each call stores a painter. Nothing is painted until `finish` has chosen the scale.
    """

    def __init__(self) -> None:
        self._painters: list[Painter] = []
        self._extent: list[complex] = []

    def symbol(self, *extent: complex) -> Callable[[Painter], None]:
        """Decorate a function that draws in points on a `Page`, once the scale is known.

        `extent` holds the world points that the figure must take in.
        """
        if not all(map(cmath.isfinite, extent)):
            raise ImpossibleError("a point of the figure is not a finite number")
        self._extent += extent
        return self._painters.append

    def line(self, *points: complex, pen: Pen = OUTLINE, layer: Layer = Layer.LINK) -> None:
        """Draw straight pieces through the points; give many for a curve."""
        self.symbol(*points)(lambda page: page.line([p * page.scale for p in points], pen, layer))

    def centre_line(self, start: complex, end: complex, *, layer: Layer = Layer.BACK) -> None:
        """Draw a chain line that runs 8 pt past both ends. `Layer.NOTE` shows it over bodies."""
        past = 8 * direction(end - start)
        self.symbol(start, end)(
            lambda page: page.line(
                (start * page.scale - past, end * page.scale + past), CENTRE, layer
            )
        )

    def polygon(
        self,
        points: Iterable[complex],
        *,
        pen: Pen | None = OUTLINE,
        fill: str | None = None,
        layer: Layer = Layer.BODY,
    ) -> None:
        """Draw the closed outline through `points`. A `pen` of None leaves only the fill."""
        outline = tuple(points)
        self.symbol(*outline)(
            lambda page: page.polygon([p * page.scale for p in outline], pen, fill, layer)
        )

    def rectangle(
        self,
        corner: complex,
        opposite: complex,
        *,
        pen: Pen | None = OUTLINE,
        fill: str | None = None,
        layer: Layer = Layer.BODY,
    ) -> None:
        """Draw a rectangle with level and upright sides, from two opposite corners."""
        size = opposite - corner
        outline = corners(corner + size / 2, width=size.real, height=size.imag)
        self.polygon(outline, pen=pen, fill=fill, layer=layer)

    def hatched(self, points: Iterable[complex], *, mirrored: bool = False) -> None:
        """Draw a part cut in section. Mirror the hatching of the part next to it."""
        outline = tuple(points)
        slope = -math.pi / 4 if mirrored else math.pi / 4

        @self.symbol(*outline)
        def _(page: Page) -> None:
            scaled = [point * page.scale for point in outline]
            page.polygon(scaled, OUTLINE, WHITE, Layer.BODY)
            for stroke in hatch_lines(scaled, spacing=3, angle=slope):
                page.line(stroke, THIN, Layer.BODY)

    def circle(
        self,
        centre: complex,
        radius: float,
        *,
        pen: Pen | None = OUTLINE,
        fill: str | None = None,
        layer: Layer = Layer.BODY,
    ) -> None:
        """Draw a circle whose radius is in world units."""
        self.symbol(*corners(centre, 2 * radius, 2 * radius))(
            lambda page: page.circle(centre * page.scale, radius * page.scale, pen, fill, layer)
        )

    def arc(
        self, centre: complex, radius: float, start: float, sweep: float, *, pen: Pen = OUTLINE
    ) -> None:
        """Draw an arc from the angle `start` through `sweep`, anticlockwise if positive."""
        self.symbol(*arc_points(centre, radius, start, sweep))(
            lambda page: page.arc(
                centre * page.scale, radius * page.scale, start, sweep, pen, Layer.LINK
            )
        )

    def label(
        self, at: complex, text: str, toward: complex | None = None, *, gap: float = 4
    ) -> None:
        """Write `text` `gap` points from a point, in the direction `toward` if there is room."""
        self.symbol(at)(lambda page: page.label(text, at * page.scale, toward, gap))

    def label_line(
        self, start: complex, end: complex, text: str, toward: complex | None = None
    ) -> None:
        """Write `text` beside the middle of a segment, on the side nearer `toward` if it fits."""
        self.symbol(start, end)(
            lambda page: page.label_beside(text, start * page.scale, end * page.scale, toward)
        )

    def text(
        self, at: complex, text: str, side: complex = 0, *, gap: float = 3, size: float = TEXT_SIZE
    ) -> None:
        """Write `text` centred on a point, or `gap` points to one `side` of it.

        It moves only if that place is taken.
        """

        @self.symbol(at)
        def _(page: Page) -> None:
            anchor = at * page.scale
            spots = [(anchor, side)]
            if side:
                spots = [(anchor, direction(side))]
            page.requests.append(Request(text, anchor, side, gap, spots, size=size))

    def callout(self, at: complex, text: str, toward: complex, *, length: float = 18) -> None:
        """Write `text` at the end of a leader that points at a part.

        The leader is `length` points long, and runs from `at` in the direction `toward`.
        """

        @self.symbol(at)
        def _(page: Page) -> None:
            tip = at * page.scale
            tail = tip + direction(toward) * length
            page.arrow(tail, tip, THIN)
            page.label(text, tail, toward, 2)

    def finish(
        self, description: str, size: Size = USUAL_SIZE, *, scale: float | None = None
    ) -> Figure:
        """Return the figure, cropped to its content and no larger than `size` if its symbols allow.

        `description` is for a reader who cannot see it. `scale`, in points to the world unit,
        overrides `size`: use it for views that must match.
        """
        if scale:
            return self._figure(description, scale)
        scale = self.fitting_scale(size)
        figure = self._figure(description, scale)
        # Symbols and labels keep their size, so what overflows must come out of the drawing.
        for _ in range(_REFITS):
            if figure.width <= size[0] and figure.height <= size[1]:
                break
            frame = (figure.width, figure.height)
            shares = [
                1 - (taken - allowed + 3) / (span * scale)
                for taken, allowed, span in zip(frame, size, self._spans(), strict=True)
                if taken > allowed and span * scale > taken - allowed
            ]
            if not shares:
                break
            scale *= max(0.7, min(shares))
            figure = self._figure(description, scale)
        return figure

    def fitting_scale(self, size: Size = USUAL_SIZE) -> float:
        """Return the scale, in points to the world unit, that fits `size` with room for labels."""
        sides = zip(size, _ROOM_FOR_LABELS, self._spans(), strict=True)
        return min(
            (max(side - room, side / 2) / span for side, room, span in sides if span), default=1.0
        )

    def _bounds(self) -> Box:
        left, bottom, right, top = box = bounds(self._extent)
        # Two corners say as much as all the points, and are quicker to look through next time.
        self._extent = [complex(left, bottom), complex(right, top)]
        return box

    def _spans(self) -> Size:
        left, bottom, right, top = self._bounds()
        return right - left, top - bottom

    def _figure(self, description: str, scale: float) -> Figure:
        page = Page(scale)
        for paint in self._painters:
            paint(page)
        left, bottom, right, top = self._bounds()
        labels = place_labels(page, complex(left + right, bottom + top) * scale / 2)
        # Crop to the marks and labels, and measure from the frame's lower left corner.
        boxes = [mark.box for mark in page.marks] + [placed.box for placed in labels]
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        x, y = min(lefts) - _MARGIN, min(bottoms) - _MARGIN
        origin = complex(x, y)
        page.marks.sort(key=lambda mark: mark.layer)
        shapes: list[Shape] = [mark.shape(origin) for mark in page.marks]
        for placed in labels:
            label_x, label_y = placed.label.at
            shapes.append(placed.label._replace(at=(label_x - x, label_y - y)))
        width = max(rights) + _MARGIN - x
        height = max(tops) + _MARGIN - y
        return Figure(width, height, tuple(shapes), description)
