"""The Scotch yoke."""

from cmath import phase
from math import pi, tau

from qbank.figures.kit import (
    CENTRE,
    DOWN,
    LINK,
    UP,
    Figure,
    Layer,
    Sketch,
    degrees,
    polar,
    shaft_speed,
)
from qbank.solvers._si import Angle, AngularVelocity, Length


def scotch_yoke(crank: Length, speed: AngularVelocity, angle: Angle) -> Figure:
    """Draw a Scotch yoke whose `crank` (m) turns anticlockwise at `speed` (rad/s).

    `angle` (rad) is turned from the dead centre on the right.
    """
    pin = polar(crank, angle)
    # The yoke's rod goes on the side away from O, where it cannot seem to be joined to the pivot.
    outward = _sign(pin.real)
    tail = pin.real + 3.3 * outward * crank
    sketch = Sketch()
    sketch.circle(0, crank, pen=CENTRE, layer=Layer.BACK)
    sketch.centre_line(-crank, crank)

    # The yoke, with its rod in two bearings.
    sketch.line(pin.real, tail, pen=LINK, layer=Layer.BACK)
    sketch.slotted_link(pin.real - 1.15j * crank, pin.real + 1.15j * crank)
    for place in (1.6, 2.2):
        sketch.bearing(place * outward * crank)
    sketch.label(tail, "yoke", UP)

    # The crank with its block, its angle and its speed.
    sketch.link(0, pin)
    sketch.pivot(0, "$O$", -outward - 0.3j, base=DOWN * _sign(pin.imag))
    sketch.slider(pin, pi / 2)
    sketch.label(pin, "$P$", outward, gap=12)
    sketch.angle(0, 0, angle % tau, degrees(angle), radius=17)
    away = phase(-outward + 0.8j)
    sketch.rotation(0, shaft_speed(speed), clockwise=False, at=away, rim=crank)
    return sketch.finish("A crank OP whose block slides in the upright slot of a yoke.", (360, 165))


def _sign(value: float) -> int:
    return -1 if value < 0 else 1
