"""Which attempts count where the paper offers a choice."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from grader.results import COUNTED, NOT_COUNTED, UNDECIDED, Indices, Mask


class Score(NamedTuple):
    """What each student has for some part of the paper, in whole ticks of a mark."""

    earned: NDArray[Any]
    at_most: NDArray[Any]  # if every pending part gets full marks
    is_attempted: Mask  # for certain: a pending part on paper may or may not have been
    is_pending: Mask


def combine(options: Sequence[Score], answer_any: int, rule: str) -> tuple[Score, Indices]:
    """The score of a group, and for each option and student whether it counts."""
    earned, at_most, attempted, pending = (np.stack(one) for one in zip(*options, strict=True))
    is_attempted = np.asarray(attempted.any(0))
    if not answer_any:
        whole = Score(earned.sum(0), at_most.sum(0), is_attempted, np.asarray(pending.any(0)))
        return whole, np.full(earned.shape, COUNTED)
    lift = 2 * np.abs(earned).max() + 1
    if rule == "best":
        counts = _top(earned + (attempted | (earned > 0)).astype(earned.dtype) * lift, answer_any)
        weakest = np.where(counts, earned, lift).min(0)
        matters = pending & (counts | (at_most > weakest))
        may_change = matters.any(0)
    else:
        counts = _top(np.where(attempted, lift, earned), answer_any)
        matters = pending & (attempted.cumsum(0) - attempted < answer_any)
        may_change = (matters & ~attempted).any(0)
    has_rivals = (attempted | matters).sum(0) > answer_any
    state = np.where(counts | matters, COUNTED, NOT_COUNTED)
    state[may_change & has_rivals & (matters | (counts & attempted))] = UNDECIDED
    so_far, is_pending = (earned * counts).sum(0), matters.any(0)
    ceiling = np.where(is_pending, np.sort(at_most, axis=0)[-answer_any:].sum(0), so_far)
    return Score(so_far, ceiling, is_attempted, is_pending), state


def within(inner: Indices, outer: Indices) -> Indices:
    """Whether something counts, given whether the group that holds it does."""
    either = np.minimum(inner, outer)
    return np.where((inner == NOT_COUNTED) | (outer == NOT_COUNTED), NOT_COUNTED, either)


def _top(priority: NDArray[Any], count: int) -> Mask:
    """Of equals, the earlier on the paper."""
    return np.asarray((-priority).argsort(axis=0, kind="stable").argsort(axis=0) < count)
