"""The three kinds of constrained motion."""

from math import pi

from qbank.figures.kit import (
    DOWN,
    GREY,
    LEFT,
    RIGHT,
    THIN,
    UP,
    Figure,
    Sketch,
    arc_points,
    beside,
    corners,
    mirrored,
)
from qbank.figures.topics.sketches._parts import view


def constrained_motions() -> Figure:
    """Draw a pair that is completely, one incompletely and one successfully constrained."""
    square, round_ = _bar_in_hole(), _bar_in_hole()
    square.rectangle(58 - 9j, 76 + 9j, fill=GREY)
    round_.circle(67, 9, fill=GREY)
    round_.rotation(67, clockwise=True, at=pi / 2, rim=21, offset=8)

    # A shaft in a footstep bearing, with its load and a curved arrow round it.
    footstep = Sketch()
    footstep.hatched(mirrored((9, 9 + 26j, 20 + 26j, 20 - 4j, 32 - 4j, 32 - 12j)))
    footstep.rectangle(-9, 9 + 56j, fill=GREY)
    footstep.arrow(56j, DOWN, "Load", push=True, length=20)
    turn = [complex(19 * z.real, 44 + 6 * z.imag) for z in arc_points(0, 1, 0.7 * pi, 1.25 * pi)]
    footstep.line(*turn[:-3], pen=THIN)
    footstep.vector(turn[-8], turn[-1], pen=THIN)
    return beside(
        view(square, "A square bar in a square hole can only slide.", "(a) Completely constrained"),
        view(round_, "A round one can slide and turn.", "(b) Incompletely constrained"),
        view(footstep, "A load holds a shaft in a footstep.", "(c) Successfully constrained"),
        align=0,
    )


def _bar_in_hole() -> Sketch:
    """A section along the bar, and beside it the block's end, to which the bar is to be added."""
    sketch = Sketch()
    for side in (UP, DOWN):
        sketch.hatched(corners(15 * side, 40, 12))
    sketch.rectangle(-38 - 9j, 38 + 9j, fill=GREY)
    for heading in (LEFT, RIGHT):
        sketch.arrow(0, heading, length=18)
    sketch.hatched(corners(67, 42, 42))
    return sketch
