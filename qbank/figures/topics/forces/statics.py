"""Linkages held still against a load, and their free bodies."""

from cmath import phase
from math import tau

from qbank.figures.kit import (
    DASHED,
    LEFT,
    THIN,
    UP,
    Figure,
    Layer,
    Sketch,
    beside,
    degrees,
    direction,
    head_to_tail,
    polar,
    quantity,
    titled,
    vector_polygon,
)
from qbank.figures.kit.geometry import dot
from qbank.figures.topics.linkages.mechanism import four_bar_sketch, label_lengths, skeleton
from qbank.solvers import linkages
from qbank.solvers._si import Angle, Force, Length
from qbank.solvers.linkages import Motion


def slider_crank(motion: Motion, force: Force) -> Figure:
    """Draw a `motion` from `linkages.slider_crank`, with `force` (N) pushing its slider in."""
    sketch = skeleton(motion)
    b = motion.point("B").position
    label_lengths(sketch, motion)
    sketch.angle(0, 0, motion.crank_angle, degrees(motion.crank_angle), radius=16)
    sketch.arrow(b, LEFT, "$F$ = " + quantity(force, "N"), push=True, gap=11)
    return sketch.finish("A slider-crank with a force on its slider.", (340, 140))


def slider_crank_bodies(motion: Motion) -> Figure:
    """Draw the crank, the rod and the slider, each with the forces that act on it.

    `motion` comes from `linkages.slider_crank`.
    """
    o, a, b = (motion.point(name).position for name in "OAB")
    thrust = direction(b - a)
    slider = Sketch()
    slider.slider(0)
    slider.arrow(0, LEFT, "$F$", push=True, gap=11, length=24)
    slider.arrow(0, thrust, "$F_Q$", push=True, gap=3, length=32)
    slider.arrow(0, -1j * thrust.imag, "$F_N$", push=True, gap=7, length=20)
    return beside(
        _crank_body(o, a, -thrust, "OA", "$F_Q$"),
        _strut_body(a, b, "AB", "$F_Q$", compressed=True, title="Rod"),
        titled(slider.finish("The free body of the slider.", scale=1), "Slider"),
        align=0,
        gap=8,
    )


def four_bar(motion: Motion, load: Force, distance: Length, heading: Angle) -> Figure:
    """Draw a `motion` from `linkages.four_bar`, with `load` (N) at the point E of its rocker.

    E is `distance` (m) from D, and the load acts along `heading` (rad, anticlockwise from +x).
    """
    sketch = four_bar_sketch(motion, with_lengths=False)
    e = _load_point(motion, distance)
    crank_angle = motion.crank_angle % tau
    sketch.angle(0, 0, crank_angle, degrees(crank_angle), radius=16)
    sketch.arrow(e, polar(1, heading), "$P$ = " + quantity(load, "N"), length=42)
    sketch.angle(e, 0, heading % tau, degrees(heading % tau), radius=14, datum=True)
    sketch.point(e, "$E$", -polar(1, heading))
    return sketch.finish("A four-bar ABCD with a force at E on its rocker DC.", (330, 180))


def four_bar_bodies(
    motion: Motion, load: Force, distance: Length, heading: Angle, thrust: Force
) -> Figure:
    """Draw the free bodies of the crank, the coupler and the rocker of `four_bar`.

    `thrust` (N) is the force in the coupler, positive in compression.
    """
    a, b, c, d = (motion.point(name).position for name in "ABCD")
    e, applied = _load_point(motion, distance), polar(load, heading)
    on_rocker = thrust * direction(c - b)
    rocker = Sketch()
    rocker.link(d, c)
    for point, name, force, label in (
        (c, "$C$", on_rocker, "$F_C$"),
        (e, "$E$", applied, "$P$"),
        (d, "$D$", -applied - on_rocker, "$R_D$"),
    ):
        rocker.arrow(point, force, label, length=24)
        rocker.pin(point, name, -force)
    _lines_of_action(rocker, (c, e, d), direction(c - b), polar(1, heading))
    return beside(
        _crank_body(a, b, -on_rocker, "AB", "$F_C$"),
        _strut_body(b, c, "BC", "$F_C$", compressed=thrust >= 0, title="Coupler"),
        titled(rocker.finish("The free body of the rocker.", (160, 150)), "Rocker"),
        align=0,
        gap=8,
    )


def force_triangle(
    load: Force, load_heading: Angle, second: Force, second_heading: Angle, names: str
) -> Figure:
    """Draw two forces (N) and the one that balances them, to scale.

    The headings are in radians, anticlockwise from +x. `names` has three symbols, parted by spaces.
    """
    first = polar(load, load_heading)
    other = polar(second, second_heading)
    labels = [f"${name}$" for name in names.split()]
    sides = head_to_tail(zip((first, other, -first - other), labels, strict=True))
    return vector_polygon(sides, "N", "The triangle of the three forces.", size=(260, 170))


def _load_point(motion: Motion, distance: float) -> complex:
    return linkages.with_point(motion, "E", "DC", distance).point("E").position


def _lines_of_action(
    sketch: Sketch, points: tuple[complex, complex, complex], first: complex, second: complex
) -> None:
    """Join the points to where the lines through the first two meet, if that is near enough."""
    c, e, d = points
    crossing, gap = dot(first, 1j * second), dot(e - c, 1j * second)
    if abs(gap) < 2 * abs(c - d) * abs(crossing):
        meeting = c + first * gap / crossing
        for point in points:
            sketch.line(point, meeting, pen=DASHED, layer=Layer.BACK)
        sketch.point(meeting, "$K$")


def _crank_body(pivot: complex, pin: complex, force: complex, names: str, label: str) -> Figure:
    """The force at the pin and the reaction at the pivot make a couple that the torque holds."""
    along = direction(force)
    foot = pin + along * dot(pivot - pin, along)
    sketch = Sketch()
    sketch.link(pivot, pin)

    # The force's line of action, and its arm about the pivot.
    sketch.line(pin, foot, pen=DASHED, layer=Layer.BACK)
    sketch.line(pivot, foot, pen=THIN)
    sketch.label_line(pivot, foot, "$h$", foot - pin)

    # The couple, and the torque that opposes it.
    sketch.arrow(pin, along, label, length=26)
    sketch.arrow(pivot, -along, label, length=26)
    sketch.pin(pivot, f"${names[0]}$", along)
    sketch.pin(pin, f"${names[1]}$", pin - pivot)
    turns_it_anticlockwise = dot(1j * (pin - pivot), along) > 0
    sketch.rotation(
        pivot, "$T$", clockwise=turns_it_anticlockwise, at=phase(pivot - foot), offset=13
    )
    return titled(
        sketch.finish("The free body of the crank.", scale=58 / abs(pin - pivot)), "Crank"
    )


def _strut_body(
    start: complex, end: complex, names: str, label: str, *, compressed: bool, title: str
) -> Figure:
    """Return the free body of a link that carries only a thrust or a pull between its pins."""
    sketch = Sketch()
    sketch.link(start, end)
    for point, other, name in ((start, end, names[0]), (end, start, names[1])):
        heading = point - other
        if compressed:
            heading = other - point
        sketch.arrow(point, heading, label, push=compressed, gap=3, length=20)
        sketch.pin(point, f"${name}$", UP)
    return titled(
        sketch.finish(f"The free body of the {title.lower()}.", scale=80 / abs(end - start)), title
    )
