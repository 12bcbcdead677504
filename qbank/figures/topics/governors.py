"""The Porter and Hartnell governors."""

from math import cos, pi

from qbank.figures.kit import (
    DARK_GREY,
    DOWN,
    GREY,
    LEFT,
    OUTLINE,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Figure,
    Layer,
    Sketch,
    beside,
    mirrored,
    polar,
    quantity,
    titled,
)
from qbank.figures.shapes import Pen
from qbank.solvers import governors
from qbank.solvers._si import Angle, Length, Mass

__all__ = ["hartnell", "hartnell_lever", "porter", "porter_bodies"]

_SPINDLE = Pen(2.4)
_COILS = 7


def porter(
    upper_arm: Length,
    lower_arm: Length,
    upper_offset: Length,
    lower_offset: Length,
    radius: Length,
    ball: Mass,
    sleeve: Mass,
) -> Figure:
    """Draw a Porter governor with its balls `radius` from the axis.

    The offsets run from the axis to the pivots of the arms. Lengths are in metres, and the masses
    of a `ball` and of the `sleeve` in kilograms.
    """
    top = 1j * upper_arm * cos(governors.arm_angle(upper_arm, upper_offset, radius))
    bottom = -1j * lower_arm * cos(governors.arm_angle(lower_arm, lower_offset, radius))
    unit = abs(top - bottom) / 20
    sketch = Sketch()

    # The spindle, with the head and the sleeve that carry the pivots.
    sketch.line(bottom - 4j * unit, top + 1j * unit, pen=_SPINDLE, layer=Layer.BACK)
    for level, offset in ((top, upper_offset), (bottom, lower_offset)):
        corner = max(offset + 0.5 * unit, unit) + 0.6j * unit
        sketch.rectangle(level - corner, level + corner, fill=DARK_GREY)
    # The central load is a pear-shaped weight that stays clear of the lower arms.
    belly = min(0.33 * radius, 2.6 * unit)
    profile = ((0.25, 0.6), (0.35, 2), (0.8, 3.8), (1, 5.2), (0.9, 6.6), (0.5, 7.8), (0.25, 8.2))
    right = [bottom + complex(width * belly, rise * unit) for width, rise in profile]
    sketch.polygon(mirrored(right), fill=GREY)
    sketch.callout(right[-2], quantity(sleeve, "kg"), 0.5 + 1j, length=12)

    # The arms and balls, labelled on the right only.
    arm_lengths = (quantity(upper_arm, "mm"), quantity(lower_arm, "mm"))
    for side, arm_labels, ball_label in (
        (-1, ("", ""), ""),
        (1, arm_lengths, quantity(ball, "kg")),
    ):
        pivots = (top + side * upper_offset, bottom + side * lower_offset)
        for pivot, label, lean in zip(pivots, arm_labels, (UP, DOWN), strict=True):
            sketch.link(pivot, side * radius, label=label, toward=side + lean)
            sketch.pin(pivot)
        sketch.ball(side * radius, ball_label, RIGHT, radius=9)

    # The radius, and each offset that is not zero.
    sketch.dimension(-radius, bottom - 4j * unit, "$r$", DOWN, tier=0.3)
    for level, offset, outward in ((top, upper_offset, UP), (bottom, lower_offset, DOWN)):
        if offset:
            beyond = level + outward * unit
            sketch.dimension(
                level, level + offset, quantity(offset, "mm"), outward, tier=0.2, beyond=beyond
            )
    sketch.callout(bottom - max(lower_offset + 0.5 * unit, unit), "sleeve", LEFT, length=12)
    return sketch.finish("A Porter governor with two balls and a loaded sleeve.", (300, 215))


def porter_bodies(upper: Angle, lower: Angle) -> Figure:
    """Draw the forces on the sleeve and on one ball, with the arms at these angles to the spindle.

    The angles are in radians.
    """
    sleeve = Sketch()
    ball = Sketch()

    # The sleeve hangs from the two lower arms.
    sleeve.rectangle(-14 - 5j, 14 + 5j, fill=DARK_GREY)
    sleeve.arrow(-5j, DOWN, "$S$")
    for side in (-1, 1):
        sleeve.arrow(10 * side, polar(1, pi / 2 - side * lower), "$T_l$", length=44)
        sleeve.pin(10 * side)
    sleeve.angle(10, pi / 2, pi / 2 - lower, "$β$", datum=True)

    # The ball is held by both arms, against its weight and the centrifugal force.
    ball.ball(0, radius=7)
    ball.line(0, 40j, pen=THIN)
    for heading, label in (
        (polar(1, pi / 2 + upper), "$T_u$"),
        (polar(1, -pi / 2 - lower), "$T_l$"),
        (RIGHT, "$mω^2 r$"),
        (DOWN, "$mg$"),
    ):
        ball.arrow(0, heading, label, gap=7, length=40)
    ball.angle(0, pi / 2, pi / 2 + upper, "$α$", radius=24)
    ball.angle(0, -pi / 2, -pi / 2 - lower, "$β$", radius=24)
    return beside(
        titled(sleeve.finish("The free body of the sleeve.", scale=1), "Sleeve"),
        titled(ball.finish("The free body of a ball.", scale=1), "Ball"),
        gap=36,
        align=0,
    )


