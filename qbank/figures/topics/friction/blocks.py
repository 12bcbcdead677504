"""A block on a floor or a slope, and its free body."""

from math import cos, pi, sin

from qbank.figures.kit import (
    DOWN,
    LEFT,
    RIGHT,
    THIN,
    UP,
    Figure,
    Sketch,
    beside,
    degrees,
    polar,
    quantity,
    titled,
)
from qbank.solvers._si import Angle, Force


def pulled_block(weight: Force, pull: Force, angle: Angle) -> Figure:
    """Draw a block on a level floor, pulled at `angle` above the horizontal.

    `weight` and `pull` are in newtons, and `angle` is in radians.
    """
    sketch = Sketch()
    sketch.ground(-1.7, 2.6)
    sketch.block(0.5j, 1.6, 1, quantity(weight, "N"))
    sketch.arrow(0.8 + 0.5j, polar(1, angle), quantity(pull, "N"), length=62)
    sketch.angle(0.8 + 0.5j, 0, angle, degrees(angle), radius=26, datum=True)
    return sketch.finish("A block on a level floor, with an inclined pull.", scale=40)


def block_forces(angle: Angle) -> Figure:
    """Draw the free body of the `pulled_block`, pulled `angle` (rad) above the horizontal."""
    sketch = _free_block(0, angle)
    sketch.angle(0.8 + 0.5j, 0, angle, "$θ$", datum=True)
    return sketch.finish("The weight, pull, reaction and friction on the block.", scale=30)


def least_pull(friction_angle: Angle) -> Figure:
    """Draw the triangle of forces when the pull is at right angles to the floor's whole reaction.

    `friction_angle` (rad) is that reaction's lean from the vertical.
    """
    sketch = Sketch()
    corner = polar(cos(friction_angle), pi / 2 + friction_angle)
    sketch.vector(1j, 0, "$W$", RIGHT)
    sketch.vector(0, corner, "Whole reaction", LEFT)
    sketch.vector(corner, 1j, "$P_min$", UP)
    sketch.right_angle(corner, 0, 1j)
    sketch.angle(0, pi / 2, pi / 2 + friction_angle, "$φ$", radius=26)
    return sketch.finish("A right-angled triangle of weight, reaction and least pull.", scale=95)


def two_inclines(effort_a: Force, slope_a: Angle, effort_b: Force, slope_b: Angle) -> Figure:
    """Draw the same body on two slopes, each with its effort along the plane.

    The efforts are in newtons, and the slopes in radians.
    """
    return beside(
        titled(_incline(effort_a, slope_a), "First trial"),
        titled(_incline(effort_b, slope_b), "Second trial"),
        gap=26,
        align=0,
    )


def incline_forces(slope: Angle) -> Figure:
    """Draw the free body of a block about to move up a plane of this `slope` (rad)."""
    sketch = _free_block(slope, 0)
    along = polar(1, slope)
    sketch.line(-3.6 * along, 2 * along, pen=THIN)
    sketch.angle(-3.6 * along, 0, slope, "$α$", datum=True)
    return sketch.finish("The weight, effort, reaction and friction on the body.", scale=30)


def _free_block(slope: float, angle: float) -> Sketch:
    sketch = Sketch()
    along = polar(1, slope)
    sketch.block(0.5j * along, 1.6, 1, angle=slope)
    sketch.arrow((0.8 + 0.5j) * along, polar(1, slope + angle), "$P$", length=46)
    sketch.arrow(0.5j * along + 0.5j / max(cos(slope), sin(slope)), DOWN, "$W$", push=True)
    sketch.arrow(0, 1j * along, "$R$", push=True)
    sketch.arrow(-0.1j * along, -along, "$μR$", length=36, gap=4)
    return sketch


def _incline(effort: float, slope: float) -> Figure:
    sketch = Sketch()
    along = polar(1, slope)
    sketch.polygon((0, 5 * along.real, 5 * along))
    sketch.ground(-0.2, 5 * along.real + 0.2)
    sketch.block((2.6 + 0.4j) * along, 1.2, 0.8, "$W$", angle=slope)
    sketch.arrow((3.2 + 0.4j) * along, along, quantity(effort, "N"))
    # On a gentle slope the label fits only where the wedge is deep enough.
    reach = min(3.9, max(1.3, 0.5 / max(slope, 0.1)))
    sketch.arc(0, reach, 0, slope, pen=THIN)
    sketch.label(polar(reach, slope / 2), degrees(slope), RIGHT, gap=2)
    return sketch.finish(f"A body is pulled up a slope of {degrees(slope)}.", scale=28)
