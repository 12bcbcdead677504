"""The fields that make a template a lecturer's own problem: its unknown, numbers and words."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from generator.blueprint.forms import forms_allowed, in_form
from kinexam.web.composing.fields import Field, as_options, label_with_unit
from qbank.errors import KinexamError
from qbank.numerals import plain_number
from qbank.questions.choosing import choose_question
from qbank.questions.model import Given, Question, Template, as_given
from qbank.tomlfile import Section

_TURNING_KEYS = ("form", "find", "state")


class FieldGroup(NamedTuple):
    """Some fields of a card under a heading, with a line that says how to fill them in."""

    title: str
    hint: str
    fields: Sequence[Field]


def question_as_turned(template: Template, table: Section) -> Question | None:
    """Return the question that a table's form or unknown makes, before its parts and words.

    It is None if the seed chooses the form, or if the choices are at fault.
    """
    if not any(key in table for key in _TURNING_KEYS):
        return Question.default(template)
    with suppress(KinexamError):  # the tally tells it, beside its field
        forms = forms_allowed(template, table)
        if len(forms) == 1:
            chosen = {key: table.entries[key] for key in (*_TURNING_KEYS, "given") if key in table}
            settled = in_form(Section(chosen, table.file, table.place), template, forms[0])
            return choose_question(template, settled)
    return None


def own_problem_groups(
    template: Template, question: Question | None, table: Section
) -> list[FieldGroup]:
    """Return the filled-in fields for a table that names `template`, and makes `question` of it."""
    return [
        _unknown(template, table),
        _numbers(template, question, table),
        _words(question, table),
    ]


def _unknown(template: Template, table: Section) -> FieldGroup:
    givens = [name for name in template.inputs if not template.givens[name].choices]
    answers = [name for name, step in template.steps.items() if step.kind.is_number]
    fields = [
        Field("find", "Find", "some", as_options(givens), blank="The usual answers"),
        Field("state", "State in its place", "some", as_options(answers), blank="Nothing"),
    ]
    hint = "To ask for a given, state an answer in its place. Save, and the boxes below follow."
    return FieldGroup("Your unknown", hint, [field.of(table) for field in fields])


def _numbers(template: Template, question: Question | None, table: Section) -> FieldGroup:
    pinned = table.section("given")
    turn = question.template.turn if question else None
    stated = turn.stated if turn else table.texts("state")
    fields = []
    for name in dict.fromkeys((*template.givens, *stated, *pinned.entries)):
        if turn and name in turn.found:
            label = label_with_unit(template.givens[name])
            field = Field(name, label, "value", blank="to be found")
        elif name in template.givens:
            field = _given_field(template.givens[name])
        elif name in template.steps:
            label = label_with_unit(as_given(template.steps[name]))
            field = Field(name, label, "value", blank="worked out")
        else:
            field = Field(name, name, "value")  # a slip in the text, which can be cleared here
        fields.append(field.of(pinned))
    if not isinstance(table.entries.get("vary"), dict):  # a share for each is left to the text
        fields.append(Field("vary", "Vary yours by", "value", blank="such as 20%").of(table))
    hint = (
        "Type “300”, “30 rad/s”, “200 or 300” or “200 to 300 step 10”. "
        "An empty box is drawn for each student."
    )
    return FieldGroup("Your numbers", hint, fields)


def _given_field(given: Given) -> Field:
    label = label_with_unit(given)
    if given.choices:
        return Field(given.name, label, "some", as_options(given.choices), blank="Any")
    numbers = sorted({float(value) for value in given.values})
    usual = "worked out"
    if len(numbers) == 1:
        usual = plain_number(numbers[0], 6)
    elif numbers:
        usual = f"{plain_number(numbers[0], 6)} to {plain_number(numbers[-1], 6)}"
    return Field(given.name, label, "value", blank=usual)


def _words(question: Question | None, table: Section) -> FieldGroup:
    """Each box starts with the question's own words, and is written only once they are changed."""
    asks = table.section("ask")
    usual_text = ""
    usual_asks = dict.fromkeys(asks.entries, "")
    if question:
        usual_text = question.template.text.source
        for name in table.texts("parts") or question.parts:
            if name in question.template.parts:
                usual_asks[name] = question.template.steps[name].ask.source
    fields = [Field("text", "Statement", "lines", usual=(usual_text,), is_one_text=True).of(table)]
    for name, label in as_options(usual_asks).items():
        fields.append(Field(name, f"Part: {label}", usual=(usual_asks[name],)).of(asks))
    hint = "{{ name }} stands for a student's value. Empty a box to get the usual words back."
    return FieldGroup("Your words", hint, fields)
