"""Blocks, inclines, screws, collars and the braked vehicle."""

from qbank.figures.topics.friction.bearings import collars, face_pressure
from qbank.figures.topics.friction.blocks import (
    block_forces,
    incline_forces,
    least_pull,
    pulled_block,
    two_inclines,
)
from qbank.figures.topics.friction.screws import bolt_and_spanner, screw_jack, thread_forces
from qbank.figures.topics.friction.vehicles import vehicle, vehicle_forces

__all__ = [
    "block_forces",
    "bolt_and_spanner",
    "collars",
    "face_pressure",
    "incline_forces",
    "least_pull",
    "pulled_block",
    "screw_jack",
    "thread_forces",
    "two_inclines",
    "vehicle",
    "vehicle_forces",
]
