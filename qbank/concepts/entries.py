"""Read the entries of a concept file: written, four-option and viva questions."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any

from qbank.errors import located
from qbank.kinds import PartKind, PartKinds, QuestionKind, QuestionKinds
from qbank.syllabus import BLOOM_LEVELS, EXERCISES, outcome_of, unit_of
from qbank.text.markup import parse_blocks
from qbank.tomlfile import Section, parse_toml, read_source

VIVA_LEVELS = {1: "recall", 2: "explain", 3: "reason"}
_WRONG_OPTIONS = 3
_MINUTES_PER_MARK = 2
_COMMON_KEYS = ("title", "text", "bloom", "minutes", "unit", "outcome", "exercise", "answer")
_CHOICE_KEYS = ("right", "wrong")
_OPEN_KEYS = ("points", "sketch", "level", "follow_up", "spoken")


@dataclass(frozen=True)
class ExpectedPoint:
    """One thing an answer should say. Its marks are 0 in a viva-only question."""

    say: str
    marks: Fraction = Fraction(0)


@dataclass(frozen=True)
class FollowUp:
    """What an examiner asks next in a viva, and the answer to expect."""

    ask: str
    expect: str


@dataclass(frozen=True)
class Concept:
    """A question with no numbers to draw. `kinds` says whether it is choice, written or viva."""

    id: str
    topic: str
    title: str
    text: str
    bloom: str
    minutes: float
    unit: str
    outcome: str
    exercise: str
    answer: str
    points: tuple[ExpectedPoint, ...]
    marks: Fraction  # 1 for a choice question, 0 for a viva-only one
    sketch: str
    level: int  # 0 unless it is a viva question
    follow_up: FollowUp | None
    spoken: str  # the viva wording, which is `text` unless the entry gives another
    right: str
    wrong: tuple[str, ...]
    kinds: tuple[QuestionKind, ...]
    entries: Mapping[str, Any] = field(compare=False, repr=False)  # the table as it was typed

    @property
    def part_kind(self) -> PartKind:
        """The kind of its one part on a paper."""
        return PartKinds.CHOICE if self.right else PartKinds.WRITTEN

    @property
    def is_written(self) -> bool:
        """Whether it has a scheme of marks for a written answer."""
        return QuestionKinds.WRITTEN in self.kinds


def read_concepts(path: Path) -> list[Concept]:
    """Return the concept questions in the file at `path`, whose name is their topic."""
    file = parse_toml(read_source(path), str(path))
    file.allow("question")
    concepts = []
    for name, section in file.named_sections("question"):
        if not re.fullmatch(r"\w[\w-]*", name):
            raise section.error(
                "", f'"{name}" will not do as a name', "Use letters, digits and hyphens."
            )
        concepts.append(read_concept(f"{path.stem}.{name}", section))
    return concepts


def read_concept(id: str, section: Section) -> Concept:
    """Return the concept question in one TOML table. Its `id` is written "topic.name"."""
    section.allow(*_COMMON_KEYS, *_CHOICE_KEYS, *_OPEN_KEYS)
    for key in ("title", "text", "bloom"):
        _needed_text(section, key)
    right, wrong = _options(section)
    points: tuple[ExpectedPoint, ...]
    kinds: tuple[QuestionKind, ...]
    if right:
        points = ()
        level, follow_up = 0, None
        marks = Fraction(1)
        kinds = (QuestionKinds.CHOICE,)
        usual_minutes = Fraction(1)
    else:
        points = _points(section)
        level, follow_up = _viva(section)
        marks = sum((point.marks for point in points), Fraction(0))
        kinds = _open_kinds(section, written=marks > 0, viva=level > 0)
        usual_minutes = _MINUTES_PER_MARK * max(marks, Fraction(1))
    topic = id.rpartition(".")[0]
    return Concept(
        id=id,
        topic=topic,
        title=section.text("title"),
        text=section.text("text"),
        bloom=section.word("bloom", BLOOM_LEVELS),
        minutes=float(section.marks("minutes") or usual_minutes),
        unit=section.text("unit", unit_of(topic)),
        outcome=section.text("outcome", outcome_of(topic)),
        exercise=section.word("exercise", EXERCISES),
        answer=_answer(section, kinds),
        points=points,
        marks=marks,
        sketch=section.text("sketch"),
        level=level,
        follow_up=follow_up,
        spoken=section.text("spoken") or section.text("text"),
        right=right,
        wrong=wrong,
        kinds=kinds,
        entries=section.entries,
    )


def check_markup(concept: Concept, file: str = "") -> None:
    """Raise if any text of a concept cannot be typeset, naming `file` in the error.

    Loading skips this, to keep listings quick.
    """
    follow_up = concept.follow_up
    texts = {
        "text": (concept.text,),
        "answer": (concept.answer,),
        "spoken": (concept.spoken,),
        "right": (concept.right,),
        "wrong": concept.wrong,
        "points": tuple(point.say for point in concept.points),
        "follow_up": (follow_up.ask, follow_up.expect) if follow_up else (),
    }
    for key, pieces in texts.items():
        with located(file, f"question.{concept.id.rpartition('.')[2]}.{key}"):
            for piece in pieces:
                parse_blocks(piece)


def _needed_text(section: Section, key: str) -> str:
    section.need(key)
    if not section.text(key):
        raise section.error(key, "is blank", "Write its words between the quotes.")
    return section.text(key)


def _answer(section: Section, kinds: tuple[QuestionKind, ...]) -> str:
    """Return the model answer. Only a question that is just for a viva may go without one."""
    if kinds == (QuestionKinds.VIVA,):
        return section.text("answer")
    return _needed_text(section, "answer")


def _options(section: Section) -> tuple[str, tuple[str, ...]]:
    """Return the right option and the wrong ones, all empty if the question has no options."""
    if not any(key in section for key in _CHOICE_KEYS):
        return "", ()
    for key in _OPEN_KEYS:
        if key in section:
            raise section.error(
                key, "has no place in a four-option question", 'Remove it, or "right" and "wrong".'
            )
    right, wrong = _needed_text(section, "right"), section.texts("wrong")
    if len(wrong) != _WRONG_OPTIONS or not all(wrong):
        raise section.error("wrong", "needs three options", 'Write wrong = ["...", "...", "..."].')
    # Case is kept: ω and Ω, or r and R, are different answers.
    if len({" ".join(option.split()) for option in (right, *wrong)}) <= _WRONG_OPTIONS:
        raise section.error("wrong", "two options are the same", "Make all four differ.")
    return right, wrong


def _points(section: Section) -> tuple[ExpectedPoint, ...]:
    listed = section.entries.get("points")
    if isinstance(listed, list) and listed:
        if all(isinstance(point, dict) for point in listed):
            return tuple(map(_marked_point, section.sections("points")))
        if all(isinstance(point, str) and point.strip() for point in listed):
            return tuple(map(ExpectedPoint, section.texts("points")))
    raise section.error(
        "points",
        "must list the points expected, all with marks or all without",
        'Write points = [{ say = "...", marks = 2 }], or points = ["...", "..."] for a viva.',
    )


def _marked_point(section: Section) -> ExpectedPoint:
    section.allow("say", "marks")
    section.need("marks")
    return ExpectedPoint(_needed_text(section, "say"), section.marks("marks"))


def _viva(section: Section) -> tuple[int, FollowUp | None]:
    if not any(key in section for key in ("level", "follow_up", "spoken")):
        return 0, None
    section.need("level", "follow_up")
    level = section.number("level")
    if level not in VIVA_LEVELS:
        known = ", ".join(f"{number} ({name})" for number, name in VIVA_LEVELS.items())
        raise section.error("level", f"{level:g} is not a level", f"Use one of: {known}.")
    follow_up = section.section("follow_up")
    follow_up.allow("ask", "expect")
    return int(level), FollowUp(_needed_text(follow_up, "ask"), _needed_text(follow_up, "expect"))


def _open_kinds(section: Section, *, written: bool, viva: bool) -> tuple[QuestionKind, ...]:
    if not written and not viva:
        raise section.error(
            "",
            "is neither a written nor a viva question",
            'Give each point its marks, or add "level" and "follow_up".',
        )
    kinds = []
    if written:
        kinds.append(QuestionKinds.WRITTEN)
    if viva:
        kinds.append(QuestionKinds.VIVA)
    return tuple(kinds)
