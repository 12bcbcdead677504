"""CSV and TSV text to rows."""

from __future__ import annotations

import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, compress, islice

from generator.tables import limits
from generator.tables.model import HeaderTest, Row, Table
from qbank.errors import KinexamError

# Commas come last: they also stand inside names and numbers.
_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)  # Excel's first line, sep=;
_RARE_SPACES = [c for c in map(chr, range(0x3001)) if c.isspace() and c not in " \n"]
_SAMPLE_CHARACTERS = 100_000
_MOST_BROKEN_ROWS = 100


def parse_delimited(text: str, file: str, is_header: HeaderTest | None) -> Table:
    """Return the table in a file's text. `is_header` helps to tell the separator."""
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    declared = _DECLARED.match(text)
    if declared and declared[1] not in '" ':
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _find_separator(text[:_SAMPLE_CHARACTERS], is_header)
    if text.count("\n") > limits.ROWS:
        raise limits.past_limit(f"has more than {limits.ROWS:,} rows")
    if text.count(separator) > limits.CELLS:
        raise limits.past_limit(f"has more than {limits.CELLS:,} cells")
    lines = _lines(text)
    broken: frozenset[int] = frozenset()
    try:
        rows = _split(lines, text, separator)
    except csv.Error:
        rows, broken = _split_round_stray_quotes(lines, separator)
    if len(rows) < len(lines) or max(map(len, lines), default=0) > limits.CELL_CHARACTERS:
        _check_cell_lengths(rows)
    numbers: Sequence[int] = range(1, len(rows) + 1)
    filled = list(map(any, rows))
    if not all(filled):
        rows, numbers = list(compress(rows, filled)), list(compress(numbers, filled))
    return Table(file=file, rows=rows, numbers=numbers, separator=separator, broken_rows=broken)


def _lines(text: str) -> list[str]:
    """`splitlines` is the quicker, but it also breaks at form feeds and the like."""
    if any(mark in text for mark in "\v\f\x1c\x1d\x1e\x85\u2028\u2029"):
        return io.StringIO(text).readlines()
    return text.splitlines(keepends=True)


def _reader(lines: Iterable[str], separator: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)


def _trimmed(rows: Iterable[Iterable[str]]) -> list[Row]:
    return [tuple(map(str.strip, row)) for row in rows]


def _split(lines: list[str], text: str, separator: str) -> list[Row]:
    rows = list(map(tuple, _reader(lines, separator, strict=True)))
    has_line_breaks = len(rows) < len(lines)
    if has_line_breaks or _has_loose_spaces(text, separator):
        return _trimmed(rows)
    return rows


def _has_loose_spaces(text: str, separator: str) -> bool:
    """Trimming doubles the time, and most large files need none."""
    if any(space in text for space in _RARE_SPACES if space != separator):
        return True
    if '"' in text and '" ' in text:  # the first test is far quicker, and usually fails
        return True
    space_at_end_of_cell = f' (?:["{re.escape(separator)}\\n]|\\Z)'
    return re.search(space_at_end_of_cell, text) is not None


def _split_round_stray_quotes(lines: list[str], separator: str) -> tuple[list[Row], frozenset[int]]:
    """An unclosed quote spoils its own row, not all the rows after it."""
    rows: list[list[str]] = []
    broken = set()
    at = 0
    while at < len(lines):
        rest = (lines[line] for line in range(at, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        try:
            rows.append(next(reader))
            at += reader.line_num
        except csv.Error:
            line = lines[at]
            at += 1
            if line.count('"') % 2 == 0 and len(line) <= limits.CELL_CHARACTERS:
                rows.append(next(_reader([line], separator, strict=False)))
                if reader.line_num == 1:
                    continue  # its quotes are paired, only oddly placed
            else:
                rows.append(line.split(separator))
            broken.add(len(rows))
            if len(broken) > _MOST_BROKEN_ROWS:
                cause = 'many rows have a quote (") that is never closed'
                remedy = "Download or save the file again."
                raise KinexamError(cause, remedy, place=f"row {min(broken)}") from None
    return _trimmed(rows), frozenset(broken)


def _check_cell_lengths(rows: list[Row]) -> None:
    if max(map(len, chain.from_iterable(rows)), default=0) <= limits.CELL_CHARACTERS:
        return
    for number, row in enumerate(rows, 1):
        limits.check_cell_lengths(row, number)


def _find_separator(sample: str, is_header: HeaderTest | None) -> str:
    present = [separator for separator in _SEPARATORS if separator in sample] or [","]
    if len(present) == 1:
        return present[0]

    def fit(separator: str) -> tuple[int, int]:
        """The best header wins, and then the most rows of one width."""
        reader = _reader(io.StringIO(sample), separator, strict=False)
        rows = _trimmed(islice(filter(any, reader), 2 * limits.ROWS_ABOVE_HEADER))
        split = [row for row in rows if len(row) > 1]
        widths = Counter(map(len, split))
        header = max(map(is_header, split), default=0) if is_header else 0
        return header, len(split) + max(widths.values(), default=0)

    return max(present, key=fit)
