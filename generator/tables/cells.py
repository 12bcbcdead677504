"""What every kind of workbook shares: a cell's text, and gathering a sheet's rows."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import lru_cache

from generator.tables import limits
from generator.tables.decoding import without_invisible
from generator.tables.model import Row, Table
from qbank.errors import KinexamError, did_you_mean

_NUMBER_FORMAT = re.compile(
    r"""
    (?P<before> (?: "[^"]*" | \\. | [ ] )* )        # literal text, as in "ME"000
    (?P<digits> General | [0\#,.?]+ (?:E[+-]0+)? )
    (?P<percent> \s*% )?
    (?P<after> (?: "[^"]*" | \\. | [ ] )* )         # literal text, as in 0.0 "mm"
    """,
    re.VERBOSE,
)
_COLOUR_OR_PADDING = re.compile(r"\[[^]]*]|[_*].")


@dataclass(frozen=True)
class NumberStyle:
    """The parts of a cell's format that change what its number says."""

    before: str = ""
    least_digits: int = 0
    is_percent: bool = False
    after: str = ""

    def text(self, value: float) -> str:
        """Return every digit that a spreadsheet keeps, never the rounded display."""
        if self.is_percent:
            return f"{self.before}{self._digits(value * 100)}%{self.after}".strip()
        return f"{self.before}{self._digits(value)}{self.after}".strip()

    def _digits(self, value: float) -> str:
        digits = f"{value:.15G}"
        return digits.zfill(self.least_digits) if digits.isdigit() else digits


@lru_cache(maxsize=256)
def _excel_style(number_format: str) -> NumberStyle:
    for_positives = _COLOUR_OR_PADDING.sub("", number_format.split(";")[0])
    found = _NUMBER_FORMAT.fullmatch(for_positives)
    # A last comma shows thousands, so the format's unit would mislead.
    if not found or found["digits"].endswith(","):
        return NumberStyle(is_percent="%" in for_positives)
    is_padded = set(found["digits"]) == {"0"}
    return NumberStyle(
        before=re.sub(r'["\\]', "", found["before"]),
        least_digits=len(found["digits"]) if is_padded else 0,
        is_percent=bool(found["percent"]),
        after=re.sub(r'["\\]', "", found["after"]),
    )


def value_text(value: object, number_format: str = "General") -> str:
    """Return a cell's value as it was typed, as far as Excel's number format tells."""
    match value:
        case str():
            return without_invisible(value.replace("_x000D_", "")).strip()
        case bool():
            return str(value).upper()
        case int() | float():
            return _excel_style(number_format).text(value)
        case datetime():
            return value.isoformat(" ", "seconds").removesuffix(" 00:00:00")
    return str(value)


@dataclass(frozen=True)
class SheetChoice:
    """Which sheets to read: those that are named, or else every visible one."""

    names: tuple[str, ...] = ()
    with_hidden: bool = False

    def takes(self, title: str, is_hidden: bool) -> bool:
        """Tell whether the sheet of this title is to be read."""
        if self.names:
            return _sheet_key(title) in map(_sheet_key, self.names)
        return self.with_hidden or not is_hidden

    def check_against(self, titles: Sequence[str]) -> None:
        """Refuse a name that is not among the workbook's titles."""
        for name in self.names:
            if _sheet_key(name) not in map(_sheet_key, titles):
                raise KinexamError(f'has no sheet "{name}"', did_you_mean(name, titles))


def _sheet_key(title: str) -> str:
    return title.strip().casefold()


class SheetRows:
    """Gathers the filled rows of one sheet into a table, within the size limits."""

    def __init__(self) -> None:
        self._rows: dict[int, Row] = {}
        self._hidden_rows: set[int] = set()
        self._cell_count = 0

    def add(self, number: int, texts: Iterable[str], is_hidden: bool = False) -> None:
        """Keep the row of this number, unless it is empty."""
        row = tuple(texts)
        self._cell_count += len(row)
        limits.check_sheet_size(number, self._cell_count)
        if not any(row):
            return
        limits.check_cell_lengths(row, number)
        self._rows[number] = row
        if is_hidden:
            self._hidden_rows.add(number)

    def table(self, file: str, title: str, is_hidden: bool = False) -> Table:
        """Return the rows that were kept."""
        return Table(
            file=file,
            rows=list(self._rows.values()),
            numbers=list(self._rows),
            sheet=title,
            hidden_rows=frozenset(self._hidden_rows),
            is_hidden=is_hidden,
        )
