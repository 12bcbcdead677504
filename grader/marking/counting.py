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
    given: NDArray[Any]  # of those, the marks that were given to everyone
    at_most: NDArray[Any]  # if every pending part gets full marks
    is_attempted: Mask  # for certain: a pending part on paper may or may not have been
    is_pending: Mask


class Choice(NamedTuple):
    """How a group of options was settled. Each array has a row for each option."""

    score: Score
    states: Indices  # COUNTED, NOT_COUNTED or UNDECIDED
    only_given: Mask  # it comes too late to count, but for the marks that were given to everyone
    most_given: Mask  # it would count if only such marks did


def combine(options: Sequence[Score], answer_any: int, rule: str) -> Choice:
    """The score of a group, and for each option and student whether it counts."""
    earned, given, at_most, attempted, pending = (
        np.stack(one) for one in zip(*options, strict=True)
    )
    is_attempted = np.asarray(attempted.any(0))
    everywhere = np.ones(earned.shape, dtype=bool)
    if not answer_any:
        is_pending = np.asarray(pending.any(0))
        whole = Score(earned.sum(0), given.sum(0), at_most.sum(0), is_attempted, is_pending)
        return Choice(whole, np.full(earned.shape, COUNTED), ~everywhere, everywhere)
    in_time = everywhere if rule == "best" else attempted.cumsum(0) - attempted < answer_any
    worth = np.where(in_time, earned, given)
    is_entered = (attempted & in_time) | (worth > 0)
    counts = _top(np.where(is_entered, worth, worth.min() - 1), answer_any)
    weakest = np.where(counts, worth, worth.max()).min(0)
    matters = pending & in_time & (counts | (at_most > weakest))
    may_change = matters.any(0)
    if rule == "first":
        matters |= pending & in_time & ~attempted
        has_gift = ((given > 0) & ~(attempted & in_time)).any(0)
        may_change = (matters & (~attempted | has_gift)).any(0)
    is_rival = attempted | (given > 0)
    has_rivals = (is_rival | matters).sum(0) > answer_any
    state = np.where(counts | matters, COUNTED, NOT_COUNTED)
    state[may_change & has_rivals & (matters | (counts & is_rival))] = UNDECIDED
    so_far, is_pending = (worth * counts).sum(0), matters.any(0)
    ceiling = np.where(is_pending, np.sort(at_most, axis=0)[-answer_any:].sum(0), so_far)
    most_given = _top(given, answer_any)
    score = Score(so_far, (given * most_given).sum(0), ceiling, is_attempted, is_pending)
    return Choice(score, state, counts & ~in_time, most_given)


def within(inner: Indices, outer: Indices) -> Indices:
    """Whether something counts, given whether the group that holds it does."""
    either = np.minimum(inner, outer)
    return np.where((inner == NOT_COUNTED) | (outer == NOT_COUNTED), NOT_COUNTED, either)


def _top(priority: NDArray[Any], count: int) -> Mask:
    """Of equals, the earlier on the paper."""
    return np.asarray((-priority).argsort(axis=0, kind="stable").argsort(axis=0) < count)
