"""Make a lecturer's picture ready to print: upright, on white, and no larger than print needs."""

from __future__ import annotations

import io
import warnings
from functools import lru_cache

import numpy as np
from PIL import Image, ImageChops, ImageOps

from qbank.errors import KinexamError

MOST_PIXELS = 60_000_000
_FORMATS = ("PNG", "JPEG")
_UNREADABLE = (OSError, ValueError, SyntaxError, EOFError)
# Every student's paper carries the picture. A scan that is larger as a PNG becomes a JPEG.
_LARGEST_PNG = 150_000
_JPEG_QUALITY = 85
_SAVE_AGAIN = "Open it in Paint, and save it again as a PNG."


def ready_to_print(data: bytes, box: tuple[int, int]) -> bytes:
    """Return a PNG or JPEG file as a grey or RGB one that fits in `box`, which is in pixels.

    The camera's notes, such as where a photograph was taken, are left out.
    """
    try:
        with opened(data) as source:
            is_photograph = source.format != "PNG"
            source.draft(None, (max(box), max(box)))  # a large JPEG is decoded small, and quickly
            picture = _on_white(ImageOps.exif_transpose(source))
    except _UNREADABLE:
        raise _damaged() from None
    picture.thumbnail(box, Image.Resampling.LANCZOS)
    grey = picture.convert("L")
    if ImageChops.difference(picture, grey.convert("RGB")).getbbox() is None:
        picture = grey
    if not is_photograph:
        png = io.BytesIO()
        picture.save(png, "PNG")
        if png.tell() <= _LARGEST_PNG:
            return png.getvalue()
    jpeg = io.BytesIO()
    picture.save(jpeg, "JPEG", quality=_JPEG_QUALITY, subsampling=0)
    return jpeg.getvalue()


@lru_cache(maxsize=64)
def printable_size(data: bytes) -> tuple[int, int]:
    """Return the size in pixels of what `ready_to_print` gave, and raise for anything else."""
    try:
        with opened(data) as picture:
            picture.load()
            if picture.mode not in ("L", "RGB"):
                raise _damaged()
            return picture.size
    except _UNREADABLE:
        raise _damaged() from None


def opened(data: bytes) -> Image.Image:
    """Return a PNG or JPEG file not yet decoded, or raise if it is neither or is too large."""
    too_large = KinexamError(
        f"has more than {MOST_PIXELS // 1_000_000} million pixels",
        "Resize it in Paint to about 2000 pixels across.",
    )
    try:
        with warnings.catch_warnings(action="ignore", category=Image.DecompressionBombWarning):
            picture = Image.open(io.BytesIO(data), formats=_FORMATS)
    except Image.DecompressionBombError:
        raise too_large from None
    except _UNREADABLE:
        raise _damaged() from None
    if picture.width * picture.height > MOST_PIXELS:
        raise too_large
    return picture


def _damaged() -> KinexamError:
    return KinexamError("is damaged, or is not a PNG, JPEG or SVG picture", _SAVE_AGAIN)


def _on_white(picture: Image.Image) -> Image.Image:
    if picture.mode.startswith("I"):
        # Pillow would cut 16-bit greys off at 255, which turns a scan white.
        levels = np.asarray(picture)
        greys = (levels >> 8).astype(np.uint8)
        if "transparency" in picture.info:
            greys[levels == picture.info["transparency"]] = 255
        picture = Image.fromarray(greys)
    with_alpha = picture.convert("RGBA")
    flat = Image.new("RGB", picture.size, "white")
    flat.paste(with_alpha, mask=with_alpha)
    return flat
