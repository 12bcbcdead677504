"""One row of a block, and the student that it gives."""

from __future__ import annotations

import unicodedata
from dataclasses import dataclass

from generator.roster.columns import RosterColumns
from generator.roster.model import Student
from generator.roster.wording import could_be_name, series_of
from generator.tables import Row, Table, cell, unguard_cell
from generator.tables.identity import is_destroyed, plain_id
from qbank.errors import KinexamError

_LONGEST_ID = 254  # that of an email


@dataclass(frozen=True)
class ListRow:
    """A row under a header, which may or may not be a student."""

    block: Table
    columns: RosterColumns
    number: int
    cells: Row
    id: str
    name: str
    is_named: bool  # the name could be a student's
    series: str  # of the id

    @property
    def place(self) -> str:
        """The row's sheet and number, for a message."""
        return self.block.place(self.number)

    @property
    def has_own_id(self) -> bool:
        """Whether the id is from the id column, and not an email or login that stands in."""
        return bool(cell(self.cells, self.columns.id))

    @property
    def serial(self) -> int | None:
        """The row's serial number, if it has one."""
        digits = cell(self.cells, self.columns.serial).strip(".()")
        return int(digits) if digits.isdecimal() and len(digits) < 10 else None


def list_rows(block: Table, columns: RosterColumns) -> list[ListRow]:
    """Return a block's rows, each with the id and name that these columns give it."""
    id_columns = (columns.id, *columns.stand_ins)
    rows = []
    for number, cells in block:
        ids = (plain_id(cell(cells, column)) for column in id_columns)
        name = " ".join(unguard_cell(cell(cells, column)) for column in columns.names)
        student_id = next(filter(None, ids), "")
        rows.append(
            ListRow(
                block=block,
                columns=columns,
                number=number,
                cells=cells,
                id=student_id,
                name=" ".join(name.split()),
                is_named=could_be_name(name),
                series=series_of(student_id),
            )
        )
    return rows


def quoted(cells: Row) -> str:
    """Return the start of a row's text, in quotes, for a message."""
    text = " ".join(" ".join(cells).split())
    return f'"{text[:60]}"'


def student_of(row: ListRow) -> Student:
    """Return the student of a row, or refuse a row that cannot give a sound one."""
    _check_shape(row)
    _check_id(row)
    others = []
    for kind, column in row.columns.others:
        if value := plain_id(cell(row.cells, column)):
            others.append((kind, value))
    return Student(
        id=row.id,
        name=unicodedata.normalize("NFC", row.name),
        email=cell(row.cells, row.columns.email),
        other_ids=tuple(others),
    )


def _check_shape(row: ListRow) -> None:
    separator = row.block.separator
    if row.number in row.block.broken_rows:
        raise KinexamError('a quote (") is never closed', "Remove it, or add its partner.")
    if separator and any(row.cells[len(row.block.header) :]):
        remedy = f'Put "double quotes" round any name that holds "{separator}".'
        raise KinexamError("the row has more cells than the header", remedy)
    if not separator and (row.id.startswith("=") or row.name.startswith("=")):
        remedy = "Open the file in Excel and save it again."
        raise KinexamError("a formula here has never been calculated", remedy)


def _check_id(row: ListRow) -> None:
    if not row.id:
        raise KinexamError(f'"{row.name}" has no id', "Type the roll number, or delete the row.")
    if is_destroyed(row.id):
        remedy = "Get the list afresh, or format the column as Text and type the ids again."
        raise KinexamError(f'a spreadsheet has turned the id into "{row.id}"', remedy)
    if len(row.id) > _LONGEST_ID or not row.id.replace("\xa0", " ").isprintable():
        cause = f"the id {row.id[:40]!r} is too long or holds a line break or hidden character"
        raise KinexamError(cause, "Type it again.")
