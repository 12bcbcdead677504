"""Blackboard: a test's results, by user or by question, and an assignment's ZIP file."""

from __future__ import annotations

import html
import re

from generator.tables import Table, cell, heading_key
from grader.intake.columns import ColumnRoles
from grader.intake.layouts._base import SourceLayout, Upload
from grader.intake.rows import RawAttempt, read_rows

_ANSWER = re.compile(r"answer(\d+)")
_OF_NO_USE = re.compile(r"question\d+|(?:questionid|possiblepoints|autoscore|manualscore)\d*")
_TAG = re.compile(r"</?(?:p|div|span|br|b|i|strong|em)\b[^<>]*>", re.IGNORECASE)
_UPLOAD = re.compile(
    r"""
    (?P<title_and_user> .+ ) _attempt_
    (?P<date> \d{4}-\d\d-\d\d ) - (?P<clock> \d\d-\d\d-\d\d )
    (?: _ (?P<own_name> .* ) | (?P<receipt> \.txt ) )
    """,
    re.VERBOSE,
)


class BlackboardLayout(SourceLayout):
    """Blackboard gives each question's text in the row, beside its answer."""

    def knows_header(self, keys: set[str]) -> bool:
        return "possiblepoints1" in keys or {"possiblepoints", "autoscore"} <= keys

    def plain_heading(self, heading: str) -> str:
        key = heading_key(heading)
        if answer := _ANSWER.fullmatch(key):
            return f"Answer {answer[1]}"
        return "" if _OF_NO_USE.fullmatch(key) else heading

    def read_rows(self, table: Table, columns: ColumnRoles) -> list[RawAttempt]:
        """Each student may get the questions in another order, so each row names its own."""
        rows = dict(table)
        attempts = []
        for raw in read_rows(table, columns):
            parts = list(raw.parts)
            for place, column in enumerate(columns.wide):
                if answer := _ANSWER.fullmatch(heading_key(column.part)):
                    question = cell(rows[raw.numbers[0]], table.column(f"Question {answer[1]}"))
                    parts[place] = question or column.part
            texts = tuple("" if text == "<Unanswered>" else _as_typed(text) for text in raw.texts)
            attempts.append(raw._replace(parts=tuple(map(_as_typed, parts)), texts=texts))
        return attempts

    def read_upload_name(self, name: str) -> Upload | None:
        found = _UPLOAD.fullmatch(name)
        if not found:
            return None
        # Both the title and the username may hold underscores.
        words = found["title_and_user"].split("_")
        return Upload(
            own_name=found["own_name"] or "",
            accounts=tuple("_".join(words[start:]) for start in range(1, len(words))),
            time=f"{found['date']} {found['clock'].replace('-', ':')}",
            is_receipt=bool(found["receipt"]),
        )


def _as_typed(text: str) -> str:
    """Blackboard's editor wraps text in HTML. A tag that has a meaning, such as <sup>, stays."""
    return " ".join(html.unescape(_TAG.sub(" ", text)).split())


LAYOUT = BlackboardLayout()
