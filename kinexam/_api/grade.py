"""`kinexam.grade`: mark the answers, and write the results."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from generator.exam.paths import MARKS
from generator.support.progress import Progress
from generator.support.workers import worker_count
from grader.intake import Options
from grader.marking.holds import hold_messages
from grader.reports.agreement import agreements
from grader.results import Status
from grader.run.grading import grade_exam
from kinexam._api._arguments import PathName, Paths, as_paths
from qbank.errors import KinexamError


@dataclass(frozen=True)
class GradeResult:
    """What `grade` found, and the folder that holds the results."""

    folder: Path
    marked: int  # students, by status
    pending: int
    absent: int
    to_review: int  # answers
    notes: tuple[str, ...]  # how the files were read
    problems: tuple[str, ...]
    changes: tuple[str, ...]  # a line for each student whose marks differ from the last run's
    warnings: tuple[str, ...]  # parts where most of the class agrees against the key
    flagged: int  # students with a copy flag
    holds: tuple[str, ...] = ()  # why marks are held as a likely mix-up; `problems` begins so too


def grade(
    exam: PathName,
    answers: Paths = (),
    *,
    out: PathName | None = None,
    only: Literal["marks"] | None = None,
    add: bool = False,
    review: PathName | None = None,
    viva: PathName | None = None,
    decimal: Literal["point", "comma"] | None = None,
    id_column: str | None = None,
    part_column: str | None = None,
    answer_column: str | None = None,
    columns: Mapping[str, str] | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    day_first: bool | None = None,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> GradeResult:
    """Mark exactly these answer files, or with `add`, these and the last run's.

    With no files, the last run's answers are marked again. What was typed into the review sheet
    is taken in first; `review` names a copy of it that is kept elsewhere. `columns` gives the
    part label for a heading. `viva` is a viva's folder or score sheet, for the marksheet.
    `jobs` and `progress` are as for `generate`.
    """
    if only not in (None, "marks"):
        raise KinexamError(f'only="{only}" is not known', 'Use "marks", or leave it out.')
    if decimal not in (None, "point", "comma"):
        raise KinexamError(f'decimal="{decimal}" is not known', 'Use "point" or "comma".')
    worker_count(jobs, 1)  # refuses a wrong number before anything is written
    folder = Path(exam) / MARKS if out is None else Path(out)
    options = Options(
        id_column=id_column,
        part_column=part_column,
        answer_column=answer_column,
        columns=columns or {},
        sheet=sheet,
        encoding=encoding,
        day_first=day_first,
    )
    run = grade_exam(
        Path(exam),
        as_paths(answers),
        folder,
        only_marks=bool(only),
        add=add,
        options=options,
        decimal=decimal,
        viva=None if viva is None else Path(viva),
        jobs=jobs,
        progress=progress,
        review=None if review is None else Path(review),
    )
    counts = Counter(student.status for student in run.results.students)
    return GradeResult(
        folder,
        marked=counts[Status.MARKED],
        pending=counts[Status.PENDING],
        absent=counts[Status.ABSENT],
        to_review=sum(len(student.pending) for student in run.results.students),
        notes=run.notes,
        problems=run.problems,
        changes=run.changes,
        warnings=tuple(map(str, agreements(run.results))),
        flagged=len({flag.student_id for flag in run.flags}),
        holds=tuple(hold_messages(run.results.holds)),
    )
