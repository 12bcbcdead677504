"""Absorption and transmission dynamometers."""

from math import pi
from typing import Annotated, TypeAlias

from qbank.solvers._si import Angle, Force, Length, Pressure, Torque, relation, require

__all__ = ["polar_moment", "rope_torque", "tension_difference", "tooth_force", "twist_torque"]

_SecondMoment: TypeAlias = Annotated[float, "m^4"]


@relation
def rope_torque(load: Force, spring: Force, wheel: Length, rope: Length) -> Torque:
    """The torque of a rope brake, from the diameters of its wheel and its rope."""
    require(load > spring, "the dead load is on the tight end, so it must exceed the spring's pull")
    return (load - spring) * (wheel + rope) / 2


@relation
def tooth_force(weight: Force, lever: Length, pin_radius: Length) -> Force:
    """The force at each mesh of an idle pinion whose pin is on a weighted lever."""
    return weight * lever / (2 * pin_radius)


@relation
def tension_difference(weight: Force, lever: Length, idler_arm: Length) -> Force:
    """Tight less slack tension of a belt that turns over two idlers on a weighted frame."""
    return weight * lever / (2 * idler_arm)


@relation
def polar_moment(outer: Length, inner: Length) -> _SecondMoment:
    """The polar second moment of area of a round shaft; `inner` is 0 for a solid one."""
    require(outer > inner >= 0, "the bore must be less than the outside diameter")
    return pi * (outer**4 - inner**4) / 32 if inner > 0 else pi * outer**4 / 32


@relation
def twist_torque(modulus: Pressure, polar: _SecondMoment, twist: Angle, length: Length) -> Torque:
    """The torque that twists this length of an elastic shaft."""
    return modulus * polar * twist / length
