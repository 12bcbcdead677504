"""Turn flowables into slices."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import pairwise
from typing import Any

from generator.render.typeset.equations import equation_slices
from generator.render.typeset.flowables import (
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
from generator.render.typeset.grids import grid_slices
from generator.render.typeset.lines import baseline_of, one_line, paragraph_slices, set_line
from generator.render.typeset.page_items import (
    FAINT,
    MUTED,
    Frame,
    PageItem,
    PlacedPath,
    Slice,
    kept_together,
    moved,
    shading,
    slice_tops,
    stroke,
    with_spacing,
)
from generator.render.typeset.pictures import drawing_slices, image_slices
from qbank.text.model import Bullets, Equation, Paragraph, Table

_LABEL_GAP = 4
_PANEL_PADDING = 7
_WRITING_LINE = 23
_BOX_SIDE = 18


def flow(body: Iterable[Flowable], frame: Frame) -> list[Slice]:
    """Return the slices of these flowables, in order, set to the width of the frame."""
    slices: list[Slice] = []
    space, starts_page = 0.0, False
    for flowable in body:
        if isinstance(flowable, Space):
            space += flowable.height
        elif isinstance(flowable, PageBreak):
            starts_page = True
        elif new_slices := _SETTERS[type(flowable)](flowable, frame):
            if space or starts_page:
                new_slices[0] = new_slices[0]._replace(
                    before=max(space, new_slices[0].before),
                    starts_page=starts_page or new_slices[0].starts_page,
                )
            slices += new_slices
            space, starts_page = 0, False
    return with_spacing(slices, before=0, after=space)


def _text(text: Text, frame: Frame) -> list[Slice]:
    grey = MUTED if text.muted else 0
    return paragraph_slices(text.text, text.style, text.align, frame, grey)


def _paragraph(block: Paragraph, frame: Frame) -> list[Slice]:
    return paragraph_slices(block.spans, frame.style, frame.align, frame)


def _bullets(block: Bullets, frame: Frame) -> list[Slice]:
    close = frame.style._replace(after=1.5)
    items = (
        Item("•", (Paragraph(spans),), indent=12, before=0, style=close) for spans in block.items
    )
    return with_spacing(flow(items, frame), before=0, after=frame.style.after)


def _table(block: Table, frame: Frame) -> list[Slice]:
    if not block.rows:
        return []
    centred: list[Align] = ["centre"] * len(block.rows[0])
    style = frame.style._replace(size=frame.style.size - 1, leading=frame.style.leading - 1.5)
    grid = Grid(rows=block.rows[1:], heading=block.rows[0], align=tuple(centred), style=style)
    return grid_slices(grid, frame)


def _item(item: Item, frame: Frame) -> list[Slice]:
    # A part, an option or an instruction reads the same on most papers of a class.
    if len(item.body) == 1 and isinstance(item.body[0], Paragraph | Text):
        return _remembered_item(item, frame).copy()
    return _set_item(item, frame)


def _set_item(item: Item, frame: Frame) -> list[Slice]:
    style = item.style or frame.style
    label = one_line(item.label, style.italic, style.bold)
    label_room = 0.0
    if label.runs:
        label_room = label.width * style.size + _LABEL_GAP
    indent = min(max(item.indent, label_room), frame.width / 3)
    note_width = min(item.margin_width, frame.width / 2 / max(1, len(item.margin)))
    notes_left = frame.margin_edge - note_width * len(item.margin)
    inner = frame._replace(
        left=frame.left + indent,
        right=min(frame.right, notes_left),
        style=style,
        align=item.align or frame.align,
    )
    slices = flow(item.body, inner)
    has_notes = any(item.margin)
    if not slices or (has_notes and slices[0].has_margin_notes):
        # The label gets a line of its own, so that two sets of notes never overprint.
        slices.insert(0, Slice(style.leading, keep_with_next=bool(slices)))
    first = slices[0]
    baseline = first.baseline or baseline_of(style)
    labels = []
    if label.runs:
        labels.append(
            set_line(
                label, left=frame.left, width=indent, y=baseline, size=style.size, align="left"
            )
        )
    notes = tuple(
        set_line(
            one_line(note),
            left=notes_left + index * note_width + _LABEL_GAP,
            width=note_width - _LABEL_GAP,
            y=baseline,
            size=style.size,
            align="right",
        )
        for index, note in enumerate(item.margin)
        if note
    )
    slices[0] = first._replace(
        height=max(first.height, style.leading),
        page_items=(*labels, *first.page_items, *notes),
        before=max(first.before, item.before),
        has_margin_notes=has_notes or first.has_margin_notes,
    )
    return slices


_remembered_item = lru_cache(maxsize=1024)(_set_item)


def _keep(keep: Keep, frame: Frame) -> list[Slice]:
    slices = flow(keep.body, frame)
    if keep.loose:
        return [piece._replace(prefers_next=True) for piece in slices[:-1]] + slices[-1:]
    return kept_together(slices, frame.page_height)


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
    height = max((slice_tops(stack)[-1] for stack in stacks), default=0)
    if not stacks or height > frame.page_height:
        return flow((flowable for body in columns.columns for flowable in body), frame)
    page_items: list[PageItem] = []
    for stack in stacks:
        *starts, end = slice_tops(stack)
        drop = (height - end) / 2 if columns.centred else 0
        for piece, top in zip(stack, starts, strict=True):
            page_items += moved(piece.page_items, 0, top + drop)
    baseline = 0 if columns.centred else stacks[0][0].baseline
    before = max(stack[0].before for stack in stacks)
    after = max(stack[-1].after for stack in stacks)
    return [Slice(height, tuple(page_items), baseline=baseline, before=before, after=after)]


def _panel(panel: Panel, frame: Frame) -> list[Slice]:
    padding = _PANEL_PADDING
    inner = frame._replace(
        left=frame.left + padding,
        right=frame.right - padding,
        margin_edge=frame.right - padding,
        page_height=frame.page_height - 2 * padding,
    )
    body = flow(panel.body, inner)
    if not body:
        return []
    # The gaps become part of the slices, so that the shading and the sides run unbroken.
    end_gap = padding - 2
    gaps = [max(upper.after, lower.before) for upper, lower in pairwise(body)]
    slices = []
    above = end_gap
    for piece, gap in zip(body, (*gaps, end_gap), strict=True):
        slices.append(_in_panel(piece, panel, frame, above=above, below=min(gap, 2 * padding)))
        above = 0
    if panel.boxed:
        for index, y in ((0, 0), (-1, slices[-1].height)):  # the top edge, and the bottom
            edge = stroke(frame.left, y, right=frame.width, down=0, thickness=0.5)
            slices[index] = slices[index]._replace(page_items=(*slices[index].page_items, edge))
    return kept_together(with_spacing(slices, padding, padding), frame.page_height / 3)


def _in_panel(piece: Slice, panel: Panel, frame: Frame, above: float, below: float) -> Slice:
    """The slice made taller, with its share of the panel's shading and sides."""
    height = above + piece.height + below
    background = []
    if panel.shaded:
        background.append(shading(frame.left, frame.width, height))
    if panel.boxed:
        for x in (frame.left, frame.right):
            background.append(stroke(x, 0, right=0, down=height, thickness=0.5))
    baseline, heading = piece.baseline, piece.heading
    if baseline:
        baseline += above
    if heading:
        heading = _in_panel(heading, panel, frame, above=0, below=0)
    return piece._replace(
        height=height,
        page_items=(*background, *moved(piece.page_items, 0, above)),
        baseline=baseline,
        before=0,
        after=0,
        heading=heading,
    )


