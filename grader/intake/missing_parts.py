"""A part that a file has no place for is not a part that the student left blank."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from dataclasses import replace

from grader.intake.model import Attempt, Problem, Submission
from qbank.phrases import list_some


def hold_missing_parts(
    submission: Submission, attempts: Sequence[Attempt], labels_in_any_file: Collection[str]
) -> tuple[Submission, list[Problem]]:
    """Return the submission with a doubt on each part that its files lack, and the warnings.

    Where no file at all has the part, and nothing in the student's own is left over that might be
    its answer, it stays blank: marking warns of that once for the class.
    """
    doubts: dict[str, str] = {}
    problems = []
    for attempt in attempts:
        labels = [
            label
            for label in attempt.missing
            if label not in submission.answers and (attempt.unplaced or label in labels_in_any_file)
        ]
        if not labels:
            continue
        doubt = f"{attempt.origin.file} has no column or row for this part"
        if attempt.unplaced:
            doubt += f", but it has {attempt.unplaced}"
        doubts |= dict.fromkeys(labels, doubt)
        problems.append(_problem(attempt, labels))
    if not doubts:
        return submission, []
    answers = {**submission.answers, **dict.fromkeys(doubts, "")}
    return replace(submission, answers=answers, doubts={**submission.doubts, **doubts}), problems


def _problem(attempt: Attempt, labels: Iterable[str]) -> Problem:
    """It names no student, so that a whole file gives one warning."""
    return Problem(
        kind="missing_part",
        file=attempt.origin.file,
        place=f'sheet "{attempt.sheet}"' if attempt.sheet else "",
        cause=f"has no column or row for {list_some(labels, at_most=20)}, which must be reviewed",
        remedy="If a column holds those answers, head it with the label or use --column.",
        turn=attempt.turn,
    )
