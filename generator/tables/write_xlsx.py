"""Write a workbook in which text stays text, with the same bytes for the same content."""

from __future__ import annotations

import datetime
import io
import re
import shutil
import zipfile
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import TYPE_CHECKING, Any

from generator.tables.limits import CELL_CHARACTERS
from qbank.errors import KinexamError

if TYPE_CHECKING:
    from openpyxl import Workbook

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FIXED_TIME = datetime.datetime(2000, 1, 1)


def xlsx_bytes(
    title: str,
    header: Sequence[str],
    rows: Iterable[Sequence[str | float | None]],
    widths: Sequence[float],
) -> bytes:
    """Return a workbook of one sheet, whose header stays in view. `widths` are in characters."""
    return workbook_bytes(lambda book: _fill(book, title, header, rows, widths))


def _fill(
    book: Workbook,
    title: str,
    header: Sequence[str],
    rows: Iterable[Sequence[str | float | None]],
    widths: Sequence[float],
) -> None:
    from openpyxl.styles import Font

    sheet = new_sheet(book, title, widths)
    headings = [literal_cell(sheet, cell_text(heading)) for heading in header]
    for heading in headings:
        heading.font = Font(bold=True)
    sheet.append(headings)
    for row in rows:
        sheet.append([_body_cell(sheet, value) for value in row])


def _body_cell(sheet: Any, value: str | float | None) -> Any:
    if isinstance(value, str):
        return literal_cell(sheet, cell_text(value))
    return value


def new_sheet(book: Workbook, title: str, widths: Iterable[float], frozen: str = "C2") -> Any:
    """Add a sheet and return it. What is above and left of the `frozen` cell stays in view."""
    from openpyxl.utils import get_column_letter

    sheet = book.create_sheet(title)
    sheet.freeze_panes = frozen
    for number, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    return sheet


def literal_cell(sheet: Any, value: str | float | None) -> Any:
    """Return a cell whose text stays text, though it begins with = or is edited."""
    from openpyxl.cell import WriteOnlyCell

    cell = WriteOnlyCell(sheet, value)
    if isinstance(value, str):
        cell.data_type = "s"
        cell.number_format = "@"
    return cell


def cell_text(text: str) -> str:
    """Return the text without what a workbook cannot hold."""
    return _NOT_IN_XML.sub(" ", text)[:CELL_CHARACTERS]


def workbook_bytes(fill: Callable[[Workbook], None]) -> bytes:
    """Return the file of a workbook, after `fill` has added its sheets.

    The workbook is write-only, and openpyxl keeps its sheets in temporary files.
    """
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    try:
        fill(book)
        return _saved(book)
    except OSError as error:
        cause = f"a workbook's temporary file cannot be written ({error.strerror})"
        remedy = "Free some space on the computer's own disk and run the command again."
        raise KinexamError(cause, remedy) from None
    finally:
        # A sheet that is left open prints a traceback when it is collected.
        for sheet in book.worksheets:
            with suppress(Exception):
                sheet.close()


def _saved(book: Workbook) -> bytes:
    """Return the workbook's file, without the time of saving."""
    from openpyxl.writer.excel import ExcelWriter

    book.properties.creator = "kinexam"
    book.properties.created = book.properties.modified = _FIXED_TIME
    stamped, fixed = io.BytesIO(), io.BytesIO()
    # A large class's sheet is over 100 MB of XML, so it is never held uncompressed.
    with zipfile.ZipFile(stamped, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        ExcelWriter(book, archive).save()
    with zipfile.ZipFile(stamped) as source, zipfile.ZipFile(fixed, "w") as target:
        for name in source.namelist():
            undated = zipfile.ZipInfo(name)
            undated.compress_type = zipfile.ZIP_DEFLATED
            with source.open(name) as content, target.open(undated, "w") as copy:
                shutil.copyfileobj(content, copy)
    return fixed.getvalue()
