"""Read the heading of a blueprint."""

from __future__ import annotations

import datetime
from pathlib import Path

from generator.exam.plan import Heading
from qbank.tomlfile import Section

HEADING_KEYS = (
    *("title", "institution", "course", "course_code", "date", "time", "instructions", "logo"),
    *("columns", "page", "room_for_working", "number_boxes", "answer_sheet"),
)
_LARGEST_LOGO = 1_000_000
_MOST_BOXES = 16
_MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)


def read_heading(top: Section, folder: Path) -> Heading:
    top.need("title")
    return Heading(
        title=top.text("title"),
        institution=top.text("institution"),
        course=top.text("course"),
        course_code=top.text("course_code"),
        date=_read_date(top),
        time=top.text("time"),
        instructions=top.texts("instructions"),
        logo=_read_logo(top, folder) if top.text("logo") else b"",
        columns=top.words("columns", ("outcome", "bloom")) if top.texts("columns") else (),
        page="Letter" if top.word("page", ("A4", "Letter")) == "Letter" else "A4",
        room_for_working=top.flag("room_for_working"),
        number_boxes=min(top.whole("number_boxes", least=0), _MOST_BOXES),
        answer_sheet=top.flag("answer_sheet", True),
    )


def _read_date(top: Section) -> str:
    date = top.entries.get("date")
    if isinstance(date, datetime.date):
        clock = f", {date:%H:%M}" if isinstance(date, datetime.datetime) else ""
        return f"{date.day} {_MONTHS[date.month - 1]} {date.year}{clock}"
    return top.text("date")


def beside(folder: Path, typed: str) -> Path:
    """A path typed in a blueprint, which is taken from the blueprint's own folder."""
    return folder / typed.replace("\\", "/").replace("\0", "")


def _read_logo(top: Section, folder: Path) -> bytes:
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
