"""The double slider-crank chain and its inversions."""

from cmath import phase
from collections.abc import Sequence
from math import asin, cos, pi, radians, sin, tau

from qbank.figures.kit import (
    CENTRE,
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
    Layer,
    Sketch,
    arc_points,
    beside,
    corners,
    polar,
)
from qbank.figures.topics.sketches._geometry import crossing
from qbank.figures.topics.sketches._parts import view

_FLANGE = 36
_TONGUE = 5  # half its width
_TURNED = radians(28)


def double_slider_chain() -> Figure:
    """Draw the double slider-crank chain: two sliders in crossed slots, joined by a bar."""
    sketch = _slotted_plate()
    a = 50
    b = 40j
    sketch.link(a, b, label="Bar", toward=UP + RIGHT)
    sketch.slider(a)
    sketch.slider(b, pi / 2)
    sketch.label(a, "Slider $A$", DOWN, gap=15)
    sketch.label(b, "Slider $B$", LEFT, gap=15)
    sketch.callout(-45 - 11j, "Slotted plate", DOWN)
    return view(sketch, "A bar joins sliders A and B, which move in two slots at right angles.")


def elliptical_trammel() -> Figure:
    """Draw an elliptical trammel, with the ellipse that its point P traces."""
    sketch = _slotted_plate()
    bar = 62
    beyond = 92
    angle = radians(42)
    a, b = bar * cos(angle), DOWN * bar * sin(angle)
    p = a + polar(beyond, angle)

    # The ellipse, the fixed plate and the axes.
    circle = arc_points(0, 1, 0, tau)
    sketch.line(*(complex((bar + beyond) * z.real, beyond * z.imag) for z in circle), pen=DASHED)
    sketch.ground(-80 - 11j, -14 - 11j)
    sketch.label(-52 - 11j, "Fixed plate", DOWN, gap=7)
    for tip, name in ((175 * RIGHT, "$x$"), (108 * UP, "$y$")):
        sketch.vector(0, tip, pen=CENTRE)
        sketch.label(tip, name, tip)

    # The bar and its sliders.
    sketch.link(b, p)
    sketch.slider(a)
    sketch.slider(b, pi / 2)
    sketch.label(a, "$A$", DOWN, gap=14)
    sketch.label(b, "$B$", LEFT, gap=14)

    # The coordinates of P.
    sketch.line(p.real, p, p.imag * UP, pen=THIN)
    sketch.label_line(p.real, p, "$y$", RIGHT)
    sketch.label_line(p.imag * UP, p, "$x$", UP)
    sketch.angle(a, 0, angle, "$θ$", radius=46)
    sketch.point(p, "$P$", UP + RIGHT)
    return view(sketch, "The point P on the bar through sliders B and A traces an ellipse.")


def scotch_yoke() -> Figure:
    """Draw a Scotch yoke, with its displacement marked."""
    sketch = Sketch()
    crank = 56
    angle = radians(38)
    pin = polar(crank, angle)
    x = pin.real
    sketch.circle(0, crank, pen=DASHED, layer=Layer.BACK)
    sketch.centre_line(-crank, crank)

    # The yoke in its guide.
    sketch.slotted_link(x - 64j, x + 64j)
    sketch.link(x + 10, x + 190)
    for guide in (95, 125):
        sketch.bearing(guide)
    sketch.label(110, "Fixed guide", DOWN, gap=11)

    # The crank and its slider.
    sketch.link(0, pin, label="$r$", toward=UP)
    sketch.slider(pin, pi / 2)
    sketch.pivot(0, "$O$")

    # The dimensions and the names.
    sketch.angle(0, 0, angle, "$ωt$", radius=11)
    sketch.dimension(-14j, x - 70j, "$x$", DOWN, tier=0.6)
    sketch.rotation(0, "$ω$", clockwise=False, at=0.75 * pi, rim=crank)
    sketch.callout(x + 10 - 50j, "Yoke", RIGHT)
    sketch.callout(pin + 6, "Slider", RIGHT, length=24)
    for heading in (LEFT, RIGHT):
        sketch.arrow(x + 160 + 10j, heading, length=18)
    return view(sketch, "A crank pin slides in the upright slot of a yoke that is guided level.")


def oldham_coupling() -> Figure:
    """Draw Oldham's coupling with its parts drawn apart, and seen end on."""
    return beside(_exploded_coupling(), _coupling_end_view(), gap=2, align=0)


