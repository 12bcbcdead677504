"""Dry friction: blocks, square threads, flat annular faces and braked vehicles."""

from math import atan, cos, pi, sin, tan

from qbank.solvers._si import Acceleration, Angle, Force, Length, Ratio, Torque, relation, require

__all__ = [
    "annulus_radius",
    "annulus_torque",
    "braked_share",
    "helix_angle",
    "level_reaction",
    "lowering_torque",
    "raising_torque",
    "retardation",
    "two_trial_coefficient",
]


@relation
def level_reaction(weight: Force, pull: Force, angle: Angle) -> Force:
    """Return the floor's normal reaction (N) on a block pulled at `angle` above the horizontal."""
    require(abs(angle) < pi / 2, "the pull must lie within 90° of the horizontal")
    require(weight > pull * sin(angle), "this pull would lift the block off the floor")
    return weight - pull * sin(angle)


@relation
def two_trial_coefficient(
    effort_a: Force, slope_a: Angle, effort_b: Force, slope_b: Angle
) -> Ratio:
    """Return the coefficient of friction, from two trials of one body on different slopes.

    Each effort (N) acts along its plane, and just starts the body up that slope (rad).
    """
    require(0 <= slope_a < pi / 2 and 0 <= slope_b < pi / 2, "a slope must be from 0 up to 90°")
    require(slope_a != slope_b, "two trials at the same slope cannot fix both unknowns")
    above = effort_a * sin(slope_b) - effort_b * sin(slope_a)
    below = effort_b * cos(slope_a) - effort_a * cos(slope_b)
    require(
        below != 0 and above / below > -1e-12,
        "no body gives these two efforts: the friction or the weight would be negative",
    )
    return above / below


@relation
def helix_angle(lead: Length, mean_diameter: Length) -> Angle:
    """Return the slope (rad) of a thread at its mean diameter.

    The `lead` of a single-start thread is its pitch.
    """
    require(lead > 0 and mean_diameter > 0, "the lead and the diameter must be more than zero")
    return atan(lead / (pi * mean_diameter))


@relation
def raising_torque(
    load: Force, mean_diameter: Length, helix: Angle, friction_angle: Angle
) -> Torque:
    """Return the torque (N·m) that drives a square thread against its `load`."""
    require(helix + friction_angle < pi / 2, "the thread jams: no torque can move this load")
    return load * mean_diameter / 2 * tan(friction_angle + helix)


@relation
def lowering_torque(
    load: Force, mean_diameter: Length, helix: Angle, friction_angle: Angle
) -> Torque:
    """Return the torque (N·m) that drives a square thread the way that its `load` pushes.

    It is negative if the screw would run down, and must be held back.
    """
    return load * mean_diameter / 2 * tan(friction_angle - helix)


@relation
def annulus_radius(outer: Length, inner: Length, theory: str) -> Length:
    """Return the friction radius (m) of a flat ring, from its two radii.

    The `theory` is "uniform-pressure" or "uniform-wear".
    """
    require(
        theory in ("uniform-pressure", "uniform-wear"),
        'the theory is either "uniform-pressure" or "uniform-wear"',
    )
    require(outer > inner >= 0, "the inside of the friction face must be smaller than the outside")
    even_pressure = 2 * (outer**3 - inner**3) / (3 * (outer**2 - inner**2))
    return (outer + inner) / 2 if theory == "uniform-wear" else even_pressure


@relation
def annulus_torque(coefficient: Ratio, normal_force: Force, radius: Length) -> Torque:
    """Return the torque (N·m) of one slipping face of a collar or clutch.

    `radius` is its `annulus_radius`.
    """
    return coefficient * normal_force * radius


@relation
def braked_share(
    wheelbase: Length, from_rear: Length, height: Length, coefficient: Ratio, braked: str
) -> Ratio:
    """Return the share of the road's normal reaction that the skidding wheels carry.

    `braked` is "rear", "front" or "all". The centre of gravity is `from_rear` ahead of the rear
    axle and `height` above the road.
    """
    require(braked in ("rear", "front", "all"), 'the braked wheels are "rear", "front" or "all"')
    require(0 < from_rear < wheelbase, "the centre of gravity must lie between the axles")
    require(
        braked == "rear" or from_rear + coefficient * height <= wheelbase,
        "the rear wheels would lift: the vehicle tips forward before it skids",
    )
    return (
        (wheelbase - from_rear) / (wheelbase + coefficient * height)
        if braked == "rear"
        else from_rear / (wheelbase - coefficient * height)
        if braked == "front"
        else 1
    )


@relation
def retardation(
    coefficient: Ratio, share: Ratio, slope: Angle, gravity: Acceleration
) -> Acceleration:
    """Return a vehicle's retardation (m/s²), given its `braked_share`.

    The `slope` (rad) is positive uphill.
    """
    require(abs(slope) < pi / 2, "the slope of the road must be less than 90°")
    slowing = coefficient * share * cos(slope) + sin(slope)
    require(slowing > 0, "the braked wheels cannot stop the vehicle on this slope")
    return gravity * slowing
