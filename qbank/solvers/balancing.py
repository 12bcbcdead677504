"""Balancing of rotating and reciprocating masses."""

import cmath
from collections.abc import Iterator, Sequence
from math import acos, cos, hypot, sin, sqrt
from typing import NamedTuple

from qbank.solvers._si import (
    Angle,
    AngularVelocity,
    Force,
    Length,
    Mass,
    Ratio,
    Torque,
    direction,
    relation,
    require,
)

__all__ = [
    "Correction",
    "centrifugal_force",
    "mass_to_balance",
    "residual_force",
    "secondary_force",
    "single_plane",
    "swaying_couple",
    "tractive_variation",
    "triangle_angle",
    "two_planes",
]


class Correction(NamedTuple):
    """A mass (kg) to add, and its angular position (rad, anticlockwise, from 0 up to one turn)."""

    mass: Mass
    angle: Angle


def single_plane(radius: Length, *masses: float) -> Correction:
    """Return the mass to add at `radius` (m), and its angle, to balance masses in one plane.

    `masses` gives each one's mass (kg), radius (m) and angle (rad, anticlockwise) in turn.
    """
    require(radius > 0, "a balance mass needs a radius of more than zero")
    needed = -sum(cmath.rect(mass * arm, angle) for mass, arm, angle in _rows(masses, 3))
    return Correction(abs(needed) / radius, direction(needed.real, needed.imag))


def two_planes(radius: Length, plane: Length, other_plane: Length, *masses: float) -> Correction:
    """Return the mass to add at `radius` (m) in `plane`, and its angle, for complete balance.

    A second mass is to go in `other_plane`. `masses` gives each one's mass (kg), radius (m), angle
    (rad, anticlockwise) and position along the shaft (m) in turn.
    """
    require(plane != other_plane, "two masses in the same plane cannot balance a couple")
    shares: list[float] = []
    for mass, arm, angle, position in _rows(masses, 4):
        shares += (mass * (position - other_plane) / (plane - other_plane), arm, angle)
    return single_plane(radius, *shares)


def _rows(numbers: Sequence[float], width: int) -> Iterator[Sequence[float]]:
    require(len(numbers) % width == 0, f"each mass needs {width} values")
    return (numbers[start : start + width] for start in range(0, len(numbers), width))


@relation
def triangle_angle(first: float, second: float, opposite: float) -> Angle:
    """Return the inside angle (rad) between two of three forces or couples that balance.

    The three sizes may be in any one unit.
    """
    require(first > 0 and second > 0, "each mass must have some unbalance")
    cosine = (first**2 + second**2 - opposite**2) / (2 * first * second)
    require(
        abs(cosine) < 1 + 1e-9,
        "no setting gives balance, because one mass outweighs the other two together",
    )
    # A triangle that lies flat can come out a hair beyond ±1.
    return acos(cosine if abs(cosine) < 1 else round(cosine))


@relation
def centrifugal_force(mass: Mass, radius: Length, speed: AngularVelocity) -> Force:
    """Return the force (N) of a revolving mass, which is also a piston's peak primary force."""
    return mass * speed**2 * radius


@relation
def secondary_force(peak_primary: Force, crank_angle: Angle, rod_ratio: Ratio) -> Force:
    """Return the second term (N) of a piston's inertia force, positive towards the cylinder.

    `crank_angle` is turned from inner dead centre, and `rod_ratio` is the rod's length over the
    crank's.
    """
    require(rod_ratio > 1, "the connecting rod must be longer than the crank")
    return peak_primary * cos(2 * crank_angle) / rod_ratio


@relation
def mass_to_balance(revolving: Mass, reciprocating: Mass, fraction: Ratio) -> Mass:
    """Return the mass (kg) to balance: all the revolving and a `fraction` of the reciprocating.

    Both are taken to act at the crank pin.
    """
    require(0 <= fraction <= 1, "the balanced fraction must lie between 0 and 1")
    return revolving + fraction * reciprocating


@relation
def residual_force(peak_primary: Force, crank_angle: Angle, fraction: Ratio) -> Force:
    """Return the size (N) of the primary force left when a `fraction` of it is balanced.

    It is the resultant along and across the stroke, `crank_angle` from inner dead centre.
    """
    return peak_primary * hypot((1 - fraction) * cos(crank_angle), fraction * sin(crank_angle))


@relation
def tractive_variation(peak_primary: Force, fraction: Ratio) -> Force:
    """Return the peak unbalanced force (N) along the track, for two cranks at 90°.

    `peak_primary` is that of one cylinder, and `fraction` is the share of it that is balanced.
    """
    return sqrt(2) * (1 - fraction) * peak_primary


@relation
def swaying_couple(peak_primary: Force, fraction: Ratio, spacing: Length) -> Torque:
    """Return the peak couple (N·m) about a vertical axis midway between two cranks at 90°.

    The cylinders are `spacing` apart, and a `fraction` of each one's `peak_primary` is balanced.
    """
    return (1 - fraction) * peak_primary * spacing / sqrt(2)
