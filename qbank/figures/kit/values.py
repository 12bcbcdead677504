"""SI values as the text of a label."""

from __future__ import annotations

import math

from qbank.numerals import printed_number, round_to_figures, with_unit
from qbank.units import parse_unit


def number(value: float, unit: str = "", figures: int = 6) -> str:
    """Return an SI value as a bare number of `unit`: `number(0.25, "mm")` is "250"."""
    return printed_number(parse_unit(unit).from_si(value), figures)


def quantity(value: float, unit: str, figures: int = 6) -> str:
    """Return an SI value as text in `unit`: `quantity(0.25, "mm")` is "250 mm".

    Ask for 3 or 4 significant `figures` of a calculated value.
    """
    return with_unit(number(value, unit, figures), parse_unit(unit))


def degrees(angle: float, figures: int = 4) -> str:
    """Return an angle in radians as text in degrees: `degrees(pi / 3)` is "60°"."""
    return quantity(angle, "deg", figures)


def shaft_speed(speed: float) -> str:
    """Return a speed in rad/s as text in rpm, or in rad/s if that is a round number.

    No speed is round in both, so a lecturer's "120 rad/s" is not drawn as "1145.92 rpm".
    """
    is_round = speed != 0 and math.isclose(speed, round_to_figures(speed, 4), rel_tol=1e-9)
    return quantity(speed, "rad/s" if is_round else "rpm")
