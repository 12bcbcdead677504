"""Set a question of the bank in a slot: label its parts and share out its marks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import Any

from generator.exam.plan import Part, Task
from qbank.concepts import Concept
from qbank.questions.model import Question

_GRAINS = tuple(map(Fraction, ("0.5", "0.25", "0.1", "0.05", "0.01")))
_QUARTER = Fraction(1, 4)
_ROMAN = ((50, "l"), (40, "xl"), (10, "x"), (9, "ix"), (5, "v"), (4, "iv"), (1, "i"))


def part_letter(index: int) -> str:
    """a to z, then aa, bb and so on."""
    return chr(ord("a") + index % 26) * (index // 26 + 1)


def _roman(number: int) -> str:
    numeral = ""
    for value, letters in _ROMAN:
        count, number = divmod(number, value)
        numeral += letters * count
    return numeral


def share_marks(weights: Sequence[Fraction], total: Fraction) -> list[Fraction]:
    """Marks in proportion that add up exactly, in whole or half marks where that is fair."""
    exact = [weight * total / sum(weights) for weight in weights]
    if total == sum(weights) or all(share % _QUARTER == 0 for share in exact):
        return exact
    for grain in _GRAINS:
        marks = [share // grain * grain for share in exact]
        by_remainder = sorted(range(len(exact)), key=lambda at: marks[at] - exact[at])
        for at in by_remainder[: (total - sum(marks)) // grain]:
            marks[at] += grain
        is_close = all(abs(a - b) <= b / 3 for a, b in zip(marks, exact, strict=True))
        if sum(marks) == total and is_close:
            return marks
    return exact


def make_task(
    asked: Question | Concept, label: str, marks: Fraction, changes: Mapping[str, Any]
) -> Task:
    """`label` is the slot's. Zero `marks` keeps the question's own."""
    if isinstance(asked, Concept):
        kind = "choice" if asked.right else "written"
        return Task(asked, (Part(label, "", marks or asked.marks, kind),), changes)
    steps = [asked.template.steps[name] for name in asked.parts]
    own = [step.marks for step in steps]
    shares = share_marks(own, marks) if marks else own
    parts = []
    for index, (step, share) in enumerate(zip(steps, shares, strict=True)):
        if label[-1].isdigit():
            names = (label + part_letter(index), f"({part_letter(index)})")
        elif len(steps) > 1:
            names = (f"{label}-{_roman(index + 1)}", f"({_roman(index + 1)})")
        else:
            names = (label, "")
        parts.append(Part(*names, share, step.kind, step))
    return Task(asked, tuple(parts), changes)
