"""Planar linkages and their diagrams, each drawn from a solved `Motion`.

Other topics add their own marks to the sketches of `qbank.figures.topics.linkages.mechanism`.
"""

from qbank.figures.topics.linkages.constructions import centres, klein
from qbank.figures.topics.linkages.mechanism import configuration, slider_crank
from qbank.figures.topics.linkages.polygons import acceleration_polygon, velocity_polygon
from qbank.figures.topics.linkages.synthesis import function_generator, three_positions

__all__ = [
    "acceleration_polygon",
    "centres",
    "configuration",
    "function_generator",
    "klein",
    "slider_crank",
    "three_positions",
    "velocity_polygon",
]
