"""Plate and cone clutches in section. Each is drawn with its friction face one unit in radius."""

from math import pi

from qbank.figures.kit import (
    BLACK,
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
    beside,
    cut_ring,
    degrees,
    polar,
    quantity,
    shaft_speed,
    thin_ring,
    titled,
)
from qbank.solvers._si import Angle, AngularVelocity, Force, Length, Ratio

__all__ = [
    "cone",
    "cone_forces",
    "motor_and_rotor",
    "multi_plate",
    "plate_stack",
    "single_plate",
    "unsized_plate",
]

_SCALE = 52  # points to the radius of the friction face
_PLATE = 0.11
_MOST_PLATES = 60


def single_plate(outer: Length, inner: Length) -> Figure:
    """Draw a plate lined on both faces, in section, and its lining with these radii.

    The radii are in metres.
    """
    return _plate_and_lining(
        inner / outer, outer="R" + quantity(outer, "mm"), inner="R" + quantity(inner, "mm")
    )


def unsized_plate(ratio: Ratio) -> Figure:
    """Draw a `single_plate` whose radii are to be found; `ratio` is inner over outer."""
    return _plate_and_lining(ratio, "$r_1$", "$r_2$")


def multi_plate(outer: Length, inner: Length, force: Force) -> Figure:
    """Draw one end of a stack of plates, so that their number is not given away.

    `outer` and `inner` are the diameters (m) of a friction face, and `force` (N) is the axial load.
    """
    sketch = _stack(inner / outer, 4, room=9)

    # Three dots stand for the plates that are left out.
    for side in (UP, DOWN):
        for place in (5, 6, 7):
            sketch.point(place * _PLATE + side * (1 + inner / outer) / 2)

    # The axial force on the end of the stack.
    end, middle = 8 * _PLATE, 0.5j * (1 + inner / outer)
    sketch.arrow(end + middle, LEFT, f"{quantity(force, 'N')} in all", push=True)
    sketch.arrow(end - middle, LEFT, push=True)
    clutch = sketch.finish("Driving and driven plates alternate in a stack.", scale=_SCALE)
    face = _lining_by_diameters(outer, inner)
    return beside(titled(clutch, "Not all the plates are shown"), titled(face, "A friction face"))


def plate_stack(outer: Length, inner: Length, plates: Ratio) -> Figure:
    """Draw the whole stack of a `multi_plate` clutch, which has this many `plates`."""
    count = min(_MOST_PLATES, round(plates))
    sketch = _stack(inner / outer, count, room=count)
    return sketch.finish("The whole stack of driving and driven plates.", (300, 150))


def cone(mean_diameter: Length, semi_angle: Angle) -> Figure:
    """Draw a cone pressed into its cup, in section.

    `mean_diameter` (m) is that of the friction face, and `semi_angle` (rad) its slope to the axis.
    """
    sketch = Sketch()
    slant = polar(1, semi_angle)
    small, large = 1j - 0.26 * slant, 1j + 0.26 * slant

    # The cup.
    wall, back = 0.14j * slant, small.real - 0.32
    mouth, throat = large + 0.04 * slant, small - 0.12 * slant
    cup = (back + 0.14j, back + 0.14 + 0.14j, complex(back + 0.14, throat.imag), throat, mouth)
    cut_ring(sketch, (*cup, mouth + wall, complex(back, (throat + wall).imag)))

    # The cone and its hub.
    rim = (small, large, large - 0.13j, complex(0.08, small.imag - 0.1))
    hub = (0.08 + 0.28j, 0.5 + 0.28j, 0.5 + 0.14j, -0.08 + 0.14j, complex(-0.08, small.imag - 0.13))
    cut_ring(sketch, (*rim, *hub, small - 0.13j), mirrored=True)

    # The two shafts.
    sketch.rectangle(back - 0.5 - 0.14j, back + 0.14 + 0.14j, fill=GREY)
    sketch.rectangle(-0.14 - 0.14j, 1 + 0.14j, fill=GREY)
    sketch.centre_line(back - 0.5, 0.85, layer=Layer.NOTE)

    # The force, the semi-angle and the mean diameter.
    sketch.arrow(1, LEFT, "Axial force", push=True, gap=1)
    sketch.line(mouth, mouth + 1.1 * slant, pen=THIN)
    sketch.angle(mouth, 0, semi_angle, degrees(semi_angle), radius=24, datum=True)
    mean = f"Mean Ø{quantity(mean_diameter, 'mm')}"
    sketch.dimension(-1j, 1j, mean, LEFT, tier=1.5, beyond=back - 0.5)
    return sketch.finish("A cone clutch in section.", scale=_SCALE)


