"""Cams of a given contour: straight flanks under a roller, circular flanks under a flat face."""

from math import atan, atan2, cos, pi, sin, sqrt

from qbank.solvers._si import (
    Acceleration,
    Angle,
    AngularVelocity,
    Length,
    Velocity,
    relation,
    require,
)
from qbank.solvers.cams._laws import State

_STEPS = 16
_SHARES = tuple(step / _STEPS for step in range(_STEPS + 1))


@relation
def tangent_nose_distance(base: Length, lift: Length, ascent: Angle) -> Length:
    """Return the distance (m) from the axis of a tangent cam to the centre of its nose.

    `base` is the base radius, and `ascent` (rad) is the cam's turn up to the full `lift`.
    """
    require(
        0 < ascent <= pi / 2,
        "the angle of ascent must lie between 0° and 90°, or the nose outgrows the base circle",
    )
    require(
        lift / (1 - cos(ascent)) < base + lift,
        "the straight flanks meet below the full lift, which leaves no room for a nose",
    )
    return lift / (1 - cos(ascent))


@relation
def tangent_flank_velocity(prime: Length, angle: Angle, speed: AngularVelocity) -> Velocity:
    """Return the outward velocity (m/s) of a roller on the straight flank of a tangent cam.

    `prime` is the base radius plus the roller's, and `angle` (rad) is turned since the lift began.
    """
    return speed * prime * sin(angle) / cos(angle) ** 2


@relation
def tangent_flank_acceleration(prime: Length, angle: Angle, speed: AngularVelocity) -> Acceleration:
    """Return the outward acceleration (m/s²) of a roller on the straight flank of a tangent cam.

    `prime` is the base radius plus the roller's, and `angle` (rad) is turned since the lift began.
    """
    return speed**2 * prime * (2 - cos(angle) ** 2) / cos(angle) ** 3


@relation
def flank_radius(base: Length, nose: Length, distance: Length, ascent: Angle) -> Length:
    """Return the flank radius (m) of a circular-arc cam, from its `base` and `nose` radii.

    The nose's centre is `distance` from the axis, and `ascent` (rad) is the turn up to the apex.
    """
    require(0 < ascent < pi, "the angle of ascent must lie between 0° and 180°")
    require(distance > abs(base - nose), "the nose is too large: it swallows the base circle")
    require(
        base - nose - distance * cos(ascent) > 1e-9 * base,
        "no convex flank can touch both circles: the lift or the nose is too large for this ascent",
    )
    above = base**2 - nose**2 + distance**2 - 2 * base * distance * cos(ascent)
    return above / (2 * (base - nose - distance * cos(ascent)))


def tangent_ascent(base: float, roller: float, lift: float, ascent: float) -> list[State]:
    """Return the roller's motion along the flank of a tangent cam, then over the nose to the apex.

    The radii and the lift are in metres, and `ascent` is in radians.
    """
    distance, prime = tangent_nose_distance(base, lift, ascent), base + roller
    rod = prime + lift - distance
    junction = atan(distance * sin(ascent) / prime)

    def on_flank(angle: float) -> State:
        return State(
            angle,
            height=prime / cos(angle) - prime,
            slope=tangent_flank_velocity(prime, angle, speed=1),
            bend=tangent_flank_acceleration(prime, angle, speed=1),
        )

    def on_nose(angle: float) -> State:
        # The axis, the nose's centre and the roller's centre move as a slider-crank.
        along, across = distance * cos(ascent - angle), distance * sin(ascent - angle)
        reach = sqrt(rod**2 - across**2)
        bend = -along - (along**2 - across**2) / reach - (along * across) ** 2 / reach**3
        return State(
            angle, height=along + reach - prime, slope=across * (1 + along / reach), bend=bend
        )

    flank = [on_flank(junction * share) for share in _SHARES]
    return flank + [on_nose(junction + (ascent - junction) * share) for share in _SHARES]


def arc_ascent(base: float, nose: float, lift: float, ascent: float) -> list[State]:
    """Return a flat face's motion along the flank of a circular-arc cam, then over the nose.

    The radii and the lift are in metres, and `ascent` is in radians.
    """
    distance = base + lift - nose
    throw = flank_radius(base, nose, distance, ascent) - base
    junction = atan2(distance * sin(ascent), throw + distance * cos(ascent))

    def on_flank(angle: float) -> State:
        return State(
            angle,
            height=throw * (1 - cos(angle)),
            slope=throw * sin(angle),
            bend=throw * cos(angle),
        )

    def on_nose(angle: float) -> State:
        along, across = distance * cos(ascent - angle), distance * sin(ascent - angle)
        return State(angle, height=along + nose - base, slope=across, bend=-along)

    flank = [on_flank(junction * share) for share in _SHARES]
    return flank + [on_nose(junction + (ascent - junction) * share) for share in _SHARES]
