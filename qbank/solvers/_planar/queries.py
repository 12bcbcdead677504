"""One number at a time from a `Motion`, for formulas."""

from __future__ import annotations

import math
from typing import NamedTuple

from qbank.errors import ImpossibleError, KinexamError
from qbank.solvers._planar.assembly import ROUNDING, solve
from qbank.solvers._planar.chain import PointOnLink
from qbank.solvers._planar.motion import Motion
from qbank.solvers._planar.parts import FRAME, direction_of, dot
from qbank.solvers._planar.turning import turns_fully
from qbank.solvers._si import (
    Acceleration,
    Angle,
    AngularAcceleration,
    AngularVelocity,
    Length,
    Velocity,
    require,
)


class Components(NamedTuple):
    """Position, velocity and acceleration, with x to the right and y up."""

    x: Length
    y: Length
    vx: Velocity
    vy: Velocity
    ax: Acceleration
    ay: Acceleration


def with_point(motion: Motion, name: str, line: str, from_start: Length) -> Motion:
    """The same motion with a new point on a link: "C" on "AB", this far from A."""
    if len(name) != 1 or not name.isalpha() or any(name == old.name for old in motion.points):
        raise KinexamError(f'a new point cannot be called "{name}"', "Use one unused letter.")
    start, end = motion.ends(line)
    held = motion.link(line).points
    require(
        start.name in held and end.name in held and start.position != end.position,
        f"{line} is not a line fixed to a link",
    )
    require(
        0 <= from_start <= distance(motion, start.name, end.name) * (1 + ROUNDING),
        f"the point {name} must lie between {start.name} and {end.name}",
    )
    groups = (*motion.chain.groups, PointOnLink(name, start.name, end.name, from_start))
    return solve(motion.chain._replace(groups=groups), motion.crank_angle, motion.crank_speed)


def components(motion: Motion, point: str) -> Components:
    """The signed x and y components of a point's position, velocity and acceleration."""
    _, place, v, a = motion.point(point)
    return Components(place.real, place.imag, v.real, v.imag, a.real, a.imag)


def speed(motion: Motion, point: str) -> Velocity:
    """The size of a point's velocity."""
    return abs(motion.point(point).velocity)


def acceleration(motion: Motion, point: str) -> Acceleration:
    """The size of a point's acceleration."""
    return abs(motion.point(point).acceleration)


def distance(motion: Motion, start: str, end: str) -> Length:
    """The distance between any two points."""
    return abs(motion.point(end).position - motion.point(start).position)


def angle(motion: Motion, line: str) -> Angle:
    """For "AB", the direction from A to B, anticlockwise from +x, in [0, 2π)."""
    start, end = motion.ends(line)
    require(start.position != end.position, f"{line} has no length, so it has no direction")
    return direction_of(end.position - start.position)


def angular_velocity(motion: Motion, link: str) -> AngularVelocity:
    """The angular velocity of a link, anticlockwise positive."""
    return motion.link(link).angular_velocity


def angular_acceleration(motion: Motion, link: str) -> AngularAcceleration:
    """The angular acceleration of a link, anticlockwise positive."""
    return motion.link(link).angular_acceleration


def sliding_velocity(motion: Motion, pin: str) -> Velocity:
    """A block's velocity along its slot or guide.

    Positive is away from the lever's pivot or, on a fixed guide, away from the rod's other end.
    """
    return motion.slide(pin).velocity


def coriolis_acceleration(motion: Motion, pin: str) -> Acceleration:
    """The size of the Coriolis component of a block's acceleration."""
    return abs(motion.slide(pin).coriolis)


def slowest_point_distance(motion: Motion, line: str) -> Length:
    """For "AB" on one link, the distance from A to the slowest point between A and B."""
    start, end = motion.ends(line)
    turning = abs(angular_velocity(motion, line))
    require(
        turning > ROUNDING * abs(motion.crank_speed) and start.velocity != end.velocity,
        f"every point of {line} has the same speed at this crank angle",
    )
    relative = end.velocity - start.velocity
    fraction = -dot(start.velocity, relative) / abs(relative) ** 2
    return min(max(fraction, 0.0), 1.0) * abs(end.position - start.position)


def distance_to_centre(motion: Motion, point: str, link: str, other: str = FRAME) -> Length:
    """From a point to the instantaneous centre of `link` and `other`."""
    centre = motion.centre(link, other).position
    if centre is None:
        raise ImpossibleError(f"the instantaneous centre of {link} and {other} is at infinity")
    return abs(motion.point(point).position - centre)


def least_transmission_angle(motion: Motion) -> Angle:
    """How far this position is from a dead centre: 0 at one, π/2 at best.

    It is the least acute angle between a driven pair of links, or between a rod and the normal
    to its slider's guide.
    """
    return min(motion.transmission_angles, default=math.pi / 2)


def crank_turns_fully(motion: Motion) -> bool:
    """Whether the chain closes, clear of dead centres, through a whole turn of the crank.

    It solves the chain at many angles, so put it last among the conditions on a draw.
    """
    return turns_fully(motion.chain)