def cone_forces(semi_angle: Angle) -> Figure:
    """Draw the free body of a cone that is sliding home, with half of each force on either side.

    `semi_angle` (rad) is the slope of its face to the axis.
    """
    sketch = Sketch()
    slant = polar(1, semi_angle)
    small, large = 1j - 0.5 * slant, 1j + 0.5 * slant
    sketch.polygon((small, large, large.conjugate(), small.conjugate()), fill=GREY)
    for at, along, inward in ((1j, slant, -1j), (-1j, slant.conjugate(), 1j)):
        sketch.arrow(at, inward * along, "$F_n/2$", push=True, length=24)
        sketch.arrow(at - 0.1 * inward * along, along, "$μF_n/2$", length=30, gap=5)
    sketch.arrow(large.real, LEFT, "$F_e$", push=True)
    return sketch.finish("The normal force, friction and axial force on the cone.", scale=34)


def motor_and_rotor(outer: Length, inner: Length, speed: AngularVelocity) -> Figure:
    """Draw a coasting motor about to be clutched to a rotor; the lining has these diameters.

    The diameters are in metres, and the motor's `speed` in rad/s.
    """
    sketch = Sketch()

    # The shafts, and the two machines in their bearings.
    for start, end in ((-4, -3.3), (-1.7, -0.45), (0, 1.9), (3.5, 4.2)):
        sketch.link(start, end)
    for centre, height, name, state in (
        (-2.5, 1.7, "Motor", shaft_speed(speed)),
        (2.7, 2.3, "Rotor", "At rest"),
    ):
        sketch.block(centre, 1.6, height, name)
        sketch.label(centre + 0.5j * height, state, UP)
        sketch.bearing(centre - 1.2)
        sketch.bearing(centre + 1.2)

    # The clutch: a casing on the motor's shaft, round a lined plate on the rotor's.
    for side in (UP, DOWN):
        sketch.link(-0.45, -0.45 + side, 0.3 + side, 0.3 + 0.35 * side)
        sketch.link(0, 0.8 * side)
        for x in (-0.16, 0.02):
            sketch.rectangle(x + 0.45 * side, x + 0.14 + 0.8 * side, fill=DARK_GREY)
    sketch.label(-1j, "Clutch", DOWN)
    layout = sketch.finish("A clutch lies between a motor and a rotor.", scale=27)
    face = _lining_by_diameters(outer, inner)
    return beside(titled(layout, "The layout (not to scale)"), titled(face, "The lining"))


def _lining(ratio: float) -> Sketch:
    sketch = Sketch()
    sketch.circle(0, 1, fill=GREY)
    sketch.circle(0, ratio, fill=WHITE)
    return sketch


def _lining_by_diameters(outer: float, inner: float) -> Figure:
    sketch = _lining(inner / outer)
    sketch.cross_hairs(0, 1)
    for reach, side, diameter in ((1, DOWN, outer), (inner / outer, UP, inner)):
        label = "Ø" + quantity(diameter, "mm")
        sketch.dimension(-reach, reach, label, side, tier=0.4, beyond=side)
    return sketch.finish("The friction face is a ring.", scale=0.8 * _SCALE)


