"""A simulated class, for the demo, the tests and the benchmarks. The same seed gives the same."""

from __future__ import annotations

import math
import random
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from generator.exam.dealing import chance_for
from generator.exam.papers import Exam, Paper, Variant
from generator.exam.plan import Part, Plan, Slot
from generator.tables import csv_bytes
from qbank.errors import KinexamError
from qbank.numerals import plain_number, round_to_figures
from qbank.questions.model import Question, Value
from qbank.questions.solving import Values
from qbank.units import parse_unit

_COPIED_QUESTIONS = 2
_SCATTER = 0.03  # of laboratory readings about the typical one, as a share of it
_OTHER_UNITS = {"mm": "m", "m": "mm", "kW": "W", "W": "kW", "N": "kN", "kN": "N", "deg": "rad"}
_SENSES = {"cw": ("CW", "clockwise"), "ccw": ("ACW", "anticlockwise", "counter-clockwise")}
_UNREADABLE = ("{0} or {1}", "see my sheet", "less than {0}", "{0}-{1}")
# Shares of the answers that go wrong.
_LEFT_BLANK = 0.15
_KNOWN_MISTAKE = 0.45
_SLIP = 0.12
# Of the choices among questions, those where a student answers more than was asked.
_ANSWERS_AN_EXTRA = 0.15


class Copying(NamedTuple):
    """Says whom a simulated copier copied from, and in which questions."""

    source: str  # a student's id
    questions: tuple[str, ...]  # labels of slots


@dataclass(frozen=True)
class SimulatedClass:
    """Holds what a simulated class typed, with the truth about each student."""

    answers: Mapping[str, Mapping[str, str]]  # by student and label; absentees have no entry
    abilities: Mapping[str, float]
    copiers: Mapping[str, Copying]

    def long_csv(self) -> bytes:
        """Return the answers as a CSV file with a row for each student and part."""
        rows = [("student_id", "part", "answer")]
        for student_id, answers in self.answers.items():
            rows += [(student_id, label, typed) for label, typed in answers.items()]
        return csv_bytes(rows)

    def wide_csv(self) -> bytes:
        """Return the answers as a CSV file with a row for each student and a column per part."""
        labels = dict.fromkeys(label for answers in self.answers.values() for label in answers)
        rows = [
            (student_id, *[answers.get(label) for label in labels])
            for student_id, answers in self.answers.items()
        ]
        return csv_bytes([("student_id", *labels), *rows])


