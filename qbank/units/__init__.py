"""Units, for templates and typed answers alike. Angle is a dimension, so rpm and Hz convert."""

from qbank.units.model import (
    ANGLE,
    CELSIUS,
    PURE,
    TEMPERATURE,
    ZERO_CELSIUS,
    Dimension,
    Unit,
)
from qbank.units.reading import parse_unit

__all__ = [
    "ANGLE",
    "CELSIUS",
    "PURE",
    "TEMPERATURE",
    "ZERO_CELSIUS",
    "Dimension",
    "Unit",
    "parse_unit",
]