def _plate_and_lining(ratio: float, outer: str, inner: str) -> Figure:
    """Return a single-plate clutch beside its lining, with these labels on its two radii."""
    sketch = Sketch()
    hole, shaft = 1j * ratio, 0.28j * min(ratio, 0.5)

    # The flywheel and the pressure plate.
    flywheel = (-0.42 + shaft, -0.24 + shaft, -0.24 + 0.85 * hole, -0.11 + 0.85 * hole)
    cut_ring(sketch, (*flywheel, -0.11 + 1.18j, -0.42 + 1.18j))
    cut_ring(sketch, (0.11 + hole, 0.27 + hole, 0.27 + 1j, 0.11 + 1j), mirrored=True)

    # The linings, the plate between them and its hub.
    thin_ring(sketch, -0.11 + hole, 0.11 + 1j, DARK_GREY)
    thin_ring(sketch, -0.012 + shaft, 0.012 + 1j, BLACK)
    thin_ring(sketch, -0.1 + shaft, 0.2 + 1.6 * shaft, WHITE)

    # The two shafts.
    sketch.rectangle(-0.9 - shaft, -0.24 + shaft, fill=GREY)
    sketch.rectangle(-0.15 - shaft, 1.25 + shaft, fill=GREY)
    sketch.centre_line(-0.9, 1.25, layer=Layer.NOTE)

    # The cover and its springs.
    for side in (UP, DOWN):
        sketch.link(-0.11 + 1.12 * side, 0.8 + 1.12 * side, 0.8 + 0.8 * ratio * side)
        sketch.spring(0.27 + side * (1 + ratio) / 2, 0.8 + side * (1 + ratio) / 2)
    sketch.callout(-0.42 + 0.8j, "Flywheel", LEFT, length=14)
    sketch.callout(-0.06 - 1j * (1 + ratio) / 2, "Lined plate", LEFT, length=33)
    sketch.label(0.8 + 1j * (1 + ratio) / 2, "Springs", RIGHT)
    section = sketch.finish("Springs clamp a lined plate against a flywheel.", scale=_SCALE)

    # The lining seen along the shaft, with its two radii.
    face = _lining(ratio)
    face.point(0)
    for reach, label, at in ((1, outer, 0.25 * pi), (ratio, inner, -0.25 * pi)):
        face.vector(0, polar(reach, at), pen=THIN)
        face.line(polar(reach, at), polar(1.15, at), pen=THIN)
        face.label(polar(1.15, at), label, RIGHT, gap=2)
    return beside(section, face.finish("The lining is a ring.", scale=_SCALE))


def _stack(ratio: float, plates: int, *, room: int) -> Sketch:
    """Plates splined in turn to the hub and to a drum that has `room` for so many."""
    sketch = Sketch()
    end = room * _PLATE
    hub = 0.8j * ratio
    shaft = 0.28j * min(ratio, 0.5)

    # The drum and the hub.
    drum = (-0.3 + shaft, -0.14 + shaft, -0.14 + 1j * ratio, 1j * ratio, 1.1j, end + 0.15 + 1.1j)
    cut_ring(sketch, (*drum, end + 0.15 + 1.24j, -0.3 + 1.24j))
    cut_ring(sketch, (shaft, end + 0.15 + shaft, end + 0.15 + hub, hub), mirrored=True)
    for place in range(plates):
        is_driven = place % 2 == 1
        if is_driven:
            low, high, fill = hub, 1j, WHITE
        else:
            low, high, fill = 1j * ratio, 1.1j, DARK_GREY
        thin_ring(sketch, place * _PLATE + low, (place + 1) * _PLATE + high, fill)

    # The two shafts.
    sketch.rectangle(-0.8 - shaft, -0.14 + shaft, fill=GREY)
    sketch.rectangle(-0.05 - shaft, end + 0.65 + shaft, fill=GREY)
    sketch.centre_line(-0.8, end + 0.65, layer=Layer.NOTE)
    sketch.label(-0.7 + shaft, "Driving", UP)
    sketch.label(end + 0.55 + shaft, "Driven", UP)
    return sketch
