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
from qbank.numerals import plain_number
from qbank.questions.model import Question, Value
from qbank.questions.solving import Values
from qbank.units import parse_unit

_COPIED_QUESTIONS = 2
_OTHER_UNITS = {"mm": "m", "m": "mm", "kW": "W", "W": "kW", "N": "kN", "kN": "N", "deg": "rad"}
_SENSES = {"cw": ("CW", "clockwise"), "ccw": ("ACW", "anticlockwise", "counter-clockwise")}
_UNREADABLE = ("{0} or {1}", "see my sheet", "less than {0}", "{0}-{1}")
# Of the answers that go wrong.
_LEFT_BLANK, _KNOWN_MISTAKE, _SLIP = 0.15, 0.45, 0.12


class Copying(NamedTuple):
    source: str  # a student's id
    questions: tuple[str, ...]  # labels of slots


@dataclass(frozen=True)
class SimulatedClass:
    answers: Mapping[str, Mapping[str, str]]  # by student and label; absentees have no entry
    abilities: Mapping[str, float]
    copiers: Mapping[str, Copying]

    def long_csv(self) -> bytes:
        rows = ((who, *one) for who, answers in self.answers.items() for one in answers.items())
        return csv_bytes([("student_id", "part", "answer"), *rows])

    def wide_csv(self) -> bytes:
        labels = list(dict.fromkeys(label for one in self.answers.values() for label in one))
        rows = ((who, *map(one.get, labels)) for who, one in self.answers.items())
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
    """`absent` is a share of the students, and `unreadable` of the answers.

    Each copier takes a classmate's answers to two numerical questions. `ability` is the class's
    mean, in standard deviations from the usual.
    """
    chance = chance_for(seed, "class")
    papers = {student.id: paper for student, paper in exam.sitting}
    away = set(chance.sample(list(papers), round(absent * len(papers))))
    students = {
        who: _Student(chance_for(seed, who), unreadable, ability)
        for who in papers
        if who not in away
    }
    answers = {who: one.sit(exam.plan, papers[who]) for who, one in students.items()}
    pairs = chance.sample(list(students), 2 * min(copiers, len(students) // 2))
    copied = {}
    for copier, source in zip(pairs[::2], pairs[1::2], strict=True):
        shared = [
            (slot.label, theirs.task)
            for slot, own, theirs in zip(
                exam.plan.slots, papers[copier].variants, papers[source].variants, strict=True
            )
            if own.task is theirs.task
            and own.givens != theirs.givens
            and any(answers[source][part.label] for part in own.task.parts)
        ]
        chosen = chance.sample(shared, min(_COPIED_QUESTIONS, len(shared)))
        for _, task in chosen:
            answers[copier] |= {part.label: answers[source][part.label] for part in task.parts}
        if chosen:
            copied[copier] = Copying(source, tuple(label for label, _ in chosen))
    return SimulatedClass(answers, {who: one.ability for who, one in students.items()}, copied)


class _Student:
    def __init__(self, chance: random.Random, unreadable: float, ability: float) -> None:
        self._chance, self._unreadable = chance, unreadable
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
        def some(offered: int, wanted: int) -> list[int]:
            count = min(offered, wanted + (self._chance.random() < 0.15))
            return self._chance.sample(range(offered), count) if wanted else list(range(offered))

        questions = [
            section.questions[at]
            for section in plan.sections
            for at in some(len(section.questions), section.answer_any)
        ]
        return {one.slots[at] for one in questions for at in some(len(one.slots), one.answer_any)}

    def _goes_wrong(self, variant: Variant, part: Part) -> bool:
        hardness = sum(map(ord, variant.task.entry.id + part.name)) % 17 / 8 - 1
        return self._chance.random() < 1 / (1 + math.exp(1.6 + 1.1 * self.ability - 0.8 * hardness))

    def _answer(self, variant: Variant) -> dict[str, str]:
        parts = [part for part in variant.task.parts if not part.is_hand_marked]
        if isinstance(asked := variant.task.asked, Question):
            parts.sort(key=lambda part: list(asked.template.steps).index(part.name))
        own: dict[str, Value] = {}  # the student's own wrong values, in SI, carried onwards
        answers = {}
        for part in parts:
            value = self._carried(variant, part, own)
            if value is not None and self._goes_wrong(variant, part):
                value = self._blunder(variant, part, value, own)
            answers[part.label] = "" if value is None else self._spelt(variant, part, value)
        return answers

    def _carried(self, variant: Variant, part: Part, own: Mapping[str, Value]) -> Value | None:
        """None where the working breaks down, and the student gives up."""
        asked = variant.task.asked
        if not own or not isinstance(asked, Question):
            return variant.keys[part.label].value
        if own.keys().isdisjoint({part.name, *asked.template.depends_on[part.name]}):
            return variant.keys[part.label].value
        try:
            return _working(variant, own).printed(part.name)
        except KinexamError:
            return None

    def _blunder(
        self, variant: Variant, part: Part, value: Value, own: dict[str, Value]
    ) -> Value | None:
        luck = self._chance.random()
        if luck < _LEFT_BLANK:
            return None
        if isinstance(value, str):
            return self._chance.choice([word for word in part.choices if word != value])
        if luck < _LEFT_BLANK + _KNOWN_MISTAKE and self._make_mistake(variant, part, own):
            return self._carried(variant, part, own)
        if luck > 1 - _SLIP and part.kind == "number":
            return value * self._chance.choice((-1, 10, 0.1, 1000, 0.001))
        way = self._chance.choice((-1, 1))
        if part.kind == "count":
            value = max(1, value + way * self._chance.randint(1, 3))
        else:
            value *= math.exp(way * self._chance.uniform(0.01, 0.7))
        own[part.name] = part.unit.to_si(value)
        return value

    def _make_mistake(self, variant: Variant, part: Part, own: dict[str, Value]) -> bool:
        assert isinstance(variant.task.asked, Question)
        template, values = variant.task.asked.template, _working(variant, own)
        # A mistake in the working of an earlier part would have shown there.
        earlier = [one for one in variant.task.asked.parts if one in template.depends_on[part.name]]
        passed = set(earlier).union(*(template.depends_on[one] for one in earlier))
        try:
            possible = [
                one
                for one in template.mistakes_of(part.name)
                if one.step not in passed and (not one.when or one.when(values))
            ]
            if possible:
                mistake = self._chance.choice(possible)
                own[mistake.step] = mistake.formula(values)
        except KinexamError:
            return False
        return bool(possible)

    def _spelt(self, variant: Variant, part: Part, value: Value) -> str:
        luck = self._chance.random()
        if isinstance(value, str):
            others = _SENSES.get(value, (value.lower(),))
            return self._chance.choice(others) if luck < 0.4 else value
        if part.kind == "count":
            return plain_number(value)
        assert isinstance(variant.task.asked, Question)
        if variant.task.asked.method == "drawing" and part.kind == "number":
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
        return f"{number} {part.unit.printed}".strip() if self._writes_units else number


def _working(variant: Variant, own: Mapping[str, Value]) -> Values:
    values = variant.values()
    values.update(own)
    return values
