"""A blueprint's own numbers for a template's givens."""

from __future__ import annotations

import dataclasses

from qbank.errors import located
from qbank.questions.model import Given, Template, Value
from qbank.questions.read_givens import RANGE_KEYS, read_listed, read_range
from qbank.questions.solving import accepted_value
from qbank.tomlfile import Section


def with_changed_givens(template: Template, changes: Section) -> Template:
    """The template with givens pinned (`speed = 300`), listed or narrowed (`{ from = 200 }`)."""
    givens = dict(template.givens)
    changes.allow(*givens)
    for name in changes.entries:
        given = givens[name]
        if isinstance(changes.entries[name], dict):
            values = _narrowed(given, changes.section(name))
        else:
            values = read_listed(changes, name)
        if not values:
            raise changes.error(name, "leaves no value to draw", "Widen it, or give it a step.")
        with located(changes.file, changes.place_of(name)):
            values = tuple(accepted_value(given, value) for value in values)
        givens[name] = dataclasses.replace(given, values=values, formula=None)
    return dataclasses.replace(template, givens=givens)


def _narrowed(given: Given, section: Section) -> tuple[Value, ...]:
    section.allow(*RANGE_KEYS)
    if "step" in section:
        return read_range(section)
    low, high = section.number("from", -1e99), section.number("to", 1e99)
    return tuple(one for one in given.values if isinstance(one, float) and low <= one <= high)
