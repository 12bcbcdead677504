"""Copy flags: who, with whom, on which parts, and how likely that is by luck."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

import numpy as np

from generator.exam.plan import Part
from grader.copying.clues import Trail, trails_of
from grader.copying.pairs import likely_pairs
from grader.copying.weighing import Weighed, weigh_question
from grader.results import Mask, Numbers, Results

_GREATEST_CHANCE, _LEAST_PARTS = 0.1, 2
# One honest error can spoil a whole question, so one question alone must show more.
_GREATEST_CHANCE_ALONE, _LEAST_PARTS_ALONE = 0.001, 3


class Match(NamedTuple):
    """A wrong answer, and what it fits on the classmate's side. Keys are in the asked unit."""

    part: Part
    typed: str
    own_key: float
    source_key: float
    source_typed: str
    fits: Literal["key", "answer", "key and answer"]


@dataclass(frozen=True)
class Flag:
    student_id: str
    source_id: str
    evidence: tuple[Match, ...]  # in the order of the paper
    chance: float  # at most this, that an honest class of this size shows so good a fit anywhere

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(match.part.label for match in self.evidence)


def copy_flags(results: Results) -> tuple[Flag, ...]:
    """In the order of the class list. A student has two only if they rest on different parts."""
    trails, count = trails_of(results), len(results.students)
    if not trails:
        return ()
    students, sources = likely_pairs(trails, count)
    if not len(students):
        return ()
    questions = [list(same) for _, same in groupby(trails, lambda one: one.column.task)]
    weighed = [weigh_question(question, students, sources) for question in questions]
    fits_key = np.concatenate([one.fits_key for one in weighed])
    fits_answer = np.concatenate([one.fits_answer for one in weighed])
    fits = fits_key | fits_answer
    clue_counts = np.sum([~np.isnan(trail.clues) & trail.is_wrong for trail in trails], axis=0)
    pairs_tried = np.count_nonzero(clue_counts >= _LEAST_PARTS) * (count - 1)
    log_chance = math.log(pairs_tried) - np.sum([one.log_odds for one in weighed], axis=0)
    strong = np.flatnonzero(_is_strong(weighed, log_chance))
    # The source is the one whose paper the numbers belong to, so fits to a key come first.
    strong = strong[np.lexsort((log_chance[strong], -fits_key[:, strong].sum(axis=0)))]
    kept: dict[tuple[int, int], Flag] = {}
    explained = np.zeros((count, len(trails)), dtype=bool)
    for pair in strong.tolist():
        student, source = int(students[pair]), int(sources[pair])
        fresh = fits[:, pair] & ~explained[student]
        if fresh.sum() < _LEAST_PARTS or 2 * fresh.sum() <= fits[:, pair].sum():
            continue
        if (source, student) not in kept:
            explained[student] |= fresh
            who, whose = (results.students[at].student.id for at in (student, source))
            evidence = _matches(trails, student, source, fits_key[:, pair], fits_answer[:, pair])
            kept[student, source] = Flag(who, whose, tuple(evidence), math.exp(log_chance[pair]))
    return tuple(kept[pair] for pair in sorted(kept))


def _is_strong(weighed: Sequence[Weighed], log_chance: Numbers) -> Mask:
    parts = np.array([(one.fits_key | one.fits_answer).sum(axis=0) for one in weighed])
    is_spread = np.count_nonzero(parts, axis=0) > 1
    greatest = np.where(is_spread, _GREATEST_CHANCE, _GREATEST_CHANCE_ALONE)
    least = np.where(is_spread, _LEAST_PARTS, _LEAST_PARTS_ALONE)
    return np.asarray((log_chance < np.log(greatest)) & (parts.sum(axis=0) >= least))


def _matches(
    trails: Sequence[Trail], student: int, source: int, fits_key: Mask, fits_answer: Mask
) -> Iterator[Match]:
    for trail, key, answer in zip(trails, fits_key, fits_answer, strict=True):
        if key or answer:
            column = trail.column
            own, theirs = column.students.searchsorted((student, source)).tolist()
            yield Match(
                column.part,
                column.typed[own],
                float(column.keys[own]),
                float(column.keys[theirs]),
                column.typed[theirs],
                "key and answer" if key and answer else "key" if key else "answer",
            )
