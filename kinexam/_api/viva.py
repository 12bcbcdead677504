"""The API for viva sets."""

from __future__ import annotations

import dataclasses
import secrets
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path

from generator.exam.dealing import id_order
from generator.exam.plan import Heading
from generator.roster import read_roster
from generator.support.files import refuse_existing
from generator.support.progress import Progress
from generator.viva.folder import write_viva
from generator.viva.model import Viva
from generator.viva.sets import sets_from_the_bank, unnamed_students
from kinexam._api._arguments import PathName, Paths, Words, as_words
from kinexam._api._banks import open_bank
from kinexam._name_clashes import refuse_hidden
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError
from qbank.kinds import QuestionKinds
from qbank.search import Filter, find

_MOST_QUESTIONS = 30


@dataclass(frozen=True)
class VivaResult:
    """What `viva` wrote, and what to check."""

    folder: Path
    sets: int
    notes: tuple[str, ...]
    warnings: tuple[str, ...]


def viva(
    *,
    out: PathName,
    roster: PathName | None = None,
    sets: int | None = None,
    exam: PathName | None = None,
    questions: int = 5,
    marks: float = 2,
    topic: Words = (),
    unit: Words = (),
    exercise: Words = (),
    title: str | None = None,
    seed: str | None = None,
    bank: Paths = (),
    id_column: str | None = None,
    name_column: str | None = None,
    sheet: str | Sequence[str] | None = None,
    encoding: str | None = None,
    progress: Progress | None = None,
) -> VivaResult:
    """Write viva sets for a `roster`, a number of `sets`, or personal ones for an `exam`.

    Each set has this many `questions`, of so many `marks` each.
    """
    if [roster, sets, exam].count(None) != 2:
        raise KinexamError(
            "it is not clear whom the viva is for", "Give one of --roster, --sets and --exam."
        )
    if not (1 <= questions <= _MOST_QUESTIONS and 0 < marks <= 100):
        remedy = f"Ask for 1 to {_MOST_QUESTIONS} questions, of at most 100 marks each."
        raise KinexamError(f"{questions} questions of {marks:g} marks cannot be set", remedy)
    refuse_existing(Path(out))
    seed = secrets.token_hex(16) if seed is None else str(seed)
    wanted = Filter(
        (QuestionKinds.VIVA.word,), as_words(topic), as_words(unit), exercises=as_words(exercise)
    )
    source = open_bank(bank)
    pool = [found for found in find(source, wanted) if isinstance(found, Concept)]
    heading = Heading("Viva voce")
    notes: tuple[str, ...] = ()
    warnings = source.warnings()
    if exam is not None:
        refuse_hidden("grader")
        from grader.reports.viva_focus import personal_sets

        heading, dealt, notes = personal_sets(Path(exam), pool, questions, seed)
    elif roster is not None:
        listed = read_roster(
            roster, id_column=id_column, name_column=name_column, sheet=sheet, encoding=encoding
        )
        students = sorted(listed.students, key=lambda student: id_order(student.id))
        dealt = sets_from_the_bank(students, pool, questions, seed)
        notes = listed.notes
        warnings += listed.warnings
    else:
        dealt = sets_from_the_bank(unnamed_students(sets or 0), pool, questions, seed)
    heading = dataclasses.replace(heading, title=title or heading.title)
    warnings += write_viva(Viva(heading, tuple(dealt), Fraction(str(marks))), Path(out), progress)
    return VivaResult(folder=Path(out), sets=len(dealt), notes=notes, warnings=tuple(warnings))
