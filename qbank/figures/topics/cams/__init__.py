"""Disc cams, their followers and the diagrams of their motion."""

from qbank.figures.topics.cams.contours import arc_cam, arc_geometry, tangent_cam, tangent_geometry
from qbank.figures.topics.cams.diagrams import (
    arc_diagrams,
    displacement_diagram,
    motion_diagrams,
    tangent_diagrams,
)
from qbank.figures.topics.cams.profiles import arrangement, common_normal, profile
from qbank.figures.topics.cams.sectors import timing

__all__ = [
    "arc_cam",
    "arc_diagrams",
    "arc_geometry",
    "arrangement",
    "common_normal",
    "displacement_diagram",
    "motion_diagrams",
    "profile",
    "tangent_cam",
    "tangent_diagrams",
    "tangent_geometry",
    "timing",
]
