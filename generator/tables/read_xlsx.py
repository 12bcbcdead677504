"""XLSX sheets to rows of text: each cell as it was typed, as far as the workbook tells."""

from __future__ import annotations

import io
import re
import warnings
import zipfile
from contextlib import closing
from datetime import datetime, time, timedelta
from functools import lru_cache
from typing import Any

from openpyxl import load_workbook

from generator.tables import limits
from generator.tables.decoding import without_invisible
from generator.tables.model import Table
from qbank.errors import KinexamError, did_you_mean

_LITERAL = r'(?:"[^"]*"|\\.| )*'
_FORMAT = re.compile(rf"({_LITERAL})(General|[0#,.?]+(?:E[+-]0+)?)(\s*%)?({_LITERAL})")


def parse_workbook(data: bytes, file: str, sheet: str | None) -> tuple[Table, ...]:
    """The named sheet, or else every visible one."""
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            entries = archive.infolist()
            limits.check_unpacked(len(entries), sum(entry.file_size for entry in entries))
            for entry in entries:
                limits.check_packing(entry)
            _check_kind(archive.namelist())
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about styles and extensions, which we do not read
            return _read_sheets(data, file, sheet)
    except KinexamError:
        raise
    except Exception as error:  # openpyxl has no error of its own for a damaged file
        remedy = "Open it in Excel and save it again, or get a new copy."
        raise KinexamError("is a damaged workbook", remedy) from error


def _check_kind(names: list[str]) -> None:
    if any(name.startswith("xl/") and name.endswith("workbook.xml") for name in names):
        return
    if "content.xml" in names:
        cause = "is an OpenDocument file (.ods), which cannot be read"
        raise KinexamError(cause, "Open it and save it as .xlsx or .csv.")
    remedy = "Unpack it if it is a ZIP file; otherwise open it and save it as .xlsx or .csv."
    raise KinexamError("is not an .xlsx workbook", remedy)


def _read_sheets(data: bytes, file: str, wanted: str | None) -> tuple[Table, ...]:
    with closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False)) as book:
        sheets = [one for one in book.worksheets if one.sheet_state == "visible"]
        if wanted is not None:
            name = wanted.strip().casefold()
            sheets = [one for one in book.worksheets if one.title.strip().casefold() == name]
            if not sheets:
                remedy = did_you_mean(wanted, book.sheetnames)
                raise KinexamError(f'has no sheet "{wanted}"', remedy)
        return tuple(_read_sheet(data, file, sheet) for sheet in sheets)


def _read_sheet(data: bytes, file: str, sheet: Any) -> Table:
    rows, formulas = _texts(sheet)
    if formulas:
        # A formula that was never calculated keeps its own text, so that it cannot pass as blank.
        with closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as book:
            results, _ = _texts(book[sheet.title])
        for number, column in formulas:
            result = results[number][column] if number in results else None
            if result is not None:
                rows[number][column] = result
    filled = {number: row for number, row in rows.items() if any(row)}
    texts = [tuple(text or "" for text in row) for row in filled.values()]
    return Table(file, texts, list(filled), sheet.title)


def _texts(sheet: Any) -> tuple[dict[int, list[str | None]], list[tuple[int, int]]]:
    sheet.reset_dimensions()  # some writers declare too small a range
    rows: dict[int, list[str | None]] = {}
    formulas, cells = [], 0
    for number, row in enumerate(sheet.iter_rows(), 1):
        cells += len(row)
        if number > limits.ROWS or cells > limits.CELLS:
            raise limits.past_limit(f"has more than {limits.ROWS:,} rows or {limits.CELLS:,} cells")
        if not row:
            continue
        rows[number] = [_cell_text(one) for one in row]
        formulas += [(number, at) for at, one in enumerate(row) if one.data_type == "f"]
        if any(text and len(text) > limits.CELL_CHARACTERS for text in rows[number]):
            what = f"a cell has more than {limits.CELL_CHARACTERS:,} characters"
            raise limits.past_limit(what, place=f"row {number}")
    return rows, formulas


def _cell_text(cell: Any) -> str | None:
    value = cell.value
    match value:
        case None:
            return "" if cell.data_type == "str" else None  # "str": a formula that gave ""
        case str():
            return without_invisible(value.replace("_x000D_", "")).strip()
        case bool():
            return str(value).upper()
        case int() | float():
            return _number_text(value, cell.number_format)
        case datetime():
            return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
        case time() | timedelta():
            return str(value)
    return str(getattr(value, "text", value))  # an array formula, or a plain date


def _number_text(value: float, number_format: str) -> str:
    """Every digit that Excel keeps, never the rounded display. Padding, % and units stay."""
    before, width, percent, after = _format_parts(number_format)
    digits = f"{value * 100 if percent else value:.15G}"
    if digits.isdigit():
        digits = digits.zfill(width)
    return f"{before}{digits}{percent}{after}".strip()


@lru_cache(maxsize=256)
def _format_parts(number_format: str) -> tuple[str, int, str, str]:
    positive = re.sub(r"\[[^]]*]|[_*].", "", number_format.split(";")[0])
    found = _FORMAT.fullmatch(positive)
    if not found or found[2].endswith(","):  # a last comma shows thousands: its unit would mislead
        return "", 0, "%" if "%" in positive else "", ""
    before, after = (re.sub(r'["\\]', "", found[group]) for group in (1, 4))
    width = len(found[2]) if set(found[2]) == {"0"} else 0
    return before, width, "%" if found[3] else "", after
