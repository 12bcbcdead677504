"""The variants of each question from which an LMS draws."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import NamedTuple

from generator.exam.dealing import PaperDealer
from generator.exam.papers import Exam, Paper, Variant
from generator.exam.plan import Slot, Task
from generator.roster import Student
from qbank.concepts.entries import Concept
from qbank.concepts.options import Options
from qbank.errors import KinexamError

USUAL_MOST = 20


class VariantPool(NamedTuple):
    """The variants of one slot, from which an LMS draws one for each student."""

    slot: Slot
    lead_in: str  # the lecturer's words above the section and the question
    variants: tuple[Variant, ...]
    left_out: tuple[str, ...]  # ids of the slot's questions that cannot share the pool

    @property
    def options(self) -> list[Options]:
        """The options of each choice question in the pool."""
        asked = (variant.task.asked for variant in self.variants)
        return [entry.options for entry in asked if isinstance(entry, Concept) and entry.options]


def pools_of(
    exam: Exam, wanted: int | None, shape: Callable[[Task], Hashable]
) -> list[VariantPool]:
    """Return a pool of at most `wanted` variants for each slot of an exam.

    The exam's own variants come first, and more are dealt if they are too few. Only tasks for which
    `shape` gives the same value can share a pool, so the commonest shape is kept.
    """
    readings = [
        part.label for task in exam.plan.tasks() for part in task.parts if part.kind.is_reading
    ]
    if readings:
        raise KinexamError(
            f"{readings[0]} is the student's own reading, and a quiz cannot mark against that",
            "Collect the answers in a file, and mark them with `kinexam grade`.",
        )
    papers = list({copy.paper.code: copy.paper for copy in exam.copies}.values())
    if wanted:
        papers += _more_papers(exam, wanted - len(papers))
    lead_ins = {
        slot: " ".join(filter(None, (section.text, question.text)))
        for section in exam.plan.sections
        for question in section.questions
        for slot in question.slots
    }
    pools = []
    for index, slot in enumerate(exam.plan.slots):
        variants = _distinct([paper.variants[index] for paper in papers])
        commonest = Counter(shape(variant.task) for variant in variants).most_common(1)[0][0]
        kept = [variant for variant in variants if shape(variant.task) == commonest]
        others = {variant.task.entry.id for variant in variants if shape(variant.task) != commonest}
        pool = VariantPool(
            slot=slot,
            lead_in=lead_ins[slot],
            variants=tuple(kept[: wanted or USUAL_MOST]),
            left_out=tuple(sorted(others)),
        )
        pools.append(pool)
    return pools


def _more_papers(exam: Exam, count: int) -> list[Paper]:
    if count <= 0:
        return []
    dealer = PaperDealer(replace(exam.plan, sets=0), exam.seed, exam.copies)
    holders = [Student(f"pool-{number}", "") for number in range(count)]
    return [copy.paper for copy in dealer.copies_for(holders)]


def _distinct(variants: Sequence[Variant]) -> list[Variant]:
    """Another order of the options is no new variant, because the LMS shuffles them itself."""
    found: dict[Hashable, Variant] = {}
    for variant in variants:
        found.setdefault((variant.task.entry.id, *sorted(variant.givens.items())), variant)
    return list(found.values())
