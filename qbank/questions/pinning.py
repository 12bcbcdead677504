"""A blueprint's own numbers for a template's givens: pinned, listed, narrowed or varied."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal

from qbank.errors import located
from qbank.questions.model import Given, Template, Value
from qbank.questions.read_givens import RANGE_KEYS, read_range
from qbank.questions.solving import accepted_value, unit_typed_in
from qbank.tomlfile import Section

_SHARE = re.compile(r"±?\s*(\d+\.?\d*)\s*%")
_LEAST_STEPS_EACH_WAY = 4
_ROUND_STEPS = (5, 2, 1)


def with_own_numbers(template: Template, changes: Section, choices: Section) -> Template:
    """Return the template with a blueprint's `given` table and its `vary` applied.

    `changes` is that table, and `choices` the question's whole entry in the blueprint.
    """
    changes.allow(*template.givens)
    own = changed_givens(template.givens, changes, choices)
    listed = [name for name in own if isinstance(changes.entries[name], list)]
    return replace(
        template, givens={**template.givens, **own}, pinned=tuple(own), listed=tuple(listed)
    )


def changed_givens(
    givens: Mapping[str, Given], changes: Section, choices: Section
) -> dict[str, Given]:
    """Return those of the givens that `changes` names, each with the values that it allows."""
    changed = {}
    for name in changes.entries:
        if name in givens:
            given = _changed(givens[name], changes)
            if share := _share_for(name, choices):
                given = _varied(given, share)
            changed[name] = given
    return changed


def check_vary(changes: Section, choices: Section) -> None:
    """Refuse a `vary` that has no single number under `given` to vary."""
    if "vary" not in choices:
        return
    single = [name for name, typed in changes.entries.items() if not isinstance(typed, list | dict)]
    if isinstance(choices.entries["vary"], dict):
        choices.section("vary").allow(*single)
    if not single:
        remedy = "Give the values to vary around, as in given = { speed = 300 }."
        raise choices.error("vary", "has nothing to vary", remedy)


def _changed(given: Given, changes: Section) -> Given:
    name, typed = given.name, changes.entries[given.name]
    if isinstance(typed, dict):
        typed_values: list[object] = list(_narrowed(given, changes.section(name)))
    elif isinstance(typed, list):
        typed_values = typed
    else:
        typed_values = [typed]
    if not typed_values:
        raise changes.error(name, "leaves no value to draw", "Widen it, or give it a step.")
    with located(changes.file, changes.place_of(name)):
        values = tuple(accepted_value(given, value) for value in typed_values)
        units = {unit_typed_in(given, value) for value in typed_values}
    own_unit = units.pop() if len(units) == 1 else given.unit
    shown_in = None if own_unit.factor == given.unit.factor else own_unit
    return replace(given, values=values, formula=None, shown_in=shown_in)


def _narrowed(given: Given, section: Section) -> tuple[Value, ...]:
    section.allow(*RANGE_KEYS)
    if "step" in section:
        return read_range(section)
    low = section.number("from") if "from" in section else -math.inf
    high = section.number("to") if "to" in section else math.inf
    return tuple(
        value for value in given.values if isinstance(value, float) and low <= value <= high
    )


def _share_for(name: str, choices: Section) -> float:
    """Return how far a given may vary, as a share of its value: 0.2 for "20%"."""
    section, key = choices, "vary"
    if isinstance(choices.entries.get("vary"), dict):
        section, key = choices.section("vary"), name
    if key not in section:
        return 0.0
    found = _SHARE.fullmatch(str(section.entries[key]).strip())
    if not found or float(found[1]) >= 100:
        raise section.error(key, "is not a share under 100 %", 'Write it like "20%".')
    return float(found[1]) / 100


def _varied(given: Given, share: float) -> Given:
    """Return the given with round values on both sides of its one pinned number."""
    [pinned, *others] = given.values
    if others or isinstance(pinned, str) or pinned == 0:
        return given
    unit = given.shown_in or given.unit
    centre = unit.from_si(given.unit.to_si(pinned))
    reach = abs(centre) * share
    step = _round_step(reach / _LEAST_STEPS_EACH_WAY)
    if given.whole:
        step = max(step, Decimal(1))
    # A hair more, so that 300 ± 20 % includes 240 and 360.
    first = math.ceil((centre - reach) / float(step) - 1e-9)
    last = math.floor((centre + reach) / float(step) + 1e-9)
    typed = [f"{count * step:f} {unit.name}" for count in range(first, last + 1)]
    return replace(given, values=tuple(accepted_value(given, text) for text in typed))


def _round_step(at_most: float) -> Decimal:
    """Return the largest of 1, 2, 5, 10, 20 and so on, or of their tenths, that is not more."""
    power = math.floor(math.log10(at_most) + 1e-9)
    steps = (Decimal(digit).scaleb(power) for digit in _ROUND_STEPS)
    return next(step for step in steps if step <= at_most * (1 + 1e-8))
