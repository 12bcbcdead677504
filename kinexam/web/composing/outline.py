"""A blueprint as nested cards of fields, with its total of marks."""

from __future__ import annotations

import itertools
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Literal

from generator.blueprint.banks import SheetBank
from generator.blueprint.forms import ANY, USUAL
from generator.blueprint.one_offs import is_one_off
from generator.blueprint.read import plan_from
from generator.exam.plan import Plan
from generator.exam.tasks import part_letter
from kinexam._api._banks import open_bank
from kinexam.web.composing.fields import Field, as_options
from kinexam.web.composing.own_problem import FieldGroup, own_problem_groups, question_as_turned
from kinexam.web.workspace import Workspace
from qbank.bank import Bank, Entry
from qbank.errors import KinexamError
from qbank.kinds import QuestionKinds
from qbank.numerals import marks_text
from qbank.questions.choosing import form_title
from qbank.questions.model import METHODS, Template
from qbank.syllabus import BLOOM_LEVELS, EXERCISES, TOPICS, UNITS
from qbank.tomlfile import Section

_PAPER_KINDS = {kind.word: kind.title for kind in QuestionKinds.ALL if kind.suits_papers}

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
    """One table of a blueprint as a box of fields, with the cards of the tables inside it."""

    kind: Literal["paper", "section", "group", "question"]
    table: Section
    label: str = ""  # Q3, Q4–8 or (b)
    title: str = ""
    fields: Sequence[Field] = ()
    more: Sequence[Field] = ()  # folded away
    inner: Sequence[Card] = ()
    entry: Entry | None = None
    groups: Sequence[FieldGroup] = ()  # folded away, under their headings

    @property
    def grouped_fields(self) -> list[Field]:
        return [field for group in self.groups for field in group.fields]

    @property
    def own_fields(self) -> list[Field]:
        """Its fields, without those of the cards inside it."""
        return [*self.fields, *self.more, *self.grouped_fields]

    @property
    def is_own_problem(self) -> bool:
        """Whether its table sets any of the grouped fields."""
        return any(self._key_of(field) in self.table for field in self.grouped_fields)

    def _key_of(self, field: Field) -> str:
        """The key of its table that holds a field: "given" for given.speed."""
        return field.name.removeprefix(f"{self.place}.").partition(".")[0]

    @property
    def place(self) -> str:
        return self.table.place

    @property
    def unshown(self) -> list[str]:
        """The keys that only the text shows."""
        known = {self._key_of(field) for field in self.own_fields}
        known |= {"template", "questions", "sections", "subquestions", "format"}
        return [key for key in self.table.entries if key not in known]

    def cards(self) -> Iterator[Card]:
        """Yield this card and every card inside it, in the order of the page."""
        yield self
        for card in self.inner:
            yield from card.cards()

    def all_fields(self) -> Iterator[Field]:
        """Yield the fields of this card and of every card inside it."""
        return (field for card in self.cards() for field in card.own_fields)

    def home_of(self, place: str) -> str:
        """Return the place of the innermost field or card that holds an error's place, or ""."""
        homes = [field.name for field in self.all_fields()]
        homes += [card.place for card in self.cards()]
        enclosing = [home for home in homes if f"{place}.".startswith(f"{home}.")]
        return max(enclosing, key=len, default="")


@dataclass(frozen=True)
class PaperTotal:
    """A blueprint's total of marks and minutes as far as it is known, and its first error."""

    plan: Plan | None
    error: KinexamError | None
    is_exact: bool = True

    def __str__(self) -> str:
        if self.plan is None:
            return "No total yet"
        total = f"{marks_text(self.plan.marks)} marks, about {self.plan.minutes:.0f} minutes"
        return total if self.is_exact else f"Roughly {total}"


def tally(top: Section, folder: Path, workspace: Workspace) -> PaperTotal:
    """Return the total of a parsed blueprint that lies in `folder`. Errors are held, not raised."""
    plan = None
    try:
        workspace.banks_of(top, folder)
        # The total is wanted most while it does not yet come to `max_marks`.
        entries = {key: value for key, value in top.entries.items() if key != "max_marks"}
        plan = plan_from(Section(entries, top.file), folder, "preview")
        if top.marks("max_marks") not in (0, plan.marks):
            plan_from(top, folder, "preview")  # raises the error that explains the difference
    except KinexamError as error:
        return PaperTotal(plan, error)
    return PaperTotal(plan, error=None, is_exact=not _leaves_marks_to_chance(top))


