"""OpenDocument sheets to rows of text.

The XML is read directly, since calamine tells neither a number's format nor a hidden row.
"""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import datetime
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from generator.tables import limits
from generator.tables.cells import NumberStyle, SheetChoice, SheetRows, value_text
from generator.tables.model import Table

_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_TEXT = "{urn:oasis:names:tc:opendocument:xmlns:text:1.0}"
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_SHOWN_NUMBER = re.compile(
    r"""
    (?P<before> [^\W\d_]* )                         # ME007
    [-−]?
    (?P<digits> \d[\d.,]* ) (?:E[+-]?\d+)?
    (?P<after> \s* (?: (?:[^\W\d_]|[%°]) .* )? )    # 40.0 mm
    """,
    re.VERBOSE,
)


def parse_ods(data: bytes, file: str, choice: SheetChoice) -> tuple[Table, ...]:
    """Return a table for each chosen sheet of an ODS file."""
    tables = []
    titles = []
    hidden_styles = set()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, archive.open("content.xml") as content:
        events = iterparse(content, events=("start", "end"))
        for event, element in events:
            if event == "end" and element.tag == f"{_STYLE}style":
                if any(child.get(f"{_TABLE}display") == "false" for child in element):
                    hidden_styles.add(element.get(f"{_STYLE}name"))
            elif event == "start" and element.tag == f"{_TABLE}table":
                title = element.get(f"{_TABLE}name", "")
                titles.append(title)
                is_hidden = element.get(f"{_TABLE}style-name") in hidden_styles
                if choice.takes(title, is_hidden):
                    tables.append(_read_rows(events, element).table(file, title, is_hidden))
            elif event == "end" and element.tag == f"{_TABLE}table-row":
                element.clear()
    choice.check_against(titles)
    return tuple(tables)


def _read_rows(events: Iterator[tuple[str, Element]], sheet: Element) -> SheetRows:
    gathered = SheetRows()
    next_number = 1
    for event, element in events:
        if element is sheet:
            break
        if event != "end" or element.tag != f"{_TABLE}table-row":
            continue
        repeats = _repeats(element, "rows")
        is_hidden = element.get(f"{_TABLE}visibility", "visible") != "visible"
        if texts := _row_texts(element):
            limits.check_sheet_size(next_number + repeats - 1, repeats * len(texts))
            for number in range(next_number, next_number + repeats):
                gathered.add(number, texts, is_hidden)
        next_number += repeats
        element.clear()
    return gathered


def _repeats(element: Element, of_what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{of_what}-repeated", "1")))


def _row_texts(row: Element) -> list[str]:
    """Return the texts up to the last filled cell. Thousands of empty ones usually follow it."""
    texts: list[str] = []
    column = 0
    for cell in row:
        repeats = _repeats(cell, "columns")
        if text := _cell_text(cell):
            limits.check_sheet_size(1, column + repeats)
            texts += [""] * (column - len(texts))
            texts += [text] * repeats
        column += repeats
    return texts


def _cell_text(cell: Element) -> str:
    shown = value_text("\n".join(map(_paragraph_text, cell.findall(f"{_TEXT}p"))))
    kind = cell.get(f"{_OFFICE}value-type")
    if kind == "date":
        return value_text(datetime.fromisoformat(cell.attrib[f"{_OFFICE}date-value"]))
    if kind in ("float", "percentage", "currency"):
        style = _style_of(shown, is_percent=kind == "percentage")
        return style.text(float(cell.attrib[f"{_OFFICE}value"]))
    if kind is None and not shown:
        return cell.get(f"{_TABLE}formula", "").removeprefix("of:")  # never calculated
    return shown


def _paragraph_text(element: Element) -> str:
    pieces = [_SPACES.get(element.tag, ""), element.text or ""]
    for child in element:
        pieces += [_paragraph_text(child), child.tail or ""]
    return "".join(pieces)


def _style_of(shown: str, is_percent: bool) -> NumberStyle:
    """Work a number's format out from the way that it is shown."""
    found = _SHOWN_NUMBER.fullmatch(shown)
    if is_percent or not found:
        return NumberStyle(is_percent=is_percent)
    is_padded = found["digits"].isdigit() and found["digits"].startswith("0")
    return NumberStyle(
        before=found["before"],
        least_digits=len(found["digits"]) if is_padded else 0,
        after=found["after"],
    )
