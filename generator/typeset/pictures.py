"""Set figures and images."""

from __future__ import annotations

import io
import math
from functools import lru_cache
from itertools import chain

import PIL.Image
import PIL.ImageOps

from generator.typeset.flowables import SMALL, Drawing, Image
from generator.typeset.lines import one_line, paragraph
from generator.typeset.marks import Frame, Ink, Letters, Mark, Picture, Slice, kept, spaced
from qbank.errors import KinexamError
from qbank.figures.shapes import XY, Arc, Circle, Label, Pen, Polyline

_TALLEST = 0.85  # of a page, which leaves room for a caption
_MOST_PIXELS = (900, 450)


def drawing_slices(drawing: Drawing, frame: Frame) -> list[Slice]:
    figure = drawing.figure
    scale = 1 / max(1, figure.width / frame.width, figure.height / (frame.page_height * _TALLEST))
    left, height = frame.start_of(figure.width * scale, "centre"), figure.height * scale
    code = [f"{scale:.4f} 0 0 {scale:.4f} 0 0 cm 1 j"]
    labels: list[Mark] = []
    last_paint = ""
    for shape in figure.shapes:
        if isinstance(shape, Label):
            x, y = left + shape.at[0] * scale, height - shape.at[1] * scale
            labels.append(Letters(x, y, one_line(shape.spans).runs, shape.size * scale))
        elif path := _path(shape):
            paint, operator = _paint(shape.pen, None if isinstance(shape, Arc) else shape.fill)
            code.append(f"{'' if paint == last_paint else paint}{path} {operator}")
            last_paint = paint
    slices = [Slice(height, (Ink(left, height, "\n".join(code)), *labels), after=3)]
    slices += paragraph(drawing.caption, SMALL, "centre", frame)
    return kept(spaced(slices, 7, 7), frame.page_height)


def _path(shape: Polyline | Circle | Arc) -> str:
    if isinstance(shape, Circle):
        return _arc(shape.centre, shape.radius, 0, math.tau) + " h"
    if isinstance(shape, Arc):
        return _arc(shape.centre, shape.radius, shape.start, shape.sweep)
    if len(shape.points) < 2:
        return ""
    pattern = "%.2f %.2f m" + " %.2f %.2f l" * (len(shape.points) - 1) + " h" * shape.closed
    return pattern % tuple(chain.from_iterable(shape.points))


def _arc(centre: XY, radius: float, start: float, sweep: float) -> str:
    """Bézier curves of at most a quarter turn each."""
    count = max(1, math.ceil(abs(sweep) / (math.pi / 2)))
    turn = complex(math.cos(sweep / count), math.sin(sweep / count))
    handle = 4j / 3 * math.tan(sweep / count / 4)
    arm = radius * complex(math.cos(start), math.sin(start))
    arms = [arm]
    for _ in range(count):
        arms += (arm * (1 + handle), arm * turn * (1 - handle), arm * turn)
        arm *= turn
    pattern = "%.2f %.2f m" + " %.2f %.2f %.2f %.2f %.2f %.2f c" * count
    return pattern % tuple(n for a in arms for n in (centre[0] + a.real, centre[1] + a.imag))


@lru_cache(maxsize=256)
def _paint(pen: Pen | None, fill: str | None) -> tuple[str, str]:
    """The settings for a path, and the operator that paints it."""
    settings = f"{_rgb(fill)} rg " if fill else ""
    if pen is None:
        return settings, "f" if fill else "n"
    dash = " ".join(f"{length:.2f}" for length in pen.dash)
    settings += f"{_rgb(pen.colour)} RG {pen.width:.2f} w [{dash}] 0 d {0 if dash else 1} J "
    return settings, "B" if fill else "S"


def _rgb(colour: str) -> str:
    return " ".join(f"{part / 255:.3g}" for part in bytes.fromhex(colour[1:]))


def image_slices(image: Image, frame: Frame) -> list[Slice]:
    jpeg, aspect = _prepared(image.data)
    height = min(image.height, frame.width / aspect, frame.page_height)
    left = frame.start_of(height * aspect, image.align)
    return [Slice(height, (Picture(left, height, jpeg, height * aspect, height),), after=4)]


@lru_cache(maxsize=8)
def _prepared(data: bytes) -> tuple[bytes, float]:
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
