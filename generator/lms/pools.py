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

USUAL_MOST = 20


class Pool(NamedTuple):
    slot: Slot
    lead_in: str  # the lecturer's words above the section and the question
    variants: tuple[Variant, ...]
    left_out: tuple[str, ...]  # ids of the slot's questions that cannot share the pool


def pools_of(exam: Exam, wanted: int | None, shape: Callable[[Task], Hashable]) -> list[Pool]:
    """The exam's own variants come first. Only tasks of one `shape` can share a pool."""
    papers = list({copy.paper.code: copy.paper for copy in exam.copies}.values())
    papers += _more_papers(exam, (wanted or 0) - len(papers))
    lead_ins = {
        slot: " ".join(filter(None, (section.text, question.text)))
        for section in exam.plan.sections
        for question in section.questions
        for slot in question.slots
    }
    pools = []
    for at, slot in enumerate(exam.plan.slots):
        variants = _distinct([paper.variants[at] for paper in papers])
        commonest = Counter(shape(one.task) for one in variants).most_common(1)[0][0]
        kept = [one for one in variants if shape(one.task) == commonest]
        others = {one.task.entry.id for one in variants if shape(one.task) != commonest}
        pools.append(
            Pool(slot, lead_ins[slot], tuple(kept[: wanted or USUAL_MOST]), tuple(sorted(others)))
        )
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