def _slotted_plate() -> Sketch:
    sketch = Sketch()
    for half, reach, fill in ((11, 80, GREY), (6.5, 75.5, WHITE)):
        arm = (complex(reach, -half), complex(reach, half), complex(half, half))
        sketch.polygon((point * 1j**turn for turn in range(4) for point in arm), fill=fill)
    return sketch


def _exploded_coupling() -> Figure:
    sketch = Sketch()
    fall = -16j
    disc, shaft = (arc_points(0, radius, 0, tau)[:-1] for radius in (_FLANGE, 7))
    edge = asin(_TONGUE / _FLANGE)
    cheek = arc_points(0, _FLANGE, edge, pi - 2 * edge)
    tongue = corners(0, 2 * _FLANGE * cos(edge), 2 * _TONGUE)
    first, second = polar(1, _TURNED + pi / 2), polar(1, _TURNED)
    # Painted from left to right, and the far cheek of a slot before the near one.
    for section, turn, start, length, fill in (
        (shaft, 1, -58 + 0j, 58, GREY),
        (disc, 1, 0j, 7, GREY),
        (cheek, -first, 7, 7, GREY),
        (cheek, first, 7, 7, GREY),
        (tongue, first, 68 + fall / 2, 7, DARK_GREY),
        (disc, 1, 75 + fall / 2, 7, GREY),
        (tongue, second, 82 + fall / 2, 7, DARK_GREY),
        (cheek, -second, 143 + fall, 7, GREY),
        (cheek, second, 143 + fall, 7, GREY),
        (disc, 1, 150 + fall, 7, GREY),
        (shaft, 1, 157 + fall, 58, GREY),
    ):
        _prism(sketch, [point * turn for point in section], start, length, fill)

    # The bearings, the offset of the axes and the names.
    for centre in (-40, 195 + fall):
        for side in (UP, DOWN):
            sketch.ground(centre - 10 + 8.5 * side, centre + 10 + 8.5 * side, side)
    sketch.line(-80, -62, pen=CENTRE)
    sketch.line(-80 + fall, -52 + fall, pen=CENTRE)
    sketch.dimension(-74, -74 + fall, "$d$", LEFT, tier=0)
    for x, name in ((5, "Driving flange"), (78, "Disc"), (150, "Driven flange")):
        sketch.text(complex(x, -62), name)
    sketch.callout(9 + 24j, "Slot", UP + RIGHT, length=26)
    sketch.callout(96 + 2j, "Tongue", UP + 0.6 * RIGHT, length=40)
    return view(sketch, "A disc with two tongues lies between slotted flanges.", "Drawn apart")


def _prism(
    sketch: Sketch, section: Sequence[complex], start: complex, length: float, fill: str
) -> None:
    """A convex section, given anticlockwise, drawn out along the shafts and seen obliquely."""
    face = [start + complex(0.45 * point.real, point.imag) for point in section]
    top = max(range(len(face)), key=lambda index: face[index].imag)
    face = face[top:] + face[:top]
    near = face[: 1 + min(range(len(face)), key=lambda index: face[index].imag)]
    sketch.polygon([*near, *(point + length for point in reversed(near))], fill=fill)
    for before, corner, after in zip(near, near[1:], near[2:], strict=False):
        if abs(phase((after - corner) / (corner - before))) > 0.5:
            sketch.line(corner, corner + length, layer=Layer.BODY)
    sketch.polygon((point + length for point in face), fill=fill)


def _coupling_end_view() -> Figure:
    sketch = Sketch()
    driver = 20j
    driven = -20j
    slots = ((driver, polar(1, _TURNED + pi / 2)), (driven, polar(1, _TURNED)))
    centre = crossing(*slots[0], *slots[1])
    for _, along in slots:
        sketch.polygon(corners(centre, 104, 8, phase(along)), pen=THIN, fill=GREY)
    sketch.circle(0, 20, pen=DASHED)
    sketch.point(centre)
    sketch.callout(centre, "Disc centre", RIGHT + 1.1 * DOWN, length=36)
    sketch.pin(driver, "$O_1$", UP + RIGHT)
    sketch.pin(driven, "$O_2$", DOWN)
    sketch.dimension(driven, driver, "$d$", LEFT, beyond=-16, tier=0.6)
    return view(sketch, "The tongues cross on a circle through both axes.", "Seen end on")
