"""Write the marksheet of a term from those of its exams and vivas."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from pathlib import Path

from generator.files import write_file
from generator.tables import csv_bytes
from generator.tables.write_xlsx import xlsx_bytes
from grader.termwork.combining import Cell, Component, term_work
from grader.termwork.scores import read_scores
from qbank.errors import KinexamError
from qbank.numerals import plain_number

_USUAL_NAMES = ("marksheet", "marks", "scores", "teacher", "exam")


def write_term_work(weighted: Sequence[tuple[Path, float | None]], target: Path) -> int:
    """Returns how many students it has."""
    if target.suffix.lower() not in (".csv", ".xlsx"):
        raise KinexamError("has an unknown ending", "End it in .xlsx or .csv.", file=target)
    if not weighted:
        raise KinexamError("there is nothing to combine", "Name the exams and vivas.")
    rows = term_work([_component(source, weight, target) for source, weight in weighted])
    if target.suffix.lower() == ".csv":
        write_file(target, csv_bytes([map(_text, row) for row in rows]))
    else:
        header = list(map(str, rows[0]))
        widths = [16, 28, *(max(11, len(heading) + 2) for heading in header[2:])]
        write_file(target, xlsx_bytes("Term work", header, rows[1:], widths))
    return len(rows) - 1


def _text(cell: Cell) -> str | None:
    return plain_number(cell) if isinstance(cell, float) else cell


def _component(source: Path, weight: float | None, target: Path) -> Component:
    if weight is not None and not 0 < weight < 1e6:
        raise KinexamError(f"a weight of {weight:g} will not do", "Give one above 0.", file=source)
    is_own_file = target.stem in _USUAL_NAMES and source.resolve() in target.resolve().parents
    if source.resolve() == target.resolve() or is_own_file:
        raise KinexamError(
            "would be overwritten", "Choose another name for the result.", file=target
        )
    scores = read_scores(source)
    if not scores:
        raise KinexamError("lists no students", "Name a filled marksheet.", file=source)
    names = [source.stem if source.is_file() else source.resolve().name]
    names += (parent.name for parent in source.resolve().parents)
    name = next((one for one in names if one not in _USUAL_NAMES), names[0])
    return Component(name, scores, None if weight is None else Fraction(str(weight)))
