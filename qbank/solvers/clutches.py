"""Friction clutches. The torque of a flat face is `friction.annulus_torque`."""

from math import cos, pi, sin

from qbank.solvers._si import (
    Angle,
    AngularVelocity,
    Energy,
    Force,
    Inertia,
    Length,
    Pressure,
    Ratio,
    Torque,
    relation,
    require,
)

__all__ = ["axial_force", "common_speed", "cone_thrust", "outer_radius", "slip_energy"]


@relation
def axial_force(max_pressure: Pressure, outer: Length, inner: Length) -> Force:
    """Return the axial force (N) on an evenly wearing lining with these radii.

    `max_pressure` (Pa) acts at the inner radius.
    """
    require(outer > inner > 0, "the inside of the friction face must be smaller than the outside")
    return 2 * pi * max_pressure * inner * (outer - inner)


@relation
def outer_radius(
    torque: Torque, coefficient: Ratio, max_pressure: Pressure, ratio: Ratio
) -> Length:
    """Return the outer radius (m) of an evenly wearing plate, lined on both faces, for `torque`.

    `ratio` is the inner radius over the outer.
    """
    require(0 < ratio < 1, "the inner radius over the outer must lie between 0 and 1")
    require(
        torque > 0 and coefficient > 0 and max_pressure > 0,
        "the torque, the friction and the pressure must be more than zero",
    )
    cube = torque / (2 * pi * coefficient * max_pressure * ratio * (1 - ratio**2))
    return cube ** (1 / 3)  # type: ignore[no-any-return]  # a positive base, so never complex


@relation
def cone_thrust(normal_force: Force, semi_angle: Angle, coefficient: Ratio) -> Force:
    """Return the axial force (N) that slides a cone home against friction along its slant."""
    require(0 < semi_angle <= pi / 2, "the semi-angle of a cone must lie between 0 and 90°")
    return normal_force * (sin(semi_angle) + coefficient * cos(semi_angle))


@relation
def common_speed(driving: Inertia, driven: Inertia, speed: AngularVelocity) -> AngularVelocity:
    """Return the speed (rad/s) at which two shafts end, once they are clutched together.

    The `driving` one coasts at `speed` beforehand, and the `driven` one is at rest.
    """
    require(driving > 0 and driven > 0, "each shaft must have some inertia")
    return driving * speed / (driving + driven)


@relation
def slip_energy(
    driving: Inertia, driven: Inertia, speed: AngularVelocity, common: AngularVelocity
) -> Energy:
    """Return the kinetic energy (J) that is lost as two shafts reach their `common_speed`."""
    return driving * speed**2 / 2 - (driving + driven) * common**2 / 2
