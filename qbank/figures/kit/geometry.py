"""Plane geometry on complex numbers."""

from __future__ import annotations

import cmath
import math
from collections.abc import Iterator, Sequence
from typing import TypeAlias

Box: TypeAlias = tuple[float, float, float, float]  # left, bottom, right, top


def polar(length: float, angle: float) -> complex:
    """Return the vector of this length, `angle` radians anticlockwise from the right."""
    return cmath.rect(length, angle)


def direction(vector: complex) -> complex:
    """Return the unit vector along `vector`; to the right if it has no length."""
    if not vector:
        return 1 + 0j
    return vector / abs(vector)


def dot(first: complex, second: complex) -> float:
    """Return the scalar product of two vectors."""
    return first.real * second.real + first.imag * second.imag


def arc_points(centre: complex, radius: float, start: float, sweep: float) -> list[complex]:
    """Return points along an arc, both ends included, close enough to print as a smooth curve."""
    steps = max(2, math.ceil(abs(sweep) / 0.09))
    return [centre + polar(radius, start + sweep * step / steps) for step in range(steps + 1)]


def corners(centre: complex, width: float, height: float, angle: float = 0) -> list[complex]:
    """Return a rectangle's corners, anticlockwise from the lower left, turned about its centre."""
    along = polar(width / 2, angle)
    across = polar(height / 2, angle) * 1j
    return [centre + x * along + y * across for x, y in ((-1, -1), (1, -1), (1, 1), (-1, 1))]


def capsule(start: complex, end: complex, radius: float) -> list[complex]:
    """Return the outline of a bar with round ends centred on two points."""
    side = cmath.phase(end - start) + math.pi / 2
    round_start = arc_points(start, radius, side, math.pi)
    round_end = arc_points(end, radius, side + math.pi, math.pi)
    return round_start + round_end


def mirrored(half: Sequence[complex]) -> list[complex]:
    """Return an outline that is symmetrical about the y axis, from one half of it."""
    return [*half, *(-point.conjugate() for point in reversed(half))]


def outward_normal(tail: complex, tip: complex, middle: complex) -> complex:
    """Return a vector square to a polygon's side that points away from its `middle`."""
    normal = (tip - tail) * 1j
    if dot(normal, tail - middle) >= 0:
        return normal
    return -normal


def belt_tangent(
    first: complex, first_radius: float, second: complex, second_radius: float
) -> tuple[complex, complex]:
    """Return where a belt leaves one circle and meets the next.

    A radius is positive if the belt runs anticlockwise round that circle, negative if clockwise.
    """
    lean = (first_radius - second_radius) / abs(second - first)
    outward = direction(second - first) * polar(1, -math.acos(max(-1, min(1, lean))))
    return first + first_radius * outward, second + second_radius * outward


def hatch_lines(
    outline: Sequence[complex], spacing: float, angle: float
) -> Iterator[tuple[complex, complex]]:
    """Yield the two ends of each parallel stroke that fills a polygon.

    The strokes are `spacing` apart, and lie `angle` radians anticlockwise from the right.
    """
    # Turn the polygon so that the strokes are level, and find where each row crosses its edges.
    turn = polar(1, angle)
    points = [point / turn for point in outline]
    crossings: dict[int, list[float]] = {}
    for a, b in zip(points, points[1:] + points[:1], strict=True):
        low, high = sorted((a.imag, b.imag))
        for row in range(math.ceil(low / spacing), math.ceil(high / spacing)):
            share = (row * spacing - a.imag) / (b.imag - a.imag)
            crossings.setdefault(row, []).append(a.real + share * (b.real - a.real))

    # Along a row, the crossings lead in and out of the polygon by turns.
    for row, xs in crossings.items():
        xs.sort()
        for left, right in zip(xs[::2], xs[1::2], strict=True):
            yield complex(left, row * spacing) * turn, complex(right, row * spacing) * turn


def bounds(points: Sequence[complex]) -> Box:
    """Return the least box that holds `points`, of which there must be at least one."""
    # A third of the time of `min` and `max`, and every mark needs it.
    left = right = points[0].real
    bottom = top = points[0].imag
    for point in points:
        x, y = point.real, point.imag
        if x < left:
            left = x
        elif x > right:
            right = x
        if y < bottom:
            bottom = y
        elif y > top:
            top = y
    return left, bottom, right, top


def part_inside(start: complex, end: complex, box: Box) -> tuple[float, float] | None:
    """Return the shares of a segment at which it enters and leaves a box; None if it misses."""
    enters, leaves = 0.0, 1.0
    step = end - start
    for origin, change, low, high in (
        (start.real, step.real, box[0], box[2]),
        (start.imag, step.imag, box[1], box[3]),
    ):
        if change:
            first = (low - origin) / change
            last = (high - origin) / change
            if first > last:
                first, last = last, first
            enters, leaves = max(enters, first), min(leaves, last)
        elif not low <= origin <= high:
            return None
    if enters <= leaves:
        return enters, leaves
    return None


def round_step(least: float) -> float:
    """Return the smallest of 1, 2, 2.5, 4 and 5 times a power of ten that is at least `least`."""
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 2.5, 4, 5, 10) if step * power >= least * 0.999999)
