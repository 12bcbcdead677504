"""Find and read the picture file that a question names."""

from __future__ import annotations

import re
from functools import lru_cache
from pathlib import Path, PureWindowsPath

from qbank.errors import KinexamError, did_you_mean

LARGEST_PICTURE = 20_000_000
_SUFFIXES = (".png", ".jpg", ".jpeg", ".jfif", ".svg")
_OFFICE_SUFFIXES = (".doc", ".docx", ".ppt", ".pptx", ".xls", ".xlsx", ".emf", ".wmf", ".emz")
_OTHER_SUFFIXES = (".pdf", ".gif", ".bmp", ".tif", ".tiff", ".webp", ".heic", ".dwg", ".dxf")
_STARTS_AS_XML = re.compile(rb"(\xef\xbb\xbf)?\s*<|\xff\xfe<")  # in UTF-8 or UTF-16
_KEEP_IT_BESIDE = "Put the picture in the same folder as the question's file, and give its name."


def is_picture_name(text: str) -> bool:
    """Tell a file's name, such as "beam.png", from the call of a built-in figure."""
    return text.strip().lower().endswith((*_SUFFIXES, *_OFFICE_SUFFIXES, *_OTHER_SUFFIXES))


def read_picture_file(name: str, folder: Path, box: tuple[int, int]) -> bytes:
    """Return the picture of this name in or under `folder`, ready to print in `box` (pixels).

    The cause of an error reads on from the picture's name: "is larger than 20 MB".
    """
    if name.lower().endswith(_OFFICE_SUFFIXES):
        remedy = 'In Word or PowerPoint, right-click the drawing, "Save as Picture", and pick PNG.'
        raise KinexamError("is an Office file, not a PNG, JPEG or SVG picture", remedy)
    if not name.lower().endswith(_SUFFIXES):
        remedy = "Save it as one of those, and write its whole name, such as beam.png."
        raise KinexamError("is not a PNG, JPEG or SVG picture", remedy)
    try:
        with _path_in(folder, name).open("rb") as file:
            data = file.read(LARGEST_PICTURE + 1)
    except (OSError, ValueError, RuntimeError):  # the last is a loop of links
        raise KinexamError("cannot be read", "Check its name, and close it elsewhere.") from None
    if len(data) > LARGEST_PICTURE:
        cause = f"is larger than {LARGEST_PICTURE // 1_000_000} MB"
        raise KinexamError(cause, "Resize it in Paint to about 2000 pixels across.")
    return _prepared(data, box)


def _path_in(folder: Path, name: str) -> Path:
    outside = KinexamError("lies outside the question's folder", _KEEP_IT_BESIDE)
    typed = PureWindowsPath(name)  # takes both kinds of slash
    # Judged by its spelling first, since merely looking for a network path would call that host.
    if typed.anchor or ".." in typed.parts:
        raise outside
    path = folder.joinpath(*typed.parts).resolve()
    if not path.is_relative_to(folder.resolve()):
        raise outside
    if not path.is_file():
        others = sorted(file.name for file in folder.iterdir() if file.suffix.lower() in _SUFFIXES)
        remedy = did_you_mean(name, others) if others else _KEEP_IT_BESIDE
        raise KinexamError("is not in the question's folder", remedy)
    return path


@lru_cache(maxsize=32)  # the web app opens the bank for every page
def _prepared(data: bytes, box: tuple[int, int]) -> bytes:
    from qbank.pictures.pixels import ready_to_print

    if _STARTS_AS_XML.match(data):
        from qbank.pictures.vector import svg_as_png

        data = svg_as_png(data, box)
    return ready_to_print(data, box)
