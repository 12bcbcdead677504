"""Machine parts, in the conventions of engineering textbooks."""

from __future__ import annotations

import cmath
import math
from collections.abc import Sequence
from itertools import pairwise

from qbank.figures.kit.canvas import Canvas
from qbank.figures.kit.geometry import belt_tangent, capsule, corners, direction, polar
from qbank.figures.kit.page import Page
from qbank.figures.kit.styles import BLACK, CENTRE, DOWN, GREY, LINK, OUTLINE, WHITE, Layer
from qbank.figures.shapes import Pen

PIN_RADIUS = 2.3
SLIDER_SIZE = (22.0, 13.0)
# The corners of one tooth: along the pitch circle in pitches, and out from it in modules.
_TOOTH = ((-0.34, -1.15), (-0.25, 0), (-0.12, 1), (0.12, 1), (0.25, 0), (0.34, -1.15))


class Parts(Canvas):
    """The methods of a `Sketch` that draw machine parts.

    Each `label` is markup, and goes in the direction `toward` if there is room.
    """

    def link(self, *points: complex, label: str = "", toward: complex | None = None) -> None:
        """Draw a heavy line through the points, labelled beside its first piece, with no pins."""
        self.line(*points, pen=LINK)
        self.label_line(points[0], points[1], label, toward)

    def plate(self, *points: complex, label: str = "") -> None:
        """Draw a rigid link with three or more corners."""
        self.polygon(points, pen=LINK, fill=GREY)
        self.text(sum(points) / len(points), label)

    def pin(self, at: complex, label: str = "", toward: complex | None = None) -> None:
        """Draw a turning pair: a small open circle."""
        self._spot(at, PIN_RADIUS, WHITE, label, toward)

    def point(self, at: complex, label: str = "", toward: complex | None = None) -> None:
        """Draw a marked point: a black dot."""
        self._spot(at, 1.2, BLACK, label, toward)

    def ball(
        self, at: complex, label: str = "", toward: complex | None = None, *, radius: float = 6
    ) -> None:
        """Draw a point mass, `radius` points in size, painted over its link."""
        self._spot(at, radius, GREY, label, toward)

    def _spot(
        self, at: complex, radius: float, fill: str, label: str, toward: complex | None
    ) -> None:
        @self.symbol(at)
        def _(page: Page) -> None:
            page.circle(at * page.scale, radius, OUTLINE, fill, Layer.PIN)
            page.label(label, at * page.scale, toward, radius + 2.2)

    def pivot(
        self, at: complex, label: str = "", toward: complex | None = None, *, base: complex = DOWN
    ) -> None:
        """Draw a pin on a bracket, whose hatched ground lies in the direction `base`."""
        down = direction(base)

        @self.symbol(at)
        def _(page: Page) -> None:
            top = at * page.scale
            feet = (top + down * (10 - 6j), top + down * (10 + 6j))
            page.polygon((top, *feet), OUTLINE, WHITE, Layer.BODY)
            page.ground(top + down * (10 - 10j), top + down * (10 + 10j), down)

        self.pin(at, label, toward or down * (-0.3 - 1j))

    def ground(self, start: complex, end: complex, side: complex = DOWN) -> None:
        """Draw a fixed floor, wall or slope, hatched on the side to which `side` points."""
        self.symbol(start, end)(
            lambda page: page.ground(start * page.scale, end * page.scale, side)
        )

    def anchorage(self, at: complex, side: complex) -> None:
        """Draw a 22 pt piece of wall for the end of a spring or rope, hatched towards `side`."""
        half = direction(side) * 11j
        self.symbol(at)(
            lambda page: page.ground(at * page.scale - half, at * page.scale + half, side)
        )

    def slider(
        self,
        at: complex,
        angle: float = 0,
        label: str = "",
        toward: complex | None = None,
        *,
        guides: int = 0,
    ) -> None:
        """Draw a pinned block of 22 × 13 pt that slides along `angle`.

        One fixed guide lies on the right of that direction (below, for 0); two lie either side.
        """
        along = polar(1, angle)
        length, height = SLIDER_SIZE

        @self.symbol(at)
        def _(page: Page) -> None:
            centre = at * page.scale
            page.polygon(corners(centre, length, height, angle), OUTLINE, GREY, Layer.SLIDER)
            page.circle(centre, PIN_RADIUS, OUTLINE, WHITE, Layer.PIN)
            for side in (-1j * along, 1j * along)[:guides]:
                middle = centre + side * height / 2
                page.ground(middle - along * length, middle + along * length, side)
            gap = height / 2 + (7 if guides == 2 else 3)
            page.label(label, centre, toward or along * 1j, gap)

    def slotted_link(self, start: complex, end: complex) -> None:
        """Draw a round-ended link whose slot, from `start` to `end`, fits a `slider`."""

        @self.symbol(start, end)
        def _(page: Page) -> None:
            ends = (start * page.scale, end * page.scale)
            page.polygon(capsule(*ends, SLIDER_SIZE[1] / 2 + 3), OUTLINE, GREY, Layer.BODY)
            page.polygon(capsule(*ends, SLIDER_SIZE[1] / 2), OUTLINE, WHITE, Layer.BODY)

    def block(
        self, centre: complex, width: float, height: float, label: str = "", *, angle: float = 0
    ) -> None:
        """Draw a grey mass or shoe of a world size, with its label inside if there is room."""
        self.polygon(corners(centre, width, height, angle), fill=GREY)
        self.text(centre, label)

    def wheel(
        self,
        centre: complex,
        radius: float,
        label: str = "",
        toward: complex | None = None,
        *,
        fill: str | None = GREY,
    ) -> None:
        """Draw a pulley, drum or disc seen along its shaft, with its label outside the rim."""
        self.circle(centre, radius, fill=fill)
        self._hub_and_label(centre, radius, label, toward, 4)

    def gear(
        self,
        centre: complex,
        radius: float,
        label: str = "",
        toward: complex | None = None,
        *,
        teeth: int = 0,
        phase: float = 0,
        internal: bool = False,
    ) -> None:
        """Draw a pitch circle; with `teeth`, a toothed wheel with one tooth at the angle `phase`.

        An internal gear has a rim and no hub, and has a gap at `phase`. Draw it before its pinions.
        """
        module = 0.0
        if teeth:
            module = 2 * radius / teeth
        outer = radius + module
        if internal:
            outer = radius * 1.1 + 1.5 * module
            self.circle(centre, outer, fill=GREY)
        if teeth:
            outline = [
                centre + polar(radius + rise * module, phase + (tooth + part) * math.tau / teeth)
                for tooth in range(teeth)
                for part, rise in _TOOTH
            ]
            self.polygon(outline, pen=Pen(0.6), fill=WHITE if internal else GREY)
        else:
            self.circle(centre, radius, fill=WHITE if internal else None)
        if internal:
            side = direction(toward or 1j)
            self.label(centre + side * outer, label, side)
        else:
            self._hub_and_label(centre, outer, label, toward, 3)

    def _hub_and_label(
        self, centre: complex, radius: float, label: str, toward: complex | None, gap: float
    ) -> None:
        side = direction(toward or 1j)
        self.pin(centre)
        self.label(centre + side * radius, label, side, gap=gap)

    def cross_hairs(self, centre: complex, radius: float) -> None:
        """Draw the two centre lines of a wheel, painted over it."""
        for arm in (radius, radius * 1j):
            self.line(centre - 1.12 * arm, centre + 1.12 * arm, pen=CENTRE)

    def belt(self, *pulleys: tuple[complex, float], closed: bool = True) -> None:
        """Draw a belt, band or rope round each (centre, radius) in turn.

        It runs anticlockwise round a positive radius and clockwise round a negative one, so a
        crossed belt has one of each. A radius of 0 is a point, such as the end of a brake band.
        """
        stops = list(pulleys)
        if closed:
            stops.append(pulleys[0])

        # The straight runs, each from where the belt leaves a pulley to where it meets the next.
        runs = [belt_tangent(*pulley, *following) for pulley, following in pairwise(stops)]
        for leaves, meets in runs:
            self.line(leaves, meets, pen=LINK)

        # The laps between them. An open band has no lap at either end.
        first_lapped = 0 if closed else 1
        for index in range(first_lapped, len(runs)):
            centre, radius = stops[index]
            if not radius:
                continue
            _, meets = runs[index - 1]
            leaves, _ = runs[index]
            start = cmath.phase(meets - centre)
            whole_turn = math.copysign(math.tau, radius)
            sweep = (cmath.phase(leaves - centre) - start) % whole_turn
            self.arc(centre, abs(radius), start, sweep, pen=LINK)

    def spring(
        self, start: complex, end: complex, label: str = "", toward: complex | None = None
    ) -> None:
        """Draw a spring as a zigzag 9 pt wide with straight ends."""

        @self.symbol(start, end)
        def _(page: Page) -> None:
            a, b = start * page.scale, end * page.scale
            along, coiled = direction(b - a), 0.66 * abs(b - a)
            count = 2 * max(3, min(8, round(coiled / 6.5)))
            first = (a + b - along * coiled) / 2
            zigzag = [
                first + along * complex(coiled * (n + 0.5) / count, 4.5 * (-1) ** n)
                for n in range(count)
            ]
            page.line([a, first, *zigzag, first + along * coiled, b], OUTLINE, Layer.LINK)
            page.label_beside(label, a, b, toward, 8)

    def dashpot(
        self, start: complex, end: complex, label: str = "", toward: complex | None = None
    ) -> None:
        """Draw a viscous damper 14 pt long, with its cylinder on the side of `start`."""

        @self.symbol(start, end)
        def _(page: Page) -> None:
            a, b = start * page.scale, end * page.scale
            along, middle = direction(b - a), (a + b) / 2

            def stroke(offsets: Sequence[complex], pen: Pen = OUTLINE) -> None:
                page.line([middle + along * offset for offset in offsets], pen, Layer.LINK)

            reach = abs(b - a) / 2
            # The cylinder on its stem, and the piston on its rod.
            stroke((-reach, -7))
            stroke((7 + 5.5j, -7 + 5.5j, -7 - 5.5j, 7 - 5.5j))
            stroke((3.6j, -3.6j), LINK)
            stroke((0, reach))
            page.label_beside(label, a, b, toward, 9)

    def bearing(
        self, at: complex, angle: float = 0, label: str = "", toward: complex | None = None
    ) -> None:
        """Draw a fixed bearing seen from the side, round a shaft drawn as a link along `angle`."""
        along = polar(1, angle)

        @self.symbol(at)
        def _(page: Page) -> None:
            centre = at * page.scale
            for side in (along * 1j, along * -1j):
                page.ground(centre + 2.8 * side - 7 * along, centre + 2.8 * side + 7 * along, side)
            page.label(label, centre, toward or along * 1j, 10)
