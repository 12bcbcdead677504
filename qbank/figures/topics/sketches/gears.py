"""Involute teeth and their action."""

from cmath import phase
from math import acos, asin, cos, pi, radians, tan

from qbank.figures.kit import (
    CENTRE,
    DASHED,
    DOWN,
    GREY,
    LEFT,
    LINK,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Figure,
    Sketch,
    arc_points,
    polar,
)
from qbank.figures.topics.sketches._geometry import crossing, foot, on_line
from qbank.figures.topics.sketches._parts import view

_PRESSURE = radians(22.5)
_ACTION = polar(1, pi / 2 - _PRESSURE)
_DEDENDUM = 1.25  # modules


def gear_terms() -> Figure:
    """Draw four spur gear teeth and a mating tooth, with the terms of the subject named."""
    sketch = Sketch()
    module = 22
    radius = 286
    mate = 198
    pitch = pi * module / radius
    tip = radius + module
    root = radius - _DEDENDUM * module

    # The four teeth on their rim.
    teeth = [_tooth(0, radius, module, pi / 2 + n * pitch) for n in (-1.5, -0.5, 0.5, 1.5)]
    left, right = pi / 2 + 2 * pitch, pi / 2 - 2 * pitch
    rim = (polar(root, left), *arc_points(0, root - 20, left, right - left), polar(root, right))
    sketch.polygon((*(point for tooth in teeth for point in tooth), *rim), fill=GREY)

    # The mating tooth.
    above = UP * (radius + mate)
    back = arc_points(above, mate - _DEDENDUM * module, -pi / 2 + 0.2, -0.4)
    hub = arc_points(above, mate - 42, -pi / 2 + 0.2, -0.4)
    sketch.polygon((back[-1], *_tooth(above, mate, module, -pi / 2), back[0], *hub), fill=WHITE)
    sketch.label(above - UP * (mate - 42), "Mating tooth", UP, gap=6)

    # The pitch circle, the addendum, the dedendum and the clearance.
    sketch.arc(0, radius, right - 0.07, left - right + 0.12, pen=CENTRE)
    sketch.label(polar(radius, left + 0.05), "Pitch circle", LEFT)
    for level, name, sweep in ((tip, "Addendum", 0.17), (root, "Dedendum", 0.07)):
        sketch.arc(0, level, right - 0.07, sweep, pen=THIN)
        ends = (polar(radius, right - 0.05), polar(level, right - 0.05))
        sketch.dimension(*ends, "", tier=0)
        sketch.label(sum(ends) / 2, name, RIGHT, gap=9)
    sketch.arrow(UP * (radius - module), DOWN, push=True, length=12)
    sketch.callout(UP * root, "Clearance", DOWN, length=30)

    # The circular pitch.
    ends = (polar(radius, pi / 2 - 1.25 * pitch), polar(radius, pi / 2 - 0.25 * pitch))
    for end in ends:
        sketch.point(end)
        sketch.line(end, end * (root - 34) / radius, pen=THIN)
    sketch.arc(0, radius, phase(ends[0]), pitch, pen=LINK)
    sketch.arc(0, root - 30, phase(ends[0]), pitch, pen=THIN)
    sketch.label(polar(root - 36, pi / 2 - 0.85 * pitch), "Circular pitch", DOWN, gap=8)

    # The face and the flank.
    for level, name, toward in (
        (radius + 12, "Face", UP + LEFT),
        (radius - 14, "Flank", LEFT - 0.7j),
    ):
        on_side = polar(level, pi / 2 + 1.5 * pitch + _half_angle(radius, module, level))
        sketch.callout(on_side, name, toward, length=34)
    return view(sketch, "Four spur gear teeth and one mating tooth, with their parts named.")


