"""A paper as Typst source, in the quickest form found for Typst.

It uses code and not markup, breaks lines greedily, and neither kerns nor hyphenates.
"""

from __future__ import annotations

import json
from collections.abc import Iterable

from generator.render.typeset import (
    BODY,
    Columns,
    Document,
    Drawing,
    Flowable,
    Item,
    Keep,
    Rule,
    Space,
    Text,
    Wording,
)
from qbank.figures.shapes import Figure, Label
from qbank.figures.svg import figure_svg
from qbank.text.model import Bullets, Paragraph, Span, Table

_SETTINGS = """
set text(font: "STIXGeneral", size: 11pt, top-edge: 0.7em, bottom-edge: -0.3em,
  kerning: false, ligatures: false, hyphenate: false, fallback: false, overhang: false)
set par(justify: true, linebreaks: "simple", leading: 3.5pt, spacing: 7.5pt)
set sub(typographic: false, size: 0.7em)
set super(typographic: false, size: 0.7em)
let running(a, b) = text(9pt, luma(36%), a + h(1fr) + b)
let rule = block(spacing: 4pt, line(length: 100%, stroke: 0.4pt + luma(62%)))
"""
_SHIFTS = {"sub": "sub", "sup": "super"}
_ALIGNMENTS = {"centre": "center", "right": "right"}


def typst_source(document: Document) -> bytes:
    """Return Typst source that sets the same text and figures as this document."""
    head = f"running({_words(document.head)}, {_words(document.head_right)})"
    number = '"Page " + str(here().page()) + " of " + str(counter(page).final().first())'
    page = (
        "set page(margin: (x: 56pt, top: 58pt, bottom: 60pt), "
        f"header: context if here().page() > 1 {{ {head}; rule }}, "
        f"footer: context {{ rule; running({_words(document.footer)}, {number}) }})"
    )
    return f"#{{{_SETTINGS}{page}\n{_body(document.body)}}}".encode()


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False)


def _words(text: Wording) -> str:
    spans = (Span(text),) if isinstance(text, str) else text
    return "{" + ";".join(map(_span, spans)) + "}" if spans else "none"


def _span(span: Span) -> str:
    code = _quoted(span.text)
    if span.italic or span.bold:
        code = f"text({_face(span.italic, span.bold)}{code})"
    return f"{_SHIFTS[span.shift]}({code})" if span.shift else code


def _face(italic: bool, bold: bool) -> str:
    arguments = ""
    if italic:
        arguments += 'style:"italic",'
    if bold:
        arguments += 'weight:"bold",'
    return arguments


def _body(body: Iterable[Flowable]) -> str:
    return "{" + "\n".join(map(_flowable, body)) + "}"


def _flowable(flowable: Flowable) -> str:
    match flowable:
        case Paragraph(spans):
            return f"par({_words(spans)})"
        case Text():
            return _text(flowable)
        case Item():
            return _item(flowable)
        case Keep(body, loose):
            return _body(body) if loose else f"block(breakable:false,width:100%,{_body(body)})"
        case Bullets(items):
            return f"list({','.join(map(_words, items))})"
        case Table(rows):
            cells = ",".join(_words(cell) for row in rows for cell in row)
            table = f"table(columns:{len(rows[0])},stroke:0.4pt,inset:4pt,{cells})"
            return f"align(center,text(10pt,{table}))"
        case Columns(columns):
            return f"grid(columns:(1fr,)*{len(columns)},{','.join(map(_body, columns))})"
        case Drawing(figure):
            return _figure(figure)
        case Rule(thickness):
            return f"line(length:100%,stroke:{thickness}pt)"
        case Space(height):
            return f"v({height}pt,weak:true)"
    raise NotImplementedError(f"a {type(flowable).__name__} has no Typst form")


def _text(text: Text) -> str:
    style = text.style
    code = f"par(text({style.size}pt,{_face(style.italic, style.bold)}{_words(text.text)}))"
    return f"align({_ALIGNMENTS[text.align]},{code})" if text.align in _ALIGNMENTS else code


def _item(item: Item) -> str:
    if len(item.body) == 1 and isinstance(item.body[0], Paragraph | Text) and not any(item.margin):
        size = (item.style or BODY).size
        lead = f"box(width:{item.indent}pt,text({size}pt,{_words(item.label)}))"
        inner = item.body[0]
        words = _words(inner.spans if isinstance(inner, Paragraph) else inner.text)
        return f"par(hanging-indent:{item.indent}pt,{lead}+text({size}pt,{words}))"
    label = f"place(dx:-{item.indent}pt,{_words(item.label)})"
    notes = "".join(f"place(right,dx:34pt,{_words(note)});" for note in item.margin if note)
    # Only the outer item keeps the margin clear.
    inset = f"left:{item.indent}pt,right:{0 if notes else 34}pt"
    above = max(item.before, 7.5)
    return (
        f"block(width:100%,above:{above}pt,inset:({inset}),{{{label};{notes}{_body(item.body)}}})"
    )


def _figure(figure: Figure) -> str:
    lines = tuple(shape for shape in figure.shapes if not isinstance(shape, Label))
    svg = figure_svg(figure._replace(shapes=lines, description=""))
    size = f"width:{figure.width:.2f}pt,height:{figure.height:.2f}pt"
    labels = ""
    for shape in figure.shapes:
        if isinstance(shape, Label):
            top = figure.height - shape.at[1] - 0.7 * shape.size
            text = f"text({shape.size}pt,{_words(shape.spans)})"
            labels += f"place(left,dx:{shape.at[0]:.2f}pt,dy:{top:.2f}pt,{text});"
    picture = f'place(left,image(bytes({_quoted(svg)}),format:"svg",{size}))'
    return f"align(center,block({size},{{{picture};{labels}}}))"
