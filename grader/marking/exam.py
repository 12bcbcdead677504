"""Mark a whole exam: the checks first, and then the lecturer's last word."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from generator.exam.papers import Variant
from generator.exam.plan import Task
from grader.adjusting import Adjusted
from grader.intake import Submission
from grader.marking.checks import check_task
from grader.marking.late_penalty import days_late, lateness_warnings
from grader.marking.responses import Responses, read_responses, review, untyped
from grader.marking.totals import CREDITED_UNTRIED, add_up
from grader.marking.widened_bands import keep_better_marks
from grader.results import COUNTED, Indices, Outcome, PartColumn, Results, Verdict
from grader.state.answers import WHOLE_PAPER, Answers
from grader.state.decisions import ABSENT, NOT_ATTEMPTED, Decision, Decisions
from qbank.numerals import marks_text

_ABSENT = Verdict(Outcome.ABSENT, None, "Absent.")
_NO_FILE = Verdict(Outcome.BLANK, Fraction(), "No answer file was handed in.")
_ON_PAPER = review("There are no answer files, so this is marked from the script.")
_LOST = review("The student's answer file could not be read.")
_DROPPED = Verdict(Outcome.DROPPED, Fraction(), "This part was dropped from the exam.")
_UNTRIED = Verdict(Outcome.BLANK, Fraction(), "Not attempted, says the lecturer.")


class _Candidate(NamedTuple):
    id: str
    submission: Submission | None
    stand_in: Verdict | None  # for each part, where there are no answers to mark
    decisions: Mapping[str, Decision]
    tried_no_more: bool  # than the lecturer has marked on the script


def mark_exam(adjusted: Adjusted, answers: Answers, decisions: Decisions) -> Results:
    exam = adjusted.exam
    is_all_by_hand = all(part.is_hand_marked for task in exam.plan.tasks() for part in task.parts)
    candidates = [
        _candidate(student.id, answers, decisions.of(student.id), is_all_by_hand)
        for student, _ in exam.sitting
    ]
    columns = [
        column
        for task, students, variants in _cohorts(adjusted)
        for column in _mark_task(task, students, variants, candidates, adjusted, answers)
    ]
    late = [
        0 if one.id in adjusted.excused else days_late(one.submission, exam.plan.rules)
        for one in candidates
    ]
    is_absent = [one.stand_in == _ABSENT for one in candidates]
    students, counted = add_up(exam, columns, is_absent, late)
    return Results(exam, students, counted, tuple(_warnings(candidates, adjusted, counted)))


def _candidate(
    student_id: str, answers: Answers, decisions: Mapping[str, Decision], is_all_by_hand: bool
) -> _Candidate:
    submission = answers.submissions.get(student_id)
    standing = [
        one for one in decisions.values() if one.answer == answers.text(student_id, one.part)
    ]
    stand_in: Verdict | None = None
    if any(one.marks == ABSENT for one in standing):
        stand_in = _ABSENT
    elif submission is None:
        if student_id in answers.unreadable:
            stand_in = _LOST
        elif not answers.files or is_all_by_hand:
            stand_in = _ON_PAPER
        else:
            stand_in = _NO_FILE if any(one.number is not None for one in standing) else _ABSENT
    tried_no_more = any((one.part, one.marks) == (WHOLE_PAPER, NOT_ATTEMPTED) for one in standing)
    return _Candidate(student_id, submission, stand_in, decisions, tried_no_more)


def _cohorts(adjusted: Adjusted) -> Iterator[tuple[Task, Indices, list[Variant]]]:
    """Each task that was dealt, with the students who hold it and their variants."""
    papers = [paper for _, paper in adjusted.exam.sitting]
    for at, slot in enumerate(adjusted.exam.plan.slots):
        held = [paper.variants[at] for paper in papers]
        for task in slot.tasks:
            if students := [row for row, variant in enumerate(held) if variant.task is task]:
                yield task, np.array(students), [held[row] for row in students]


def _mark_task(
    task: Task,
    students: Indices,
    variants: Sequence[Variant],
    everyone: Sequence[_Candidate],
    adjusted: Adjusted,
    answers: Answers,
) -> Iterator[PartColumn]:
    candidates = [everyone[at] for at in students.tolist()]
    submissions = [one.submission for one in candidates]
    decimals = [answers.decimal_of(one) if one else None for one in submissions]

    def checked(form: Task) -> list[Responses]:
        parts = [read_responses(part, variants, submissions, decimals) for part in form.parts]
        with np.errstate(all="ignore"):  # an absurd answer may overflow, and then fits nothing
            check_task(form, parts, adjusted.exam.plan.rules)
        return parts

    parts = checked(task)
    for narrower in reversed(adjusted.before_widening.get(task, ())):
        for responses, earlier in zip(parts, checked(narrower), strict=True):
            keep_better_marks(responses, earlier)
    without_answers: dict[Verdict, list[int]] = {}
    for row, one in enumerate(candidates):
        if one.stand_in:
            without_answers.setdefault(one.stand_in, []).append(row)
    decided = {row: one for row, one in enumerate(candidates) if one.decisions}
    for responses in parts:
        part = responses.part
        for verdict, rows in without_answers.items():
            if verdict in (_ABSENT, _LOST) or not part.is_hand_marked:
                responses.overrule(rows, verdict)
        automatic, is_present = responses.codes.copy(), ~responses.having(Outcome.ABSENT)
        if part in adjusted.credited:
            reason = "Everyone was given the marks for this part."
            responses.overrule(is_present, Verdict(Outcome.CREDITED, part.marks, reason))
        comments = _decide(responses, decided, answers)
        if part in adjusted.credited:
            untried = responses.codes == responses.verdicts.get(_UNTRIED)
            responses.overrule(untried, Verdict(Outcome.CREDITED, part.marks, CREDITED_UNTRIED))
        if part in adjusted.dropped:
            responses.overrule(is_present, _DROPPED)
        is_automatic = responses.codes == automatic
        yield PartColumn(
            task=task,
            part=part,
            students=students,
            variants=variants,
            typed=responses.typed,
            read_as=responses.read_as,
            notes={row: note for row, note in responses.notes.items() if is_automatic[row]},
            verdicts=tuple(responses.verdicts),
            automatic=automatic,
            final=responses.codes,
            comments=comments,
            out_of=Fraction() if part in adjusted.dropped else part.marks,
            counted=np.full(len(students), COUNTED),
        )


def _decide(
    responses: Responses, decided: Mapping[int, _Candidate], answers: Answers
) -> dict[int, str]:
    """Put the lecturer's marks over the automatic ones, and return the comments."""
    label, comments = responses.part.label, {}
    untried = [
        row
        for row, one in decided.items()
        if one.tried_no_more and (responses.part.is_hand_marked or one.stand_in == _ON_PAPER)
    ]
    if untried:
        is_waiting = responses.having(Outcome.REVIEW) & untyped(responses.typed)
        responses.overrule([row for row in untried if is_waiting[row]], _UNTRIED)
    for row, candidate in decided.items():
        decision = candidate.decisions.get(label)
        if decision is None or candidate.stand_in == _ABSENT:
            continue
        if decision.answer != answers.text(candidate.id, label):
            if decision.marks:
                reason = (
                    f'The answer has changed since "{decision.answer}" was given {decision.shown}.'
                )
                responses.overrule([row], review(reason))
            continue
        comments[row] = decision.comment
        if decision.marks == NOT_ATTEMPTED:
            responses.overrule([row], _UNTRIED)
        elif decision.number is not None:
            verdict = Verdict(Outcome.DECIDED, decision.number, "Marked by the lecturer.")
            responses.overrule([row], verdict)
    return comments


