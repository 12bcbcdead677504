"""The answers that wait for the lecturer, and those already decided."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from generator.exam.papers import Variant
from generator.roster import Student
from grader.marking.responses import choices_of
from grader.results import Outcome, PartResult, Results, StudentResult
from grader.state.answers import WHOLE_PAPER, Answers
from grader.state.decisions import ABSENT, NOT_ATTEMPTED, Decision, Decisions
from qbank.concepts import Concept
from qbank.numerals import marks_text, printed_number, with_unit
from qbank.questions.wording import Wording
from qbank.text.linear import blocks_text, spans_text
from qbank.text.markup import parse_blocks, parse_spans

_IF_PRESENT = "No answer file, so absent. If there is a script, give its marks."
_WHOLE = 'Type "-" if the parts on the script that you have not marked were not attempted.'
_ABSENCE = 'The student is "absent", or else "present".'
_KEY_FIGURES = 5


@dataclass(frozen=True, eq=False)
class ReviewItem:
    student: Student
    result: PartResult | None  # None in the item on the whole paper
    answer: str  # as typed, with the unit from its unit cell
    why: str
    is_waiting: bool
    decision: Decision | None  # None too if it was about an earlier answer
    revision: int  # how many decisions there have been on this part

    @property
    def label(self) -> str:
        return self.result.part.label if self.result else WHOLE_PAPER

    @cached_property
    def question(self) -> str:
        if self.result is None:
            return ""
        variant, step = self.result.variant, self.result.part.step
        if step is None:
            return _concept_question(variant, self.result)
        wording = Wording(variant.values())
        return f"{spans_text(wording.instruction(step))}\n{blocks_text(wording.text())}"

    @property
    def key(self) -> str:
        """The right answer, or the scheme of a part that is marked by hand."""
        if self.result is None:
            return ""
        variant, part, key = self.result.variant, self.result.part, self.result.key
        if key:
            return key.value if isinstance(key.value, str) else self._number(key.value)
        if part.step:
            return blocks_text(Wording(variant.values()).blocks(part.step.why, part.name))
        concept = variant.task.asked
        assert isinstance(concept, Concept)
        scale = part.marks / concept.marks
        return "\n".join(
            f"{spans_text(parse_spans(one.say))} [{marks_text(one.marks * scale)}]"
            for one in concept.points
        )

    @property
    def band(self) -> str:
        key = self.result and self.result.key
        if not key or key.low is None or key.high is None or key.low == key.high:
            return ""
        return f"{self._number(key.low)} to {self._number(key.high)}"

    def _number(self, value: float) -> str:
        assert self.result
        return with_unit(printed_number(value, _KEY_FIGURES), self.result.part.unit)


def _concept_question(variant: Variant, result: PartResult) -> str:
    assert isinstance(variant.task.asked, Concept)
    options = choices_of(variant, result.part) if variant.order else {}
    lines = (f"({letter}) {text}" for letter, text in options.items())
    return "\n".join((blocks_text(parse_blocks(variant.task.asked.text)), *lines))


def review_items(results: Results, answers: Answers, decisions: Decisions) -> list[ReviewItem]:
    """Those that wait come first, student by student."""
    has_scripts = any(column.part.is_hand_marked for column in results.columns)
    items = [
        item
        for one in results.students
        if one.pending or decisions.of(one.student.id) or (has_scripts and one.total is None)
        for item in _items_of(one, results, answers, decisions)
    ]
    return sorted(items, key=lambda item: not (item.is_waiting or _is_shortcut(item)))


def _is_shortcut(item: ReviewItem) -> bool:
    return item.why == _WHOLE and not (item.decision and item.decision.marks)


def _items_of(
    one: StudentResult, results: Results, answers: Answers, decisions: Decisions
) -> Iterator[ReviewItem]:
    student_id = one.student.id
    decided = decisions.of(student_id)

    def item(label: str, result: PartResult | None, why: str) -> ReviewItem:
        answer, decision = answers.text(student_id, label), decided.get(label)
        standing = decision if decision and decision.answer == answer else None
        revision = len(decisions.history(student_id, label))
        is_waiting = label in one.pending
        return ReviewItem(one.student, result, answer, why, is_waiting, standing, revision)

    parts = results.parts_of(student_id)
    is_on_script = any(
        parts[label].part.is_hand_marked or not answers.files for label in one.pending
    )
    said = decided[WHOLE_PAPER].marks if WHOLE_PAPER in decided else None
    if said == NOT_ATTEMPTED or (
        said != ABSENT and is_on_script and results.exam.plan.offers_choice
    ):
        yield item(WHOLE_PAPER, None, _WHOLE)
    elif said is not None:
        whole = item(WHOLE_PAPER, None, _ABSENCE)
        yield whole
        if whole.decision and whole.decision.marks == ABSENT:
            return
    for label, result in parts.items():
        if label in one.pending:
            yield item(label, result, result.reason)
        elif result.outcome == Outcome.ABSENT and result.part.is_hand_marked:
            yield item(label, result, _IF_PRESENT)
        elif label in decided:
            yield item(label, result, result.automatic.reason)
