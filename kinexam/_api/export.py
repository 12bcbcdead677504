"""The API for an LMS: export an exam as a quiz, or its marks for the gradebook."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from generator.exam.papers import Exam
from generator.exam.paths import MARKSHEET, STUDENTS
from generator.exam.record import read_exam
from generator.lms.losses import named
from generator.support.files import disk_errors, write_file
from generator.support.progress import Progress
from grader.adjustments.applying import apply_adjustments
from grader.adjustments.stored import corrected_sources, read_adjustments
from grader.reports.gradebook import Total, read_totals
from grader.results import Status, StudentResult
from kinexam._api._arguments import PathName
from kinexam._api._export_formats import EXPORT_FORMATS
from qbank.errors import KinexamError, did_you_mean

_MOST_VARIANTS = 500


@dataclass(frozen=True)
class ExportResult:
    """What `export` wrote, and what the file could not carry."""

    file: Path
    count: int  # of questions, each variant counted; in a gradebook, of students with a mark
    notes: tuple[str, ...]  # how to import it
    losses: tuple[str, ...]  # what the format could not carry of this exam


def export(
    exam: PathName,
    *,
    to: str,
    out: PathName,
    variants: int | None = None,
    gradebook: bool = False,
    marks: PathName | None = None,
    progress: Progress | None = None,
) -> ExportResult:
    """Write a new file: a quiz with a pool of `variants` for each question, or else the totals.

    `to` is "moodle" or "canvas".
    Without `variants` a pool holds the exam's own, up to 20. With `gradebook` the totals are the
    exam's current ones, unless `marks` names a file of your own.
    """
    folder, file = Path(exam), Path(out)
    if to not in EXPORT_FORMATS:
        raise KinexamError(f'there is no export to "{to}"', did_you_mean(str(to), EXPORT_FORMATS))
    _check_options(variants, gradebook, marks)
    _check_target(file, folder)
    record = read_exam(folder)
    writers = EXPORT_FORMATS[to].load_writers()
    if gradebook:
        totals, warnings = _totals(folder, record, marks)
        made = writers.gradebook(record.plan.heading.title, totals)
        made = made._replace(notes=(*warnings, *made.notes))
    else:
        # A key or a band that was corrected for marking is corrected in the quiz too.
        adjustments = read_adjustments(folder)
        adjusted = apply_adjustments(record, adjustments, corrected_sources(folder, adjustments))
        made = writers.quiz(adjusted.exam, variants, progress)
        if waived := named(sorted(part.label for part in adjusted.dropped | adjusted.credited)):
            loss = f"That {waived} was dropped or given to all: it is exported as it was set."
            made = made._replace(losses=(*made.losses, loss))
    write_file(file, made.content)
    return ExportResult(file=file, count=made.written, notes=made.notes, losses=made.losses)


def _totals(folder: Path, record: Exam, marks: PathName | None) -> tuple[list[Total], list[str]]:
    """The totals for a gradebook, and warnings."""
    from grader.termwork.sources import results_behind  # a quiz need not wait for pandas

    source = folder if marks is None else Path(marks)
    results, warnings = results_behind(source)
    if results:
        if _codes(results.exam) != _codes(record):
            remedy = "Export that exam, or leave out --marks."
            raise KinexamError("holds the marks of another exam", remedy, file=source)
        totals = [
            Total(student.student, _final_total(student), student.out_of, str(student.status))
            for student in results.students
        ]
        return totals, warnings
    if marks is None:
        source = folder / MARKSHEET
        if not source.exists():
            remedy = "Run `kinexam grade` first, or name the marksheet with --marks."
            raise KinexamError("has no marksheet yet", remedy, file=folder)
    return read_totals(source, record), warnings


def _codes(exam: Exam) -> list[str]:
    return [copy.paper.code for copy in exam.copies]


def _final_total(student: StudentResult) -> Fraction | None:
    return student.total if student.status == Status.MARKED else None


def _check_options(variants: int | None, gradebook: bool, marks: PathName | None) -> None:
    if marks is not None and not gradebook:
        raise KinexamError("a quiz needs no marksheet", "Add --gradebook, or leave out --marks.")
    if variants is not None and gradebook:
        raise KinexamError("a gradebook has no variants", "Leave out --variants.")
    if variants is not None and not 1 <= variants <= _MOST_VARIANTS:
        raise KinexamError(
            f"a pool cannot hold {variants} variants", f"Ask for 1 to {_MOST_VARIANTS}."
        )


def _check_target(file: Path, folder: Path) -> None:
    with disk_errors(file):
        if file.exists():
            remedy = "Choose another file name, or delete the old file."
            raise KinexamError("already exists, and is never overwritten", remedy, file=file)
        if file.resolve().is_relative_to((folder / STUDENTS).resolve()):
            cause = "would put answers or marks among the files that are handed out"
            raise KinexamError(cause, "Choose another folder.", file=file)
