"""Mark a whole exam: the automatic verdicts first, then the lecturer's word, then the totals."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from generator.exam.papers import Exam, Variant
from generator.exam.plan import Task
from generator.exam.rules import Rules
from grader.adjustments.applying import Adjusted
from grader.marking.candidates import Candidate, candidates_of, give_stand_ins
from grader.marking.exam_warnings import exam_warnings
from grader.marking.late_penalty import days_late
from grader.marking.lecturers_word import apply_lecturers_word
from grader.marking.question import mark_question
from grader.marking.reading import read_responses
from grader.marking.responses import Responses
from grader.marking.totals import add_up
from grader.marking.widened_bands import keep_better_marks
from grader.results import COUNTED, Indices, PartColumn, Results
from grader.state.answers import Answers
from grader.state.decisions import Decisions


class _Cohort(NamedTuple):
    """The students who were dealt one task, with a row for each."""

    task: Task
    students: Indices  # into `exam.sitting`
    candidates: Sequence[Candidate]
    variants: Sequence[Variant]


def mark_exam(adjusted: Adjusted, answers: Answers, decisions: Decisions) -> Results:
    """Return every mark and total of an adjusted exam, for these answers and decisions."""
    exam = adjusted.exam
    candidates = candidates_of(exam, answers, decisions)
    columns: list[PartColumn] = []
    for cohort in _cohorts(exam, candidates):
        columns += _mark_cohort(cohort, adjusted, answers)
    students, counted_columns = add_up(
        exam,
        columns,
        is_absent=[candidate.is_absent for candidate in candidates],
        days_late=[_unexcused_days(candidate, adjusted) for candidate in candidates],
    )
    warnings = tuple(exam_warnings(candidates, adjusted, counted_columns))
    return Results(exam=exam, students=students, columns=counted_columns, warnings=warnings)


def _unexcused_days(candidate: Candidate, adjusted: Adjusted) -> int:
    if candidate.id in adjusted.excused:
        return 0
    return days_late(candidate.submission, adjusted.exam.plan.rules)


def _cohorts(exam: Exam, candidates: Sequence[Candidate]) -> Iterator[_Cohort]:
    """Yield the cohort of each task that was dealt, in the order of the paper."""
    papers = [paper for _, paper in exam.sitting]
    for slot_number, slot in enumerate(exam.plan.slots):
        variants = [paper.variants[slot_number] for paper in papers]
        for task in slot.tasks:
            places = [place for place, variant in enumerate(variants) if variant.task is task]
            if places:
                yield _Cohort(
                    task=task,
                    students=np.array(places),
                    candidates=[candidates[place] for place in places],
                    variants=[variants[place] for place in places],
                )


def _mark_cohort(cohort: _Cohort, adjusted: Adjusted, answers: Answers) -> Iterator[PartColumn]:
    rules = adjusted.exam.plan.rules
    parts = _marked_as(cohort.task, cohort, answers, rules)
    for narrower in reversed(adjusted.before_widening.get(cohort.task, ())):
        earlier_parts = _marked_as(narrower, cohort, answers, rules)
        for responses, earlier in zip(parts, earlier_parts, strict=True):
            keep_better_marks(responses, earlier)
    give_stand_ins(parts, cohort.candidates)

    decided = {
        row: candidate for row, candidate in enumerate(cohort.candidates) if candidate.decisions
    }
    for responses in parts:
        part = responses.part
        automatic = responses.codes.copy()
        comments = apply_lecturers_word(responses, decided, adjusted, answers)
        is_automatic = responses.codes == automatic
        yield PartColumn(
            task=cohort.task,
            part=part,
            students=cohort.students,
            variants=responses.variants,  # in laboratory work, with the student's own keys
            typed=responses.typed,
            read_as=responses.read_as,
            notes={row: note for row, note in responses.notes.items() if is_automatic[row]},
            verdicts=tuple(responses.verdicts),
            automatic=automatic,
            final=responses.codes,
            comments=comments,
            out_of=Fraction() if part in adjusted.dropped else part.marks,
            counted=np.full(len(cohort.students), COUNTED),  # until the totals are added up
        )


def _marked_as(task: Task, cohort: _Cohort, answers: Answers, rules: Rules) -> list[Responses]:
    """Return the cohort's answers to each part, with verdicts by the bands that `task` has."""
    submissions = [candidate.submission for candidate in cohort.candidates]
    decimal_marks = [
        answers.decimal_of(submission) if submission else None for submission in submissions
    ]
    parts = [
        read_responses(part, cohort.variants, submissions, decimal_marks) for part in task.parts
    ]
    mark_question(task, parts, rules)
    return parts
