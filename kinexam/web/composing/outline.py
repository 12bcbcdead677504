"""A blueprint as nested cards of fields, with its total of marks."""

from __future__ import annotations

import itertools
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from generator.blueprint.read import plan_from
from generator.exam.plan import Plan
from generator.exam.tasks import part_letter
from kinexam._questions import open_bank
from kinexam.web.composing.fields import Field, as_options
from kinexam.web.workspace import Workspace
from qbank.bank import Bank, Entry
from qbank.errors import KinexamError
from qbank.numerals import marks_text
from qbank.questions.model import METHODS, Template
from qbank.syllabus import BLOOM_LEVELS, EXERCISES, TOPICS, UNITS
from qbank.tomlfile import Section

KIND_NAMES = {"numeric": "Numerical", "written": "Written", "choice": "Four-option"}

_HEADING = (
    Field("title", "Title"),
    Field("institution", "Institution"),
    Field("course", "Course"),
    Field("course_code", "Course code"),
    Field("date", "Date"),
    Field("time", "Time allowed"),
)
_COUNT = Field("count", "How many", "number", blank="1")
_ANSWER_ANY = Field("answer_any", "Answer any", "number", blank="all")
_GROUP = (
    Field("text", "Text above it"),
    _ANSWER_ANY,
    Field("marks", "Must come to", "number", blank="any"),
)
_PICKS = {"same": "The same for everyone", "different": "Different on each paper"}


@dataclass(frozen=True)
class Card:
    kind: Literal["paper", "section", "group", "question"]
    table: Section
    label: str = ""  # Q3, Q4–8 or (b)
    title: str = ""
    fields: Sequence[Field] = ()
    more: Sequence[Field] = ()  # folded away
    inner: Sequence[Card] = ()
    entry: Entry | None = None

    @property
    def place(self) -> str:
        return self.table.place

    @property
    def unshown(self) -> list[str]:
        """The keys that only the text shows."""
        known = {one.key for one in (*self.fields, *self.more)}
        known |= {"template", "questions", "sections", "subquestions", "format"}
        return [key for key in self.table.entries if key not in known]

    def cards(self) -> Iterator[Card]:
        yield self
        for one in self.inner:
            yield from one.cards()

    def all_fields(self) -> Iterator[Field]:
        return (one for card in self.cards() for one in (*card.fields, *card.more))

    def home_of(self, place: str) -> str:
        """The nearest field or card to an error's place."""
        homes = [*(one.name for one in self.all_fields()), *(one.place for one in self.cards())]
        return max((one for one in homes if f"{place}.".startswith(f"{one}.")), key=len, default="")


@dataclass(frozen=True)
class Tally:
    plan: Plan | None
    error: KinexamError | None
    is_exact: bool = True

    def __str__(self) -> str:
        if self.plan is None:
            return "No total yet"
        told = f"{marks_text(self.plan.marks)} marks, about {self.plan.minutes:.0f} minutes"
        return told if self.is_exact else f"Roughly {told}"


def tally(top: Section, folder: Path, workspace: Workspace) -> Tally:
    plan = None
    try:
        workspace.banks_of(top, folder)
        # The total is wanted most while it does not yet come to `max_marks`.
        entries = {key: value for key, value in top.entries.items() if key != "max_marks"}
        plan = plan_from(Section(entries, top.file), folder, "preview")
        if top.marks("max_marks") not in (0, plan.marks):
            plan_from(top, folder, "preview")
    except KinexamError as error:
        return Tally(plan, error)
    return Tally(plan, None, not _leaves_marks_to_chance(top))


def _leaves_marks_to_chance(table: Section) -> bool:
    inner = [
        one for key in ("sections", "questions", "subquestions") for one in table.sections(key)
    ]
    if inner:
        return any(map(_leaves_marks_to_chance, inner))
    is_fixed = len(table.texts("template")) == 1 or table.texts("kind") == ("choice",)
    return "marks" not in table and not is_fixed


