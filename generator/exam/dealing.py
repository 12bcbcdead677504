"""Deal papers from a plan. What a student gets depends on the seed and on who came before."""

from __future__ import annotations

import json
import random
import re
from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from generator.exam.matching import match
from generator.exam.papers import Copy, Paper, Variant, keys_of, option_keys
from generator.exam.plan import NumberedQuestion, Plan, Slot, Task
from generator.exam.sharing import SharedGivens
from generator.roster import Student, file_stems, set_named
from qbank.chance import pick, shuffled
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError, did_you_mean, located
from qbank.questions.conditions import conditions_of
from qbank.questions.model import Givens, Question, Value
from qbank.questions.sampling import Dealer, identity

SET_NAMES = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
# Nothing that is misread in handwriting, and no shape that Excel takes for a number or a date.
_CODE_LETTERS = "ACDFHJKMNPQRTUVWXY"
_CODE_DIGITS = "234679"
_CODE_SHAPE = "LDL-DLL"
_MOST_GROUP_DRAWS = 50
_NOTHING_IN_COMMON = (
    "its sub-questions have no givens of the same name and kind, so nothing is shared."
)


def chance_for(*words: str) -> random.Random:
    """Return a random generator that depends only on these words, such as a seed and an id."""
    return random.Random("\0".join(words).encode("utf-8", "surrogatepass"))


def id_order(student_id: str) -> tuple[list[tuple[str, int, str]], str]:
    """Return a sort key for a student's id that puts 9 before 10, as a class list does."""
    # Each run is some text and then a number, without its leading zeros.
    runs = re.findall(r"([^0-9]*)0*([0-9]*)", student_id.casefold())
    return [(text, len(digits), digits) for text, digits in runs], student_id


@dataclass
class _UnsuitedError(Exception):
    """A sub-question has no sound variant with the givens that earlier ones drew."""

    label: str
    names: str
    cause: str


@dataclass
class _Pool:
    """The dealer of some slots, and its variants that reached a paper. Not every draw does."""

    task: Task
    dealer: Dealer
    repeats: int = 0
    handed_out: set[tuple[Value, ...]] = field(default_factory=set)

    def count(self, variant: Variant) -> None:
        assert isinstance(variant.task.asked, Question)
        numbers = identity(variant.task.asked.template, variant.givens)
        if numbers in self.handed_out:
            self.repeats += 1
        self.handed_out.add(numbers)


