"""The papers dealt from a plan, and the students who hold them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from generator.exam.plan import Part, Plan, Task
from generator.roster import Student
from qbank.concepts.entries import Concept
from qbank.numerals import round_to_figures
from qbank.questions.model import Givens, Question
from qbank.questions.solving import Values

KEY_FIGURES = 10
_ZERO_IN_FORMAT_1 = 1e-9


class Key(NamedTuple):
    """The right answer in the asked unit. A choice has no band."""

    value: float | str
    low: float | None = None
    high: float | None = None


class Variant(NamedTuple):
    """What one paper has in one slot."""

    task: Task
    givens: Givens
    order: tuple[int, ...]  # of a choice question's options, each by its index as typed
    keys: Mapping[str, Key]  # by part label; a part marked by hand has none

    def values(self) -> Values:
        """Return the givens of a numerical variant, with all that follows from them."""
        assert isinstance(self.task.asked, Question)
        return Values.of(self.task.asked, self.givens)


class Paper(NamedTuple):
    """One deal of a plan. The students who have the same set share a paper."""

    code: str
    set_name: str  # "A", "B", ...; empty for a student's own paper and for a common one
    variants: tuple[Variant, ...]  # one for each slot of the plan

    def parts(self) -> Iterator[tuple[Variant, Part]]:
        """Yield each part in the order of the paper, with the variant that it belongs to."""
        return ((variant, part) for variant in self.variants for part in variant.task.parts)


class Copy(NamedTuple):
    """A paper as it is handed out: to a student, or to whoever is given that set."""

    student: Student | None
    paper: Paper
    stem: str  # of its file names

    @property
    def holder(self) -> str:
        """The student's id, or else the name of the set."""
        if self.student:
            return self.student.id
        if self.paper.set_name:
            return f"Set {self.paper.set_name}"
        return "Common paper"

    @property
    def title(self) -> str:
        """The holder, followed by the student's name if there is one."""
        if self.student:
            return f"{self.holder}  {self.student.name}".strip()
        return self.holder


class _PackedVariant(NamedTuple):
    task_index: int  # among the tasks of its slot
    givens: Givens
    order: tuple[int, ...]
    keys: Mapping[str, Key]


class PackedCopy(NamedTuple):
    """A copy without its templates, light enough to send to a worker that has the plan."""

    copy: Copy
    variants: tuple[_PackedVariant, ...]

    @classmethod
    def of(cls, copy: Copy, plan: Plan) -> PackedCopy:
        """Return a copy of this plan, packed."""
        variants = tuple(
            _PackedVariant(
                task_index=slot.tasks.index(variant.task),
                givens=variant.givens,
                order=variant.order,
                keys=variant.keys,
            )
            for slot, variant in zip(plan.slots, copy.paper.variants, strict=True)
        )
        return cls(_with_variants(copy, ()), variants)

    def unpacked(self, plan: Plan) -> Copy:
        """Return the whole copy, with its tasks taken from the plan."""
        variants = tuple(
            Variant(
                task=slot.tasks[packed.task_index],
                givens=packed.givens,
                order=packed.order,
                keys=packed.keys,
            )
            for slot, packed in zip(plan.slots, self.variants, strict=True)
        )
        return _with_variants(self.copy, variants)


def _with_variants(copy: Copy, variants: tuple[Variant, ...]) -> Copy:
    return copy._replace(paper=copy.paper._replace(variants=variants))


@dataclass(frozen=True, eq=False)
class Exam:
    """A plan with every copy that has been dealt from it."""

    plan: Plan
    seed: str
    copies: tuple[Copy, ...]  # unnamed sets first, then the students by id

    @property
    def sitting(self) -> list[tuple[Student, Paper]]:
        """Each student who holds a copy, with their paper."""
        return [(copy.student, copy.paper) for copy in self.copies if copy.student]


def keys_of(task: Task, values: Values) -> dict[str, Key]:
    """Return the key of each part of a numerical task by label, from the values as printed."""
    assert isinstance(task.asked, Question)
    keys = {}
    for part in task.parts:
        if part.step is None or part.is_hand_marked:
            continue
        value = values.printed(part.name)
        if isinstance(value, str):
            keys[part.label] = Key(value)
            continue
        keys[part.label] = _banded_key(value, task, part)
    return keys


def with_bands_of(task: Task, variant: Variant) -> Variant:
    """Return the variant as one of `task`, which differs from its own only in its bands."""
    keys = dict(variant.keys)
    for part in task.parts:
        key = keys.get(part.label)
        if key and not isinstance(key.value, str):
            keys[part.label] = _banded_key(key.value, task, part)
    return variant._replace(task=task, keys=keys)


def with_tiny_keys_settled(variant: Variant) -> Variant:
    """Return the variant with each tiny key either exactly zero or given a band of its own size.

    A record of format 1 holds sin 180° as 1.2e-16, and bands it and a true 3.8e-10 alike as zero.
    """
    tiny = [
        label
        for label, (value, _, _) in variant.keys.items()
        if not isinstance(value, str) and 0 < abs(value) < _ZERO_IN_FORMAT_1
    ]
    if not tiny:
        return variant
    solved = keys_of(variant.task, variant.values())
    keys = dict(variant.keys)
    for label in tiny:
        if solved[label].value == 0:
            keys[label] = Key(0.0)
    return with_bands_of(variant.task, variant._replace(keys=keys))


def _banded_key(value: float, task: Task, part: Part) -> Key:
    assert part.step and isinstance(task.asked, Question)
    half_width = part.step.bands[task.asked.method].half_width(value)
    return Key(
        value=round_to_figures(value, KEY_FIGURES),
        low=round_to_figures(value - half_width, KEY_FIGURES),
        high=round_to_figures(value + half_width, KEY_FIGURES),
    )


def option_keys(task: Task, order: tuple[int, ...]) -> dict[str, Key]:
    """Return the key of a choice question by label, when its options stand in this order."""
    assert isinstance(task.asked, Concept) and task.asked.options
    return {task.parts[0].label: Key(task.asked.options.key(order))}
