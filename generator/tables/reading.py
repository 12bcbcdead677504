"""Open a table, going by what the file holds rather than by its name."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from generator.tables import limits
from generator.tables.cells import SheetChoice
from generator.tables.decoding import decode
from generator.tables.model import HeaderTest, Table, under_header
from generator.tables.read_csv import parse_delimited
from generator.tables.read_html import parse_html
from qbank.errors import KinexamError, located

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")

_XLS_START = b"\xd0\xcf\x11\xe0"
_ZIP_STARTS = (b"PK\x03\x04", b"PK\x05\x06")
_OTHER_KINDS = {
    b"%PDF-": "a PDF",
    b"{\\rtf": "a rich text document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
}
_MARKUP = re.compile(
    r"\s*<(!doctype|!--|\?xml|(html|table|head|meta|body|style|div|link|form|center)\b)",
    re.IGNORECASE,
)


def read_bytes(path: Path) -> bytes:
    """Return a file's bytes, if it is within the size limit."""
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
    sheet: str | Iterable[str] | None = None,
    encoding: str | None = None,
    with_hidden_sheets: bool = False,
) -> tuple[Table, ...]:
    """Return one table for a text file, and one for each filled sheet of a workbook.

    Their headers are not yet set: `is_header` only helps to tell the separator. `sheet` names the
    sheet or sheets to read, which are otherwise all the visible ones.
    """
    with located(name):
        limits.check_file_size(len(data))
        for start, kind in _OTHER_KINDS.items():
            if data.startswith(start):
                remedy = "Get the table itself, as .xlsx or .csv."
                raise KinexamError(f"is {kind}, which cannot be read", remedy)
        if data.startswith(_XLS_START) or data.startswith(_ZIP_STARTS):
            choice = SheetChoice(sheet_names(sheet), with_hidden_sheets)
            tables = _parse_workbook(data, name, choice)
        else:
            tables = (_parse_text(data, name, is_header, encoding),)
        if not any(table.rows for table in tables):
            raise KinexamError("is empty", "Check that it is the right file and that it was saved.")
        return tuple(table for table in tables if table.rows)


def sheet_names(sheet: str | Iterable[str] | None) -> tuple[str, ...]:
    """Return the names in a `sheet` argument, which may be one name, several or none."""
    if isinstance(sheet, str):
        return (sheet,)
    return tuple(sheet or ())


def _parse_text(
    data: bytes, name: str, is_header: HeaderTest | None, encoding: str | None
) -> Table:
    text, notes = decode(data, encoding)
    if not _MARKUP.match(text):
        return replace(parse_delimited(text, name, is_header), notes=notes)
    table = parse_html(text, name)
    if not table.rows:
        remedy = "Open it in Excel and save it as .xlsx or .csv."
        raise KinexamError("is a web page or XML with no table that can be read", remedy)
    return replace(table, notes=notes)


def _parse_workbook(data: bytes, name: str, choice: SheetChoice) -> tuple[Table, ...]:
    # The readers are imported here because their libraries are slow to load.
    try:
        if data.startswith(_XLS_START):
            from generator.tables.read_xls import parse_xls

            return parse_xls(data, name, choice)
        entries = _checked_entries(data)
        if any(entry.startswith("xl/") and entry.endswith("workbook.xml") for entry in entries):
            from generator.tables.read_xlsx import parse_xlsx

            return parse_xlsx(data, name, choice)
        if "content.xml" in entries:
            from generator.tables.read_ods import parse_ods

            return parse_ods(data, name, choice)
    except (KinexamError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # damage raises all kinds, and calamine's panic is no Exception
        remedy = "Open it in Excel and save it again, or get a new copy."
        raise KinexamError("is a damaged workbook", remedy) from error
    remedy = "Unpack it if it is a ZIP file; otherwise open it and save it as .xlsx or .csv."
    raise KinexamError("is not an .xlsx workbook", remedy)


def _checked_entries(data: bytes) -> list[str]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        entries = archive.infolist()
    limits.check_unpacked(len(entries), sum(entry.file_size for entry in entries))
    for entry in entries:
        limits.check_packing(entry)
    return [entry.filename for entry in entries]


def read_table(
    path: str | PathLike[str],
    is_header: HeaderTest,
    headings: str,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Table:
    """Return the file's one table with such a header. `headings` says what was looked for."""
    data = read_bytes(Path(path))
    tables = parse_tables(data, str(path), is_header, sheet=sheet, encoding=encoding)
    headed = [found for table in tables if (found := under_header(table, is_header))]
    if not headed:
        raise tables[0].lacks_header(headings)
    filled = [table for table in headed if table.rows]
    if len(filled) > 1:
        names = " and ".join(f'"{table.sheet}"' for table in filled)
        remedy = "Name the sheet to read, or put all the rows on one sheet."
        raise KinexamError(f"sheets {names} could each be the one to read", remedy, file=path)
    table = filled[0] if filled else headed[0]
    others = ", ".join(f'"{other.sheet}"' for other in tables if other.sheet != table.sheet)
    if others:
        return replace(table, notes=(*table.notes, f'Read sheet "{table.sheet}", not {others}.'))
    return table
