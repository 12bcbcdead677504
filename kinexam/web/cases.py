"""The "Work out a case" form of a numerical question: its boxes, and what `solve` finds."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

import kinexam
from kinexam.web.composing.fields import as_options, label_with_unit
from kinexam.web.forms import FormError, blamed_on
from qbank.numerals import plain_number, with_unit
from qbank.questions.model import Given, Template, as_given
from qbank.questions.solving import accepted_value

_FIGURES = 6


class ValueBox(NamedTuple):
    """The box for one given or answer."""

    field: str
    label: str
    choices: Mapping[str, str]  # empty for a number
    blank: str  # the value that a constant has if it is left empty


class WorkedCase(NamedTuple):
    """What follows from the values that were typed."""

    found: Mapping[str, str]  # each value with its unit, keyed by its label
    unsolved: Sequence[str]  # the labels of the answers that need more values


def _field_of(name: str) -> str:
    return f"value.{name}"


def _givens(template: Template) -> list[Given]:
    return [template.givens[name] for name in template.inputs]


def _answers(template: Template) -> list[Given]:
    return [as_given(template.steps[name]) for name in template.answers]


def _box(given: Given) -> ValueBox:
    return ValueBox(
        field=_field_of(given.name),
        label=label_with_unit(given),
        choices=as_options(given.choices),
        blank=_printed(given, given.values[0]) if given.is_constant else "",
    )


def case_boxes(template: Template) -> dict[str, list[ValueBox]]:
    """Return the boxes for a template's givens and for its answers, keyed by their heading."""
    return {
        "Givens": [_box(given) for given in _givens(template)],
        "Answers that you know": [_box(answer) for answer in _answers(template)],
    }


def worked_case(template: Template, form: Mapping[str, str], banks: list[Path]) -> WorkedCase:
    """Return all that follows from the boxes of `form`, or raise a FormError."""
    quantities = {given.name: given for given in (*_givens(template), *_answers(template))}
    inputs = {}
    for name, given in quantities.items():
        if typed := form.get(_field_of(name), "").strip():
            with blamed_on(_field_of(name)):
                accepted_value(given, typed)  # so that a slip is shown beside its own box
            inputs[name] = typed
    if "bank" in inputs:
        raise FormError(_field_of("bank"), 'Rename "bank" in the question to give it a value here.')
    with blamed_on("case"):
        results = kinexam.solve(template.id, bank=banks, **inputs)
    labels = as_options((*template.givens, *template.answers))
    found = {
        labels[name]: _printed(quantities.get(name) or template.givens[name], value)
        for name, value in results.items()
        if name not in inputs
    }
    unsolved = [labels[name] for name in template.answers if name not in results]
    return WorkedCase(found, unsolved)


def _printed(given: Given, value: float | str) -> str:
    if isinstance(value, str):
        return value.replace("_", " ")
    return with_unit(plain_number(value, _FIGURES), given.unit)
