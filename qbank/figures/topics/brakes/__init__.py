"""Block and band brakes, and the free bodies of their levers.

Each figure is told the case, such as which end is tight, and shows the drum's sense that gives it.
"""

from qbank.figures.topics.brakes.bands import band, band_lever, lined_band
from qbank.figures.topics.brakes.blocks import block, block_lever, double_block, double_block_levers

__all__ = [
    "band",
    "band_lever",
    "block",
    "block_lever",
    "double_block",
    "double_block_levers",
    "lined_band",
]
