"""Which attempts count where the paper offers a choice, of questions or of sub-questions."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from grader.results import COUNTED, NOT_COUNTED, UNDECIDED, Indices, Mask

# Marks in units so small that each is a whole number, which numpy adds exactly.
Ticks: TypeAlias = NDArray[Any]


class Subtotal(NamedTuple):
    """What each student has for a sub-question, a question or a section."""

    earned: Ticks
    given: Ticks  # of those, the marks that were given to everyone
    at_most: Ticks  # if every pending part gets full marks
    is_attempted: Mask  # for certain: a pending part on paper may or may not have been
    is_pending: Mask


class Selection(NamedTuple):
    """How a group of options was settled. Each array has a row for each option."""

    subtotal: Subtotal
    states: Indices  # COUNTED, NOT_COUNTED or UNDECIDED
    only_given: Mask  # it is an attempt too many, and counts only for the marks given to everyone
    most_given: Mask  # it is one that counts where the whole group counts only for such marks


def select_options(options: Sequence[Subtotal], answer_any: int, rule: str) -> Selection:
    """Return which options count for each student, and what they come to.

    `answer_any` is how many count, or 0 for all. `rule` is "best" or "first".
    """
    # From here on, each field has a row for each option and a column for each student.
    stacked = Subtotal(*(np.stack(field) for field in zip(*options, strict=True)))
    if answer_any:
        return _select_some(stacked, answer_any, rule)
    return _select_all(stacked)


def state_within(inner: Indices, outer: Indices) -> Indices:
    """Return whether something counts, from its state in its group and the group's own state."""
    is_out = (inner == NOT_COUNTED) | (outer == NOT_COUNTED)
    is_undecided = (inner == UNDECIDED) | (outer == UNDECIDED)
    return np.select([is_out, is_undecided], [NOT_COUNTED, UNDECIDED], default=COUNTED)


def _select_all(options: Subtotal) -> Selection:
    shape = options.earned.shape
    subtotal = Subtotal(
        earned=options.earned.sum(axis=0),
        given=options.given.sum(axis=0),
        at_most=options.at_most.sum(axis=0),
        is_attempted=_in_any_option(options.is_attempted),
        is_pending=_in_any_option(options.is_pending),
    )
    return Selection(
        subtotal=subtotal,
        states=np.full(shape, COUNTED),
        only_given=np.zeros(shape, dtype=bool),
        most_given=np.ones(shape, dtype=bool),
    )


def _select_some(options: Subtotal, answer_any: int, rule: str) -> Selection:
    is_allowed = _is_allowed(options.is_attempted, answer_any, rule)
    # Marks that were given to everyone are the student's, whichever options they attempted.
    worth = np.where(is_allowed, options.earned, options.given)
    # An attempt that lost marks for a wrong choice still counts before a blank option.
    is_entered = (options.is_attempted & is_allowed) | (worth > 0)
    counts = _highest(np.where(is_entered, worth, worth.min() - 1), answer_any)

    weakest_counted = np.where(counts, worth, worth.max()).min(axis=0)
    is_awaited = options.is_pending & is_allowed & (counts | (options.at_most > weakest_counted))
    may_change_choice = is_awaited
    if rule == "first":
        # A script may show an attempt here, and that would come before any later one.
        is_awaited = is_awaited | (options.is_pending & is_allowed & ~options.is_attempted)
        # A sure attempt keeps its place whatever its marks, unless a gift elsewhere outweighs them.
        is_gift = (options.given > 0) & ~(options.is_attempted & is_allowed)
        may_change_choice = is_awaited & (~options.is_attempted | _in_any_option(is_gift))

    earned = np.where(counts, worth, 0).sum(axis=0)
    is_pending = _in_any_option(is_awaited)
    best_possible = np.sort(options.at_most, axis=0)[-answer_any:].sum(axis=0)
    most_given = _highest(options.given, answer_any)
    subtotal = Subtotal(
        earned=earned,
        given=np.where(most_given, options.given, 0).sum(axis=0),
        at_most=np.where(is_pending, best_possible, earned),
        is_attempted=_in_any_option(options.is_attempted),
        is_pending=is_pending,
    )
    return Selection(
        subtotal=subtotal,
        states=_states(options, answer_any, counts, is_awaited, may_change_choice),
        only_given=counts & ~is_allowed,
        most_given=most_given,
    )


def _is_allowed(is_attempted: Mask, answer_any: int, rule: str) -> Mask:
    """Return the options in which the student's own work may count."""
    if rule == "best":
        return np.ones(is_attempted.shape, dtype=bool)
    attempts = np.where(is_attempted, 1, 0)
    earlier_attempts = attempts.cumsum(axis=0) - attempts
    return np.asarray(earlier_attempts < answer_any)


def _states(
    options: Subtotal, answer_any: int, counts: Mask, is_awaited: Mask, may_change_choice: Mask
) -> Indices:
    """Options are undecided while there are too many, and a pending mark may choose among them."""
    is_rival = options.is_attempted | (options.given > 0)
    has_too_many = np.count_nonzero(is_rival | is_awaited, axis=0) > answer_any
    is_open_choice = has_too_many & _in_any_option(may_change_choice)
    states = np.where(counts | is_awaited, COUNTED, NOT_COUNTED)
    states[is_open_choice & (is_awaited | (counts & is_rival))] = UNDECIDED
    return states


def _highest(priorities: Ticks, count: int) -> Mask:
    """Return each student's `count` highest options. Of equals, the earlier on the paper wins."""
    ranks = (-priorities).argsort(axis=0, kind="stable").argsort(axis=0)
    return np.asarray(ranks < count)


def _in_any_option(flags: Mask) -> Mask:
    return np.asarray(flags.any(axis=0))
