"""Chains, four-bars, quick-return motions, steering and the Scotch yoke."""

from cmath import phase
from math import acos, pi, tan, tau

from qbank.figures._chains import chain, numbered_chain
from qbank.figures._four_bar import four_bar_sketch
from qbank.figures._quick_return import (
    slotted_lever,
    slotted_lever_extremes,
    whitworth,
    whitworth_extremes,
)
from qbank.figures.kit import (
    CENTRE,
    DARK_GREY,
    DASHED,
    DOWN,
    LEFT,
    LINK,
    RIGHT,
    UP,
    Figure,
    Layer,
    Sketch,
    beside,
    corners,
    degrees,
    polar,
    quantity,
)
from qbank.solvers import linkages, mechanisms
from qbank.solvers._si import Angle, AngularVelocity, Length

__all__ = [
    "chain",
    "four_bar",
    "numbered_chain",
    "scotch_yoke",
    "slotted_lever",
    "slotted_lever_extremes",
    "steering",
    "transmission_angle",
    "transmission_extremes",
    "whitworth",
    "whitworth_extremes",
]


def four_bar(ground: Length, crank: Length, coupler: Length, rocker: Length) -> Figure:
    """The chain with its pins on one circle: any four links that close can stand so, uncrossed."""
    cosine = (ground**2 + crank**2 - coupler**2 - rocker**2) / (
        2 * (ground * crank + coupler * rocker)
    )
    motion = linkages.four_bar(ground, crank, coupler, rocker, 0, acos(cosine))
    return four_bar_sketch(motion).finish("A four-bar chain ABCD with AD fixed.", (280, 170))


def transmission_angle(ground: Length, crank: Length, coupler: Length, rocker: Length) -> Figure:
    """The angle BCD with the crank upright, so that no answer can be measured off the page."""
    motion = linkages.four_bar(ground, crank, coupler, rocker, 0, pi / 2)
    sketch = four_bar_sketch(motion)
    sketch.angle(0, 0, pi / 2, "$θ$", radius=14)
    _mark_transmission(sketch, motion, "$μ$")
    return sketch.finish("A crank-rocker ABCD with the angle BCD marked.", (300, 180))


def transmission_extremes(ground: Length, crank: Length, coupler: Length, rocker: Length) -> Figure:
    """The two positions in which the crank lies along the fixed link."""
    views = []
    for angle, label in ((0, "$μ_min$"), (pi, "$μ_max$")):
        motion = linkages.four_bar(ground, crank, coupler, rocker, 0, angle)
        views.append(four_bar_sketch(motion, with_lengths=False))
        _mark_transmission(views[-1], motion, label)
    scale = min(view.fitting_scale((230, 150)) for view in views)
    nearest = views[0].finish("The crank pointing towards D.", scale=scale)
    return beside(nearest, views[1].finish("The crank pointing away from D.", scale=scale), align=0)


def _mark_transmission(sketch: Sketch, motion: linkages.Motion, label: str) -> None:
    start = linkages.angle(motion, "CB")
    sweep = (linkages.angle(motion, "CD") - start) % tau
    sketch.angle(motion.point("C").position, start, start + sweep, label, radius=14)


def steering(pivots: Length, wheelbase: Length, inner: Angle) -> Figure:
    """A vehicle from above, turning left about the point I on the line of its rear axle."""
    outer = mechanisms.outer_wheel_angle(pivots, wheelbase, inner)
    centre, stub = complex(-wheelbase / tan(inner), 0), 0.07 * wheelbase
    a, b = 1j * wheelbase, pivots + 1j * wheelbase
    sketch = Sketch()
    sketch.link(a, b)
    sketch.link(-stub, pivots + stub)
    sketch.link(pivots / 2, (a + b) / 2)
    sketch.centre_line(centre, 0)
    for pivot, angle, side in ((a, inner, -1), (b, outer, 1)):
        hub = pivot + polar(side * stub, angle)
        sketch.line(centre, pivot, pen=DASHED, layer=Layer.BACK)
        sketch.link(pivot, hub)
        for middle, turn in ((hub, angle), (pivot.real + side * stub, 0)):
            tyre = corners(middle, 0.055 * wheelbase, 0.22 * wheelbase, turn)
            sketch.polygon(tyre, fill=DARK_GREY, layer=Layer.NOTE)
        label = degrees(angle) if side < 0 else "$φ$"
        sketch.centre_line(hub, hub + polar(0.36 * wheelbase, pi / 2 + angle))
        sketch.angle(hub, pi / 2, pi / 2 + angle, label, radius=19, datum=True)
    sketch.pin(a, "$A$", 0.4 - 1j)
    sketch.pin(b, "$B$", -0.2 - 1j)
    sketch.point(centre, "$I$", LEFT)
    sketch.dimension(pivots, b, quantity(wheelbase, "mm"), RIGHT, beyond=pivots + 2 * stub)
    return sketch.finish("A vehicle whose wheel axes all meet at the point I.", (420, 180))


def scotch_yoke(crank: Length, speed: AngularVelocity, angle: Angle) -> Figure:
    """The crank turns anticlockwise from the dead centre on the right."""
    pin = polar(crank, angle)
    # The yoke's rod goes on the side away from O, where it cannot seem to be joined to the pivot.
    outward = _sign(pin.real)
    tail = pin.real + 3.3 * outward * crank
    sketch = Sketch()
    sketch.circle(0, crank, pen=CENTRE, layer=Layer.BACK)
    sketch.centre_line(-crank, crank)
    sketch.line(pin.real, tail, pen=LINK, layer=Layer.BACK)
    sketch.slotted_link(pin.real - 1.15j * crank, pin.real + 1.15j * crank)
    for place in (1.6, 2.2):
        sketch.bearing(place * outward * crank)
    sketch.label(tail, "yoke", UP)
    sketch.link(0, pin)
    sketch.pivot(0, "$O$", -outward - 0.3j, base=DOWN * _sign(pin.imag))
    sketch.slider(pin, pi / 2)
    sketch.label(pin, "$P$", outward, gap=12)
    sketch.angle(0, 0, angle % tau, degrees(angle), radius=17)
    away = phase(-outward + 0.8j)
    sketch.rotation(0, quantity(speed, "rpm"), clockwise=False, at=away, rim=crank)
    return sketch.finish("A crank OP whose block slides in the upright slot of a yoke.", (360, 165))


def _sign(value: float) -> int:
    return -1 if value < 0 else 1
