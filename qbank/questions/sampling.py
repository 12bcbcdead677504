"""Draw givens that meet a template's conditions."""

from __future__ import annotations

import itertools
import math
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TypeVar

from qbank.errors import ImpossibleError, KinexamError, located
from qbank.questions.model import Givens, Template, Value
from qbank.questions.solving import Values, accepted_value, refuse_impossible

_MOST_TRIES = 20_000
_MOST_LISTED = 200_000
_TRIES_BEFORE_LISTING = 30
_TRIES_FOR_A_NEW_VARIANT = 300

_Item = TypeVar("_Item")


def pick(items: Sequence[_Item], chance: random.Random) -> _Item:
    # Only `random()` is promised to give the same numbers in every Python version.
    return items[int(chance.random() * len(items))]


def shuffled(items: Sequence[_Item], chance: random.Random) -> list[_Item]:
    return sorted(items, key=lambda _: chance.random())


def _unmet_condition(values: Values) -> str:
    """The first condition that the values fail, or "". Derived givens are filled in on the way."""
    template, trying = values.template, ""
    try:
        for condition in template.conditions:
            trying = condition.source
            if not condition(values):
                return trying
        for name, given in template.givens.items():
            if given.formula:
                trying = f"{name} = {given.formula.source}"
                accepted_value(given, values.printed(name))
        for assumption in template.assumptions:
            trying = assumption.that.source
            if not assumption.that(values):
                return trying
        trying = "[[refuse]]"
        refuse_impossible(values)
    except ImpossibleError as error:
        return f"{trying} ({error.cause})"
    return ""


def draw(template: Template, chance: random.Random, unmet: Counter[str] | None = None) -> Values:
    """One variant. The conditions that rejected earlier tries are counted in `unmet`."""
    free = [(name, given.values) for name, given in template.givens.items() if given.values]
    unmet = Counter() if unmet is None else unmet
    with located(template.file):
        for _ in range(_MOST_TRIES):
            values = Values(template, {name: pick(options, chance) for name, options in free})
            condition = _unmet_condition(values)
            if not condition:
                return values
            unmet[condition] += 1
    worst = unmet.most_common(1)[0][0]
    raise KinexamError(
        f"no draw of {template.id} in {_MOST_TRIES} meets the condition {worst}",
        "Widen the ranges of the givens, or pin fewer of them.",
        file=template.file,
    )


def identity(template: Template, givens: Givens) -> tuple[Value, ...]:
    return tuple(givens[name] for name in template.inputs)


class Dealer:
    """Deals variants of one template, and repeats none while the template has room."""

    def __init__(self, template: Template) -> None:
        self._template = template
        self._dealt: Counter[tuple[Value, ...]] = Counter()
        self._unused: list[Givens] | None = None
        self.repeats = 0

    def note(self, givens: Givens) -> None:
        """Count a variant that has been handed out."""
        variant = identity(self._template, givens)
        self.repeats += variant in self._dealt
        self._dealt[variant] += 1

    def deal(self, chance: random.Random) -> Values:
        values = self._fresh(chance)
        self.note(values.givens)
        return values

    def _times_dealt(self, givens: Givens) -> int:
        return self._dealt[identity(self._template, givens)]

    def _fresh(self, chance: random.Random) -> Values:
        sizes = (len(given.values) or 1 for given in self._template.givens.values())
        can_list = math.prod(sizes) <= _MOST_LISTED
        tried: list[Values] = []
        limit = _TRIES_BEFORE_LISTING if can_list or self.repeats else _TRIES_FOR_A_NEW_VARIANT
        while self._unused is None and len(tried) < limit:
            tried.append(draw(self._template, chance))
            if not self._times_dealt(tried[-1].givens):
                return tried[-1]
        if not can_list:
            return min(tried, key=lambda values: self._times_dealt(values.givens))
        if not self._unused:
            fewest = min(map(self._times_dealt, self._every_variant))
            least_used = [one for one in self._every_variant if self._times_dealt(one) == fewest]
            self._unused = shuffled(least_used, chance)
        return Values(self._template, self._unused.pop())

    @cached_property
    def _every_variant(self) -> list[Givens]:
        found = {identity(self._template, one): one for one in _valid_givens(self._template)}
        return list(found.values())


def _valid_givens(template: Template) -> Iterator[Givens]:
    free = {name: given.values for name, given in template.givens.items() if given.values}
    for combination in itertools.product(*free.values()):
        values = Values(template, dict(zip(free, combination, strict=True)))
        if not _unmet_condition(values):
            yield values.givens