def simulate_class(
    exam: Exam,
    seed: str,
    *,
    absent: float = 0.04,
    unreadable: float = 0.005,
    copiers: int = 0,
    ability: float = 0,
) -> SimulatedClass:
    """Return the answers that an invented class might type for this exam.

    `absent` is a share of the students, and `unreadable` of the answers. Each of the `copiers`
    takes a classmate's answers to two numerical questions. `ability` is the class's mean, in
    standard deviations from the usual.
    """
    chance = chance_for(seed, "class")
    papers = {student.id: paper for student, paper in exam.sitting}
    absentees = set(chance.sample(list(papers), round(absent * len(papers))))
    answers, abilities = {}, {}
    for student_id, paper in papers.items():
        if student_id not in absentees:
            student = _Student(chance_for(seed, student_id), unreadable, ability)
            answers[student_id] = student.sit(exam.plan, paper)
            abilities[student_id] = student.ability
    paired = chance.sample(list(answers), 2 * min(copiers, len(answers) // 2))
    copied = {}
    for copier, source in zip(paired[::2], paired[1::2], strict=True):
        # A copy shows only in the same question with other numbers.
        copyable = [
            (slot.label, theirs.task)
            for slot, own, theirs in zip(
                exam.plan.slots, papers[copier].variants, papers[source].variants, strict=True
            )
            if own.task is theirs.task
            and own.givens != theirs.givens
            and any(answers[source][part.label] for part in own.task.parts)
        ]
        chosen = chance.sample(copyable, min(_COPIED_QUESTIONS, len(copyable)))
        for _, task in chosen:
            answers[copier] |= {part.label: answers[source][part.label] for part in task.parts}
        if chosen:
            copied[copier] = Copying(source, questions=tuple(label for label, _ in chosen))
    return SimulatedClass(answers=answers, abilities=abilities, copiers=copied)


class _Student:
    def __init__(self, chance: random.Random, unreadable: float, ability: float) -> None:
        self._chance = chance
        self._unreadable = unreadable
        self.ability = chance.gauss(ability, 1)
        self._figures = chance.choice((4, 4, 4, 5))
        self._writes_units = chance.random() < 0.3

    def sit(self, plan: Plan, paper: Paper) -> dict[str, str]:
        chosen = self._chosen_slots(plan)
        answers = {part.label: "" for _, part in paper.parts()}
        for slot, variant in zip(plan.slots, paper.variants, strict=True):
            if slot in chosen:
                answers |= self._answer(variant)
        return answers

    def _chosen_slots(self, plan: Plan) -> set[Slot]:
        questions = [
            section.questions[index]
            for section in plan.sections
            for index in self._choose(len(section.questions), section.answer_any)
        ]
        return {
            question.slots[index]
            for question in questions
            for index in self._choose(len(question.slots), question.answer_any)
        }

    def _choose(self, offered: int, answer_any: int) -> list[int]:
        """The indices of what the student answers. With no `answer_any`, that is everything."""
        count = answer_any
        if self._chance.random() < _ANSWERS_AN_EXTRA:
            count += 1
        if not answer_any:
            return list(range(offered))
        return self._chance.sample(range(offered), min(offered, count))

    def _goes_wrong(self, variant: Variant, part: Part) -> bool:
        # From -1 to 1, and the same for every student who is asked this part.
        hardness = sum(map(ord, variant.task.entry.id + part.name)) % 17 / 8 - 1
        return self._chance.random() < 1 / (1 + math.exp(1.6 + 1.1 * self.ability - 0.8 * hardness))

    def _answer(self, variant: Variant) -> dict[str, str]:
        parts = [part for part in variant.task.parts if not part.is_hand_marked]
        if isinstance(asked := variant.task.asked, Question):
            parts.sort(key=lambda part: list(asked.template.steps).index(part.name))
        wrong_values: dict[str, Value] = {}  # in SI, carried on to later parts
        answers = {}
        for part in parts:
            value = self._carried(variant, part, wrong_values)
            if part.kind.is_reading:
                value = self._measure(variant, part)
                wrong_values[part.name] = part.unit.to_si(value)
            elif value is not None and self._goes_wrong(variant, part):
                value = self._blunder(variant, part, value, wrong_values)
            if value is None:
                answers[part.label] = ""
            else:
                answers[part.label] = self._as_typed(variant, part, value)
        return answers

    def _measure(self, variant: Variant, part: Part) -> float:
        assert part.step and part.step.plausible
        least, most = part.step.plausible
        typical = float(variant.keys[part.label].value)
        measured = round_to_figures(typical * self._chance.gauss(1, _SCATTER), self._figures)
        return min(max(measured, least), most)

    def _carried(
        self, variant: Variant, part: Part, wrong_values: Mapping[str, Value]
    ) -> Value | None:
        """The value that follows from the student's own, or None if the working breaks down."""
        asked = variant.task.asked
        if not wrong_values or not isinstance(asked, Question):
            return variant.keys[part.label].value
        if wrong_values.keys().isdisjoint({part.name, *asked.template.depends_on[part.name]}):
            return variant.keys[part.label].value
        try:
            return _working(variant, wrong_values).printed(part.name)
        except KinexamError:
            return None

    def _blunder(
        self, variant: Variant, part: Part, value: Value, wrong_values: dict[str, Value]
    ) -> Value | None:
        luck = self._chance.random()
        if luck < _LEFT_BLANK:
            return None
        if isinstance(value, str):
            return self._chance.choice([word for word in part.choices if word != value])
        if luck < _LEFT_BLANK + _KNOWN_MISTAKE and self._make_mistake(variant, part, wrong_values):
            return self._carried(variant, part, wrong_values)
        if luck > 1 - _SLIP and part.kind.is_quantity:
            return value * self._chance.choice((-1, 10, 0.1, 1000, 0.001))
        sign = self._chance.choice((-1, 1))
        if part.kind.is_whole:
            value = max(1, value + sign * self._chance.randint(1, 3))
        else:
            value *= math.exp(sign * self._chance.uniform(0.01, 0.7))
        wrong_values[part.name] = part.unit.to_si(value)
        return value

    def _make_mistake(self, variant: Variant, part: Part, wrong_values: dict[str, Value]) -> bool:
        assert isinstance(variant.task.asked, Question)
        template = variant.task.asked.template
        values = _working(variant, wrong_values)
        # A mistake in the working of an earlier part would have shown there.
        passed: set[str] = set()
        for earlier in variant.task.asked.parts:
            if earlier in template.depends_on[part.name]:
                passed.add(earlier)
                passed.update(template.depends_on[earlier])
        try:
            possible = [
                known
                for known in template.mistakes_of(part.name)
                if known.step not in passed and (not known.when or known.when(values))
            ]
            if possible:
                mistake = self._chance.choice(possible)
                wrong_values[mistake.step] = mistake.formula(values)
        except KinexamError:
            return False
        return bool(possible)

    def _as_typed(self, variant: Variant, part: Part, value: Value) -> str:
        luck = self._chance.random()
        if isinstance(value, str):
            if luck < 0.4:
                return self._chance.choice(_SENSES.get(value, (value.lower(),)))
            return value
        if part.kind.is_whole:
            return plain_number(value)
        assert isinstance(variant.task.asked, Question)
        if variant.task.asked.method == "drawing" and part.kind.is_quantity:
            value *= 1 + self._chance.gauss(0, 0.02)
        number = plain_number(value, self._figures)
        if luck < self._unreadable:
            return self._chance.choice(_UNREADABLE).format(number, plain_number(value * 1.2, 3))
        if luck > 0.99:
            return f"Ans: {number}"
        if luck > 0.96 and part.unit.name in _OTHER_UNITS:
            other = parse_unit(_OTHER_UNITS[part.unit.name])
            converted = other.from_si(part.unit.to_si(value))
            return f"{plain_number(converted, self._figures)} {other.name}"
        if self._writes_units:
            return f"{number} {part.unit.printed}".strip()
        return number


def _working(variant: Variant, own: Mapping[str, Value]) -> Values:
    values = variant.values()
    values.update(own)
    return values
