"""What a quiz file cannot carry of an exam, in either LMS."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from generator.exam.plan import Part, Plan
from generator.lms.pools import VariantPool
from qbank.numerals import marks_text
from qbank.phrases import list_some

_MOST_NAMED = 8


class Export(NamedTuple):
    """A file for an LMS, with what the lecturer must be told about it."""

    content: bytes
    written: int  # questions, or students with a mark
    notes: tuple[str, ...]  # what to do next
    losses: tuple[str, ...]


def named(labels: Iterable[str]) -> str:
    """Return the labels as one short phrase, each only once. It is empty if there are none."""
    return list_some(dict.fromkeys(labels), at_most=_MOST_NAMED)


def parts_in(pools: Sequence[VariantPool]) -> list[Part]:
    """Return every part of every variant in the pools."""
    return [part for pool in pools for variant in pool.variants for part in variant.task.parts]


def common_losses(lms: str, plan: Plan, pools: Sequence[VariantPool]) -> Iterator[str]:
    """Yield a sentence for each thing in the plan that neither LMS can carry, naming `lms`."""
    rules = plan.rules
    if any(len(pool.variants) > 1 for pool in pools):
        yield (
            f"Who gets which variant: {lms} draws for itself, so the quiz will not match a "
            f"student's printed paper. Let {lms} mark it, not `kinexam grade`."
        )
    if rules.follow_through_percent and (chained := named(_following_parts(pools))):
        yield f"Follow-through ({chained}): a wrong answer carried forward is wrong again."
    if any(part.kind.has_band for part in parts_in(pools)):
        yield "Answers typed with a unit, and credit for a slip of unit or sign."
    if sharing := named(question.label for question in plan.questions if question.share):
        yield (
            f"Givens shared by sub-questions ({sharing}): {lms} draws each by itself. "
            "`--variants 1` keeps them together."
        )
    if several := named(
        pool.slot.label for pool in pools if any(options.takes_several for options in pool.options)
    ):
        yield (
            f"All or nothing where several options are right ({several}): {lms} gives part of "
            "the marks for some of them."
        )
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


def _following_parts(pools: Sequence[VariantPool]) -> Iterator[str]:
    """Yield the label of each part that is worked out from the answer to another."""
    for pool in pools:
        variant_of_each_task = {variant.task: variant for variant in pool.variants}
        for variant in variant_of_each_task.values():
            marked = [part for part in variant.task.parts if part.step and not part.is_hand_marked]
            marked_names = {part.name for part in marked}
            for part in marked:
                if variant.values().template.depends_on[part.name] & marked_names:
                    yield part.label


def _choices(plan: Plan) -> Iterator[str]:
    for section in plan.sections:
        if section.answer_any:
            first, last = section.questions[0], section.questions[-1]
            yield f"{section.answer_any} of {first.label} to {last.label}"
        for question in section.questions:
            if question.answer_any:
                yield f"{question.answer_any} within {question.label}"
