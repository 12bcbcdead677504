"""A web page's tables to rows of text. College portals give such pages, named .xls."""

from __future__ import annotations

from html.parser import HTMLParser

from generator.tables import limits
from generator.tables.cells import SheetRows, value_text
from generator.tables.model import Table

_WIDEST_SPAN = 256


def parse_html(text: str, file: str) -> Table:
    """Return the rows of all the page's tables, one under another, as Excel would show them."""
    parser = _RowParser()
    parser.feed(text)
    parser.close()
    parser.end_row()
    return parser.rows.table(file, title="")


class _RowParser(HTMLParser):
    """End tags are often left out, so a new cell or row also ends the one before it."""

    def __init__(self) -> None:
        super().__init__()
        self.rows = SheetRows()
        self._number = 1
        self._cells: list[list[str]] = []  # each holds the pieces of its text
        self._open_cell: list[str] | None = None
        self._covered_until: dict[int, int] = {}  # by column, the last row of a cell from above
        self._is_in_code = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._is_in_code = tag in ("script", "style")
        if tag == "tr":
            self.end_row()
        elif tag in ("td", "th"):
            self._start_cell(dict(attrs))
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        self._is_in_code = False
        if tag in ("td", "th"):
            self._open_cell = None
        elif tag in ("tr", "table"):
            self.end_row()
        if tag == "table":
            self._covered_until.clear()

    def handle_data(self, data: str) -> None:
        if self._open_cell is not None and not self._is_in_code:
            self._open_cell.append(data)

    def _start_cell(self, attributes: dict[str, str | None]) -> None:
        while self._covered_until.get(len(self._cells), 0) >= self._number:
            self._cells.append([])
        first_column = len(self._cells)
        for column in range(first_column, first_column + _span(attributes.get("colspan"))):
            self._covered_until[column] = self._number + _span(attributes.get("rowspan")) - 1
            self._cells.append([])
        self._open_cell = self._cells[first_column]
        limits.check_sheet_size(self._number, len(self._cells))

    def end_row(self) -> None:
        if self._cells:
            texts = (" ".join("".join(pieces).split()) for pieces in self._cells)
            self.rows.add(self._number, map(value_text, texts))
            self._number += 1
        self._cells = []
        self._open_cell = None


def _span(attribute: str | None) -> int:
    try:
        return min(max(int(attribute or 1), 1), _WIDEST_SPAN)
    except ValueError:
        return 1
