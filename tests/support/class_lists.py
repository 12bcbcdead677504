"""Invented class lists, drawn as text: cells are parted by |, and "== Title" begins a sheet."""

import io
import re

from openpyxl import Workbook

from generator.roster import read_roster
from generator.tables import csv_bytes


def _rows(lines):
    return [[text.strip() for text in line.split("|")] for line in lines]


def _workbook(drawing):
    """Numbers are stored as numbers. A row or title that begins with ~ is hidden."""
    book = Workbook()
    book.remove(book.active)
    if not drawing.startswith("== "):
        drawing = f"== Sheet1\n{drawing}"
    for part in re.split(r"^\s*== ", drawing, flags=re.MULTILINE)[1:]:
        title, *lines = part.splitlines()
        sheet = book.create_sheet(title.lstrip("~"))
        sheet.sheet_state = "hidden" if title.startswith("~") else "visible"
        for number, row in enumerate(_rows(lines), 1):
            if row[0].startswith("~"):
                sheet.row_dimensions[number].hidden = True
                row[0] = row[0][1:]
            for column, text in enumerate(row, 1):
                value = int(text) if re.fullmatch(r"[1-9][0-9]*", text) else text or None
                sheet.cell(number, column, value)
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def _web_page(drawing):
    rows = ("<tr><td>" + "<td>".join(row) for row in _rows(drawing.splitlines()))
    return f"<html><table>{''.join(rows)}</table>".encode()


def _csv(drawing):
    return csv_bytes(_rows(drawing.splitlines()))


def _tab_text(drawing):
    return "\n".join("\t".join(row) for row in _rows(drawing.splitlines())).encode("utf-16")


WRITERS = {"xlsx": _workbook, "html": _web_page, "csv": _csv, "tabs": _tab_text}


def write_list(folder, drawing, kind="xlsx"):
    path = folder / "class.xls"
    path.write_bytes(WRITERS[kind](drawing.strip()))
    return path


def read_list(folder, drawing, kind="xlsx", **options):
    return read_roster(write_list(folder, drawing, kind), **options)
