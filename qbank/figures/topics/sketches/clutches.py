"""Plate, cone and centrifugal clutches."""

from math import pi, radians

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
    cut_ring,
    polar,
    thin_ring,
)
from qbank.figures.topics.sketches._geometry import band
from qbank.figures.topics.sketches._parts import view


def plate_clutch() -> Figure:
    """Draw a single-plate clutch in section, with its parts named."""
    sketch = Sketch()

    # The two shafts and the flywheel.
    sketch.rectangle(-55 - 8j, 8 + 8j, fill=GREY)
    sketch.rectangle(12 - 6j, 165 + 6j, fill=GREY)
    cut_ring(sketch, (-4 + 8j, 8 + 8j, 8 + 36j, 18 + 36j, 18 + 100j, -4 + 100j))

    # The clutch plate: its linings, its disc and its hub.
    for lining in (18, 25):
        thin_ring(sketch, lining + 46j, lining + 4 + 82j, BLACK)
    thin_ring(sketch, 22 + 12j, 25 + 82j, WHITE)
    thin_ring(sketch, 14 + 6j, 42 + 12j, DARK_GREY)

    # The pressure plate and the release bearing.
    cut_ring(sketch, (29 + 44j, 40 + 44j, 40 + 85j, 29 + 85j), mirrored=True)
    thin_ring(sketch, 93 + 6j, 107 + 20j, DARK_GREY)

    # On each side: the cover, a spring, a release lever with its rod, and a spline.
    for side in (UP, DOWN):
        sketch.link(18 + 96 * side, 78 + 96 * side, 78 + 38 * side, 91 + 38 * side)
        sketch.spring(40 + 74 * side, 78 + 74 * side)
        sketch.line(40 + 53 * side, 91 + 53 * side)
        sketch.link(91 + 53 * side, 91 + 13 * side)
        for pin in (38, 53):
            sketch.pin(91 + pin * side)
        sketch.line(13 + 3.5 * side, 58 + 3.5 * side, pen=THIN)

    # The axis, the pedal force and the names.
    sketch.centre_line(-55, 165, layer=Layer.NOTE)
    sketch.arrow(107 + 14j, LEFT, "Pedal force", push=True, gap=1)
    sketch.label(-38 - 8j, "Engine", DOWN)
    sketch.label(150 - 6j, "To the gearbox", DOWN)
    for at, name, toward, length in (
        (-4 + 70j, "Flywheel", LEFT, 18),
        (22 - 28j, "Clutch plate", LEFT + 0.3 * DOWN, 44),
        (19 - 70j, "Lining", LEFT, 40),
        (78 + 90j, "Cover", RIGHT, 40),
        (66 + 72j, "Spring", RIGHT, 52),
        (92 + 30j, "Release lever", RIGHT + 0.4 * UP, 28),
        (103 - 20j, "Release bearing", RIGHT + 1.3 * DOWN, 24),
        (40 - 63j, "Pressure plate", RIGHT, 78),
    ):
        sketch.callout(at, name, toward, length=length)
    return view(sketch, "Springs clamp a lined plate between a flywheel and a pressure plate.")


