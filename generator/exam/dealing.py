"""Deal papers from a plan. What a student gets depends on the seed and on who came before."""

from __future__ import annotations

import random
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from generator.exam.matching import match
from generator.exam.papers import Copy, Paper, Variant, keys_of, option_keys
from generator.exam.plan import Plan, Slot, Task
from generator.roster import Student, file_stems, set_named
from qbank.concepts import Concept
from qbank.errors import KinexamError, did_you_mean, located
from qbank.questions.drawing import Dealer, pick, shuffled
from qbank.questions.model import Question

SET_NAMES = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
# Nothing that is misread in handwriting, and no shape that Excel takes for a number or a date.
_CODE_LETTERS = "ACDFHJKMNPQRTUVWXY"
_CODE_DIGITS = "234679"
_CODE_SHAPE = "LDL-DLL"


def chance_for(*words: str) -> random.Random:
    return random.Random("\0".join(words).encode("utf-8", "surrogatepass"))


def id_order(student_id: str) -> tuple[list[tuple[str, int, str]], str]:
    """Sorts 9 before 10, as a class list does."""
    runs = re.findall(r"([^0-9]*)0*([0-9]*)", student_id.casefold())
    return [(text, len(digits), digits) for text, digits in runs], student_id


class PaperDealer:
    def __init__(self, plan: Plan, seed: str, dealt: Iterable[Copy] = ()) -> None:
        self._plan, self._seed = plan, seed
        self._dealers: dict[tuple[str, str], Dealer] = {}
        self._dealt = list(dealt)
        self._papers = {copy.paper.code: copy.paper for copy in self._dealt}
        for paper in self._papers.values():
            for variant in paper.variants:
                if isinstance(variant.task.asked, Question):
                    self._dealer(variant.task).note(variant.givens)

    def _dealer(self, task: Task) -> Dealer:
        """Slots that draw one template from the same ranges share a dealer."""
        assert isinstance(task.asked, Question)
        key = (task.entry.id, repr(task.changes.get("given")))
        if key not in self._dealers:
            self._dealers[key] = Dealer(task.asked.template)
        return self._dealers[key]

    def warnings(self) -> list[str]:
        return [
            f"{template_id} has too few variants, so {dealer.repeats} of its papers repeat "
            "another's numbers. Widen its ranges, or pin fewer givens."
            for (template_id, _), dealer in self._dealers.items()
            if dealer.repeats
        ]

    def unnamed_sets(self) -> list[Copy]:
        sets = self._sets().items()
        return [Copy(None, paper, f"set-{name}" if name else "paper") for name, paper in sets]

    def copies_for(self, students: Sequence[Student]) -> Iterator[Copy]:
        """In order of id, so that the order of the roster does not matter."""
        ordered = sorted(students, key=lambda student: id_order(student.id))
        stems = file_stems((one.id for one in ordered), (copy.stem for copy in self._dealt))
        holders = Counter(copy.paper.set_name for copy in self._dealt if copy.student)
        sets = self._sets()
        for student in ordered:
            paper = sets[self._set_of(student, holders)] if sets else self._paper(student.id)
            holders[paper.set_name] += 1
            yield Copy(student, paper, stems[student.id])

    def _set_names(self) -> list[str]:
        return [""] if self._plan.sets == 1 else list(SET_NAMES[: self._plan.sets])

    def _sets(self) -> dict[str, Paper]:
        dealt = {paper.set_name: paper for paper in self._papers.values()}
        names = self._set_names()
        return {name: dealt.get(name) or self._paper(f"set {name}", name) for name in names}

    def _set_of(self, student: Student, holders: Counter[str]) -> str:
        names = self._set_names()
        typed = set_named(student.other_id("set"))
        if len(names) == 1 or typed in names:
            return typed if len(names) > 1 else ""
        if typed:
            cause = f'{student.id} is given the set "{typed}", which this exam does not have'
            raise KinexamError(cause, did_you_mean(typed, names))
        if any(copy.student is None for copy in self._dealt):
            raise KinexamError(
                f"the set that {student.id} was handed is not known",
                'Add a column headed "set" to the list, with each student\'s letter.',
            )
        return min(names, key=holders.__getitem__)

    def _paper(self, holder: str, set_name: str = "") -> Paper:
        tasks = self._tasks(holder)
        variants = tuple(
            self._variant(task, chance_for(self._seed, holder, slot.label))
            for slot, task in zip(self._plan.slots, tasks, strict=True)
        )
        paper = Paper(self._new_code(holder), set_name, variants)
        self._papers[paper.code] = paper
        return paper

    def _tasks(self, holder: str) -> list[Task]:
        open_slots = [slot for slot in self._plan.slots if len(slot.tasks) > 1]
        chosen: dict[Slot, str] = {}
        if open_slots:
            chance = chance_for(self._seed, holder, "picks")
            fixed = {slot.tasks[0].entry.id for slot in self._plan.slots if len(slot.tasks) == 1}
            ids = ([task.entry.id for task in slot.tasks] for slot in open_slots)
            offered = [shuffled([one for one in each if one not in fixed], chance) for each in ids]
            chosen = dict(zip(open_slots, match(offered), strict=True))
        return [
            next(task for task in slot.tasks if slot not in chosen or task.entry.id == chosen[slot])
            for slot in self._plan.slots
        ]

    def _variant(self, task: Task, chance: random.Random) -> Variant:
        if isinstance(task.asked, Concept):
            order = tuple(shuffled(range(4), chance)) if task.asked.right else ()
            return Variant(task, {}, order, option_keys(task, order) if order else {})
        with located(task.asked.template.file):
            values = self._dealer(task).deal(chance)
            givens = {name: values.givens[name] for name in task.asked.template.givens}
            return Variant(task, givens, (), keys_of(task, values))

    def _new_code(self, holder: str) -> str:
        chance = chance_for(self._seed, holder, "code")
        signs = {"L": _CODE_LETTERS, "D": _CODE_DIGITS, "-": "-"}
        while True:
            code = "".join(pick(signs[sign], chance) for sign in _CODE_SHAPE)
            if code not in self._papers:
                return code
