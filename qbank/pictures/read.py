"""Read a question's `figure`: the call of a built-in one, or an own picture with its labels."""

from __future__ import annotations

import base64
import re
from collections.abc import Collection

from qbank.errors import KinexamError, located
from qbank.formulas.evaluate import Formula
from qbank.formulas.library import FIGURES
from qbank.pictures.files import is_picture_name
from qbank.pictures.picture import SHARE_BEFORE_POINT, Picture, PictureLabel
from qbank.questions.read_givens import read_formula
from qbank.questions.sentences import Sentences
from qbank.tomlfile import Section

_KEYS = ("file", "width", "labels", "grid", "description")
_MOST_LABELS = 60
_POINTS_PER_MM = 72 / 25.4
_MM_PER_UNIT = {"mm": 1.0, "cm": 10.0, "in": 25.4}
_WIDTH = re.compile(r"(\d+(?:\.\d+)?)\s*(mm|cm|in)")
_LEAST_WIDTH_MM, _MOST_WIDTH_MM = 10, 170
_MOST_HEIGHT_MM = 200
_USUAL_BOX_MM = (100, 80)


def read_figure(
    section: Section, key: str, known: Collection[str], printable: Collection[str] | None = None
) -> Formula | None:
    """Return the figure under `key`, or None if there is none.

    A built-in figure may be given the `known` names. The labels of an own picture may print those
    too, or only the `printable` ones, so that a paper's figure cannot give an answer away.
    """
    value = section.entries.get(key, "")
    if isinstance(value, dict) or (isinstance(value, str) and is_picture_name(value)):
        if printable is None:
            printable = known
        return read_picture(picture_table(section, key), printable, withheld=known)
    return read_formula(section, key, known, FIGURES)


def picture_table(section: Section, key: str) -> Section:
    """Return the table of the own picture under `key`, where a name alone stands for its `file`."""
    if isinstance(section.entries[key], str):
        return Section({"file": section.text(key)}, section.file, section.place_of(key))
    return section.section(key)


def read_picture(
    table: Section, printable: Collection[str], withheld: Collection[str] = ()
) -> Picture:
    """Return the picture in a table of an inlined source. Its labels may print these names."""
    _check_keys(table)
    name, data, (across, down) = _stored_file(table)
    widest, tallest = print_box(table)
    scale = min(widest / across, tallest / down)
    labels = table.sections("labels")
    if len(labels) > _MOST_LABELS:
        raise table.error("labels", f"has more than {_MOST_LABELS} labels", "Remove some.")
    return Picture(
        name=name,
        data=data,
        size=(across * scale, down * scale),
        labels=tuple(_read_label(label, printable, withheld) for label in labels),
        description=table.text("description", "A figure for this question."),
        has_grid=table.flag("grid"),
    )


def print_box(table: Section) -> tuple[float, float]:
    """Return the width and height, in points, that a picture's table asks it to fit in."""
    if "width" not in table:
        return _USUAL_BOX_MM[0] * _POINTS_PER_MM, _USUAL_BOX_MM[1] * _POINTS_PER_MM
    typed = str(table.entries["width"]).strip()
    found = _WIDTH.fullmatch(typed.lower())
    width = float(found[1]) * _MM_PER_UNIT[found[2]] if found else 0
    if not _LEAST_WIDTH_MM <= width <= _MOST_WIDTH_MM:
        remedy = f'Write it like width = "90 mm", from {_LEAST_WIDTH_MM} to {_MOST_WIDTH_MM} mm.'
        raise table.error("width", f'"{typed}" will not do', remedy)
    return width * _POINTS_PER_MM, _MOST_HEIGHT_MM * _POINTS_PER_MM


def _check_keys(table: Section) -> None:
    try:
        table.allow(*_KEYS)
    except KinexamError as error:
        # TOML gives a table every line below its heading, so `parts = ...` may land here.
        error.remedy += f" A line that is not about the picture belongs above [{table.place}]."
        raise
    table.need("file")


def _stored_file(table: Section) -> tuple[str, bytes, tuple[int, int]]:
    """The picture's name, its bytes and its size in pixels."""
    from qbank.pictures.pixels import printable_size

    if not isinstance(table.entries["file"], dict):
        cause = f'the picture "{table.text("file")}" cannot be used here'
        raise table.error("", cause, "Put the question in a bank, with the picture beside it.")
    stored = table.section("file")
    try:
        data = base64.b64decode(stored.text("data"))
        return stored.text("name"), data, printable_size(data)
    except (ValueError, KinexamError):
        raise table.error("file", "holds no picture", 'Write it like file = "beam.png".') from None


def _read_label(
    section: Section, printable: Collection[str], withheld: Collection[str]
) -> PictureLabel:
    section.allow("text", "at", "align")
    section.need("text", "at")
    at = section.numbers("at")
    remedy = "Write at = [50, 10]: per cent of the picture from its left, then from its top."
    if len(at) != 2:
        raise section.error("at", "is not two numbers", remedy)
    if not all(0 <= share <= 100 for share in at):
        raise section.error("at", f"[{at[0]:g}, {at[1]:g}] is off the picture", remedy)
    text = Sentences(section.text("text"), tuple(printable), tuple(withheld))
    with located(section.file, section.place_of("text")):
        _ = text.names
    align = section.word("align", SHARE_BEFORE_POINT, "centre")
    return PictureLabel(text=text, across=at[0], down=at[1], align=align)
