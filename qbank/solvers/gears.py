"""Involute spur gears at their standard centre distance."""

from fractions import Fraction
from math import cos, isclose, sin, sqrt

from qbank.solvers._si import Angle, Length, Ratio, relation, require

__all__ = [
    "addendum_for_path",
    "internal_path",
    "limiting_teeth",
    "longest_path",
    "path",
    "smallest_pinion",
]

_MOST_TEETH = 1000


def _require_pressure_angle(pressure: Angle) -> None:
    require(
        0 < pressure < 2 and cos(pressure) > 1e-9, "the pressure angle must lie between 0° and 90°"
    )


@relation
def path(tip: Length, pitch: Length, pressure: Angle) -> Length:
    """Return the length (m) of the line of action from the pitch point to a gear's tip circle.

    `tip` and `pitch` are the radii of an external gear, and `pressure` is the pressure angle.
    """
    _require_pressure_angle(pressure)
    require(tip >= pitch > 0, "the tip circle lies inside the pitch circle")
    return sqrt(tip**2 - (pitch * cos(pressure)) ** 2) - pitch * sin(pressure)


@relation
def internal_path(tip: Length, pitch: Length, pressure: Angle) -> Length:
    """Return the length (m) of the line of action from the pitch point to a gear's tip circle.

    `tip` and `pitch` are the radii of an internal gear, so `tip` is the less.
    """
    _require_pressure_angle(pressure)
    require(tip <= pitch, "the tip circle of an internal gear lies inside its pitch circle")
    require(
        tip >= pitch * cos(pressure),
        "the internal gear's teeth reach inside its base circle, where there is no involute",
    )
    return pitch * sin(pressure) - sqrt(tip**2 - (pitch * cos(pressure)) ** 2)


@relation
def longest_path(pitch: Length, pressure: Angle) -> Length:
    """Return the length (m) of the line of action from the pitch point to a gear's base circle.

    `pitch` is that gear's pitch radius. A mating tip that passes this point interferes.
    """
    _require_pressure_angle(pressure)
    return pitch * sin(pressure)


@relation
def addendum_for_path(length: Length, pitch: Length, pressure: Angle) -> Length:
    """Return the addendum (m) that gives an external gear of this pitch radius a `path` so long."""
    _require_pressure_angle(pressure)
    return sqrt((pitch * cos(pressure)) ** 2 + (pitch * sin(pressure) + length) ** 2) - pitch


@relation
def limiting_teeth(ratio: Ratio, pressure: Angle, addendum: Ratio) -> Ratio:
    """Return the larger gear's teeth, unrounded, when it just avoids interference.

    `ratio` is its teeth over the pinion's, and its `addendum` is in modules.
    """
    _require_pressure_angle(pressure)
    require(
        ratio >= 1, "the gear ratio is the larger gear's teeth over the pinion's, so at least 1"
    )
    return 2 * addendum / (sqrt(1 + 1 / ratio * (1 / ratio + 2) * sin(pressure) ** 2) - 1)


def smallest_pinion(ratio: Ratio) -> int:
    """Return the fewest pinion teeth for which this ratio gives the gear a whole number too."""
    fraction = Fraction(ratio).limit_denominator(_MOST_TEETH)
    require(
        isclose(fraction, ratio, rel_tol=1e-10),
        f"no pinion of up to {_MOST_TEETH} teeth gives this gear ratio exactly",
    )
    return fraction.denominator
