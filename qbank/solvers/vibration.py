"""Free and forced vibration with one degree of freedom, and the vibration of shafts.

Every frequency is in rad/s. A frequency ratio is the forcing over the undamped natural frequency.
"""

from math import hypot, pi, sqrt
from typing import Annotated, TypeAlias

from qbank.solvers._si import (
    Acceleration,
    Angle,
    AngularVelocity,
    Inertia,
    Length,
    Mass,
    Pressure,
    Ratio,
    Stiffness,
    direction,
    relation,
    require,
)

__all__ = [
    "critical_damping",
    "damped_frequency",
    "damping_from_decrement",
    "disc_deflection",
    "frequency_from_deflection",
    "log_decrement",
    "magnification",
    "natural_frequency",
    "node_distance",
    "phase_lag",
    "shaft_deflection",
    "transmissibility",
]

Damping: TypeAlias = Annotated[float, "N*s/m"]
MassPerLength: TypeAlias = Annotated[float, "kg/m"]
SecondMoment: TypeAlias = Annotated[float, "m^4"]

_NO_VIBRATION = "the damping is critical or more, so the mass creeps back without vibrating"
_NO_STEADY_STATE = "at resonance with no damping the amplitude grows without limit"


@relation
def natural_frequency(stiffness: Stiffness, mass: Mass) -> AngularVelocity:
    """Return the undamped frequency (rad/s) of a mass on a spring."""
    require(stiffness > 0 and mass > 0, "the stiffness and the mass must be more than zero")
    return sqrt(stiffness / mass)


@relation
def frequency_from_deflection(deflection: Length, gravity: Acceleration) -> AngularVelocity:
    """Return the undamped frequency (rad/s) from a static deflection, or from Dunkerley's sum."""
    require(deflection > 0, "nothing deflects under its weight, so there is nothing to vibrate")
    return sqrt(gravity / deflection)


@relation
def critical_damping(stiffness: Stiffness, mass: Mass) -> Damping:
    """Return the least damping coefficient (N·s/m) at which free motion does not oscillate."""
    require(stiffness > 0 and mass > 0, "the stiffness and the mass must be more than zero")
    return 2 * sqrt(stiffness * mass)


@relation
def damped_frequency(natural: AngularVelocity, damping_ratio: Ratio) -> AngularVelocity:
    """Return the frequency (rad/s) of free vibration with less than critical damping."""
    require(damping_ratio < 1, _NO_VIBRATION)
    return natural * sqrt(1 - damping_ratio**2)


@relation
def log_decrement(damping_ratio: Ratio) -> Ratio:
    """Return the natural logarithm of the ratio of peaks one cycle apart, at this damping ratio."""
    require(damping_ratio < 1, _NO_VIBRATION)
    return 2 * pi * damping_ratio / sqrt(1 - damping_ratio**2)


@relation
def damping_from_decrement(decrement: Ratio) -> Ratio:
    """Return the damping ratio that gives this logarithmic decrement."""
    require(decrement >= 0, "a free vibration cannot grow")
    return decrement / sqrt((2 * pi) ** 2 + decrement**2)


@relation
def magnification(frequency_ratio: Ratio, damping_ratio: Ratio) -> Ratio:
    """Return the steady amplitude over the deflection that the peak force would give at rest."""
    resistance = hypot(1 - frequency_ratio**2, 2 * damping_ratio * frequency_ratio)
    require(resistance > 1e-9, _NO_STEADY_STATE)
    return 1 / resistance


@relation
def phase_lag(frequency_ratio: Ratio, damping_ratio: Ratio) -> Angle:
    """Return the lag (rad) of the steady motion behind the force, from 0 to half a turn."""
    return direction(1 - frequency_ratio**2, 2 * damping_ratio * frequency_ratio)


@relation
def transmissibility(frequency_ratio: Ratio, damping_ratio: Ratio) -> Ratio:
    """Return the force passed on by the spring and damper together, over the exciting force."""
    damper = 2 * damping_ratio * frequency_ratio
    resistance = hypot(1 - frequency_ratio**2, damper)
    require(resistance > 1e-9, _NO_STEADY_STATE)
    return sqrt(1 + damper**2) / resistance


@relation
def disc_deflection(
    mass: Mass,
    position: Length,
    span: Length,
    modulus: Pressure,
    second_moment: SecondMoment,
    gravity: Acceleration,
) -> Length:
    """Return the sag (m) under one disc, `position` from a bearing of a simply supported shaft.

    The shaft's own mass is neglected, and `modulus` is Young's.
    """
    require(0 <= position <= span, "every disc must lie between the bearings")
    bending = mass * gravity * position**2 * (span - position) ** 2
    return bending / (3 * modulus * second_moment * span)


@relation
def shaft_deflection(
    mass_per_length: MassPerLength,
    span: Length,
    modulus: Pressure,
    second_moment: SecondMoment,
    gravity: Acceleration,
) -> Length:
    """Return the term (m) of Dunkerley's sum for a simply supported shaft's own mass.

    It is the sag at mid-span, divided by about 1.27.
    """
    return mass_per_length * gravity * span**4 / (pi**4 * modulus * second_moment)


@relation
def node_distance(inertia: Inertia, other_inertia: Inertia, length: Length) -> Length:
    """Return how far (m) the node of a uniform shaft lies from the first of its two rotors."""
    require(inertia > 0 and other_inertia > 0, "both rotors must have some inertia")
    return length * other_inertia / (inertia + other_inertia)
