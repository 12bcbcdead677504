"""Who sat the exam, and what stands in for the answers of those who handed none in."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from generator.exam.papers import Exam
from grader.intake import Submission
from grader.marking.responses import Responses, review
from grader.results import Outcome, Verdict
from grader.state.answers import WHOLE_PAPER, Answers
from grader.state.decisions import ABSENT, NOT_ATTEMPTED, Decision, Decisions

_ABSENT = Verdict(Outcome.ABSENT, None, "Absent.")
_NO_FILE = Verdict(Outcome.BLANK, Fraction(), "No answer file was handed in.")
_ON_PAPER = review("There are no answer files, so this is marked from the script.")
_UNREADABLE_FILE = review("The student's answer file could not be read.")


class Candidate(NamedTuple):
    """A student, with what they handed in and what the lecturer has decided about it."""

    id: str
    submission: Submission | None
    stand_in: Verdict | None  # for each part, where there are no answers to mark
    decisions: Mapping[str, Decision]  # by label
    tried_no_more: bool  # than the lecturer has marked on the script

    @property
    def is_absent(self) -> bool:
        return self.stand_in == _ABSENT

    @property
    def is_marked_on_paper(self) -> bool:
        return self.stand_in == _ON_PAPER


def candidates_of(exam: Exam, answers: Answers, decisions: Decisions) -> list[Candidate]:
    """Return a candidate for each student of `exam.sitting`, in that order."""
    is_all_by_hand = all(part.is_hand_marked for task in exam.plan.tasks() for part in task.parts)
    is_on_paper = is_all_by_hand or not answers.files
    return [
        _candidate(student.id, answers, decisions, is_on_paper=is_on_paper)
        for student, _ in exam.sitting
    ]


def is_confirmed(student_id: str, answers: Answers, decisions: Decisions) -> bool:
    """Return whether the lecturer has said that a student's answers are to be taken as they are."""
    return decisions.is_confirmed(student_id, answers.text(student_id, WHOLE_PAPER))


def give_stand_ins(parts: Sequence[Responses], candidates: Sequence[Candidate]) -> None:
    """Overrule a question's verdicts for each of its holders who has no answers to mark."""
    rows_by_stand_in: dict[Verdict, list[int]] = {}
    for row, candidate in enumerate(candidates):
        if candidate.stand_in:
            rows_by_stand_in.setdefault(candidate.stand_in, []).append(row)
    for responses in parts:
        for stand_in, rows in rows_by_stand_in.items():
            # A sketch or an essay may be on the script of a student who sent no file.
            waits_for_script = responses.part.is_hand_marked and stand_in in (_NO_FILE, _ON_PAPER)
            if not waits_for_script:
                responses.overrule(rows, stand_in)


def _candidate(
    student_id: str, answers: Answers, decisions: Decisions, *, is_on_paper: bool
) -> Candidate:
    submission, decided = answers.submissions.get(student_id), decisions.of(student_id)
    if submission and submission.confirmable and is_confirmed(student_id, answers, decisions):
        submission = submission.confirmed()
    # A decision lapses when the answer that it was about changes.
    in_force = [
        decision
        for decision in decided.values()
        if decision.answer == answers.text(student_id, decision.part)
    ]
    return Candidate(
        id=student_id,
        submission=submission,
        stand_in=_stand_in(student_id, answers, in_force, is_on_paper=is_on_paper),
        decisions=decided,
        tried_no_more=any(
            decision.part == WHOLE_PAPER and decision.marks == NOT_ATTEMPTED
            for decision in in_force
        ),
    )


def _stand_in(
    student_id: str, answers: Answers, decisions: Sequence[Decision], *, is_on_paper: bool
) -> Verdict | None:
    if any(decision.marks == ABSENT for decision in decisions):
        return _ABSENT
    if student_id in answers.submissions:
        return None
    if student_id in answers.unreadable:
        return _UNREADABLE_FILE
    if is_on_paper:
        return _ON_PAPER
    if any(decision.number is not None for decision in decisions):
        return _NO_FILE  # the lecturer's marks show that the student sat
    return _ABSENT