def law_of_gearing() -> Figure:
    """Draw two teeth in contact, with their common normal through the pitch point."""
    sketch = Sketch()
    module = 34
    q = 30 * _ACTION

    # One tooth of each gear, turned so that its side passes through Q.
    for centre in (-156, 208):
        radius = abs(centre)
        middle = phase(q - centre) - _half_angle(radius, module, abs(q - centre))
        root, half = radius - _DEDENDUM * module, 1.25 * module / radius
        rim = arc_points(centre, root - 12, middle + half, -2 * half)
        ends = [centre + polar(root, middle + side * half) for side in (1, -1)]
        sketch.polygon((*_tooth(centre, radius, module, middle), ends[0], *rim, ends[1]), fill=GREY)
    _line_of_action(sketch, -156, 208)
    for centre, index, side in ((-156, 1, UP), (208, 2, UP + RIGHT)):
        sketch.line(centre, q, pen=DASHED)
        # Both velocities have the same component along the normal.
        velocity = crossing(q, (q - centre) * 1j, q + 28 * _ACTION, _ACTION * 1j)
        sketch.vector(q, velocity)
        sketch.label(velocity, f"$v_{index}$", side + LEFT / 2)
    sketch.point(q, "$Q$", DOWN + 0.5 * LEFT)
    sketch.label(102 * _ACTION, "Common normal", RIGHT)
    return view(sketch, "Two teeth touch at Q, and their common normal MN passes through P.")


def path_of_contact() -> Figure:
    """Draw the path of contact KL, where the addendum circles cut the line of action."""
    sketch = Sketch()
    addendum = 18
    ends = []

    # The base, pitch and addendum circles of each gear.
    for centre, letter, heading, side in ((-150, "r", 1, DOWN), (215, "R", -1, UP)):
        radius, facing = abs(centre), 0 if centre < 0 else pi
        for size, pen in (
            (radius * cos(_PRESSURE), DASHED),
            (radius, CENTRE),
            (radius + addendum, THIN),
        ):
            spread = asin(102 / size)
            sketch.arc(centre, size, facing - spread, 2 * spread, pen=pen)
        end = on_line(centre, radius + addendum, 0, heading * _ACTION)
        sketch.line(centre, end, pen=THIN)
        sketch.label_line(centre, end, f"${letter}_a$", -side)
        sketch.label(0.4 * centre, f"${letter}$", side)
        ends.append(end)

    # The line of action, heavy along the path of contact, and the pressure angle.
    _line_of_action(sketch, -150, 215)
    sketch.link(*ends)
    sketch.point(ends[0], "$L$", RIGHT)
    sketch.point(ends[1], "$K$", LEFT)
    for centre, start, end in ((-150, 0, -_PRESSURE), (215, pi, pi - _PRESSURE)):
        sketch.angle(centre, start, end, "$φ$", radius=38)
    sketch.label(-150 - 14j, "Pinion", DOWN)
    sketch.label(215 - 30j, "Wheel", DOWN)
    return view(
        sketch,
        "The addendum circles cut the line of action MN at K and L.",
        "Circles: base, dashed; pitch, chain line; addendum, full line",
    )


def _line_of_action(sketch: Sketch, first: float, second: float) -> None:
    """The centres, the pitch point at the origin, and the perpendiculars to the common normal."""
    sketch.line(first, second, pen=CENTRE)
    sketch.line(-78 * _ACTION, 104 * _ACTION, pen=THIN)
    for centre, index, name, side in ((first, 1, "$M$", RIGHT), (second, 2, "$N$", LEFT)):
        touch = foot(centre, 0, _ACTION)
        sketch.line(centre, touch, pen=THIN)
        sketch.right_angle(touch, centre, 0)
        sketch.point(touch, name, side)
        sketch.pin(centre, f"$O_{index}$", -side)
        sketch.rotation(centre, f"$ω_{index}$", clockwise=index == 2, at=pi / 2, offset=19)
    sketch.point(0, "$P$", DOWN + RIGHT)


def _half_angle(radius: float, module: float, level: float) -> float:
    """Half the angle that a tooth subtends at a radius. Inside the base circle it is radial."""
    obliquity = acos(min(1, radius * cos(_PRESSURE) / level))
    return pi * module / (4 * radius) + tan(_PRESSURE) - _PRESSURE - tan(obliquity) + obliquity


def _tooth(centre: complex, radius: float, module: float, middle: float) -> list[complex]:
    """The outline of one tooth, anticlockwise from root to root."""
    levels = [radius + module * ((1 + _DEDENDUM) * step / 18 - _DEDENDUM) for step in range(19)]
    rising_side = [
        centre + polar(level, middle - _half_angle(radius, module, level)) for level in levels
    ]
    falling_side = [
        centre + polar(level, middle + _half_angle(radius, module, level))
        for level in reversed(levels)
    ]
    return rising_side + falling_side
