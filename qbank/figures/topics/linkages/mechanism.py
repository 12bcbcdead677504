"""The configuration of a linkage: bare, to build on, and dimensioned, for a paper."""

from __future__ import annotations

from cmath import phase
from collections.abc import Iterator, Mapping
from itertools import combinations, pairwise
from math import pi, tau

from qbank.errors import ImpossibleError
from qbank.figures.kit import (
    CENTRE,
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Figure,
    Layer,
    Sketch,
    degrees,
    direction,
    polar,
    quantity,
    shaft_speed,
)
from qbank.figures.kit.geometry import bounds, dot
from qbank.solvers._planar.assembly import solve
from qbank.solvers._planar.parts import Link, Slide, cross
from qbank.solvers.linkages import Motion

_SIZE = (420, 210)
_TALL_SIZE = (420, 270)
_SAME = 1e-9


def configuration(motion: Motion, datum: str = "") -> Figure:
    """Draw any linkage with the dimensions of its frame, and its crank's angle and speed.

    Guides are dimensioned from the pivot `datum`, or else from the first. A four-link chain also
    shows its lengths; they would crowd a longer one.
    """
    sketch = skeleton(motion)
    if len(motion.links) == 4:
        label_lengths(sketch, motion)
    _drive(sketch, motion, motion.crank_angle % tau)
    _dimension_frame(sketch, motion, motion.point(datum or motion.pivots[0].name).position)
    left, bottom, right, top = bounds(_outline(motion))
    is_tall = top - bottom > right - left
    return sketch.finish(_described(motion), _TALL_SIZE if is_tall else _SIZE)


def slider_crank(motion: Motion) -> Figure:
    """Draw an in-line slider-crank, with the angle turned from inner dead centre."""
    sketch = skeleton(motion)
    label_lengths(sketch, motion)
    _drive(sketch, motion, motion.crank_angle)
    away_from_crank = 1 + 1j if motion.crank_angle < 0 else 1 - 1j
    sketch.point(motion.chain.crank.length, "IDC", away_from_crank)
    return sketch.finish(_described(motion), (360, 160))


def skeleton(motion: Motion, labels: Mapping[str, str] | None = None) -> Sketch:
    """Return an unfinished sketch of a linkage's links, pivots, pins and sliders, in metres.

    Each point has its letter, or its text in `labels`.
    """
    sketch = Sketch()
    names = {point.name: f"${point.name}$" for point in motion.points} | dict(labels or {})
    for bar in bars(motion):
        path = _path(motion, bar)
        if len(path) == 3:
            # A plate, or the pin at the corner would look like a hinge between two links.
            sketch.plate(*path)
            sketch.right_angle(path[1], path[0], path[2])
        else:
            sketch.link(*path)
    for pivot in motion.pivots:
        sketch.pivot(pivot.position, names.pop(pivot.name), base=_base(motion, pivot.name))
    for slide in motion.slides:
        _slider(sketch, motion, slide, names.pop(slide.pin))
    for name, label in names.items():
        holders = [link for link in motion.links if name in link.points]
        if len(holders) > 1:
            sketch.pin(motion.point(name).position, label)
        else:
            sketch.point(motion.point(name).position, label)
    return sketch


def label_lengths(sketch: Sketch, motion: Motion) -> None:
    """Write each length beside its link, with its letters where a point on it could mislead."""
    middle = sum(point.position for point in motion.points) / len(motion.points)
    for bar in bars(motion):
        start, end = (point.position for point in motion.ends(bar.name))
        text = quantity(abs(end - start), "mm")
        if len(bar.points) > 2:
            text = f"${bar.name}$ = {text}"
        sketch.label_line(start, end, text, (start + end) / 2 - middle)


def bars(motion: Motion) -> list[Link]:
    """Return the moving links other than sliders and blocks, crank first."""
    return [link for link in motion.links[1:] if len(link.points) > 1]


def _described(motion: Motion) -> str:
    names = ", ".join(bar.name for bar in bars(motion))
    sliders = "".join(f" A block slides at {slide.pin}." for slide in motion.slides)
    return f"A linkage with the links {names}, drawn to scale.{sliders}"


def _path(motion: Motion, bar: Link) -> list[complex]:
    """The two ends of a straight bar, or the corners of a bent one."""
    places = [motion.point(name).position for name in bar.points]
    along = polar(1, bar.angle)
    if any(abs(cross(along, place - places[0])) > _SAME for place in places):
        return places
    for slot in motion.slots:
        if slot.link == bar.name:
            block = slot.coincident.position
            # A lever that stops at its pivot's far side must still run on through its block.
            is_covered = dot(places[1] - block, slot.direction) >= 0
            if is_covered:
                places.append(block)
            else:
                places.append(block + 0.45 * (block - places[0]))
    places.sort(key=lambda place: dot(place, along))
    return [places[0], places[-1]]


def _segments(motion: Motion) -> Iterator[tuple[complex, complex]]:
    for bar in bars(motion):
        yield from pairwise(_path(motion, bar))


