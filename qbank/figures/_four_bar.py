"""The four-bar ABCD, as the questions on mechanisms and on forces show it."""

from qbank.figures.kit import DOWN, Sketch, quantity
from qbank.figures.linkages.mechanism import label_lengths, skeleton
from qbank.solvers.linkages import Motion


def four_bar_sketch(motion: Motion, *, with_lengths: bool = True) -> Sketch:
    sketch, d = skeleton(motion), motion.point("D").position
    sketch.centre_line(0, d)
    if with_lengths:
        label_lengths(sketch, motion)
        sketch.dimension(0, d, quantity(abs(d), "mm"), DOWN, tier=1.3)
    return sketch
