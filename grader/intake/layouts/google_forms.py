"""Google Forms. A quiz has "Q1a [Score]" and "Q1a [Feedback]" after each question."""

from __future__ import annotations

from grader.intake.layouts._base import SourceLayout


class GoogleFormsLayout(SourceLayout):
    """A Google form is a plain table, but for a quiz's scores and feedback."""

    def knows_header(self, keys: set[str]) -> bool:
        return any(f"{key}score" in keys or f"{key}feedback" in keys for key in keys if key)

    def plain_heading(self, heading: str) -> str:
        if heading.lower().endswith(("[score]", "[feedback]")):
            return ""
        return heading


LAYOUT = GoogleFormsLayout()
