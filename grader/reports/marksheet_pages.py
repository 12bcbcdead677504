"""The marksheet for printing and signing, from the table that marksheet.csv holds."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence

import pandas as pd

from generator.documents.heading import title_block
from generator.render.typeset import (
    SMALL,
    SUBHEADING,
    Align,
    Columns,
    Document,
    Flowable,
    Grid,
    Keep,
    PageBreak,
    Rule,
    Space,
    Text,
    Wording,
)
from grader.reports.mark_tables import FLAG
from grader.results import Results
from qbank.numerals import marks_text
from qbank.phrases import list_some
from qbank.text.model import plain

_WHO = ["student_id", "name"]
_ALWAYS = (*_WHO, "total", "status")
_TITLES = {"student_id": "Number", "percent": "%"}
_STANDING_OUT = ("pending", "absent")
_MOST_UPRIGHT = 13  # columns on a page
_MOST_ACROSS = 21  # on a landscape page
_MOST_PARTS_LISTED = 3
_SIGNERS = ("Examiner", "Checked by", "Head of department")
_TYPE = SMALL._replace(size=9, leading=11.5)


def marksheet_document(results: Results, table: pd.DataFrame) -> Document:
    """Return the printable marksheet of these results, from their `marksheet` table.

    Empty columns are left out. Where the questions are too many, they follow the totals.
    """
    plan = results.exam.plan
    maxima = {question.label: marks_text(question.marks) for question in plan.questions}
    shown = [
        name
        for name in table.columns
        if name != FLAG and (name in _ALWAYS or name in maxima or table[name].any())
    ]
    question_pages: list[list[str]] = []
    if len(shown) > _MOST_ACROSS:
        shown = [name for name in shown if name not in maxima]
        question_pages = list(_evenly(list(maxima), _MOST_ACROSS - len(_WHO) - 1))
    body = [*title_block(plan.heading, "marksheet"), _grid(table, shown, maxima)]
    body.append(Keep((*_notes(results, table), Space(44), _signatures())))
    for labels in question_pages:
        body += (PageBreak(), Text(f"Marks for {labels[0]} to {labels[-1]}", SUBHEADING))
        body.append(_grid(table, [*_WHO, *labels, "status"], maxima))
    title = f"{plan.heading.title}: marksheet"
    return Document(
        title=title,
        body=tuple(body),
        head=title,
        head_right=plan.heading.course_code,
        footer="Examiner's initials: ____________",
        paper=plan.heading.page,
        landscape=bool(question_pages) or len(shown) > _MOST_UPRIGHT,
    )


def _evenly(labels: list[str], most: int) -> Iterator[list[str]]:
    page_count = math.ceil(len(labels) / most)
    size = math.ceil(len(labels) / page_count)
    return (labels[at : at + size] for at in range(0, len(labels), size))


def _grid(table: pd.DataFrame, names: Sequence[str], maxima: dict[str, str]) -> Grid:
    heading = tuple(_title(name, maxima) for name in names)
    rows = tuple(
        tuple(_cell(name, row[name], row["status"]) for name in names)
        for row in table.to_dict("records")
    )
    widths = {"student_id": 2.6, "name": 5.0, "status": 1.8, "pending": 2.0, "not_counted": 2.0}
    weights = tuple(widths.get(name, 1.0) for name in names)
    align: tuple[Align, ...] = tuple("left" if name in _WHO else "centre" for name in names)
    return Grid(rows, heading=heading, weights=weights, align=align, style=_TYPE)


def _title(name: str, maxima: dict[str, str]) -> str:
    if name in maxima:
        return f"{name}\n[{maxima[name]}]"
    return _TITLES.get(name, name.replace("_", " ").capitalize())


def _cell(name: str, text: str, status: str) -> Wording:
    if name == "status" and status in _STANDING_OUT:
        return plain(status.upper(), bold=True)
    if name == "total":
        if status == "absent":
            return plain("AB", bold=True)
        if status == "pending":
            return f"({text or '–'})"
        return plain(text, bold=True)
    if name == "percent" and status == "pending":
        return ""
    if name == "pending" and len(text.split()) > _MOST_PARTS_LISTED:
        return f"{len(text.split())} parts"
    return text


def _notes(results: Results, table: pd.DataFrame) -> Iterator[Flowable]:
    counts = Counter(table["status"])
    yield Text(
        f"Students: {len(table)}. Marked: {counts['marked']}. Pending: {counts['pending']}. "
        f"Absent (AB): {counts['absent']}.",
        SMALL,
    )
    if dropped := dict.fromkeys(
        column.part.label for column in results.columns if not column.out_of
    ):
        yield Text(f"Dropped, and taken off the maximum: {', '.join(dropped)}.", SMALL)
    if counts["pending"]:
        note = "Not final: a total in brackets is the marks so far, with parts still to be marked."
        yield Text(plain(note, bold=True), SMALL)
    if results.holds:
        held = list_some(results.holds, at_most=20)
        yield Text(f"Held until it is clear that the answers are for their papers: {held}.", SMALL)


def _signatures() -> Flowable:
    lines = tuple((Rule(), Text(f"{who}: signature and date", _TYPE)) for who in _SIGNERS)
    return Columns(lines, gap=16)
