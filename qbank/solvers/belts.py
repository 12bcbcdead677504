"""Belt and rope drives."""

from math import asin, cos, exp, pi, sin, sqrt
from typing import Annotated

from qbank.solvers._si import (
    Angle,
    AngularVelocity,
    Force,
    Length,
    Power,
    Pressure,
    Ratio,
    Velocity,
    relation,
    require,
)

__all__ = [
    "belt_tilt",
    "best_belt_speed",
    "centrifugal_tension",
    "driven_speed",
    "groove_friction",
    "least_width",
    "length",
    "tension_ratio",
    "tight_tension",
]


@relation
def belt_tilt(large: Length, small: Length, centres: Length, arrangement: str) -> Angle:
    """Return the angle (rad) of the straight runs to the line of centres.

    `large` and `small` are the pulleys' diameters, and the `arrangement` is "open" or "crossed".
    """
    require(arrangement in ("open", "crossed"), 'a belt is either "open" or "crossed"')
    require(large >= small > 0, "the larger pulley is smaller than the smaller pulley")
    require(centres > (large + small) / 2, "the pulleys touch or overlap at this centre distance")
    return asin((large + small if arrangement == "crossed" else large - small) / (2 * centres))


@relation
def length(large: Length, small: Length, centres: Length, tilt: Angle, arrangement: str) -> Length:
    """Return the length (m) of a belt, from the pulleys' diameters and the `belt_tilt`."""
    spread = large + small if arrangement == "crossed" else large - small
    return 2 * centres * cos(tilt) + pi / 2 * (large + small) + tilt * spread


@relation
def tension_ratio(friction: Ratio, lap: Angle) -> Ratio:
    """Return tight over slack tension of a belt, rope or band about to slip on its `lap` (rad)."""
    require(friction >= 0 and lap > 0, "friction cannot be negative, and there must be some lap")
    return exp(friction * lap)


@relation
def groove_friction(friction: Ratio, groove: Angle) -> Ratio:
    """Return the coefficient for `tension_ratio` in a V-groove of this included angle (rad)."""
    require(0 < groove <= pi, "the angle of a groove must lie between 0 and 180°")
    return friction / sin(groove / 2)


@relation
def tight_tension(power: Power, speed: Velocity, ratio: Ratio) -> Force:
    """Return the tight-side tension (N), less centrifugal, that carries `power` (W).

    `speed` (m/s) is the belt's, and `ratio` is its `tension_ratio`.
    """
    require(speed > 0 and ratio > 1, "a belt carries no power unless it moves and grips")
    return power * ratio / (speed * (ratio - 1))


@relation
def centrifugal_tension(mass: Annotated[float, "kg/m"], speed: Velocity) -> Force:
    """Return the centrifugal tension (N) of a belt or rope, from its mass per metre and speed."""
    return mass * speed**2


@relation
def least_width(tight: Force, thickness: Length, allowed: Pressure, whirl: Pressure) -> Length:
    """Return the width (m) at which a belt just reaches the `allowed` stress (Pa).

    `tight` is the tight-side tension less centrifugal, and `whirl` is the centrifugal stress.
    """
    require(allowed > whirl, "at this speed centrifugal tension alone overstresses the belt")
    return tight / ((allowed - whirl) * thickness)


@relation
def best_belt_speed(max_tension: Force, mass: Annotated[float, "kg/m"]) -> Velocity:
    """Return the belt speed (m/s) of greatest power, for a belt of this mass per metre.

    At that speed a third of `max_tension` is centrifugal.
    """
    require(max_tension > 0 and mass > 0, "the tension and the mass must be more than zero")
    return sqrt(max_tension / (3 * mass))


@relation
def driven_speed(
    speed: AngularVelocity, driver: Length, driven: Length, slip: Ratio
) -> AngularVelocity:
    """Return the driven pulley's speed (rad/s), from the driver's and the two diameters.

    `slip` is the total slip, as a fraction.
    """
    require(0 <= slip < 1, "the slip must be from 0 up to 100 %")
    return speed * (driver / driven) * (1 - slip)
