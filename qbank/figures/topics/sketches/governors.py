"""The Porter and Hartnell governors."""

from cmath import phase
from math import pi

from qbank.figures.kit import (
    DARK_GREY,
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
    corners,
    mirrored,
)
from qbank.figures.topics.sketches._parts import view


def porter_governor() -> Figure:
    """Draw a Porter governor, with the forces on one ball."""
    sketch = Sketch()
    radius = 72
    top = 76j
    sleeve = -108j

    # The spindle, the central load and the sleeve.
    _spindle(sketch, sleeve - 34j, top + 8j)
    load = (3 - 102j, 4 - 84j, 13 - 68j, 18 - 56j, 18 - 46j, 13 - 36j, 4 - 31j)
    sketch.polygon(mirrored(load), fill=GREY)
    sketch.callout(-12 - 37j, "Load, $M$", UP + 0.7 * LEFT)
    sketch.polygon(corners(sleeve, 20, 13), fill=DARK_GREY)

    # The arms, links and balls.
    for ball in (-radius, radius):
        sketch.link(top, ball, sleeve)
        sketch.ball(ball, radius=10)
    for pin in (top, sleeve):
        sketch.pin(pin)
    sketch.label(-radius, "$m$", DOWN + LEFT, gap=12)
    sketch.label_line(top, -radius, "Arm, $T_1$", LEFT)
    sketch.label_line(sleeve, radius, "Link, $T_2$", DOWN + RIGHT)

    # The forces, the angles and the dimensions.
    sketch.arrow(radius, RIGHT, "$mω^2 r$", gap=10)
    sketch.arrow(radius, DOWN, "$mg$", gap=10, length=20)
    sketch.angle(top, -pi / 2, phase(radius - top), "$α$", radius=28)
    joint = 0.5 * sleeve - 0.5 * radius
    sketch.line(joint, joint + 30j, pen=THIN)
    sketch.angle(joint, pi / 2, phase(-radius - sleeve), "$β$", radius=15)
    sketch.dimension(top + 8j, radius + 10j, "$r$", UP, tier=0.1)
    sketch.dimension(-radius, top, "$h$", LEFT, tier=1.3)
    sketch.callout(sleeve + 10, "Sleeve", RIGHT)
    return view(sketch, "A Porter governor: two balls on arms and links lift a loaded sleeve.")


def hartnell_governor() -> Figure:
    """Draw a Hartnell governor, with its parts named."""
    sketch = Sketch()
    pivot = 78
    roller = 22
    ball = 78j

    # The spindle, the frame and the sleeve.
    _spindle(sketch, -62j, 140j)
    frame = (32 + 118j, 32 + 34j, pivot - 3 - 3j, pivot + 3 + 3j, 38 + 37j, 38 + 124j)
    sketch.polygon(mirrored(frame), fill=GREY)
    sketch.polygon(mirrored((7 - 30j, 7 + 5j, 29 + 5j, 29 + 11j)), fill=DARK_GREY)

    # The spring, under its plate and adjusting nut.
    sketch.polygon(corners(109j, 38, 5), fill=DARK_GREY)
    sketch.polygon(corners(114.5j, 14, 6), fill=WHITE)
    sketch.line(*(complex(15 * (-1) ** n, 11 + 95.5 * n / 14) for n in range(15)))

    # The bell cranks with their rollers and balls.
    for side in (-1, 1):
        sketch.link(side * roller, side * pivot, side * pivot + ball)
        sketch.circle(side * roller, 5, fill=WHITE, layer=Layer.PIN)
        sketch.pin(side * pivot)
        sketch.ball(side * pivot + ball, radius=11)

    # The force, the dimensions and the names.
    sketch.label(-pivot + ball, "Ball, $m$", LEFT, gap=14)
    sketch.arrow(pivot + ball, RIGHT, "$F$", gap=11, length=38)
    sketch.dimension(pivot, pivot + ball, "$a$", RIGHT)
    sketch.dimension(roller, pivot, "$b$", DOWN, tier=0.8)
    sketch.dimension(140j, pivot + ball + 10j, "$r$", UP, tier=0.1)
    for at, name, toward, length in (
        (-7 + 114j, "Nut", LEFT + 0.2 * UP, 48),
        (-38 + 104j, "Frame", LEFT, 18),
        (-14 + 58j, "Spring", LEFT, 80),
        (-pivot + 26j, "Bell-crank lever", LEFT, 16),
        (-roller - 4 - 4j, "Roller", LEFT + 0.3 * DOWN, 34),
        (-7 - 26j, "Sleeve, $M$", LEFT + 0.3 * DOWN, 28),
    ):
        sketch.callout(at, name, toward, length=length)
    return view(sketch, "A Hartnell governor: two bell cranks lift a sleeve against a spring.")


def _spindle(sketch: Sketch, lower: complex, upper: complex) -> None:
    sketch.rectangle(lower - 1.8, upper + 1.8, fill=WHITE, layer=Layer.BACK)
    sketch.bearing(lower + 9j, pi / 2, "Spindle", RIGHT)
