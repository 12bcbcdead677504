"""The marksheet and the details as a workbook, from the tables that the CSV files hold."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Sequence
from typing import Any

import pandas as pd
from openpyxl import Workbook
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from generator.support.progress import Progress, counted
from generator.tables.write_xlsx import cell_text, literal_cell, new_sheet, workbook_bytes

# People's own words stay text, however much they look like numbers.
_WORDS = ("student_id", "name", "grade", "typed", "comment")
_NUMBER = re.compile(
    r"""
    -?[0-9]+
    (\.[0-9]+)?             # decimals
    (e[+-]?[0-9]{1,2})?     # an exponent that a cell can hold
    """,
    re.VERBOSE,
)
_MOST_ROWS = 1_000_000  # a sheet holds 1,048,576
_WIDEST = 60
_ROWS_MEASURED = 2000
_BOLD = Font(bold=True)
_HEADER_FILL = PatternFill("solid", fgColor="D9E1F2")
_STATUS_FILLS = {
    "pending": PatternFill("solid", fgColor="FFF2CC"),
    "absent": PatternFill("solid", fgColor="E7E6E6"),
}


def marksheet_workbook(
    marksheet: pd.DataFrame, details: pd.DataFrame, progress: Progress | None = None
) -> bytes:
    """Return the content of marksheet.xlsx, from the `marksheet` and `details` tables."""
    return workbook_bytes(lambda book: _fill(book, marksheet, details, progress))


def _fill(
    book: Workbook, marksheet: pd.DataFrame, details: pd.DataFrame, progress: Progress | None
) -> None:
    sheet = _headed_sheet(book, "Marksheet", marksheet)
    status = list(marksheet.columns).index("status")
    for row in _rows(marksheet):
        cells = [literal_cell(sheet, value) for value in row]
        for heading, cell in zip(marksheet.columns, cells, strict=True):
            if heading == "total":
                cell.font = _BOLD
            if heading == "percent":
                cell.number_format = "0.00"
            if fill := _STATUS_FILLS.get(str(row[status])):
                cell.fill = fill
        sheet.append(cells)
    for at, row in enumerate(counted(_rows(details), len(details), "Workbook", progress)):
        if at % _MOST_ROWS == 0:
            title = f"Details {at // _MOST_ROWS + 1}" if at else "Details"
            sheet = _headed_sheet(book, title, details.iloc[at : at + _MOST_ROWS])
        # Plain values are written much faster than cells.
        sheet.append(
            [literal_cell(sheet, value) if _would_be_run(value) else value for value in row]
        )


def _would_be_run(value: str | float | None) -> bool:
    """Whether Excel would take it as a formula or an error code, at once or when it is edited."""
    return isinstance(value, str) and value.startswith(("=", "#", "+", "-", "@"))


def _rows(table: pd.DataFrame) -> Iterable[Sequence[str | float | None]]:
    def column(heading: str) -> list[str | float | None]:
        read: Callable[[str], str | float] = cell_text if heading in _WORDS else _number_or_text
        texts = table[heading].tolist()
        known = {text: read(text) if text else None for text in set(texts)}
        return [known[text] for text in texts]

    return zip(*map(column, table.columns), strict=True)


def _number_or_text(text: str) -> str | float:
    return float(text) if _NUMBER.fullmatch(text) else cell_text(text)


def _headed_sheet(book: Workbook, title: str, table: pd.DataFrame) -> Any:
    sheet = new_sheet(book, title, (_width(table, heading) for heading in table.columns))
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(table.columns))}{len(table) + 1}"
    sheet.print_title_rows = "1:1"
    header = [literal_cell(sheet, heading) for heading in table.columns]
    for cell in header:
        cell.font, cell.fill = _BOLD, _HEADER_FILL
    sheet.append(header)
    return sheet


def _width(table: pd.DataFrame, heading: str) -> int:
    longest = max(len(heading) + 2, *map(len, table[heading].iloc[:_ROWS_MEASURED]))
    return min(_WIDEST, longest + 3)