def _base(motion: Motion, pivot: str) -> complex:
    """The first side of a pivot on which its bracket is clear of its link."""
    at = motion.point(pivot).position
    ends = [end for bar in bars(motion) if pivot in bar.points for end in _path(motion, bar)]
    arms = [direction(end - at) for end in ends if abs(end - at) > _SAME]
    sides = (DOWN, LEFT, UP, RIGHT)
    return min(sides, key=lambda side: max(0.45, *(dot(side, arm) for arm in arms)))


def _slider(sketch: Sketch, motion: Motion, slide: Slide, label: str) -> None:
    at = slide.coincident.position
    if slide in motion.slots:
        sketch.slider(at, motion.link(slide.pin).angle, label, slide.direction * (1 - 1j))
        return
    rod = next(bar for bar in bars(motion) if slide.pin in bar.points)
    # The guide goes underneath, unless the rod comes up steeply from that side.
    towards_driver = direction(motion.point(rod.points[0]).position - at) + 0.28j
    along = slide.direction
    angle = motion.link(slide.pin).angle
    if cross(slide.direction, towards_driver) < 0:
        along = -along
        angle += pi
    sketch.slider(at, angle, label, along * 1j + 0.6 * slide.direction, guides=1)
    reach = [dot(pivot.position - at, along) for pivot in motion.pivots]
    sketch.centre_line(at, at + along * min(reach, key=abs))


def _drive(sketch: Sketch, motion: Motion, turned: float) -> None:
    """Draw the crank's circle, the angle that it has `turned`, and its speed."""
    centre = motion.point(motion.chain.crank.pivot).position
    radius = motion.chain.crank.length
    if _reaches_line_of_pivots(motion):
        sketch.circle(centre, radius, pen=CENTRE, layer=Layer.BACK)
        places = [n * pi / 4 for n in (3, 5, 1, 7)]
    else:
        sketch.arc(centre, radius, motion.crank_angle - 0.6, 1.2, pen=CENTRE)
        places = [motion.crank_angle + 0.4, motion.crank_angle - 0.4]
    sketch.angle(centre, 0, turned, degrees(abs(turned)), radius=17, datum=True)
    if motion.crank_speed:
        # The arrow goes in the place that is farthest from every link.
        busy = [a + (b - a) * n / 6 for a, b in _segments(motion) for n in range(7)]
        at = max(
            places,
            key=lambda angle: min(abs(centre + polar(1.3 * radius, angle) - p) for p in busy),
        )
        speed = shaft_speed(abs(motion.crank_speed))
        sketch.rotation(centre, speed, clockwise=motion.crank_speed < 0, at=at, rim=radius)


def _reaches_line_of_pivots(motion: Motion) -> bool:
    """Tell whether the crank can point both at the next pivot and away from it.

    A four-bar jams there if anywhere. Textbooks do set such chains, whose crank has no full circle.
    """
    if len(motion.pivots) < 2:
        return True
    towards = phase(motion.pivots[1].position - motion.pivots[0].position)
    try:
        solve(motion.chain, towards, 0.0)
        solve(motion.chain, towards + pi, 0.0)
    except ImpossibleError:
        return False
    return True


def _outline(motion: Motion) -> list[complex]:
    centre = motion.point(motion.chain.crank.pivot).position
    radius = motion.chain.crank.length
    rim = [centre + radius * side for side in (RIGHT, UP, LEFT, DOWN)]
    return rim + [end for segment in _segments(motion) for end in segment]


def _dimension_frame(sketch: Sketch, motion: Motion, datum: complex) -> None:
    """Dimension the pivots from each other, and each guide from the point `datum`."""
    outline = _outline(motion)
    used: list[complex] = []

    def across(start: complex, end: complex, side: complex, clear: float = 0) -> None:
        if (gap := abs(cross(side, end - start))) > _SAME:
            used.append(side)
            beyond = max(outline, key=lambda point: dot(point, side))
            label, tier = quantity(gap, "mm"), used.count(side) + clear
            sketch.dimension(start, end, label, side, tier=tier, beyond=beyond)

    for first, second in combinations((pivot.position for pivot in motion.pivots), 2):
        across(first, second, UP if second.imag < first.imag else DOWN)
        across(first, second, RIGHT if second.real > first.real else LEFT)
    for guide in motion.guides:
        at = guide.coincident.position
        if guide.direction.real:
            across(datum, at, RIGHT if guide.direction.real > 0 else LEFT)
        else:
            across(datum, at, DOWN, clear=0.7)  # past the end of the guide's hatching


def four_bar_sketch(motion: Motion, *, with_lengths: bool = True) -> Sketch:
    """Return an unfinished sketch of the four-bar ABCD, to which other topics add their marks."""
    sketch = skeleton(motion)
    d = motion.point("D").position
    sketch.centre_line(0, d)
    if with_lengths:
        label_lengths(sketch, motion)
        sketch.dimension(0, d, quantity(abs(d), "mm"), DOWN, tier=1.3)
    return sketch
