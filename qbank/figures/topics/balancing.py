"""Shafts with their planes and end views, engines, and force and couple polygons.

A string of letters names the masses or planes, and their values follow in the same order.
"""

from cmath import phase
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import pi, sqrt

from qbank.figures.kit import (
    DASHED,
    DOWN,
    GREY,
    OUTLINE,
    RIGHT,
    THIN,
    UP,
    Figure,
    Sketch,
    beside,
    degrees,
    head_to_tail,
    number,
    polar,
    quantity,
    titled,
    to_scale,
    vector_polygon,
)
from qbank.figures.shapes import Pen
from qbank.solvers._si import Angle, Length, require, wrap

__all__ = [
    "couple_polygon",
    "end_view",
    "engine",
    "force_polygon",
    "locomotive",
    "pulleys",
    "shaft",
    "triangle",
]

_FOUND = Pen(1.3, dash=(4.0, 2.0))
_UNITS = {"force": "kg*m", "couple": "kg*m^2"}
_SIDE_SIZE = (280, 130)
_POLYGON_SIZE = (360, 240)


def end_view(names: str, *radii_and_angles: float) -> Figure:
    """Draw the masses as seen along the shaft.

    `names` has a letter for each mass. After it come each one's radius (m) and angle (rad,
    anticlockwise from the right).
    """
    masses = _pairs(names, radii_and_angles)
    reach = max(radius for _, radius, _ in masses)
    sketch = Sketch()
    for arm in (RIGHT, UP):
        sketch.centre_line(-0.35 * reach * arm, 0.35 * reach * arm)

    # A datum line, unless a mass already lies at 0°.
    if all(wrap(angle) for _, _, angle in masses):
        sketch.line(0, reach, pen=THIN)
        sketch.label(reach, "0°", RIGHT)

    # Each mass on its arm.
    for name, radius, angle in masses:
        sketch.link(0, polar(radius, angle))
        sketch.ball(polar(radius, angle), f"{name}, {degrees(angle)}", polar(1, angle), radius=5)
    sketch.pin(0)

    # The sense in which angles are measured, shown up to the first mass.
    first = min((wrap(angle) for _, _, angle in masses if wrap(angle) > 0), default=0)
    if first:
        sketch.angle(0, 0, first, "$θ$", radius=16)
    else:
        sketch.rotation(0, "$θ$", clockwise=False, at=0.65, offset=24)
    reach_in_points = 56 if len(masses) > 1 else 36
    scale = reach_in_points / reach
    description = f"End view of {', '.join(names)}, with angles measured anticlockwise."
    return titled(sketch.finish(description, scale=scale), "End view")


def shaft(planes: str, known: str, *values: float) -> Figure:
    """Draw a shaft's planes from the side, and its `known` masses from the end.

    `values` holds the position (m) of each of `planes`, then the radius (m) and angle (rad) of each
    known mass.
    """
    positions, masses = values[: len(planes)], values[len(planes) :]
    return beside(_planes(planes, *positions), end_view(known, *masses), align=0)


def _planes(names: str, *positions: Length) -> Figure:
    """Planes X and Y, where masses are to be added, are dashed."""
    sketch, half = _shaft(positions)
    for name, position in zip(names, positions, strict=True):
        top = position + half * UP
        sketch.line(top.conjugate(), top, pen=DASHED if name in "XY" else OUTLINE)
        sketch.label(top, name, UP)
    return _side_view(sketch, positions, half, f"A shaft with planes {', '.join(names)}.")


def pulleys(span: Length, names: str, datum: str, *positions: Length) -> Figure:
    """Draw pulleys on a shaft whose bearings L and M are `span` apart.

    Each position (m) is measured to the right from L. The end view shows only the pulley `datum`,
    at 0°.
    """
    stations = (0, span, *positions)
    sketch, half = _shaft(stations)
    sketch.bearing(0, label="L")
    sketch.bearing(span, label="M")
    for name, position in zip(names, positions, strict=True):
        corner = complex(half / 7, half)
        sketch.rectangle(position - corner, position + corner, fill=GREY)
        sketch.label(position + half * UP, name, UP)
    description = f"Pulleys {', '.join(names)} on a shaft in bearings L and M."
    return beside(_side_view(sketch, stations, half, description), end_view(datum, 1, 0), align=0)


def _shaft(stations: Sequence[float]) -> tuple[Sketch, float]:
    """The shaft, and half the height of what it carries."""
    length = max(stations) - min(stations) or 1
    sketch = Sketch()
    sketch.link(min(stations) - 0.05 * length, max(stations) + 0.05 * length)
    return sketch, 0.13 * length


def _side_view(sketch: Sketch, stations: Iterable[float], half: float, description: str) -> Figure:
    for left, right in pairwise(sorted(set(stations))):
        sketch.dimension(left + half * DOWN, right + half * DOWN, number(right - left, "mm"), DOWN)
    return titled(sketch.finish(description, _SIDE_SIZE), "Planes (distances in mm)")


def force_polygon(names: str, *sizes_and_angles: float) -> Figure:
    """Draw each mr (kg·m, then its angle in rad) head to tail, to scale.

    The side that closes the polygon is dashed, and takes the last of `names`.
    """
    return _polygon("force", names, sizes_and_angles)


