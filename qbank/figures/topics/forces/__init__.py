"""Linkages held still against a load, their free bodies, and engines."""

from qbank.figures.topics.forces.engines import engine_forces, horizontal_engine, vertical_engine
from qbank.figures.topics.forces.statics import (
    force_triangle,
    four_bar,
    four_bar_bodies,
    slider_crank,
    slider_crank_bodies,
)

__all__ = [
    "engine_forces",
    "force_triangle",
    "four_bar",
    "four_bar_bodies",
    "horizontal_engine",
    "slider_crank",
    "slider_crank_bodies",
    "vertical_engine",
]
