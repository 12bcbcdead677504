"""The ruler-and-compass steps from which the sketches are constructed."""

from math import sqrt

from qbank.figures.kit import arc_points, direction
from qbank.figures.kit.geometry import dot


def apex(first: complex, first_reach: float, second: complex, second_reach: float) -> complex:
    """Return where two circles meet, on the left going from the first centre to the second."""
    apart = abs(second - first)
    along = (apart**2 + first_reach**2 - second_reach**2) / (2 * apart)
    return first + direction(second - first) * complex(along, sqrt(first_reach**2 - along**2))


def crossing(first: complex, heading: complex, second: complex, other: complex) -> complex:
    """Return where two lines meet, each given by a point and a direction."""
    return first + heading * ((second - first) / other).imag / (heading / other).imag


def foot(point: complex, start: complex, heading: complex) -> complex:
    """Return the foot of the perpendicular from a point to a line."""
    return start + direction(heading) * dot(point - start, direction(heading))


def on_line(pin: complex, rod: float, start: complex, heading: complex) -> complex:
    """Return where a rod from `pin` reaches a line, taking the place further along `heading`."""
    nearest = foot(pin, start, heading)
    return nearest + direction(heading) * sqrt(rod**2 - abs(pin - nearest) ** 2)


def band(centre: complex, inner: float, outer: float, start: float, sweep: float) -> list[complex]:
    """Return the outline of part of a ring.

    It lies between two radii, from the angle `start` anticlockwise through `sweep`.
    """
    return arc_points(centre, inner, start, sweep) + arc_points(centre, outer, start, sweep)[::-1]