def hartnell(ball_arm: Length, sleeve_arm: Length, radius: Length, ball: Mass) -> Figure:
    """Draw a Hartnell governor with its ball arms upright and its balls `radius` from the axis.

    Lengths are in metres, and the mass of a `ball` is in kilograms.
    """
    fulcrum = max(radius, 1.15 * sleeve_arm)
    unit, toe = ball_arm / 10, fulcrum - sleeve_arm
    cap, coil = 15j * unit, 0.2 * fulcrum
    collar = max(toe, coil) + 0.9 * unit
    sketch = Sketch()

    # The spindle, the sleeve and its collar.
    sketch.line(-6j * unit, cap + 2j * unit, pen=_SPINDLE, layer=Layer.BACK)
    sketch.rectangle(-0.45 * toe - 3.5j * unit, 0.45 * toe + 0.7j * unit, fill=DARK_GREY)
    sketch.rectangle(-collar + 0.7j * unit, collar + 1.5j * unit, fill=DARK_GREY)

    # The spring.
    rise = (cap - 1.5j * unit) / (2 * _COILS)
    turns = [1.5j * unit + n * rise + coil * (-1) ** n for n in range(2 * _COILS + 1)]
    sketch.line(*turns, pen=OUTLINE)
    shoulder = max(collar + 0.6 * unit, 0.42 * fulcrum)
    # The frame turns with the spindle, and carries both the fulcrums and the top of the spring.
    inside = [shoulder + cap, shoulder + 4j * unit, fulcrum - 0.5j * unit]
    outside = [
        fulcrum + 0.5j * unit,
        shoulder + (0.7 + 4.6j) * unit,
        shoulder + cap + (0.7 + 0.7j) * unit,
    ]
    sketch.polygon(mirrored(inside + outside), fill=GREY)

    # The bell cranks with their rollers and balls, labelled on the left only.
    for side, pivot_label, ball_label in ((-1, "$O$", quantity(ball, "kg")), (1, "", "")):
        pivot = side * fulcrum
        sketch.link(side * toe, pivot, pivot + 1j * ball_arm)
        sketch.circle(side * toe, 0.7 * unit, fill=WHITE, layer=Layer.PIN)
        sketch.pin(pivot, pivot_label, LEFT)
        sketch.ball(pivot + 1j * ball_arm, ball_label, LEFT, radius=9)

    # The dimensions and names.
    centre = fulcrum + 1j * ball_arm
    sketch.dimension(fulcrum, centre, quantity(ball_arm, "mm"), RIGHT)
    sketch.dimension(toe, fulcrum, quantity(sleeve_arm, "mm"), DOWN)
    sketch.dimension(cap + 2j * unit, centre, "$r$", UP, tier=0.1)
    sketch.callout(-0.45 * toe - 2.8j * unit, "sleeve", LEFT)
    sketch.callout(-shoulder - 0.7 * unit + cap, "frame", -1 + 0.4j, length=14)
    return sketch.finish("A Hartnell governor with two bell cranks and a spring.", (330, 195))


def hartnell_lever(ball_arm: Length, sleeve_arm: Length) -> Figure:
    """Draw one bell crank, with the two forces that have a moment about its fulcrum.

    The arms are in metres.
    """
    ball, toe = 1j * ball_arm, -sleeve_arm
    sketch = Sketch()
    sketch.link(0, ball, label="$a$", toward=RIGHT)
    sketch.link(0, toe, label="$b$", toward=DOWN)
    sketch.pivot(0, "$O$", RIGHT)
    sketch.pin(toe)
    sketch.ball(ball, radius=7)
    sketch.arrow(ball, RIGHT, "$F = mω^2 r$", gap=7)
    sketch.arrow(toe, DOWN, "$(S + Mg)/2$", push=True, gap=3)
    return sketch.finish("The forces on one bell crank.", (240, 125))
