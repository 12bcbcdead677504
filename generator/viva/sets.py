"""Viva sets from the concept bank: one spread of topics and levels, different questions."""

from __future__ import annotations

import random
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import TypeAlias

from generator.exam.dealing import chance_for
from generator.roster import Student, file_stems
from generator.viva.model import VivaQuestion, VivaSet
from qbank.concepts import VIVA_LEVELS, Concept
from qbank.errors import KinexamError
from qbank.questions.drawing import shuffled

_MOST_SETS = 10_000

_Cell: TypeAlias = tuple[int, str]  # a level and a topic


def unnamed_students(count: int) -> list[Student]:
    if not 1 <= count <= _MOST_SETS:
        raise KinexamError(f"{count} sets cannot be made", f"Ask for 1 to {_MOST_SETS}.")
    return [Student(f"Set-{number}", "") for number in range(1, count + 1)]


def sets_from_the_bank(
    students: Sequence[Student], pool: Sequence[Concept], size: int, seed: str
) -> list[VivaSet]:
    stems = file_stems(student.id for student in students)
    dealt = zip(students, deal_sets(pool, len(students), size, seed), strict=True)
    return [VivaSet(one, stems[one.id], tuple(map(VivaQuestion.of, asked))) for one, asked in dealt]


def deal_sets(pool: Sequence[Concept], count: int, size: int, seed: str) -> list[list[Concept]]:
    """`count` sets of `size` questions, in the order in which the students come."""
    if len(pool) < size:
        cause = f"{size} questions are wanted for each student, but only {len(pool)} fit"
        raise KinexamError(cause, "Ask for fewer, or add topics.")
    cells: dict[_Cell, list[Concept]] = defaultdict(list)
    for concept in pool:
        cells[concept.level, concept.topic].append(concept)
    chance = chance_for(seed, "viva")
    pattern = _pattern({cell: len(ones) for cell, ones in cells.items()}, size, chance)
    uses: Counter[str] = Counter()
    sets: list[list[Concept]] = []
    for _ in range(count):
        before = {concept.id for concept in sets[-1]} if sets else set()
        chosen: list[Concept] = []
        for cell in pattern:
            left = shuffled([one for one in cells[cell] if one not in chosen], chance)
            # One use more than the least is as good, or the same sets would come round in turn.
            chosen.append(min(left, key=lambda one: (one.id in before, uses[one.id] // 2)))
        uses.update(concept.id for concept in chosen)
        sets.append(chosen)
    return sets


def _pattern(sizes: dict[_Cell, int], size: int, chance: random.Random) -> list[_Cell]:
    """The level and topic of each question, rising in depth and spread over the topics."""
    cells = shuffled(list(sizes), chance)
    taken: Counter[_Cell] = Counter()
    topics: Counter[str] = Counter()
    for position in range(size):
        level = 1 + (2 * position + 1) * len(VIVA_LEVELS) // (2 * size)
        ranks = {
            # Neighbours can differ only if a cell holds twice as many questions as it gives a set.
            cell: (sizes[cell] < 2 * (taken[cell] + 1), abs(cell[0] - level), topics[cell[1]])
            for cell in cells
            if taken[cell] < sizes[cell]
        }
        best = min(ranks, key=ranks.__getitem__)
        taken[best] += 1
        topics[best[1]] += 1
    return sorted(taken.elements())
