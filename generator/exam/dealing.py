"""Deal papers from a plan. What a student gets depends on the seed and on who came before."""

from __future__ import annotations

import random
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from generator.exam.matching import match
from generator.exam.papers import Copy, Paper, Variant, keys_of, option_keys
from generator.exam.plan import Plan, Task
from generator.roster import Student, file_stems, set_named
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError, did_you_mean, located
from qbank.questions.model import Question
from qbank.questions.sampling import Dealer, pick, shuffled

SET_NAMES = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
# Nothing that is misread in handwriting, and no shape that Excel takes for a number or a date.
_CODE_LETTERS = "ACDFHJKMNPQRTUVWXY"
_CODE_DIGITS = "234679"
_CODE_SHAPE = "LDL-DLL"


def chance_for(*words: str) -> random.Random:
    """Return a random generator that depends only on these words, such as a seed and an id."""
    return random.Random("\0".join(words).encode("utf-8", "surrogatepass"))


def id_order(student_id: str) -> tuple[list[tuple[str, int, str]], str]:
    """Return a sort key for a student's id that puts 9 before 10, as a class list does."""
    # Each run is some text and then a number, without its leading zeros.
    runs = re.findall(r"([^0-9]*)0*([0-9]*)", student_id.casefold())
    return [(text, len(digits), digits) for text, digits in runs], student_id


class PaperDealer:
    """Deals the papers of a plan from a seed.

    `dealt` holds the copies that were handed out earlier. New papers avoid their numbers, their
    codes and their file names.
    """

    def __init__(self, plan: Plan, seed: str, dealt: Iterable[Copy] = ()) -> None:
        self._plan = plan
        self._seed = seed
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
        """Return a warning for each template that has run out of different numbers."""
        return [
            f"{template_id} has too few variants, so {dealer.repeats} of its papers repeat "
            "another's numbers. Widen its ranges, or pin fewer givens."
            for (template_id, _), dealer in self._dealers.items()
            if dealer.repeats
        ]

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
        tasks = self._tasks(holder)
        variants = tuple(
            self._variant(task, chance_for(self._seed, holder, slot.label))
            for slot, task in zip(self._plan.slots, tasks, strict=True)
        )
        paper = Paper(self._new_code(holder), set_name, variants)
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

    def _variant(self, task: Task, chance: random.Random) -> Variant:
        if isinstance(task.asked, Concept):
            if not task.asked.options:
                return Variant(task, givens={}, order=(), keys={})
            order = task.asked.options.dealt_order(chance)
            return Variant(task, givens={}, order=order, keys=option_keys(task, order))
        with located(task.asked.template.file):
            values = self._dealer(task).deal(chance)
            givens = {name: values.givens[name] for name in task.asked.template.givens}
            return Variant(task, givens=givens, order=(), keys=keys_of(task, values))

    def _new_code(self, holder: str) -> str:
        chance = chance_for(self._seed, holder, "code")
        signs = {"L": _CODE_LETTERS, "D": _CODE_DIGITS, "-": "-"}
        while True:
            code = "".join(pick(signs[sign], chance) for sign in _CODE_SHAPE)
            if code not in self._papers:
                return code
