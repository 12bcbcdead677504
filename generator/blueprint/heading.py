"""Read the heading of a blueprint."""

from __future__ import annotations

import datetime
from pathlib import Path
from typing import Literal

from generator.exam.plan import Heading
from qbank.tomlfile import Section

HEADING_KEYS = (
    "title",
    "institution",
    "course",
    "course_code",
    "date",
    "time",
    "instructions",
    "logo",
    "columns",
    "page",
    "room_for_working",
    "number_boxes",
    "answer_sheet",
)
_LARGEST_LOGO = 1_000_000
_MOST_BOXES = 16
# Not `calendar.month_name`, which follows the language of the computer.
_MONTHS = (
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
)


def read_heading(top: Section, folder: Path) -> Heading:
    """Return the heading in a blueprint's top table. A logo is looked for in `folder`."""
    top.need("title")
    return Heading(
        title=top.text("title"),
        institution=top.text("institution"),
        course=top.text("course"),
        course_code=top.text("course_code"),
        date=_read_date(top),
        time=top.text("time"),
        instructions=top.texts("instructions"),
        logo=_read_logo(top, folder),
        columns=_read_columns(top),
        page=_read_page(top),
        room_for_working=top.flag("room_for_working"),
        number_boxes=min(top.whole("number_boxes", least=0), _MOST_BOXES),
        answer_sheet=top.flag("answer_sheet", True),
    )


def _read_columns(top: Section) -> tuple[str, ...]:
    if not top.texts("columns"):
        return ()
    return top.words("columns", ("outcome", "bloom"))


def _read_page(top: Section) -> Literal["A4", "Letter"]:
    if top.word("page", ("A4", "Letter")) == "Letter":
        return "Letter"
    return "A4"


def _read_date(top: Section) -> str:
    date = top.entries.get("date")
    if not isinstance(date, datetime.date):
        return top.text("date")
    day = f"{date.day} {_MONTHS[date.month - 1]} {date.year}"
    if isinstance(date, datetime.datetime):
        return f"{day}, {date:%H:%M}"
    return day


def beside(folder: Path, typed: str) -> Path:
    """Return the file that a path typed in a blueprint means, given the blueprint's folder."""
    return folder / typed.replace("\\", "/").replace("\0", "")


def _read_logo(top: Section, folder: Path) -> bytes:
    if not top.text("logo"):
        return b""
    path = beside(folder, top.text("logo"))
    try:
        with path.open("rb") as file:
            logo = file.read(_LARGEST_LOGO + 1)
    except OSError as error:
        cause = f"{path} cannot be read ({error.strerror})"
        raise top.error("logo", cause, "Put the picture beside the blueprint.") from None
    if len(logo) > _LARGEST_LOGO or not logo.startswith((b"\x89PNG", b"\xff\xd8")):
        cause = f"{path} is not a PNG or JPEG picture of at most 1 MB"
        raise top.error("logo", cause, "Save a smaller copy as PNG.")
    return logo
