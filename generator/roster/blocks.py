"""Cut a sheet into blocks: tables that each have one header, one under another or side by side."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, replace
from itertools import pairwise

from generator.roster.headers import find_headers, kind_of
from generator.tables import Row, Table, heading_key


@dataclass(frozen=True)
class CutSheet:
    """The pieces of one sheet."""

    top: Table  # the rows above the first header
    blocks: list[Table]
    header_rows: list[int]  # as a spreadsheet numbers them


def cut_sheet(sheet: Table, chosen: Collection[str]) -> CutSheet:
    """Return the pieces of a sheet. `chosen` holds the keys of the columns that were named."""
    headers = find_headers(sheet, chosen)
    starts = [header.start for header in headers] + [len(sheet.rows)]
    blocks = []
    for header, end in zip(headers, starts[1:], strict=True):
        blocks += _side_by_side(replace(_rows(sheet, header.end, end), header=header.headings))
    return CutSheet(
        top=_rows(sheet, 0, starts[0]),
        blocks=blocks,
        header_rows=[sheet.numbers[header.start] for header in headers],
    )


def _rows(sheet: Table, start: int, end: int) -> Table:
    return replace(sheet, rows=sheet.rows[start:end], numbers=sheet.numbers[start:end])


def _side_by_side(block: Table) -> list[Table]:
    """Return the lists that stand beside one another in a block, or just the block."""
    starts = _list_starts(block.header)
    if not starts:
        return [block]
    return [_columns(block, slice(start, end)) for start, end in pairwise([*starts, None])]


def _list_starts(header: Row) -> list[int]:
    keys = [_meaning(heading) for heading in header]
    for first, key in enumerate(keys):
        if not key or keys.count(key) < 2:
            continue
        starts = [0] + [column for column in range(first + 1, len(keys)) if keys[column] == key]
        kinds = [
            {kind_of(heading) for heading in header[start:end]} - {None, "serial"}
            for start, end in pairwise([*starts, None])
        ]
        # A parent's name and email beside the student's are no second list, so each needs an id.
        has_ids = not kinds[0].isdisjoint({"student_id", "number", "id"})
        if has_ids and all(found == kinds[0] for found in kinds):
            return starts
    return []


def _meaning(heading: str) -> str | None:
    """Return the same for "Roll No." and "Roll Number", but another thing for "PRN"."""
    if kind_of(heading) != "number":
        return kind_of(heading)
    key = heading_key(heading)
    return "roll" if key.startswith("roll") else key


def _columns(block: Table, columns: slice) -> Table:
    filled = {number: row[columns] for number, row in block if any(row[columns])}
    return replace(
        block, header=block.header[columns], rows=list(filled.values()), numbers=list(filled)
    )
