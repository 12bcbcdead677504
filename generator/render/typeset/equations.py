"""Fit an equation to the page: break before "=", then before + and −, and only then shrink."""

from __future__ import annotations

from generator.render.typeset.maths import Box, beside, blank_box, box_of
from generator.render.typeset.page_items import Frame, Slice, kept_together, moved, with_spacing
from qbank.text.model import Atom, Equation, Maths, Row

_EQUALS = Atom("=", "operator")
_SIGNS = frozenset("+−-±")
_INDENT = 14
_LINE_GAP = 6
_LONGEST_HANGING_SIDE = 0.35  # of the width


def equation_slices(equation: Equation, frame: Frame) -> list[Slice]:
    """Return a slice for each line of an equation, broken and shrunk to fit the frame."""
    if not equation.sides:
        return []
    indent = min(_INDENT, frame.width / 10)
    room, size = frame.width - indent, frame.style.size
    lines = _lines(equation.sides, size, room)
    while (excess := _excess(lines, room, frame.page_height)) > 1:
        size *= 0.99 / excess
        lines = _lines(equation.sides, size, room)
    slices = []
    for line in lines:
        baseline = max(line.ascent, 0.9 * size)
        page_items = moved(line.page_items, frame.left + indent, baseline)
        height = baseline + max(line.descent, 0.3 * size)
        slices.append(Slice(height, page_items, baseline=baseline, after=_LINE_GAP))
    return kept_together(with_spacing(slices, _LINE_GAP, _LINE_GAP), frame.page_height / 3)


def _excess(lines: list[Box], width: float, height: float) -> float:
    """How many times too wide or too tall the worst line is. Up to 1, all fit."""
    return max(max(line.width / width, (line.ascent + line.descent) / height) for line in lines)


def _lines(sides: tuple[Maths, ...], size: float, room: float) -> list[Box]:
    equals = box_of(_EQUALS, size)
    boxes = [box_of(side, size) for side in sides]
    if sum(box.width + equals.width for box in boxes) - equals.width <= room:
        joined = [boxes[0]]
        for box in boxes[1:]:
            joined += (equals, box)
        return [beside(joined)]
    if len(sides) > 1 and boxes[0].width <= _LONGEST_HANGING_SIDE * room:
        # A short left side shares the first line, and the equals signs line up after it.
        lines = _wrapped([boxes[0], equals], sides[1], size, room)
        margin = blank_box(boxes[0].width)
        later_sides = sides[2:]
    else:
        lines = _wrapped([], sides[0], size, room)
        margin = blank_box(size)
        later_sides = sides[1:]
    for side in later_sides:
        lines += _wrapped([margin, equals], side, size, room)
    return lines


def _wrapped(start: list[Box], side: Maths, size: float, room: float) -> list[Box]:
    lead = sum(box.width for box in start)
    first, *others = (box_of(Row(tuple(term)), size) for term in _terms(side))
    lines = [[*start, first]]
    for term in others:
        if sum(box.width for box in lines[-1]) + term.width > room:
            lines.append([blank_box(lead + size / 2)])
        lines[-1].append(term)
    return [beside(line) for line in lines]


def _terms(side: Maths) -> list[list[Maths]]:
    terms: list[list[Maths]] = [[]]
    for item in _flattened(side):
        if terms[-1] and isinstance(item, Atom) and item.role == "operator" and item.text in _SIGNS:
            terms.append([])
        terms[-1].append(item)
    return terms


def _flattened(maths: Maths) -> list[Maths]:
    if isinstance(maths, Row):
        return [part for item in maths.items for part in _flattened(item)]
    return [maths]