def cone_clutch() -> Figure:
    """Draw a cone clutch in section, with its parts named."""
    sketch = Sketch()
    mean = 66j
    lean = radians(15)
    slant = polar(1, lean)
    small = mean - 20 * slant
    large = mean + 20 * slant
    lining = -4j * slant
    throat, mouth = small - 10 * slant, large + 4 * slant

    # The two shafts and the female cone.
    sketch.rectangle(-92 - 8j, -29 + 8j, fill=GREY)
    sketch.rectangle(-16 - 8j, 135 + 8j, fill=GREY)
    back = complex(-41, throat.imag + 7)
    cut_ring(sketch, (-41 + 8j, throat.real + 8j, throat, mouth, mouth + 10j * slant, back))

    # The male cone and its lining.
    face = (small + lining, large + lining)
    rim = (*face, face[1] - 8j, 5 + 55j, 5 + 17j, 30 + 17j, 30 + 8j, -5 + 8j, -5 + 52j)
    cut_ring(sketch, (*rim, face[0] - 8j), mirrored=True)
    strip = (small, large, *reversed(face))
    for outline in (strip, [point.conjugate() for point in strip]):
        sketch.polygon(outline, fill=BLACK)

    # The spring, whose cut coils are staggered, and its collar.
    for side, stagger in ((UP, 0), (DOWN, 5)):
        for turn in range(6):
            sketch.circle(33 + 10 * turn + stagger + 11.5 * side, 3, fill=DARK_GREY)
    thin_ring(sketch, 91 + 8j, 99 + 18j, DARK_GREY)

    # The axis, the force, the dimensions and the names.
    sketch.centre_line(-92, 135, layer=Layer.NOTE)
    sketch.arrow(8 + 30j, LEFT, "$W$", push=True)
    sketch.line(mouth, mouth + 62 * slant, pen=THIN)
    sketch.angle(mouth, 0, lean, "$α$", radius=26, datum=True)
    sketch.dimension(-60, mean, "$r$", LEFT, tier=0.1)
    sketch.label(-76 - 8j, "Driver", DOWN)
    sketch.label(128 - 8j, "Driven", DOWN)
    sketch.callout(-41 - 50j, "Female cone", LEFT)
    sketch.callout(5 - 42j, "Male cone", RIGHT, length=36)
    sketch.callout(large.conjugate() + 2j, "Lining", RIGHT, length=22)
    sketch.callout(73 + 15j, "Spring", UP + RIGHT)
    return view(sketch, "A spring pushes a lined cone of semi-angle α into a hollow cone.")


def centrifugal_clutch() -> Figure:
    """Draw a centrifugal clutch with four shoes, seen along its shaft."""
    sketch = Sketch()
    drum = 88
    shoe = 75j
    sketch.circle(0, drum + 7, fill=GREY)
    sketch.circle(0, drum, fill=WHITE)

    # The spider, whose four forked arms guide the shoes.
    arm = (14 - 11j, 66 - 11j, 66 - 8j, 24 - 8j, 24 + 8j, 66 + 8j, 66 + 11j, 14 + 11j)
    sketch.polygon((point * 1j**turn for turn in range(4) for point in arm), fill=GREY)

    # Each shoe with its stem, lining and spring.
    for turn in range(4):
        along, start = 1j**turn, turn * pi / 2 - 0.48
        stem = (along * point for point in (70 + 8j, 56 + 8j, 56 - 8j, 70 - 8j))
        sketch.polygon(band(0, 69, drum - 4, start, 0.96), fill=DARK_GREY)
        sketch.polygon(stem, fill=DARK_GREY)
        sketch.polygon(band(0, drum - 4, drum, start, 0.96), fill=BLACK)
        sketch.spring(24 * along, 56 * along)

    # The shaft, the dimensions and the names.
    sketch.circle(0, 7, fill=WHITE)
    sketch.point(shoe)
    sketch.radius(0, drum, "$R$", 1.25 * pi)
    sketch.dimension(0, shoe, "$r$", LEFT, beyond=-drum - 7, tier=0.5)
    sketch.rotation(0, "$ω$", clockwise=True, at=0.25 * pi, offset=42)
    sketch.callout(polar(drum + 7, 0.8), "Drum (driven)", polar(1, 0.8))
    sketch.callout(polar(77, 0.25), "Shoe, mass $m$", RIGHT, length=34)
    sketch.callout(polar(drum - 2, -0.15), "Lining", RIGHT, length=24)
    sketch.callout(11 - 26j, "Spider (driving)", polar(1, -0.62), length=88)
    sketch.callout(44 - 3j, "Spring", polar(1, -0.72), length=68)
    return view(sketch, "Four shoes, held in by springs, slide out of a spider against a drum.")
