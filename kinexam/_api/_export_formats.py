"""The one table of export formats. The API, the command and the browser all read it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from generator.exam.papers import Exam
    from generator.lms.losses import Export
    from generator.support.progress import Progress
    from grader.reports.gradebook import Total


class Writers(NamedTuple):
    """The two functions that make one format's files."""

    quiz: Callable[[Exam, int | None, Progress | None], Export]  # with so many variants
    gradebook: Callable[[str, Sequence[Total]], Export]  # under the exam's title


@dataclass(frozen=True)
class ExportFormat:
    """An LMS that kinexam exports to."""

    title: str
    quiz_suffix: str
    load_writers: Callable[[], Writers]  # so that `kinexam --help` does not wait for them


def _moodle() -> Writers:
    from generator.lms.moodle import moodle_quiz
    from grader.reports.gradebook import moodle_gradebook

    return Writers(quiz=moodle_quiz, gradebook=moodle_gradebook)


def _canvas() -> Writers:
    from generator.lms.canvas import canvas_quiz
    from grader.reports.gradebook import canvas_gradebook

    return Writers(quiz=canvas_quiz, gradebook=canvas_gradebook)


# By the word that `--to` takes. The browser offers the first unless another is chosen.
EXPORT_FORMATS = {
    "moodle": ExportFormat(title="Moodle", quiz_suffix=".xml", load_writers=_moodle),
    "canvas": ExportFormat(title="Canvas", quiz_suffix=".zip", load_writers=_canvas),
}
