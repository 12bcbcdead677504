"""From the characters of any keyboard to the few that the grammar knows."""

from __future__ import annotations

import re
import unicodedata

_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑‒―﹣", "-")
    | dict.fromkeys("º˚ᵒ", "°")
    | dict.fromkeys("′’‘´`", "'")
    | dict.fromkeys("″“”", '"')
    | dict.fromkeys("×✕✖∗⨯", "*")
    | dict.fromkeys("⋅∙•", "·")
    | dict.fromkeys("÷⁄∕", "/")
    | dict.fromkeys("≃≅∼", "≈")
    | {"٫": ".", "٬": ",", "٪": "%", "ˆ": "^"}
)
_SUPERSCRIPTS = re.compile("\\^?([⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)")
_SUBSCRIPTS = re.compile("[₀-₉]+")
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
    text = typed
    if not text.isascii():
        text = _plain_characters(text)
    # A line break parts two answers; as a space it could group the digits of one.
    text = " ".join(_LINE_BREAK.sub("; ", text.strip()).split())
    if len(text) > 1 and text[0] == text[-1] and text[0] in "'\"":
        text = text[1:-1]
    # Spreadsheets and Moodle put an apostrophe before what might be a formula.
    return text.removeprefix("'").strip()


def is_blank(tidied: str) -> bool:
    """Return whether an answer from `tidy` is empty, or says only that there is none: "N/A"."""
    return _NO_ANSWER.fullmatch(tidied) is not None


def _plain_characters(text: str) -> str:
    # Raised and lowered digits are marked first, or 10³ would become 103.
    text = _SUPERSCRIPTS.sub(r"^\1", text.translate(_LOOKALIKES))
    text = _SUBSCRIPTS.sub(r"_\g<0>", text)
    return "".join(map(_plain_character, text)).translate(_LOOKALIKES)


def _plain_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":
        return ""
    if category == "Nd":
        return str(unicodedata.decimal(character))
    plain = unicodedata.normalize("NFKC", character)
    if "⁄" in plain:
        return " " + plain  # 2½ is 2 1/2, not 21/2
    if category == "No" and not unicodedata.decomposition(character).startswith("<su"):
        return character  # ①5 is not 15
    return plain
