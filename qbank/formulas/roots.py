"""Solve an equation that cannot be rearranged, between two bounds and in bounded time."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable

from qbank.errors import ImpossibleError

_STRETCHES = 48  # into which the bounds are cut, to find every crossing
_MOST_HALVINGS = 100


def find_root(gap: Callable[[float], float], low: float, high: float) -> float:
    """Return the one value between the bounds at which `gap` is zero.

    `gap` gives nan where it has no value. No root, or more than one, raises ImpossibleError.
    """
    if not low < high:
        raise ImpossibleError(
            "the bounds of solve are not in order", "Give the lower bound first, then the upper."
        )
    samples = [(trial, gap(trial)) for trial in _trials(low, high)]
    roots = [trial for trial, value in samples if value == 0]
    for (start, at_start), (end, at_end) in itertools.pairwise(samples):
        if math.isnan(at_start) and not math.isnan(at_end):
            start, at_start = _last_with_value(gap, end, start)
        elif math.isnan(at_end) and not math.isnan(at_start):
            end, at_end = _last_with_value(gap, start, end)
        if at_start < 0 < at_end or at_end < 0 < at_start:
            crossing = _crossing(gap, start, end, rises=at_start < 0)
            # The tangent at 90° and a step of an if change sign too, but never come near zero.
            if abs(gap(crossing)) <= 1e-6 * _typical_size(samples):
                roots.append(crossing)
    if not roots:
        raise ImpossibleError(
            "the equation of solve has no root between its bounds",
            "Check the equation, or widen the bounds.",
        )
    if len(roots) > 1:
        raise ImpossibleError(
            f"the equation of solve has {len(roots)} roots between its bounds",
            "Narrow the bounds to the root that you mean.",
        )
    return roots[0]


def _trials(low: float, high: float) -> list[float]:
    shares = [index / _STRETCHES for index in range(1, _STRETCHES)]
    if low > 0 and high > 100 * low:  # even steps would pass over the small decades
        return [low, *(low * (high / low) ** share for share in shares), high]
    return [low, *(low + (high - low) * share for share in shares), high]


def _typical_size(samples: list[tuple[float, float]]) -> float:
    sizes = sorted(abs(value) for _, value in samples if not math.isnan(value))
    return sizes[len(sizes) // 2]


def _last_with_value(
    gap: Callable[[float], float], inside: float, outside: float
) -> tuple[float, float]:
    """Return the point nearest `outside` at which `gap` has a value, as 1/√f has just above 0."""
    for _ in range(_MOST_HALVINGS // 2):
        middle = (inside + outside) / 2
        if math.isnan(gap(middle)):
            outside = middle
        else:
            inside = middle
    return inside, gap(inside)


def _crossing(gap: Callable[[float], float], start: float, end: float, rises: bool) -> float:
    middle = start
    for _ in range(_MOST_HALVINGS):
        middle = (start + end) / 2
        value = gap(middle)
        if value == 0 or middle in (start, end):
            break
        if (value < 0) == rises:
            start = middle
        else:
            end = middle
    return middle