def _leaves_marks_to_chance(table: Section) -> bool:
    inner = [
        row for key in ("sections", "questions", "subquestions") for row in table.sections(key)
    ]
    if inner:
        return any(map(_leaves_marks_to_chance, inner))
    if is_one_off(table):
        return False
    forms = table.texts("form")
    if len(forms) > 1 or ANY in forms:
        return "marks" not in table
    is_fixed = len(table.texts("template")) == 1 or table.texts("kind") == (
        QuestionKinds.CHOICE.word,
    )
    return "marks" not in table and not is_fixed


def outline(top: Section, folder: Path, workspace: Workspace) -> Card:
    """Return the card of a whole parsed blueprint that lies in `folder`."""
    bank = open_bank(())
    with suppress(KinexamError):  # the tally tells it, beside its field
        if own_banks := workspace.banks_of(top, folder):
            bank = SheetBank(own_banks)
    numbers = itertools.count(1)
    pictures = [path.name for path in workspace.files_in(folder, ".png", ".jpg", ".jpeg", ".svg")]
    inner = [_question(row, bank, pictures, numbers) for row in top.sections("questions")]
    for table in top.sections("sections"):
        questions = [_question(row, bank, pictures, numbers) for row in table.sections("questions")]
        fields = _filled(table, Field("title", "Title"), *_GROUP)
        inner.append(Card("section", table, title="Section", fields=fields, inner=questions))
    more = _settings(folder, workspace)
    if "sections" not in top:
        more.append(_ANSWER_ANY)
    return Card("paper", top, fields=_filled(top, *_HEADING), more=_filled(top, *more), inner=inner)


def _settings(folder: Path, workspace: Workspace) -> list[Field]:
    logos = [path.name for path in workspace.files_in(folder, ".png", ".jpg", ".jpeg")]
    found = workspace.contents()
    paths = [*found.banks, *workspace.question_sheets(found), *workspace.files_in(folder, ".xlsx")]
    banks = [Path(os.path.relpath(path, folder)).as_posix() for path in paths]
    columns = {"outcome": "Course outcome", "bloom": "Bloom level"}
    return [
        Field("instructions", "Instructions, one on each line", "lines"),
        Field("max_marks", "Must come to", "number", blank="any"),
        Field("number_boxes", "Roll number boxes", "number"),
        Field("page", "Page", "one", {"Letter": "Letter"}, blank="A4"),
        Field("picks", "Picked questions", "one", _PICKS, usual=("same",)),
        Field(
            "logo",
            "Logo, beside the blueprint",
            "one",
            {name: name for name in logos},
            blank="None",
        ),
        Field("columns", "Beside the marks", "list", columns, blank="Nothing"),
        Field(
            "banks",
            "Your own banks and sheets",
            "list",
            {name: name for name in banks},
            blank="None",
        ),
        Field("room_for_working", "Leave room for working", "flag"),
        Field("answer_sheet", "Students fill in an answer sheet", "flag", usual=("yes",)),
    ]


def _filled(table: Section, *fields: Field) -> list[Field]:
    return [field.of(table) for field in fields]


def _taken(table: Section, numbers: Iterator[int]) -> list[int]:
    """The first and last number that a table takes up."""
    count = 1
    with suppress(KinexamError):
        count = min(table.whole("count", 1), 999)
    taken = list(itertools.islice(numbers, count))
    return sorted({taken[0], taken[-1]})


def _question(table: Section, bank: Bank, pictures: list[str], numbers: Iterator[int]) -> Card:
    label = "Q" + "–".join(map(str, _taken(table, numbers)))
    if "subquestions" not in table:
        return _request(table, bank, pictures, label)
    letter_indexes = itertools.count()
    inner = []
    for row in table.sections("subquestions"):
        letters = "–".join(part_letter(index % 26) for index in _taken(row, letter_indexes))
        inner.append(_request(row, bank, pictures, f"({letters})"))
    fields = _filled(table, *_GROUP)
    if isinstance(table.entries.get("share", False), bool):  # a list of names is left to the text
        fields += _filled(table, Field("share", "Sub-questions share their givens", "flag"))
    return Card("group", table, label=label, title="With sub-questions", fields=fields, inner=inner)


