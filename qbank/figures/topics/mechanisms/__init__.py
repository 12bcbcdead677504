"""Chains, four-bars, quick-return motions, steering and the Scotch yoke."""

from qbank.figures.topics.mechanisms.chains import chain, numbered_chain
from qbank.figures.topics.mechanisms.four_bars import (
    four_bar,
    transmission_angle,
    transmission_extremes,
)
from qbank.figures.topics.mechanisms.quick_return import (
    slotted_lever,
    slotted_lever_extremes,
    whitworth,
    whitworth_extremes,
)
from qbank.figures.topics.mechanisms.steering_gear import steering
from qbank.figures.topics.mechanisms.yoke import scotch_yoke

__all__ = [
    "chain",
    "four_bar",
    "numbered_chain",
    "scotch_yoke",
    "slotted_lever",
    "slotted_lever_extremes",
    "steering",
    "transmission_angle",
    "transmission_extremes",
    "whitworth",
    "whitworth_extremes",
]
