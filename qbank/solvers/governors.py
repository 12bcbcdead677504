"""Centrifugal governors with two balls."""

from math import asin, sqrt, tan

from qbank.solvers._si import Angle, AngularVelocity, Force, Length, Mass, relation, require

__all__ = ["arm_angle", "equilibrium_speed", "hartnell_spring_force", "porter_controlling_force"]


@relation
def arm_angle(arm: Length, offset: Length, radius: Length) -> Angle:
    """Return the angle (rad) to the spindle of an arm whose ball is `radius` from the axis.

    The arm is pivoted `offset` from the axis, and the angle is positive if it leans outwards.
    """
    require(arm > abs(radius - offset) * (1 + 1e-12), "an arm is too short to reach this radius")
    return asin((radius - offset) / arm)


@relation
def porter_controlling_force(
    ball_weight: Force, sleeve_load: Force, upper: Angle, lower: Angle
) -> Force:
    """Return the inward pull (N) on one ball of a Porter governor.

    `upper` and `lower` are each an `arm_angle`, and `sleeve_load` is the whole load on the sleeve.
    """
    return (ball_weight + sleeve_load / 2) * tan(upper) + sleeve_load / 2 * tan(lower)


@relation
def equilibrium_speed(controlling_force: Force, ball: Mass, radius: Length) -> AngularVelocity:
    """Return the speed (rad/s) at which the controlling force just keeps a ball at `radius`."""
    require(ball > 0 and radius > 0, "a ball must have a mass and a radius of rotation")
    require(controlling_force >= 0, "nothing pulls the balls in at this radius, even at rest")
    return sqrt(controlling_force / (ball * radius))


@relation
def hartnell_spring_force(
    centrifugal_force: Force, ball_arm: Length, sleeve_arm: Length, sleeve_weight: Force
) -> Force:
    """Return the spring force (N) that balances both bell cranks of a Hartnell governor.

    `centrifugal_force` is that of one ball. The tilt of the arms is neglected.
    """
    require(ball_arm > 0 and sleeve_arm > 0, "each arm of the bell crank must have a length")
    require(
        2 * centrifugal_force * ball_arm / sleeve_arm >= sleeve_weight,
        "the balls cannot lift even the sleeve at this speed, so the spring would have to pull",
    )
    return 2 * centrifugal_force * ball_arm / sleeve_arm - sleeve_weight