def _one_off(table: Section, pictures: list[str], label: str) -> Card:
    fields = [
        Field("text", "Question", "lines", is_one_text=True, keeps_key=True),
        Field("marks", "Marks", "number"),
    ]
    if not isinstance(table.entries.get("figure"), dict):  # one with labels is left to the text
        names = {name: name for name in pictures}
        fields.append(Field("figure", "Picture, beside the blueprint", "one", names, blank="None"))
    # Options typed as `right` and `wrong` are left to the text, where they stay together.
    if "wrong" not in table and not isinstance(table.entries.get("right"), list):
        fields.append(Field("options", "Options, one on each line, for a choice", "lines"))
        fields.append(
            Field("right", "Right answer", "right", blank="B, or A, C, or true, or false")
        )
    fields.append(Field("answer", "Model answer, if you wish", "lines", is_one_text=True))
    title = "Your own question"
    return Card("question", table, label=label, title=title, fields=_filled(table, *fields))


def _request(table: Section, bank: Bank, pictures: list[str], label: str) -> Card:
    if is_one_off(table):
        return _one_off(table, pictures, label)
    marks = Field("marks", "Marks", "number", blank="its own")
    method = Field("method", "Method", "one", as_options(METHODS), blank="Usual")
    names = table.texts("template")
    if not names:
        usual_kind = "Any" if "bank" in table else QuestionKinds.NUMERIC.title
        fields = _filled(
            table,
            marks,
            _COUNT,
            Field("kind", "Kind", "some", _PAPER_KINDS, blank=usual_kind),
            Field("topic", "Topic", "some", as_options(TOPICS), blank="Any"),
            Field("unit", "Unit", "some", as_options(UNITS), blank="Any"),
            Field("bloom", "Level", "some", as_options(BLOOM_LEVELS), blank="Any"),
            Field("exercise", "Exercise", "some", as_options(EXERCISES), blank="Any"),
            method,
        )
        if isinstance(bank, SheetBank) and bank.sheets:
            sheets = {path.name: path.name for path in bank.sheets}
            fields += _filled(
                table, Field("bank", "Only from the sheet", "one", sheets, blank="Any")
            )
        return Card("question", table, label=label, title="Picked from the bank", fields=fields)
    entry = None
    if len(names) == 1:
        with suppress(KinexamError):
            entry = bank.entry(names[0])
    is_turned = "form" in table or "find" in table  # so its parts are not the template's own
    if entry and not is_turned:
        marks = replace(marks, blank=marks_text(entry.marks))
    asked = [marks, _COUNT]
    groups = []
    if isinstance(entry, Template):
        question = question_as_turned(entry, table)
        groups = own_problem_groups(entry, question, table)
        if entry.forms:
            titles = {name: form_title(entry, name) for name in entry.forms}
            forms = {USUAL: "The usual", **titles, ANY: "Any of them"}
            asked.append(Field("form", "Form", "some", forms, blank="The usual"))
        if question:
            parts = as_options(question.template.parts)
            asked.append(Field("parts", "Parts", "list", options=parts, usual=question.parts))
        elif "parts" in table:
            asked.append(Field("parts", "Parts", "list", options=as_options(entry.parts)))
        if len(entry.methods) > 1 or "method" in table:
            asked.append(replace(method, options=as_options(entry.methods)))
    elif entry or "text" in table:
        usual = (entry.text,) if entry else ()
        wording = Field("text", "Question", "lines", usual=usual, is_one_text=True).of(table)
        groups = [FieldGroup("Your words", "Empty the box to get the usual words back.", [wording])]
    title = entry.title if entry else " or ".join(names)
    fields = _filled(table, *asked)
    return Card(
        "question", table, label=label, title=title, fields=fields, entry=entry, groups=groups
    )