def couple_polygon(names: str, *sizes_and_angles: float) -> Figure:
    """Draw each mrl (kg·m², then its angle in rad) head to tail, to scale.

    The side that closes the polygon is dashed, and takes the last of `names`.
    """
    return _polygon("couple", names, sizes_and_angles)


def _polygon(kind: str, names: str, values: Sequence[float]) -> Figure:
    unit = _UNITS[kind]
    sides = [(polar(size, angle), name) for name, size, angle in _pairs(names[:-1], values) if size]
    closing = -sum(side for side, _ in sides)
    if len(sides) > 4:
        # So many sides nearly always cross, unless they are taken in order of direction.
        sides.sort(key=lambda side: wrap(phase(side[0]) - phase(closing)))
    sides.append((closing, names[-1]))
    vectors = head_to_tail((side, f"{name}: {number(abs(side), unit, 3)}") for side, name in sides)
    vectors[-1] = vectors[-1]._replace(pen=_FOUND)
    description = f"{kind.capitalize()} polygon, closed by the side for {names[-1]}."
    return vector_polygon(vectors, unit, description, points={"$o$": 0}, size=_POLYGON_SIZE)


def triangle(kind: str, names: str, marks: str, base: float, side: float, angle: Angle) -> Figure:
    """Draw a "force" (kg·m) or "couple" (kg·m²) triangle to scale.

    It has a `base` along 0°, a `side` at `angle` (rad), and a dashed third side. `marks` names the
    inside angle at o and then, if it has a second letter, that at the head.
    """
    require(kind in _UNITS, 'the triangle is of kind "force" or "couple"')
    unit, apex = _UNITS[kind], base + polar(side, angle)
    sketch = Sketch()
    sketch.point(0, "$o$")
    turn_outward = -1j if apex.imag > 0 else 1j
    sides = zip(names, pairwise((0, base, apex, 0)), (OUTLINE, OUTLINE, _FOUND), strict=True)
    for name, (tail, tip), pen in sides:
        outward = (tip - tail) * turn_outward
        sketch.vector(tail, tip, f"{name}: {number(abs(tip - tail), unit, 3)}", outward, pen=pen)
    sketch.angle(0, 0, phase(apex), f"${marks[0]}$", radius=18)
    if len(marks) > 1:
        sketch.angle(base, pi, wrap(angle), f"${marks[1]}$", radius=14)
    return to_scale(sketch, unit, f"The triangle of {', '.join(names)}.", _POLYGON_SIZE)


def _pairs(names: str, values: Sequence[float]) -> list[tuple[str, float, float]]:
    return list(zip(names, values[::2], values[1::2], strict=True))


def engine(crank: Length, rod: Length, angle: Angle, balance_radius: Length) -> Figure:
    """Draw a horizontal engine with a balance mass opposite its crank.

    The crank is at `angle`, anticlockwise from inner dead centre. The lengths are in metres.
    """
    pin, weight = polar(crank, angle), polar(-balance_radius, angle)
    piston = pin.real + sqrt(rod**2 - pin.imag**2)
    sketch = Sketch()
    sketch.centre_line(-crank, piston)
    sketch.link(0, pin, label="$r$", toward=pin * 1j)
    sketch.link(pin, piston, label="$l$")
    sketch.link(0, weight, label="$b$", toward=pin * 1j)
    sketch.ball(weight, "Balance mass", weight, radius=8)
    sketch.pin(0, "$O$")
    sketch.ball(pin, radius=4.5)
    sketch.pin(pin)
    sketch.slider(piston, 0, guides=1)
    sketch.angle(0, 0, angle, "$θ$", radius=13)
    sketch.arrow(piston, RIGHT, "+", gap=28, length=18)
    return sketch.finish("An engine with a balance mass opposite the crank.", (350, 160))


def locomotive(cylinders: Length, wheels: Length, crank: Length, diameter: Length) -> Figure:
    """Draw the planes of wheels X and Y and cranks A and B, and the cranks seen along the axle.

    `cylinders` and `wheels` are the distances (m) between their planes, and `diameter` is a
    wheel's.
    """
    inset = (wheels - cylinders) / 2
    axle = _planes("XABY", 0, inset, wheels - inset, wheels)

    # The end view: a wheel, with its two cranks at right angles.
    wheel = Sketch()
    wheel.circle(0, diameter / 2, pen=OUTLINE)
    wheel.circle(0, 0.46 * diameter, pen=THIN)
    for name, heading, label_side in (("B, 0°", RIGHT, DOWN), ("A, 90°", UP, UP)):
        wheel.link(0, crank * heading)
        wheel.pin(crank * heading, name, label_side)
    wheel.pin(0)
    wheel.right_angle(0, RIGHT, UP)
    wheel.label(diameter / 2 * UP, "Ø" + quantity(diameter, "mm"), UP)
    end = wheel.finish("Crank A is 90° anticlockwise from crank B.", scale=108 / diameter)
    return beside(axle, titled(end, "End view"), align=0)
