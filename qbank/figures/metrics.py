"""How much room a label takes, from the advance widths of the body font."""

from __future__ import annotations

import struct
from collections.abc import Sequence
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

# The ending of the font file's name, keyed by (bold, italic).
_FONT_STYLES = {
    (False, False): "",
    (False, True): "Italic",
    (True, False): "Bol",
    (True, True): "BolIta",
}


class Extent(NamedTuple):
    """The room that a label takes, in points: its width, and above and below its baseline."""

    width: float
    ascent: float
    descent: float


@lru_cache(maxsize=4096)
def measure(spans: Spans, size: float) -> Extent:
    """Return the room that `spans` take on one line at a font size of `size` points."""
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
    style = _FONT_STYLES[bold, italic]
    font = (FONTS / f"STIXGeneral{style}.ttf").read_bytes()

    def words(offset: int, count: int = 1) -> tuple[int, ...]:
        return struct.unpack_from(f">{count}H", font, offset)

    def word(offset: int) -> int:
        return words(offset)[0]

    # The directory at the head of the file gives the offset of each table.
    table_count = word(4)
    tables = dict(struct.iter_unpack(">4s4xI4x", font[12 : 12 + 16 * table_count]))
    units_per_em = word(tables[b"head"] + 18)

    # "hmtx" holds a width and a side bearing for each glyph. Later glyphs share its last width.
    width_count = word(tables[b"hhea"] + 34)
    widths = words(tables[b"hmtx"], 2 * width_count)[::2]

    # "cmap" holds several maps from characters to glyphs.
    cmap = tables[b"cmap"]
    maps = struct.iter_unpack(">HHI", font[cmap + 4 : cmap + 4 + 8 * word(cmap + 2)])
    unicode_map = cmap + next(entry[2] for entry in maps if entry[:2] == _WINDOWS_UNICODE)

    # That map (format 4) lists runs of characters in four columns, each `stride` bytes long.
    stride = word(unicode_map + 6)
    advances = {}
    for entry in range(unicode_map + 16, unicode_map + 14 + stride, 2):
        last_code = word(entry - 2)
        first_code = word(entry + stride)
        glyph_shift = word(entry + 2 * stride)
        glyph_list_offset = word(entry + 3 * stride)
        codes = range(first_code, last_code + 1)
        glyphs: Sequence[int] = codes
        if glyph_list_offset:
            glyphs = words(entry + 3 * stride + glyph_list_offset, len(codes))
        for code, glyph in zip(codes, glyphs, strict=True):
            index = min((glyph + glyph_shift) % 65536, len(widths) - 1)
            advances[code] = widths[index] / units_per_em
    return advances
