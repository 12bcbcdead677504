"""A picture as a PDF image. reportlab's own way decodes it afresh for every student's paper."""

from __future__ import annotations

import io
import zlib
from functools import lru_cache
from typing import NamedTuple

import PIL.Image
from reportlab.pdfbase.pdfdoc import PDFDictionary, PDFName, PDFStream

_COLOUR_SPACES = {"L": "DeviceGray", "RGB": "DeviceRGB"}


class _Pixels(NamedTuple):
    size: tuple[int, int]
    colour_space: str
    compression: str
    content: bytes


def image_stream(data: bytes) -> PDFStream:
    """Return a new PDF image of a grey or RGB picture, given the bytes of its PNG or JPEG file."""
    pixels = _compressed(data)
    entries = {
        "Type": PDFName("XObject"),
        "Subtype": PDFName("Image"),
        "Width": pixels.size[0],
        "Height": pixels.size[1],
        "BitsPerComponent": 8,
        "ColorSpace": PDFName(pixels.colour_space),
        "Filter": PDFName(pixels.compression),
    }
    return PDFStream(PDFDictionary(entries), pixels.content)


@lru_cache(maxsize=64)
def _compressed(data: bytes) -> _Pixels:
    with PIL.Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as picture:
        colour_space = _COLOUR_SPACES[picture.mode]
        if picture.format == "PNG":
            content = zlib.compress(picture.tobytes())
            return _Pixels(picture.size, colour_space, "FlateDecode", content)
        return _Pixels(picture.size, colour_space, "DCTDecode", data)
