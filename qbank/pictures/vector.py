"""Turn an SVG file into pixels. resvg runs no script, and is given nothing that names a file."""

from __future__ import annotations

import base64
import binascii
import re
from xml.etree.ElementTree import Element, ParseError, tostring

import resvg_py
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

from qbank.errors import KinexamError
from qbank.pictures.pixels import opened
from qbank.resources import FONTS

_FONT = "STIXGeneral"
_CSS_PIXELS_PER_INCH = 96
_MOST_ELEMENTS = 100_000
_DEEPEST = 60
_EMBEDDED_PICTURE = re.compile(r"data:image/(?:png|jpe?g);base64,(.*)", re.DOTALL)
_EXPORT_AS_PNG = "Export the drawing as a PNG, and name that file."


def svg_as_png(data: bytes, box: tuple[int, int]) -> bytes:
    """Return an SVG file as a PNG that just fits in `box` (pixels), with its text in our font."""
    try:
        root = fromstring(data)
    except DefusedXmlException:
        raise KinexamError("defines XML entities, which are not read", _EXPORT_AS_PNG) from None
    except (ParseError, ValueError, LookupError) as error:
        raise KinexamError(f"cannot be read as SVG ({error})", _EXPORT_AS_PNG) from None
    _check_depth(root)
    _check_elements(root)
    try:
        return resvg_py.svg_to_bytes(
            svg_string=tostring(root, encoding="unicode"),  # just what was checked
            width=box[0],
            height=box[1],
            dpi=_CSS_PIXELS_PER_INCH,
            skip_system_fonts=True,
            font_dirs=[str(FONTS)],
            font_family=_FONT,
            serif_family=_FONT,
            sans_serif_family=_FONT,
            cursive_family=_FONT,
            fantasy_family=_FONT,
            monospace_family=_FONT,
        )
    except ValueError as error:
        raise KinexamError(f"cannot be drawn as SVG ({error})", _EXPORT_AS_PNG) from None


def _check_depth(root: Element) -> None:
    """resvg recurses through groups, and running out of stack would end the program."""
    level = [root]
    for _ in range(_DEEPEST):
        level = [child for element in level for child in element]
    if level:
        raise KinexamError(f"has groups more than {_DEEPEST} deep", _EXPORT_AS_PNG)


def _check_elements(root: Element) -> None:
    """Refuse what would be read from elsewhere, or be left out of the picture without a word."""
    elements = list(root.iter())
    if len(elements) > _MOST_ELEMENTS:
        raise KinexamError(f"has more than {_MOST_ELEMENTS} shapes", _EXPORT_AS_PNG)
    for element in elements:
        tag = _local_name(element.tag)
        for attribute, address in element.items():
            if _local_name(attribute) != "href":
                continue
            if tag in ("image", "feImage"):
                element.set(attribute, _embedded_picture(address))
            elif tag == "use" and not address.startswith("#"):
                raise _linked(address)
        # A switch offers plain text in place of such a box, as in the files of draw.io.
        if tag != "switch" and any(map(_is_text_box, element)):
            raise KinexamError("has a box of flowing text, which cannot be drawn", _EXPORT_AS_PNG)


def _is_text_box(element: Element) -> bool:
    has_words = any(text.strip() for text in element.itertext())
    return _local_name(element.tag) in ("foreignObject", "flowRoot") and has_words


def _embedded_picture(address: str) -> str:
    """The address is written afresh: resvg takes one that it cannot decode for a file's name."""
    embedded = _EMBEDDED_PICTURE.fullmatch(address)
    if not embedded:
        raise _linked(address)
    try:
        data = base64.b64decode(embedded[1])
    except (binascii.Error, ValueError):
        raise KinexamError("holds a damaged picture", _EXPORT_AS_PNG) from None
    with opened(data) as picture:
        media_type = "image/png" if picture.format == "PNG" else "image/jpeg"
    return f"data:{media_type};base64,{base64.b64encode(data).decode()}"


def _linked(address: str) -> KinexamError:
    return KinexamError(f'draws on another file, "{address[:60]}"', _EXPORT_AS_PNG)


def _local_name(name: str) -> str:
    return name.rpartition("}")[2]
