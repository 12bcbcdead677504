"""Read a mark that a person typed into a cell."""

from __future__ import annotations

import re
from fractions import Fraction

_MARK = re.compile(
    r"""
    (?P<sign> [-+]? )
    (?= [.,]?\d )                                   # a digit on one side at least
    \d{0,9}
    (?: (?P<point> [.,] ) (?P<decimals> \d{0,20} ) )?
    """,
    re.VERBOSE,
)


def parse_mark(text: str, *, signed: bool = True, most_after_comma: int = 20) -> Fraction | None:
    """Return the exact value of a decimal written with a point or a comma, or else None.

    Where no maximum would show up a misreading, `most_after_comma=2` refuses "1,250", which may
    mean a thousand.
    """
    found = _MARK.fullmatch(text)
    if not found or (found["sign"] and not signed):
        return None
    if found["point"] == "," and len(found["decimals"]) > most_after_comma:
        return None
    return Fraction(text.replace(",", "."))
