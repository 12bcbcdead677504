"""Find each label a place near its anchor that is clear of marks and of other labels."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from qbank.figures.kit.geometry import Box, direction, part_inside, polar
from qbank.figures.kit.page import Mark, Page, Request
from qbank.figures.kit.styles import GRID, THIN, WHITE, Layer
from qbank.figures.metrics import measure
from qbank.figures.shapes import Label
from qbank.text.markup import parse_spans

_ATTEMPTS = 5
_CLEARANCE = 1.3
_WORD_SPACE = 1.5  # side by side, two labels must not read as one
_TURNS = tuple(polar(1, n * math.pi / 8) for n in sorted(range(-7, 9), key=abs))
_NEAR_RINGS = (0, 3.5, 7)
_LEADER_RINGS = (14, 22, 32, 45, 60, 80, 105, 140, 190, 260)


class Placed(NamedTuple):
    """A label in its place, with the box round it. It is not `clear` if no free place was found."""

    label: Label
    box: Box
    clear: bool


def place_labels(page: Page, middle: complex) -> list[Placed]:
    """Return a placed label for each request of `page`, to which any leaders are added.

    A label with no preferred direction tends away from the point `middle`.
    """
    requests = [request for request in page.requests if request.text or request.gapped]
    lines = {}
    for index, request in enumerate(requests):
        if request.gapped:
            page.line(request.gapped)
            lines[index] = page.marks[-1]
    # Text with a place of its own goes first: the rest can move round it.
    order = sorted(range(len(requests)), key=lambda index: _freedom(requests[index]))
    order = [index for index in order if requests[index].text]
    bare = page.marks
    for _ in range(_ATTEMPTS):
        page.marks = list(bare)
        placed: dict[int, Placed] = {}
        for index in order:
            taken = [other.box for other in placed.values()]
            placed[index] = _place(page, requests[index], middle, taken, lines.get(index))
        if all(label.clear for label in placed.values()):
            break
        # A label walled in by the others chooses before them next time.
        walled_in = [index for index in order if not placed[index].clear]
        order = walled_in + [index for index in order if placed[index].clear]
    return list(placed.values())


def _freedom(request: Request) -> int:
    """Rank how freely a label can move: 0 has one place, 1 an anchor, and 2 several spots."""
    if not request.spots:
        return 1
    _, first_side = request.spots[0]
    if len(request.spots) > 1 and first_side:
        return 2
    return 0


def _place(
    page: Page, request: Request, middle: complex, taken: list[Box], own: Mark | None
) -> Placed:
    """Place one label clear of the `taken` boxes. `own` is a line that may be broken for it."""
    spans = parse_spans(request.text)
    width, ascent, descent = measure(spans, request.size)
    half = complex(width / 2 + _CLEARANCE, (ascent + descent) / 2 + _CLEARANCE)
    for centres, needs_leader in _rounds(request, half, middle):
        boxes = [_box(centre, half) for centre in centres]
        leader_from = request.anchor if needs_leader else None
        found = _first_clear(page, leader_from, boxes, taken, own)
        if found:
            break
    box = found or boxes[0]
    if own:
        _break_line(page, own, box)
    if needs_leader:
        tip = _nearest(box, request.anchor)
        page.line((request.anchor, tip), THIN)
    at = (box[0] + _CLEARANCE, box[1] + _CLEARANCE + descent)
    return Placed(Label(at, spans, request.size), box, found is not None)


def _rounds(
    request: Request, half: complex, middle: complex
) -> Iterator[tuple[list[complex], bool]]:
    """Batches of centres to try, best first, and whether they need a leader."""
    gap = request.gap - _CLEARANCE
    if request.spots:
        centres = [
            point + side * (gap + abs(side.real) * half.real + abs(side.imag) * half.imag)
            for point, side in request.spots
        ]
        yield centres, False
    toward = direction(request.toward or request.anchor - middle)

    def around(turn: complex, ring: float) -> complex:
        side = toward * turn
        x = max(-1, min(1, 1.4 * side.real))
        y = max(-1, min(1, 1.4 * side.imag))
        return request.anchor + side * (gap + ring) + complex(x * half.real, y * half.imag)

    yield [around(1, 0)], False
    yield [around(turn, ring) for ring in _NEAR_RINGS[:2] for turn in _TURNS[:5]], False
    for ring in _NEAR_RINGS + _LEADER_RINGS:
        yield [around(turn, ring) for turn in _TURNS], ring in _LEADER_RINGS


def _first_clear(
    page: Page, leader_from: complex | None, boxes: list[Box], taken: list[Box], own: Mark | None
) -> Box | None:
    """The first box that touches nothing; or else one over dashes only, which are blanked."""
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    near = _within(page.marks, (min(lefts), min(bottoms), max(rights), max(tops)))
    near = [mark for mark in near if mark is not own and mark.pen != GRID]
    over_dashes = None
    for box in boxes:
        if _meets_label(box, taken, leader_from):
            continue
        marks = _within(near, box)
        if any(_touches(mark, box) for mark in marks if not _is_dashed(mark)):
            continue
        if not any(_touches(mark, box) for mark in marks if _is_dashed(mark)):
            return box
        if over_dashes is None:
            over_dashes = box
    if over_dashes and leader_from is not None:
        left, bottom, right, top = over_dashes
        blank = [complex(left, bottom), complex(right, bottom), complex(right, top)]
        page.polygon([*blank, complex(left, top)], None, WHITE, Layer.NOTE)
        return over_dashes
    return None


def _is_dashed(mark: Mark) -> bool:
    return bool(mark.pen and mark.pen.dash)


def _within(marks: list[Mark], box: Box) -> list[Mark]:
    """Return the marks whose own boxes meet this one."""
    left, bottom, right, top = box
    return [
        mark
        for mark in marks
        if mark.box[0] <= right
        and mark.box[2] >= left
        and mark.box[1] <= top
        and mark.box[3] >= bottom
    ]


def _meets_label(box: Box, taken: list[Box], leader_from: complex | None) -> bool:
    """Tell whether a box, or its leader, would run into a label that is already placed."""
    left = box[0] - _WORD_SPACE
    bottom = box[1] + 1
    right = box[2] + _WORD_SPACE
    top = box[3] - 1
    for other_left, other_bottom, other_right, other_top in taken:
        if other_left < right and other_right > left and other_bottom < top and other_top > bottom:
            return True
    if leader_from is None:
        return False
    tip = _nearest(box, leader_from)
    return any(part_inside(leader_from, tip, other) for other in taken)


def _touches(mark: Mark, box: Box) -> bool:
    """Tell whether a mark's outline passes through a box. A label may lie on a plain fill."""
    if mark.pen is None and mark.layer < Layer.NOTE:
        return False
    left, bottom, right, top = box
    if mark.radius:
        centre = mark.points[0]
        x, y = centre.real, centre.imag
        farthest = math.hypot(max(x - left, right - x), max(y - bottom, top - y))
        on_circle = abs(_nearest(box, centre) - centre) <= mark.radius <= farthest
        if not (on_circle and mark.span):
            return on_circle
    return any(
        part_inside(a, b, box)
        for a, b in pairwise(mark.path())
        if (a.real >= left or b.real >= left)
        and (a.real <= right or b.real <= right)
        and (a.imag >= bottom or b.imag >= bottom)
        and (a.imag <= top or b.imag <= top)
    )


def _break_line(page: Page, line: Mark, box: Box) -> None:
    """Replace a line of the page by the pieces of it that lie outside a label's box."""
    start, end = line.points
    hidden = part_inside(start, end, (box[0] - 0.7, box[1], box[2] + 0.7, box[3]))
    if hidden:
        page.marks.remove(line)
        enters, leaves = hidden
        if enters > 0:
            page.line((start, start + (end - start) * enters))
        if leaves < 1:
            page.line((start + (end - start) * leaves, end))


def _box(centre: complex, half: complex) -> Box:
    low, high = centre - half, centre + half
    return low.real, low.imag, high.real, high.imag


def _nearest(box: Box, point: complex) -> complex:
    return complex(max(box[0], min(box[2], point.real)), max(box[1], min(box[3], point.imag)))
