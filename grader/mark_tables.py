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

_DETAILS = ("part", "typed", "read_as", "outcome", "marks", "reason")
_MORE_DETAILS = ("out_of", "key", "unit", "counted", "comment")
_VIVA = ("viva", "viva_max", "total_with_viva")
_COUNTED = {COUNTED: "yes", NOT_COUNTED: "no", UNDECIDED: "undecided"}
_HELD = " The marks of this paper are held for review."
_KEY_FIGURES = 6


def marksheet(results: Results, flags: Sequence[Flag] | None = None) -> pd.DataFrame:
    """Give `flags` if they are found already."""
    headings = (
        *("student_id", "name", *(one.label for one in results.exam.plan.questions)),
        *("total", "max", "percent", "grade", "status"),
        *("result", "late_penalty", "not_counted", "pending"),
    )
    text = lru_cache(maxsize=None)(marks_text)
    rows = [
        (
            *(one.student.id, one.student.name, *map(text, one.questions)),
            *(text(one.total), text(one.out_of), _percent(one.percent), one.grade, str(one.status)),
            {True: "pass", False: "fail", None: ""}[one.passed],
            text(one.penalty or None),
            *(" ".join(one.not_counted), " ".join(one.pending)),
        )
        for one in results.students
    ]
    table = pd.DataFrame(rows, columns=headings, dtype=object)
    if results.viva:
        table[list(_VIVA)] = [_with_viva(one, results) for one in results.students]
    notes = flag_notes(copy_flags(results) if flags is None else flags)
    table[FLAG] = [notes.get(one.student.id, "") for one in results.students]
    return table


def _with_viva(one: StudentResult, results: Results) -> tuple[str, ...]:
    """The viva's marks, its maximum, and the sum with the exam once both are final."""
    viva = results.viva.get(one.student.id)
    if viva is None or viva.total is None or viva.status != Status.MARKED:
        return (str(viva.status), marks_text(viva.out_of), "") if viva else ("", "", "")
    is_final = one.status == Status.MARKED
    both = one.total + viva.total if is_final and one.total is not None else None
    return marks_text(viva.total), marks_text(viva.out_of), marks_text(both)


def _percent(percent: Fraction | None) -> str:
    """Cut and not rounded, so that 39.999 never reads as a pass mark of 40."""
    if percent is None:
        return ""
    return plain_number(100 * percent.numerator // percent.denominator / 100)


def details(results: Results) -> pd.DataFrame:
    students = np.concatenate([column.students for column in results.columns])
    cells = np.concatenate([_cells(column) for column in results.columns], axis=1)
    if results.holds:
        cells[_DETAILS.index("reason"), results.is_held[students]] += _HELD
    ids = np.array([one.student.id for one in results.students], dtype=object)
    table = np.vstack((ids[students], cells))[:, students.argsort(kind="stable")]
    return pd.DataFrame(table.T, columns=("student_id", *_DETAILS, *_MORE_DETAILS), dtype=object)


def _cells(column: PartColumn) -> np.ndarray:
    part = column.part
    told = [(str(one.outcome), marks_text(one.marks), one.reason) for one in column.verdicts]
    cells = np.full((len(_DETAILS + _MORE_DETAILS), len(column.students)), "", dtype=object)
    label, typed, read_as, outcome, marks, reason, out_of, key, unit, counted, comment = cells
    label[:], out_of[:], unit[:] = part.label, marks_text(column.out_of), part.unit.name
    typed[:], read_as[:] = column.typed, _texts(column.read_as, 10)
    outcome[:], marks[:], reason[:] = np.array(told, dtype=object)[column.final].T
    if column.is_numeric:
        key[:] = _texts(column.keys.tolist(), _KEY_FIGURES)
    elif not part.is_hand_marked:
        key[:] = [one.keys[part.label].value for one in column.variants]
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
    return [format(one, spec) if isinstance(one, float) else one or "" for one in values]


def _csv(table: pd.DataFrame, guarded: Sequence[str]) -> bytes:
    return csv_from_columns({name: table[name].tolist() for name in table.columns}, guarded)


def marksheet_csv(results: Results, flags: Sequence[Flag] | None = None) -> bytes:
    """Return the content of marksheet.csv. Give `flags` if they are found already."""
    return _csv(marksheet(results, flags), guarded=("student_id", "name", "grade"))


def details_csv(results: Results) -> bytes:
    """Return the content of details.csv."""
    guarded = ("student_id", "typed", "read_as", "reason", "key", "comment")
    return _csv(details(results), guarded)
