"""A figure as an SVG document."""

from __future__ import annotations

import base64
import math
import re
from html import escape

from qbank.figures.metrics import BASELINE_SHIFTS
from qbank.figures.shapes import (
    SCRIPT_SIZE,
    XY,
    Arc,
    Bitmap,
    Circle,
    Figure,
    Label,
    Pen,
    Polyline,
    Shape,
)

_FONTS = "STIXGeneral, 'Times New Roman', Times, 'Liberation Serif', serif"
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def figure_svg(figure: Figure, title: str = "Figure") -> str:
    """Return one `<svg>` element, fit for a file of its own or for a web page.

    `title` is the name that a screen reader gives it.
    """
    width, height = _number(figure.width), _number(figure.height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" width="{width}pt" '
        f'height="{height}pt" viewBox="0 0 {width} {height}" font-family="{_FONTS}" '
        'stroke-linejoin="round">'
        f"<title>{_text(title)}</title><desc>{_text(figure.description)}</desc>"
        f"{''.join(_element(shape, figure.height) for shape in figure.shapes)}</svg>"
    )


def _element(shape: Shape, height: float) -> str:
    match shape:
        case Polyline(points, pen, fill, closed):
            path = "L".join(_point(point, height) for point in points)
            if closed:
                path += "Z"
            return f'<path d="M{path}" {_paint(pen, fill)}/>'
        case Circle((x, y), radius, pen, fill):
            place = f'cx="{_number(x)}" cy="{_number(height - y)}" r="{_number(radius)}"'
            return f"<circle {place} {_paint(pen, fill)}/>"
        case Arc((x, y), radius, start, sweep, pen):
            # In two halves, because one SVG arc cannot make a whole turn.
            ends = [
                _point((x + radius * math.cos(angle), y + radius * math.sin(angle)), height)
                for angle in (start, start + sweep / 2, start + sweep)
            ]
            clockwise_flag = "1" if sweep < 0 else "0"
            turn = f"A{_number(radius)} {_number(radius)} 0 0 {clockwise_flag} "
            return f'<path d="M{turn.join(ends)}" {_paint(pen, None)}/>'
        case Label():
            return _label(shape, height)
        case Bitmap():
            return _image(shape, height)


def _image(bitmap: Bitmap, height: float) -> str:
    """The picture is held in its address, so a page that shows it must allow `img-src data:`."""
    left, top = bitmap.lower_left[0], height - bitmap.upper_right[1]
    media_type = "image/png" if bitmap.is_png else "image/jpeg"
    return (
        f'<image x="{_number(left)}" y="{_number(top)}" width="{_number(bitmap.width)}" '
        f'height="{_number(bitmap.height)}" preserveAspectRatio="none" '
        f'href="data:{media_type};base64,{base64.b64encode(bitmap.data).decode()}"/>'
    )


def _label(label: Label, height: float) -> str:
    runs = []
    level = 0.0
    for span in label.spans:
        rise = BASELINE_SHIFTS[span.shift] * label.size
        style = ""
        if rise != level:
            style += f' dy="{_number(level - rise)}"'
        if span.shift:
            style += f' font-size="{_number(label.size * SCRIPT_SIZE)}"'
        if span.italic:
            style += ' font-style="italic"'
        if span.bold:
            style += ' font-weight="bold"'
        runs.append(f"<tspan{style}>{_text(span.text)}</tspan>")
        level = rise
    place = f'x="{_number(label.at[0])}" y="{_number(height - label.at[1])}"'
    size = f'font-size="{_number(label.size)}"'
    return f'<text {place} {size} xml:space="preserve">{"".join(runs)}</text>'


def _paint(pen: Pen | None, fill: str | None) -> str:
    paint = f'fill="{escape(fill or "none")}"'
    if pen:
        paint += f' stroke="{escape(pen.colour)}" stroke-width="{_number(pen.width)}"'
        if pen.dash:
            paint += f' stroke-dasharray="{" ".join(map(_number, pen.dash))}"'
    return paint


def _point(point: XY, height: float) -> str:
    return f"{_number(point[0])} {_number(height - point[1])}"


def _number(value: float) -> str:
    return f"{round(value, 2):g}"


def _text(text: str) -> str:
    return escape(_NOT_XML.sub("", text))
