"""Write the review sheet."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side
from openpyxl.utils import get_column_letter

from generator.tables.write_xlsx import cell_text, new_sheet, workbook_bytes
from grader.results import Results
from grader.review.codes import RowCode, entry_code, student_code, text_code
from grader.review.queue import ReviewItem

_WIDTHS = {
    "student_id": 15,
    "name": 18,
    "part": 9,
    "typed": 20,
    "key": 40,
    "band": 14,
    "why": 34,
    "out_of": 9,
    "marks": 9,
    "comment": 28,
    "question": 80,
    "row_code": 10,
}
_TALLEST_ROW = 400  # Excel allows 409 points
_HELP = (
    "Type in the yellow columns, save and close this file, and run `kinexam grade` again.",
    'Marks: a number, or "-" for a part that was not attempted.',
    'For a student who did not sit the exam, type "absent" beside the part "all". Add the row if '
    "need be.",
    'A "-" beside the part "all" says that whatever you left unmarked on the script was not tried.',
    'A "confirm" beside the part "all" lets marks stand that were held as a likely mix-up.',
    "Rows that wait for you come first. Below them are those already decided.",
    "To change any other mark, add a row with the student_id, the part and the marks.",
    'For the automatic mark, clear the marks or type "auto". Deleting a row does nothing.',
    "You may sort and filter the rows. Leave the row_code column as it is.",
    "If you save it as CSV, call it review.csv and keep it in the same folder.",
)


def review_workbook(items: Sequence[ReviewItem], results: Results) -> bytes:
    """Return the content of review.xlsx, with a row for each item and a sheet of help."""
    return workbook_bytes(lambda book: _fill(book, items, results))


def _fill(book: Workbook, items: Sequence[ReviewItem], results: Results) -> None:
    for style in _styles():
        book.add_named_style(style)
    sheet = new_sheet(book, "Review", _WIDTHS.values(), frozen="D2")
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(_WIDTHS))}{len(items) + 1}"
    # An id typed into a new row must keep its zeros.
    sheet.column_dimensions["A"].number_format = "@"
    sheet.append([_cell(sheet, heading, "heading") for heading in _WIDTHS])
    styles = {"marks": "marks", "comment": "comment", "row_code": "code"}
    for number, item in enumerate(items, 2):
        row = _row(item, results.student(item.student.id).paper.code)
        sheet.row_dimensions[number].height = _height(row)
        sheet.append([_cell(sheet, row[name], styles.get(name, "text")) for name in _WIDTHS])
    guide = book.create_sheet("How to use it")
    guide.column_dimensions["A"].width = 100
    for line in _HELP:
        guide.append([line])


def _row(item: ReviewItem, paper_code: str) -> dict[str, str | float | None]:
    decision = item.decision
    marks = comment = ""
    if decision:
        marks, comment = decision.shown, cell_text(decision.comment)
    code = RowCode(
        revision=item.revision,
        student=student_code(item.student.id, paper_code),
        part=text_code(item.label),
        answer=text_code(item.answer),
        entry=entry_code(marks, comment),
    )
    return {
        "student_id": item.student.id,
        "name": item.student.name,
        "part": item.label,
        "typed": item.answer if item.result else "",
        "key": item.key,
        "band": item.band,
        "why": item.why,
        "out_of": round(float(item.result.part.marks), 4) if item.result else None,
        "marks": float(marks) if decision and decision.number is not None else marks,
        "comment": comment,
        "question": item.question,
        "row_code": str(code),
    }


def _height(row: dict[str, str | float | None]) -> float:
    """In points. Not every spreadsheet fits a row to its wrapped text when it opens a file."""
    lines = (
        sum(math.ceil(len(line) / (0.9 * _WIDTHS[name])) or 1 for line in text.split("\n"))
        for name, text in row.items()
        if isinstance(text, str) and name not in ("student_id", "part", "row_code")
    )
    return min(_TALLEST_ROW, 15 * max(lines) + 3)


def _cell(sheet: Any, value: str | float | None, style: str) -> Any:
    if isinstance(value, str):
        value = cell_text(value) or None
    elif isinstance(value, float) and style == "text":
        style = "number"
    cell = WriteOnlyCell(sheet, value)
    cell.style = style
    if isinstance(cell.value, str):
        cell.data_type = "s"  # or "=1+1" would become a formula
    return cell


def _styles() -> list[NamedStyle]:
    wrapped = Alignment(wrap_text=True, vertical="top")
    top = Alignment(vertical="top")
    centred = Alignment(vertical="top", horizontal="center")
    yellow = PatternFill("solid", fgColor="FFF6CC")
    plain = Font(name="Calibri", size=11)
    bold = Font(name="Calibri", size=11, bold=True)
    grey = Font(name="Calibri", color="999999")
    ruled = Border(bottom=Side("thin", color="CCCCCC"))
    styles = [
        NamedStyle("heading", font=bold, fill=PatternFill("solid", fgColor="DDE3EA")),
        NamedStyle("text", font=plain, alignment=wrapped, number_format="@"),
        NamedStyle("number", font=plain, alignment=centred),
        NamedStyle("marks", font=plain, alignment=centred, fill=yellow),
        NamedStyle("comment", font=plain, alignment=wrapped, fill=yellow, number_format="@"),
        NamedStyle("code", font=grey, alignment=top),
    ]
    for style in styles:
        style.border = ruled
    return styles
