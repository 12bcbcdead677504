"""What every paper of an exam has in common: heading, sections, questions and parts."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from generator.exam.rules import Rules
from qbank.bank import Entry
from qbank.concepts.entries import Concept
from qbank.kinds import PartKind
from qbank.questions.model import Question, Step
from qbank.units import Unit, parse_unit


@dataclass(frozen=True)
class Heading:
    """What a blueprint says of the head of the paper and the look of its pages."""

    title: str
    institution: str = ""
    course: str = ""
    course_code: str = ""
    date: str = ""
    time: str = ""
    instructions: tuple[str, ...] = ()
    logo: bytes = b""
    columns: tuple[str, ...] = ()  # "outcome" and "bloom", beside the marks
    page: Literal["A4", "Letter"] = "A4"
    room_for_working: bool = False
    number_boxes: int = 0
    answer_sheet: bool = True  # whether the paper tells students to fill one in


@dataclass(frozen=True, eq=False)
class Part:
    """One thing to answer, and one row of an answer sheet."""

    label: str  # Q1a, Q3 or Q2a-i
    printed: str  # as the paper numbers it inside its question: (a), (i), or nothing
    marks: Fraction
    kind: PartKind
    step: Step | None = None  # None in a concept question
    answers: tuple[str, ...] = ()  # all that a concept question's options allow: "B", "A, C"

    @property
    def name(self) -> str:
        if self.step:
            return self.step.name
        if self.kind.has_options:
            return "option"
        return "written"

    @property
    def unit(self) -> Unit:
        return self.step.unit if self.step else parse_unit("")

    @property
    def is_hand_marked(self) -> bool:
        return self.kind.is_hand_marked

    @property
    def choices(self) -> Mapping[str, str]:
        """What may be typed, and how each is printed."""
        if self.step:
            return self.step.choices
        return {answer: answer for answer in self.answers}


@dataclass(frozen=True, eq=False)
class Task:
    """A question of the bank as this exam sets it."""

    asked: Question | Concept
    parts: tuple[Part, ...]
    changes: Mapping[str, Any]  # the blueprint's `given`, `text` and the like, as they were typed

    @property
    def entry(self) -> Entry:
        if isinstance(self.asked, Concept):
            return self.asked
        return self.asked.template

    @property
    def marks(self) -> Fraction:
        return sum((part.marks for part in self.parts), Fraction())

    @property
    def varies(self) -> bool:
        """Whether its answers can differ from paper to paper because its numbers do."""
        if isinstance(self.asked, Concept):
            return False
        return not self.asked.template.is_fixed

    @property
    def minutes(self) -> float:
        if isinstance(self.asked, Concept):
            return self.asked.minutes
        asked_marks = sum(part.step.marks for part in self.parts if part.step)
        return self.entry.minutes * float(asked_marks / self.entry.marks)


@dataclass(frozen=True, eq=False)
class Slot:
    """A place on the paper. Each student gets one of its tasks, which all carry its marks."""

    label: str  # Q1, or Q2a for a sub-question
    printed: str  # (a) for a sub-question, and else nothing
    tasks: tuple[Task, ...]

    @cached_property
    def marks(self) -> Fraction:
        return self.tasks[0].marks


@dataclass(frozen=True, eq=False)
class NumberedQuestion:
    """A question with a number on the paper: one slot, or a slot for each sub-question."""

    number: int
    text: str
    slots: tuple[Slot, ...]
    answer_any: int = 0  # how many of the slots count; 0 for all
    share: bool | tuple[str, ...] = False  # the givens that its slots have in common; True for all

    @property
    def label(self) -> str:
        return f"Q{self.number}"

    @cached_property
    def marks(self) -> Fraction:
        return counted_marks([slot.marks for slot in self.slots], self.answer_any)


@dataclass(frozen=True, eq=False)
class PaperSection:
    """A run of numbered questions, such as Part A."""

    title: str
    text: str
    questions: tuple[NumberedQuestion, ...]
    answer_any: int = 0  # how many of the questions count; 0 for all

    @cached_property
    def marks(self) -> Fraction:
        return counted_marks([question.marks for question in self.questions], self.answer_any)


@dataclass(frozen=True, eq=False)
class Plan:
    """A blueprint with its slots filled: all that is settled before papers are dealt."""

    heading: Heading
    sections: tuple[PaperSection, ...]
    rules: Rules
    sets: int = 0  # 0: a paper for each student; 1: one common paper; else sets A, B, ...

    @property
    def offers_choice(self) -> bool:
        in_sections = any(section.answer_any for section in self.sections)
        return in_sections or any(question.answer_any for question in self.questions)

    @cached_property
    def questions(self) -> tuple[NumberedQuestion, ...]:
        return tuple(question for section in self.sections for question in section.questions)

    @cached_property
    def slots(self) -> tuple[Slot, ...]:
        return tuple(slot for question in self.questions for slot in question.slots)

    @cached_property
    def marks(self) -> Fraction:
        return sum((section.marks for section in self.sections), Fraction())

    def tasks(self) -> Iterator[Task]:
        """Yield every task that any student may be dealt, in the order of the paper."""
        return (task for slot in self.slots for task in slot.tasks)

    @property
    def minutes(self) -> float:
        """The time for an average choice of questions."""

        def of_question(question: NumberedQuestion) -> float:
            times = [_mean([task.minutes for task in slot.tasks]) for slot in question.slots]
            return _mean(times) * (question.answer_any or len(times))

        return sum(
            _mean([of_question(question) for question in section.questions])
            * (section.answer_any or len(section.questions))
            for section in self.sections
        )


def counted_marks(marks: Sequence[Fraction], answer_any: int) -> Fraction:
    """Return the most that can be earned by answering `answer_any` of these marks, or all if 0."""
    if answer_any:
        # Alternatives carry equal marks, so the first few stand for any.
        marks = marks[:answer_any]
    return sum(marks, Fraction())


def _mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)
