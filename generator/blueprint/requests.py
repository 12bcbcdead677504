"""What a blueprint asks for in one slot, and the questions of the bank that would do."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from generator.exam.plan import Task
from generator.exam.tasks import make_task
from qbank.bank import Bank, Entry
from qbank.concepts import Concept
from qbank.errors import located
from qbank.numerals import marks_text
from qbank.questions.choosing import CHOICE_KEYS, choose_question
from qbank.search import Filter, find
from qbank.tomlfile import Section

_PICK_KEYS = ("kind", "topic", "unit", "bloom", "exercise")
REQUEST_KEYS = ("template", "marks", "count", *_PICK_KEYS, "exclude", *CHOICE_KEYS)
_PAPER_KINDS = ("numeric", "written", "choice")
# A numerical question is picked only for marks this near its own, so that its length suits them.
_LEAST_SCALE, _MOST_SCALE = Fraction(2, 3), Fraction(7, 4)


@dataclass(frozen=True, eq=False)
class Request:
    section: Section
    candidates: tuple[Entry, ...]
    marks: Fraction  # 0 if the blueprint leaves them to the question
    is_named: bool

    def task(self, entry: Entry, label: str) -> Task:
        section = self.section
        changes = {key: section.entries[key] for key in ("given", "bands") if key in section}
        if not isinstance(entry, Concept):
            return make_task(choose_question(entry, section), label, self.marks, changes)
        for key in CHOICE_KEYS if self.is_named else ():
            if key in section:
                raise section.error(key, f"{entry.id} has no numbers", "Remove this line.")
        return make_task(entry, label, self.marks, {})


def read_request(section: Section, bank: Bank) -> Request:
    section.allow(*REQUEST_KEYS)
    marks, names = section.marks("marks"), section.texts("template")
    for key in (*_PICK_KEYS, "exclude") if names else ("parts", "given", "bands"):
        if key in section:
            raise section.error(
                key,
                "cannot stand beside a named template" if names else "needs a named template",
                'Either name a template, or pick by "kind", "topic", "unit" and "bloom".',
            )
    if not names:
        return Request(section, _picked_from(section, bank, marks), marks, is_named=False)
    entries = _named(section, "template", bank)
    for entry in entries:
        if entry.kinds == ("viva",):
            raise section.error("template", f"{entry.id} is only for a viva", "Choose another.")
    return Request(section, entries, marks, is_named=len(entries) == 1)


def _named(section: Section, key: str, bank: Bank) -> tuple[Entry, ...]:
    with located(section.file, section.place_of(key)):
        return tuple(map(bank.entry, dict.fromkeys(section.texts(key))))


def _picked_from(section: Section, bank: Bank, marks: Fraction) -> tuple[Entry, ...]:
    if not any(key in section for key in _PICK_KEYS):
        remedy = 'Add template = "belts.power", or pick one with topic = "belts".'
        raise section.error("", "does not say which question is wanted", remedy)
    kinds = section.words("kind", _PAPER_KINDS) or ("numeric",)
    about = (section.texts("topic"), _units(section), section.texts("bloom"))
    with located(section.file, section.place):
        on_subject = find(bank, Filter(_PAPER_KINDS, about[0], about[1]))
        found = find(bank, Filter(kinds, *about, section.texts("exercise")))
    excluded = {entry.id for entry in _named(section, "exclude", bank)}
    method = section.text("method").casefold().removeprefix("by ")
    suited = [one for one in found if one.id not in excluded and _suits(one, marks, method)]
    if not suited:
        raise section.error("", "no question in the bank fits", f"It has {offer(on_subject)}.")
    return tuple(bank.entry(entry.id) for entry in suited)


def _units(section: Section) -> tuple[str, ...]:
    typed = section.entries.get("unit", [])
    return tuple(map(str, typed if isinstance(typed, list) else [typed]))


def _suits(entry: Entry, marks: Fraction, method: str) -> bool:
    if isinstance(entry, Concept):
        return not marks or bool(entry.right) or entry.marks == marks
    in_scale = not marks or _LEAST_SCALE <= marks / entry.marks <= _MOST_SCALE
    return in_scale and (not method or method in entry.methods)


def offer(entries: list[Entry] | tuple[Entry, ...]) -> str:
    """What there is, by kind: "written questions at 2, 4 marks (9: remember, understand)"."""
    told = []
    for kind, count in Counter(entry.kinds[0] for entry in entries).items():
        of_kind = [entry for entry in entries if entry.kinds[0] == kind]
        marks = ", ".join(map(marks_text, sorted({entry.marks for entry in of_kind})))
        levels = ", ".join(dict.fromkeys(entry.bloom for entry in of_kind))
        told.append(f"{count} {kind} (of {marks} marks; {levels})")
    return "; ".join(told) or "nothing on this subject"
