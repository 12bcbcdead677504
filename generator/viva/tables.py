"""A viva as CSV and Markdown, and the sheet that its scores are typed into."""

from __future__ import annotations

import re

from generator.render.layouts import render
from generator.tables import csv_bytes
from generator.tables.write_xlsx import xlsx_bytes
from generator.viva.model import Viva
from qbank.numerals import marks_text
from qbank.text.linear import blocks_text, spans_text
from qbank.text.model import Blocks, Bullets, Table

_COLUMNS = (
    "student_id",
    "name",
    "number",
    "id",
    "topic",
    "level",
    "question",
    "expected",
    "follow_up",
    "follow_up_expected",
    "note",
)


def sets_csv(viva: Viva) -> bytes:
    """Return a CSV file with a row for each question of each set."""
    rows = [_COLUMNS]
    for viva_set in viva.sets:
        for number, question in enumerate(viva_set.questions, 1):
            rows.append(
                (
                    viva_set.student.id,
                    viva_set.student.name,
                    f"V{number}",
                    question.id,
                    question.topic,
                    question.level,
                    _cell(question.question),
                    _cell(question.expected),
                    _cell(question.follow_up),
                    _cell(question.follow_up_expected),
                    question.note,
                )
            )
    return csv_bytes(rows)


def _cell(blocks: Blocks) -> str:
    # A line that begins with a dash would look like a formula to Excel.
    return re.sub("(?m)^- ", "• ", blocks_text(blocks)).strip()


def sets_markdown(viva: Viva) -> bytes:
    """Return a Markdown file of all the sets, with what to expect."""
    return render("viva.md", viva=viva, escape=_escape, markdown=_markdown).encode("utf-8")


def _escape(text: str) -> str:
    return re.sub(r"([\\`*_\[\]<>#|$&~])", r"\\\1", " ".join(text.split()))


def _markdown(blocks: Blocks) -> str:
    pieces = []
    for block in blocks:
        if isinstance(block, Bullets):
            pieces.append("\n".join(f"- {_escape(spans_text(item))}" for item in block.items))
        elif isinstance(block, Table):
            rows = [[_escape(spans_text(cell)) for cell in row] for row in block.rows]
            rows.insert(1, ["---"] * len(rows[0]))
            pieces.append("\n".join(f"| {' | '.join(row)} |" for row in rows))
        else:
            pieces.append(_escape(blocks_text((block,))))
    return "\n\n".join(pieces)


def score_sheet(viva: Viva) -> bytes:
    """Return an Excel file with a row for each student, to type the scores into.

    It is no CSV file, so that Excel cannot spoil the roll numbers when it saves.
    """
    size = max(len(viva_set.questions) for viva_set in viva.sets)
    scores = [f"V{number} (out of {marks_text(viva.marks_each)})" for number in range(1, size + 1)]
    empty_cells = [None] * (size + 1)  # the scores and the comment
    rows = [(viva_set.student.id, viva_set.student.name, *empty_cells) for viva_set in viva.sets]
    widths = (16, 28, *[14] * size, 40)
    return xlsx_bytes("Viva scores", ("student_id", "name", *scores, "comment"), rows, widths)
