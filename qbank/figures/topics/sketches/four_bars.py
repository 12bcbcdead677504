"""The four-bar chain and its inversions."""

from cmath import phase
from math import pi, radians

from qbank.figures.kit import (
    DASHED,
    DOWN,
    GREY,
    LEFT,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Figure,
    Layer,
    Sketch,
    polar,
)
from qbank.figures.topics.sketches._geometry import apex, on_line
from qbank.figures.topics.sketches._parts import cylinder, fixed_link, pedestal, piston, view


def four_bar_chain() -> Figure:
    """Draw a crank-rocker, with its links named and the paths of its pins."""
    sketch = Sketch()
    crank = 48
    coupler = 135
    rocker = 98
    d = 160
    b = polar(crank, radians(65))
    c = apex(b, coupler, d, rocker)
    near, far = (phase(apex(0, coupler + n * crank, d, rocker) - d) for n in (-1, 1))
    sketch.circle(0, crank, pen=DASHED)
    sketch.arc(d, rocker, far, near - far, pen=DASHED)
    fixed_link(sketch, 0, d, "Frame")
    sketch.link(0, b, label="Crank", toward=LEFT)
    sketch.link(b, c)
    sketch.label(b + 0.3 * (c - b), "Coupler", UP + LEFT)
    sketch.link(c, d, label="Rocker", toward=RIGHT)
    for at, name, side in ((0, "A", LEFT), (b, "B", UP), (c, "C", UP), (d, "D", RIGHT)):
        sketch.pin(at, f"${name}$", side)
    sketch.rotation(0, clockwise=False, at=0.8 * pi, rim=crank)
    return view(sketch, "A four-bar chain ABCD with AD fixed: AB turns fully and DC rocks.")


def beam_engine() -> Figure:
    """Draw a beam engine, the four-bar as a crank and lever."""
    sketch = Sketch()
    d = 88 + 112j
    floor = -34
    b = polar(24, radians(140))
    c = apex(b, 112, d, 86)
    e = 2 * d - c
    axis = d.real + 84
    head = on_line(e, 32, axis, DOWN)

    # The frame and its two stands.
    sketch.ground(complex(-40, floor), complex(axis + 35, floor))
    sketch.label(complex(45, floor), "Frame", DOWN, gap=7)
    for pin in (0, d):
        pedestal(sketch, pin, floor)
    sketch.circle(0, 24, pen=DASHED)

    # The cylinder, the piston and its rod.
    cylinder(sketch, complex(axis, floor + 70), complex(axis, floor + 3), 26)
    piston(sketch, head - 80j, UP, 26)
    sketch.link(head - 75j, head, e)
    sketch.bearing(complex(axis, floor + 76), pi / 2)

    # The crank, the connecting rod and the beam.
    sketch.link(0, b)
    sketch.link(b, c, label="Connecting rod", toward=LEFT)
    sketch.link(c, d, e, label="Beam")
    for at, name, side in ((0, "A", RIGHT), (b, "B", LEFT), (c, "C", UP), (d, "D", UP)):
        sketch.pin(at, f"${name}$", side)
    sketch.pin(e, "$E$", UP)
    sketch.pin(head)
    sketch.callout(b / 2, "Crank", LEFT + 0.5 * DOWN, length=28)
    sketch.callout(complex(axis + 16, floor + 25), "Cylinder", RIGHT)
    sketch.callout(head - 20j, "Piston rod", RIGHT, length=30)
    return view(sketch, "A beam engine: the piston rocks the beam CDE, which turns the crank AB.")


def coupled_wheels() -> Figure:
    """Draw the coupled wheels of a locomotive, the four-bar as a double crank."""
    sketch = Sketch()
    d = 150
    radius = 52
    crank = polar(34, radians(60))
    sketch.line(complex(-70, -radius), complex(d + 70, -radius))
    for centre in (0, d):
        sketch.circle(centre, radius, fill=GREY)
        sketch.circle(centre, radius - 4, pen=THIN, fill=WHITE)
        sketch.link(centre, centre + crank)
        sketch.rotation(centre, "$ω$", clockwise=True, at=0.65 * pi, rim=radius)
    fixed_link(sketch, 0, d, "Frame")
    sketch.link(crank, d + crank)
    sketch.callout(crank + 0.38 * d, "Coupling rod", UP, length=30)
    for at, name, side in ((0, "A", LEFT), (crank, "B", LEFT), (d + crank, "C", DOWN + RIGHT)):
        sketch.pin(at, f"${name}$", side)
    sketch.pin(d, "$D$", DOWN + RIGHT)
    return view(sketch, "Two wheels whose equal cranks AB and DC are joined by a coupling rod BC.")


def watt_indicator() -> Figure:
    """Draw Watt's indicator, the four-bar as a double lever."""
    # With one lever half as long as the other, the straight-line point is a coupler's length out.
    sketch = Sketch()
    lever = 170
    coupler = 48
    d = complex(lever / 2, -coupler)

    def pose(angle: float) -> tuple[complex, complex, complex]:
        b = polar(lever, angle)
        c = apex(b, coupler, d, lever / 2)
        return b, c, 2 * b - c

    b, c, tracer = pose(0.08)

    # The drum, and the path of the tracing point on it.
    sketch.rectangle(lever - 22 + 24j, lever + 44 + 86j, pen=THIN, fill=GREY, layer=Layer.BACK)
    sketch.label(lever + 44 + 50j, "Drum", RIGHT)
    sketch.line(*(pose(step / 100)[2] for step in range(-12, 19)), pen=DASHED)

    # The indicator cylinder, whose piston lifts the upper lever against a spring.
    joint = b * 0.22
    head = on_line(joint, 22, 37, DOWN)
    cylinder(sketch, 37 - 92j, 37 - 32j, 22)
    sketch.ground(23 - 88j, 23 - 32j, LEFT)
    piston(sketch, head - 58j, UP, 22)
    sketch.spring(head - 53j, 37 - 32j)
    sketch.line(head - 53j, head)
    sketch.link(head, joint)
    sketch.arrow(head - 64j, UP, "Pressure", push=True, length=22)
    sketch.label(23 - 60j, "Indicator cylinder", LEFT, gap=8)

    # The two levers and the coupler.
    sketch.link(0, b, label="Lever")
    sketch.link(d, c, label="Lever")
    sketch.link(c, tracer)
    sketch.callout((b + c) / 2, "Coupler", RIGHT + 0.4 * DOWN, length=24)
    sketch.pivot(0, "$A$", UP, base=LEFT)
    sketch.pivot(d, "$D$", UP + LEFT)
    for at, name in ((b, "$B$"), (c, "$C$"), (joint, ""), (head, "")):
        sketch.pin(at, name, RIGHT)
    sketch.point(tracer, "$P$", RIGHT)
    sketch.callout(tracer - 2, "Tracing point", LEFT, length=34)
    return view(sketch, "Two levers carry a coupler whose point P draws a nearly straight line.")
