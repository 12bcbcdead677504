"""Arrows, angles and dimensions."""

from __future__ import annotations

import math

from qbank.figures.kit.canvas import Canvas
from qbank.figures.kit.geometry import direction, dot, polar
from qbank.figures.kit.page import HEAD_LENGTH, Page, Request
from qbank.figures.kit.styles import OUTLINE, TEXT_SIZE, THIN, Layer
from qbank.figures.metrics import measure
from qbank.figures.shapes import Pen
from qbank.text.markup import parse_spans

_FORCE = Pen(1.1)
_TURN = Pen(0.7)


class Annotations(Canvas):
    """The methods of a `Sketch` that draw arrows, angles and dimensions."""

    def arrow(
        self,
        at: complex,
        heading: complex,
        label: str = "",
        *,
        push: bool = False,
        length: float = 28,
        gap: float = 0,
    ) -> None:
        """Draw a force or motion, `length` points long and labelled at its free end.

        Its tail is at the point, or with `push` its head; `gap` holds it some points away.
        """
        outward = direction(heading)
        if push:
            outward *= -1

        @self.symbol(at)
        def _(page: Page) -> None:
            near = at * page.scale + outward * gap
            far = near + outward * length
            if push:
                page.arrow(far, near, _FORCE)
            else:
                page.arrow(near, far, _FORCE)
            page.label(label, far, outward)

    def vector(
        self,
        tail: complex,
        tip: complex,
        label: str = "",
        toward: complex | None = None,
        *,
        pen: Pen = OUTLINE,
    ) -> None:
        """Draw an arrow between two world points, labelled beside its middle."""
        self.symbol(tail, tip)(lambda page: page.arrow(tail * page.scale, tip * page.scale, pen))
        self.label_line(tail, tip, label, toward)

    def rotation(
        self,
        centre: complex,
        label: str = "",
        *,
        clockwise: bool,
        at: float = math.pi / 2,
        rim: float = 0,
        offset: float | None = None,
    ) -> None:
        """Draw a curved arrow about `centre`, with its middle at the angle `at`.

        It lies `offset` points outside the world radius `rim` (inside if negative): by default 7 pt
        outside a rim, or 16 pt from a bare centre.
        """

        @self.symbol(centre + polar(rim, at))
        def _(page: Page) -> None:
            if offset is not None:
                beyond = offset
            elif rim:
                beyond = 7
            else:
                beyond = 16
            radius = max(6, rim * page.scale + beyond)
            sweep = min(2.4, 30 / radius)
            if clockwise:
                sweep = -sweep
            middle = centre * page.scale
            page.curved_arrow(middle, radius, at - sweep / 2, sweep, _TURN)
            side = polar(1, at)
            if beyond < 0:
                side = -side
            page.label(label, middle + polar(radius, at), side)

    def angle(
        self,
        vertex: complex,
        start: float,
        end: float,
        label: str = "",
        *,
        radius: float = 20,
        datum: bool = False,
    ) -> None:
        """Draw an arc from the angle `start` to `end`, clockwise if `end` is the less.

        `radius` is in points, and grows for a narrow angle. `datum` adds a line along `start`.
        """
        sweep = end - start
        reach = max(radius, min(2 * radius, 15 / max(abs(sweep), 0.01)))

        @self.symbol(vertex)
        def _(page: Page) -> None:
            centre = vertex * page.scale
            if datum:
                page.line((centre, centre + polar(reach + 8, start)), THIN, Layer.SLIDER)
            if reach * abs(sweep) > 1.8 * HEAD_LENGTH:
                page.curved_arrow(centre, reach, start, sweep, THIN)
            else:
                page.arc(centre, reach, start, sweep, THIN, Layer.NOTE)
            sides = [polar(1, start + sweep * share) for share in (0.5, 0.35, 0.65, 0.2, 0.8)]
            spots = [
                (centre + side * (reach + further), side)
                for further in (0, 5, 11)
                for side in sides
            ]
            anchor, toward = spots[0]
            page.requests.append(Request(label, anchor, toward, gap=2, spots=spots))

    def right_angle(self, vertex: complex, first: complex, second: complex) -> None:
        """Draw the small square between the lines from `vertex` to two other points."""
        a = 5 * direction(first - vertex)
        b = 5 * direction(second - vertex)
        self.symbol(vertex)(
            lambda page: page.line([vertex * page.scale + step for step in (a, a + b, b)])
        )

    def dimension(
        self,
        start: complex,
        end: complex,
        label: str,
        side: complex | None = None,
        *,
        tier: float = 1,
        beyond: complex | None = None,
    ) -> None:
        """Draw a dimension line with its extension lines.

        With `side` UP or DOWN it gives the horizontal distance, with LEFT or RIGHT the vertical.
        With none it is aligned, on the left going from `start` to `end`. It stands clear of both
        points and of the point `beyond`; tiers 2, 3 lie further out, and tier 0 on the points.
        """
        outward = direction(side or (end - start) * 1j)
        level = max(dot(point, outward) for point in (start, end, beyond) if point is not None)
        feet = [point + outward * (level - dot(point, outward)) for point in (start, end)]
        # Text is always level, so upright lines need more room between them.
        offset = 0.0
        if tier:
            offset = 8 + tier * 14 + abs(outward.real) * (17 * tier - 12)

        @self.symbol(start, end, *feet)
        def _(page: Page) -> None:
            a, b = (foot * page.scale + outward * offset for foot in feet)
            for point, tip in ((start * page.scale, a), (end * page.scale, b)):
                if abs(tip - point) > 3:
                    page.line((point + outward * 3, tip + outward * 3))
            _dimension_line(page, a, b, label, outward)

    def radius(self, centre: complex, radius: float, label: str, at: float = math.pi / 4) -> None:
        """Draw an arrow from the centre to the rim at the angle `at`, with a label beside it."""
        rim = centre + polar(radius, at)

        @self.symbol(centre, rim)
        def _(page: Page) -> None:
            a = centre * page.scale
            b = rim * page.scale
            side = polar(1, at)
            page.arrow(a, b, THIN)
            spots = [(a + (b - a) * share, side * n) for share in (0.5, 0.4) for n in (1j, -1j)]
            page.requests.append(Request(label, anchor=b, toward=side, gap=2.5, spots=spots))

    def diameter(self, centre: complex, radius: float, label: str, at: float = math.pi / 4) -> None:
        """Draw a line across the circle, carried on past the rim at the angle `at` to its label."""
        side = polar(1, at)

        @self.symbol(centre - side * radius, centre + side * radius)
        def _(page: Page) -> None:
            a, b = ((centre + side * reach) * page.scale for reach in (-radius, radius))
            page.line((a, b + 11 * side))
            page.head(a, -side)
            page.head(b, side)
            page.label(label, b + 11 * side, side, 2)


