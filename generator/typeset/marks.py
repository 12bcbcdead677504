"""What layout produces: marks on paper, in slices between which a page may break.

x runs from the left edge of the page, and y down from the top of a slice.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from generator.typeset.flowables import BODY, Align, Style
from generator.typeset.runs import Run

MUTED = 0.36
FAINT = 0.62
SHADE = 0.93


class Letters(NamedTuple):
    """Runs on one baseline, with `stretch` added to each space."""

    x: float
    y: float
    runs: tuple[Run, ...]
    size: float
    grey: float = 0
    stretch: float = 0


class Ink(NamedTuple):
    """PDF drawing operators, with their origin at (x, y) and their own y running up."""

    x: float
    y: float
    code: str


class Picture(NamedTuple):
    """A JPEG with its lower left corner at (x, y)."""

    x: float
    y: float
    jpeg: bytes
    width: float
    height: float


Mark: TypeAlias = Letters | Ink | Picture


class Slice(NamedTuple):
    height: float
    marks: tuple[Mark, ...] = ()
    baseline: float = 0  # of its first line of text, if it starts with one
    before: float = 0
    after: float = 0
    keep_with_next: bool = False
    starts_page: bool = False
    heading: Slice | None = None  # repeated above this slice when it opens a page
    has_margin_notes: bool = False
    prefers_next: bool = False  # stays with the next slice unless that would waste much of a page


class Frame(NamedTuple):
    """Where flowables go, and how Blocks look there."""

    left: float
    right: float
    margin_edge: float  # where the notes of items end
    page_height: float
    style: Style = BODY
    align: Align = "justified"

    @property
    def width(self) -> float:
        return self.right - self.left

    def start_of(self, width: float, align: Align) -> float:
        return self.left + (self.width - width) * ALIGNED_SHARE[align]


ALIGNED_SHARE = {"left": 0.0, "justified": 0.0, "centre": 0.5, "right": 1.0}


def moved(marks: Iterable[Mark], right: float, down: float) -> tuple[Mark, ...]:
    # Half the time of `_replace`, and an equation moves each of its marks many times.
    return tuple(
        [tuple.__new__(type(one), (one[0] + right, one[1] + down, *one[2:])) for one in marks]
    )


def stroke(x: float, y: float, right: float, down: float, thickness: float, grey: float = 0) -> Ink:
    return Ink(x, y, f"{grey} G {thickness:.2f} w 0 0 m {right:.2f} {-down:.2f} l S")


def shading(x: float, width: float, height: float) -> Ink:
    """A little taller than asked, so that a screen shows no seam between two slices."""
    return Ink(x, 0, f"{SHADE} g 0 0 {width:.2f} {-height - 0.5:.2f} re f")


def tops(slices: Sequence[Slice]) -> list[float]:
    """Where each slice starts when they are stacked, and lastly where the stack ends."""
    found = [0.0]
    for index, piece in enumerate(slices):
        if index:
            found[-1] += max(slices[index - 1].after, piece.before)
        found.append(found[-1] + piece.height)
    return found


def spaced(slices: list[Slice], before: float, after: float) -> list[Slice]:
    """The slices with at least this much space above and below."""
    result = slices.copy()
    if result and before > result[0].before:
        result[0] = result[0]._replace(before=before)
    if result and after > result[-1].after:
        result[-1] = result[-1]._replace(after=after)
    return result


def kept(slices: list[Slice], height: float) -> list[Slice]:
    """The slices bound together, if they fit in this height."""
    if tops(slices)[-1] > height:
        return slices
    bound = [s if s.keep_with_next else s._replace(keep_with_next=True) for s in slices[:-1]]
    return bound + slices[-1:]
