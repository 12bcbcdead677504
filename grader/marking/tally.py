"""Add the parts up into questions and sections, exactly and for the whole class at once."""

from __future__ import annotations

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from generator.exam.plan import NumberedQuestion, PaperSection, Plan, Slot
from grader.marking.lecturers_word import GIVEN_THOUGH_UNTRIED
from grader.marking.optional_questions import (
    Selection,
    Subtotal,
    Ticks,
    select_options,
    state_within,
)
from grader.marking.responses import untyped
from grader.results import COUNTED, NOT_COUNTED, Indices, Mask, Outcome, PartColumn

_MOST_TICKS_FOR_INT64 = 10**10  # to a mark; beyond it a sum could overflow
_UNMARKED = (Outcome.REVIEW, Outcome.ABSENT, Outcome.DROPPED)


class QuestionMarks(NamedTuple):
    """What each student has for one numbered question."""

    ticks: Ticks
    is_shown: Mask  # it counts, and some of it is marked


class Tally:
    """The sums of a class's marked columns, by the plan's rules of choice.

    Each array has a place for every student.
    """

    def __init__(self, plan: Plan, columns: Sequence[PartColumn], student_count: int) -> None:
        self.ticks_per_mark = _ticks_per_mark(columns)
        self._tick_type: Any = np.int64
        if self.ticks_per_mark >= _MOST_TICKS_FOR_INT64:
            self._tick_type = object  # Python's own integers, which are slow but have no limit
        self._student_count = student_count
        self._rule = plan.rules.attempts
        self._columns = {
            slot: [column for column in columns if column.task in slot.tasks] for slot in plan.slots
        }
        self._subtotals = {slot: self._add_slot(slot) for slot in plan.slots}

        self.questions: list[QuestionMarks] = []  # as `plan.questions`
        self.extra_attempts: list[tuple[str, Mask]] = []  # a label, and who tried it in vain
        self.counted: dict[PartColumn, Indices] = {}  # by the column's own rows
        self.earned = self._no_ticks()
        for section in plan.sections:
            self.earned += self._add_section(section)
        self.out_of = self._no_ticks() + self._ticks(plan.marks)
        for column in columns:
            dropped_marks = column.part.marks - column.out_of
            self.out_of[column.students] -= self._ticks(dropped_marks)

    def _add_slot(self, slot: Slot) -> Subtotal:
        subtotal = Subtotal(
            earned=self._no_ticks(),
            given=self._no_ticks(),
            at_most=self._no_ticks(),
            is_attempted=self._nobody(),
            is_pending=self._nobody(),
        )
        for column in self._columns[slot]:
            by_verdict = [self._ticks(verdict.marks) for verdict in column.verdicts]
            earned = np.array(by_verdict, dtype=self._tick_type)[column.final]
            is_pending = column.has_outcome(Outcome.REVIEW)
            at_most = earned.copy()
            at_most[is_pending] = self._ticks(column.out_of)
            students = column.students
            subtotal.earned[students] += earned
            subtotal.given[students] += np.where(column.has_outcome(Outcome.CREDITED), earned, 0)
            subtotal.at_most[students] += at_most
            subtotal.is_attempted[students] |= _is_attempted(column)
            subtotal.is_pending[students] |= is_pending
        return subtotal

    def _add_section(self, section: PaperSection) -> Ticks:
        of_slots = []
        for question in section.questions:
            subtotals = [self._subtotals[slot] for slot in question.slots]
            of_slots.append(select_options(subtotals, question.answer_any, self._rule))
        subtotals = [selection.subtotal for selection in of_slots]
        of_questions = select_options(subtotals, section.answer_any, self._rule)
        for place, question in enumerate(section.questions):
            state, only_given = of_questions.states[place], of_questions.only_given[place]
            self._record_question(question, of_slots[place], state, only_given)
        return of_questions.subtotal.earned

    def _record_question(
        self, question: NumberedQuestion, of_slots: Selection, state: Indices, only_given: Mask
    ) -> None:
        """`state` and `only_given` say how the question as a whole counts in its section."""
        subtotal = of_slots.subtotal
        counts = state != NOT_COUNTED
        counts_in_full = counts & ~only_given
        ticks = np.where(only_given, subtotal.given, subtotal.earned)
        self.questions.append(QuestionMarks(ticks, is_shown=counts & self._is_marked(question)))
        self.extra_attempts.append((question.label, subtotal.is_attempted & ~counts_in_full))
        for place, slot in enumerate(question.slots):
            state_of_gifts = np.where(of_slots.most_given[place], COUNTED, NOT_COUNTED)
            slot_state = np.where(only_given, state_of_gifts, of_slots.states[place])
            slot_only_given = only_given | of_slots.only_given[place]
            self._record_slot(slot, state_within(slot_state, state), slot_only_given)
            is_extra = (slot_state == NOT_COUNTED) | slot_only_given
            is_extra &= self._subtotals[slot].is_attempted & counts_in_full
            self.extra_attempts.append((slot.label, is_extra))

    def _record_slot(self, slot: Slot, state: Indices, only_given: Mask) -> None:
        for column in self._columns[slot]:
            is_left_out = only_given[column.students] & ~column.has_outcome(Outcome.CREDITED)
            self.counted[column] = np.where(is_left_out, NOT_COUNTED, state[column.students])

    def _is_marked(self, question: NumberedQuestion) -> Mask:
        is_marked = self._nobody()
        for slot in question.slots:
            for column in self._columns[slot]:
                is_marked[column.students] |= ~column.has_outcome(*_UNMARKED)
        return is_marked

    def _ticks(self, marks: Fraction | None) -> int:
        return int((marks or 0) * self.ticks_per_mark)

    def _no_ticks(self) -> Ticks:
        return np.zeros(self._student_count, dtype=self._tick_type)

    def _nobody(self) -> Mask:
        return np.zeros(self._student_count, dtype=bool)


def _ticks_per_mark(columns: Sequence[PartColumn]) -> int:
    """Return the least number of ticks to a mark that makes every mark a whole number of them."""
    marks = [column.part.marks for column in columns]
    marks += [verdict.marks for column in columns for verdict in column.verdicts if verdict.marks]
    return math.lcm(*(mark.denominator for mark in marks))


def _is_attempted(column: PartColumn) -> Mask:
    """A mark shows an attempt. Where the verdict tells nothing, anything typed but a blank does."""
    is_blank = np.array([verdict.outcome == Outcome.BLANK for verdict in column.verdicts])
    is_untried = np.array([verdict.reason == GIVEN_THOUGH_UNTRIED for verdict in column.verdicts])
    is_typed = np.array(column.typed, dtype=object).astype(bool)
    is_typed &= ~is_blank[column.automatic] & ~is_untried[column.final]
    if column.part.is_hand_marked:
        is_typed &= ~untyped(column.typed)
    tells_nothing = column.has_outcome(Outcome.REVIEW, Outcome.CREDITED, Outcome.DROPPED)
    return np.where(tells_nothing, is_typed, ~column.has_outcome(Outcome.BLANK, Outcome.ABSENT))
