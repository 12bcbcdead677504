"""Steering gears in plan, with the front of the car at the top, turning to the left."""

from cmath import phase
from math import pi, radians, sin, tan

from qbank.figures.kit import (
    CENTRE,
    DARK_GREY,
    DASHED,
    DOWN,
    LEFT,
    RIGHT,
    THIN,
    UP,
    Figure,
    Layer,
    Sketch,
    corners,
    direction,
    polar,
)
from qbank.figures.topics.sketches._parts import fixed_link, view

_STUB = 24


def ackermann_steering() -> Figure:
    """Draw an Ackermann gear on a bend, with the axes of all four wheels meeting at I."""
    sketch = Sketch()
    pivots = 92
    wheelbase = 155
    arm = 30
    inner = radians(36)
    centre = complex(-wheelbase / tan(inner), -wheelbase)
    outer = phase(pivots - centre)
    left, right = _track_rod(pivots, arm, inner, outer)

    # The two axles with their wheels, and the axes that meet at I.
    _front_axle(sketch, pivots, inner, outer)
    rear = DOWN * wheelbase
    sketch.link(rear - _STUB, rear + pivots + _STUB)
    sketch.line(pivots / 2 + rear, pivots / 2, pen=CENTRE)
    for hub in (rear - _STUB, rear + pivots + _STUB):
        _road_wheel(sketch, hub, 0)
    for end in (0, pivots, rear):
        sketch.line(centre, end, pen=THIN, layer=Layer.BACK)

    # The track arms and the track rod.
    sketch.link(0, left, right, pivots)
    for pin in (left, right):
        sketch.pin(pin)

    # The angles, the names and the dimensions.
    sketch.point(centre, "$I$", LEFT)
    sketch.angle(centre, 0, outer, "$φ$", radius=48)
    sketch.angle(centre, 0, inner, "$θ$", radius=84)
    sketch.callout(left + 0.75 * (right - left), "Track rod", DOWN + 0.5 * RIGHT, length=30)
    sketch.callout(left / 2, "Track arm", DOWN + 0.7 * LEFT, length=72)
    sketch.dimension(0, pivots, "$c$", UP, tier=1.5)
    sketch.dimension(pivots, rear + pivots + _STUB + 5, "$b$", RIGHT)
    sketch.line(0, rear, pen=DASHED)
    sketch.dimension(centre, rear, "$x$", DOWN, tier=1.3)
    return view(
        sketch, "An Ackermann gear on a bend, with the axes of all four wheels meeting at I."
    )


def davis_steering() -> Figure:
    """Draw a Davis gear whose cross link has moved to the left."""
    sketch = Sketch()
    pivots = 230
    height = 92
    lean = radians(22)
    shift = 26
    inset = height * tan(lean)
    rests = (complex(inset, height), complex(pivots - inset, height))
    blocks = [rest - shift for rest in rests]
    inner = phase(blocks[0] / rests[0])
    outer = phase((blocks[1] - pivots) / (rests[1] - pivots))
    _front_axle(sketch, pivots, inner, outer)

    # Each slotted arm with its block, and dashed, where it lies when the car runs straight.
    for pivot, rest, block in zip((0, pivots), rests, blocks, strict=True):
        along = direction(block - pivot)
        sketch.link(pivot, block - 29 * along)
        sketch.slotted_link(block - 20 * along, block + 20 * along)
        sketch.slider(block, phase(along))
        sketch.line(pivot, rest, pen=DASHED)
        sketch.point(rest)

    # The cross link in its guides.
    sketch.link(*blocks)
    for guide in (80, 125):
        sketch.bearing(complex(guide, height))
    sketch.label(complex(102, height), "Cross link", UP, gap=11)
    sketch.callout(blocks[0] - 12 - 14j, "Slotted arm", LEFT)

    # The angles and the dimensions.
    sketch.line(pivots, complex(pivots, height), pen=THIN)
    sketch.angle(pivots, pi / 2, pi / 2 + lean, "$α$", radius=52)
    for pivot, start, turn, name in ((0, pi, inner, "$θ$"), (pivots, 0, outer, "$φ$")):
        sketch.line(pivot, pivot + polar(62, start + turn), pen=THIN, layer=Layer.BACK)
        sketch.line(pivot, pivot + polar(62, start), pen=THIN, layer=Layer.BACK)
        sketch.arc(pivot, 55, start, turn, pen=THIN)
        sketch.label(pivot + polar(57, start + turn / 2), name, polar(1, start))
    sketch.dimension(blocks[1], rests[1], "$x$", UP, tier=2.3)
    sketch.dimension(rests[1], complex(pivots, height), "$d$", UP, tier=2.3)
    sketch.dimension(102, complex(102, height), "$h$", RIGHT, tier=0)
    sketch.dimension(0, pivots, "$c$", DOWN, tier=1.6)
    return view(sketch, "A Davis gear: a sliding cross link turns two slotted arms unequally.")


def _track_rod(pivots: float, arm: float, inner: float, outer: float) -> tuple[complex, complex]:
    """The rod's ends, for the lean of the arms at which the gear gives exactly these two angles."""
    low, high = 0.0, pi / 4
    for _ in range(40):
        lean = (low + high) / 2
        left = polar(arm, inner + lean - pi / 2)
        right = pivots + polar(arm, outer - lean - pi / 2)
        is_stretched = abs(right - left) > pivots - 2 * arm * sin(lean)
        if is_stretched:
            high = lean
        else:
            low = lean
    return left, right


def _front_axle(sketch: Sketch, pivots: float, inner: float, outer: float) -> None:
    fixed_link(sketch, 0, pivots, side=UP)
    for pivot, stub, turn in ((0, -_STUB, inner), (pivots, _STUB, outer)):
        hub = pivot + polar(stub, turn)
        sketch.link(pivot, hub)
        _road_wheel(sketch, hub, turn)
        sketch.pin(pivot)


def _road_wheel(sketch: Sketch, hub: complex, turn: float) -> None:
    sketch.polygon(corners(hub, 10, 40, turn), fill=DARK_GREY, layer=Layer.NOTE)
