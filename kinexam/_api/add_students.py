"""`kinexam.add_students`: give papers to late students."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from generator.exam import folder as exam_folder
from generator.exam.record import read_exam
from generator.roster import read_roster
from generator.support.progress import Progress
from grader.run.current import follow_new_students
from kinexam._api._arguments import PathName
from kinexam._api.generate import GenerateResult, generate_result
from qbank.errors import located


def add_students(
    exam: PathName,
    *,
    roster: PathName,
    id_column: str | None = None,
    name_column: str | None = None,
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> GenerateResult:
    """Give a paper to each student of the roster who has none. No other paper changes."""
    listed = read_roster(
        roster,
        id_column=id_column,
        name_column=name_column,
        sheet=sheet,
        encoding=encoding,
        known_ids=[student.id for student, _ in read_exam(Path(exam)).sitting],
    )
    with located(roster):
        whole_exam, late_copies, warnings = exam_folder.add_students(
            Path(exam), listed.students, progress=progress
        )
    warnings += follow_new_students(Path(exam))
    return generate_result(Path(exam), whole_exam, len(late_copies), listed, warnings)
