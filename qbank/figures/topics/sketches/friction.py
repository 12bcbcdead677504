"""Friction on planes, screws and belts."""

from cmath import phase
from math import cos, pi, radians, sin, tan

from qbank.figures.kit import (
    DARK_GREY,
    DASHED,
    DOWN,
    GREY,
    LEFT,
    LINK,
    RIGHT,
    THIN,
    UP,
    Figure,
    Layer,
    Sketch,
    beside,
    corners,
    direction,
    polar,
)
from qbank.figures.topics.sketches._geometry import band
from qbank.figures.topics.sketches._parts import rim_element, view

_FRICTION = radians(24)


def belt_element() -> Figure:
    """Draw a belt on its pulley, beside the free body of a short piece of it."""
    pulley = Sketch()
    radius = 52
    lap = radians(150)
    pulley.wheel(0, radius)
    pulley.arc(0, radius, pi / 2 - lap / 2, lap, pen=LINK)
    for turn, name in ((1, "$T_1$"), (-1, "$T_2$")):
        leaves = polar(radius, pi / 2 + turn * lap / 2)
        along = direction(leaves) * turn * 1j
        pulley.line(0, leaves, pen=THIN)
        pulley.link(leaves, leaves + 40 * along)
        pulley.arrow(leaves + 40 * along, along, name, length=18)
    pulley.angle(0, pi / 2 - lap / 2, pi / 2 + lap / 2, "$θ$", radius=13)
    element = band(0, radius - 1, radius + 3, pi / 2 - 0.14, 0.28)
    pulley.polygon(element, fill=DARK_GREY, layer=Layer.NOTE)
    pulley.callout(UP * (radius + 3), "Element", UP + RIGHT)
    pulley.rotation(0, clockwise=True, at=-pi / 2, rim=radius, offset=-9)
    return beside(
        view(pulley, "A belt laps a pulley through θ.", "The driving pulley"),
        view(rim_element(5, "$δθ$", "$T + δT$", "$T$"), "Four forces act on it.", "The element"),
        align=0,
    )


def friction_angle() -> Figure:
    """Draw a block about to slide on a floor, and one at the angle of repose."""
    level = _block_on(0)
    centre = 11j
    normal = 72j
    drag = -72 * tan(_FRICTION)
    for tip, name in ((normal, "$R$"), (drag, "$μR$"), (normal + drag, "Resultant")):
        level.vector(centre, centre + tip)
        level.label(centre + tip, name, tip)
    level.line(*(centre + tip for tip in (normal, normal + drag, drag)), pen=DASHED)
    level.point(centre)
    level.angle(centre, pi / 2, pi / 2 + _FRICTION, "$φ$", radius=40)
    level.arrow(18 + 11j, RIGHT, "$P$")
    level.arrow(centre, DOWN, "$W$", length=46)

    # The same block on a slope at the angle of friction.
    slope, along = _block_on(_FRICTION), polar(1, _FRICTION)
    middle = 11j * along
    slope.arrow(middle, DOWN, "$W$", length=52)
    slope.arrow(middle, along * 1j, "$R$", length=52 * cos(_FRICTION))
    slope.arrow(along * (18 + 4j), along, "$μR$", length=52 * sin(_FRICTION))
    slope.point(middle)
    return beside(
        view(level, "The reaction leans at φ to the normal.", "(a) About to slide"),
        view(slope, "A block is about to slip down a slope α.", "(b) At the angle of repose"),
        gap=30,
        align=0,
    )


def screw_thread_incline() -> Figure:
    """Draw one turn of a thread unwrapped into an incline, and its triangle of forces."""
    helix, friction = radians(19), radians(17)
    plane, along = _block_on(helix, 110), polar(1, helix)
    toe, top = -110 * along, 110 * along
    heel, middle = complex(top.real, toe.imag), 11j * along
    reaction = polar(1, pi / 2 + helix + friction)

    # The unwrapped turn: its circumference and its lead.
    plane.line(toe, heel, top, pen=THIN)
    plane.dimension(toe, heel, "$πd$", DOWN, tier=0.5)
    plane.dimension(heel, top, "$l$", RIGHT, tier=0.5)

    # The forces on the load.
    plane.arrow(middle, DOWN, "$W$", length=32)
    plane.arrow(middle, RIGHT, "$P$", push=True, length=56)
    plane.arrow(middle, reaction, "$R$", length=62)
    plane.line(middle, middle + 62j * along, pen=DASHED)
    plane.label(middle + 62j * along, "Normal", UP + RIGHT)
    plane.angle(middle, pi / 2 + helix, phase(reaction), "$φ$", radius=23)
    plane.point(middle)

    # The triangle of those forces.
    triangle = Sketch()
    effort = 100 * tan(helix + friction)
    triangle.vector(100j, 0, "$W$", LEFT)
    triangle.vector(0, effort, "$P$", DOWN)
    triangle.vector(effort, 100j, "$R$", RIGHT)
    triangle.angle(100j, -pi / 2, helix + friction - pi / 2, "$α + φ$", radius=38)
    return beside(
        view(
            plane, "A level effort pushes the load up the plane.", "One turn of thread, unwrapped"
        ),
        view(triangle, "The three forces close a triangle.", "Triangle of forces"),
        gap=26,
        align=0,
    )


def _block_on(slope: float, reach: float = 75) -> Sketch:
    sketch = Sketch()
    along = polar(1, slope)
    sketch.ground(-reach * along, reach * along)
    sketch.polygon(corners(11j * along, 36, 22, slope), fill=GREY)
    if slope:
        sketch.angle(-reach * along, 0, slope, "$α$", radius=36, datum=True)
    return sketch
