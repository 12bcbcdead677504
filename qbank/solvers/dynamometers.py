"""Absorption and transmission dynamometers."""

from math import pi
from typing import Annotated, TypeAlias

from qbank.solvers._si import Angle, Force, Length, Pressure, Torque, relation, require

__all__ = ["polar_moment", "rope_torque", "tension_difference", "tooth_force", "twist_torque"]

_SecondMoment: TypeAlias = Annotated[float, "m^4"]


@relation
def rope_torque(load: Force, spring: Force, wheel: Length, rope: Length) -> Torque:
    """Return the torque (N·m) of a rope brake, from its dead `load` and its `spring` reading (N).

    `wheel` and `rope` are diameters.
    """
    require(load > spring, "the dead load is on the tight end, so it must exceed the spring's pull")
    return (load - spring) * (wheel + rope) / 2


@relation
def tooth_force(weight: Force, lever: Length, pin_radius: Length) -> Force:
    """Return the force (N) at each mesh of an idle pinion whose pin is on a weighted lever.

    `lever` and `pin_radius` run from the lever's pivot to the weight and to the pin.
    """
    return weight * lever / (2 * pin_radius)


@relation
def tension_difference(weight: Force, lever: Length, idler_arm: Length) -> Force:
    """Return tight less slack tension (N) of a belt over two idlers on a weighted frame.

    `lever` and `idler_arm` run from the frame's pivot to the weight and to each idler.
    """
    return weight * lever / (2 * idler_arm)


@relation
def polar_moment(outer: Length, inner: Length) -> _SecondMoment:
    """Return the polar second moment of area (m⁴) of a round shaft with these diameters.

    `inner` is 0 for a solid shaft.
    """
    require(outer > inner >= 0, "the bore must be less than the outside diameter")
    return pi * (outer**4 - inner**4) / 32 if inner > 0 else pi * outer**4 / 32


@relation
def twist_torque(modulus: Pressure, polar: _SecondMoment, twist: Angle, length: Length) -> Torque:
    """Return the torque (N·m) that twists this `length` of a shaft through `twist` (rad).

    `modulus` is the modulus of rigidity, and `polar` is the `polar_moment`.
    """
    return modulus * polar * twist / length
