"""Turn flowables into slices."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import pairwise
from typing import Any

from generator.typeset.equations import equation_slices
from generator.typeset.flowables import (
    Align,
    Boxes,
    Columns,
    Drawing,
    Flowable,
    Grid,
    Image,
    Item,
    Keep,
    PageBreak,
    Panel,
    Room,
    Rule,
    Space,
    Text,
)
from generator.typeset.grids import grid_slices
from generator.typeset.lines import baseline_of, one_line, paragraph, set_line
from generator.typeset.marks import (
    FAINT,
    MUTED,
    Frame,
    Ink,
    Mark,
    Slice,
    kept,
    moved,
    shading,
    spaced,
    stroke,
    tops,
)
from generator.typeset.pictures import drawing_slices, image_slices
from qbank.text.model import Bullets, Equation, Paragraph, Table

_LABEL_GAP = 4
_PANEL_PADDING = 7
_WRITING_LINE = 23
_BOX_SIDE = 18


def flow(body: Iterable[Flowable], frame: Frame) -> list[Slice]:
    slices: list[Slice] = []
    space, starts_page = 0.0, False
    for flowable in body:
        if isinstance(flowable, Space):
            space += flowable.height
        elif isinstance(flowable, PageBreak):
            starts_page = True
        elif own := _SETTERS[type(flowable)](flowable, frame):
            if space or starts_page:
                own[0] = own[0]._replace(
                    before=max(space, own[0].before), starts_page=starts_page or own[0].starts_page
                )
            slices += own
            space, starts_page = 0, False
    return spaced(slices, 0, space)


def _text(text: Text, frame: Frame) -> list[Slice]:
    return paragraph(text.text, text.style, text.align, frame, MUTED if text.muted else 0)


def _paragraph(block: Paragraph, frame: Frame) -> list[Slice]:
    return paragraph(block.spans, frame.style, frame.align, frame)


def _bullets(block: Bullets, frame: Frame) -> list[Slice]:
    close = frame.style._replace(after=1.5)
    items = (
        Item("•", (Paragraph(spans),), indent=12, before=0, style=close) for spans in block.items
    )
    return spaced(flow(items, frame), 0, frame.style.after)


def _table(block: Table, frame: Frame) -> list[Slice]:
    if not block.rows:
        return []
    centred: list[Align] = ["centre"] * len(block.rows[0])
    style = frame.style._replace(size=frame.style.size - 1, leading=frame.style.leading - 1.5)
    grid = Grid(block.rows[1:], block.rows[0], align=tuple(centred), style=style)
    return grid_slices(grid, frame)


def _item(item: Item, frame: Frame) -> list[Slice]:
    # A part, an option or an instruction reads the same on most papers of a class.
    if len(item.body) == 1 and isinstance(item.body[0], Paragraph | Text):
        return _remembered_item(item, frame).copy()
    return _set_item(item, frame)


def _set_item(item: Item, frame: Frame) -> list[Slice]:
    style = item.style or frame.style
    label = one_line(item.label, style.italic, style.bold)
    needed = label.width * style.size + _LABEL_GAP if label.runs else 0
    indent = min(max(item.indent, needed), frame.width / 3)
    column = min(item.margin_width, frame.width / 2 / max(1, len(item.margin)))
    notes_left = frame.margin_edge - column * len(item.margin)
    inner = frame._replace(
        left=frame.left + indent,
        right=min(frame.right, notes_left),
        style=style,
        align=item.align or frame.align,
    )
    slices = flow(item.body, inner)
    has_notes = any(item.margin)
    if not slices or (has_notes and slices[0].has_margin_notes):
        slices.insert(0, Slice(style.leading, keep_with_next=bool(slices)))
    first = slices[0]
    y = first.baseline or baseline_of(style)
    marks = [set_line(label, frame.left, indent, y, style.size, "left")] if label.runs else []
    notes = tuple(
        set_line(
            one_line(note),
            notes_left + index * column + _LABEL_GAP,
            column - _LABEL_GAP,
            y,
            style.size,
            "right",
        )
        for index, note in enumerate(item.margin)
        if note
    )
    slices[0] = first._replace(
        height=max(first.height, style.leading),
        marks=(*marks, *first.marks, *notes),
        before=max(first.before, item.before),
        has_margin_notes=has_notes or first.has_margin_notes,
    )
    return slices


_remembered_item = lru_cache(maxsize=1024)(_set_item)


def _keep(keep: Keep, frame: Frame) -> list[Slice]:
    slices = flow(keep.body, frame)
    if keep.loose:
        return [one._replace(prefers_next=True) for one in slices[:-1]] + slices[-1:]
    return kept(slices, frame.page_height)


def _columns(columns: Columns, frame: Frame) -> list[Slice]:
    weights = columns.weights or (1.0,) * len(columns.columns)
    room = frame.width - columns.gap * (len(weights) - 1)
    left = frame.left
    stacks = []
    for body, weight in zip(columns.columns, weights, strict=True):
        right = left + room * weight / sum(weights)
        stacks.append(flow(body, frame._replace(left=left, right=right, margin_edge=right)))
        left = right + columns.gap
    stacks = [stack for stack in stacks if stack]
    height = max((tops(stack)[-1] for stack in stacks), default=0)
    if not stacks or height > frame.page_height:
        return flow((flowable for body in columns.columns for flowable in body), frame)
    marks: list[Mark] = []
    for stack in stacks:
        *starts, end = tops(stack)
        drop = (height - end) / 2 if columns.centred else 0
        for piece, top in zip(stack, starts, strict=True):
            marks += moved(piece.marks, 0, top + drop)
    baseline = 0 if columns.centred else stacks[0][0].baseline
    before, after = max(s[0].before for s in stacks), max(s[-1].after for s in stacks)
    return [Slice(height, tuple(marks), baseline, before, after)]


def _panel(panel: Panel, frame: Frame) -> list[Slice]:
    pad = _PANEL_PADDING
    inner = frame._replace(
        left=frame.left + pad,
        right=frame.right - pad,
        margin_edge=frame.right - pad,
        page_height=frame.page_height - 2 * pad,
    )

    def backed(piece: Slice, above: float, below: float) -> Slice:
        height = above + piece.height + below
        marks = [shading(frame.left, frame.width, height)] if panel.shaded else []
        if panel.boxed:
            marks += (stroke(x, 0, 0, height, 0.5) for x in (frame.left, frame.right))
        return piece._replace(
            height=height,
            marks=(*marks, *moved(piece.marks, 0, above)),
            baseline=piece.baseline and piece.baseline + above,
            before=0,
            after=0,
            heading=piece.heading and backed(piece.heading, 0, 0),
        )

    body = flow(panel.body, inner)
    if not body:
        return []
    gaps = [max(upper.after, lower.before) for upper, lower in pairwise(body)]
    slices = [
        backed(piece, 0 if index else pad - 2, min(below, 2 * pad))
        for index, (piece, below) in enumerate(zip(body, (*gaps, pad - 2), strict=True))
    ]
    if panel.boxed:
        for index, y in ((0, 0), (-1, slices[-1].height)):
            edge = stroke(frame.left, y, frame.width, 0, 0.5)
            slices[index] = slices[index]._replace(marks=(*slices[index].marks, edge))
    return kept(spaced(slices, pad, pad), frame.page_height / 3)


def _rule(rule: Rule, frame: Frame) -> list[Slice]:
    grey = FAINT if rule.muted else 0
    line = stroke(frame.left, rule.thickness / 2, frame.width, 0, rule.thickness, grey)
    return [Slice(rule.thickness, (line,), before=5, after=5)]


def _room(room: Room, frame: Frame) -> list[Slice]:
    line = stroke(frame.left, _WRITING_LINE, frame.width, 0, 0.3, FAINT)
    piece = Slice(_WRITING_LINE, (line,) if room.ruled else ())
    return spaced([piece] * math.ceil(room.height / _WRITING_LINE), 0, 8)


def _boxes(boxes: Boxes, frame: Frame) -> list[Slice]:
    label, size = one_line(boxes.label), frame.style.size
    lead = min(label.width * size + 2 * _LABEL_GAP, frame.width / 2) if label.runs else 0
    side = min(_BOX_SIDE, (frame.width - lead) / max(1, boxes.count))
    left = frame.start_of(lead + side * boxes.count, boxes.align)
    baseline = _BOX_SIDE / 2 + 0.3 * size
    code = " ".join(f"{n * side:.2f} 0 {side:.2f} {_BOX_SIDE} re S" for n in range(boxes.count))
    marks = (
        set_line(label, left, lead, baseline, size, "left"),
        Ink(left + lead, _BOX_SIDE, f"0.6 w {code}"),
    )
    return [Slice(_BOX_SIDE, marks, baseline, before=4, after=6)]


_SETTERS: dict[type, Callable[[Any, Frame], list[Slice]]] = {
    Text: _text,
    Paragraph: _paragraph,
    Bullets: _bullets,
    Table: _table,
    Equation: equation_slices,
    Item: _item,
    Keep: _keep,
    Columns: _columns,
    Grid: grid_slices,
    Panel: _panel,
    Drawing: drawing_slices,
    Image: image_slices,
    Rule: _rule,
    Room: _room,
    Boxes: _boxes,
}
