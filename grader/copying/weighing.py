"""How much likelier one question's answers are if they came from the source than by luck.

Papers are dealt at random, so luck is the chance that some other paper of the class would fit.
The odds average about 1 over honest pairs, and those of separate questions multiply.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from grader.copying.clues import Trail
from grader.results import Indices, Mask, Numbers

# What is supposed of a pair that did share answers. Poor guesses here lose flags; they make none.
_QUESTION_SHARED = 0.4
_FITS_CLOSELY = 0.42  # the key, and as often the source's answer
_FITS_LOOSELY = 0.04  # likewise
_MISFITS = 1 - 2 * (_FITS_CLOSELY + _FITS_LOOSELY)
# Of honest students' wrong questions, the share that is right working from a misread given.
_MISREAD = 0.1
_KEYS_SAMPLED = 2000
_PAPERS_SAMPLED = 300
_SIZE_OF_ZERO = 1e-9  # as a share of the largest key


class Weighed(NamedTuple):
    """What one question says about each pair of student and source."""

    log_odds: Numbers  # for each pair
    fits_key: Mask  # by part and pair
    fits_answer: Mask


def weigh_question(trails: Sequence[Trail], students: Indices, sources: Indices) -> Weighed:
    """Return the evidence in one question's trails that each student took from their source."""
    clues = np.array([trail.clues_against(students, sources) for trail in trails])
    loose = np.array([trail.loose[students] for trail in trails])
    source_keys = np.array([trail.keys.values[sources] for trail in trails])
    source_answers = np.array([trail.answers.values[sources] for trail in trails])
    fits_key = np.abs(source_keys - clues) <= loose
    fits_answer = np.abs(source_answers - clues) <= loose
    fits = fits_key | fits_answer
    misfit_counts = (~np.isnan(clues) & ~fits).sum(axis=0)
    odds = _MISFITS**misfit_counts
    fitting = np.flatnonzero(fits.any(axis=0))  # the pairs with any fit
    if len(fitting):
        source_is_wrong = np.array([trail.is_wrong[sources[fitting]] for trail in trails])
        shares_error = (fits_answer & ~fits_key)[:, fitting] & source_is_wrong
        odds[fitting] *= _odds_of_fits(
            trails, students[fitting], sources[fitting], fits[:, fitting], shares_error
        )
    log_odds = np.log(1 - _QUESTION_SHARED + _QUESTION_SHARED * odds)
    return Weighed(log_odds, fits_key, fits_answer)


def _odds_of_fits(
    trails: Sequence[Trail], students: Indices, sources: Indices, fits: Mask, shares_error: Mask
) -> Numbers:
    # Pairs that fit in the same parts share a pattern, which is worked out once.
    codes = 2.0 ** np.arange(len(trails)) @ fits
    _, first_pairs, patterns = np.unique(codes, return_index=True, return_inverse=True)
    # A product of givens is a straight line in logarithms.
    logs = np.array([_log_sizes(trail.column.keys[:_KEYS_SAMPLED]) for trail in trails])
    correlations = _correlations(logs)
    freedom = np.array([_freedom(correlations, fits[:, pair]) for pair in first_pairs])[patterns].T
    odds = np.ones(len(students))
    for trail, fit, free in zip(trails, fits, freedom, strict=True):
        odds[fit] *= _odds_of_part(trail, students[fit], sources[fit], free[fit])
    # A misread given yields the whole key of another variant, which a classmate may well hold.
    twins = np.array([_twin_share(logs[fits[:, pair]]) for pair in first_pairs])[patterns]
    twins[fits.sum(axis=0) == 1] = 0  # a lone part's popularity is in its own odds
    greatest_odds = 1 / (_MISREAD * np.maximum(twins, 1 / _variant_count(trails[0])))
    return np.where(shares_error.any(axis=0), odds, np.minimum(odds, greatest_odds))


def _log_sizes(keys: Numbers) -> Numbers:
    """Return the logarithm of each key's size. A key of zero stands far below the largest."""
    sizes = np.abs(keys)
    largest = sizes.max() or 1.0
    return np.log(np.where(sizes > 0, sizes, largest * _SIZE_OF_ZERO))


def _odds_of_part(trail: Trail, students: Indices, sources: Indices, freedom: Numbers) -> Numbers:
    distinct_students, places = np.unique(students, return_inverse=True)
    clues, classmate_count = trail.clues[distinct_students], max(1, len(trail.column.students) - 1)
    odds = np.full(len(students), _MISFITS)
    # The pool of answers holds the student's own, as well as the source's.
    for pool, known in ((trail.keys, 1), (trail.answers, 2)):
        gaps = np.abs(pool.values[sources] - clues[places])
        for reach, share in ((trail.rounding, _FITS_CLOSELY), (trail.loose, _FITS_LOOSELY)):
            luck = pool.luck(clues, reach[distinct_students], known)[places] / classmate_count
            odds_of_fit = share / np.minimum(1, luck / freedom)
            odds += np.where(gaps <= reach[students], odds_of_fit, 0)
    return odds


def _correlations(logs: Numbers) -> Numbers:
    centred = logs - logs.mean(axis=1, keepdims=True)
    centred /= np.linalg.norm(centred, axis=1, keepdims=True) + 1e-9
    correlations: Numbers = centred @ centred.T
    np.fill_diagonal(correlations, 1 + 1e-9)
    return correlations


def _twin_share(logs: Numbers) -> float:
    """The share of pairs of papers that have the same keys in all these parts."""
    weights = np.sqrt(np.arange(len(logs)) + math.pi)  # no other keys give the same sum
    _, counts = np.unique((weights @ logs.round(7)).round(10), return_counts=True)
    return float(counts @ (counts - 1)) / max(1, logs.shape[1] * (logs.shape[1] - 1))


def _freedom(correlations: Numbers, fits: Mask) -> Numbers:
    """The share of each key's spread that is left once the earlier fitting parts are known."""
    freedom = np.ones(len(fits))
    freedom[fits] = np.linalg.cholesky(correlations[np.ix_(fits, fits)]).diagonal()
    return freedom


def _variant_count(trail: Trail) -> float:
    """How many variants the givens seen in this class can make."""
    papers = [variant.givens for variant in trail.column.variants[:_PAPERS_SAMPLED]]
    return math.prod(float(len({givens[name] for givens in papers})) for name in papers[0])
