"""The bundled fonts, each loaded when first needed, and which of them prints a character."""

from __future__ import annotations

import threading
import unicodedata
from functools import cache, lru_cache

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

from qbank.resources import FONTS

# reportlab keeps one registry of fonts for the process, and each font has one read position.
REPORTLAB_LOCK = threading.RLock()

REGULAR = "STIXGeneral"
ARABIC = "NotoSansArabic"
_SYMBOLS = "DejaVuSerif"
_BY_ITALIC_AND_BOLD = {
    (False, False): REGULAR,
    (True, False): "STIXGeneralItalic",
    (False, True): "STIXGeneralBol",
    (True, True): "STIXGeneralBolIta",
}
# By the first word of a character's Unicode name.
_BY_SCRIPT = {
    script.upper(): f"NotoSans{script}"
    for script in (
        "Arabic", "Bengali", "Devanagari", "Gujarati", "Gurmukhi", "Kannada", "Malayalam",
        "Oriya", "Sinhala", "Tamil", "Telugu",
    )
} | {"EXTENDED": ARABIC}  # fmt: skip
SHAPED = frozenset(_BY_SCRIPT.values())


@cache
def load_font(font: str) -> TTFont:
    """Return the bundled font of this name, made known to reportlab."""
    with REPORTLAB_LOCK:
        known = TTFont(font, FONTS / f"{font}.ttf")
        pdfmetrics.registerFont(known)
    return known


@cache
def advances(font: str) -> dict[str, float]:
    """Return the width at size 1 of each character that the named font has."""
    return {chr(code): width / 1000 for code, width in load_font(font).face.charWidths.items()}


def body_font(italic: bool, bold: bool) -> str:
    """Return the name of the font for ordinary text in this style."""
    return _BY_ITALIC_AND_BOLD[italic, bold]


@lru_cache(maxsize=8192)
def font_for(character: str, italic: bool, bold: bool) -> str | None:
    """Return the name of the font nearest to this style that has the character, or None."""
    fonts = [
        body_font(italic, bold),
        body_font(italic, bold=False),
        body_font(italic=False, bold=bold),
        REGULAR,
        _SYMBOLS,
    ]
    script = unicodedata.name(character, "").partition(" ")[0]
    if script in _BY_SCRIPT:
        fonts.append(_BY_SCRIPT[script])
    return next((font for font in fonts if character in advances(font)), None)
