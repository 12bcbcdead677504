"""Involute spur gears in mesh, and their path of contact."""

from math import asin, cos, pi, sin

from qbank.figures.kit import (
    CENTRE,
    DASHED,
    DOWN,
    LEFT,
    OUTLINE,
    RIGHT,
    THIN,
    UP,
    Figure,
    Sketch,
    beside,
    polar,
    shaft_speed,
    to_scale,
)
from qbank.figures.shapes import Pen
from qbank.solvers._si import Angle, AngularVelocity, Length, Ratio

__all__ = ["pair", "path_of_contact"]

_PATH = Pen(2.0)


def pair(pinion: Ratio, gear: Ratio, speed: AngularVelocity, kind: str) -> Figure:
    """Draw a pinion driving an "external" or an "internal" gear, given their numbers of teeth.

    The pinion turns anticlockwise at `speed` (rad/s).
    """
    sketch = Sketch()
    name = f"Pinion, {shaft_speed(speed)}"
    if kind == "internal":
        centre = pinion - gear
        sketch.gear(centre, gear, "Internal gear", LEFT, teeth=int(gear), internal=True)
        sketch.point(centre)
        # The leader slants, to keep clear of the mesh.
        start = 0.55 * pinion * UP
        end = centre + polar(1.3 * gear, 0.75)
        sketch.point(start)
        sketch.line(start, end, pen=THIN)
        sketch.label(end, name, RIGHT)
        arrow_label, size = "", (300, 165)
    else:
        sketch.gear(pinion + gear, gear, "Gear", RIGHT, teeth=int(gear), phase=pi + pi / gear)
        arrow_label, size = name, (300, 125)
    sketch.gear(0, pinion, teeth=int(pinion))
    sketch.rotation(0, arrow_label, clockwise=False, at=pi, rim=pinion + 2)
    return sketch.finish(f"A pinion in mesh with an {kind} gear.", size)


def path_of_contact(
    pinion: Length, gear: Length, pressure: Angle, approach: Length, recess: Length, kind: str
) -> Figure:
    """Draw a whole mesh and, enlarged beside it, the path KPL between the tip circles.

    `pinion` and `gear` are pitch radii, and `approach` and `recess` are the lengths KP and PL, all
    in metres. `pressure` is the pressure angle (rad), and `kind` is "external" or "internal".
    """
    centre = gear * DOWN
    if kind == "internal":
        centre = gear * UP
    action = polar(1, -pressure)
    first, last = -approach * action, recess * action
    sketch = Sketch()
    half_width = 1.35 * max(approach, recess)

    # A short arc of each circle of each gear, on either side of the pitch point at the origin.
    for middle, end, letter, side in ((pinion * UP, last, "r", RIGHT), (centre, first, "R", LEFT)):
        facing, pitch = -middle / abs(middle), abs(middle)
        circles = [(pitch, CENTRE, f"${letter}$"), (abs(end - middle), OUTLINE, f"${letter}_a$")]
        if letter == "r":  # the gear's base circle is too far off for the enlarged view
            circles.append((pitch * cos(pressure), DASHED, "$r_b$"))
        for radius, pen, name in circles:
            spread = asin(min(half_width / radius, 0.85))
            sketch.arc(middle, radius, facing.imag * pi / 2 - spread, 2 * spread, pen=pen)
            tip = middle + radius * (facing * cos(spread) + side * sin(spread))
            sketch.label(tip, name, side, gap=2)

    # The line of action, heavy along the path of contact.
    sketch.line(-half_width * action, half_width * action, pen=THIN)
    sketch.line(first, last, pen=_PATH)
    for point, name, side in ((first, "$K$", UP), (0j, "$P$", UP + 0.3), (last, "$L$", DOWN)):
        sketch.pin(point, name, side)
    detail = to_scale(sketch, "mm", "The path of contact KPL between the tip circles.", (260, 220))
    return beside(_whole_mesh(pinion, centre, pressure, first, last), detail)


def _whole_mesh(
    pinion: float, gear: complex, pressure: float, first: complex, last: complex
) -> Figure:
    """Return both gears with their centres, and the path of contact from `first` to `last`."""
    sketch = Sketch()
    action = polar(1, -pressure)
    ends = [first, last]
    for middle, name, foot, overrun in (
        (pinion * UP, "$O_1$", "$M$", 0.9),
        (gear, "$O_2$", "$N$", 0.2),
    ):
        facing = -middle / abs(middle)
        touch = -middle.imag * sin(pressure) * action
        spread = pressure + overrun
        for radius, pen in ((abs(middle), CENTRE), (abs(touch - middle), DASHED)):
            sketch.arc(middle, radius, facing.imag * pi / 2 - spread, 2 * spread, pen=pen)
        sketch.line(0, middle, touch, pen=THIN)
        sketch.right_angle(touch, middle, 0)
        sketch.point(touch, foot, touch - middle + touch)
        sketch.pin(middle, name, LEFT)
        ends.append(touch)
    sketch.line(*sorted(ends, key=lambda point: point.real), pen=THIN)
    sketch.line(first, last, pen=_PATH)
    sketch.pin(0, "$P$", DOWN + LEFT / 2)
    sketch.rotation(pinion * UP, clockwise=False, at=0.25 * pi, offset=10)
    return sketch.finish("The line of action touches the base circles at M and N.", (190, 230))
