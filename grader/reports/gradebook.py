"""A marksheet's totals as a file for the gradebook of Moodle or Canvas."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from generator.exam.papers import Exam
from generator.lms.losses import Export, named
from generator.roster import Student
from generator.tables import Row, cell, csv_bytes, heading_key, read_table, unguard_cell
from generator.tables.typed_marks import parse_mark
from qbank.errors import KinexamError, located
from qbank.numerals import marks_text

_COLUMNS = ("student_id", "name", "total", "max", "status")
_NO_MARK_YET = re.compile("absent|pending", re.IGNORECASE)
_DROPPED_BY_CANVAS = re.compile(r"(Current|Final)\s+(?=Score|Points|Grade)", re.IGNORECASE)
_AS_WRITTEN = "Use the marksheet as `kinexam grade` wrote it for this exam."


class Total(NamedTuple):
    """One student's line in a gradebook."""

    student: Student
    marks: Fraction | None  # None for a student who is absent or pending
    out_of: Fraction
    status: str

    def text(self, most: Fraction) -> str:
        """Return the marks out of `most`: a dropped part may leave some with a lower maximum."""
        if self.marks is None or not self.out_of:
            return ""
        return marks_text(self.marks * most / self.out_of)


def read_totals(path: Path, exam: Exam) -> list[Total]:
    """Return the totals in a lecturer's file of marks, whose students must be this exam's."""

    def is_header(row: Row) -> bool:
        return set(map(heading_key, _COLUMNS)) <= set(map(heading_key, row))

    table = read_table(path, is_header, ", ".join(_COLUMNS))
    columns = [table.column(name) for name in _COLUMNS]
    known = {student.id: student for student, _ in exam.sitting}
    has_unnamed_sets = any(copy.student is None for copy in exam.copies)
    totals: dict[str, Total] = {}
    for number, row in table:
        student_id, name, total, most, status = (unguard_cell(cell(row, at)) for at in columns)
        with located(path, table.place(number)):
            if not student_id or (student_id not in known and not has_unnamed_sets):
                raise KinexamError(f'"{student_id}" is not a student of this exam', _AS_WRITTEN)
            if student_id in totals:
                raise KinexamError(f'"{student_id}" comes twice', _AS_WRITTEN)
            marks = None
            if total and not _NO_MARK_YET.search(status):
                marks = _number(total, "total")
            student = known.get(student_id) or Student(student_id, name)
            totals[student_id] = Total(student, marks, _number(most, "max"), status)
    if not totals:
        raise KinexamError("lists no students", _AS_WRITTEN, file=path)
    return list(totals.values())


def _number(text: str, column: str) -> Fraction:
    number = parse_mark(text)
    if number is None:
        raise KinexamError(f'the {column} "{text}" is not a number', _AS_WRITTEN)
    return number


def _most(totals: Sequence[Total]) -> Fraction:
    return max(total.out_of for total in totals)


def moodle_gradebook(title: str, totals: Sequence[Total]) -> Export:
    """Return the file from which Moodle imports these totals into the item with this title."""
    most = _most(totals)
    rows = [
        (total.student.id, total.student.email, total.student.name, total.text(most))
        for total in totals
    ]
    notes = [
        f'Import it under Grades, Import, CSV file. Match students by "ID number" or by email, '
        f'and map "{title}" to a grade item whose maximum is {marks_text(most)}.'
    ]
    if beyond := named(
        total.student.id for total in totals if total.marks and not 0 <= total.marks <= total.out_of
    ):
        notes.append(
            f"Moodle refuses the whole file unless the item's range takes the totals of {beyond}, "
            f"which lie outside 0 to {marks_text(most)}."
        )
    return _export([("ID number", "Email address", "Name", title), *rows], totals, notes)


def canvas_gradebook(title: str, totals: Sequence[Total]) -> Export:
    """Return the file from which Canvas imports these totals into the assignment so titled."""
    most = _most(totals)
    heading = _DROPPED_BY_CANVAS.sub(r"\1 exam ", title)
    rows = [
        ("Student", "ID", "SIS User ID", "SIS Login ID", "Section", heading),
        ("Points Possible", "", "", "", "", marks_text(most)),
        *(
            (total.student.name, *_canvas_ids(total.student), "", total.text(most))
            for total in totals
        ),
    ]
    notes = [
        f'Import it under Grades, Import. Canvas looks for a published assignment "{heading}", '
        "and otherwise offers to make one."
    ]
    if unknown := named(
        total.student.id for total in totals if not total.student.other_id("canvas_id")
    ):
        notes.append(
            f"The class list gave no Canvas ID for {unknown}. Canvas will match them by SIS ID, "
            "login or name: check its preview."
        )
    return _export(rows, totals, notes)


def _canvas_ids(student: Student) -> tuple[str, str, str]:
    """A roll number is never given as the ID: it could be another student's number in Canvas."""
    canvas_id = student.other_id("canvas_id")
    login = student.other_id("login") or student.email
    roll_number = "" if student.id in (canvas_id, login, student.email) else student.id
    return canvas_id, student.other_id("sis_user_id") or roll_number, login


def _export(rows: Sequence[Row], totals: Sequence[Total], notes: Sequence[str]) -> Export:
    count = sum(total.marks is not None for total in totals)
    return Export(csv_bytes(rows), count, tuple(notes), tuple(_losses(totals)))


def _losses(totals: Sequence[Total]) -> Iterator[str]:
    yield "Marks for each question, and letter grades: only the total is exported."
    most = _most(totals)
    if scaled := named(
        total.student.id for total in totals if total.marks and total.out_of != most
    ):
        yield f"The lower maximum of {scaled}: the total is scaled to be out of {marks_text(most)}."
    blank: dict[str, list[str]] = {}
    for total in totals:
        if total.marks is None:
            blank.setdefault(total.status or "no total", []).append(total.student.id)
    for status, students in blank.items():
        yield f'The status "{status}" of {named(students)}: the mark is left blank, not zero.'
