"""Formatted text as escaped HTML, with MathML for equations."""

from __future__ import annotations

from collections.abc import Iterable

from markupsafe import Markup

from qbank.text.linear import is_function_name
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
    Span,
    Spans,
    Table,
)

_THIN_SPACE = Markup('<mspace width="0.17em"></mspace>')


def spans_html(spans: Spans) -> Markup:
    return Markup().join(map(_span, spans))


def blocks_html(blocks: Blocks) -> Markup:
    return Markup("\n").join(map(_block, blocks))


def maths_html(maths: Maths) -> Markup:
    """A `<math>` element that can stand in a line of text."""
    return Markup(
        '<math xmlns="http://www.w3.org/1998/Math/MathML" displaystyle="true">{}</math>'
    ).format(_mathml(maths))


def _element(tag: str, *children: str) -> Markup:
    return Markup("<{0}>{1}</{0}>").format(tag, Markup().join(children))


def _span(span: Span) -> Markup:
    html = Markup.escape(span.text)
    for tag in ("i" if span.italic else "", "b" if span.bold else "", span.shift):
        if tag:
            html = _element(tag, html)
    return html


def _block(block: Block) -> Markup:
    match block:
        case Paragraph(spans):
            return _element("p", spans_html(spans))
        case Bullets(items):
            return _element("ul", *(_element("li", spans_html(item)) for item in items))
        case Table(rows):
            lines = (_table_row("td" if index else "th", row) for index, row in enumerate(rows))
            return _element("table", *lines)
        case Equation(sides):
            joined = [part for side in sides for part in (Atom("=", "operator"), side)][1:]
            return Markup('<p class="equation">{}</p>').format(maths_html(Row(tuple(joined))))


def _table_row(tag: str, cells: Iterable[Spans]) -> Markup:
    return _element("tr", *(_element(tag, spans_html(cell)) for cell in cells))


def _mathml(maths: Maths) -> Markup:
    match maths:
        case Atom(text, role):
            tag = {"variable": "mi", "function": "mi", "number": "mn", "operator": "mo"}
            return _element(tag.get(role, "mtext"), text.replace(" ", "\u00a0"))
        case Row(items):
            return _element("mrow", *map(_row_item, items))
        case Quotient(above, below):
            return _element("mfrac", _mathml(above), _mathml(below))
        case Root(body):
            return _element("msqrt", _mathml(body))
        case Scripts(base, sub, sup):
            name = ("sub" if sub else "") + ("sup" if sup else "") or "row"
            return _element(f"m{name}", *(_mathml(part) for part in (base, sub, sup) if part))
        case Fenced(body, opening, closing):
            return _element("mrow", _element("mo", opening), _mathml(body), _element("mo", closing))


def _row_item(maths: Maths) -> Markup:
    mathml = _mathml(maths)
    return _THIN_SPACE + mathml + _THIN_SPACE if is_function_name(maths) else mathml
