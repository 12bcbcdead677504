"""How much room a label takes, from the advance widths of the body font."""

from __future__ import annotations

import struct
from functools import cache, lru_cache
from typing import NamedTuple

from qbank.figures.shapes import SCRIPT_SIZE, SUBSCRIPT_DROP, SUPERSCRIPT_RISE
from qbank.resources import FONTS
from qbank.text.model import Spans

_ASCENT = 0.7
_DESCENT = 0.22
_UNKNOWN_WIDTH = 1.0
_WINDOWS_UNICODE = (3, 1)

BASELINE_SHIFTS = {"": 0.0, "sub": -SUBSCRIPT_DROP, "sup": SUPERSCRIPT_RISE}


class Extent(NamedTuple):
    width: float
    ascent: float
    descent: float


@lru_cache(maxsize=4096)
def measure(spans: Spans, size: float) -> Extent:
    width = ascent = descent = 0.0
    for span in spans:
        share = SCRIPT_SIZE if span.shift else 1.0
        advances = _advances(span.bold, span.italic)
        width += share * sum(advances.get(ord(letter), _UNKNOWN_WIDTH) for letter in span.text)
        ascent = max(ascent, share * _ASCENT + BASELINE_SHIFTS[span.shift])
        descent = max(descent, share * _DESCENT - BASELINE_SHIFTS[span.shift])
    return Extent(width * size, ascent * size, descent * size)


@cache
def _advances(bold: bool, italic: bool) -> dict[int, float]:
    """Each character's width as a share of the font size, read from the TrueType tables."""
    style = (("", "Italic"), ("Bol", "BolIta"))[bold][italic]
    font = (FONTS / f"STIXGeneral{style}.ttf").read_bytes()

    def words(offset: int, count: int = 1) -> tuple[int, ...]:
        return struct.unpack_from(f">{count}H", font, offset)

    tables = dict(struct.iter_unpack(">4s4xI4x", font[12 : 12 + 16 * words(4)[0]]))
    em = words(tables[b"head"] + 18)[0]
    widths = words(tables[b"hmtx"], 2 * words(tables[b"hhea"] + 34)[0])[::2]
    cmap = tables[b"cmap"]
    maps = struct.iter_unpack(">HHI", font[cmap + 4 : cmap + 4 + 8 * words(cmap + 2)[0]])
    table = cmap + next(entry[2] for entry in maps if entry[:2] == _WINDOWS_UNICODE)
    stride = words(table + 6)[0]
    advances = {}
    for entry in range(table + 16, table + 14 + stride, 2):
        first, delta, jump = (words(entry + column * stride)[0] for column in (1, 2, 3))
        codes = range(first, words(entry - 2)[0] + 1)
        glyphs = words(entry + 3 * stride + jump, len(codes)) if jump else codes
        for code, glyph in zip(codes, glyphs, strict=True):
            advances[code] = widths[min((glyph + delta) % 65536, len(widths) - 1)] / em
    return advances
