"""Disc cams with translating followers: motion laws, profiles, tangent and circular-arc cams."""

from qbank.solvers.cams._contours import (
    flank_radius,
    tangent_flank_acceleration,
    tangent_flank_velocity,
    tangent_nose_distance,
)
from qbank.solvers.cams._laws import (
    Motion,
    displacement,
    follower_lift,
    motion,
    peak_acceleration,
    peak_velocity,
    slope,
)
from qbank.solvers.cams._profiles import (
    Cam,
    disc_cam,
    greatest_pressure_angle,
    least_convex_radius,
    profile,
)

__all__ = [
    "Cam",
    "Motion",
    "disc_cam",
    "displacement",
    "flank_radius",
    "follower_lift",
    "greatest_pressure_angle",
    "least_convex_radius",
    "motion",
    "peak_acceleration",
    "peak_velocity",
    "profile",
    "slope",
    "tangent_flank_acceleration",
    "tangent_flank_velocity",
    "tangent_nose_distance",
]
