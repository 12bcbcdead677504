"""Canvas: a quiz's Student Analysis report, and an assignment's ZIP file of submissions."""

from __future__ import annotations

import re

from generator.tables import heading_key
from grader.intake.layouts._base import SourceLayout, Upload

_QUESTION = re.compile(r"\d+: ?(.*)", re.DOTALL)  # Canvas's number for it, and its text
_POINTS = re.compile(r"[\d.,]+")
_PLAIN_HEADINGS = {
    "id": "canvas id",
    "sectionid": "",
    "sectionsisid": "",
    "rootaccount": "",
    "ncorrect": "",
    "nincorrect": "",
}
_UPLOAD = re.compile(
    r"""
    (?P<name> [^_]* ) _     # velankartara
    (?P<late> late_ )?
    (?P<user> \d+ ) _
    \d+ _                   # the file's number
    """,
    re.IGNORECASE | re.VERBOSE,
)


class CanvasLayout(SourceLayout):
    """Canvas heads each question with its own number, and follows it with its points."""

    def knows_header(self, keys: set[str]) -> bool:
        return {"sectionid", "submitted"} <= keys or {"ncorrect", "nincorrect"} <= keys

    def plain_heading(self, heading: str) -> str:
        if question := _QUESTION.fullmatch(heading):
            return question[1]
        # The column after each question is headed by its points, such as "1", which is no label.
        if _POINTS.fullmatch(heading):
            return ""
        return _PLAIN_HEADINGS.get(heading_key(heading), heading)

    def read_upload_name(self, name: str) -> Upload | None:
        found = _UPLOAD.match(name)
        if not found:
            return None
        return Upload(
            own_name=name,  # a student's own "Asha_2026_03_23ME001" has the same shape
            name=found["name"],
            canvas_id=found["user"],
            late=bool(found["late"]),
        )


LAYOUT = CanvasLayout()
