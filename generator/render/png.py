"""A figure as a PNG, since an LMS strips SVG from a question."""

from __future__ import annotations

import io
import math
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import cycle, groupby, pairwise

from PIL import Image, ImageDraw, ImageFont

from generator.render.typeset.fonts import REGULAR, font_for
from qbank.figures.metrics import BASELINE_SHIFTS
from qbank.figures.shapes import SCRIPT_SIZE, XY, Arc, Bitmap, Circle, Figure, Label, Pen, Polyline
from qbank.resources import FONTS

_PIXELS_PER_POINT = 2
_SUPERSAMPLING = 3  # Pillow smooths no line, so a figure is drawn large and shrunk
_SCALE = _PIXELS_PER_POINT * _SUPERSAMPLING
_ARC_STEP = math.radians(3)
_COLOURS = 64


def figure_png(figure: Figure) -> bytes:
    """Return the figure drawn on white, as the bytes of a PNG file."""
    width = math.ceil(figure.width * _PIXELS_PER_POINT) * _SUPERSAMPLING
    height = math.ceil(figure.height * _PIXELS_PER_POINT) * _SUPERSAMPLING
    image = Image.new("RGB", (width, height), "white")
    draw = ImageDraw.Draw(image)

    def pixel(point: XY) -> XY:
        return point[0] * _SCALE, height - point[1] * _SCALE

    for shape in figure.shapes:
        if isinstance(shape, Label):
            _write_label(draw, shape, pixel(shape.at))
            continue
        if isinstance(shape, Bitmap):
            left, bottom = map(round, pixel(shape.lower_left))
            size = (math.ceil(shape.width * _SCALE), math.ceil(shape.height * _SCALE))
            image.paste(_stretched(shape.data, size), (left, bottom - size[1]))
            continue
        points = list(map(pixel, _outline(shape)))
        if not isinstance(shape, Arc) and shape.fill and len(points) > 2:
            draw.polygon(points, shape.fill)
        if shape.pen and len(points) > 1:
            _stroke(draw, points, shape.pen)
    image = image.reduce(_SUPERSAMPLING)
    # A palette keeps a drawing's file small. For a photograph it takes seconds, and shows bands.
    if not any(isinstance(shape, Bitmap) for shape in figure.shapes):
        image = image.quantize(_COLOURS, Image.Quantize.MAXCOVERAGE)
    file = io.BytesIO()
    image.save(file, "PNG")
    return file.getvalue()


@lru_cache(maxsize=8)
def _stretched(data: bytes, size: tuple[int, int]) -> Image.Image:
    with Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as picture:
        return picture.convert("RGB").resize(size, Image.Resampling.LANCZOS)


def _outline(shape: Polyline | Circle | Arc) -> Sequence[XY]:
    if isinstance(shape, Polyline):
        if shape.closed:
            return shape.points + shape.points[:1]
        return shape.points
    start, sweep = 0.0, math.tau
    if isinstance(shape, Arc):
        start, sweep = shape.start, shape.sweep
    count = max(1, math.ceil(abs(sweep) / _ARC_STEP))
    angles = (start + sweep * step / count for step in range(count + 1))
    x, y = shape.centre
    return [
        (x + shape.radius * math.cos(angle), y + shape.radius * math.sin(angle)) for angle in angles
    ]


def _stroke(draw: ImageDraw.ImageDraw, points: list[XY], pen: Pen) -> None:
    width = max(1, round(pen.width * _SCALE))
    if any(pen.dash):
        for dash in _dashes(points, pen.dash):
            draw.line(dash, pen.colour, width)
        return
    draw.line(points, pen.colour, width)
    radius = (width - 1) / 2
    for x, y in points:  # round joints and ends
        draw.ellipse((x - radius, y - radius, x + radius, y + radius), pen.colour)


def _dashes(points: list[XY], pattern: Sequence[float]) -> Iterator[tuple[XY, XY]]:
    lengths = (length * _SCALE for length in cycle(pattern))
    dash_left, is_inked = next(lengths), True
    for start, end in pairwise(points):
        while (distance := math.dist(start, end)) > dash_left:
            x, y = start
            share = dash_left / distance
            stop = (x + (end[0] - x) * share, y + (end[1] - y) * share)
            if is_inked:
                yield start, stop
            start = stop
            dash_left = next(lengths)
            is_inked = not is_inked
        dash_left -= distance
        if is_inked:
            yield start, end


def _write_label(draw: ImageDraw.ImageDraw, label: Label, at: XY) -> None:
    x, baseline = at
    size = label.size * _SCALE
    for span in label.spans:
        y = baseline - BASELINE_SHIFTS[span.shift] * size
        fonts = {
            letter: font_for(letter, span.italic, span.bold) or REGULAR for letter in span.text
        }
        span_size = size * SCRIPT_SIZE if span.shift else size
        for name, letters in groupby(span.text, fonts.__getitem__):
            font = _font(name, span_size)
            text = "".join(letters)
            draw.text((x, y), text, "black", font, anchor="ls")
            x += font.getlength(text)


@lru_cache(maxsize=64)
def _font(name: str, size: float) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(FONTS / f"{name}.ttf"), size)
