"""Static forces in linkages, and the forces in a reciprocating engine.

An engine's crank angle is turned from the dead centre at which the piston is farthest from the
crankshaft. Forces on the piston, and its acceleration, are positive towards the crankshaft.
"""

from math import cos, pi, sin, sqrt

from qbank.solvers import linkages
from qbank.solvers._si import (
    Acceleration,
    Angle,
    AngularVelocity,
    Force,
    Length,
    Pressure,
    Torque,
    relation,
    require,
)

__all__ = ["gas_load", "holding_torque", "obliquity", "piston_acceleration", "reversal_speed"]


@relation
def obliquity(crank: Length, rod: Length, angle: Angle) -> Angle:
    """Return the angle (rad) of the connecting rod to the line of stroke.

    It has the sign of the sine of the crank's `angle`.
    """
    require(crank > 0, "the crank must have a length")
    require(
        rod > abs(crank * sin(angle)) * (1 + 1e-12),
        "the rod is too short to drive the slider at this crank angle",
    )
    return linkages.rod_slope(crank * sin(angle), rod)


@relation
def piston_acceleration(
    crank: Length, rod: Length, speed: AngularVelocity, angle: Angle
) -> Acceleration:
    """Return the piston's acceleration (m/s²) towards the crankshaft, at a steady crank speed.

    It is the sum of the primary and secondary terms.
    """
    require(rod > crank > 0, "the connecting rod must be longer than the crank")
    return speed**2 * crank * (cos(angle) + crank / rod * cos(2 * angle))


@relation
def gas_load(bore: Length, piston_rod: Length, cover: Pressure, crank_end: Pressure) -> Force:
    """Return the net gas force (N) on a double-acting piston, positive towards the crankshaft.

    `bore` and `piston_rod` are diameters. `cover` and `crank_end` are gauge pressures (Pa).
    """
    require(bore > piston_rod >= 0, "the piston rod must be thinner than the bore")
    return pi / 4 * (cover * bore**2 - crank_end * (bore**2 - piston_rod**2))


@relation
def reversal_speed(speed: AngularVelocity, load: Force, inertia_force: Force) -> AngularVelocity:
    """Return the speed (rad/s) at which the inertia force, known at `speed`, equals the `load`."""
    require(
        load * inertia_force > 0,
        "no speed reverses the load on the gudgeon pin, because at this crank angle "
        "the inertia force does not oppose the gas load and the weight",
    )
    return speed * sqrt(load / inertia_force)


def holding_torque(motion: linkages.Motion, point: str, force: Force, heading: Angle) -> Torque:
    """Return the crank torque (N·m, anticlockwise positive) that balances one force at a point.

    The force acts along `heading` (rad, anticlockwise from +x). The torque is found by virtual
    work, so the crank of `motion` must be turning.
    """
    require(motion.crank_speed != 0, "virtual work needs a motion whose crank is turning")
    velocity = motion.point(point).velocity
    along_force = velocity.real * cos(heading) + velocity.imag * sin(heading)
    return -force * along_force / motion.crank_speed
