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
_TAG_BY_ROLE = {"variable": "mi", "function": "mi", "number": "mn", "operator": "mo"}


def spans_html(spans: Spans) -> Markup:
    """Return a line of formatted text as HTML, with its characters escaped."""
    return Markup().join(map(_span, spans))


def blocks_html(blocks: Blocks) -> Markup:
    """Return paragraphs, lists, tables and equations as escaped HTML."""
    return Markup("\n").join(map(_block, blocks))


def maths_html(maths: Maths) -> Markup:
    """Return the mathematics as a `<math>` element that can stand in a line of text."""
    return Markup(
        '<math xmlns="http://www.w3.org/1998/Math/MathML" displaystyle="true">{}</math>'
    ).format(_mathml(maths))


def _element(tag: str, *children: str) -> Markup:
    return Markup("<{0}>{1}</{0}>").format(tag, Markup().join(children))


def _span(span: Span) -> Markup:
    html = Markup.escape(span.text)
    if span.italic:
        html = _element("i", html)
    if span.bold:
        html = _element("b", html)
    if span.shift:
        html = _element(span.shift, html)
    return html


def _block(block: Block) -> Markup:
    match block:
        case Paragraph(spans):
            return _element("p", spans_html(spans))
        case Bullets(items):
            return _element("ul", *(_element("li", spans_html(item)) for item in items))
        case Table(rows):
            heading = [_table_row("th", row) for row in rows[:1]]
            body = [_table_row("td", row) for row in rows[1:]]
            return _element("table", *heading, *body)
        case Equation(sides):
            joined = list(sides[:1])
            for side in sides[1:]:
                joined += (Atom("=", "operator"), side)
            return Markup('<p class="equation">{}</p>').format(maths_html(Row(tuple(joined))))


def _table_row(tag: str, cells: Iterable[Spans]) -> Markup:
    return _element("tr", *(_element(tag, spans_html(cell)) for cell in cells))


def _mathml(maths: Maths) -> Markup:
    match maths:
        case Atom(text, role):
            return _element(_TAG_BY_ROLE.get(role, "mtext"), text.replace(" ", "\u00a0"))
        case Row(items):
            return _element("mrow", *map(_row_item, items))
        case Quotient(above, below):
            return _element("mfrac", _mathml(above), _mathml(below))
        case Root(body):
            return _element("msqrt", _mathml(body))
        case Scripts(base, sub, sup):
            return _scripts(base, sub, sup)
        case Fenced(body, opening, closing):
            return _element("mrow", _element("mo", opening), _mathml(body), _element("mo", closing))


def _scripts(base: Maths, sub: Maths | None, sup: Maths | None) -> Markup:
    if sub and sup:
        return _element("msubsup", _mathml(base), _mathml(sub), _mathml(sup))
    if sub:
        return _element("msub", _mathml(base), _mathml(sub))
    if sup:
        return _element("msup", _mathml(base), _mathml(sup))
    return _element("mrow", _mathml(base))


def _row_item(maths: Maths) -> Markup:
    if is_function_name(maths):
        return _THIN_SPACE + _mathml(maths) + _THIN_SPACE
    return _mathml(maths)
