"""CSV for Excel, in which text stays text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from types import SimpleNamespace

# Apostrophes already there are guarded too, so that `unguard_cell` gives back the very text.
_LIKE_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")
_NEGATIVE_NUMBER = re.compile(
    r"""
    - (?: [0-9]+ \.? [0-9]* | \.[0-9]+ )    # -12, -12.5 or -.5
    (?: [eE] [+-]? [0-9]+ )?
    """,
    re.VERBOSE,
)


def guard_cell(text: str) -> str:
    """Return the text, after an apostrophe if a spreadsheet would run it. -12.5 stays a number."""
    if text[:1].isalnum() or not _LIKE_FORMULA.match(text) or _NEGATIVE_NUMBER.fullmatch(text):
        return text
    return "'" + text


def unguard_cell(text: str) -> str:
    """Return the text without the apostrophe that `guard_cell` or Moodle put before it."""
    if text.startswith("'") and _LIKE_FORMULA.match(text):
        return text[1:]
    return text


def csv_bytes(rows: Iterable[Iterable[object]], *, bom: bool = False) -> bytes:
    """Return the rows as a CSV file in UTF-8, with every text guarded and None left empty.

    Excel needs a byte-order mark to show anything but ASCII, so such text always gets one.
    """
    out = io.StringIO()
    csv.writer(out).writerows(
        [guard_cell(value) if isinstance(value, str) else value for value in row] for row in rows
    )
    return _encoded(out.getvalue(), bom=bom)


def csv_from_columns(columns: Mapping[str, Sequence[str]], guarded: Collection[str]) -> bytes:
    """Return what `csv_bytes` would for a table of text, given as its columns by heading.

    Only the `guarded` columns may hold people's own words. A large table repeats most of its
    cells, and this is several times faster on it, since each distinct cell is quoted once.
    """
    written = [
        _written_column([heading, *cells], is_guarded=heading in guarded)
        for heading, cells in columns.items()
    ]
    lines = map(",".join, zip(*written, strict=True))
    return _encoded("\r\n".join(lines) + "\r\n", bom=False)


def _written_column(cells: list[str], *, is_guarded: bool) -> list[str]:
    distinct = list(set(cells) - {""})  # alone on its row, an empty cell would be quoted
    texts = map(guard_cell, distinct) if is_guarded else distinct
    lines: list[str] = []
    csv.writer(SimpleNamespace(write=lines.append)).writerows(zip(texts))
    quoted = (line.removesuffix("\r\n") for line in lines)
    changed = {cell: text for cell, text in zip(distinct, quoted, strict=True) if text != cell}
    if not changed:
        return cells
    return list(map(changed.get, cells, cells))


def _encoded(text: str, *, bom: bool) -> bytes:
    encoding = "utf-8-sig" if bom or not text.isascii() else "utf-8"
    return text.encode(encoding, errors="replace")
