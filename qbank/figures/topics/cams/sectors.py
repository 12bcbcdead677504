"""How one turn of a cam is shared among rise, dwell and return."""

from math import pi, tau

from qbank.figures.kit import (
    GREY,
    WHITE,
    Figure,
    Sketch,
    arc_points,
    degrees,
    polar,
    shaft_speed,
)
from qbank.solvers._si import Angle, AngularVelocity


def timing(rise: Angle, dwell: Angle, fall: Angle, speed: AngularVelocity) -> Figure:
    """Draw the sectors of a cam that turns anticlockwise, as they come under a follower at the top.

    The three angles are in radians, and a second dwell takes the rest of the turn. `speed` is in
    rad/s.
    """
    sketch = Sketch()
    start = pi / 2
    rest = tau - rise - dwell - fall
    for name, angle in (("Rise", rise), ("Dwell", dwell), ("Return", fall), ("Dwell", rest)):
        if angle < 1e-9:
            continue
        outline = [0j, *arc_points(0, 1, start, -angle)]
        sketch.polygon(outline, fill=WHITE if name == "Dwell" else GREY)
        middle = polar(1, start - angle / 2)
        sketch.label(middle, f"{name}, {degrees(angle)}", middle)
        start -= angle
    sketch.pin(0)
    sketch.arrow(1j, -1j, "Follower", push=True, length=18)
    sketch.rotation(0, shaft_speed(speed), clockwise=False, at=0.72 * pi, rim=1)
    return sketch.finish("One turn of the cam, divided into rise, dwell and return.", scale=44)
