"""Read a value from a table: at an entry, between two entries, or as the next standard size."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from typing import Any

from qbank.errors import ImpossibleError, KinexamError

TABLE_FUNCTIONS = ("interpolate", "lookup", "next_size")
_SAME = 1e-9  # as a share: 40 mm that was worked as 40.00000000001 is still the size 40


class OutsideTableError(ImpossibleError):
    """A table has no entry for `value`, which the cause is to follow once its unit is known."""

    def __init__(self, value: float | str, cause: str) -> None:
        super().__init__(cause, "Extend the table, or narrow the ranges of the givens.")
        self.value = value


def _is_same(first: Any, second: Any) -> bool:
    if isinstance(first, str) or isinstance(second, str):
        return bool(first == second)
    return math.isclose(first, second, rel_tol=_SAME)


def entry_of(key: float | str, keys: Sequence[float | str]) -> int:
    """Return the index of the key of a table that equals this one."""
    for index, listed in enumerate(keys):
        if _is_same(key, listed):
            return index
    raise OutsideTableError(key, "is not listed in the table of lookup")


def lookup(key: float | str, keys: Sequence[float | str], values: Sequence[Any]) -> Any:
    """Return the value that a table lists for exactly this key."""
    return values[entry_of(key, keys)]


def interval_of(key: float, keys: Sequence[float]) -> int:
    """Return the index of the first of the two neighbouring keys between which this one lies."""
    check_order(keys)
    for index, (first, second) in enumerate(itertools.pairwise(keys)):
        is_between = min(first, second) <= key <= max(first, second)
        if is_between or _is_same(key, first) or _is_same(key, second):
            return index
    raise OutsideTableError(key, "lies outside the table of interpolate")


def check_order(keys: Sequence[float]) -> None:
    """Raise unless the keys of a table rise all the way, or fall all the way."""
    steps = [second - first for first, second in itertools.pairwise(keys)]
    if not steps or not (min(steps) > 0 or max(steps) < 0):
        raise KinexamError(
            "the first list of interpolate is not in order",
            "List two or more different values, from least to greatest or the other way.",
        )


def interpolate(key: float, keys: Sequence[float], values: Sequence[float]) -> float:
    """Return the value on the straight line between the two entries on either side of a key."""
    index = interval_of(key, keys)
    share = (key - keys[index]) / (keys[index + 1] - keys[index])
    return values[index] + share * (values[index + 1] - values[index])


def next_size(needed: float, sizes: Sequence[float]) -> float:
    """Return the least of the sizes that is not less than the one needed."""
    enough = [size for size in sizes if size > needed or _is_same(size, needed)]
    if not enough:
        raise OutsideTableError(needed, "is more than the largest size of next_size")
    return min(enough)
