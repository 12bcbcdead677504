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
    """Return the same motion with a new point on a link.

    With `name` "C" and `line` "AB", the point C lies on AB, `from_start` (m) from A.
    """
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
    """Return the signed x and y components of a point's position, velocity and acceleration.

    They are in m, m/s and m/s², with x to the right and y up.
    """
    found = motion.point(point)
    return Components(
        x=found.position.real,
        y=found.position.imag,
        vx=found.velocity.real,
        vy=found.velocity.imag,
        ax=found.acceleration.real,
        ay=found.acceleration.imag,
    )


def speed(motion: Motion, point: str) -> Velocity:
    """Return the size (m/s) of the velocity of a point such as "B"."""
    return abs(motion.point(point).velocity)


def acceleration(motion: Motion, point: str) -> Acceleration:
    """Return the size (m/s²) of the acceleration of a point such as "B"."""
    return abs(motion.point(point).acceleration)


def distance(motion: Motion, start: str, end: str) -> Length:
    """Return the distance (m) between any two named points."""
    return abs(motion.point(end).position - motion.point(start).position)


def angle(motion: Motion, line: str) -> Angle:
    """Return the direction (rad) of a line: for "AB", from A to B.

    It is measured anticlockwise from +x, and lies in [0, 2π).
    """
    start, end = motion.ends(line)
    require(start.position != end.position, f"{line} has no length, so it has no direction")
    return direction_of(end.position - start.position)


def angular_velocity(motion: Motion, link: str) -> AngularVelocity:
    """Return the angular velocity (rad/s) of a link such as "AB", anticlockwise positive."""
    return motion.link(link).angular_velocity


def angular_acceleration(motion: Motion, link: str) -> AngularAcceleration:
    """Return the angular acceleration (rad/s²) of a link such as "AB", anticlockwise positive."""
    return motion.link(link).angular_acceleration


def sliding_velocity(motion: Motion, pin: str) -> Velocity:
    """Return the velocity (m/s) of the block at `pin` along its slot or guide.

    Positive is away from the lever's pivot or, on a fixed guide, away from the rod's other end.
    """
    return motion.slide(pin).velocity


def coriolis_acceleration(motion: Motion, pin: str) -> Acceleration:
    """Return the size (m/s²) of the Coriolis acceleration of the block at `pin`."""
    return abs(motion.slide(pin).coriolis)


def slowest_point_distance(motion: Motion, line: str) -> Length:
    """Return, for "AB" on one link, the distance (m) from A to the slowest point of AB."""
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
    """Return the distance (m) from a point to the instantaneous centre of `link` and `other`."""
    centre = motion.centre(link, other).position
    if centre is None:
        raise ImpossibleError(f"the instantaneous centre of {link} and {other} is at infinity")
    return abs(motion.point(point).position - centre)


def least_transmission_angle(motion: Motion) -> Angle:
    """Return how far (rad) this position is from a dead centre: 0 at one, π/2 at best.

    It is the least acute angle between a driven pair of links, or between a rod and the normal to
    its slider's guide.
    """
    return min(motion.transmission_angles, default=math.pi / 2)


def crank_turns_fully(motion: Motion) -> bool:
    """Return whether the chain closes, clear of dead centres, through a whole turn of the crank.

    It solves the chain at many angles, so put it last among the conditions on a draw.
    """
    return turns_fully(motion.chain)
