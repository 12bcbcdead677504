"""The marksheet and the details, as tables of text and as CSV."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np
import pandas as pd

from generator.tables.write_csv import csv_from_columns
from grader.copying import Flag, copy_flags
from grader.copying.wording import flag_notes
from grader.results import (
    COUNTED,
    NOT_COUNTED,
    UNDECIDED,
    PartColumn,
    Results,
    Status,
    StudentResult,
)
from qbank.numerals import marks_text, plain_number

FLAG = "flag"  # the marksheet's last column, for the lecturer's eyes only

_STANDING = (
    "total",
    "max",
    "percent",
    "grade",
    "status",
    "result",
    "late_penalty",
    "not_counted",
    "pending",
)
_PASSED = {True: "pass", False: "fail", None: ""}
_DETAILS = ("part", "typed", "read_as", "outcome", "marks", "reason")
_MORE_DETAILS = ("out_of", "key", "unit", "counted", "comment")
_VIVA = ("viva", "viva_max", "total_with_viva")
_COUNTED = {COUNTED: "yes", NOT_COUNTED: "no", UNDECIDED: "undecided"}
_HELD = " The marks of this paper are held for review."
_KEY_FIGURES = 6
_READ_FIGURES = 10


def marksheet(results: Results, flags: Sequence[Flag] | None = None) -> pd.DataFrame:
    """Return a table of text with a row for each student. Give `flags` if they are known."""
    question_labels = [question.label for question in results.exam.plan.questions]
    headings = ["student_id", "name", *question_labels, *_STANDING]
    text_of = lru_cache(maxsize=None)(marks_text)
    rows = [
        (
            result.student.id,
            result.student.name,
            *map(text_of, result.questions),
            text_of(result.total),
            text_of(result.out_of),
            _percent(result.percent),
            result.grade,
            str(result.status),
            _PASSED[result.passed],
            text_of(result.penalty or None),
            " ".join(result.not_counted),
            " ".join(result.pending),
        )
        for result in results.students
    ]
    table = pd.DataFrame(rows, columns=headings, dtype=object)
    if results.viva:
        table[list(_VIVA)] = [_with_viva(result, results) for result in results.students]
    if flags is None:
        flags = copy_flags(results)
    notes = flag_notes(flags)
    table[FLAG] = [notes.get(result.student.id, "") for result in results.students]
    return table


def _with_viva(result: StudentResult, results: Results) -> tuple[str, str, str]:
    """The viva's marks, its maximum, and the sum with the exam once both are final."""
    viva = results.viva.get(result.student.id)
    if viva is None:
        return "", "", ""
    if viva.total is None or viva.status != Status.MARKED:
        return str(viva.status), marks_text(viva.out_of), ""
    both = None
    if result.status == Status.MARKED and result.total is not None:
        both = result.total + viva.total
    return marks_text(viva.total), marks_text(viva.out_of), marks_text(both)


def _percent(percent: Fraction | None) -> str:
    """Cut and not rounded, so that 39.999 never reads as a pass mark of 40."""
    if percent is None:
        return ""
    return plain_number(100 * percent.numerator // percent.denominator / 100)


def details(results: Results) -> pd.DataFrame:
    """Return a table of text with a row for each answer, student by student."""
    students = np.concatenate([column.students for column in results.columns])
    cells = np.concatenate([_cells(column) for column in results.columns], axis=1)
    if results.holds:
        cells[_DETAILS.index("reason"), results.is_held[students]] += _HELD
    ids = np.array([result.student.id for result in results.students], dtype=object)
    table = np.vstack((ids[students], cells))[:, students.argsort(kind="stable")]
    return pd.DataFrame(table.T, columns=("student_id", *_DETAILS, *_MORE_DETAILS), dtype=object)


def _cells(column: PartColumn) -> np.ndarray:
    """The details of one part, turned on their side: a row for each heading."""
    part = column.part
    verdict_cells = [
        (str(verdict.outcome), marks_text(verdict.marks), verdict.reason)
        for verdict in column.verdicts
    ]
    cells = np.full((len(_DETAILS + _MORE_DETAILS), len(column.students)), "", dtype=object)
    label, typed, read_as, outcome, marks, reason, out_of, key, unit, counted, comment = cells
    label[:] = part.label
    out_of[:] = marks_text(column.out_of)
    unit[:] = part.unit.name
    typed[:] = column.typed
    read_as[:] = _texts(column.read_as, _READ_FIGURES)
    outcome[:], marks[:], reason[:] = np.array(verdict_cells, dtype=object)[column.final].T
    if column.is_numeric:
        key[:] = _texts(column.keys.tolist(), _KEY_FIGURES)
    elif not part.is_hand_marked:
        key[:] = [variant.keys[part.label].value for variant in column.variants]
    for state, word in _COUNTED.items():
        counted[(column.counted == state) & (outcome != "absent")] = word
    for row, note in column.notes.items():
        reason[row] += f" {note}"
    reason[(counted == "no") & (outcome != "blank")] += " It does not count: other attempts do."
    for row, words in column.comments.items():
        comment[row] = words
    return cells


def _texts(values: Sequence[float | str | None], figures: int) -> list[str]:
    spec = f".{figures}g"
    return [format(value, spec) if isinstance(value, float) else value or "" for value in values]


def _csv(table: pd.DataFrame, guarded: Sequence[str]) -> bytes:
    return csv_from_columns({name: table[name].tolist() for name in table.columns}, guarded)


def marksheet_csv(results: Results, flags: Sequence[Flag] | None = None) -> bytes:
    """Return the content of marksheet.csv. Give `flags` if they are found already."""
    return _csv(marksheet(results, flags), guarded=("student_id", "name", "grade"))


def details_csv(results: Results) -> bytes:
    """Return the content of details.csv."""
    guarded = ("student_id", "typed", "read_as", "reason", "key", "comment")
    return _csv(details(results), guarded)
