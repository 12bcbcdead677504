"""Indic and Arabic text, shaped by HarfBuzz and drawn as outlines.

Conjuncts and joined forms have no code points. reportlab invents some in order of first use,
which would make a paper's bytes depend on the papers before it. Outlines need none.
"""

from __future__ import annotations

import unicodedata
from functools import cache, lru_cache
from typing import Any, NamedTuple

import uharfbuzz

from generator.render.typeset.fonts import ARABIC, REGULAR, advances
from qbank.resources import FONTS

OUTLINE_UNITS = 1000
_Point = tuple[float, float]


class Shaped(NamedTuple):
    """Holds shaped text as one outline, with its width."""

    width: float  # at size 1
    outline: str  # a PDF path at size OUTLINE_UNITS


class _PathPen:
    """Collects a PDF path. HarfBuzz chooses the method names."""

    def __init__(self) -> None:
        self.code: list[str] = []
        self.origin: _Point = (0, 0)
        self._last: _Point = (0, 0)

    def _add(self, operator: str, *points: _Point) -> None:
        left, base = self.origin
        self.code += (f"{left + x:.0f} {base + y:.0f}" for x, y in points)
        self.code.append(operator)
        self._last = points[-1]

    def moveTo(self, point: _Point) -> None:
        self._add("m", point)

    def lineTo(self, point: _Point) -> None:
        self._add("l", point)

    def qCurveTo(self, control: _Point, end: _Point) -> None:
        first, second = (
            ((x + 2 * control[0]) / 3, (y + 2 * control[1]) / 3) for x, y in (self._last, end)
        )
        self.curveTo(first, second, end)

    def curveTo(self, first: _Point, second: _Point, end: _Point) -> None:
        self._add("c", first, second, end)

    def closePath(self) -> None:
        self.code.append("h")


@cache
def _shaper(font: str) -> Any:
    shaper = uharfbuzz.Font(uharfbuzz.Face((FONTS / f"{font}.ttf").read_bytes()))
    shaper.scale = (OUTLINE_UNITS, OUTLINE_UNITS)
    return shaper


def _glyphs(font: str, word: str) -> list[tuple[Any, Any]]:
    if not word:
        return []
    buffer = uharfbuzz.Buffer()
    buffer.add_str(word)
    buffer.language = "und"  # not the machine's own, which would change the glyphs
    buffer.direction = "rtl" if "AL" in map(unicodedata.bidirectional, word) else "ltr"
    buffer.guess_segment_properties()
    uharfbuzz.shape(_shaper(font), buffer)
    return list(zip(buffer.glyph_infos, buffer.glyph_positions, strict=True))


@lru_cache(maxsize=512)
def shape(font: str, text: str) -> Shaped:
    """Return the outline of words of one script, parted by spaces of the body font."""
    pen = _PathPen()
    space = advances(REGULAR)[" "] * OUTLINE_UNITS
    words = text.split(" ")
    if font == ARABIC:
        words.reverse()
    x = -space
    for word in words:
        x += space
        for glyph, position in _glyphs(font, word):
            pen.origin = (x + position.x_offset, position.y_offset)
            _shaper(font).draw_glyph_with_pen(glyph.codepoint, pen)
            x += position.x_advance
    return Shaped(x / OUTLINE_UNITS, " ".join(pen.code))
