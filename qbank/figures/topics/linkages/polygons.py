"""Velocity and acceleration polygons to scale, with the size of each side listed."""

from __future__ import annotations

from collections.abc import Callable

from qbank.figures.kit import (
    DASHED,
    RIGHT,
    THIN,
    Figure,
    Sketch,
    Vector,
    beside,
    quantity,
    to_scale,
)
from qbank.figures.kit.geometry import bounds, outward_normal
from qbank.figures.topics.linkages.mechanism import bars
from qbank.solvers._planar.parts import Link, Point
from qbank.solvers.linkages import Motion

_SIZE = (320, 250)
_LINE_HEIGHT = 16
# A side shorter than this share of the diagram has no room for a label of its own.
_LEAST_LABELLED = 0.14


def velocity_polygon(motion: Motion) -> Figure:
    """Draw the velocity diagram of a solved linkage to scale, with the size of each side.

    The point b is the image of B, and the fixed points are at the pole.
    """
    sides, images = [], []
    for bar in bars(motion):
        start, end = motion.ends(bar.name)
        if start in motion.pivots:
            images += [(end.velocity, motion.point(name).velocity) for name in bar.points[2:]]
        name = _name(motion, start, end)
        sides.append(Vector(start.velocity, end.velocity, f"$v_{{{name}}}$"))
    for slot in motion.slots:
        under, pin = slot.coincident, motion.point(slot.pin)
        sides.append(Vector(0, under.velocity, f"$v_{{{_primed(under.name)}}}$"))
        sides.append(Vector(under.velocity, pin.velocity, "$v^s$"))
    sides += [Vector(0, point.velocity, f"$v_{point.name}$") for point in _others(motion)]
    return _diagram(
        motion,
        sides,
        images,
        image_of=lambda point: point.velocity,
        suffix="",
        unit="m/s",
        kind="velocity",
    )


def acceleration_polygon(motion: Motion) -> Figure:
    """Draw the acceleration diagram of a solved linkage to scale, with the size of each side.

    It shows the radial, tangential, sliding and Coriolis components.
    """
    crank, *driven = bars(motion)
    pin = motion.point(crank.points[1])
    sides = [Vector(0, pin.acceleration, f"$a_{pin.name}$")]
    images = []
    for bar in driven:
        start, end = motion.ends(bar.name)
        images.append((start.acceleration, end.acceleration))
        slot = next((slot for slot in motion.slots if slot.link == bar.name), None)
        if slot is None:
            sides += _components(motion, bar, start, end)
        else:
            # A slotted lever is solved at the point under its block, and its tip follows.
            sides += _components(motion, bar, start, slot.coincident)
            under = slot.coincident.acceleration
            corner = under + slot.coriolis
            block = motion.point(slot.pin).acceleration
            sides += [Vector(under, corner, "$a^c$"), Vector(corner, block, "$a^s$")]
            sides.append(Vector(0, end.acceleration, f"$a_{end.name}$", THIN))
            images.append((0, under))
    sides += [Vector(0, point.acceleration, f"$a_{point.name}$") for point in _others(motion)]
    return _diagram(
        motion,
        sides,
        images,
        image_of=lambda point: point.acceleration,
        suffix="_1",
        unit="m/s^2",
        kind="acceleration",
    )


def _components(motion: Motion, bar: Link, start: Point, end: Point) -> list[Vector]:
    corner = start.acceleration - bar.angular_velocity**2 * (end.position - start.position)
    name = _name(motion, start, end)
    return [
        Vector(start.acceleration, corner, f"$a^r_{{{name}}}$"),
        Vector(corner, end.acceleration, f"$a^t_{{{name}}}$"),
    ]


def _name(motion: Motion, start: Point, end: Point) -> str:
    """The subscript: BA for B relative to A, or just B on a crank or a slotted lever."""
    levers = {slot.link[0] for slot in motion.slots}
    if start.name == motion.chain.crank.pivot or start.name in levers:
        return _primed(end.name)
    return _primed(end.name + start.name)


def _primed(name: str) -> str:
    return name.replace("'", "′")


def _others(motion: Motion) -> list[Point]:
    """Sliders on guides and extra points of links: no bar leads to them from the pole."""
    names = [guide.pin for guide in motion.guides]
    names += [name for bar in bars(motion) for name in bar.points[2:]]
    return [motion.point(name) for name in names]


def _diagram(
    motion: Motion,
    sides: list[Vector],
    images: list[tuple[complex, complex]],
    image_of: Callable[[Point], complex],
    suffix: str,
    unit: str,
    kind: str,
) -> Figure:
    """Return the polygon of `sides`, with dashed `images` of links, beside a list of their sizes.

    `image_of` gives a point's place in the diagram, and `suffix` follows its letter there.
    """
    sketch = Sketch()
    moving = [point for point in motion.points if point not in motion.pivots]
    sketch.point(0, ", ".join(f"${pivot.name.lower()}{suffix}$" for pivot in motion.pivots))
    for point in (*moving, *(slot.coincident for slot in motion.slots)):
        sketch.point(image_of(point), f"${_primed(point.name.lower())}{suffix}$")
    for start, end in images:
        sketch.line(start, end, pen=DASHED)
    left, bottom, right, top = bounds([end for side in sides for end in (side.tail, side.tip)])
    middle = complex(left + right, bottom + top) / 2
    span = max(right - left, top - bottom)
    for tail, tip, label, pen in sides:
        outward = outward_normal(tail, tip, middle)
        has_room = abs(tip - tail) > _LEAST_LABELLED * span
        sketch.vector(tail, tip, label if has_room else "", outward, pen=pen)
    drawn = to_scale(sketch, unit, f"The {kind} diagram of the linkage.", _SIZE)
    return beside(drawn, _sizes(sides, unit, span))


def _sizes(sides: list[Vector], unit: str, span: float) -> Figure:
    listing = Sketch()
    for row, (tail, tip, label, _) in enumerate(sides):
        size = abs(tip - tail)
        if size <= 1e-9 * span:
            size = 0  # it is only rounding error
        listing.text(-1j * _LINE_HEIGHT * row, f"{label} = {quantity(size, unit, 3)}", RIGHT)
    return listing.finish("", scale=1)
