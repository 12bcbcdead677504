"""From the rows of a long or wide table to entries: what one person sent at one time."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

from generator.tables import Row, Table, cell, heading_key
from grader.intake.columns import Columns
from grader.intake.labels import readings, unit_in
from grader.intake.people import Claim

_SHIFTED = "the row has more cells than the header, so an unquoted separator may have shifted it"
_BROKEN = 'the row has a quote (") that is never closed, so its cells may be out of place'


class Entry(NamedTuple):
    """The sequences run in step, an item for each answer."""

    claim: Claim
    time: str
    state: str
    late: str
    numbers: Sequence[int]  # of the rows
    parts: Row  # as spelt in the file
    texts: Row
    units: Row  # empty if the table has none
    shifted: dict[int, tuple[str, str]]  # by row number: why, and the whole row
    is_short: bool = False
    lacks_id: Sequence[int] = ()  # numbers of rows that took their student from the row above


def read_entries(table: Table, columns: Columns) -> list[Entry]:
    width = len(table.header)
    lengths = Counter(map(len, table.rows))
    shifted = _shifted_rows(table, columns, lengths)
    rows = table.rows
    if min(lengths, default=width) < width:
        rows = [row + ("",) * (width - len(row)) for row in rows]
    read = _wide if columns.wide else _long
    return [
        entry
        for entry in read(table, rows, columns, shifted)
        if not _is_header_again(entry, table.header, columns)
    ]


def _is_header_again(entry: Entry, header: Row, columns: Columns) -> bool:
    at = columns.wide[0].at if columns.wide else columns.answer
    return entry.texts[0] == cell(header, at) and entry.claim.id == cell(header, columns.id)


def _shifted_rows(
    table: Table, columns: Columns, lengths: Counter[int]
) -> dict[int, tuple[str, str]]:
    named = max(at for at, heading in enumerate(table.header) if heading) + 1
    if (max(lengths, default=0) <= named and not table.broken_rows) or (
        columns.wide and not table.separator
    ):
        return {}
    # Some programs end every row with a separator.
    usual, count = lengths.most_common(1)[0] if lengths else (0, 0)
    widest = max(len(table.header), usual if count > 1 else 0)
    shifted = {}
    for number, row in table:
        if number in table.broken_rows:
            why = _BROKEN
        elif cell(row, named) or (
            table.separator and len(row) > widest and _may_hide_shift(row, columns)
        ):
            why = _SHIFTED if table.separator else "something is typed beside the last column"
        else:
            continue
        shifted[number] = why, (table.separator or " | ").join(row)
    return shifted


def _may_hide_shift(row: Row, columns: Columns) -> bool:
    """A shift that pushes out only a blank cell still moves the cells before it."""
    return (
        columns.answer is None
        or any(row[columns.answer + 1 :])
        or not readings(cell(row, columns.part))
    )


def _entry_head(row: Row, columns: Columns) -> tuple[Claim, str, str, str]:
    name = " ".join([row[at] for at in columns.names]).strip()
    email = cell(row, columns.email)
    paper = cell(row, columns.code), cell(row, columns.set_name)
    claim = Claim(cell(row, columns.id), "" if email == "anonymous" else email, name, *paper)
    return claim, cell(row, columns.time), cell(row, columns.state), cell(row, columns.late)


def _wide(
    table: Table, rows: Sequence[Row], columns: Columns, shifted: dict[int, tuple[str, str]]
) -> Iterator[Entry]:
    parts = tuple(one.part for one in columns.wide)
    places = [one.at for one in columns.wide]
    pick = itemgetter(*places, 0)  # the extra item makes it a tuple even for one column
    has_units = any(one.unit_at is not None for one in columns.wide)
    last = max(places)
    numbered = list(zip(table.numbers, rows, table.rows, strict=True))
    headed = _row_of_units(rows[0], columns) if rows else ()
    for number, row, unpadded in numbered[bool(headed) :]:
        yield Entry(
            *_entry_head(row, columns),
            numbers=[number] * len(parts),
            parts=parts,
            texts=pick(row)[:-1],
            units=tuple(cell(row, one.unit_at) for one in columns.wide) if has_units else headed,
            shifted={number: shifted[number]} if number in shifted else {},
            is_short=bool(table.separator) and len(unpadded) <= last,
        )


def _row_of_units(row: Row, columns: Columns) -> Row:
    """The units, if this row under the header holds nothing else."""
    texts = [row[one.at].strip("()[]") for one in columns.wide]
    units = tuple(unit_in(f"({text})") for text in texts)
    is_anyone = heading_key("".join(_entry_head(row, columns)[0])) not in ("", "unit", "units")
    is_all_units = all(unit or text in ("", "-") for unit, text in zip(units, texts, strict=True))
    return units if any(units) and is_all_units and not is_anyone else ()


def _long(
    table: Table, rows: Sequence[Row], columns: Columns, shifted: dict[int, tuple[str, str]]
) -> Iterator[Entry]:
    def whole(at: int | None) -> list[str]:
        return [] if at is None else list(map(itemgetter(at), rows))

    parts, texts, units = whole(columns.part), whole(columns.answer), whole(columns.unit)
    if columns.question is not None:
        parts = list(map(_joined_label, whole(columns.question), parts))
    for at, number in enumerate(table.numbers if shifted else ()):
        if number in shifted and not readings(parts[at]):
            moved = (
                text for text in rows[at][columns.part :] if text[:1] in "Qq" and readings(text)
            )
            parts[at] = next(moved, parts[at])
    groups, borrowed = _groups(rows, columns, parts)
    # Merged cells leave most ids blank, on purpose. In one student's own sheet none is needed.
    is_regular = len(groups) == 1 or len(borrowed) > len(rows) / 3
    for group in groups:
        start, end = group[0], group[-1] + 1
        pick = itemgetter(slice(start, end)) if end - start == len(group) else itemgetter(*group)
        numbers = pick(table.numbers)
        yield Entry(
            *_entry_head(rows[start], columns),
            numbers=numbers,
            parts=tuple(pick(parts)),
            texts=tuple(pick(texts)),
            units=tuple(pick(units)) if units else (),
            shifted={n: shifted[n] for n in numbers if n in shifted} if shifted else {},
            lacks_id=()
            if is_regular or not borrowed
            else [table.numbers[at] for at in group if at in borrowed],
        )


def _joined_label(question: str, part: str) -> str:
    """Some tables hold "1" and "a" in two columns."""
    return part if readings(part) or not readings(question) else question + part


def _groups(
    rows: Sequence[Row], columns: Columns, parts: list[str]
) -> tuple[list[list[int]], set[int]]:
    """The rows of each entry, and those among them that name nobody and follow the row above."""
    whose = [
        at for at in (columns.id, columns.email, *columns.names, columns.code) if at is not None
    ]
    if not whose:
        return [list(range(len(rows)))] if rows else [], set()
    when = [at for at in (columns.time, columns.state, columns.late) if at is not None]
    keys = list(map(itemgetter(*whose, *when), rows))
    borrowed: set[int] = set()
    if not all(map(itemgetter(whose[0]), rows)):
        seen: set[str] = set()
        for at, row in enumerate(rows):
            part = heading_key(parts[at])
            if at == 0 or any(row[column] for column in whose):
                seen = seen if at and keys[at] == keys[at - 1] else set()
            elif part not in seen:
                keys[at] = keys[at - 1]
                borrowed.add(at)
            else:
                seen = set()
            seen.add(part)
    groups: dict[object, list[int]] = defaultdict(list)
    for key, run in groupby(range(len(keys)), keys.__getitem__):
        groups[key].extend(run)
    return list(groups.values()), borrowed