class PaperDealer:
    """Deals the papers of a plan from a seed.

    `dealt` holds the copies that were handed out earlier. New papers avoid their numbers, their
    codes and their file names.
    """

    def __init__(self, plan: Plan, seed: str, dealt: Iterable[Copy] = ()) -> None:
        self._plan = plan
        self._seed = seed
        self._pools: dict[Hashable, _Pool] = {}
        self._warnings: dict[str, None] = {}  # each once, in the order in which they arose
        self._sharing_slots = {
            slot for question in plan.questions if question.share for slot in question.slots[1:]
        }
        self._dealt = list(dealt)
        self._papers = {copy.paper.code: copy.paper for copy in self._dealt}
        for paper in self._papers.values():
            for slot, variant in zip(plan.slots, paper.variants, strict=True):
                if isinstance(variant.task.asked, Question):
                    pool = self._pool(slot, variant.task)
                    pool.dealer.note(variant.givens)
                    pool.count(variant)

    def _pool(self, slot: Slot, task: Task) -> _Pool:
        """Slots that set one template with the same changes avoid each other's numbers."""
        assert isinstance(task.asked, Question)
        template = task.asked.template
        changes = {key: value for key, value in task.changes.items() if key != "bands"}
        # A sub-question that takes an earlier one's numbers repeats them on purpose.
        sharer = slot.label if slot in self._sharing_slots else ""
        key = (template.id, json.dumps(changes, sort_keys=True), template.must_solve, sharer)
        if key not in self._pools:
            self._pools[key] = _Pool(task, Dealer(template))
        return self._pools[key]

    def warnings(self) -> list[str]:
        """Return the warnings about the papers dealt, such as of numbers that had to repeat."""
        repeats = [
            f"{pool.task.entry.id} has too few variants, so {pool.repeats} of its papers repeat "
            "another's numbers. Widen its ranges, or pin fewer givens."
            for pool in self._pools.values()
            if pool.repeats and pool.task.varies
        ]
        return [*self._warnings, *repeats]

    def _warn(self, label: str, message: str) -> None:
        self._warnings[f"{label}: {message}"] = None

    def unnamed_sets(self) -> list[Copy]:
        """Return one copy of each set, with no student's name on it."""
        copies = []
        for name, paper in self._sets().items():
            stem = f"set-{name}" if name else "paper"
            copies.append(Copy(student=None, paper=paper, stem=stem))
        return copies

    def copies_for(self, students: Sequence[Student]) -> Iterator[Copy]:
        """Yield a copy for each student, in order of id, whatever the order of the roster."""
        ordered = sorted(students, key=lambda student: id_order(student.id))
        stems = file_stems((student.id for student in ordered), (copy.stem for copy in self._dealt))
        holders = Counter(copy.paper.set_name for copy in self._dealt if copy.student)
        sets = self._sets()
        for student in ordered:
            if sets:
                set_name = self._set_of(student, holders)
                paper = sets[set_name]
            else:
                paper = self._paper(student.id)
            holders[paper.set_name] += 1
            yield Copy(student, paper, stems[student.id])

    def _set_names(self) -> list[str]:
        if self._plan.sets == 1:
            return [""]  # a common paper has no letter
        return list(SET_NAMES[: self._plan.sets])

    def _sets(self) -> dict[str, Paper]:
        dealt = {paper.set_name: paper for paper in self._papers.values()}
        names = self._set_names()
        return {name: dealt.get(name) or self._paper(f"set {name}", name) for name in names}

    def _set_of(self, student: Student, holders: Counter[str]) -> str:
        """Return the set that the roster gives a student, or else the one that fewest hold."""
        names = self._set_names()
        typed = set_named(student.other_id("set"))
        if len(names) == 1:
            return ""
        if typed in names:
            return typed
        if typed:
            cause = f'{student.id} is given the set "{typed}", which this exam does not have'
            raise KinexamError(cause, did_you_mean(typed, names))
        if any(copy.student is None for copy in self._dealt):
            raise KinexamError(
                f"the set that {student.id} was handed is not known",
                'Add a column headed "set" to the list, with each student\'s letter.',
            )
        return min(names, key=lambda name: holders[name])

    def _paper(self, holder: str, set_name: str = "") -> Paper:
        tasks = dict(zip(self._plan.slots, self._tasks(holder), strict=True))
        variants: dict[Slot, Variant] = {}
        for question in self._plan.questions:
            chances = {slot: chance_for(self._seed, holder, slot.label) for slot in question.slots}
            if question.share:
                variants |= self._sharing_variants(question, tasks, chances)
            else:
                for slot, chance in chances.items():
                    variants[slot] = self._variant(slot, tasks[slot], chance)
        for slot, variant in variants.items():
            self._hand_out(slot, variant)
        paper = Paper(self._new_code(holder), set_name, tuple(variants.values()))
        self._papers[paper.code] = paper
        return paper

    def _tasks(self, holder: str) -> list[Task]:
        """Return a task for each slot of one paper, with no question picked twice."""
        slots = self._plan.slots
        tasks = {slot: slot.tasks[0] for slot in slots}
        open_slots = [slot for slot in slots if len(slot.tasks) > 1]
        if open_slots:
            chance = chance_for(self._seed, holder, "picks")
            fixed_ids = {slot.tasks[0].entry.id for slot in slots if len(slot.tasks) == 1}
            offered = []
            for slot in open_slots:
                ids = [task.entry.id for task in slot.tasks if task.entry.id not in fixed_ids]
                offered.append(shuffled(ids, chance))
            for slot, chosen_id in zip(open_slots, match(offered), strict=True):
                tasks[slot] = next(task for task in slot.tasks if task.entry.id == chosen_id)
        return list(tasks.values())

    def _hand_out(self, slot: Slot, variant: Variant) -> None:
        if isinstance(variant.task.asked, Question):
            pool = self._pool(slot, variant.task)
            pool.count(variant)
            for message in (*variant.task.asked.warnings, *pool.dealer.warnings):
                self._warn(slot.label, message)

    def _sharing_variants(
        self,
        question: NumberedQuestion,
        tasks: Mapping[Slot, Task],
        chances: Mapping[Slot, random.Random],
    ) -> dict[Slot, Variant]:
        """Return a variant for each sub-question, drawing all again if one cannot suit the rest."""
        for _ in range(_MOST_GROUP_DRAWS):
            try:
                return self._draw_together(question, tasks, chances)
            except _UnsuitedError as error:
                unsuited = error
        raise KinexamError(
            f"its sub-questions cannot share their givens: in {_MOST_GROUP_DRAWS} draws, "
            f"{unsuited.label} could not take {unsuited.names} ({unsuited.cause})",
            'List under "share" only those that must agree, or narrow them under "given" in the '
            "first sub-question.",
            place=question.label,
        )

    def _draw_together(
        self,
        question: NumberedQuestion,
        tasks: Mapping[Slot, Task],
        chances: Mapping[Slot, random.Random],
    ) -> dict[Slot, Variant]:
        drawn = SharedGivens(question)
        variants = {}
        not_taken: dict[str, list[str]] = {}
        has_any_in_common = False
        for slot, chance in chances.items():
            task = tasks[slot]
            if isinstance(task.asked, Concept):
                variants[slot] = self._variant(slot, task, chance)
                continue
            template = task.asked.template
            shared = drawn.for_template(template)
            variants[slot] = self._variant(slot, task, chance, shared)
            if names := drawn.not_taken(template, variants[slot].givens):
                not_taken[slot.label] = names
            if shared or names:
                has_any_in_common = True
            drawn.add(template, variants[slot].givens)
        if not has_any_in_common:
            self._warn(question.label, _NOTHING_IN_COMMON)
        for label, names in not_taken.items():
            for name in names:
                self._warn(label, f"{name} is not shared, because it is fixed or asked for here.")
        return variants

    def _variant(
        self, slot: Slot, task: Task, chance: random.Random, shared: Givens | None = None
    ) -> Variant:
        if isinstance(task.asked, Concept):
            if not task.asked.options:
                return Variant(task, givens={}, order=(), keys={})
            order = task.asked.options.dealt_order(chance)
            return Variant(task, givens={}, order=order, keys=option_keys(task, order))
        template = task.asked.template
        with located(place=slot.label):
            conditions_of(template)  # impossible pinned values are the blueprint's fault
        try:
            with located(template.file):
                values = self._pool(slot, task).dealer.deal(chance, shared)
                givens = {name: values.givens[name] for name in template.givens}
                return Variant(task, givens=givens, order=(), keys=keys_of(task, values))
        except KinexamError as error:
            if shared:
                raise _UnsuitedError(slot.label, ", ".join(shared), error.cause) from None
            raise

    def _new_code(self, holder: str) -> str:
        chance = chance_for(self._seed, holder, "code")
        signs = {"L": _CODE_LETTERS, "D": _CODE_DIGITS, "-": "-"}
        while True:
            code = "".join(pick(signs[sign], chance) for sign in _CODE_SHAPE)
            if code not in self._papers:
                return code
