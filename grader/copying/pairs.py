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


def likely_pairs(trails: Sequence[Trail], class_size: int) -> tuple[Indices, Indices]:
    """Return the students and their likely sources, as places in a class of this size.

    At least two of the student's unexplained wrong answers must lead to the source.
    """
    leads = np.sort(np.concatenate([_leads(trail, class_size) for trail in trails]))
    repeated_leads = leads[1:][leads[1:] == leads[:-1]]
    students, sources = np.divmod(_distinct(repeated_leads), class_size)
    is_classmate = students != sources
    return students[is_classmate], sources[is_classmate]


def _leads(trail: Trail, class_size: int) -> Indices:
    both = [_leads_into(pool, trail, class_size) for pool in (trail.keys, trail.answers)]
    return _distinct(np.sort(np.concatenate(both)))


def _leads_into(pool: Pool, trail: Trail, class_size: int) -> Indices:
    """Return each pair as one number: student × class size + source."""
    students = np.flatnonzero(~np.isnan(trail.clues) & trail.is_wrong)
    clues, loose = trail.clues[students], trail.loose[students]
    _, loose_counts = pool.around(clues, loose)
    is_sparse = loose_counts <= _MOST_LOOSE_FITS
    starts, lengths = pool.around(clues, np.where(is_sparse, loose, trail.rounding[students]))
    lengths[lengths > _MOST_CLOSE_FITS] = 0
    # Every place from each start to its start + length, without a loop.
    places = np.arange(lengths.sum()) + np.repeat(starts + lengths - lengths.cumsum(), lengths)
    return np.asarray(np.repeat(students, lengths) * class_size + pool.owners[places])


def _distinct(ordered: Indices) -> Indices:
    return ordered.compress(np.diff(ordered, prepend=-1) != 0)
