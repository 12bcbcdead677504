"""Cut text into measured runs, each in one font, and put a line's runs in printing order."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import cycle, groupby
from operator import itemgetter
from typing import NamedTuple

from generator.render.typeset.fonts import ARABIC, REGULAR, SHAPED, advances, body_font, font_for
from generator.render.typeset.shaping import shape
from qbank.figures.shapes import SCRIPT_SIZE, SUBSCRIPT_DROP, SUPERSCRIPT_RISE
from qbank.text.model import Shift

_JOINERS = "\u200c\u200d"
_STAND_IN = "\ufffd"
_SCALE_AND_RISE = {
    "": (1.0, 0.0),
    "sup": (SCRIPT_SIZE, SUPERSCRIPT_RISE),
    "sub": (SCRIPT_SIZE, -SUBSCRIPT_DROP),
}
_SCRIPT_CHARACTERS = re.compile("([²³¹⁰ⁱ⁴-ⁿ]+)|([₀-₎ₐ-ₜᵢ-ᵪ]+)")
_MATHS_LETTERS = re.compile("[\U0001d400-\U0001d7ff]")
_NEUTRAL_PARTS = re.compile(r"\d+(?:[.,:/]\d+)*|.")
_MIRRORED = str.maketrans("()[]", ")(][")


class Face(NamedTuple):
    """A font, with its size and rise as shares of the size of the text around it."""

    font: str
    scale: float
    rise: float


class Run(NamedTuple):
    """Holds a stretch of text in one face, with its width."""

    face: Face
    text: str
    width: float  # in text of size 1
    missing: str = ""  # the characters that stand-ins replace

    def split(self, parts: list[str]) -> list[Run]:
        """Return a run for each of these parts of this run's text."""
        runs = [Run(self.face, part, _width(self.face, part)) for part in parts]
        return [runs[0]._replace(missing=self.missing), *runs[1:]]


def missing_characters(text: str) -> str:
    """Return the characters of `text` that no bundled font can print, each once."""
    runs, _ = measure(printable(text).replace("\n", " "), italic=False, bold=False, shift="")
    return "".join(sorted({character for run in runs for character in run.missing}))


def printable(text: str) -> str:
    """Return the text with no control character but the newline."""
    if text.replace("\u00a0", " ").isprintable():
        return text
    lines = (text + " ").splitlines()  # the space keeps a line break at the very end
    return "\n".join("".join(map(_printable, line)) for line in lines)[:-1]


def _printable(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cc":
        return " "
    if category == "Zs" and character != " ":
        return "\u00a0"
    if category == "Cf" and character not in _JOINERS:
        return ""
    return character


@lru_cache(maxsize=32768)
def measure(text: str, italic: bool, bold: bool, shift: Shift) -> tuple[tuple[Run, ...], float]:
    """Return the runs of one line of printable text, and their whole width at size 1."""
    if text.isascii():
        run = _run(body_font(italic, bold), text, shift)
        return (run,), run.width
    text = unicodedata.normalize("NFC", text).replace("\u00a0", " ")
    text = _MATHS_LETTERS.sub(lambda letter: unicodedata.normalize("NFKC", letter[0]), text)
    runs: list[Run] = []
    # The split gives ordinary, raised and lowered characters in turn.
    scripts: tuple[Shift, ...] = ("", "sup", "sub")
    for part, script in zip(_SCRIPT_CHARACTERS.split(text), cycle(scripts)):
        if not part:
            continue
        # The body font has only a few raised and lowered characters; the rest are made here.
        if script and not set(part) <= advances(body_font(italic, bold)).keys():
            runs += _runs(unicodedata.normalize("NFKC", part), italic, bold, script)
        else:
            runs += _runs(part, italic, bold, shift)
    return tuple(runs), sum(run.width for run in runs)


def _runs(text: str, italic: bool, bold: bool, shift: Shift) -> Iterator[Run]:
    chosen: list[tuple[str | None, str]] = []
    for character in text:
        if character not in _JOINERS:
            chosen.append((font_for(character, italic, bold), character))
        elif chosen and chosen[-1][0] in SHAPED:
            chosen.append((chosen[-1][0], character))
    for font, group in groupby(chosen, key=lambda pair: pair[0]):
        part = "".join(character for _, character in group)
        if font:
            yield _run(font, part, shift)
        else:
            stand_in_font = font_for(_STAND_IN, italic=False, bold=False) or REGULAR
            yield _run(stand_in_font, _STAND_IN * len(part), shift)._replace(missing=part)


@cache
def _face(font: str, shift: Shift) -> Face:
    """One object for each, since a line's runs are compared by their faces."""
    return Face(font, *_SCALE_AND_RISE[shift])


def _run(font: str, text: str, shift: Shift) -> Run:
    face = _face(font, shift)
    return Run(face, text, _width(face, text))


def _width(face: Face, text: str) -> float:
    if face.font in SHAPED:
        return shape(face.font, text).width * face.scale
    return sum(map(advances(face.font).__getitem__, text)) * face.scale


def printing_order(runs: Iterable[Run]) -> tuple[Run, ...]:
    """Return a line's runs from left to right, merged into as few as possible."""
    merged: list[Run] = []
    for face, group in groupby(runs, key=itemgetter(0)):
        _, texts, widths, missing = zip(*group, strict=True)
        text, width = "".join(texts), sum(widths)
        # A name in one script is one run, so that it is copied out whole.
        if (
            face.font in SHAPED
            and len(merged) > 1
            and merged[-1].text == " "
            and merged[-2].face == face
        ):
            space, before = merged.pop(), merged.pop()
            text, width = f"{before.text} {text}", before.width + space.width + width
        merged.append(Run(face, text, width, "".join(missing)))
    if len(merged) > 2 and any(run.face.font == ARABIC for run in merged):
        return tuple(_arabic_reversed(merged))
    return tuple(merged)


def _arabic_reversed(runs: list[Run]) -> Iterator[Run]:
    """Arabic phrases parted only by numbers and punctuation read from right to left."""
    phrase: list[Run] = []
    between: list[Run] = []
    for run in runs:
        if run.face.font == ARABIC:
            phrase += (*map(_right_to_left, between), run)
            between = []
        elif phrase and not any(map(str.isalpha, run.text)):
            between.append(run)
        else:
            yield from (*reversed(phrase), *between, run)
            phrase, between = [], []
    yield from (*reversed(phrase), *between)


def _right_to_left(run: Run) -> Run:
    parts = _NEUTRAL_PARTS.findall(run.text.translate(_MIRRORED))
    return run._replace(text="".join(reversed(parts)))
