"""Find the few pairs of students worth weighing, by searching sorted numbers."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from grader.copying.clues import Pool, Trail
from grader.results import Indices

# A clue that fits more classmates than this leads nowhere. So the work grows with the class,
# and not with its square.
_MOST_CLOSE_FITS = 40
_MOST_LOOSE_FITS = 12


def likely_pairs(trails: Sequence[Trail], count: int) -> tuple[Indices, Indices]:
    """Students and sources, where at least two unexplained wrong answers lead to the source."""
    leads = np.sort(np.concatenate([_leads(trail, count) for trail in trails]))
    students, sources = np.divmod(_distinct(leads[1:][leads[1:] == leads[:-1]]), count)
    return students[students != sources], sources[students != sources]


def _leads(trail: Trail, count: int) -> Indices:
    both = [_leads_into(pool, trail, count) for pool in (trail.keys, trail.answers)]
    return _distinct(np.sort(np.concatenate(both)))


def _leads_into(pool: Pool, trail: Trail, count: int) -> Indices:
    """Each pair as one number: student × count + source."""
    students = np.flatnonzero(~np.isnan(trail.clues) & trail.is_wrong)
    clues, loose = trail.clues[students], trail.loose[students]
    is_sparse = pool.around(clues, loose)[1] <= _MOST_LOOSE_FITS
    starts, lengths = pool.around(clues, np.where(is_sparse, loose, trail.rounding[students]))
    lengths[lengths > _MOST_CLOSE_FITS] = 0
    places = np.arange(lengths.sum()) + np.repeat(starts + lengths - lengths.cumsum(), lengths)
    return np.asarray(np.repeat(students, lengths) * count + pool.owners[places])


def _distinct(ordered: Indices) -> Indices:
    return ordered.compress(np.diff(ordered, prepend=-1) != 0)
