"""Block, band and shoe brakes."""

from cmath import phase
from math import pi, radians, tau

from qbank.figures.kit import (
    DARK_GREY,
    DASHED,
    DOWN,
    GREY,
    LEFT,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Figure,
    Sketch,
    arc_points,
    belt_tangent,
    beside,
    polar,
)
from qbank.figures.topics.sketches._geometry import band
from qbank.figures.topics.sketches._parts import rim_element, view

_DRUM = 52


def block_brake() -> Figure:
    """Draw a single block brake, with the forces on its block."""
    sketch = Sketch()
    contact = UP * _DRUM
    fulcrum = -95 + 26j
    seat, end = contact + 20j, contact + 20j + 125

    # The drum, the block and the lever.
    sketch.wheel(0, _DRUM, fill=WHITE)
    face = arc_points(0, _DRUM, 0.41 * pi, 0.18 * pi)
    sketch.polygon((*face, seat + face[-1].real, seat + face[0].real), fill=DARK_GREY)
    sketch.link(fulcrum, seat + fulcrum.real, end)
    sketch.pivot(fulcrum, "$O$", RIGHT)

    # The line of the friction, and the forces.
    sketch.line(contact + fulcrum.real, contact, pen=DASHED)
    sketch.arrow(end, DOWN, "$P$")
    sketch.arrow(contact, UP, "$R$", push=True, length=26)
    sketch.arrow(contact, RIGHT, "$μR$", length=48)

    # The sense of rotation and the dimensions.
    sketch.radius(0, _DRUM, "$r$", -0.2 * pi)
    sketch.rotation(0, clockwise=True, at=1.25 * pi, rim=_DRUM)
    sketch.dimension(seat + fulcrum.real, seat, "$x$", UP, tier=0.5)
    sketch.dimension(seat + fulcrum.real, end, "$l$", UP, tier=1.5)
    sketch.dimension(fulcrum, contact + fulcrum.real, "$a$", LEFT, tier=0.8)
    return view(
        sketch,
        "A lever presses a block on a drum. The friction passes above the fulcrum O.",
        "Forces on the block. Turning this way, friction helps the effort.",
    )


def band_brake() -> Figure:
    """Draw a simple band brake, with its tight end at the fulcrum."""
    sketch = Sketch()
    centre, lap = _band_and_lever(sketch)
    sketch.wheel(centre, _DRUM)
    sketch.line(centre + _DRUM, centre, centre + polar(_DRUM, lap), pen=THIN)
    sketch.angle(centre, 0, lap, "$θ$", radius=14)
    sketch.radius(centre, _DRUM, "$r$", -0.35 * pi)
    sketch.dimension(0, 70, "$b$", DOWN)
    sketch.dimension(0, 190, "$l$", DOWN, tier=2)
    return view(sketch, "A band round a drum has its tight end at the fulcrum O of a lever.")


def band_and_block_brake() -> Figure:
    """Draw a band brake lined with blocks, beside the free body of one block."""
    sketch = Sketch()
    blocks = 9
    drum = _DRUM - 8
    centre, lap = _band_and_lever(sketch)
    sketch.wheel(centre, drum)
    block_angle = lap / blocks
    for index in range(blocks):
        outline = band(centre, drum, _DRUM, (index + 0.08) * block_angle, 0.84 * block_angle)
        sketch.polygon(outline, pen=THIN, fill=DARK_GREY)

    # The angle of the first block.
    sketch.line(centre + drum, centre, centre + polar(drum, block_angle), pen=THIN)
    sketch.arc(centre, 28, 0, block_angle, pen=THIN)
    sketch.label(centre + 28, "$2θ$", DOWN)
    sketch.callout(
        centre + polar(drum + 4, 1.5 * block_angle), "$n$ blocks", RIGHT + 0.5 * UP, length=24
    )
    block = rim_element(14, "$2θ$", "$T_a$", "$T_b$")
    return beside(
        view(sketch, "A band lined with blocks laps a drum.", "The brake"),
        view(block, "Two tensions, a reaction and friction act on a block.", "One block"),
        gap=4,
        align=0,
    )


def internal_expanding_brake() -> Figure:
    """Draw an internal expanding brake, with its leading and trailing shoes."""
    sketch = Sketch()
    drum = 80
    sketch.circle(0, drum + 6, fill=GREY)
    sketch.circle(0, drum, fill=WHITE)

    # The shoes with their linings, pivots and spring anchors.
    shoe = band(0, 56, 73, radians(-83), radians(166))
    lining = band(0, 73, drum, radians(-58), radians(116))
    for side, name in ((-1, "Leading shoe"), (1, "Trailing shoe")):
        for outline, fill in ((shoe, GREY), (lining, DARK_GREY)):
            sketch.polygon((complex(side * z.real, z.imag) for z in outline), fill=fill)
        sketch.pin(complex(side * 17, -62))
        sketch.point(complex(side * 52, 36))
        sketch.callout(complex(side * 62, -14), name, side, length=34)

    # The cam and the return spring.
    cam = (complex(7.8 * z.real, 64 + 12 * z.imag) for z in arc_points(0, 1, 0, tau))
    sketch.polygon(cam, fill=DARK_GREY)
    sketch.point(64j)
    sketch.spring(-52 + 36j, 52 + 36j, "Return spring", DOWN)

    # The names and the sense of rotation.
    sketch.callout(72j, "Cam", UP + 0.5 * RIGHT, length=26)
    sketch.callout(polar(drum - 3, 0.45), "Lining", polar(1, 0.45), length=24)
    sketch.callout(polar(drum + 6, -0.8), "Drum", polar(1, -0.8))
    for pivot in (-15 - 60j, 15 - 60j):
        sketch.vector(-36j, pivot, pen=THIN)
    sketch.label(-36j, "Fixed pivots", UP)
    sketch.cross_hairs(0, 7)
    sketch.rotation(0, clockwise=False, at=0.75 * pi, rim=drum + 6)
    return view(sketch, "A cam forces two pivoted shoes against a drum that turns anticlockwise.")


def _band_and_lever(sketch: Sketch) -> tuple[complex, float]:
    """Draw all but the drum, and give its centre and the angle of lap."""
    pin, end = 70, 190
    centre = complex(pin - _DRUM, 92)
    leaves = belt_tangent(centre, _DRUM, 0, 0)[0]
    sketch.belt((pin, 0), (centre, _DRUM), (0, 0), closed=False)
    sketch.link(0, end)
    sketch.pivot(0, "$O$", LEFT)
    sketch.pin(pin)
    sketch.arrow(end, DOWN, "$P$", push=True)
    sketch.label(0.45 * leaves, "$T_1$", LEFT)
    sketch.label(pin + 32j, "$T_2$", RIGHT)
    sketch.rotation(centre, clockwise=True, at=0.65 * pi, rim=_DRUM)
    return centre, phase(leaves - centre) % tau
