"""Read each student's total from a marksheet, or from a viva's score sheet."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from generator.exam.paths import MARKSHEET
from generator.tables import Row, Table, cell, heading_key, read_table, unguard_cell
from generator.tables.identity import is_destroyed, loose_id, plain_id, role_of
from generator.tables.typed_marks import parse_mark
from generator.viva.folder import SCORE_SHEET
from grader.results import Status
from qbank.errors import KinexamError, located
from qbank.numerals import marks_text

_VIVA_QUESTION = re.compile(
    r"""
    v\d+ [ ]*                           # V1
    \(out[ ]of[ ] (\d+(?:\.\d+)?) \)    # (out of 2.5)
    """,
    re.IGNORECASE | re.VERBOSE,
)
_ABSENT = ("a", "ab", "abs", "absent")


class Score(NamedTuple):
    """One student's total in an exam, a viva or a file of marks."""

    name: str
    status: Status
    total: Fraction | None  # so far, while it is pending
    out_of: Fraction


def read_scores(source: Path) -> dict[str, Score]:
    """Return the totals by student id, from a file of marks or from the folder that holds it."""
    table = read_table(_file_in(source), _is_header, "student_id, total, max")
    ids, names = (_column_of(table, role) for role in ("student_id", "name"))
    scores: dict[str, Score] = {}
    for number, row in table:
        with located(table.file, table.place(number)):
            student_id = plain_id(cell(row, ids))
            if not student_id or is_destroyed(student_id) or student_id in scores:
                cause = f'the id "{student_id}" is missing, repeated or spoilt by a spreadsheet'
                raise KinexamError(cause, "Type it again, as text.")
            if number in table.broken_rows or any(row[len(table.header) :]):
                raise KinexamError("the row does not line up with the header", "Type it again.")
            scores[student_id] = Score(unguard_cell(cell(row, names)), *_marks_of(table, row))
    return scores


def _file_in(source: Path) -> Path:
    if not source.is_dir():
        return source
    for inside in (MARKSHEET, SCORE_SHEET, Path(MARKSHEET.name)):
        if (source / inside).is_file():
            return source / inside
    remedy = "Run `kinexam grade` on it first, or name the file of marks."
    raise KinexamError("holds no marksheet and no score sheet", remedy, file=source)


def _is_header(row: Row) -> bool:
    has_total = {"total", "max"} <= set(map(heading_key, row))
    has_viva_marks = any(_VIVA_QUESTION.match(heading) for heading in row)
    has_ids = any(role_of(heading) in ("student_id", "number") for heading in row)
    return has_ids and (has_total or has_viva_marks)


def _column_of(table: Table, role: str) -> int | None:
    """The first column with this role. Serial numbers stand in for ids where there are none."""
    roles = [role_of(heading) for heading in table.header]
    if role in roles:
        return roles.index(role)
    if role == "student_id" and "number" in roles:
        return roles.index("number")
    return None


def _marks_of(table: Table, row: Row) -> tuple[Status, Fraction | None, Fraction]:
    questions = [
        (cell(row, at), Fraction(found[1]))
        for at, heading in enumerate(table.header)
        if (found := _VIVA_QUESTION.match(heading))
    ]
    status = cell(row, table.column("status")).casefold()
    if not questions:
        questions = [(cell(row, table.column("total")), _number(cell(row, table.column("max"))))]
    out_of = sum((most for _, most in questions), Fraction())
    if not out_of:
        raise KinexamError("the maximum is zero", "Type the maximum marks.")
    typed = [(text, most) for text, most in questions if text]
    is_typed_absent = typed and all(text.casefold() in _ABSENT for text, _ in typed)
    if status == Status.ABSENT or is_typed_absent:
        return Status.ABSENT, None, out_of
    if not typed:
        return Status.PENDING, None, out_of
    total = sum((_number(text, most) for text, most in typed), Fraction())
    if len(typed) < len(questions) or status == Status.PENDING:
        return Status.PENDING, total, out_of
    return Status.MARKED, total, out_of


def _number(text: str, most: Fraction | None = None) -> Fraction:
    # NFKC would turn 1½ into 11⁄2, which is then refused and not misread.
    tidy = unicodedata.normalize("NFKC", text).removeprefix("'")
    marks = parse_mark(tidy, signed=False, most_after_comma=2)
    if marks is None:
        raise KinexamError(
            f'"{text[:40]}" is not a mark', 'Type a number such as 1.5, or "absent".'
        )
    if most is not None and marks > most:
        raise KinexamError(
            f"{text} is more than the {marks_text(most)} marks on offer", "Correct it."
        )
    return marks


def under_known_ids(scores: Mapping[str, Score], known: Iterable[str]) -> dict[str, Score]:
    """Return the scores under the known ids, where it is beyond doubt which is meant.

    A 7 that a spreadsheet made of 007 goes back to 007.
    """
    ids = set(known)
    alike: dict[str, list[str]] = {}
    for student_id in ids - scores.keys():
        alike.setdefault(loose_id(student_id), []).append(student_id)
    matched: dict[str, Score] = {}
    for student_id, score in scores.items():
        candidates = [] if student_id in ids else alike.get(loose_id(student_id), [])
        if len(candidates) == 1 and candidates[0] not in matched:
            matched[candidates[0]] = score
        else:
            matched[student_id] = score
    return matched
