"""Gear trains: those on fixed shafts in plan, epicyclic ones along the axis."""

from collections.abc import Sequence
from math import pi, sqrt

from qbank.figures.kit import (
    DARK_GREY,
    DOWN,
    GREY,
    LEFT,
    RIGHT,
    THIN,
    UP,
    Figure,
    Layer,
    Sketch,
    polar,
    quantity,
    shaft_speed,
)
from qbank.solvers._si import AngularVelocity, Length, Ratio

__all__ = ["compound", "epicyclic", "planetary", "reverted"]

# Plans are laid out in points, because only their widths are to scale.
_FACE = 9
_ROW = 36
_STUB = 17
_DRIVERS = "ACE"


def compound(a: Ratio, b: Ratio, c: Ratio, d: Ratio, e: Ratio, f: Ratio) -> Figure:
    """Draw a compound train in plan, from the teeth of its gears A to F.

    A drives B, C drives D and E drives F. They are drawn as if all had one module.
    """
    sketch = Sketch()
    scale = 250 / (2 * a + b + c + d + e + 2 * f)
    shaft = 0j
    _shaft(sketch, _STUB * UP, _STUB * DOWN, "Input", UP)
    for driver, driven, names in ((a, b, "AB"), (c, d, "CD"), (e, f, "EF")):
        shaft = _pair(sketch, shaft, driver * scale, driven * scale, names)
        if names == "EF":
            _shaft(sketch, shaft + _STUB * UP, shaft + _STUB * DOWN, "Output", DOWN)
        else:
            # This shaft runs down a row, to carry the driver of the next pair.
            foot = shaft + _ROW * DOWN
            _shaft(sketch, shaft + _STUB * UP, foot + _STUB * DOWN, side=DOWN)
            shaft = foot
    return sketch.finish("A compound train in plan: A drives B, C drives D, E drives F.", scale=1)


def reverted(ratio: Ratio, centres: Length) -> Figure:
    """Draw two equal reductions that bring the output back into line with the input.

    `ratio` is the whole reduction, and `centres` (m) is the distance between the shafts.
    """
    sketch = Sketch()
    apart = 90
    lower = 58 * DOWN
    small = apart / (1 + sqrt(ratio))
    _pair(sketch, 0, small, apart - small, "AB")
    _pair(sketch, lower, apart - small, small, "DC")
    _shaft(sketch, _STUB * UP, _STUB * DOWN, "Input", LEFT)
    _shaft(sketch, lower + _STUB * UP, lower + _STUB * DOWN, "Output", DOWN)
    _shaft(sketch, apart + _STUB * UP, apart + lower + _STUB * DOWN)
    top = (_STUB + 7) * UP
    sketch.dimension(top, top + apart, quantity(centres, "mm"), UP, tier=0.3)
    return sketch.finish("A reverted train in plan: A drives B, and C drives D.", scale=1)


def _pair(sketch: Sketch, left: complex, first: float, second: float, names: str) -> complex:
    """Draw two gears edge on, with radii `first` and `second`, and return the second's centre."""
    right = left + first + second
    for centre, radius, name, side in (
        (left, first, names[0], LEFT),
        (right, second, names[1], RIGHT),
    ):
        fill = DARK_GREY if name in _DRIVERS else GREY
        corner = complex(radius, _FACE / 2)
        sketch.rectangle(centre - corner, centre + corner, fill=fill, layer=Layer.NOTE)
        sketch.label(centre + side * radius, name, side)
    return right


def _shaft(
    sketch: Sketch, top: complex, foot: complex, label: str = "", side: complex = UP
) -> None:
    sketch.link(top + 7 * UP, foot + 7 * DOWN)
    for end in (top, foot):
        sketch.bearing(end, pi / 2)
    sketch.label(foot if side == DOWN else top, label, side, gap=11)


def epicyclic(
    teeth: Sequence[float], arm: AngularVelocity, sun: AngularVelocity, held: str = ""
) -> Figure:
    """Draw gears A, B, ... with these `teeth`, in a row on an arm that turns about A.

    `arm` and `sun` are the speeds of the arm and of A, in rad/s and anticlockwise if positive. A
    speed of 0 gets no arrow. `held` is the letter of a gear that does not rotate.
    """
    sketch = Sketch()
    edge = -teeth[0]
    meets_tooth = teeth[0] % 2 != 0
    for name, count in zip("ABCDEF", teeth, strict=False):
        phase = pi
        if meets_tooth:
            phase += pi / count
        label = name
        if name == held.upper():
            label += ", held" if name == "A" else ", not rotating"
        sketch.gear(edge + count, count, label, UP, teeth=int(count), phase=phase)
        edge += 2 * count
        # With an even count, a gap on the left has a gap opposite it, and a tooth has a tooth.
        if count % 2 == 0:
            meets_tooth = not meets_tooth

    # The arm, and the two speeds.
    tip = edge + sum(teeth) / 6
    sketch.link(0, tip)
    sketch.pivot(0)
    if arm:
        text = f"Arm, {shaft_speed(abs(arm))}"
        sketch.rotation(0, text, clockwise=arm < 0, at=0, rim=tip)
    else:
        sketch.label(tip, "Arm", RIGHT)
    if sun:
        sketch.rotation(0, shaft_speed(abs(sun)), clockwise=sun < 0, at=pi, rim=teeth[0] + 2)
    return sketch.finish("Gears in mesh on an arm that turns about the axis of A.", (340, 135))


def planetary(sun: Ratio, planet: Ratio, sense: str) -> Figure:
    """Draw the pitch circles of a sun, its planets and a fixed annulus, from their teeth.

    `sense` is the sun's, "cw" or "ccw".
    """
    sketch = Sketch()
    orbit, annulus = sun + planet, sun + 2 * planet
    sketch.gear(0, annulus, internal=True)
    sketch.circle(0, sun, fill=DARK_GREY)
    # Two planets fit whatever the teeth, and leave room for the sun's arrow.
    for centre in (orbit * UP, orbit * DOWN):
        sketch.wheel(centre, planet)
        sketch.link(0, centre)
    sketch.pin(0)
    sketch.anchorage(1.1 * annulus * DOWN, DOWN)
    sketch.rotation(0, "Sun", clockwise=sense == "cw", at=pi, rim=sun, offset=11)

    # The names stand in a column on the right, each on a level leader.
    for point, text in (
        (orbit * UP + planet / 2, "Planet P"),
        ((sun + 0.3 * planet) * UP, "Arm"),
        (polar(0.7 * sun, 0.4), "Sun S"),
        (polar(1.05 * annulus, -0.7), "Annulus A, fixed"),
    ):
        end = complex(1.25 * annulus, point.imag)
        sketch.line(point, end, pen=THIN)
        sketch.point(point)
        sketch.label(end, text, RIGHT)
    return sketch.finish("A sun gear, planets on an arm, and a fixed annulus.", (300, 165))
