"""Set mathematics as boxes. Lengths written here are shares of the type size."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from generator.render.typeset.lines import one_line
from generator.render.typeset.page_items import PageItem, PlacedPath, PlacedText, moved, stroke
from qbank.figures.shapes import XY
from qbank.text.linear import grouped, is_function_name
from qbank.text.model import Atom, Fenced, Maths, Quotient, Root, Row, Scripts

_AXIS = 0.255  # the height of a minus sign, and so of a fraction bar
_BAR = 0.05
_ASCENT = 0.7
_DESCENT = 0.2
_THIN = 0.17
_SCRIPT = 0.72
_TALLEST_PLAIN_BRACKET = 1.4


class Box(NamedTuple):
    """Holds a piece of set mathematics, measured from the left end of its baseline."""

    width: float
    ascent: float
    descent: float
    page_items: tuple[PageItem, ...] = ()


def blank_box(width: float) -> Box:
    """Return a box that only takes up this width."""
    return Box(width, ascent=0, descent=0)


def beside(boxes: Sequence[Box]) -> Box:
    """Return one box that holds these boxes from left to right, on one baseline."""
    page_items: list[PageItem] = []
    x = ascent = descent = 0.0
    for box in boxes:
        if x:
            page_items += moved(box.page_items, x, 0)
        else:
            page_items += box.page_items
        x += box.width
        ascent, descent = max(ascent, box.ascent), max(descent, box.descent)
    return Box(x, ascent, descent, tuple(page_items))


def box_of(maths: Maths, size: float, tight: bool = False) -> Box:
    """Return the mathematics set as a box, in type of this size.

    `tight` is for scripts, where operators take little space and fractions lie flat.
    """
    match maths:
        case Atom(text, role):
            return _atom(text, role, size, tight)
        case Row(items):
            return _row(items, size, tight)
        case Quotient(above, below) if tight:
            return _row((grouped(above), Atom("/"), grouped(below)), size, tight)
        case Quotient(above, below):
            return _quotient(box_of(above, size), box_of(below, size), size)
        case Root(body):
            return _root(box_of(body, size, tight), size)
        case Scripts():
            return _scripts(maths, size, tight)
        case Fenced(body, opening, closing):
            inside = box_of(body, size, tight)
            return beside(
                (_bracket(opening, inside, size), inside, _bracket(closing, inside, size))
            )


@lru_cache(maxsize=4096)
def _atom(text: str, role: str, size: float, tight: bool) -> Box:
    line = one_line(text.replace(" ", "\u00a0"), italic=role == "variable")
    left = right = 0.0
    if role == "operator":
        left = right = _operator_margin(text, tight)
    elif role == "variable":
        left, right = _italic_margins(text)
    return Box(
        width=(left + line.width + right) * size,
        ascent=_ASCENT * size,
        descent=_DESCENT * size,
        page_items=(PlacedText(x=left * size, y=0, runs=line.runs, size=size),),
    )


def _operator_margin(operator: str, tight: bool) -> float:
    if tight:
        return 0.05
    if operator in "=≈<>≤≥≠":
        return 0.28
    return 0.22


def _italic_margins(letter: str) -> tuple[float, float]:
    """The room to left and right. Italic letters lean out of their own width, f and j most."""
    if letter == "f":
        return 0.14, 0.15
    if letter == "j":
        return 0.14, 0.03
    if letter[-1:].isupper():
        return 0.02, 0.07
    return 0.02, 0.03


def _row(items: Sequence[Maths], size: float, tight: bool) -> Box:
    boxes: list[Box] = []
    for index, item in enumerate(items):
        if index and _needs_space(items[index - 1], item):
            boxes.append(blank_box(_THIN * size))
        boxes.append(box_of(item, size, tight))
    return beside(boxes)


def _needs_space(left: Maths, right: Maths) -> bool:
    if any(isinstance(side, Atom) and side.role == "operator" for side in (left, right)):
        return False
    if is_function_name(left):
        return not isinstance(right, Fenced)
    return is_function_name(right) and not (isinstance(left, Atom) and left.role == "text")


def _quotient(above: Box, below: Box, size: float) -> Box:
    side, gap, axis = 0.1 * size, 0.16 * size, _AXIS * size
    width = max(above.width, below.width) + 4 * side
    rise = axis + gap + above.descent
    drop = below.ascent + gap + _BAR * size - axis
    page_items = (
        *moved(above.page_items, (width - above.width) / 2, -rise),
        stroke(side, -axis, right=width - 2 * side, down=0, thickness=_BAR * size),
        *moved(below.page_items, (width - below.width) / 2, drop),
    )
    return Box(
        width, ascent=rise + above.ascent, descent=drop + below.descent, page_items=page_items
    )


def _pen(size: float) -> str:
    """The PDF operator for a line as thick as a fraction bar in type of this size."""
    return f"{_BAR * size:.2f} w"


def _points(*points: XY) -> str:
    return " ".join([f"{x:.2f} {y:.2f}" for x, y in points])


def _polyline(start: XY, *corners: XY) -> str:
    """The PDF operators that stroke straight lines through these points."""
    lines = " ".join([f"{x:.2f} {y:.2f} l" for x, y in corners])
    return f"{_points(start)} m {lines} S"


def _root(body: Box, size: float) -> Box:
    top, foot = body.ascent + 0.17 * size, -body.descent
    sign_width = 0.62 * size + 0.06 * (top - foot)
    hook = foot + min(0.48 * (top - foot), 0.8 * size)
    end = sign_width + body.width + 0.1 * size
    # The sign rises to a knee, falls to its point, climbs to the top and runs over the body.
    start = (0.07 * size, hook - 0.08 * size)
    knee = (0.2 * size, hook)
    point_x = 0.4 * size
    outline = _polyline(start, knee, (point_x, foot), (sign_width - 0.06 * size, top), (end, top))
    downstroke = _polyline(knee, (point_x - 0.02 * size, foot + 0.08 * size))
    sign = PlacedPath(0, 0, f"{_pen(size)} 1 j {outline} {_pen(1.8 * size)} {downstroke}")
    return Box(
        width=end + 0.08 * size,
        ascent=top + _BAR * size,
        descent=body.descent,
        page_items=(sign, *moved(body.page_items, sign_width, 0)),
    )


def _scripts(scripts: Scripts, size: float, tight: bool) -> Box:
    base = box_of(scripts.base, size, tight)
    width, ascent, descent, page_items = base
    small = size * _SCRIPT
    if scripts.sub is not None:
        sub = box_of(scripts.sub, small, tight=True)
        drop = base.descent
        if scripts.sup is not None:
            drop += 0.07 * size
        tuck = 0.0
        if isinstance(scripts.base, Atom) and scripts.base.text.isupper():
            tuck = 0.07 * size  # under the overhang of a capital such as T
        page_items += moved(sub.page_items, base.width - tuck, drop)
        width, descent = base.width - tuck + sub.width, drop + sub.descent
    if scripts.sup is not None:
        sup = box_of(scripts.sup, small, tight=True)
        rise = max(base.ascent - 0.3 * size, sup.descent + 0.2 * size)
        page_items += moved(sup.page_items, base.width, -rise)
        width, ascent = max(width, base.width + sup.width), rise + sup.ascent
    return Box(width + 0.03 * size, ascent, descent, page_items)


def _bracket(sign: str, inside: Box, size: float) -> Box:
    tall = inside.ascent + inside.descent > _TALLEST_PLAIN_BRACKET * size
    if not tall or not sign or sign not in "()[]|⌈⌉⌊⌋":
        return _atom(sign, "text", size, tight=False)
    top, foot = inside.ascent + 0.06 * size, -inside.descent - 0.06 * size
    width = 0.46 * size
    back, tip = 0.14 * size, 0.4 * size
    if sign in ")]⌉⌋":
        back, tip = width - back, width - tip
    if sign in "()":
        outer, inner = (tip + (back - tip) * bulge for bulge in (1.6, 1.24))
        high, low = top - (top - foot) / 4, foot + (top - foot) / 4
        # A filled crescent: one curve down its outside, and one back up its inside.
        down = _points((outer, high), (outer, low), (tip, foot))
        up = _points((inner, low), (inner, high), (tip, top))
        code = f"{_pen(size / 3)} {_points((tip, top))} m {down} c {up} c b"
    else:
        if sign == "|":
            back = width / 2
        upper_end = tip if sign in "[]⌈⌉" else back
        lower_end = tip if sign in "[]⌊⌋" else back
        outline = _polyline((upper_end, top), (back, top), (back, foot), (lower_end, foot))
        code = f"{_pen(size)} {outline}"
    return Box(width, ascent=top, descent=-foot, page_items=(PlacedPath(0, 0, code),))
