"""Find where functions come to zero. A function gives None where the machine cannot exist."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

_HALVINGS = 60
_EDGE_HALVINGS = 40
_AT_ZERO = 1e-9
_NEWTON_STEPS = 40
_NUDGE = 1e-7
_BESIDE = 1e-3  # of the way to the next point of the grid

Curve = Callable[[float], float | None]


class _Point(NamedTuple):
    x: float
    y: float


def roots_on_grid(curve: Curve, grid: Sequence[float]) -> Iterator[float]:
    """Yield each place between the ends of a rising grid at which the curve is zero."""
    for run in _unbroken_runs(curve, grid):
        points = sorted([*run, *_turning_points(curve, run), *_beside_zeros(curve, run)])
        yield from (point.x for point in points if abs(point.y) <= _AT_ZERO)
        for left, right in pairwise(points):
            is_crossed = left.y * right.y < 0 and min(abs(left.y), abs(right.y)) > _AT_ZERO
            if is_crossed and (root := _bisect(curve, left, right)) is not None:
                yield root


def _unbroken_runs(curve: Curve, grid: Sequence[float]) -> list[list[_Point]]:
    """Return the stretches on which the curve has values, each followed out to its very ends."""
    runs: list[list[_Point]] = []
    previous_x, previous_y = None, None
    for x in grid:
        y = curve(x)
        if y is not None and previous_y is None:
            runs.append([] if previous_x is None else [_edge(curve, _Point(x, y), previous_x)])
        if y is not None:
            runs[-1].append(_Point(x, y))
        elif previous_y is not None:
            runs[-1].append(_edge(curve, runs[-1][-1], x))
        previous_x, previous_y = x, y
    return runs


def _edge(curve: Curve, inside: _Point, outside: float) -> _Point:
    for _ in range(_EDGE_HALVINGS):
        middle = (inside.x + outside) / 2
        y = curve(middle)
        if y is None:
            outside = middle
        else:
            inside = _Point(middle, y)
    return inside


def _turning_points(curve: Curve, run: Sequence[_Point]) -> Iterator[_Point]:
    """Where the curve dips towards zero and back, two roots may hide between the grid's points."""
    for left, middle, right in zip(run, run[1:], run[2:], strict=False):
        is_one_sided = left.y * middle.y > 0 and middle.y * right.y > 0
        rise = max(abs(left.y), abs(right.y)) - abs(middle.y)
        if is_one_sided and abs(middle.y) < min(abs(left.y), abs(right.y), rise):
            yield _lowest(curve, left.x, right.x, middle)


def _beside_zeros(curve: Curve, run: Sequence[_Point]) -> Iterator[_Point]:
    """A root on the grid itself would hide the change of sign at another root close by."""
    for left, right in pairwise(run):
        for zero, other in ((left, right), (right, left)):
            if abs(zero.y) <= _AT_ZERO < abs(other.y):
                x = zero.x + (other.x - zero.x) * _BESIDE
                y = curve(x)
                if y is not None and abs(y) > _AT_ZERO:
                    yield _Point(x, y)


def _lowest(curve: Curve, low: float, high: float, best: _Point) -> _Point:
    sign = 1 if best.y > 0 else -1
    for _ in range(_EDGE_HALVINGS):
        x = (low + best.x) / 2 if best.x - low > high - best.x else (best.x + high) / 2
        y = curve(x)
        if y is not None and sign * y < sign * best.y:
            low, high = (low, best.x) if x < best.x else (best.x, high)
            best = _Point(x, y)
        elif x < best.x:
            low = x
        else:
            high = x
    return best


def _bisect(curve: Curve, left: _Point, right: _Point) -> float | None:
    """Return None where the sign changes by a jump or a pole, and not by a root."""
    for _ in range(_HALVINGS):
        middle = (left.x + right.x) / 2
        y = curve(middle)
        if y is None:
            return None
        if y == 0 or middle in (left.x, right.x):
            break
        if y * left.y > 0:
            left = _Point(middle, y)
        else:
            right = _Point(middle, y)
    return middle if y is not None and abs(y) <= 1e-6 else None


def newton(
    misfits_at: Callable[[Sequence[float]], Sequence[float] | None], start: Sequence[float]
) -> list[float] | None:
    """Return a point near `start` at which every misfit is zero, or None if none is reached.

    The coordinates should be about 1 in size. There may be more of them than misfits.
    """
    import numpy as np  # a forward `solve` need not wait for it

    point = np.array(start, dtype=float)
    misfits = misfits_at(point.tolist())
    for _ in range(_NEWTON_STEPS):
        if misfits is None:
            return None
        size = np.linalg.norm(misfits)
        if size <= 1e-12:
            break
        nudges = _NUDGE * np.maximum(np.abs(point), 1e-3)
        nudged = [misfits_at((point + nudge).tolist()) for nudge in np.diag(nudges)]
        if None in nudged:
            return None
        slopes = (np.array(nudged) - misfits).T / nudges
        if not np.isfinite(slopes).all():
            return None
        step = np.linalg.lstsq(slopes, -np.array(misfits), rcond=1e-10)[0]
        # A full step may leap past the root, or to a machine that cannot exist.
        for _ in range(12):
            tried = misfits_at((point + step).tolist())
            if tried is not None and np.linalg.norm(tried) < size:
                point, misfits = point + step, tried
                break
            step /= 2
        else:
            break
    if misfits is None or np.linalg.norm(misfits) > 1e-8:
        return None
    return [float(coordinate) for coordinate in point]
