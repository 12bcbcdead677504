"""Mathematics on one line, for running text, and everything as bare characters."""

from __future__ import annotations

from collections.abc import Iterator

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


def maths_spans(maths: Maths) -> Spans:
    merged: list[Span] = []
    for span in _spans(maths, ""):
        if merged and merged[-1][1:] == span[1:]:
            merged[-1] = span._replace(text=merged[-1].text + span.text)
        else:
            merged.append(span)
    return tuple(merged)


def is_function_name(maths: Maths) -> bool:
    """True for `sin` and for `sin²`."""
    head = maths.base if isinstance(maths, Scripts) else maths
    return isinstance(head, Atom) and head.role == "function"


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
        case Scripts(base, sub, sup):
            yield from _spans(base, shift)
            lowered, raised = _script_spans(sub, "sub", shift), _script_spans(sup, "sup", shift)
            # A letter such as the t of a tangential component belongs beside its symbol.
            is_letter = isinstance(sup, Atom) and sup.text.isalpha() and not shift
            yield from (*raised, *lowered) if is_letter else (*lowered, *raised)
        case Fenced(body, opening, closing):
            yield from _spans(Row((Atom(opening), body, Atom(closing))), shift)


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
    return Fenced(maths) if isinstance(maths, Row | Quotient) else maths


def spans_text(spans: Spans) -> str:
    """Bare characters, with `_` and `^` before lowered and raised runs."""
    runs: list[tuple[Shift, str]] = []
    for span in spans:
        if runs and runs[-1][0] == span.shift:
            runs[-1] = (span.shift, runs[-1][1] + span.text)
        else:
            runs.append((span.shift, span.text))
    return "".join(_marked(*run) for run in runs).replace(NO_BREAK_SPACE, " ")


def _marked(shift: Shift, text: str) -> str:
    if not shift:
        return text
    if shift == "sub":
        return f"_{text}"
    bare = text.isdigit() or len(text) == 1
    return {"2": "²", "3": "³", "−1": "⁻¹"}.get(text, f"^{text}" if bare else f"^({text})")


def blocks_text(blocks: Blocks) -> str:
    """Bare characters for a terminal or a spreadsheet cell, a line for each block or row."""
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
