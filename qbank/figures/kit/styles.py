"""The pens, fills, directions and painting order that all figures share."""

from __future__ import annotations

from enum import IntEnum

from qbank.figures.shapes import Pen

LINK = Pen(1.6)
OUTLINE = Pen(0.9)
THIN = Pen(0.45)
DASHED = Pen(0.6, dash=(3.5, 2.0))
CENTRE = Pen(0.4, dash=(8.0, 2.0, 1.5, 2.0))
GRID = Pen(0.3, "#b0b0b0", (1.0, 1.5))

WHITE = "#ffffff"
GREY = "#e6e6e6"
DARK_GREY = "#b8b8b8"
BLACK = "#000000"

RIGHT = 1 + 0j
UP = 1j
LEFT = -1 + 0j
DOWN = -1j

TEXT_SIZE = 9.0


class Layer(IntEnum):
    """Painted from the lowest up; within a layer, in the order drawn. Labels come last."""

    BACK = 0
    BODY = 1
    SLIDER = 2
    LINK = 3
    NOTE = 4
    PIN = 5
