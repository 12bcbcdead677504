"""What a quiz file cannot carry of an exam, in either LMS."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from generator.exam.plan import Part, Plan
from generator.lms.pools import Pool
from qbank.numerals import marks_text


class Export(NamedTuple):
    content: bytes
    written: int  # questions, or students with a mark
    notes: tuple[str, ...]  # what to do next
    losses: tuple[str, ...]


def named(labels: Iterable[str]) -> str:
    """A list that stays short."""
    distinct = list(dict.fromkeys(labels))
    more = f" and {len(distinct) - 8} more" if len(distinct) > 8 else ""
    return ", ".join(distinct[:8]) + more


def parts_in(pools: Sequence[Pool]) -> list[Part]:
    return [part for pool in pools for one in pool.variants for part in one.task.parts]


def common_losses(lms: str, plan: Plan, pools: Sequence[Pool]) -> Iterator[str]:
    rules = plan.rules
    if any(len(pool.variants) > 1 for pool in pools):
        yield (
            f"Who gets which variant: {lms} draws for itself, so the quiz will not match a "
            f"student's printed paper. Let {lms} mark it, not `kinexam grade`."
        )
    if rules.follow_through_percent and (chained := named(_following_parts(pools))):
        yield f"Follow-through ({chained}): a wrong answer carried forward is wrong again."
    if any(part.kind in ("number", "position") for part in parts_in(pools)):
        yield "Answers typed with a unit, and credit for a slip of unit or sign."
    if choices := named(_choices(plan)):
        offered = marks_text(sum((slot.marks for slot in plan.slots), Fraction()))
        yield (
            f"The choice of questions ({choices}): all are exported, and they come to {offered} "
            f"marks, not {marks_text(plan.marks)}. Leave out those that you do not want."
        )
    for pool in pools:
        if pool.left_out:
            yield (
                f"{pool.slot.label} as {named(pool.left_out)}: a pool can hold only questions "
                "whose parts and marks are laid out alike."
            )
    settings = {
        "the time allowed": plan.heading.time,
        "the due date": rules.due,
        "the late penalty": rules.late_percent_per_day,
        "the pass mark": rules.pass_percent,
        "rounding of the total": rules.round_to,
    }
    if unset := named(name for name, value in settings.items() if value):
        yield f"Settings of the quiz as a whole: {unset}."


def _following_parts(pools: Sequence[Pool]) -> Iterator[str]:
    for pool in pools:
        for variant in {one.task: one for one in pool.variants}.values():
            marked = [part for part in variant.task.parts if part.step and not part.is_hand_marked]
            for part in marked:
                if variant.values().template.depends_on[part.name] & {one.name for one in marked}:
                    yield part.label


def _choices(plan: Plan) -> Iterator[str]:
    for section in plan.sections:
        if section.answer_any:
            first, last = section.questions[0], section.questions[-1]
            yield f"{section.answer_any} of {first.label} to {last.label}"
        for question in section.questions:
            if question.answer_any:
                yield f"{question.answer_any} within {question.label}"