def _dimension_line(page: Page, a: complex, b: complex, label: str, outward: complex) -> None:
    """Draw the line from `a` to `b`, which are in points, with its arrowheads and label."""
    along = direction(b - a)
    length = abs(b - a)
    middle = (a + b) / 2
    width, ascent, descent = measure(parse_spans(label), TEXT_SIZE)

    # How much of the line the label would hide.
    covered = min(
        (width + 4) / max(abs(along.real), 1e-6),
        (ascent + descent + 3) / max(abs(along.imag), 1e-6),
    )

    # The arrowheads stand between the extension lines if they fit, and otherwise outside on tails.
    if length > 2.5 * HEAD_LENGTH:
        page.head(a, -along)
        page.head(b, along)
        tail = 0j
    else:
        page.head(a, along)
        page.head(b, -along)
        tail = along * (HEAD_LENGTH + 4)

    # The label goes in a break in the line, or else beside the line, or else past one end.
    spots: list[tuple[complex, complex]] = []
    if length > covered + 2 * HEAD_LENGTH + 2:
        slack = (length - covered) / 2 - HEAD_LENGTH - 1
        spots = [(middle + along * slack * share, 0) for share in (0, -0.4, 0.4, -0.9, 0.9)]
    spots += [(middle, outward), (middle, -outward), (middle + 3 * outward, outward)]
    spots += [(b + tail, along), (a - tail, -along)]
    page.requests.append(
        Request(
            label, anchor=middle, toward=outward, gap=2.5, spots=spots, gapped=(a - tail, b + tail)
        )
    )
