"""Set figures and images."""

from __future__ import annotations

import io
import math
from functools import lru_cache
from itertools import chain

import PIL.Image
import PIL.ImageOps

from generator.render.typeset.flowables import SMALL, Drawing, Image
from generator.render.typeset.lines import one_line, paragraph_slices
from generator.render.typeset.page_items import (
    Frame,
    PageItem,
    PlacedImage,
    PlacedPath,
    PlacedText,
    Slice,
    kept_together,
    with_spacing,
)
from qbank.errors import KinexamError
from qbank.figures.shapes import XY, Arc, Bitmap, Circle, Label, Pen, Polyline

_TALLEST = 0.85  # of a page, which leaves room for a caption
_MOST_PIXELS = (900, 450)
_FLAT_CAP = 0
_ROUND_CAP = 1


def drawing_slices(drawing: Drawing, frame: Frame) -> list[Slice]:
    """Return the slices of a figure and its caption, kept together and shrunk to fit."""
    figure = drawing.figure
    scale = 1 / max(1, figure.width / frame.width, figure.height / (frame.page_height * _TALLEST))
    left, height = frame.start_of(figure.width * scale, "centre"), figure.height * scale
    code = [f"{scale:.4f} 0 0 {scale:.4f} 0 0 cm 1 j"]
    pictures: list[PageItem] = []  # these lie under every line
    labels: list[PageItem] = []
    last_paint = ""
    for shape in figure.shapes:
        if isinstance(shape, Label):
            x, y = left + shape.at[0] * scale, height - shape.at[1] * scale
            labels.append(PlacedText(x, y, one_line(shape.spans).runs, shape.size * scale))
        elif isinstance(shape, Bitmap):
            x, y = left + shape.lower_left[0] * scale, height - shape.lower_left[1] * scale
            size = (shape.width * scale, shape.height * scale)
            pictures.append(PlacedImage(x, y, shape.data, *size))
        elif path := _path(shape):
            fill = None if isinstance(shape, Arc) else shape.fill
            paint, operator = _paint(shape.pen, fill)
            if paint == last_paint:
                code.append(f"{path} {operator}")
            else:
                code.append(f"{paint}{path} {operator}")
                last_paint = paint
    lines = PlacedPath(left, height, "\n".join(code))
    slices = [Slice(height, (*pictures, lines, *labels), after=3)]
    slices += paragraph_slices(drawing.caption, SMALL, "centre", frame)
    return kept_together(with_spacing(slices, before=7, after=7), frame.page_height)


def _path(shape: Polyline | Circle | Arc) -> str:
    if isinstance(shape, Circle):
        return _arc(shape.centre, shape.radius, 0, math.tau) + " h"
    if isinstance(shape, Arc):
        return _arc(shape.centre, shape.radius, shape.start, shape.sweep)
    if len(shape.points) < 2:
        return ""
    pattern = "%.2f %.2f m" + " %.2f %.2f l" * (len(shape.points) - 1)
    if shape.closed:
        pattern += " h"
    return pattern % tuple(chain.from_iterable(shape.points))


def _arc(centre: XY, radius: float, start: float, sweep: float) -> str:
    """Bézier curves of at most a quarter turn each."""
    # An arm runs from the centre to a control point, as a complex number: a product turns it.
    count = max(1, math.ceil(abs(sweep) / (math.pi / 2)))
    turn = complex(math.cos(sweep / count), math.sin(sweep / count))
    handle = 4j / 3 * math.tan(sweep / count / 4)
    arm = radius * complex(math.cos(start), math.sin(start))
    arms = [arm]
    for _ in range(count):
        arms += (arm * (1 + handle), arm * turn * (1 - handle), arm * turn)
        arm *= turn
    pattern = "%.2f %.2f m" + " %.2f %.2f %.2f %.2f %.2f %.2f c" * count
    coordinates: list[float] = []
    for arm in arms:
        coordinates += (centre[0] + arm.real, centre[1] + arm.imag)
    return pattern % tuple(coordinates)


@lru_cache(maxsize=256)
def _paint(pen: Pen | None, fill: str | None) -> tuple[str, str]:
    """The settings for a path, and the operator that paints it."""
    if pen is None:
        if fill:
            return f"{_rgb(fill)} rg ", "f"
        return "", "n"
    dash = " ".join(f"{length:.2f}" for length in pen.dash)
    cap = _FLAT_CAP if dash else _ROUND_CAP
    pen_settings = f"{_rgb(pen.colour)} RG {pen.width:.2f} w [{dash}] 0 d {cap} J "
    if fill:
        return f"{_rgb(fill)} rg {pen_settings}", "B"
    return pen_settings, "S"


def _rgb(colour: str) -> str:
    return " ".join(f"{part / 255:.3g}" for part in bytes.fromhex(colour[1:]))


def image_slices(image: Image, frame: Frame) -> list[Slice]:
    """Return the one slice of an image. Raises KinexamError if it is no PNG or JPEG."""
    jpeg, aspect = _jpeg_and_aspect(image.data)
    height = min(image.height, frame.width / aspect, frame.page_height)
    left = frame.start_of(height * aspect, image.align)
    placed = PlacedImage(x=left, y=height, data=jpeg, width=height * aspect, height=height)
    return [Slice(height, (placed,), after=4)]


@lru_cache(maxsize=8)
def _jpeg_and_aspect(data: bytes) -> tuple[bytes, float]:
    """A small JPEG on white, which each paper can embed without compressing it again."""
    try:
        with PIL.Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as source:
            picture = PIL.ImageOps.exif_transpose(source).convert("RGBA")
    except (OSError, ValueError, SyntaxError, PIL.Image.DecompressionBombError) as error:
        raise KinexamError(
            "the image cannot be read", "Save it again as a PNG or JPEG file of ordinary size."
        ) from error
    picture.thumbnail(_MOST_PIXELS)
    flat = PIL.Image.new("RGB", picture.size, "white")
    flat.paste(picture, mask=picture)
    jpeg = io.BytesIO()
    flat.save(jpeg, "JPEG", quality=92, subsampling=0)
    return jpeg.getvalue(), flat.width / flat.height
