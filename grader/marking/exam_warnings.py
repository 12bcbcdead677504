"""What the lecturer should know about a marked exam, though it holds no mark up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from grader.adjustments.applying import Adjusted
from grader.intake import Submission
from grader.marking.candidates import Candidate
from grader.marking.late_penalty import lateness_warnings
from grader.results import Outcome, PartColumn
from grader.state.answers import WHOLE_PAPER
from grader.state.decisions import ABSENT, CONFIRMED
from qbank.numerals import marks_text


def exam_warnings(
    candidates: Sequence[Candidate], adjusted: Adjusted, columns: Sequence[PartColumn]
) -> Iterator[str]:
    """Yield each warning about an exam, given its candidates and its marked columns."""
    submissions = [candidate.submission for candidate in candidates if candidate.submission]
    yield from _lapsed_absences(candidates)
    yield from _marks_of_the_absent(candidates)
    yield from _doubts_despite_confirming(candidates)
    yield from _parts_in_no_file(submissions, columns)
    yield from lateness_warnings(submissions, adjusted.exam.plan.rules)
    for column in columns:
        if column.part in adjusted.credited:
            yield from _marks_below_a_gift(column, candidates)


def _lapsed_absences(candidates: Sequence[Candidate]) -> Iterator[str]:
    for candidate in candidates:
        decision = candidate.decisions.get(WHOLE_PAPER)
        if decision and decision.marks == ABSENT and not candidate.is_absent:
            yield (
                f"You recorded {candidate.id} as absent, but their answers have changed since, and "
                'are marked. Type "present" in the review sheet, or "absent" again.'
            )


def _marks_of_the_absent(candidates: Sequence[Candidate]) -> Iterator[str]:
    for candidate in candidates:
        whole = candidate.decisions.get(WHOLE_PAPER)
        if not (candidate.is_absent and whole and whole.marks == ABSENT):
            continue
        decisions = candidate.decisions.values()
        if labels := [decision.part for decision in decisions if decision.number is not None]:
            yield (
                f"{candidate.id} has marks for {', '.join(labels)}, but is recorded as absent. The "
                f'marks are kept. To count them, type "present" beside the part "{WHOLE_PAPER}" in '
                "the review. If the student was absent, clear them."
            )


def _doubts_despite_confirming(candidates: Sequence[Candidate]) -> Iterator[str]:
    for candidate in candidates:
        whole, submission = candidate.decisions.get(WHOLE_PAPER), candidate.submission
        if not (submission and whole and whole.marks == CONFIRMED):
            continue
        decided = {label for label, decision in candidate.decisions.items() if decision.marks}
        settled = decided | submission.confirmable
        if labels := [label for label in submission.doubts if label not in settled]:
            yield (
                f'"{CONFIRMED}" does not settle {", ".join(labels)} of {candidate.id}, where the '
                "answer itself is in doubt. The review says why. Type the marks there."
            )


def _parts_in_no_file(
    submissions: Sequence[Submission], columns: Sequence[PartColumn]
) -> Iterator[str]:
    in_some_file = {label for submission in submissions for label in submission.answers}
    left_blank = dict.fromkeys(
        column.part.label
        for column in columns
        if not column.part.is_hand_marked and column.has_outcome(Outcome.BLANK).any()
    )
    missing = [label for label in left_blank if label not in in_some_file]
    if submissions and missing:
        yield (
            f"No answer file has a row or column for {', '.join(missing)}, so everyone is marked "
            "blank there. If a column holds those answers, name it with --column. The feedback "
            f'keeps those keys back until you type "{CONFIRMED}" beside the part "{WHOLE_PAPER}".'
        )


def _marks_below_a_gift(column: PartColumn, candidates: Sequence[Candidate]) -> Iterator[str]:
    places = column.students[column.marks < float(column.out_of)].tolist()
    if places:
        yield (
            f"Everyone is given {marks_text(column.out_of)} for {column.part.label}, but your "
            f"own lower mark stands for {', '.join(candidates[place].id for place in places)}."
        )
