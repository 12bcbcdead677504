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
    """The angle of the straight runs to the line of centres, for an "open" or "crossed" belt."""
    require(arrangement in ("open", "crossed"), 'a belt is either "open" or "crossed"')
    require(large >= small > 0, "the larger pulley is smaller than the smaller pulley")
    require(centres > (large + small) / 2, "the pulleys touch or overlap at this centre distance")
    return asin((large + small if arrangement == "crossed" else large - small) / (2 * centres))


@relation
def length(large: Length, small: Length, centres: Length, tilt: Angle, arrangement: str) -> Length:
    """Two straight runs and two arcs, given the `belt_tilt`."""
    spread = large + small if arrangement == "crossed" else large - small
    return 2 * centres * cos(tilt) + pi / 2 * (large + small) + tilt * spread


@relation
def tension_ratio(friction: Ratio, lap: Angle) -> Ratio:
    """Tight over slack tension of a belt, rope or band that is about to slip."""
    require(friction >= 0 and lap > 0, "friction cannot be negative, and there must be some lap")
    return exp(friction * lap)


@relation
def groove_friction(friction: Ratio, groove: Angle) -> Ratio:
    """The effective coefficient for `tension_ratio` in a V-groove of this included angle."""
    require(0 < groove <= pi, "the angle of a groove must lie between 0 and 180°")
    return friction / sin(groove / 2)


@relation
def tight_tension(power: Power, speed: Velocity, ratio: Ratio) -> Force:
    """The tight-side tension, less centrifugal, that carries a power at this `tension_ratio`."""
    require(speed > 0 and ratio > 1, "a belt carries no power unless it moves and grips")
    return power * ratio / (speed * (ratio - 1))


@relation
def centrifugal_tension(mass: Annotated[float, "kg/m"], speed: Velocity) -> Force:
    """The tension that turns a belt or rope of this mass per metre round its pulleys."""
    return mass * speed**2


@relation
def least_width(tight: Force, thickness: Length, allowed: Pressure, whirl: Pressure) -> Length:
    """The width at which `tight` and the centrifugal stress `whirl` reach the allowed stress."""
    require(allowed > whirl, "at this speed centrifugal tension alone overstresses the belt")
    return tight / ((allowed - whirl) * thickness)


@relation
def best_belt_speed(max_tension: Force, mass: Annotated[float, "kg/m"]) -> Velocity:
    """The speed of greatest power, at which a third of the allowed tension is centrifugal."""
    require(max_tension > 0 and mass > 0, "the tension and the mass must be more than zero")
    return sqrt(max_tension / (3 * mass))


@relation
def driven_speed(
    speed: AngularVelocity, driver: Length, driven: Length, slip: Ratio
) -> AngularVelocity:
    """The speed of the driven pulley, from the diameters and the total slip as a fraction."""
    require(0 <= slip < 1, "the slip must be from 0 up to 100 %")
    return speed * (driver / driven) * (1 - slip)
