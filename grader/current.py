"""An exam folder as it stands: its lock, its adjusted exam and its results."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from generator.exam.lock import exam_lock
from generator.exam.paths import TEACHER
from generator.exam.record import read_exam
from generator.exam.seal import spare_of
from generator.files import clear_drafts
from grader.adjusting import Adjusted, apply_adjustments
from grader.intake.gather import collector_paused
from grader.marking.exam import mark_exam
from grader.results import Results
from grader.state.adjustments import (
    ADJUSTMENTS,
    CORRECTED,
    Adjustment,
    corrected_sources,
    read_adjustments,
)
from grader.state.answers import read_answers
from grader.state.decisions import DECISIONS, read_decisions
from grader.state.stored import mend_spare
from grader.state.viva import read_viva
from qbank.errors import KinexamError


@contextmanager
def changing(folder: Path) -> Iterator[None]:
    """Hold the lock, and first put right what a killed run may have left."""
    with exam_lock(folder), collector_paused():
        clear_drafts(folder / TEACHER, folder / CORRECTED, spare_of(folder / DECISIONS).parent)
        mend_spare(folder / DECISIONS)
        mend_spare(folder / ADJUSTMENTS)
        yield


def adjusted_exam(folder: Path, adjustments: Sequence[Adjustment], **fresh: str) -> Adjusted:
    exam = read_exam(folder)
    if not exam.sitting:
        remedy = "List who sat it, with each one's set, by `kinexam add-students`."
        raise KinexamError("the exam has no students", remedy, file=folder)
    return apply_adjustments(exam, adjustments, corrected_sources(folder, adjustments, **fresh))


def current_results(folder: Path) -> Results:
    """From the kept answers, decisions and adjustments. Nothing is written."""
    with exam_lock(folder), collector_paused():
        answers = read_answers(folder)
        if answers is None:
            raise KinexamError("has not been marked yet", "Run `kinexam grade` first.", file=folder)
        decisions = read_decisions(folder)
        adjusted = adjusted_exam(folder, read_adjustments(folder))
        return replace(mark_exam(adjusted, answers, decisions), viva=read_viva(folder))
