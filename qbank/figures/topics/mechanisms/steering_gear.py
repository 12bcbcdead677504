"""The wheels of a vehicle that steers correctly."""

from math import pi, tan

from qbank.figures.kit import (
    DARK_GREY,
    DASHED,
    LEFT,
    RIGHT,
    Figure,
    Layer,
    Sketch,
    corners,
    degrees,
    polar,
    quantity,
)
from qbank.solvers import mechanisms
from qbank.solvers._si import Angle, Length


def steering(pivots: Length, wheelbase: Length, inner: Angle) -> Figure:
    """Draw a vehicle from above, turning left about the point I on the line of its rear axle.

    `pivots` (m) is the distance between the steering pivots, and `inner` (rad) is the inner wheel's
    angle.
    """
    outer = mechanisms.outer_wheel_angle(pivots, wheelbase, inner)
    centre, stub = complex(-wheelbase / tan(inner), 0), 0.07 * wheelbase
    a, b = 1j * wheelbase, pivots + 1j * wheelbase
    sketch = Sketch()

    # The two axles and the chassis.
    sketch.link(a, b)
    sketch.link(-stub, pivots + stub)
    sketch.link(pivots / 2, (a + b) / 2)
    sketch.centre_line(centre, 0)

    # On each side: the stub axle aimed at I, the front and rear tyres, and the angle steered.
    for pivot, angle, side, label in ((a, inner, -1, degrees(inner)), (b, outer, 1, "$φ$")):
        hub = pivot + polar(side * stub, angle)
        sketch.line(centre, pivot, pen=DASHED, layer=Layer.BACK)
        sketch.link(pivot, hub)
        for middle, turn in ((hub, angle), (pivot.real + side * stub, 0)):
            tyre = corners(middle, 0.055 * wheelbase, 0.22 * wheelbase, turn)
            sketch.polygon(tyre, fill=DARK_GREY, layer=Layer.NOTE)
        sketch.centre_line(hub, hub + polar(0.36 * wheelbase, pi / 2 + angle))
        sketch.angle(hub, pi / 2, pi / 2 + angle, label, radius=19, datum=True)
    sketch.pin(a, "$A$", 0.4 - 1j)
    sketch.pin(b, "$B$", -0.2 - 1j)
    sketch.point(centre, "$I$", LEFT)
    sketch.dimension(pivots, b, quantity(wheelbase, "mm"), RIGHT, beyond=pivots + 2 * stub)
    return sketch.finish("A vehicle whose wheel axes all meet at the point I.", (420, 180))
