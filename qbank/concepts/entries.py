"""Read the entries of a concept file: written, choice and viva questions."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from pathlib import Path
from typing import Any

from qbank.concepts.options import OPTION_KEYS, Options, read_options
from qbank.errors import KinexamError, located
from qbank.formulas.evaluate import Formula
from qbank.kinds import PartKind, PartKinds, QuestionKind, QuestionKinds
from qbank.pictures.inline import with_pictures_inlined
from qbank.pictures.read import read_figure
from qbank.syllabus import BLOOM_LEVELS, EXERCISES, outcome_of, unit_of
from qbank.text.linear import blocks_text
from qbank.text.markup import parse_blocks
from qbank.tomlfile import Section, parse_toml, read_source

VIVA_LEVELS = {1: "recall", 2: "explain", 3: "reason"}
_LONGEST_MADE_TITLE = 60
_MINUTES_PER_MARK = 2
_COMMON_KEYS = ("title", "text", "bloom", "minutes", "unit", "outcome", "exercise", "answer")
_OPEN_KEYS = ("points", "sketch", "level", "follow_up", "spoken")
# All that a question typed in a blueprint may say of itself.
ONE_OFF_KEYS = (*_COMMON_KEYS, "marks", "figure", *OPTION_KEYS, "points", "sketch")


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
    bloom: str  # empty if a one-off or a sheet does not say
    minutes: float
    unit: str
    outcome: str
    exercise: str
    answer: str
    points: tuple[ExpectedPoint, ...]
    marks: Fraction  # 0 for a viva-only question
    figure: Formula | None = field(compare=False)  # shown with the question
    sketch: Formula | None = field(compare=False)  # shown with the model answer
    sketch_error: KinexamError | None = field(compare=False)  # why its sketch cannot be read
    level: int  # 0 unless it is a viva question
    follow_up: FollowUp | None
    spoken: str  # the viva wording, which is `text` unless the entry gives another
    options: Options | None  # None unless it is a choice question
    kinds: tuple[QuestionKind, ...]
    entries: Mapping[str, Any] = field(compare=False, repr=False)  # the table as it was typed

    @property
    def part_kind(self) -> PartKind:
        """The kind of its one part on a paper."""
        return PartKinds.CHOICE if self.options else PartKinds.WRITTEN

    @property
    def right(self) -> tuple[str, ...]:
        """The text of each right option."""
        if not self.options:
            return ()
        return tuple(self.options.texts[index] for index in sorted(self.options.right))

    @property
    def has_scheme(self) -> bool:
        """Whether its marks are shared among points. Otherwise one point stands for them all."""
        return self.is_written and "points" in self.entries

    @property
    def is_written(self) -> bool:
        """Whether it can be set on a paper, to be answered in words."""
        return QuestionKinds.WRITTEN in self.kinds


def read_concepts(path: Path) -> list[Concept]:
    """Return the concept questions in the file at `path`, whose name is their topic."""
    file = parse_toml(with_pictures_inlined(read_source(path), path), str(path))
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
    """Return the question in one table of a concept file. Its `id` is written "topic.name"."""
    section.allow(*_COMMON_KEYS, "marks", "figure", *OPTION_KEYS, *_OPEN_KEYS)
    for key in ("title", "text", "bloom"):
        _needed_text(section, key)
    concept = read_brief_concept(id, section)
    if concept.kinds != (QuestionKinds.VIVA,):
        _needed_text(section, "answer")
    return concept


def read_brief_concept(id: str, section: Section) -> Concept:
    """Return the question in a table that need have no title, Bloom level or model answer.

    A blueprint's one-off and a row of a sheet are such tables, and so is any in an exam record.
    """
    text = _needed_text(section, "text")
    options = _options(section)
    points: tuple[ExpectedPoint, ...]
    kinds: tuple[QuestionKind, ...]
    if options:
        points = ()
        level, follow_up = 0, None
        marks = section.marks("marks", 1)
        kinds = (QuestionKinds.CHOICE,)
        usual_minutes = Fraction(1)
    else:
        points = _points(section)
        level, follow_up = _viva(section)
        marks = sum((point.marks for point in points), Fraction(0))
        kinds = _open_kinds(section, written=marks > 0, viva=level > 0)
        usual_minutes = _MINUTES_PER_MARK * max(marks, Fraction(1))
    topic = section.text("topic") or id.rpartition(".")[0]
    sketch, sketch_error = _sketch(section)
    return Concept(
        id=id,
        topic=topic,
        title=section.text("title") or _opening_words(section),
        text=text,
        bloom=section.word("bloom", BLOOM_LEVELS),
        minutes=float(section.marks("minutes") or usual_minutes),
        unit=section.text("unit", unit_of(topic)),
        outcome=section.text("outcome", outcome_of(topic)),
        exercise=section.word("exercise", EXERCISES),
        answer=section.text("answer"),
        points=points,
        marks=marks,
        figure=read_figure(section, "figure", ()),
        sketch=sketch,
        sketch_error=sketch_error,
        level=level,
        follow_up=follow_up,
        spoken=section.text("spoken") or text,
        options=options,
        kinds=kinds,
        entries=section.entries,
    )


def reworded(concept: Concept, changes: Section) -> Concept:
    """Return a concept with the `text` that a blueprint's changes give it, if they give one."""
    if "text" not in changes:
        return concept
    text = _needed_text(changes, "text")
    with located(changes.file, changes.place_of("text")):
        parse_blocks(text)
    return replace(concept, text=text)


