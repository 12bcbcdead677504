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
        """A force or motion, `length` points long and labelled at its free end.

        Its tail is at the point, or with `push` its head; `gap` holds it some points away.
        """
        outward = direction(heading) * (-1 if push else 1)

        @self.symbol(at)
        def _(page: Page) -> None:
            near = at * page.scale + outward * gap
            far = near + outward * length
            page.arrow(*((far, near) if push else (near, far)), _FORCE)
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
        """An arrow between two world points, labelled beside its middle."""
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
        """A curved arrow about `centre`, with its middle at the angle `at`.

        It lies `offset` points outside the world radius `rim` (inside if negative): by default
        7 pt outside a rim, or 16 pt from a bare centre.
        """

        @self.symbol(centre + polar(rim, at))
        def _(page: Page) -> None:
            beyond = (7 if rim else 16) if offset is None else offset
            radius = max(6, rim * page.scale + beyond)
            sweep = min(2.4, 30 / radius) * (-1 if clockwise else 1)
            middle = centre * page.scale
            page.curved_arrow(middle, radius, at - sweep / 2, sweep, _TURN)
            side = polar(-1 if beyond < 0 else 1, at)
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
        """An arc from the angle `start` to `end`, clockwise if `end` is the less.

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
            spots = [(centre + s * (reach + more), s) for more in (0, 5, 11) for s in sides]
            page.requests.append(Request(label, *spots[0], 2, spots))

    def right_angle(self, vertex: complex, first: complex, second: complex) -> None:
        """The small square between the lines from `vertex` to two other points."""
        a, b = 5 * direction(first - vertex), 5 * direction(second - vertex)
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
        """A dimension line with its extension lines.

        With `side` UP or DOWN it gives the horizontal distance, with LEFT or RIGHT the vertical.
        With none it is aligned, on the left going from `start` to `end`. It stands clear of both
        points and of the point `beyond`; tiers 2, 3 lie further out, and tier 0 on the points.
        """
        outward = direction(side or (end - start) * 1j)
        level = max(dot(point, outward) for point in (start, end, beyond) if point is not None)
        feet = [point + outward * (level - dot(point, outward)) for point in (start, end)]
        # Text is always level, so upright lines need more room between them.
        offset = tier and 8 + tier * 14 + abs(outward.real) * (17 * tier - 12)

        @self.symbol(start, end, *feet)
        def _(page: Page) -> None:
            a, b = (foot * page.scale + outward * offset for foot in feet)
            for point, tip in ((start * page.scale, a), (end * page.scale, b)):
                if abs(tip - point) > 3:
                    page.line((point + outward * 3, tip + outward * 3))
            _dimension_line(page, a, b, label, outward)

    def radius(self, centre: complex, radius: float, label: str, at: float = math.pi / 4) -> None:
        """An arrow from the centre to the rim at the angle `at`; labelled beside it if it fits."""
        rim = centre + polar(radius, at)

        @self.symbol(centre, rim)
        def _(page: Page) -> None:
            a, b, side = centre * page.scale, rim * page.scale, polar(1, at)
            page.arrow(a, b, THIN)
            spots = [(a + (b - a) * share, side * n) for share in (0.5, 0.4) for n in (1j, -1j)]
            page.requests.append(Request(label, b, side, 2.5, spots))

    def diameter(self, centre: complex, radius: float, label: str, at: float = math.pi / 4) -> None:
        """A line across the circle, carried on past the rim at the angle `at` to its label."""
        side = polar(1, at)

        @self.symbol(centre - side * radius, centre + side * radius)
        def _(page: Page) -> None:
            a, b = ((centre + side * reach) * page.scale for reach in (-radius, radius))
            page.line((a, b + 11 * side))
            page.head(a, -side)
            page.head(b, side)
            page.label(label, b + 11 * side, side, 2)


def _dimension_line(page: Page, a: complex, b: complex, label: str, outward: complex) -> None:
    along, length, middle = direction(b - a), abs(b - a), (a + b) / 2
    width, ascent, descent = measure(parse_spans(label), TEXT_SIZE)
    covered = min(
        (width + 4) / max(abs(along.real), 1e-6),
        (ascent + descent + 3) / max(abs(along.imag), 1e-6),
    )
    inside = length > 2.5 * HEAD_LENGTH
    page.head(a, -along if inside else along)
    page.head(b, along if inside else -along)
    tail = along * (0 if inside else HEAD_LENGTH + 4)
    spots: list[tuple[complex, complex]] = []
    if length > covered + 2 * HEAD_LENGTH + 2:
        slack = (length - covered) / 2 - HEAD_LENGTH - 1
        spots = [(middle + along * slack * share, 0) for share in (0, -0.4, 0.4, -0.9, 0.9)]
    spots += [(middle, outward), (middle, -outward), (middle + 3 * outward, outward)]
    spots += [(b + tail, along), (a - tail, -along)]
    page.requests.append(Request(label, middle, outward, 2.5, spots, (a - tail, b + tail)))
