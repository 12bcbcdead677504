"""Tell an exam's own results, whose marks are found afresh, from a lecturer's file of marks."""

from __future__ import annotations

from pathlib import Path

from generator.exam.paths import MARKSHEET
from generator.exam.record import RECORD
from grader.results import Results
from grader.run.current import final_marking, has_been_marked
from grader.run.outputs import NOTE
from grader.state.folders import exam_behind
from grader.state.last_run import LAST_RUN
from grader.termwork.scores import Score, read_scores, under_known_ids
from qbank.errors import KinexamError
from qbank.numerals import marks_text
from qbank.phrases import list_some

_OWN_MARKSHEETS = (MARKSHEET.name, "marksheet.xlsx")


def results_behind(source: Path) -> tuple[Results | None, list[str]]:
    """Return the current results of the exam that a path stands for, and warnings.

    The path may be the exam's folder, a folder of its results, or the marksheet there. For any
    other the results are None, and the file is to be read as it is.
    """
    exam, marksheet = _exam_and_marksheet(source)
    if exam is None or not (has_been_marked(exam) or (exam / LAST_RUN).exists()):
        if marksheet and (marksheet.parent / NOTE).exists():
            cause = "may be out of date, and its exam was not found"
            raise KinexamError(cause, "Name the exam's folder.", file=marksheet)
        return None, []
    written = _totals_in(marksheet)
    marking = final_marking(exam)
    warnings = list(marking.warnings)
    # Taking in the review sheet may have brought the file up to date just now.
    if written is not None and written == _totals_in(marksheet):
        warnings += _differences(marksheet, written, marking.results)
    return marking.results, warnings


def _exam_and_marksheet(source: Path) -> tuple[Path | None, Path | None]:
    if (source / RECORD).is_file():
        return source, source / MARKSHEET
    if source.is_dir():
        return exam_behind(source), source / MARKSHEET.name
    if source.name.casefold() in _OWN_MARKSHEETS:
        return exam_behind(source.parent), source
    return None, None


def scores_of(results: Results) -> dict[str, Score]:
    """Return each student's total in these results, keyed by id."""
    return {
        student.student.id: Score(
            name=student.student.name,
            status=student.status,
            total=student.total,
            out_of=student.out_of,
        )
        for student in results.students
    }


def _totals_in(marksheet: Path | None) -> dict[str, Score] | None:
    """None if there is no such file, and no totals if it cannot be read."""
    if marksheet is None or not marksheet.is_file():
        return None
    try:
        return read_scores(marksheet)
    except KinexamError:
        return {}


def _differences(marksheet: Path | None, written: dict[str, Score], results: Results) -> list[str]:
    current = scores_of(results)
    written = under_known_ids(written, current)
    differing = [
        f"{student_id} has {_standing(written.get(student_id))} there and {_standing(score)} now"
        for student_id, score in (dict.fromkeys(written) | current).items()
        if _standing(written.get(student_id)) != _standing(score)
    ]
    if not differing:
        return []
    what_differs = list_some(differing, at_most=5, separator="; ")
    if not written:
        what_differs = "its totals cannot be read"
    return [
        f"{marksheet} was edited or is out of date: {what_differs}. The current marks were used. "
        "Change a mark in review.xlsx or in the browser. To use this file's totals instead, save "
        "it under another name, and name that."
    ]


def _standing(score: Score | None) -> str:
    if score is None:
        return "no row"
    if score.total is None:
        return f"no total ({score.status})"
    return f"{marks_text(score.total)} ({score.status})"
