"""Write the marksheet of a term from those of its exams and vivas."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from pathlib import Path

from generator.support.files import write_file
from generator.tables import csv_bytes
from generator.tables.write_xlsx import xlsx_bytes
from grader.termwork.combining import Cell, Component, term_work
from grader.termwork.scores import Score, read_scores
from grader.termwork.sources import results_behind, scores_of
from qbank.errors import KinexamError
from qbank.numerals import plain_number

_USUAL_NAMES = ("marksheet", "marks", "scores", "teacher", "exam")


def write_term_work(
    weighted: Sequence[tuple[Path, float | None]], target: Path
) -> tuple[int, list[str]]:
    """Combine the sources by their weights into the file `target`.

    Return how many students it has, and warnings.
    """
    if target.suffix.lower() not in (".csv", ".xlsx"):
        raise KinexamError("has an unknown ending", "End it in .xlsx or .csv.", file=target)
    if not weighted:
        raise KinexamError("there is nothing to combine", "Name the exams and vivas.")
    components, warnings = [], []
    for source, weight in weighted:
        _check_source(source, weight, target)
        results, more_warnings = results_behind(source)
        warnings += more_warnings
        scores = scores_of(results) if results else read_scores(source)
        components.append(_component(source, scores, weight))
    rows = term_work(components)
    if target.suffix.lower() == ".csv":
        write_file(target, csv_bytes([map(_text, row) for row in rows]))
    else:
        header = list(map(str, rows[0]))
        widths = [16, 28, *(max(11, len(heading) + 2) for heading in header[2:])]
        write_file(target, xlsx_bytes("Term work", header, rows[1:], widths))
    return len(rows) - 1, warnings


def _text(cell: Cell) -> str | None:
    return plain_number(cell) if isinstance(cell, float) else cell


def _check_source(source: Path, weight: float | None, target: Path) -> None:
    if weight is not None and not 0 < weight < 1e6:
        raise KinexamError(f"a weight of {weight:g} will not do", "Give one above 0.", file=source)
    is_own_file = target.stem in _USUAL_NAMES and source.resolve() in target.resolve().parents
    if source.resolve() == target.resolve() or is_own_file:
        raise KinexamError(
            "would be overwritten", "Choose another name for the result.", file=target
        )


def _component(source: Path, scores: Mapping[str, Score], weight: float | None) -> Component:
    if not scores:
        raise KinexamError("lists no students", "Name a filled marksheet.", file=source)
    if not all(score.out_of for score in scores.values()):
        raise KinexamError("the maximum is zero", "Leave this exam out.", file=source)
    names = [source.stem if source.is_file() else source.resolve().name]
    names += (parent.name for parent in source.resolve().parents)
    telling_name = next((name for name in names if name not in _USUAL_NAMES), names[0])
    exact_weight = None if weight is None else Fraction(str(weight))
    return Component(name=telling_name, scores=scores, weight=exact_weight)
