"""Break text into lines."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from generator.typeset.flowables import Align, Style, Wording
from generator.typeset.fonts import SHAPED
from generator.typeset.marks import ALIGNED_SHARE, Frame, Letters, Slice
from generator.typeset.runs import Run, measure, printable, printing_order
from qbank.text.model import Shift, Span

_UNLIMITED = 1e9
_ROUNDING = 1e-6
_WIDEST_STRETCH = 0.45  # of the type size; a looser line is left ragged
_VIRAMA = 9

# The space before a word, the word, and their widths at size 1. No runs: the line must end.
_Word = tuple[tuple[Run, ...], tuple[Run, ...], float, float]


class Line(NamedTuple):
    runs: tuple[Run, ...]
    width: float  # at size 1
    full: bool  # it ended because the next word did not fit


def _spans(text: Wording) -> tuple[Span, ...]:
    return (Span(text),) if isinstance(text, str) else text


@cache
def _word_maker(italic: bool, bold: bool, shift: Shift) -> Callable[[str], _Word]:
    space, gap = measure(" ", italic, bold, shift)

    @lru_cache(maxsize=16384)
    def after_a_space(token: str) -> _Word:
        runs, width = measure(token, italic, bold, shift) if token else ((), 0)
        return space, runs, gap, width

    return after_a_space


def _words(text: Wording, italic: bool, bold: bool) -> list[_Word]:
    words: list[_Word] = []
    space: tuple[Run, ...] = ()
    gap = 0.0
    for span in _spans(text):
        word_of = _word_maker(span.italic or italic, span.bold or bold, span.shift)
        for number, line in enumerate(printable(span.text).split("\n")):
            if number:
                words.append(((), (), 0, 0))
            (_, runs, _, width), *later = map(word_of, line.split(" "))
            if runs:
                if not space and words and words[-1][1]:
                    space, start, gap, start_width = words.pop()
                    runs, width = start + runs, start_width + width
                words.append((space, runs, gap, width))
                space, gap = (), 0
            if later:
                words += [word for word in later if word[1]]
                own_space, runs, own_gap, _ = later[-1]
                space, gap = ((), 0) if runs else (own_space, own_gap)
    return words


@lru_cache(maxsize=8192)
def extent(text: Wording, italic: bool, bold: bool) -> tuple[float, float]:
    """The widths at size 1 of the longest word and of the whole text on one line."""
    words = _words(text, italic, bold)
    return max((word[3] for word in words), default=0), sum(word[2] + word[3] for word in words)


def _clusters(text: str) -> list[str]:
    """Characters with their marks and conjuncts: the places where a long word may be cut."""
    found: list[str] = []
    for character in text:
        attaches = unicodedata.category(character) in ("Mn", "Mc", "Cf")
        if found and (attaches or unicodedata.combining(found[-1][-1]) == _VIRAMA):
            found[-1] += character
        else:
            found.append(character)
    return found


def _cut(runs: tuple[Run, ...], room: float) -> Iterator[Line]:
    pieces: list[Run] = []
    used = 0.0
    for run in runs:
        for piece in run.split(_clusters(run.text)):
            if pieces and used + piece.width > room:
                yield Line(printing_order(pieces), used, False)
                pieces, used = [], 0
            pieces.append(piece)
            used += piece.width
    yield Line(printing_order(pieces), used, False)


@lru_cache(maxsize=4096)
def break_lines(text: Wording, italic: bool, bold: bool, room: float) -> tuple[Line, ...]:
    """Lines no wider than `room`, which is measured in type sizes."""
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
            lines.append(Line(printing_order(runs), used, bool(word)))
        runs, used = list(word), width
        if width > room:
            *whole, rest = _cut(word, room)
            lines += whole
            runs, used = list(rest.runs), rest.width
    if runs:
        lines.append(Line(printing_order(runs), used, False))
    return tuple(lines)


@lru_cache(maxsize=4096)
def one_line(text: Wording, italic: bool = False, bold: bool = False) -> Line:
    if not text:
        return Line((), 0, False)
    flat = tuple(Span(printable(span.text).replace("\n", " "), *span[1:]) for span in _spans(text))
    return (break_lines(flat, italic, bold, _UNLIMITED) or (Line((), 0, False),))[0]


def baseline_of(style: Style) -> float:
    return style.leading / 2 + 0.27 * style.size


def set_line(
    line: Line, left: float, width: float, y: float, size: float, align: Align, grey: float = 0
) -> Letters:
    """A line placed within a width, in smaller type if it would not fit."""
    slack = width - line.width * size
    if slack < 0 and line.width:
        return Letters(left, y, line.runs, width / line.width, grey)
    if align == "justified" and line.full and all(r.face.font not in SHAPED for r in line.runs):
        spaces = sum(run.text.count(" ") for run in line.runs)
        if spaces and slack / spaces <= _WIDEST_STRETCH * size:
            return Letters(left, y, line.runs, size, grey, slack / spaces)
    return Letters(left + slack * ALIGNED_SHARE[align], y, line.runs, size, grey)


def paragraph(
    text: Wording, style: Style, align: Align, frame: Frame, grey: float = 0
) -> list[Slice]:
    """A slice for each line. Neither the first nor the last line is left alone on a page."""
    width = frame.width
    lines = break_lines(text, style.italic, style.bold, width / style.size)
    baseline = baseline_of(style)
    last = len(lines) - 1
    return [
        Slice(
            style.leading,
            (set_line(line, frame.left, width, baseline, style.size, align, grey),),
            baseline,
            style.before if index == 0 else 0,
            style.after if index == last else 0,
            style.keep_with_next or (index < last and index in (0, last - 1)),
        )
        for index, line in enumerate(lines)
    ]
