"""A four-bar that is to be designed, and the one that was found."""

from __future__ import annotations

from cmath import phase

from qbank.figures.kit import LINK, OUTLINE, Figure, Sketch, polar, quantity, to_scale
from qbank.figures.topics.linkages.mechanism import skeleton
from qbank.solvers import linkages
from qbank.solvers._si import Angle, Length


def function_generator(ground_length: Length) -> Figure:
    """Draw a four-bar of arbitrary proportions, which shows how its two angles are measured.

    Only `ground_length` (m) is stated.
    """
    motion = linkages.four_bar(
        ground_length=1,
        crank_length=0.45,
        coupler_length=1.02,
        rocker_length=0.62,
        crank_speed=0,
        crank_angle=1.05,
    )
    sketch = skeleton(motion)
    sketch.centre_line(0, 1)
    sketch.angle(0, 0, motion.crank_angle, "$θ$")
    sketch.angle(1, 0, phase(motion.point("C").position - 1), "$φ$", datum=True)
    sketch.dimension(0, 1, quantity(ground_length, "mm"), -1j, tier=1.3)
    sketch.text(0.5 + 0.14j, "Not to scale", size=8)
    return sketch.finish("A four-bar ABCD with its input and output angles.", (240, 140))


def three_positions(
    ground_length: Length, crank_length: Length, rocker_length: Length, *angles: Angle
) -> Figure:
    """Draw the four-bar at each pair of input and output angles.

    The lengths are in metres. `angles` alternates input and output, in radians anticlockwise from
    AD.
    """
    sketch = Sketch()
    sketch.centre_line(0, ground_length)
    for number, (turned, rocked) in enumerate(zip(angles[::2], angles[1::2], strict=True), 1):
        b = polar(crank_length, turned)
        c = ground_length + polar(rocker_length, rocked)
        sketch.line(0, b, c, ground_length, pen=LINK if number == 1 else OUTLINE)
        sketch.pin(b, f"$B_{number}$", b)
        sketch.pin(c, f"$C_{number}$", c - ground_length)
    sketch.pivot(0, "$A$")
    sketch.pivot(ground_length, "$D$")
    return to_scale(sketch, "mm", "The four-bar in its three positions.", (320, 200))