def _warnings(
    candidates: Sequence[_Candidate], adjusted: Adjusted, columns: Sequence[PartColumn]
) -> Iterator[str]:
    for one in candidates:
        whole = one.decisions.get(WHOLE_PAPER)
        if whole and whole.marks == ABSENT and one.stand_in != _ABSENT:
            yield (
                f"You recorded {one.id} as absent, but their answers have changed since, and are "
                'marked. Type "present" in the review sheet, or "absent" again.'
            )
    submissions = [one.submission for one in candidates if one.submission]
    named = {label for one in submissions for label in one.answers}
    expected = dict.fromkeys(
        one.part.label
        for one in columns
        if not one.part.is_hand_marked and one.has_outcome(Outcome.BLANK).any()
    )
    if submissions and (unnamed := [label for label in expected if label not in named]):
        yield (
            f"No answer file has a row or column for {', '.join(unnamed)}, so everyone is marked "
            "blank there. If a column holds those answers, name it with --column."
        )
    yield from lateness_warnings(submissions, adjusted.exam.plan.rules)
    for column in (one for one in columns if one.part in adjusted.credited):
        short = column.students[column.marks < float(column.out_of)].tolist()
        if short:
            yield (
                f"Everyone is given {marks_text(column.out_of)} for {column.part.label}, but your "
                f"own lower mark stands for {', '.join(candidates[at].id for at in short)}."
            )