def check_markup(concept: Concept, file: str = "", place: str = "") -> None:
    """Raise if any text of a concept cannot be typeset, naming `file` and its table's `place`.

    Loading skips this, to keep listings quick.
    """
    place = place or f"question.{concept.id.rpartition('.')[2]}"
    option_texts = concept.options.texts if concept.options else ()
    options_key = "options" if "options" in concept.entries else "wrong"
    follow_up = concept.follow_up
    texts = {
        "text": (concept.text,),
        "answer": (concept.answer,),
        "spoken": (concept.spoken,),
        "right": concept.right,
        options_key: option_texts,
        "points": tuple(point.say for point in concept.points),
        "follow_up": (follow_up.ask, follow_up.expect) if follow_up else (),
    }
    for key, pieces in texts.items():
        with located(file, f"{place}.{key}"):
            for piece in pieces:
                parse_blocks(piece)


def _needed_text(section: Section, key: str) -> str:
    section.need(key)
    if not section.text(key):
        raise section.error(key, "is blank", "Write its words between the quotes.")
    return section.text(key)


def _sketch(section: Section) -> tuple[Formula | None, KinexamError | None]:
    """A sketch that cannot be read is an error only when drawn, so it costs no other question."""
    try:
        return read_figure(section, "sketch", ()), None
    except KinexamError as error:
        return None, error


def _opening_words(section: Section) -> str:
    with located(section.file, section.place_of("text")):
        words = blocks_text(parse_blocks(section.text("text")))
    return textwrap.shorten(words, _LONGEST_MADE_TITLE, placeholder="…")


def _options(section: Section) -> Options | None:
    options = read_options(section)
    for key in _OPEN_KEYS:
        if options and key in section:
            raise section.error(
                key, "has no place in a choice question", "Remove it, or the options."
            )
    return options


def _points(section: Section) -> tuple[ExpectedPoint, ...]:
    if "marks" in section and "points" not in section:
        model_answer = " ".join(section.text("answer").split())
        return (ExpectedPoint(model_answer or "A full answer", section.marks("marks")),)
    points = _listed_points(section)
    total = sum(point.marks for point in points)
    if "marks" in section and section.marks("marks") != total:
        cause = f"differs from the {float(total):g} that the points come to"
        raise section.error("marks", cause, "Give each point its marks, and remove this line.")
    return points


def _listed_points(section: Section) -> tuple[ExpectedPoint, ...]:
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
