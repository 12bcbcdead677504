"""Parts that several sketches share."""

from math import pi

from qbank.figures.kit import (
    DARK_GREY,
    DOWN,
    GREY,
    RIGHT,
    THIN,
    UP,
    WHITE,
    Figure,
    Layer,
    Sketch,
    direction,
    polar,
    titled,
)
from qbank.figures.topics.sketches._geometry import band


def view(sketch: Sketch, description: str, title: str = "") -> Figure:
    """Return the finished figure of a sketch whose lengths are points, over its `title` if any."""
    figure = sketch.finish(description, scale=1)
    if title:
        return titled(figure, title)
    return figure


def fixed_link(
    sketch: Sketch, start: complex, end: complex, label: str = "", side: complex = DOWN
) -> None:
    """Draw a link that is the frame, hatched and labelled on one `side`."""
    sketch.link(start, end)
    sketch.ground(start, end, side)
    sketch.label((start + end) / 2, label, side, gap=7)


def pedestal(sketch: Sketch, pin: complex, floor: float) -> None:
    """Draw a tapered stand from a floor up to a pin."""
    base = complex(pin.real, floor)
    sketch.polygon((pin - 3, pin + 3, base + 11, base - 11), fill=GREY, layer=Layer.BACK)


def cylinder(sketch: Sketch, mouth: complex, head: complex, bore: float) -> None:
    """Draw a cylinder in section, closed at its head."""
    along, length = direction(head - mouth), abs(head - mouth)
    inside, outside = 0.5j * bore, 0.5j * bore + 3j
    wall = (length + inside, inside, outside, length + 3 + outside)
    outline = (*wall, *(point.conjugate() for point in reversed(wall)))
    space = (inside, length + inside, length - inside, -inside)
    sketch.polygon((mouth + along * point for point in space), pen=None, fill=WHITE)
    sketch.polygon((mouth + along * point for point in outline), fill=GREY)


def piston(sketch: Sketch, at: complex, along: complex, bore: float) -> None:
    """Draw a piston of this `bore`, centred on `at`, that slides in the direction `along`."""
    outline = (complex(x, y * bore / 2) for x, y in ((-5, -1), (5, -1), (5, 1), (-5, 1)))
    sketch.polygon((at + direction(along) * point for point in outline), fill=DARK_GREY)


def rim_element(thickness: float, angle: str, tight: str, slack: str) -> Sketch:
    """Return a sketch of the free body of a piece on top of a drum.

    The drum drags it towards its slack end. `angle`, `tight` and `slack` are labels.
    """
    sketch = Sketch()
    radius = 95
    half = 0.36
    sketch.polygon(band(0, radius, radius + thickness, pi / 2 - half, 2 * half), fill=DARK_GREY)
    for turn, tension, length in ((1, tight, 40), (-1, slack, 30)):
        edge = polar(radius + thickness, pi / 2 + turn * half)
        sketch.line(0, edge, pen=THIN)
        sketch.arrow(edge, edge * turn * 1j, tension, length=length)
    sketch.angle(0, pi / 2 - half, pi / 2 + half, angle, radius=26)
    sketch.arrow(UP * radius, UP, "$R$", push=True, length=30)
    sketch.vector(UP * (radius - 6) + 3 * RIGHT, UP * (radius - 6) + 26 * RIGHT)
    sketch.label(UP * (radius - 6) + 15 * RIGHT, "$μR$", DOWN)
    sketch.point(0)
    return sketch