def _rule(rule: Rule, frame: Frame) -> list[Slice]:
    grey = FAINT if rule.muted else 0
    y = rule.thickness / 2
    line = stroke(frame.left, y, right=frame.width, down=0, thickness=rule.thickness, grey=grey)
    return [Slice(rule.thickness, (line,), before=5, after=5)]


def _room(room: Room, frame: Frame) -> list[Slice]:
    piece = Slice(_WRITING_LINE)
    if room.ruled:
        line = stroke(
            frame.left, _WRITING_LINE, right=frame.width, down=0, thickness=0.3, grey=FAINT
        )
        piece = Slice(_WRITING_LINE, (line,))
    return with_spacing([piece] * math.ceil(room.height / _WRITING_LINE), before=0, after=8)


def _boxes(boxes: Boxes, frame: Frame) -> list[Slice]:
    label, size = one_line(boxes.label), frame.style.size
    label_room = 0.0
    if label.runs:
        label_room = min(label.width * size + 2 * _LABEL_GAP, frame.width / 2)
    side = min(_BOX_SIDE, (frame.width - label_room) / max(1, boxes.count))
    left = frame.start_of(label_room + side * boxes.count, boxes.align)
    baseline = _BOX_SIDE / 2 + 0.3 * size
    code = " ".join(
        f"{index * side:.2f} 0 {side:.2f} {_BOX_SIDE} re S" for index in range(boxes.count)
    )
    page_items = (
        set_line(label, left=left, width=label_room, y=baseline, size=size, align="left"),
        PlacedPath(left + label_room, _BOX_SIDE, f"0.6 w {code}"),
    )
    return [Slice(_BOX_SIDE, page_items, baseline=baseline, before=4, after=6)]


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
