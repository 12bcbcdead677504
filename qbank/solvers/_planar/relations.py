"""The relative-velocity and relative-acceleration equations, resolved as they are by hand.

Each gives one side of a velocity or acceleration polygon. A side across a link is positive if it
turns the link anticlockwise, and a radial component is a size. Angles run from +x: a crank's or
rocker's from its pivot, and a coupler's or rod's from the pin that drives it. Cranks turn steadily.
"""

from math import acos, asin, cos, sin

from qbank.solvers._planar.assembly import CANNOT_CLOSE
from qbank.solvers._si import Acceleration, Angle, Length, Velocity, relation, require


@relation
def triangle_angle(first: Length, second: Length, opposite: Length) -> Angle:
    """Return the angle (rad) between two sides of a triangle, from all three lengths."""
    require(abs(first - second) < opposite < first + second, CANNOT_CLOSE)
    return acos((first**2 + second**2 - opposite**2) / (2 * first * second))


@relation
def rod_slope(rise: Length, rod_length: Length) -> Angle:
    """Return the angle (rad) to its guide of a rod whose ends are `rise` apart across the guide.

    The angle has the sign of `rise`.
    """
    require(abs(rise) < rod_length, CANNOT_CLOSE)
    return asin(rise / rod_length)


@relation
def coupler_velocity(pin: Velocity, crank: Angle, coupler: Angle, rocker: Angle) -> Velocity:
    """Return the velocity (m/s) of a four-bar's rocker pin relative to its crank pin.

    `pin` is the crank pin's velocity, and the other three are the angles of the links.
    """
    return pin * sin(crank - rocker) / sin(rocker - coupler)


@relation
def rocker_velocity(pin: Velocity, crank: Angle, coupler: Angle, rocker: Angle) -> Velocity:
    """Return the velocity (m/s) of a four-bar's rocker pin.

    `pin` is the crank pin's velocity, and the other three are the angles of the links.
    """
    return pin * sin(crank - coupler) / sin(rocker - coupler)


@relation
def tangential_component(
    crank_radial: Acceleration,
    coupler_radial: Acceleration,
    rocker_radial: Acceleration,
    crank: Angle,
    coupler: Angle,
    rocker: Angle,
    link: str,
) -> Acceleration:
    """Return the tangential acceleration (m/s²) across a four-bar's "coupler" or "rocker".

    It takes the radial component and the angle of each of the three moving links.
    """
    require(link in ("coupler", "rocker"), 'the link is either "coupler" or "rocker"')
    between = rocker - coupler
    along_rocker = (
        crank_radial * cos(crank - rocker) + coupler_radial * cos(between) - rocker_radial
    )
    along_coupler = (
        crank_radial * cos(crank - coupler) + coupler_radial - rocker_radial * cos(between)
    )
    return (along_rocker if link == "coupler" else along_coupler) / sin(between)


@relation
def rod_velocity(pin: Velocity, arm: Angle, rod: Angle) -> Velocity:
    """Return the velocity (m/s) of a slider on a level guide, relative to its driving pin.

    `pin` is that pin's velocity across its arm, and `arm` and `rod` are angles.
    """
    return -pin * cos(arm) / cos(rod)


@relation
def slider_velocity(pin: Velocity, arm: Angle, rod: Angle) -> Velocity:
    """Return the velocity (m/s), positive to the right, of a slider on a level guide.

    `pin` is the driving pin's velocity across its arm, and `arm` and `rod` are angles.
    """
    return pin * sin(rod - arm) / cos(rod)


@relation
def slider_acceleration(
    radial: Acceleration, tangential: Acceleration, rod_radial: Acceleration, arm: Angle, rod: Angle
) -> Acceleration:
    """Return the acceleration (m/s²), positive to the right, of a slider on a level guide.

    `radial` and `tangential` are the components at the driving pin, `rod_radial` is the rod's own,
    and `arm` and `rod` are angles.
    """
    return (tangential * sin(rod - arm) - radial * cos(rod - arm) - rod_radial) / cos(rod)
