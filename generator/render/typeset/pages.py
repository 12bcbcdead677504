"""Deal slices on to pages, and add the running head and footer."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from generator.render.typeset.flow import flow
from generator.render.typeset.flowables import Document, Wording
from generator.render.typeset.lines import one_line, set_line
from generator.render.typeset.page_items import (
    FAINT,
    MUTED,
    Frame,
    PageItem,
    PlacedText,
    Slice,
    slice_tops,
    stroke,
)
from generator.render.typeset.runs import Run

_PAPER = {"A4": (595.28, 841.89), "Letter": (612.0, 792.0)}
_SIDE_MARGIN = 56.0
_TOP_MARGIN = 58.0
_FOOT_MARGIN = 60.0
_RUNNING_SIZE = 9

# Groups of items, each with its distance from the top of the page.
Page = tuple[tuple[float, tuple[PageItem, ...]], ...]
_MOST_WASTED = 0.36  # of a page, left empty to keep a loose group whole


@dataclass(frozen=True, slots=True)
class Layout:
    """A document in pages. It can be written many times, and sent between processes."""

    title: str
    size: tuple[float, float]
    pages: tuple[Page, ...]
    missing: str  # characters that no font has; each is printed as a marked stand-in


def lay_out(document: Document) -> Layout:
    """Return the document dealt on to numbered pages, ready for `write_pdf`."""
    width, height = _PAPER[document.paper]
    if document.landscape:
        width, height = height, width
    frame = Frame(
        left=_SIDE_MARGIN,
        right=width - _SIDE_MARGIN,
        margin_edge=width - _SIDE_MARGIN,
        page_height=height - _TOP_MARGIN - _FOOT_MARGIN,
    )
    bodies = _paginate(flow(document.body, frame), frame.page_height)
    pages = []
    for number, body in enumerate(bodies, 1):
        footer = _running_line(
            document.footer, f"Page {number} of {len(bodies)}", frame, rule_y=-11
        )
        head: tuple[PageItem, ...] = ()
        if number > 1 and (document.head or document.head_right):
            head = _running_line(document.head, document.head_right, frame, rule_y=5)
        pages.append(((_TOP_MARGIN - 18, head), *body, (height - _FOOT_MARGIN + 26, footer)))
    missing = {character for run in runs_on(pages) for character in run.missing}
    return Layout(
        title=document.title,
        size=(width, height),
        pages=tuple(pages),
        missing="".join(sorted(missing)),
    )


def runs_on(pages: Iterable[Page]) -> Iterator[Run]:
    """Yield every run of text on these pages."""
    for page in pages:
        for _, page_items in page:
            for page_item in page_items:
                if isinstance(page_item, PlacedText):
                    yield from page_item.runs


def _running_line(
    left: Wording, right: Wording, frame: Frame, rule_y: float
) -> tuple[PageItem, ...]:
    first, second = one_line(left), one_line(right)
    size = min(_RUNNING_SIZE, frame.width / (first.width + second.width + 2))
    return (
        set_line(first, frame.left, frame.width, y=0, size=size, align="left", grey=MUTED),
        set_line(second, frame.left, frame.width, y=0, size=size, align="right", grey=MUTED),
        stroke(frame.left, rule_y, right=frame.width, down=0, thickness=0.4, grey=FAINT),
    )


def _chains(slices: list[Slice], *, loosely: bool = False) -> Iterator[list[Slice]]:
    """Slices in the groups that must share a page; `loosely`, in those that would like to."""
    chain: list[Slice] = []
    for piece in slices:
        is_bound = chain and (chain[-1].keep_with_next or (loosely and chain[-1].prefers_next))
        if chain and (piece.starts_page or not is_bound):
            yield chain
            chain = []
        chain.append(piece)
    if chain:
        yield chain


def _chains_with_group_heights(slices: list[Slice]) -> Iterator[tuple[list[Slice], float]]:
    """Each chain, with the height of the loose group that it opens, or else zero."""
    for group in _chains(slices, loosely=True):
        group_height = slice_tops(group)[-1]
        for chain in _chains(group):
            yield chain, group_height
            group_height = 0


def _paginate(slices: list[Slice], room: float) -> list[Page]:
    pages: list[list[tuple[float, tuple[PageItem, ...]]]] = [[]]
    used = after = 0.0
    for chain, group_height in _chains_with_group_heights(slices):
        is_little_left = room - used < _MOST_WASTED * room
        if is_little_left and 0 < group_height <= room:
            unbroken_height = group_height
        else:
            unbroken_height = slice_tops(chain)[-1]
        for index, piece in enumerate(chain):
            needed = piece.height
            if index == 0 and unbroken_height <= room:
                needed = unbroken_height
            gap = max(after, piece.before) if pages[-1] else 0
            if pages[-1] and (piece.starts_page or used + gap + needed > room + 0.01):
                pages.append([])
                used = gap = 0
                if piece.heading:
                    pages[-1].append((_TOP_MARGIN, piece.heading.page_items))
                    used = piece.heading.height
            pages[-1].append((_TOP_MARGIN + used + gap, piece.page_items))
            used, after = used + gap + piece.height, piece.after
    return [tuple(page) for page in pages]
