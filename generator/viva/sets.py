"""Viva sets from the concept bank: one spread of topics and levels, different questions."""

from __future__ import annotations

import random
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from generator.exam.dealing import chance_for
from generator.roster import Student, file_stems
from generator.viva.model import VivaQuestion, VivaSet
from qbank.chance import shuffled
from qbank.concepts.entries import VIVA_LEVELS, Concept
from qbank.errors import KinexamError

_MOST_SETS = 10_000


class _Cell(NamedTuple):
    level: int
    topic: str


def unnamed_students(count: int) -> list[Student]:
    """Return stand-ins called Set-1, Set-2 and so on, for a viva without a class list."""
    if not 1 <= count <= _MOST_SETS:
        raise KinexamError(f"{count} sets cannot be made", f"Ask for 1 to {_MOST_SETS}.")
    return [Student(f"Set-{number}", "") for number in range(1, count + 1)]


def sets_from_the_bank(
    students: Sequence[Student], pool: Sequence[Concept], size: int, seed: str
) -> list[VivaSet]:
    """Return a set of `size` questions out of `pool` for each student."""
    stems = file_stems(student.id for student in students)
    dealt = zip(students, deal_sets(pool, len(students), size, seed), strict=True)
    return [
        VivaSet(student, stem=stems[student.id], questions=tuple(map(VivaQuestion.of, concepts)))
        for student, concepts in dealt
    ]


def deal_sets(pool: Sequence[Concept], count: int, size: int, seed: str) -> list[list[Concept]]:
    """Return `count` sets of `size` questions out of `pool`, in the order the students come.

    Each set avoids the questions of the one before it, as far as the pool allows.
    """
    if len(pool) < size:
        cause = f"{size} questions are wanted for each student, but only {len(pool)} fit"
        raise KinexamError(cause, "Ask for fewer, or add topics.")
    cells: dict[_Cell, list[Concept]] = defaultdict(list)
    for concept in pool:
        cells[_Cell(concept.level, concept.topic)].append(concept)
    chance = chance_for(seed, "viva")
    pattern = _pattern({cell: len(concepts) for cell, concepts in cells.items()}, size, chance)
    uses: Counter[str] = Counter()
    sets: list[list[Concept]] = []
    just_asked: set[str] = set()
    for _ in range(count):
        chosen: list[Concept] = []
        for cell in pattern:
            unused = shuffled([concept for concept in cells[cell] if concept not in chosen], chance)
            # One use more than the least is as good, or the same sets would come round in turn.
            chosen.append(
                min(unused, key=lambda concept: (concept.id in just_asked, uses[concept.id] // 2))
            )
        uses.update(concept.id for concept in chosen)
        sets.append(chosen)
        just_asked = {concept.id for concept in chosen}
    return sets


def _pattern(sizes: dict[_Cell, int], size: int, chance: random.Random) -> list[_Cell]:
    """The level and topic of each question, rising in depth and spread over the topics."""
    cells = shuffled(list(sizes), chance)
    taken: Counter[_Cell] = Counter()
    topics: Counter[str] = Counter()
    for position in range(size):
        level = 1 + (2 * position + 1) * len(VIVA_LEVELS) // (2 * size)
        ranks = {}
        for cell in cells:
            if taken[cell] < sizes[cell]:
                # Neighbours can differ only if a cell holds twice the questions it gives a set.
                is_too_small = sizes[cell] < 2 * (taken[cell] + 1)
                ranks[cell] = (is_too_small, abs(cell.level - level), topics[cell.topic])
        best = min(ranks, key=ranks.__getitem__)
        taken[best] += 1
        topics[best.topic] += 1
    return sorted(taken.elements())
