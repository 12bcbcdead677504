"""Cut a long or wide table into raw attempts: what one person sent at one time, as it is spelt."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any, NamedTuple

from generator.tables import Row, Table, cell, heading_key
from grader.intake.columns import ColumnRoles
from grader.intake.labels import is_q_label, readings, unit_in
from grader.intake.model import Claim

_SHIFTED = "the row has more cells than the header, so an unquoted separator may have shifted it"
_BROKEN = 'the row has a quote (") that is never closed, so its cells may be out of place'
_BESIDE = "something is typed beside the last column"
_NO_STUDENT = "the row names no student, and was taken to go with the row above"


class Shift(NamedTuple):
    """A row whose cells may be out of place."""

    why: str
    whole_row: str


class RawAttempt(NamedTuple):
    """An attempt before it is known whose it is. Its sequences have an item for each answer."""

    claim: Claim
    time: str
    state: str
    late: str
    numbers: Sequence[int]  # of the rows
    parts: Row  # as spelt in the file
    texts: Row
    units: Row  # from the student's own unit cells; empty if the table has none
    shifts: Mapping[int, Shift]  # by row number
    row_doubts: Mapping[int, str]  # by row number: why an answer there cannot be trusted
    is_short: bool = False


def read_rows(table: Table, columns: ColumnRoles) -> list[RawAttempt]:
    """Return the attempts in a table, in its order. A header that comes again is passed over."""
    width = len(table.header)
    lengths = Counter(map(len, table.rows))
    shifts = _find_shifts(table, columns, lengths)
    padded = table.rows
    if min(lengths, default=width) < width:
        padded = [row + ("",) * (width - len(row)) for row in padded]
    if columns.wide:
        attempts = _read_wide(table, padded, columns, shifts)
    else:
        attempts = _read_long(table, padded, columns, shifts)
    return [raw for raw in attempts if not _is_header_again(raw, table.header, columns)]


def _is_header_again(raw: RawAttempt, header: Row, columns: ColumnRoles) -> bool:
    first_answer = columns.wide[0].at if columns.wide else columns.answer
    return raw.texts[0] == cell(header, first_answer) and raw.claim.id == _id_in(header, columns)


def _find_shifts(table: Table, columns: ColumnRoles, lengths: Counter[int]) -> dict[int, Shift]:
    headed_width = max(at for at, heading in enumerate(table.header) if heading) + 1
    if max(lengths, default=0) <= headed_width and not table.broken_rows:
        return {}
    if columns.wide and not table.separator:
        return {}  # nothing shifts the cells of a workbook, and lecturers write beside them
    widest = len(table.header)
    for usual_length, count in lengths.most_common(1):
        if count > 1:  # some programs end every row with a separator
            widest = max(widest, usual_length)
    shifts = {}
    for number, row in table:
        if number in table.broken_rows:
            why = _BROKEN
        elif cell(row, headed_width):
            why = _SHIFTED if table.separator else _BESIDE
        elif table.separator and len(row) > widest and _may_hide_shift(row, columns):
            why = _SHIFTED
        else:
            continue
        shifts[number] = Shift(why, (table.separator or " | ").join(row))
    return shifts


def _may_hide_shift(row: Row, columns: ColumnRoles) -> bool:
    """A shift that pushes out only a blank cell still moves the cells before it."""
    if columns.answer is None:
        return True
    return any(row[columns.answer + 1 :]) or not readings(cell(row, columns.part))


def _id_in(row: Row, columns: ColumnRoles) -> str:
    for at in columns.ids:
        if row[at]:
            return row[at]
    return ""


def _claim_in(row: Row, columns: ColumnRoles) -> Claim:
    return Claim(
        id=_id_in(row, columns),
        email=cell(row, columns.email),
        name=" ".join([row[at] for at in columns.names]).strip(),
        code=cell(row, columns.code),
        set_name=cell(row, columns.set_name),
        canvas_id=cell(row, columns.canvas_id),
    )


def _read_wide(
    table: Table, padded: Sequence[Row], columns: ColumnRoles, shifts: Mapping[int, Shift]
) -> Iterator[RawAttempt]:
    rows = list(zip(table.numbers, padded, table.rows, strict=True))
    parts = tuple(column.part for column in columns.wide)
    if padded and (units := _row_of_units(padded[0], columns)):
        rows = rows[1:]
        parts = tuple(
            f"{part} [{unit}]" if unit else part for part, unit in zip(parts, units, strict=True)
        )
    places = [column.at for column in columns.wide]
    last_place = max(places)
    has_unit_columns = any(column.unit_at is not None for column in columns.wide)
    for number, row, unpadded in rows:
        own_units: Row = ()
        if has_unit_columns:
            own_units = tuple(cell(row, column.unit_at) for column in columns.wide)
        yield RawAttempt(
            claim=_claim_in(row, columns),
            time=cell(row, columns.time),
            state=cell(row, columns.state),
            late=cell(row, columns.late),
            numbers=[number] * len(parts),
            parts=parts,
            texts=tuple([row[at] for at in places]),
            units=own_units,
            shifts={number: shifts[number]} if number in shifts else {},
            row_doubts={},
            is_short=bool(table.separator) and len(unpadded) <= last_place,
        )


def _row_of_units(row: Row, columns: ColumnRoles) -> Row:
    """Return the units, if this row under the header holds nothing else."""
    if heading_key("".join(_claim_in(row, columns))) not in ("", "unit", "units"):
        return ()
    units = []
    for column in columns.wide:
        text = row[column.at].strip("()[]")
        unit = unit_in(f"({text})")
        if not unit and text not in ("", "-"):
            return ()
        units.append(unit)
    return tuple(units) if any(units) else ()


def _read_long(
    table: Table, padded: Sequence[Row], columns: ColumnRoles, shifts: Mapping[int, Shift]
) -> Iterator[RawAttempt]:
    parts = _labels_down(table, padded, columns, shifts)
    texts, units = _whole_column(padded, columns.answer), _whole_column(padded, columns.unit)
    groups, unnamed_rows = _group_rows(padded, columns, parts)
    # Merged cells leave most ids blank, on purpose. In one student's own sheet none is needed.
    if len(groups) == 1 or len(unnamed_rows) > len(padded) / 3:
        unnamed_rows = set()
    for group in groups:
        start, end = group[0], group[-1] + 1
        # Taking a slice is many times quicker, and a student's rows nearly always run together.
        pick: Callable[[Any], Any] = itemgetter(slice(start, end))
        if end - start != len(group):
            pick = itemgetter(*group)
        numbers, first_row = pick(table.numbers), padded[start]
        yield RawAttempt(
            claim=_claim_in(first_row, columns),
            time=cell(first_row, columns.time),
            state=cell(first_row, columns.state),
            late=cell(first_row, columns.late),
            numbers=numbers,
            parts=tuple(pick(parts)),
            texts=tuple(pick(texts)),
            units=tuple(pick(units)) if units else (),
            shifts={number: shifts[number] for number in shifts.keys() & numbers},
            row_doubts={table.numbers[at]: _NO_STUDENT for at in unnamed_rows.intersection(group)},
        )


def _whole_column(padded: Sequence[Row], at: int | None) -> list[str]:
    if at is None:
        return []
    return list(map(itemgetter(at), padded))


def _labels_down(
    table: Table, padded: Sequence[Row], columns: ColumnRoles, shifts: Mapping[int, Shift]
) -> list[str]:
    labels = _whole_column(padded, columns.part)
    if columns.question is not None:
        labels = list(map(_joined_label, _whole_column(padded, columns.question), labels))
    if not shifts:
        return labels
    for at, number in enumerate(table.numbers):
        if number in shifts and not readings(labels[at]):
            pushed_right = filter(is_q_label, padded[at][columns.part :])
            labels[at] = next(pushed_right, labels[at])
    return labels


def _joined_label(question: str, part: str) -> str:
    """Some tables hold "1" and "a" in two columns."""
    if readings(question) and not readings(part):
        return question + part
    return part


def _group_rows(
    padded: Sequence[Row], columns: ColumnRoles, labels: list[str]
) -> tuple[list[list[int]], set[int]]:
    """Return the rows of each attempt, and those among them that name nobody."""
    whose = columns.student_columns
    if not padded:
        return [], set()
    if not whose:
        return [list(range(len(padded)))], set()
    when = [at for at in (columns.time, columns.state, columns.late) if at is not None]
    keys = list(map(itemgetter(*whose, *when), padded))
    unnamed_rows: set[int] = set()
    if not all(map(itemgetter(whose[0]), padded)):
        unnamed_rows = _carry_keys_down(keys, padded, whose, labels)
    groups: dict[object, list[int]] = defaultdict(list)
    for key, run in groupby(range(len(keys)), keys.__getitem__):
        groups[key].extend(run)
    return list(groups.values()), unnamed_rows


def _carry_keys_down(
    keys: list[object], padded: Sequence[Row], whose: list[int], labels: list[str]
) -> set[int]:
    """Give a row that names nobody the key of the row above, unless its part has already come."""
    carried = set()
    labels_so_far = {heading_key(labels[0])}
    for at in range(1, len(padded)):
        label = heading_key(labels[at])
        if any(padded[at][column] for column in whose):
            if keys[at] != keys[at - 1]:
                labels_so_far = set()
        elif label in labels_so_far:
            labels_so_far = set()
        else:
            keys[at] = keys[at - 1]
            carried.add(at)
        labels_so_far.add(label)
    return carried
