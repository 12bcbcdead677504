"""Aim a personal viva: which parts of each student's paper deserve a question."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Sequence
from pathlib import Path

from generator.exam.plan import Heading
from generator.exam.record import read_exam
from generator.viva.model import VivaSet
from generator.viva.personal import Weakness, personal_set
from grader.copying import Flag, copy_flags
from grader.results import Outcome, PartResult, Results
from grader.run.current import final_marking, has_been_marked
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError

_WENT_WRONG = (Outcome.WRONG, Outcome.MISTAKE, Outcome.SLIP, Outcome.NEAR, Outcome.BLANK)


def personal_sets(
    folder: Path, concepts: Sequence[Concept], size: int, seed: str
) -> tuple[Heading, list[VivaSet], tuple[str, ...]]:
    """Return the heading, a viva set of this size for each student of an exam, and notes."""
    results: Results | None = None
    notes: tuple[str, ...] = ("The exam is not marked yet, so no question aims at a wrong part.",)
    if has_been_marked(folder):
        marking = final_marking(folder)
        results, notes = marking.results, marking.warnings
    exam = results.exam if results else read_exam(folder)
    if not exam.sitting:
        raise KinexamError("the exam has no students", "Use `kinexam add-students`.", file=folder)
    flags: dict[str, list[Flag]] = {}
    if results:
        for flag in copy_flags(results):
            flags.setdefault(flag.student_id, []).append(flag)
    sets = []
    for copy in exam.copies:
        if not copy.student:
            continue
        weaknesses = {}
        if results:
            weaknesses = _weaknesses(results, copy.holder, flags.get(copy.holder, ()))
        sets.append(personal_set(exam.plan, copy, weaknesses, concepts, size, seed))
    heading = exam.plan.heading
    return dataclasses.replace(heading, title=f"Viva on {heading.title}", date=""), sets, notes


def _weaknesses(results: Results, student_id: str, flags: Iterable[Flag]) -> dict[str, Weakness]:
    parts = results.parts_of(student_id)
    weak = {
        label: Weakness(part.typed, part.reason)
        for label, part in parts.items()
        if part.counted is not False and _lost_marks(part)
    }
    for flag in flags:
        reason = f"the answer fits the paper of {flag.source_id} (see the copy flags)."
        weak |= {label: Weakness(parts[label].typed, reason, True) for label in flag.labels}
    return weak


def _lost_marks(part: PartResult) -> bool:
    if part.outcome == Outcome.DECIDED:
        return part.marks != part.out_of
    return part.outcome in _WENT_WRONG
