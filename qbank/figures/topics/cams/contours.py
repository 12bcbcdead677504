"""Tangent and circular-arc cams, drawn with the apex upright.

`base`, `nose` and `roller` are radii, in metres like `lift`. `ascent` is the cam's turn, in
radians, from the start of the lift to the apex.
"""

from cmath import phase
from math import pi, tau

from qbank.figures.kit import (
    DASHED,
    DOWN,
    GREY,
    LEFT,
    RIGHT,
    THIN,
    UP,
    Figure,
    Layer,
    Sketch,
    arc_points,
    degrees,
    mirrored,
    polar,
    quantity,
)
from qbank.figures.topics.cams.profiles import follower
from qbank.solvers import cams
from qbank.solvers._si import Angle, Length

_PAPER_SIZE = (260, 180)
_SOLUTION_SIZE = (330, 220)


def tangent_cam(base: Length, roller: Length, lift: Length, ascent: Angle) -> Figure:
    """Draw a tangent cam with its roller at full lift."""
    sketch, _ = _tangent(base, lift, ascent)
    _add_follower_and_sizes(sketch, "roller", base, roller, lift, ascent)
    return sketch.finish("A tangent cam with a roller follower on its apex.", _PAPER_SIZE)


def arc_cam(base: Length, nose: Length, lift: Length, ascent: Angle) -> Figure:
    """Draw a circular-arc cam with its flat-faced follower at full lift."""
    sketch, _ = _arc(base, nose, lift, ascent)
    centre = (base + lift - nose) * UP
    sketch.circle(centre, nose, pen=DASHED)
    sketch.callout(centre - nose, "R" + quantity(nose, "mm"), -1 - 0.35j, length=36)
    _add_follower_and_sizes(sketch, "flat-faced", base, 0, lift, ascent)
    return sketch.finish("A circular-arc cam with a flat face on its apex.", _PAPER_SIZE)


def tangent_geometry(base: Length, roller: Length, lift: Length, ascent: Angle) -> Figure:
    """Draw the roller's centre at B as the lift begins, and at C where the flank meets the nose."""
    sketch, distance = _tangent(base, lift, ascent)
    normal, centre = polar(1, pi / 2 - ascent), distance * UP
    first = (base + roller) * normal
    last = centre + (base + lift - distance + roller) * normal
    sketch.circle(centre, base + lift - distance, pen=DASHED)
    for point, name in ((first, "$B$"), (last, "$C$")):
        sketch.circle(point, roller, pen=DASHED)
        sketch.point(point, name, normal)
    sketch.line(0, first, last, 0, centre, last, pen=THIN)
    sketch.right_angle(first, 0, last)
    sketch.angle(0, phase(first), phase(last), "$φ$", radius=36)
    sketch.angle(0, phase(first), pi / 2, "$α$", radius=14)
    sketch.pin(0, "$O$", DOWN)
    sketch.point(centre, "$Q$", LEFT)
    return sketch.finish("The roller at each end of the straight flank.", _SOLUTION_SIZE)


def arc_geometry(base: Length, nose: Length, lift: Length, ascent: Angle) -> Figure:
    """Draw the triangle of the axis O, the nose's centre Q and the flank's centre P."""
    sketch, flank = _arc(base, nose, lift, ascent)
    start = polar(base, pi / 2 - ascent)
    centre = (base + lift - nose) * UP
    junction = centre + polar(nose, phase(centre - flank))
    sketch.circle(centre, nose, pen=DASHED)
    sketch.line(start, flank, junction, pen=THIN)
    sketch.line(0, centre, pen=THIN)
    sketch.angle(flank, phase(start), phase(centre - flank), "$φ$")
    sketch.angle(0, phase(start), pi / 2, "$α$", radius=14)
    sketch.pin(0, "$O$", DOWN)
    for point, name, side in ((centre, "$Q$", LEFT), (flank, "$P$", LEFT)):
        sketch.point(point, name, side)
    for point, name in ((start, "$B$"), (junction, "$C$")):
        sketch.point(point, name, point - flank)
    return sketch.finish("The centres of the base circle, nose and flank.", _SOLUTION_SIZE)


def _tangent(base: float, lift: float, ascent: float) -> tuple[Sketch, float]:
    """Return a sketch of a tangent cam, and the distance from its axis to the nose's centre."""
    distance = cams.tangent_nose_distance(base, lift, ascent)
    nose = arc_points(distance * UP, base + lift - distance, pi / 2 - ascent, ascent)
    return _body(base, ascent, nose), distance


def _arc(base: float, nose: float, lift: float, ascent: float) -> tuple[Sketch, complex]:
    """Return a sketch of a circular-arc cam, and the centre of its right-hand flank."""
    distance, start = base + lift - nose, pi / 2 - ascent
    radius = cams.flank_radius(base, nose, distance, ascent)
    centre = polar(base - radius, start)
    junction = phase(distance * UP - centre)
    side = arc_points(centre, radius, start, junction - start)
    side += arc_points(distance * UP, nose, junction, pi / 2 - junction)
    return _body(base, ascent, side), centre


def _body(base: float, ascent: float, side: list[complex]) -> Sketch:
    """`side` runs up the right of the cam to the apex."""
    sketch = Sketch()
    heel = arc_points(0, base, pi / 2 + ascent, tau - 2 * ascent)
    sketch.polygon(mirrored(side) + heel, fill=GREY)
    sketch.arc(0, base, pi / 2 - ascent, 2 * ascent, pen=DASHED)
    return sketch


def _add_follower_and_sizes(
    sketch: Sketch, kind: str, base: float, roller: float, lift: float, ascent: float
) -> None:
    """Add the follower at full lift, and the dimensions that a question gives."""
    apex = (base + lift) * UP
    top = follower(sketch, kind, apex + roller * UP, roller, base, 0.9 * base)
    sketch.bearing(top - 0.2j * base, pi / 2)
    sketch.centre_line(base * DOWN, apex, layer=Layer.NOTE)
    sketch.line(0, polar(base, pi / 2 + ascent), pen=THIN)
    sketch.angle(0, pi / 2, pi / 2 + ascent, degrees(ascent), radius=13)
    sketch.callout(polar(base, -pi / 5), "R" + quantity(base, "mm"), polar(1, -pi / 5))
    sketch.dimension(base * UP, apex, quantity(lift, "mm"), RIGHT, beyond=base, tier=0.8)
    sketch.pin(0)
