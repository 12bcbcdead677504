"""Excel 97-2003 sheets to rows of text."""

from __future__ import annotations

import io

from python_calamine import CalamineSheet, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from generator.tables.cells import SheetChoice, SheetRows, value_text
from generator.tables.model import Table
from generator.tables.xls_details import SheetDetails, read_details


def parse_xls(data: bytes, file: str, choice: SheetChoice) -> tuple[Table, ...]:
    """Return a table for each chosen sheet of an XLS file."""
    all_details = read_details(data)  # first, since it checks the sizes that calamine will allocate
    tables = []
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as book:
        choice.check_against(book.sheet_names)
        for sheet, details in zip(book.sheets_metadata, all_details, strict=True):
            is_hidden = sheet.visible != SheetVisibleEnum.Visible
            if sheet.typ == SheetTypeEnum.WorkSheet and choice.takes(sheet.name, is_hidden):
                rows = _read_rows(book.get_sheet_by_name(sheet.name), details)
                tables.append(rows.table(file, sheet.name, is_hidden))
    return tuple(tables)


def _read_rows(sheet: CalamineSheet, details: SheetDetails) -> SheetRows:
    gathered = SheetRows()
    for row, values in enumerate(sheet.to_python(skip_empty_area=False)):
        texts = []
        for column, value in enumerate(values):
            number_format = details.number_formats.get((row, column), "General")
            texts.append(details.errors.get((row, column)) or value_text(value, number_format))
        gathered.add(row + 1, texts, row in details.hidden_rows)
    return gathered