def outline(top: Section, folder: Path, workspace: Workspace) -> Card:
    bank = open_bank(())
    with suppress(KinexamError):  # the tally tells it, beside its field
        bank = open_bank(workspace.banks_of(top, folder))
    numbers = itertools.count(1)
    inner = [_question(one, bank, numbers) for one in top.sections("questions")]
    for table in top.sections("sections"):
        questions = [_question(one, bank, numbers) for one in table.sections("questions")]
        fields = _filled(table, Field("title", "Title"), *_GROUP)
        inner.append(Card("section", table, "", "Section", fields, inner=questions))
    more = _settings(folder, workspace) + [_ANSWER_ANY] * ("sections" not in top)
    return Card("paper", top, "", "", _filled(top, *_HEADING), _filled(top, *more), inner)


def _settings(folder: Path, workspace: Workspace) -> list[Field]:
    logos = [one.name for one in workspace.files_in(folder, ".png", ".jpg", ".jpeg")]
    banks = [Path(os.path.relpath(one, folder)).as_posix() for one in workspace.contents().banks]
    columns = {"outcome": "Course outcome", "bloom": "Bloom level"}
    return [
        Field("instructions", "Instructions, one on each line", "lines"),
        Field("max_marks", "Must come to", "number", blank="any"),
        Field("number_boxes", "Roll number boxes", "number"),
        Field("page", "Page", "one", {"Letter": "Letter"}, blank="A4"),
        Field("picks", "Picked questions", "one", _PICKS, usual=("same",)),
        Field("logo", "Logo, beside the blueprint", "one", {x: x for x in logos}, blank="None"),
        Field("columns", "Beside the marks", "list", columns, blank="Nothing"),
        Field("banks", "Your own banks", "list", {x: x for x in banks}, blank="None"),
        Field("room_for_working", "Leave room for working", "flag"),
        Field("answer_sheet", "Students fill in an answer sheet", "flag", usual=("yes",)),
    ]


def _filled(table: Section, *fields: Field) -> list[Field]:
    return [one.of(table) for one in fields]


def _taken(table: Section, numbers: Iterator[int]) -> list[int]:
    """The first and last number that a table takes up."""
    count = 1
    with suppress(KinexamError):
        count = min(table.whole("count", 1), 999)
    taken = list(itertools.islice(numbers, count))
    return sorted({taken[0], taken[-1]})


def _question(table: Section, bank: Bank, numbers: Iterator[int]) -> Card:
    label = "Q" + "–".join(map(str, _taken(table, numbers)))
    if "subquestions" not in table:
        return _request(table, bank, label)
    letters = itertools.count()
    inner = [
        _request(one, bank, f"({'–'.join(part_letter(at % 26) for at in _taken(one, letters))})")
        for one in table.sections("subquestions")
    ]
    return Card("group", table, label, "With sub-questions", _filled(table, *_GROUP), inner=inner)


def _request(table: Section, bank: Bank, label: str) -> Card:
    marks = Field("marks", "Marks", "number", blank="its own")
    method = Field("method", "Method", "one", as_options(METHODS), blank="Usual")
    names = table.texts("template")
    if not names:
        fields = _filled(
            table,
            marks,
            _COUNT,
            Field("kind", "Kind", "some", KIND_NAMES, blank="Numerical"),
            Field("topic", "Topic", "some", as_options(TOPICS), blank="Any"),
            Field("unit", "Unit", "some", as_options(UNITS), blank="Any"),
            Field("bloom", "Level", "some", as_options(BLOOM_LEVELS), blank="Any"),
            Field("exercise", "Exercise", "some", as_options(EXERCISES), blank="Any"),
            method,
        )
        return Card("question", table, label, "Picked from the bank", fields)
    entry = None
    with suppress(KinexamError):
        entry = bank.entry(names[0]) if len(names) == 1 else None
    asked = [replace(marks, blank=marks_text(entry.marks)) if entry else marks, _COUNT]
    if isinstance(entry, Template):
        asked.append(Field("parts", "Parts", "list", as_options(entry.parts), entry.default_parts))
        if len(entry.methods) > 1 or "method" in table:
            asked.append(replace(method, options=as_options(entry.methods)))
    title = entry.title if entry else " or ".join(names)
    return Card("question", table, label, title, _filled(table, *asked), entry=entry)
