"""`kinexam.generate`: write an exam folder from a blueprint."""

from __future__ import annotations

import dataclasses
import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from generator.blueprint.banks import SheetBank
from generator.blueprint.heading import beside
from generator.blueprint.read import read_blueprint
from generator.exam import folder as exam_folder
from generator.exam.dealing import SET_NAMES
from generator.exam.papers import Exam
from generator.exam.plan import Plan
from generator.roster import Roster, read_roster
from generator.support.files import refuse_existing
from generator.support.progress import Progress
from kinexam._api._arguments import PathName
from qbank.checks.quick import quick_faults
from qbank.errors import KinexamError, located
from qbank.questions.model import Question
from qbank.questions.readings import refuse_unasked_readings
from qbank.tomlfile import parse_toml, read_source


@dataclass(frozen=True)
class GenerateResult:
    """What `generate` or `add_students` wrote, and what to check."""

    folder: Path
    papers: int  # written by this call
    max_marks: float
    minutes: float  # estimated
    notes: tuple[str, ...]  # how the roster was read
    warnings: tuple[str, ...]


def generate_result(
    folder: Path, exam: Exam, papers: int, roster: Roster, warnings: list[str]
) -> GenerateResult:
    """Return the result of a call that wrote this many papers of an exam."""
    return GenerateResult(
        folder=folder,
        papers=papers,
        max_marks=float(exam.plan.marks),
        minutes=exam.plan.minutes,
        notes=roster.notes,
        warnings=roster.warnings + tuple(warnings),
    )


def generate(
    blueprint: PathName,
    *,
    out: PathName,
    roster: PathName | None = None,
    sets: int | None = None,
    seed: str | None = None,
    only: Literal["papers"] | None = None,
    jobs: int | None = 1,
    id_column: str | None = None,
    name_column: str | None = None,
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> GenerateResult:
    """Write an exam folder: a paper for each student of the roster, or `sets` of them.

    The seed is random and secret unless it is given. `jobs=None` uses every core for a large
    class; a script that asks for more than one job needs `if __name__ == "__main__":`.
    `sheet` names one sheet of the roster, or several.
    """
    folder = Path(out)
    refuse_existing(folder, "Choose another folder, or add a late student with `add-students`.")
    if only not in (None, "papers"):
        raise KinexamError(f'only="{only}" is not known', 'Use "papers", or leave it out.')
    if sets is not None and not 1 <= sets <= len(SET_NAMES):
        raise KinexamError(f"{sets} sets cannot be made", f"Ask for 1 to {len(SET_NAMES)}.")
    seed = secrets.token_hex(16) if seed is None else str(seed)
    plan = read_blueprint(Path(blueprint), seed)
    plan = dataclasses.replace(plan, sets=sets or plan.sets)
    if roster is None and not plan.sets:
        raise KinexamError(
            "there is no class list", "Give --roster FILE, or --sets 4 for sets A to D."
        )
    listed = Roster((), ())
    if roster is not None:
        listed = read_roster(
            roster, id_column=id_column, name_column=name_column, sheet=sheet, encoding=encoding
        )
    with located(blueprint):
        for task in plan.tasks():
            if isinstance(task.asked, Question):
                refuse_unasked_readings(task.asked)
        exam, warnings = exam_folder.create_exam(
            plan,
            listed.students,
            seed,
            folder,
            only_papers=bool(only),
            jobs=jobs,
            progress=progress,
        )
    warnings = _own_question_warnings(Path(blueprint), plan) + warnings
    return generate_result(folder, exam, len(exam.copies), listed, warnings)


def _own_question_warnings(blueprint: Path, plan: Plan) -> list[str]:
    """Return what the quick checks find in the questions from the lecturer's own banks."""
    folders = parse_toml(read_source(blueprint), str(blueprint)).texts("banks")
    if not folders:
        return []
    bank = SheetBank(beside(blueprint.parent, folder) for folder in folders)
    questions: dict[str, list[Question]] = {}
    for task in plan.tasks():
        if isinstance(task.asked, Question) and bank.is_own(task.entry.id):
            questions.setdefault(task.entry.id, []).append(task.asked)
    warnings = []
    for template_id, as_set in questions.items():
        template = bank.template(template_id)
        warnings += [f"{template.file}, {fault}" for fault in quick_faults(template, as_set)]
    return warnings + bank.warnings()
