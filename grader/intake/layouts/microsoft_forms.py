"""Microsoft Forms. Its first column, "ID", counts the responses and is no roll number."""

from __future__ import annotations

from generator.tables import heading_key
from grader.intake.layouts._base import SourceLayout

_OF_NO_USE = ("id", "starttime", "lastmodifiedtime", "totalpoints", "quizfeedback")


class MicrosoftFormsLayout(SourceLayout):
    """A Microsoft form is a plain table, but for its counter, times, points and feedback."""

    def knows_header(self, keys: set[str]) -> bool:
        return {"starttime", "completiontime"} <= keys

    def plain_heading(self, heading: str) -> str:
        is_marking = heading.startswith(("Points - ", "Feedback - "))
        if is_marking or heading_key(heading) in _OF_NO_USE:
            return ""
        return heading


LAYOUT = MicrosoftFormsLayout()
