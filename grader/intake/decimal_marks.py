"""Whether answers are written with a decimal point or a decimal comma."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence

from grader.intake.rows import RawAttempt
from grader.parsing import DecimalMark

# 1.234 and 1,234 prove nothing, nor does a list such as 1,2,3.
_SHOWS_POINT = re.compile(
    r"""
    \. (?:\d\d?|\d{4,}) (?![.,]?\d)     # 8.15, 8.1234
    | (?<![\d,.]) 0\.\d                 # 0.125
    | ,\d{3}\.\d                        # 1,234.5
    """,
    re.VERBOSE,
)
_SHOWS_COMMA = re.compile(
    r"""
    (?<![\d,.])
    (?: \d+ , (?:\d\d?|\d{4,})          # 12,5
      | 0,\d+                           # 0,125
      | \d{1,3} (?:\.\d{3})+ , \d+      # 1.234,5
    )
    (?![.,]?\d)
    """,
    re.VERBOSE,
)
_AGAINST_COMMAS = re.compile(
    r"""
    \. (?! \d{3} (?:\.\d{3})* ,\d ) \d  # every point but those of 1.234,5
    | \d , \d{2,3} , \d{3}              # commas that can only group digits
    """,
    re.VERBOSE,
)


def decimal_mark(texts: Iterable[str], *, in_workbook: bool) -> DecimalMark | None:
    """Return the mark that one student's answers clearly show, if they show only one."""
    joined = "\n".join(texts)
    shows_point = _SHOWS_POINT.search(joined) is not None
    shows_comma = "," in joined and _SHOWS_COMMA.search(joined) is not None
    if not shows_comma:
        return "point" if shows_point else None
    # A workbook's true numbers always come with a point, whatever the student typed.
    if shows_point or (in_workbook and re.search(r"\d\.\d", joined)):
        return None
    return "comma"


def is_comma_table(attempts: Sequence[RawAttempt], separator: str) -> bool:
    """Tell whether no answer has a decimal point, and commas are more than one student's habit."""
    typed = ["\n".join(raw.texts) for raw in attempts if any(raw.texts)]
    whole = "\n".join(typed)
    if "," not in whole or _AGAINST_COMMAS.search(whole):
        return False
    showing_commas = len(list(filter(_SHOWS_COMMA.search, typed)))
    if separator == ";":  # as a spreadsheet that writes decimal commas saves it
        return showing_commas > 0
    return showing_commas > max(1, len(typed) / 2)
