"""Belt and rope drives."""

from math import asin, cos, exp, pi

from qbank.solvers._si import Angle, Length, Ratio, relation, require

__all__ = ["belt_tilt", "length", "tension_ratio"]


@relation
def belt_tilt(large: Length, small: Length, centres: Length, arrangement: str) -> Angle:
    """The angle of the straight runs to the line of centres, for an "open" or "crossed" belt."""
    require(arrangement in ("open", "crossed"), 'a belt is either "open" or "crossed"')
    require(large >= small > 0, "the larger pulley is smaller than the smaller pulley")
    require(centres > (large + small) / 2, "the pulleys touch or overlap at this centre distance")
    return asin((large + small if arrangement == "crossed" else large - small) / (2 * centres))


@relation
def length(large: Length, small: Length, centres: Length, tilt: Angle, arrangement: str) -> Length:
    """Two straight runs and two arcs, given the `belt_tilt`."""
    spread = large + small if arrangement == "crossed" else large - small
    return 2 * centres * cos(tilt) + pi / 2 * (large + small) + tilt * spread


@relation
def tension_ratio(friction: Ratio, lap: Angle) -> Ratio:
    """Tight over slack tension of a belt, rope or band that is about to slip."""
    require(friction >= 0 and lap > 0, "friction cannot be negative, and there must be some lap")
    return exp(friction * lap)
