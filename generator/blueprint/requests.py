"""What a blueprint asks for in one slot, and the questions of the bank that would do."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from generator.blueprint.banks import SheetBank
from generator.blueprint.forms import ANY, USUAL, forms_allowed, in_form
from generator.blueprint.one_offs import is_one_off, labelled_one_off, read_one_off
from generator.exam.dealing import chance_for
from generator.exam.plan import Task
from generator.exam.tasks import make_task
from qbank.bank import Bank, Entry, suits_papers
from qbank.chance import pick
from qbank.concepts.entries import Concept, reworded
from qbank.errors import did_you_mean, located
from qbank.kinds import QuestionKinds
from qbank.numerals import marks_text
from qbank.questions.choosing import CHOICE_KEYS, choose_question
from qbank.questions.model import Template
from qbank.search import Filter, find
from qbank.tomlfile import Section

_PICK_KEYS = ("kind", "topic", "unit", "bloom", "exercise", "bank")
# The record keeps the parts and the method by themselves.
_CHANGE_KEYS = tuple(key for key in CHOICE_KEYS if key not in ("parts", "method"))
# These speak of one template's own names.
_NAMED_ONLY_KEYS = tuple(key for key in CHOICE_KEYS if key not in ("method", "form"))
REQUEST_KEYS = ("template", "marks", "count", *_PICK_KEYS, "exclude", *CHOICE_KEYS)
_PAPER_KINDS = tuple(kind.word for kind in QuestionKinds.ALL if kind.suits_papers)
# A numerical question is picked only for marks this near its own, so that its length suits them.
_LEAST_SCALE = Fraction(2, 3)
_MOST_SCALE = Fraction(7, 4)


@dataclass(frozen=True, eq=False)
class SlotRequest:
    """What one slot of a blueprint asks for, with the questions that would do."""

    section: Section
    candidates: tuple[Entry, ...]
    marks: Fraction  # 0 if the blueprint leaves them to the question
    is_named: bool  # the blueprint names exactly one question, so nothing is picked

    def task(self, entry: Entry, label: str, seed: str) -> Task:
        """Return one of the candidates as the task of the slot called `label`.

        `seed` settles its form, where the blueprint allows several.
        """
        section = self.section
        if not isinstance(entry, Concept):
            form = pick(_forms(entry, section), chance_for(seed, label, "form", entry.id))
            settled = in_form(section, entry, form)
            return make_task(choose_question(entry, settled), label, self.marks, _changes(settled))
        if is_one_off(section):
            return make_task(labelled_one_off(entry, label), label, self.marks, {})
        if not self.is_named:
            return make_task(entry, label, self.marks, {})
        for key in CHOICE_KEYS:
            if key in section and key != "text":
                raise section.error(key, f"{entry.id} has no numbers", "Remove this line.")
        return make_task(reworded(entry, section), label, self.marks, _changes(section))


def _changes(section: Section) -> dict[str, object]:
    return {key: section.entries[key] for key in _CHANGE_KEYS if key in section}


def _forms(template: Template, section: Section) -> list[str]:
    """Return the forms of a template that would do. A pick takes only those of the right length."""
    forms = forms_allowed(template, section)
    marks = section.marks("marks")
    if section.texts("template") or not marks:
        return forms
    return [
        form for form in forms if _LEAST_SCALE <= marks / _marks_of(template, form) <= _MOST_SCALE
    ]


def _marks_of(template: Template, form: str) -> Fraction:
    if form not in template.forms:
        return template.marks
    question = choose_question(template, Section({"form": form}, template.file))
    return sum((question.template.steps[name].marks for name in question.parts), Fraction())


def _check_forms(section: Section, entries: Sequence[Entry]) -> None:
    """Refuse a form that none of the named templates has, and a template with none of the forms."""
    templates = [entry for entry in entries if isinstance(entry, Template)]
    known = [ANY, USUAL, *(name for template in templates for name in template.forms)]
    for name in section.texts("form"):
        if name not in known:
            raise section.error("form", f'there is no form "{name}"', did_you_mean(name, known))
    for template in templates:
        if not forms_allowed(template, section):
            remedy = f'Add "{USUAL}" to the list, or write form = "{ANY}".'
            raise section.error("form", f"{template.id} has none of these forms", remedy)


def read_request(section: Section, bank: SheetBank) -> SlotRequest:
    """Return what a question's table asks for, with its candidates from `bank`."""
    if is_one_off(section):
        concept = read_one_off(section)
        return SlotRequest(section, (concept,), concept.marks, is_named=True)
    section.allow(*REQUEST_KEYS)
    marks = section.marks("marks")
    if "text" in section and len(set(section.texts("template"))) != 1:
        remedy = (
            'Name one template to reword, or keep only "text" and "marks" for your own question.'
        )
        raise section.error("text", "cannot reword a question that is picked", remedy)
    if not section.texts("template"):
        _refuse_keys(section, _NAMED_ONLY_KEYS, "needs a named template")
        return SlotRequest(section, _picked_from(section, bank), marks, is_named=False)
    _refuse_keys(section, (*_PICK_KEYS, "exclude"), "cannot stand beside a named template")
    entries = _named(section, "template", bank)
    for entry in entries:
        if not suits_papers(entry):
            raise section.error("template", f"{entry.id} is only for a viva", "Choose another.")
    _check_forms(section, entries)
    return SlotRequest(section, entries, marks, is_named=len(entries) == 1)


