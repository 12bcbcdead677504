"""XLSX sheets to rows of text: each cell as it was typed, as far as the workbook tells."""

from __future__ import annotations

import io
import re
import warnings
from contextlib import closing
from typing import Any

from openpyxl import load_workbook

from generator.tables import limits
from generator.tables.cells import SheetChoice, SheetRows, value_text
from generator.tables.model import Table

_HIDDEN_ROW = re.compile(
    rb"""
    <(?:\w+:)?row
    (?= [^<>]*? \s hidden=["'](?:1|true) )
    [^<>]*? \s r=["'](\d{1,9})
    """,
    re.VERBOSE,
)


def parse_xlsx(data: bytes, file: str, choice: SheetChoice) -> tuple[Table, ...]:
    """Return a table for each chosen sheet of an XLSX file."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
        with closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False)) as book:
            choice.check_against([sheet.title for sheet in book.worksheets])
            return tuple(
                _read_sheet(data, file, sheet)
                for sheet in book.worksheets
                if choice.takes(sheet.title, _is_hidden(sheet))
            )


def _is_hidden(sheet: Any) -> bool:
    return bool(sheet.sheet_state != "visible")


def _read_sheet(data: bytes, file: str, sheet: Any) -> Table:
    rows, formulas = _texts_and_formulas(sheet)
    if formulas:
        # A formula that was never calculated keeps its own text, so that it cannot pass as blank.
        with closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book:
            results, _ = _texts_and_formulas(book[sheet.title])
        for number, column in formulas:
            result = results[number][column] if number in results else None
            if result is not None:
                rows[number][column] = result
    hidden_rows = _hidden_rows(sheet)
    gathered = SheetRows()
    for number, row in rows.items():
        gathered.add(number, [text or "" for text in row], number in hidden_rows)
    return gathered.table(file, sheet.title, _is_hidden(sheet))


def _texts_and_formulas(sheet: Any) -> tuple[dict[int, list[str | None]], list[tuple[int, int]]]:
    """Return the rows by number, and the row number and column of each formula."""
    sheet.reset_dimensions()  # some writers declare too small a range
    rows: dict[int, list[str | None]] = {}
    formulas = []
    cell_count = 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        cell_count += len(row)
        limits.check_sheet_size(number, cell_count)
        if row:
            rows[number] = [_cell_text(cell) for cell in row]
            formulas += [(number, at) for at, cell in enumerate(row) if cell.data_type == "f"]
    return rows, formulas


def _cell_text(cell: Any) -> str | None:
    value = cell.value
    if value is None:
        return "" if cell.data_type == "str" else None  # "str": a formula that gave ""
    if isinstance(value, int | float):
        return value_text(value, cell.number_format)
    return value_text(getattr(value, "text", value))  # an array formula has its text inside


def _hidden_rows(sheet: Any) -> set[int]:
    """openpyxl's read-only mode does not tell which rows are hidden, so the XML is searched."""
    numbers: set[int] = set()
    overlap = b""
    with sheet._get_source() as source:
        while chunk := source.read(limits.MB):
            if b"hidden" in (xml := overlap + chunk):
                whole_tags = xml[: xml.rfind(b">")]
                numbers.update(map(int, _HIDDEN_ROW.findall(whole_tags)))
            overlap = chunk[-1000:]  # a tag may lie across two chunks
    return numbers
