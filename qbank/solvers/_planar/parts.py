"""The solved points, links and sliding pairs of a mechanism."""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple

from qbank.solvers._si import Acceleration, Angle, AngularAcceleration, AngularVelocity, Velocity

FRAME = "frame"


class Point(NamedTuple):
    """A named point, with its absolute velocity and acceleration."""

    name: str
    position: complex
    velocity: complex
    acceleration: complex


class Link(NamedTuple):
    """A rigid body. Anticlockwise is positive.

    A bar is named by its first two points ("AB"), and its angle is their direction. A slider or
    block is named by its one pin ("B"), and lies along its guide. The frame holds the pivots.
    """

    name: str
    points: tuple[str, ...]
    angle: Angle
    angular_velocity: AngularVelocity
    angular_acceleration: AngularAcceleration

    def carry(self, known: Point, name: str, position: complex) -> Point:
        """Return the point of this link at `position`, found from one that is `known`."""
        arm = position - known.position
        turning = complex(-(self.angular_velocity**2), self.angular_acceleration)
        velocity = known.velocity + 1j * self.angular_velocity * arm
        return Point(name, position, velocity, known.acceleration + turning * arm)


class Slide(NamedTuple):
    """A block at `pin` that slides on `link`: the frame for a guide, a lever for a slot.

    `velocity` and `acceleration` are relative to that link, along the unit vector `direction`.
    `coincident` is the point of the link that lies under the pin: B' for the pin B.
    """

    pin: str
    link: str
    direction: complex
    coincident: Point
    velocity: Velocity
    acceleration: Acceleration
    coriolis: complex


class Centre(NamedTuple):
    """An instantaneous centre. At infinity it has no `position`, only a unit `direction`."""

    position: complex | None
    direction: complex | None = None


def direction_of(vector: complex) -> Angle:
    """Return the direction (rad) of a vector, anticlockwise from +x, in [0, 2π)."""
    angle = cmath.phase(vector) % math.tau
    # A tiny negative angle rounds up to a whole turn.
    if angle < math.tau:
        return angle
    return 0.0


def dot(first: complex, second: complex) -> float:
    """Return the scalar product of two vectors."""
    return first.real * second.real + first.imag * second.imag


def cross(first: complex, second: complex) -> float:
    """Return the vector product of two vectors: positive if `second` is to the left of `first`."""
    return first.real * second.imag - first.imag * second.real
