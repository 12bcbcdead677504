"""Mathematics on one line, for running text, and everything as bare characters."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from qbank.numerals import NO_BREAK_SPACE
from qbank.text.model import (
    Atom,
    Block,
    Blocks,
    Bullets,
    Equation,
    Fenced,
    Maths,
    Paragraph,
    Quotient,
    Root,
    Row,
    Scripts,
    Shift,
    Span,
    Spans,
)

_RAISED_CHARACTERS = {"2": "²", "3": "³", "−1": "⁻¹"}


def maths_spans(maths: Maths) -> Spans:
    """Return the mathematics as spans on one line, with a fraction written as a/b."""
    merged: list[Span] = []
    for span in _spans(maths, ""):
        if merged and _have_same_style(merged[-1], span):
            merged[-1] = span._replace(text=merged[-1].text + span.text)
        else:
            merged.append(span)
    return tuple(merged)


def _have_same_style(first: Span, second: Span) -> bool:
    return (
        first.italic == second.italic and first.bold == second.bold and first.shift == second.shift
    )


def is_function_name(maths: Maths) -> bool:
    """Return whether this is the name of a function, with or without scripts: `sin`, `sin²`."""
    if isinstance(maths, Scripts):
        maths = maths.base
    return isinstance(maths, Atom) and maths.role == "function"


def _spans(maths: Maths, shift: Shift) -> Iterator[Span]:
    match maths:
        case Atom(text, "operator") if not shift:
            yield Span(f"{NO_BREAK_SPACE}{text} ")
        case Atom(text, role):
            yield Span(text, italic=role == "variable", shift=shift)
        case Row(items):
            yield from _row_spans(items, shift)
        case Quotient(above, below):
            yield from _spans(Row((grouped(above), Atom("/"), grouped(below))), shift)
        case Root(body):
            yield from _spans(Row((Atom("√"), grouped(body))), shift)
        case Scripts():
            yield from _scripted_spans(maths, shift)
        case Fenced(body, opening, closing):
            yield from _spans(Row((Atom(opening), body, Atom(closing))), shift)


def _scripted_spans(scripts: Scripts, shift: Shift) -> Iterator[Span]:
    yield from _spans(scripts.base, shift)
    lowered = _script_spans(scripts.sub, "sub", shift)
    raised = _script_spans(scripts.sup, "sup", shift)
    if isinstance(scripts.sup, Atom) and scripts.sup.text.isalpha() and not shift:
        # A letter such as the t of a tangential component belongs beside its symbol.
        yield from raised
        yield from lowered
    else:
        yield from lowered
        yield from raised


def _script_spans(script: Maths | None, own: Shift, outer: Shift) -> Iterator[Span]:
    if script is None:
        return
    if outer and own == "sup":
        yield Span("^", shift=outer)
    yield from _spans(script, outer or own)


def _row_spans(items: tuple[Maths, ...], shift: Shift) -> Iterator[Span]:
    for index, item in enumerate(items):
        if index and _needs_space(items[index - 1], item):
            yield Span(NO_BREAK_SPACE, shift=shift)
        yield from _spans(item, shift)


def _needs_space(left: Maths, right: Maths) -> bool:
    if any(isinstance(side, Atom) and side.role == "operator" for side in (left, right)):
        return False
    if is_function_name(left):
        return not isinstance(right, Fenced)
    if isinstance(right, Atom) and right.text in ")]|⌉⌋, ":
        return False
    follows_sign = isinstance(left, Atom) and left.role == "text"
    return not follows_sign and (is_function_name(right) or isinstance(left, Quotient))


def grouped(maths: Maths) -> Maths:
    """Return the mathematics in brackets, if it needs them beside a slash or a root sign."""
    if isinstance(maths, Row | Quotient):
        return Fenced(maths)
    return maths


def spans_text(spans: Spans) -> str:
    """Return the spans as bare characters, with `_` and `^` before lowered and raised runs."""
    pieces = []
    for shift, run in groupby(spans, key=lambda span: span.shift):
        pieces.append(_shifted_text(shift, "".join([span.text for span in run])))
    return "".join(pieces).replace(NO_BREAK_SPACE, " ")


def _shifted_text(shift: Shift, text: str) -> str:
    if not shift:
        return text
    if shift == "sub":
        return f"_{text}"
    if text in _RAISED_CHARACTERS:
        return _RAISED_CHARACTERS[text]
    if text.isdigit() or len(text) == 1:
        return f"^{text}"
    return f"^({text})"


def blocks_text(blocks: Blocks) -> str:
    """Return the blocks as bare characters for a terminal or a cell, a line to a block or row."""
    return "\n".join(map(_block_text, blocks))


def _block_text(block: Block) -> str:
    if isinstance(block, Paragraph):
        return spans_text(block.spans)
    if isinstance(block, Bullets):
        return "\n".join(f"- {spans_text(item)}" for item in block.items)
    if isinstance(block, Equation):
        return "    " + " = ".join(spans_text(maths_spans(side)) for side in block.sides)
    rows = [[spans_text(cell) for cell in row] for row in block.rows]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return "\n".join("    " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
