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

_GREATEST_CHANCE = 0.1
_LEAST_PARTS = 2
# One honest error can spoil a whole question, so one question alone must show more.
_GREATEST_CHANCE_ALONE = 0.001
_LEAST_PARTS_ALONE = 3

_Fit = Literal["key", "answer", "key and answer"]


class FittingAnswer(NamedTuple):
    """A wrong answer, and what it fits on the classmate's side. Keys are in the asked unit."""

    part: Part
    typed: str
    own_key: float
    source_key: float
    source_typed: str
    fits: _Fit


@dataclass(frozen=True)
class Flag:
    """A student whose wrong answers fit one classmate's paper too well for luck."""

    student_id: str
    source_id: str
    evidence: tuple[FittingAnswer, ...]  # in the order of the paper
    chance: float  # at most this, that an honest class of this size shows so good a fit anywhere

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(match.part.label for match in self.evidence)


def copy_flags(results: Results) -> tuple[Flag, ...]:
    """Return the copy flags of a marked exam, in the order of the class list.

    A student has two flags only if they rest on different parts.
    """
    trails = trails_of(results)
    if not trails:
        return ()
    class_size = len(results.students)
    students, sources = likely_pairs(trails, class_size)
    if not len(students):
        return ()
    questions = [
        weigh_question(list(same_task), students, sources)
        for _, same_task in groupby(trails, lambda trail: trail.column.task)
    ]
    fits_key = np.concatenate([question.fits_key for question in questions])
    fits_answer = np.concatenate([question.fits_answer for question in questions])
    fits = fits_key | fits_answer
    clue_counts = np.sum([~np.isnan(trail.clues) & trail.is_wrong for trail in trails], axis=0)
    pairs_tried = np.count_nonzero(clue_counts >= _LEAST_PARTS) * (class_size - 1)
    log_odds = np.sum([question.log_odds for question in questions], axis=0)
    log_chance = math.log(pairs_tried) - log_odds
    strong = np.flatnonzero(_is_strong(questions, log_chance))
    # The source is the one whose paper the numbers belong to, so fits to a key come first.
    strong = strong[np.lexsort((log_chance[strong], -fits_key[:, strong].sum(axis=0)))]

    flags: dict[tuple[int, int], Flag] = {}
    explained = np.zeros((class_size, len(trails)), dtype=bool)
    for pair in strong.tolist():
        student, source = int(students[pair]), int(sources[pair])
        hold = results.holds.get(results.students[student].student.id)
        if hold and hold.rival_row:
            continue  # the answers that count may not be this student's at all
        fresh = fits[:, pair] & ~explained[student]
        is_mostly_explained = 2 * fresh.sum() <= fits[:, pair].sum()
        if fresh.sum() < _LEAST_PARTS or is_mostly_explained or (source, student) in flags:
            continue
        explained[student] |= fresh
        evidence = _evidence(trails, student, source, fits_key[:, pair], fits_answer[:, pair])
        flags[student, source] = Flag(
            student_id=results.students[student].student.id,
            source_id=results.students[source].student.id,
            evidence=tuple(evidence),
            chance=math.exp(log_chance[pair]),
        )
    return tuple(flags[pair] for pair in sorted(flags))


def _is_strong(questions: Sequence[Weighed], log_chance: Numbers) -> Mask:
    parts = np.array(
        [(question.fits_key | question.fits_answer).sum(axis=0) for question in questions]
    )
    is_spread = np.count_nonzero(parts, axis=0) > 1
    greatest = np.where(is_spread, _GREATEST_CHANCE, _GREATEST_CHANCE_ALONE)
    least = np.where(is_spread, _LEAST_PARTS, _LEAST_PARTS_ALONE)
    return np.asarray((log_chance < np.log(greatest)) & (parts.sum(axis=0) >= least))


def _evidence(
    trails: Sequence[Trail], student: int, source: int, fits_key: Mask, fits_answer: Mask
) -> Iterator[FittingAnswer]:
    for trail, key_fits, answer_fits in zip(trails, fits_key, fits_answer, strict=True):
        fits: _Fit
        if key_fits and answer_fits:
            fits = "key and answer"
        elif key_fits:
            fits = "key"
        elif answer_fits:
            fits = "answer"
        else:
            continue
        column = trail.column
        own_row, source_row = column.students.searchsorted((student, source)).tolist()
        yield FittingAnswer(
            part=column.part,
            typed=column.typed[own_row],
            own_key=float(column.keys[own_row]),
            source_key=float(column.keys[source_row]),
            source_typed=column.typed[source_row],
            fits=fits,
        )
