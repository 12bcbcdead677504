"""The instructions on a paper: the lecturer's own, then those that its questions call for."""

from __future__ import annotations

from collections.abc import Sequence

from generator.exam.plan import NumberedQuestion, PaperSection, Plan, Slot, Task
from qbank.concepts.entries import Concept
from qbank.numerals import marks_text, plain_number
from qbank.questions.bands import CALCULATED

_NUMBERS = ("no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten")


def _in_words(count: int) -> str:
    if count < len(_NUMBERS):
        return _NUMBERS[count].upper()
    return str(count)


def _offered(group: PaperSection | NumberedQuestion) -> Sequence[NumberedQuestion | Slot]:
    if isinstance(group, PaperSection):
        return group.questions
    return group.slots


def choice_instruction(group: PaperSection | NumberedQuestion) -> str:
    """Return the line "Answer any TWO of the following" for a section or a question.

    It is empty where every question is to be answered, or where OR stands between two.
    """
    offered = _offered(group)
    if not group.answer_any or is_either_or(group):
        return ""
    sum_line = f"{group.answer_any} × {marks_text(offered[0].marks)} = {marks_text(group.marks)}"
    return f"Answer any {_in_words(group.answer_any)} of the following. ({sum_line} marks)"


def is_either_or(group: PaperSection | NumberedQuestion) -> bool:
    """Return whether a section or a question asks for one answer out of two."""
    return group.answer_any == 1 and len(_offered(group)) == 2


def _takes_several(task: Task) -> bool:
    asked = task.asked
    return isinstance(asked, Concept) and asked.options is not None and asked.options.takes_several


def instructions(plan: Plan) -> list[str]:
    """Return the instructions for the head of a plan's papers, one for each numbered line."""
    lines = list(plan.heading.instructions)
    kinds = {part.kind for task in plan.tasks() for part in task.parts}
    if plan.offers_choice:
        counted = "your best answers" if plan.rules.attempts == "best" else "the first on the paper"
        lines.append(f"If you answer more questions than a choice allows, {counted} count.")
    elif not lines:
        lines.append("Answer all the questions. Marks are shown in the right margin.")
    if any(kind.has_band for kind in kinds):
        lines.append(
            "Work to at least four significant figures, and give each answer in the unit asked. "
            f"An answer must be within ±{plain_number(CALCULATED.percent)}\u00a0% of the exact "
            "value, unless its part says otherwise."
        )
    if any(map(_takes_several, plan.tasks())):
        lines.append(
            "“Choose all that apply” earns its marks only for all the right options and no others."
        )
    if any(kind.has_options for kind in kinds) and plan.rules.wrong_choice_percent:
        lost = marks_text(plan.rules.wrong_choice_percent)
        lines.append(f"A wrong choice loses {lost}\u00a0% of its marks; a blank loses nothing.")
    if plan.heading.answer_sheet and any(kind.has_key for kind in kinds):
        line = "Enter one final answer for each part on your answer sheet."
        if any(kind.is_hand_marked for kind in kinds):
            line += " Hand in written answers and drawings on paper."
        lines.append(line)
    varied_parts = [part for task in plan.tasks() if task.varies for part in task.parts]
    if not plan.sets and any(part.kind.is_number for part in varied_parts):
        lines.append("The numbers in this paper are your own: a classmate's answers will not fit.")
    return lines
