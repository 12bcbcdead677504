"""Set a question of the bank in a slot: label its parts and share out its marks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from generator.exam.plan import Part, Task
from qbank.concepts.entries import Concept
from qbank.questions.model import Question

_GRAINS = tuple(map(Fraction, ("0.5", "0.25", "0.1", "0.05", "0.01")))
_QUARTER = Fraction(1, 4)
_ROMAN = ((50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))


def part_letter(index: int) -> str:
    """Return the letter of the part at `index`, from 0: a to z, then aa, bb and so on."""
    return chr(ord("a") + index % 26) * (index // 26 + 1)


def _roman(number: int) -> str:
    numeral = ""
    for value, letters in _ROMAN:
        count, number = divmod(number, value)
        numeral += letters * count
    return numeral


def share_marks(weights: Sequence[Fraction], total: Fraction) -> list[Fraction]:
    """Return `total` shared out in proportion to `weights`, so that it adds up exactly.

    The shares are in the coarsest grain, from half marks down, that keeps each within a third of
    its exact value.
    """
    exact = [weight * total / sum(weights) for weight in weights]
    if total == sum(weights) or all(share % _QUARTER == 0 for share in exact):
        return exact
    for grain in _GRAINS:
        # Round every share down, and give what is left to those that lost the most.
        marks = [share // grain * grain for share in exact]
        by_remainder = sorted(range(len(exact)), key=lambda index: marks[index] - exact[index])
        for index in by_remainder[: (total - sum(marks)) // grain]:
            marks[index] += grain
        is_close = all(
            abs(rounded - share) <= share / 3 for rounded, share in zip(marks, exact, strict=True)
        )
        if sum(marks) == total and is_close:
            return marks
    return exact


def make_task(
    asked: Question | Concept, label: str, marks: Fraction, changes: Mapping[str, Any]
) -> Task:
    """Return a question as the task of the slot called `label`, with its parts labelled.

    `marks` are shared among the parts; zero keeps the question's own. `changes` holds the
    blueprint's changes to the question, for the record.
    """
    if isinstance(asked, Concept):
        return Task(asked, (concept_part(asked, label, marks or asked.marks),), changes)
    steps = [asked.template.steps[name] for name in asked.parts]
    own_marks = [step.marks for step in steps]
    shares = share_marks(own_marks, marks) if marks else own_marks
    parts = []
    for index, (step, share) in enumerate(zip(steps, shares, strict=True)):
        part_label, printed = _part_names(label, index, len(steps))
        parts.append(
            Part(label=part_label, printed=printed, marks=share, kind=step.kind, step=step)
        )
    return Task(asked, tuple(parts), changes)


def concept_part(concept: Concept, label: str, marks: Fraction) -> Part:
    """Return the one part of a concept question, with this label and these marks."""
    answers = concept.options.answers if concept.options else ()
    return Part(label=label, printed="", marks=marks, kind=concept.part_kind, answers=answers)


def _part_names(slot_label: str, index: int, part_count: int) -> tuple[str, str]:
    """Return a part's label and printed number: Q1a and (a), or in a sub-question Q2a-i and (i)."""
    is_subquestion = not slot_label[-1].isdigit()
    if not is_subquestion:
        letter = part_letter(index)
        return slot_label + letter, f"({letter})"
    if part_count > 1:
        numeral = _roman(index + 1)
        return f"{slot_label}-{numeral}", f"({numeral})"
    return slot_label, ""
