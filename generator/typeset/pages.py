"""Deal slices on to pages, and add the running head and footer."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass

from generator.typeset.flow import flow
from generator.typeset.flowables import Document, Wording
from generator.typeset.lines import one_line, set_line
from generator.typeset.marks import FAINT, MUTED, Frame, Letters, Mark, Slice, stroke, tops

_PAPER = {"A4": (595.28, 841.89), "Letter": (612.0, 792.0)}
_SIDE, _TOP, _FOOT = 56.0, 58.0, 60.0
_RUNNING_SIZE = 9

# Groups of marks, each with its distance from the top of the page.
Page = tuple[tuple[float, tuple[Mark, ...]], ...]
_MOST_WASTED = 0.36  # of a page, left empty to keep a loose group whole


@dataclass(frozen=True, slots=True)
class Layout:
    """A document in pages. It can be written many times, and sent between processes."""

    title: str
    size: tuple[float, float]
    pages: tuple[Page, ...]
    missing: str  # characters that no font has; each is printed as a marked stand-in


def lay_out(document: Document) -> Layout:
    width, height = _PAPER[document.paper]
    if document.landscape:
        width, height = height, width
    frame = Frame(_SIDE, width - _SIDE, width - _SIDE, height - _TOP - _FOOT)
    bodies = _paginate(flow(document.body, frame), frame.page_height)
    pages = []
    for number, body in enumerate(bodies, 1):
        footer = _running(document.footer, f"Page {number} of {len(bodies)}", frame, -11)
        has_head = number > 1 and (document.head or document.head_right)
        head = _running(document.head, document.head_right, frame, 5) if has_head else ()
        pages.append(((_TOP - 18, head), *body, (height - _FOOT + 26, footer)))
    missing = {
        character
        for page in pages
        for _, marks in page
        for mark in marks
        if isinstance(mark, Letters)
        for run in mark.runs
        for character in run.missing
    }
    return Layout(document.title, (width, height), tuple(pages), "".join(sorted(missing)))


def _running(left: Wording, right: Wording, frame: Frame, rule_y: float) -> tuple[Mark, ...]:
    first, second = one_line(left), one_line(right)
    size = min(_RUNNING_SIZE, frame.width / (first.width + second.width + 2))
    return (
        set_line(first, frame.left, frame.width, 0, size, "left", MUTED),
        set_line(second, frame.left, frame.width, 0, size, "right", MUTED),
        stroke(frame.left, rule_y, frame.width, 0, 0.4, FAINT),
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


def _chains_and_wishes(slices: list[Slice]) -> Iterator[tuple[list[Slice], float]]:
    """Each chain, with the height of the loose group that it opens, or else zero."""
    for group in _chains(slices, loosely=True):
        for index, chain in enumerate(_chains(group)):
            yield chain, 0 if index else tops(group)[-1]


def _paginate(slices: list[Slice], room: float) -> list[Page]:
    pages: list[list[tuple[float, tuple[Mark, ...]]]] = [[]]
    used = after = 0.0
    for chain, liked in _chains_and_wishes(slices):
        is_little_left = room - used < _MOST_WASTED * room
        whole = liked if is_little_left and 0 < liked <= room else tops(chain)[-1]
        for index, piece in enumerate(chain):
            needed = whole if index == 0 and whole <= room else piece.height
            gap = max(after, piece.before) if pages[-1] else 0
            if pages[-1] and (piece.starts_page or used + gap + needed > room + 0.01):
                pages.append([])
                used = gap = 0
                if piece.heading:
                    pages[-1].append((_TOP, piece.heading.marks))
                    used = piece.heading.height
            pages[-1].append((_TOP + used + gap, piece.marks))
            used, after = used + gap + piece.height, piece.after
    return [tuple(page) for page in pages]
