"""Open a table, going by what the file holds rather than by its name."""

from __future__ import annotations

import re
from dataclasses import replace
from os import PathLike
from pathlib import Path

from generator.tables import limits
from generator.tables.decoding import decode
from generator.tables.model import HeaderTest, Table, under_header
from generator.tables.read_csv import parse_delimited
from qbank.errors import KinexamError, located

_RESAVE = "Open it in Excel and save it as .xlsx or .csv, without a password."
_GET_TABLE = "Get the table itself, as .xlsx or .csv."
_OTHER_KINDS = (
    (b"\xd0\xcf\x11\xe0", "an old Office file (.xls) or one with a password", _RESAVE),
    (b"%PDF-", "a PDF", _GET_TABLE),
    (b"{\\rtf", "a rich text document", _GET_TABLE),
    (b"\x89PNG", "a picture", _GET_TABLE),
    (b"\xff\xd8\xff", "a picture", _GET_TABLE),
)
_MARKUP = re.compile(r"\s*<(!doctype|html|\?xml|table|head|meta)", re.IGNORECASE)


def read_bytes(path: Path) -> bytes:
    """A file's bytes, if it is within the size limit."""
    try:
        with located(path), path.open("rb") as file:
            limits.check_file_size(path.stat().st_size)
            return file.read()
    except OSError as error:
        remedy = "Check the name and the folder, and close the file if it is open in Excel."
        raise KinexamError(f"cannot be read ({error.strerror})", remedy, file=path) from None


def parse_tables(
    data: bytes,
    name: str,
    is_header: HeaderTest | None = None,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
) -> tuple[Table, ...]:
    """One table for a text file, one per filled sheet for a workbook; headers are not yet set.

    `is_header` only helps to tell the separator.
    """
    with located(name):
        limits.check_file_size(len(data))
        for start, kind, remedy in _OTHER_KINDS:
            if data.startswith(start):
                raise KinexamError(f"is {kind}, which cannot be read", remedy)
        if data.startswith((b"PK\x03\x04", b"PK\x05\x06")):
            from generator.tables.read_xlsx import parse_workbook  # openpyxl is slow to import

            tables = parse_workbook(data, name, sheet)
        else:
            text, notes = decode(data, encoding)
            if _MARKUP.match(text):
                raise KinexamError("is a web page or XML, which cannot be read", _RESAVE)
            tables = (replace(parse_delimited(text, name, is_header), notes=notes),)
        if not any(table.rows for table in tables):
            raise KinexamError("is empty", "Check that it is the right file and that it was saved.")
        return tuple(table for table in tables if table.rows)


def read_table(
    path: str | PathLike[str],
    is_header: HeaderTest,
    headings: str,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Table:
    """The file's one table with such a header. `headings` tells the user what was looked for."""
    data = read_bytes(Path(path))
    tables = parse_tables(data, str(path), is_header, sheet=sheet, encoding=encoding)
    headed = [found for table in tables if (found := under_header(table, is_header))]
    if not headed:
        cause = f'has no header row that is known: it begins "{", ".join(tables[0].rows[0])[:80]}"'
        raise KinexamError(cause, f"Give it a row of headings: {headings}.", file=path)
    headed = [table for table in headed if table.rows] or headed[:1]
    if len(headed) > 1:
        names = " and ".join(f'"{table.sheet}"' for table in headed)
        remedy = "Name the sheet to read, or put all the rows on one sheet."
        raise KinexamError(f"sheets {names} could each be the one to read", remedy, file=path)
    table = headed[0]
    others = ", ".join(f'"{other.sheet}"' for other in tables if other.sheet != table.sheet)
    if others:
        return replace(table, notes=(*table.notes, f'Read sheet "{table.sheet}", not {others}.'))
    return table
