"""Block brakes and band brakes. A plain band takes its ratio from `belts.tension_ratio`."""

from math import cos, pi, sin, tan

from qbank.solvers._si import Angle, Force, Length, Ratio, Torque, relation, require

__all__ = [
    "band_lever_force",
    "drum_height",
    "equivalent_friction",
    "lined_band_ratio",
    "normal_force",
    "slack_tension",
]


@relation
def equivalent_friction(friction: Ratio, contact: Angle) -> Ratio:
    """Return the coefficient that lets a long pivoted block be treated as a short one.

    `contact` (rad) is the whole angle that the block subtends.
    """
    require(0 < contact <= pi, "a block must touch the drum, and over no more than half a turn")
    return 4 * friction * sin(contact / 2) / (contact + sin(contact))


@relation
def normal_force(
    effort: Force, lever: Length, block: Length, offset: Length, friction: Ratio, moment: str
) -> Force:
    """Return the normal force (N) on a brake block, from moments about its lever's fulcrum.

    `lever`, `block` and `offset` are the arms (m) of the effort, the normal force and the friction.
    The friction's `moment` "assists" or "opposes" the effort.
    """
    require(moment in ("assists", "opposes"), 'friction either "assists" or "opposes" the effort')
    arm = block - friction * offset if moment == "assists" else block + friction * offset
    require(arm > 0, "the brake locks itself: friction alone holds the block on the drum")
    return effort * lever / arm


@relation
def lined_band_ratio(friction: Ratio, block_angle: Angle, blocks: Ratio) -> Ratio:
    """Return tight over slack tension of a band whose `blocks` each subtend `block_angle` (rad)."""
    require(0 < block_angle < pi, "each block must subtend an angle between 0 and 180°")
    require(blocks * block_angle < 2.000001 * pi, "the blocks would go more than once round")
    gain = friction * tan(block_angle / 2)
    require(gain < 1, "blocks so long and so rough would jam on the drum")
    return ((1 + gain) / (1 - gain)) ** blocks  # type: ignore[no-any-return]


@relation
def slack_tension(torque: Torque, diameter: Length, ratio: Ratio) -> Force:
    """Return the lesser tension (N) of a band that holds `torque` on a drum of this diameter.

    `ratio` is the tight over the slack tension.
    """
    require(ratio > 1, "a band with no friction cannot hold a torque")
    return 2 * torque / (diameter * (ratio - 1))


@relation
def band_lever_force(
    against: Force, long_arm: Length, helping: Force, short_arm: Length, lever: Length
) -> Force:
    """Return the effort (N) at the end of the lever of a differential band brake.

    The tension `against` opposes the effort at `long_arm`, and `helping` aids it at `short_arm`.
    """
    moment = against * long_arm - helping * short_arm
    require(moment > 0, "the brake locks itself: the band alone pulls the lever on")
    return moment / lever


@relation
def drum_height(diameter: Length, lap: Angle, long_arm: Length, short_arm: Length) -> Length:
    """Return how far (m) above a level lever the drum's centre must be to give this `lap` (rad).

    The end of the band at `long_arm` is upright.
    """
    require(pi < lap < 2 * pi, "a band that runs straight to its lever laps from 180° to 360°")
    return (diameter / 2 * (1 - cos(lap)) + long_arm * cos(lap) - short_arm) / -sin(lap)
