"""Brightspace: a quiz's attempt details, and an assignment's ZIP file."""

from __future__ import annotations

import re
from dataclasses import replace
from itertools import groupby

from generator.tables import Row, Table, cell, heading_key
from grader.intake.columns import ColumnRoles
from grader.intake.labels import readings
from grader.intake.layouts._base import SourceLayout, Upload
from grader.intake.rows import RawAttempt, read_rows

_PLAIN_HEADINGS = {
    "qtitle": "part",
    "q": "",  # "Q #" counts the quiz's questions, which are the paper's parts
    "attemptend": "submitted",
}
_SHORT_ANSWER_TYPES = ("SA", "MSA", "FIB")
_TICKS = ("checked", "unchecked")
_UPLOAD = re.compile(
    r"""
    \d+-\d+ [ ]-[ ] (?P<name> .+? ) [ ]?-[ ]
    (?P<date> [^-]+? [ ] \d{4} ) [ ]        # Mar 9, 2026
    (?P<hour> \d\d? ) [:_]? (?P<minute> \d\d ) (?P<half> [ ][AP]M )?
    (?: [ ]-[ ] (?P<own_name> .* ) )?
    """,
    re.IGNORECASE | re.VERBOSE,
)


class BrightspaceLayout(SourceLayout):
    """Brightspace has a row for each answer, or for each option of a choice."""

    def knows_header(self, keys: set[str]) -> bool:
        return {"qtitle", "answer", "answermatch"} <= keys

    def plain_heading(self, heading: str) -> str:
        return _PLAIN_HEADINGS.get(heading_key(heading), heading)

    def read_rows(self, table: Table, columns: ColumnRoles) -> list[RawAttempt]:
        table, doubts = _with_a_row_for_each_answer(table)
        attempts = []
        for raw in read_rows(table, columns):
            own_doubts = {number: doubts[number] for number in doubts.keys() & raw.numbers}
            is_unfinished = columns.time is not None and not raw.time
            state = "in progress" if is_unfinished else ""
            attempts.append(raw._replace(state=state, row_doubts={**raw.row_doubts, **own_doubts}))
        return attempts

    def read_upload_name(self, name: str) -> Upload | None:
        found = _UPLOAD.fullmatch(name)
        if not found:
            return None
        time = f"{found['date']} {found['hour']}:{found['minute']}{found['half'] or ''}"
        return Upload(own_name=found["own_name"] or "", name=found["name"], time=time)


def _with_a_row_for_each_answer(table: Table) -> tuple[Table, dict[int, str]]:
    """Return the table with the label in "Q Title" and the answer in "Answer", and doubts by row.

    A choice comes as a row for each option, and a short answer stands in "Answer Match".
    """
    title, answer, match = map(table.chosen_column, ("Q Title", "Answer", "Answer Match"))
    text, kind = table.column("Q Text"), table.column("Q Type")

    def question_of(numbered_row: tuple[int, Row]) -> object:
        number, row = numbered_row
        return row[:answer] if cell(row, match).lower() in _TICKS else number

    numbers, rows, doubts = [], [], {}
    for _, group in groupby(table, question_of):
        options = list(group)
        number, row = options[0]
        cells = [*row, *[""] * (len(table.header) - len(row))]
        if not readings(cells[title]):
            cells[title] = cell(row, text) or cells[title]
        if cells[match].lower() in _TICKS:
            ticked = [option for _, option in options if cell(option, match).lower() == "checked"]
            cells[answer] = ", ".join(cell(option, answer) for option in ticked)
        elif cells[match] or cell(row, kind) in _SHORT_ANSWER_TYPES:
            if cells[answer] not in ("", cells[match]):
                doubts[number] = (
                    f'"Answer" holds "{cells[answer][:40]}" and "Answer Match" holds '
                    f'"{cells[match][:40]}", and either may be what the student typed'
                )
            cells[answer] = cells[match] or cells[answer]
        numbers.append(number)
        rows.append(tuple(cells))
    return replace(table, rows=rows, numbers=numbers), doubts


LAYOUT = BrightspaceLayout()
