"""The answers that wait for the lecturer, and those already decided."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from generator.exam.papers import Variant
from generator.roster import Student
from grader.marking.candidates import is_confirmed
from grader.marking.responses import choices_of
from grader.results import Outcome, PartResult, Results, StudentResult
from grader.state.answers import WHOLE_PAPER, Answers
from grader.state.decisions import ABSENT, CONFIRMED, NOT_ATTEMPTED, Decision, Decisions
from qbank.concepts.entries import Concept
from qbank.numerals import marks_text, printed_number, with_unit
from qbank.questions.wording import Wording
from qbank.text.linear import blocks_text, spans_text
from qbank.text.markup import parse_blocks, parse_spans

_IF_PRESENT = "No answer file, so absent. If there is a script, give its marks."
_UNTRIED = (
    'Type "-" if the parts on the script that you have not marked were not attempted, or "absent" '
    "if the student did not sit the exam."
)
_ABSENCE = 'Type "absent" if the student did not sit the exam. "present" takes that back.'
_KEPT_WHILE_ABSENT = f'This counts only if you type "present" beside the part "{WHOLE_PAPER}".'
_TO_CONFIRM = f'Correct the answer files, or type "{CONFIRMED}" to let the marks stand.'
_TO_ACCEPT = f'Type "{CONFIRMED}" to have these answers marked as they are, as this student\'s.'
_WAS_CONFIRMED = "The marks were held. Your word lets them stand until the answers change."
_KEY_FIGURES = 5


@dataclass(frozen=True, eq=False)
class ReviewItem:
    """One row of the review: a part of a student's paper, or the whole of it."""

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
            f"{spans_text(parse_spans(point.say))} [{marks_text(point.marks * scale)}]"
            for point in concept.points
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
    # Where several may be right, every combination of letters is a choice too.
    lines = (f"({letter}) {text}" for letter, text in options.items() if len(letter) == 1)
    return "\n".join((blocks_text(parse_blocks(variant.task.asked.text)), *lines))


def review_items(results: Results, answers: Answers, decisions: Decisions) -> list[ReviewItem]:
    """Return the rows of the review: held papers, then what waits, then the rest."""
    has_scripts = any(column.part.is_hand_marked for column in results.columns)
    items: list[ReviewItem] = []
    for student in results.students:
        may_have_script = has_scripts and student.total is None
        if student.pending or may_have_script or decisions.of(student.student.id):
            items += PaperReview(student, results, answers, decisions).queued_items()
    return sorted(items, key=_urgency)


def _urgency(item: ReviewItem) -> int:
    if item.is_waiting and item.result is None:
        return 0
    has_dash = item.decision and item.decision.marks == NOT_ATTEMPTED
    is_shortcut = (item.why == _UNTRIED and not has_dash) or item.why.endswith(_TO_ACCEPT)
    return 1 if item.is_waiting or is_shortcut else 2


class PaperReview:
    """Makes the review items of one student's paper."""

    def __init__(
        self, student: StudentResult, results: Results, answers: Answers, decisions: Decisions
    ) -> None:
        self._student, self._id = student, student.student.id
        self._results, self._answers, self._decisions = results, answers, decisions
        self._parts = results.parts_of(self._id)
        self._decided = decisions.of(self._id)

    def part_items(self) -> list[ReviewItem]:
        """Return an item for every part, since the lecturer may overrule any mark."""
        return [self._item(label, result.reason) for label, result in self._parts.items()]

    def whole_paper_item(self) -> ReviewItem:
        """Return the item on the whole paper, whether or not it is in the queue."""
        return self._item(WHOLE_PAPER, self._why_the_whole_paper() or _ABSENCE)

    def queued_items(self) -> Iterator[ReviewItem]:
        """Yield the items that wait for the lecturer, or were decided, or may need to be."""
        if self._why_the_whole_paper():
            whole = self.whole_paper_item()
            yield whole
            if whole.decision and whole.decision.marks == ABSENT:
                for label, decision in self._decided.items():
                    if decision.number is not None:
                        yield self._item(label, _KEPT_WHILE_ABSENT)
                return
        for label, result in self._parts.items():
            if label in self._student.pending:
                yield self._item(label, result.reason)
            elif result.outcome == Outcome.ABSENT and result.part.is_hand_marked:
                yield self._item(label, _IF_PRESENT)
            elif label in self._decided:
                yield self._item(label, result.automatic.reason)

    def _why_the_whole_paper(self) -> str:
        """Empty if the queue needs no row on the whole paper."""
        doubt = self._confirmable_doubt()
        if self._id in self._results.holds:
            return f"{self._results.holds[self._id]} {doubt}{_TO_CONFIRM}"
        if doubt:
            return f"{doubt}{_TO_ACCEPT}"
        whole = self._decided.get(WHOLE_PAPER)
        word = whole.marks if whole else None
        is_on_script = any(
            self._parts[label].part.is_hand_marked or not self._answers.files
            for label in self._student.pending
        )
        has_untried_choices = is_on_script and self._results.exam.plan.offers_choice
        if word == NOT_ATTEMPTED or (has_untried_choices and word != ABSENT):
            return _UNTRIED
        if word == CONFIRMED:
            return _WAS_CONFIRMED
        # Where nothing shows that the student sat the exam, an absence needs a place.
        may_be_absent = self._student.pending and self._id not in self._answers.submissions
        return _ABSENCE if whole or may_be_absent else ""

    def _confirmable_doubt(self) -> str:
        """The doubts that "confirm" would lift, as sentences, each with a space after it."""
        submission = self._answers.submissions.get(self._id)
        if not submission or is_confirmed(self._id, self._answers, self._decisions):
            return ""
        reasons = [
            result.reason
            for label, result in self._parts.items()
            if label in submission.confirmable and result.outcome == Outcome.REVIEW
        ]
        return "".join(f"{reason} " for reason in dict.fromkeys(reasons))

    def _item(self, label: str, why: str) -> ReviewItem:
        answer, decision = self._answers.text(self._id, label), self._decided.get(label)
        return ReviewItem(
            student=self._student.student,
            result=self._parts.get(label),
            answer=answer,
            why=why,
            is_waiting=label in self._student.pending,
            decision=decision if decision and decision.answer == answer else None,
            revision=len(self._decisions.history(self._id, label)),
        )
