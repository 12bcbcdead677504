"""Freudenstein's three-position synthesis of a four-bar."""

from __future__ import annotations

import cmath
from math import cos, isfinite
from typing import NamedTuple

from qbank.solvers._planar.assembly import require_length
from qbank.solvers._planar.parts import cross
from qbank.solvers._si import Angle, Length, Ratio, require

_SINGULAR = 1e-10


class Synthesis(NamedTuple):
    """A four-bar with crank a, coupler b, rocker c and ground d.

    For input angle θ and output angle φ, k1 cos φ − k2 cos θ + k3 = cos(θ − φ), where
    k1 = d/a, k2 = d/c and k3 = (a² − b² + c² + d²)/(2ac). Unless `same_branch` is true, the chain
    must be taken apart, or pass a dead centre, to reach all three positions.
    """

    crank_length: Length
    coupler_length: Length
    rocker_length: Length
    k1: Ratio
    k2: Ratio
    k3: Ratio
    same_branch: bool


def freudenstein(
    ground_length: Length,
    input_angle_1: Angle,
    output_angle_1: Angle,
    input_angle_2: Angle,
    output_angle_2: Angle,
    input_angle_3: Angle,
    output_angle_3: Angle,
) -> Synthesis:
    """Return the four-bar ABCD whose crank AB and rocker DC take three pairs of directions.

    `ground_length` (m) is AD. Each input angle is AB's and each output angle DC's, in radians
    anticlockwise from AD.
    """
    require_length(ground_length, "AD")
    inputs = (input_angle_1, input_angle_2, input_angle_3)
    outputs = (output_angle_1, output_angle_2, output_angle_3)
    require(all(map(isfinite, inputs + outputs)), "each angle must be a finite number")
    positions = list(zip(inputs, outputs, strict=True))

    # Each position gives one equation p k1 + q k2 + k3 = r.
    equations = [(cos(phi), -cos(theta), cos(theta - phi)) for theta, phi in positions]
    p0, q0, r0 = equations[0]

    # Taking the first equation from the other two removes k3.
    (p1, q1, r1), (p2, q2, r2) = [(p - p0, q - q0, r - r0) for p, q, r in equations[1:]]
    determinant = p1 * q2 - p2 * q1
    require(abs(determinant) > _SINGULAR, "these three positions do not fix one four-bar")
    k1 = (r1 * q2 - r2 * q1) / determinant
    k2 = (p1 * r2 - p2 * r1) / determinant
    k3 = r0 - k1 * p0 - k2 * q0
    require(k1 > _SINGULAR, "these three positions need a crank of negative or infinite length")
    require(k2 > _SINGULAR, "these three positions need a rocker of negative or infinite length")

    crank, rocker = ground_length / k1, ground_length / k2
    couplers = [
        ground_length + cmath.rect(rocker, phi) - cmath.rect(crank, theta)
        for theta, phi in positions
    ]
    # On one branch, the rocker lies to the same side of the coupler in every position.
    sides = {
        cross(coupler, cmath.rect(1, phi)) > 0
        for coupler, phi in zip(couplers, outputs, strict=True)
    }
    return Synthesis(
        crank_length=crank,
        coupler_length=abs(couplers[0]),
        rocker_length=rocker,
        k1=k1,
        k2=k2,
        k3=k3,
        same_branch=len(sides) == 1,
    )
