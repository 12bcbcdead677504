"""Settle which column gives the ids, where a list has both a roll number and a PRN, say."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from dataclasses import replace

from generator.roster.class_blocks import ClassBlock
from generator.roster.columns import RosterColumns, describe
from generator.roster.enrolling import enrol
from generator.roster.model import Messages, Roster
from generator.roster.rows import list_rows
from generator.roster.wording import shape_of
from generator.tables.identity import loose_id
from qbank.errors import KinexamError


def read_with_best_ids(blocks: Sequence[ClassBlock], known_ids: Collection[str]) -> Roster:
    """Return the class of these blocks. Its ids are of the same kind as `known_ids`, if any."""
    if known_ids:
        return _read(blocks, [_like_known_ids(block, known_ids) for block in blocks])
    # Each column is tried, since roll numbers may repeat or be missing where PRNs are not.
    rosters = []
    errors: list[KinexamError] = []
    for rank in range(max(len(_likely(block)) for block in blocks)):
        chosen = [_choice_at(block, rank) for block in blocks]
        try:
            roster = _read(blocks, chosen)
        except KinexamError as error:
            errors.append(error)
        else:
            warnings = _choice_warnings(blocks, chosen, errors)
            rosters.append(replace(roster, warnings=warnings + roster.warnings))
    if not rosters:
        raise errors[0]
    return max(rosters, key=lambda roster: len(roster.students))


def _likely(block: ClassBlock) -> list[RosterColumns]:
    return [columns for columns in block.choices if not columns.is_reserve]


def _choice_at(block: ClassBlock, rank: int) -> RosterColumns:
    """A block with fewer id columns than the others keeps to its last."""
    choices = _likely(block)
    return choices[min(rank, len(choices) - 1)]


def _read(blocks: Sequence[ClassBlock], chosen: Sequence[RosterColumns]) -> Roster:
    rows = []
    descriptions = []
    for block, columns in zip(blocks, chosen, strict=True):
        rows += list_rows(block.table, columns)
        descriptions.append(describe(block.table, columns))
    messages = Messages(notes=list(dict.fromkeys(descriptions)))
    students = tuple(student for _, student in enrol(rows, messages))
    return Roster(students, tuple(messages.notes), tuple(messages.warnings))


def _like_known_ids(block: ClassBlock, known_ids: Collection[str]) -> RosterColumns:
    """Another column than the exam's would give every student a second paper."""
    if len(block.choices) == 1:
        return block.choices[0]
    known = set(map(loose_id, known_ids))
    known_shapes = set(map(shape_of, known_ids))

    def fit(columns: RosterColumns) -> tuple[int, bool]:
        ids = {row.id for row in list_rows(block.table, columns) if row.has_own_id}
        shared = known.intersection(map(loose_id, ids))
        return len(shared), not known_shapes.isdisjoint(map(shape_of, ids))

    fits = [fit(columns) for columns in block.choices]
    best = [
        columns for columns, found in zip(block.choices, fits, strict=True) if found == max(fits)
    ]
    rivals = [columns.id for columns in best if not columns.is_reserve]
    if len(rivals) > 1:
        raise block.table.ambiguous(rivals, "the student's id", "Name the id column to use.")
    return best[0]


def _choice_warnings(
    blocks: Sequence[ClassBlock], chosen: Sequence[RosterColumns], errors: Sequence[KinexamError]
) -> tuple[str, ...]:
    warnings = []
    for block, columns in zip(blocks, chosen, strict=True):
        header = block.table.header
        others = [f'"{header[other.id]}"' for other in _likely(block) if other is not columns]
        if others:
            reason = f" ({errors[0].place}: {errors[0].cause})" if errors else ""
            warnings.append(
                f'The ids are from "{header[columns.id]}", not {" or ".join(others)}{reason}.'
                " If your students will write another number, name its column as the id column."
            )
        elif columns.is_guessed:
            warnings.append(
                f'Took column {columns.id + 1}, "{header[columns.id]}", for the ids, going by its'
                " values. If that is wrong, name the id column."
            )
    return tuple(dict.fromkeys(warnings))
