"""A part that a file has no place for, or that a damaged file may hold, is not simply blank."""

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


def hold_for_unread_file(
    submission: Submission, attempts: Sequence[Attempt], unread: Problem
) -> Submission:
    """Return the submission with a doubt on each part that the student's unread file may answer.

    That is every part, unless their answers came in a later file: then it is only the blanks.
    """
    labels = [*submission.answers, *(label for attempt in attempts for label in attempt.missing)]
    answers = {label: submission.answers.get(label, "") for label in labels}
    if any(attempt.turn > unread.turn for attempt in attempts):
        doubted = [label for label, text in answers.items() if not text]
        doubt = f"this is blank, and their other file, {unread.file}, could not be read"
    else:
        doubted = list(answers)
        doubt = f"{unread.file} could not be read, and may hold later answers"
    if not doubted:
        return submission
    return replace(
        submission,
        answers=answers,
        doubts=dict.fromkeys(doubted, doubt) | dict(submission.doubts),
        confirmable=submission.confirmable.union(set(doubted).difference(submission.doubts)),
        unread_files=(*submission.unread_files, unread.file),
    )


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
