"""CSV for Excel, in which text stays text."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterable

# Apostrophes already there are guarded too, so that `unguard_cell` gives back the very text.
_LIKE_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[=+\-@])")
_NEGATIVE_NUMBER = re.compile(r"-(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?")


def guard_cell(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run. -12.5 stays a number."""
    if text[:1].isalnum() or not _LIKE_FORMULA.match(text) or _NEGATIVE_NUMBER.fullmatch(text):
        return text
    return "'" + text


def unguard_cell(text: str) -> str:
    """Undo `guard_cell`, or Moodle's like guard."""
    return text[1:] if text[:1] == "'" and _LIKE_FORMULA.match(text) else text


def csv_bytes(rows: Iterable[Iterable[object]], *, bom: bool = False) -> bytes:
    """UTF-8 with CRLF, every text guarded, None as empty.

    Excel needs a byte-order mark to show anything but ASCII, so such text always gets one.
    """
    out = io.StringIO()
    csv.writer(out).writerows(
        [guard_cell(value) if isinstance(value, str) else value for value in row] for row in rows
    )
    text = out.getvalue()
    return text.encode("utf-8-sig" if bom or not text.isascii() else "utf-8", errors="replace")
