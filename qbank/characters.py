"""From the characters of any keyboard or word processor to the few that the grammars know."""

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


def plain_characters(text: str) -> str:
    """Return a text with plain dashes, quotes, signs and digits, and with m² as m^2."""
    if text.isascii():
        return text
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
