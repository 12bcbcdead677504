"""What layout produces: text, paths and images, in slices between which a page may break.

x runs from the left edge of the page, and y down from the top of a slice.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeAlias

from generator.render.typeset.flowables import BODY, Align, Style
from generator.render.typeset.runs import Run

MUTED = 0.36
FAINT = 0.62
SHADE = 0.93


class PlacedText(NamedTuple):
    """Holds runs of text on one baseline, with `stretch` added to each space."""

    x: float
    y: float
    runs: tuple[Run, ...]
    size: float
    grey: float = 0
    stretch: float = 0


class PlacedPath(NamedTuple):
    """Holds PDF drawing operators, with their origin at (x, y) and their own y running up."""

    x: float
    y: float
    code: str


class PlacedImage(NamedTuple):
    """Holds a grey or RGB picture, PNG or JPEG, with its lower left corner at (x, y)."""

    x: float
    y: float
    data: bytes
    width: float
    height: float


PageItem: TypeAlias = PlacedText | PlacedPath | PlacedImage


class Slice(NamedTuple):
    """Holds a strip of the page that is never split, such as a line or a table's row.

    `before` and `after` are the least space above and below it.
    """

    height: float
    page_items: tuple[PageItem, ...] = ()
    baseline: float = 0  # of its first line of text, if it starts with one
    before: float = 0
    after: float = 0
    keep_with_next: bool = False
    starts_page: bool = False
    heading: Slice | None = None  # repeated above this slice when it opens a page
    has_margin_notes: bool = False
    prefers_next: bool = False  # stays with the next slice unless that would waste much of a page


class Frame(NamedTuple):
    """Says where flowables go, and how Blocks look there."""

    left: float
    right: float
    margin_edge: float  # where the notes of items end
    page_height: float
    style: Style = BODY
    align: Align = "justified"

    @property
    def width(self) -> float:
        """The distance from the left edge to the right."""
        return self.right - self.left

    def start_of(self, width: float, align: Align) -> float:
        """Return the x at which something of this width starts, when so aligned in the frame."""
        return self.left + (self.width - width) * ALIGNED_SHARE[align]


ALIGNED_SHARE = {"left": 0.0, "justified": 0.0, "centre": 0.5, "right": 1.0}


def moved(page_items: Iterable[PageItem], right: float, down: float) -> tuple[PageItem, ...]:
    """Return copies of the items, shifted by these distances."""
    # Every kind starts with x and y. This takes half the time of `_replace`, and an equation
    # moves each of its items many times.
    return tuple(
        [
            tuple.__new__(type(item), (item[0] + right, item[1] + down, *item[2:]))
            for item in page_items
        ]
    )


def stroke(
    x: float, y: float, right: float, down: float, thickness: float, grey: float = 0
) -> PlacedPath:
    """Return a straight line that runs from (x, y) by `right` and `down`. A grey of 0 is black."""
    return PlacedPath(x, y, f"{grey} G {thickness:.2f} w 0 0 m {right:.2f} {-down:.2f} l S")


def shading(x: float, width: float, height: float) -> PlacedPath:
    """Return a pale rectangle that starts at the top of a slice.

    It is a little taller than asked, so that a screen shows no seam between two slices.
    """
    return PlacedPath(x, 0, f"{SHADE} g 0 0 {width:.2f} {-height - 0.5:.2f} re f")


def slice_tops(slices: Sequence[Slice]) -> list[float]:
    """Return where each slice starts when they are stacked, and lastly where the stack ends."""
    tops = [0.0]
    for index, piece in enumerate(slices):
        if index:
            tops[-1] += max(slices[index - 1].after, piece.before)
        tops.append(tops[-1] + piece.height)
    return tops


def with_spacing(slices: list[Slice], before: float, after: float) -> list[Slice]:
    """Return the slices with at least this much space above the first and below the last."""
    result = slices.copy()
    if result and before > result[0].before:
        result[0] = result[0]._replace(before=before)
    if result and after > result[-1].after:
        result[-1] = result[-1]._replace(after=after)
    return result


def kept_together(slices: list[Slice], height: float) -> list[Slice]:
    """Return the slices bound to one page if they fit in `height`, and else as they are."""
    if slice_tops(slices)[-1] > height:
        return slices
    bound = slices.copy()
    for index, piece in enumerate(slices[:-1]):
        if not piece.keep_with_next:
            bound[index] = piece._replace(keep_with_next=True)
    return bound
