"""Find the students who have two rows that may not both be theirs."""

from __future__ import annotations

from collections.abc import Sequence

from generator.roster import Student
from grader.intake import Attempt, Submission
from grader.intake.model import Trust
from grader.intake.names import Likeness, likeness
from grader.intake.own_keys import ClassKeys, right_answers
from grader.results import Results, Status, StudentResult
from grader.state.answers import Answers
from qbank.phrases import counted_noun, list_some

_LEAST_ANSWERS_LOST = 2


def rival_rows(results: Results, answers: Answers) -> dict[int, str]:
    """Return words on each student's rival rows, by the student's place in `results.students`."""
    keys = ClassKeys(result.paper for result in results.students)
    absent = [result.student for result in results.students if result.status == Status.ABSENT]
    causes = {}
    for place, result in enumerate(results.students):
        attempts = answers.received.attempts_of(result.student.id)
        if len(attempts) < 2:
            continue
        submission = answers.submissions[result.student.id]
        if submission.set_aside:
            causes[place] = _set_aside(submission)
        elif cause := _displacing(result, submission, attempts, keys, absent):
            causes[place] = cause
    return causes


def _set_aside(submission: Submission) -> str:
    rows = list_some([str(row.origin) for row in submission.set_aside], 3, "; ")
    return (
        f"the answers in {rows} may be theirs too, and differ, but do NOT count until the id and "
        "name there are put right"
    )


def _displacing(
    result: StudentResult,
    submission: Submission,
    attempts: Sequence[Attempt],
    keys: ClassKeys,
    absent: Sequence[Student],
) -> str:
    """Say why the row that counts may be a classmate's who typed this id, if it may."""
    latest = next(attempt for attempt in attempts if attempt.origin == submission.origin)
    if latest.is_vouched_for:
        return ""
    right_now = right_answers(result.paper, submission.answers, submission.units)
    for earlier in attempts:
        is_same_sender = latest.email and latest.email == earlier.email
        if is_same_sender or earlier.trust in (Trust.DISPUTED, Trust.UNFINISHED):
            continue
        right_before = right_answers(result.paper, earlier.texts, earlier.units)
        answered = [label for label, text in earlier.texts.items() if text]
        changed = [
            label
            for label in answered
            if earlier.texts[label] != submission.answers[label]
            and not (label in right_before and label in right_now)
        ]
        if not changed:
            continue
        counts = f"{latest.origin} counts in place of {earlier.origin}"
        lost = len(right_before) - len(right_now)
        if lost >= max(min(_LEAST_ANSWERS_LOST, len(submission.answers)), len(right_before) / 2):
            right = counted_noun(len(right_before), "right answer")
            return f"{counts}, which fits their paper better: {right} against {len(right_now)}"
        is_mostly_changed = 2 * len(changed) > len(answered)
        if not is_mostly_changed or keys.single_out(result.paper, latest.texts, latest.units):
            continue
        if other_sender := _other_sender(result.student, latest, earlier, absent):
            return f"{counts}, but most answers differ, and it may be from {other_sender}"
    return ""


def _other_sender(
    student: Student, latest: Attempt, earlier: Attempt, absent: Sequence[Student]
) -> str:
    """Name whoever else the later row may be from. A row with no name may be anybody's."""
    own_fit = likeness(latest.name, student.name)
    others = [other.id for other in absent if likeness(latest.name, other.name) >= own_fit]
    if others:
        return f"a student who has no answers ({list_some(others, at_most=3)})"
    if latest.email and earlier.email and own_fit != Likeness.SAME:
        return "someone else, as the email is another"
    return ""
