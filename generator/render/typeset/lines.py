"""Break text into lines."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from generator.render.typeset.flowables import Align, Style, Wording
from generator.render.typeset.fonts import SHAPED
from generator.render.typeset.page_items import ALIGNED_SHARE, Frame, PlacedText, Slice
from generator.render.typeset.runs import Run, measure, printable, printing_order
from qbank.text.model import Shift, Span

_UNLIMITED = 1e9
_ROUNDING = 1e-6
_WIDEST_STRETCH = 0.45  # of the type size; a looser line is left ragged
_VIRAMA = 9

# The space before a word, the word, and their widths at size 1. It is a plain tuple for speed.
_Word = tuple[tuple[Run, ...], tuple[Run, ...], float, float]
_LINE_BREAK: _Word = ((), (), 0, 0)


class Line(NamedTuple):
    """Holds one line of text, as runs in printing order."""

    runs: tuple[Run, ...]
    width: float  # at size 1
    full: bool  # it ended because the next word did not fit


_EMPTY_LINE = Line(runs=(), width=0, full=False)


def _spans(text: Wording) -> tuple[Span, ...]:
    if isinstance(text, str):
        return (Span(text),)
    return text


@cache
def _word_maker(italic: bool, bold: bool, shift: Shift) -> Callable[[str], _Word]:
    space, gap = measure(" ", italic, bold, shift)

    @lru_cache(maxsize=16384)
    def after_a_space(token: str) -> _Word:
        if not token:
            return space, (), gap, 0
        runs, width = measure(token, italic, bold, shift)
        return space, runs, gap, width

    return after_a_space


def _words(text: Wording, italic: bool, bold: bool) -> list[_Word]:
    """The words of a text. One word may cross spans, as T and its subscript do."""
    words: list[_Word] = []
    # The space that an earlier span ended in, which belongs before the next word.
    space: tuple[Run, ...] = ()
    gap = 0.0
    for span in _spans(text):
        word_of = _word_maker(span.italic or italic, span.bold or bold, span.shift)
        for line_index, line in enumerate(printable(span.text).split("\n")):
            if line_index > 0:
                words.append(_LINE_BREAK)
            first, *later = map(word_of, line.split(" "))
            _, runs, _, width = first
            if runs:
                if not space and words and words[-1] is not _LINE_BREAK:
                    # No space parts it from the word before, so the two are one.
                    space, start_runs, gap, start_width = words.pop()
                    runs, width = start_runs + runs, start_width + width
                words.append((space, runs, gap, width))
                space, gap = (), 0
            if later:
                words += [word for word in later if word[1]]  # two spaces leave one with no runs
                last_space, last_runs, last_gap, _ = later[-1]
                if last_runs:
                    space, gap = (), 0
                else:
                    space, gap = last_space, last_gap
    return words


@lru_cache(maxsize=8192)
def extent(text: Wording, italic: bool, bold: bool) -> tuple[float, float]:
    """Return the widths at size 1 of the longest word, and of the whole text on one line."""
    words = _words(text, italic, bold)
    longest = max((width for _, _, _, width in words), default=0)
    whole = sum(gap + width for _, _, gap, width in words)
    return longest, whole


def _clusters(text: str) -> list[str]:
    """Characters with their accents and conjuncts: the places where a long word may be cut."""
    found: list[str] = []
    for character in text:
        attaches = unicodedata.category(character) in ("Mn", "Mc", "Cf")
        if found and (attaches or unicodedata.combining(found[-1][-1]) == _VIRAMA):
            found[-1] += character
        else:
            found.append(character)
    return found


def _cut_long_word(runs: tuple[Run, ...], room: float) -> Iterator[Line]:
    pieces: list[Run] = []
    used = 0.0
    for run in runs:
        for piece in run.split(_clusters(run.text)):
            if pieces and used + piece.width > room:
                yield Line(printing_order(pieces), used, full=False)
                pieces, used = [], 0
            pieces.append(piece)
            used += piece.width
    yield Line(printing_order(pieces), used, full=False)


@lru_cache(maxsize=4096)
def break_lines(text: Wording, italic: bool, bold: bool, room: float) -> tuple[Line, ...]:
    """Return the text as lines no wider than `room`, which is measured in type sizes."""
    room += _ROUNDING
    lines: list[Line] = []
    runs: list[Run] = []
    used = 0.0
    for space, word, gap, width in _words(text, italic, bold):
        if runs and word and used + gap + width <= room:
            runs += space
            runs += word
            used += gap + width
            continue
        if runs or not word:
            lines.append(Line(printing_order(runs), used, full=bool(word)))
        runs, used = list(word), width
        if width > room:
            *whole, rest = _cut_long_word(word, room)
            lines += whole
            runs, used = list(rest.runs), rest.width
    if runs:
        lines.append(Line(printing_order(runs), used, full=False))
    return tuple(lines)


@lru_cache(maxsize=4096)
def one_line(text: Wording, italic: bool = False, bold: bool = False) -> Line:
    """Return the text as a single line, however long, with spaces for its line breaks."""
    if not text:
        return _EMPTY_LINE
    flat = tuple(
        span._replace(text=printable(span.text).replace("\n", " ")) for span in _spans(text)
    )
    lines = break_lines(flat, italic, bold, _UNLIMITED)
    if not lines:
        return _EMPTY_LINE
    return lines[0]


def baseline_of(style: Style) -> float:
    """Return how far the baseline lies below the top of a line in this style."""
    return style.leading / 2 + 0.27 * style.size


def set_line(
    line: Line, left: float, width: float, y: float, size: float, align: Align, grey: float = 0
) -> PlacedText:
    """Return the line placed on baseline `y` within a width, in smaller type if it is too long."""
    slack = width - line.width * size
    if slack < 0 and line.width:
        return PlacedText(left, y, line.runs, width / line.width, grey)
    if align == "justified" and line.full and all(run.face.font not in SHAPED for run in line.runs):
        spaces = sum(run.text.count(" ") for run in line.runs)
        if spaces and slack / spaces <= _WIDEST_STRETCH * size:
            return PlacedText(left, y, line.runs, size, grey, stretch=slack / spaces)
    return PlacedText(left + slack * ALIGNED_SHARE[align], y, line.runs, size, grey)


def paragraph_slices(
    text: Wording, style: Style, align: Align, frame: Frame, grey: float = 0
) -> list[Slice]:
    """Return a slice for each line of a text. Neither end line is left alone on a page."""
    width = frame.width
    lines = break_lines(text, style.italic, style.bold, width / style.size)
    baseline = baseline_of(style)
    last = len(lines) - 1
    slices = []
    for index, line in enumerate(lines):
        placed = set_line(line, frame.left, width, baseline, style.size, align, grey)
        before = style.before if index == 0 else 0
        after = style.after if index == last else 0
        keep_with_next = style.keep_with_next or (index < last and index in (0, last - 1))
        slices.append(Slice(style.leading, (placed,), baseline, before, after, keep_with_next))
    return slices
