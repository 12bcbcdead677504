"""Set mathematics as boxes. Lengths written here are shares of the type size."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from generator.typeset.lines import one_line
from generator.typeset.marks import Ink, Letters, Mark, moved, stroke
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
    """Marks measured from the left end of the baseline."""

    width: float
    ascent: float
    descent: float
    marks: tuple[Mark, ...] = ()


def beside(boxes: Sequence[Box]) -> Box:
    marks: list[Mark] = []
    x = ascent = descent = 0.0
    for box in boxes:
        marks += moved(box.marks, x, 0) if x else box.marks
        x += box.width
        ascent, descent = max(ascent, box.ascent), max(descent, box.descent)
    return Box(x, ascent, descent, tuple(marks))


def box_of(maths: Maths, size: float, tight: bool = False) -> Box:
    """`tight` is for scripts, where operators take little space and fractions lie flat."""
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
        left = right = 0.05 if tight else 0.28 if text in "=≈<>≤≥≠" else 0.22
    elif role == "variable":
        # Italic letters lean out of their own width, f and j most of all.
        left = 0.14 if text in ("f", "j") else 0.02
        right = 0.15 if text == "f" else 0.07 if text[-1:].isupper() else 0.03
    letters = Letters(left * size, 0, line.runs, size)
    return Box((left + line.width + right) * size, _ASCENT * size, _DESCENT * size, (letters,))


def _row(items: Sequence[Maths], size: float, tight: bool) -> Box:
    boxes: list[Box] = []
    for index, item in enumerate(items):
        if index and _needs_space(items[index - 1], item):
            boxes.append(Box(_THIN * size, 0, 0))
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
    rise, drop = axis + gap + above.descent, below.ascent + gap + _BAR * size - axis
    marks = (
        *moved(above.marks, (width - above.width) / 2, -rise),
        stroke(side, -axis, width - 2 * side, 0, _BAR * size),
        *moved(below.marks, (width - below.width) / 2, drop),
    )
    return Box(width, rise + above.ascent, drop + below.descent, marks)


def _path(size: float, points: str, *numbers: float) -> str:
    return f"{_BAR * size:.2f} w " + points.format(*(f"{number:.2f}" for number in numbers))


def _root(body: Box, size: float) -> Box:
    top, foot = body.ascent + 0.17 * size, -body.descent
    lead = 0.62 * size + 0.06 * (top - foot)
    hook = foot + min(0.48 * (top - foot), 0.8 * size)
    end = lead + body.width + 0.1 * size
    knee, vee = 0.2 * size, 0.4 * size
    outline = _path(
        size,
        "1 j {} {} m {} {} l {} {} l {} {} l {} {} l S ",
        *(
            0.07 * size,
            hook - 0.08 * size,
            knee,
            hook,
            vee,
            foot,
            lead - 0.06 * size,
            top,
            end,
            top,
        ),
    )
    heavy = _path(
        1.8 * size, "{} {} m {} {} l S", knee, hook, vee - 0.02 * size, foot + 0.08 * size
    )
    marks = (Ink(0, 0, outline + heavy), *moved(body.marks, lead, 0))
    return Box(end + 0.08 * size, top + _BAR * size, body.descent, marks)


def _scripts(scripts: Scripts, size: float, tight: bool) -> Box:
    base = box_of(scripts.base, size, tight)
    width, ascent, descent, marks = base
    small = size * _SCRIPT
    if scripts.sub is not None:
        sub = box_of(scripts.sub, small, True)
        drop = base.descent + (0.07 * size if scripts.sup is not None else 0)
        tuck = 0.07 * size if isinstance(scripts.base, Atom) and scripts.base.text.isupper() else 0
        marks += moved(sub.marks, base.width - tuck, drop)
        width, descent = base.width - tuck + sub.width, drop + sub.descent
    if scripts.sup is not None:
        sup = box_of(scripts.sup, small, True)
        rise = max(base.ascent - 0.3 * size, sup.descent + 0.2 * size)
        marks += moved(sup.marks, base.width, -rise)
        width, ascent = max(width, base.width + sup.width), rise + sup.ascent
    return Box(width + 0.03 * size, ascent, descent, marks)


def _bracket(sign: str, inside: Box, size: float) -> Box:
    tall = inside.ascent + inside.descent > _TALLEST_PLAIN_BRACKET * size
    if not tall or not sign or sign not in "()[]|⌈⌉⌊⌋":
        return _atom(sign, "text", size, False)
    top, foot = inside.ascent + 0.06 * size, -inside.descent - 0.06 * size
    width = 0.46 * size
    back, tip = 0.14 * size, 0.4 * size
    if sign in ")]⌉⌋":
        back, tip = width - back, width - tip
    if sign in "()":
        outer, inner = (tip + (back - tip) * bulge for bulge in (1.6, 1.24))
        high, low = top - (top - foot) / 4, foot + (top - foot) / 4
        code = _path(
            size / 3,
            "{} {} m {} {} {} {} {} {} c {} {} {} {} {} {} c b",
            *(tip, top, outer, high, outer, low, tip, foot, inner, low, inner, high, tip, top),
        )
    else:
        back = width / 2 if sign == "|" else back
        upper, lower = (tip if sign in signs else back for signs in ("[]⌈⌉", "[]⌊⌋"))
        corners = (upper, top, back, top, back, foot, lower, foot)
        code = _path(size, "{} {} m {} {} l {} {} l {} {} l S", *corners)
    return Box(width, top, -foot, (Ink(0, 0, code),))
