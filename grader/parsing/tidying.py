"""A typed answer as one plain line, and the answers that say nothing."""

from __future__ import annotations

import re

from qbank.characters import plain_characters

_LINE_BREAK = re.compile(r"\s*[\t\n\r\v\f\x85\u2028\u2029]\s*")
_NO_ANSWER = re.compile(
    r"""
    [-_.? ]*                                   # nothing, "-", "??"
    | \(? (?:
        n[./]?[ ]?a                            # NA, n/a
        | blank | skip(?:ped)?
        | no[ ](?:answer|idea|response)
        | idk | unanswered
        | not[ ](?:attempted|answered|done)
        | (?:i[ ])? (?:don'?t|do[ ]not) [ ]know
    ) \.? \)?
    """,
    re.IGNORECASE | re.VERBOSE,
)


def tidy(typed: str) -> str:
    """Return a typed answer on one line, in plain characters and without quotes around it."""
    text = plain_characters(typed)
    # A line break parts two answers; as a space it could group the digits of one.
    text = " ".join(_LINE_BREAK.sub("; ", text.strip()).split())
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
        text = text[1:-1]
    # Spreadsheets and Moodle put an apostrophe before what might be a formula.
    return text.removeprefix("'").strip()


def is_blank(tidied: str) -> bool:
    """Return whether an answer from `tidy` is empty, or says only that there is none: "N/A"."""
    return _NO_ANSWER.fullmatch(tidied) is not None
