"""CSV for Excel, in which text stays text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable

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
    text = out.getvalue()
    encoding = "utf-8-sig" if bom or not text.isascii() else "utf-8"
    return text.encode(encoding, errors="replace")