def _refuse_keys(section: Section, keys: tuple[str, ...], cause: str) -> None:
    remedy = 'Either name a template, or pick by "kind", "topic", "unit" and "bloom".'
    for key in keys:
        if key in section:
            raise section.error(key, cause, remedy)


def _named(section: Section, key: str, bank: Bank) -> tuple[Entry, ...]:
    with located(section.file, section.place_of(key)):
        return tuple(map(bank.entry, dict.fromkeys(section.texts(key))))


def _picked_from(section: Section, bank: SheetBank) -> tuple[Entry, ...]:
    if not any(key in section for key in _PICK_KEYS):
        remedy = 'Add template = "belts.power", pick one with topic = "belts", or type its "text".'
        raise section.error("", "does not say which question is wanted", remedy)
    usual_kinds = _PAPER_KINDS if "bank" in section else (QuestionKinds.NUMERIC.word,)
    kinds = section.words("kind", _PAPER_KINDS) or usual_kinds
    topics = section.texts("topic")
    units = _units(section)
    blooms = section.texts("bloom")
    with located(section.file, section.place):
        on_subject = find(bank, Filter(kinds=_PAPER_KINDS, topics=topics, units=units))
        wanted = Filter(
            kinds=kinds,
            topics=topics,
            units=units,
            blooms=blooms,
            exercises=section.texts("exercise"),
        )
        found = find(bank, wanted)
    if "bank" in section:
        with located(section.file, section.place_of("bank")):
            ids = bank.ids_in(section.text("bank"))
        found = [entry for entry in found if entry.id in ids]
        on_subject = [entry for entry in on_subject if entry.id in ids]
    excluded = {entry.id for entry in _named(section, "exclude", bank)}
    suited = [entry for entry in found if entry.id not in excluded and _suits(entry, section)]
    if not suited and "form" in section:
        remedy = f'Write form = "{ANY}", or see the forms of a question with `kinexam show`.'
        raise section.error("form", "no question in the bank fits with this form", remedy)
    if not suited:
        raise section.error("", "no question in the bank fits", f"It has {offer(on_subject)}.")
    return tuple(bank.entry(entry.id) for entry in suited)


def _units(section: Section) -> tuple[str, ...]:
    typed = section.entries.get("unit", [])
    if isinstance(typed, list):
        return tuple(map(str, typed))
    return (str(typed),)


def _suits(entry: Entry, section: Section) -> bool:
    if isinstance(entry, Concept):
        # A choice question can carry any marks, but a written one has its own scheme.
        marks = section.marks("marks")
        return not marks or bool(entry.options) or entry.marks == marks
    method = section.text("method").casefold().removeprefix("by ")
    if method and method not in entry.methods:
        return False
    return bool(_forms(entry, section))


def offer(entries: list[Entry] | tuple[Entry, ...]) -> str:
    """Return a phrase that counts questions by kind: "9 written (of 2, 4 marks; remember)"."""
    phrases = []
    for kind, count in Counter(entry.kinds[0] for entry in entries).items():
        of_kind = [entry for entry in entries if entry.kinds[0] == kind]
        marks = ", ".join(map(marks_text, sorted({entry.marks for entry in of_kind})))
        levels = ", ".join(dict.fromkeys(entry.bloom or "no level" for entry in of_kind))
        phrases.append(f"{count} {kind.word} (of {marks} marks; {levels})")
    return "; ".join(phrases) or "nothing on this subject"
