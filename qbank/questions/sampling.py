"""Draw a template's givens at random, so that they meet its conditions."""

from __future__ import annotations

import itertools
import math
import random
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from qbank.chance import pick, shuffled
from qbank.errors import ImpossibleError, KinexamError, located
from qbank.formulas.evaluate import Formula
from qbank.questions.conditions import (
    conditions_of,
    first_unmet,
    free_givens,
    sound_values,
    unmet_conditions,
    values_to_judge,
)
from qbank.questions.model import Givens, Template, Value
from qbank.questions.solving import Values, accepted_value

_MOST_TRIES = 20_000
_MOST_LISTED = 200_000
_TRIES_BEFORE_LISTING = 30
_TRIES_FOR_A_NEW_VARIANT = 300
_TRIES_WITH_SHARED_GIVENS = 200


def draw(template: Template, chance: random.Random, unmet: Counter[str] | None = None) -> Values:
    """Return one variant of a template. What rejected the earlier tries is counted in `unmet`."""
    free, conditions = free_givens(template), conditions_of(template).kept
    if unmet is None:
        unmet = Counter()
    with located(template.file):
        for _ in range(_MOST_TRIES):
            drawn = {name: pick(options, chance) for name, options in free.items()}
            variant = _variant_or_fault(template, drawn, conditions)
            if isinstance(variant, Values):
                return variant
            unmet[variant] += 1
    [(worst, _)] = unmet.most_common(1)
    raise KinexamError(
        f"no draw of {template.id} in {_MOST_TRIES} meets the condition {worst}",
        "Widen the ranges of the givens, or pin fewer of them.",
        file=template.file,
    )


def _variant_or_fault(
    template: Template, drawn: Givens, conditions: Sequence[Formula]
) -> Values | str:
    try:
        judged = values_to_judge(template, drawn)
        return first_unmet(judged, conditions) or sound_values(judged, template)
    except ImpossibleError as error:
        return f"[[refuse]] ({error.cause})"


def _draw_with(template: Template, chance: random.Random, shared: Givens) -> Values:
    """Shared givens are as good as pinned, so the draw that breaks the fewest conditions wins."""
    free, conditions = free_givens(template), conditions_of(template).kept
    sound: list[tuple[int, Values]] = []
    fault = ImpossibleError("")
    for _ in range(_TRIES_WITH_SHARED_GIVENS):
        drawn = {name: pick(options, chance) for name, options in free.items()}
        try:
            judged = values_to_judge(template, {**drawn, **shared})
            unmet = unmet_conditions(judged, conditions)
            sound.append((len(unmet), sound_values(judged, template)))
        except ImpossibleError as error:
            fault = error
            continue
        if not unmet:
            break
    if not sound:
        raise fault
    return min(sound, key=lambda counted: counted[0])[1]


def identity(template: Template, givens: Givens) -> tuple[Value, ...]:
    """Return what tells one variant from another: the givens on which its answers depend."""
    return tuple(givens[name] for name in template.inputs)


class Dealer:
    """Deals variants of one template, and repeats none while the template has room."""

    def __init__(self, template: Template) -> None:
        self._template = template
        self._dealt: Counter[tuple[Value, ...]] = Counter()
        self._unused: list[Givens] | None = None
        self._has_dealt = False
        self.repeats = 0

    @property
    def warnings(self) -> list[str]:
        """What the lecturer should know of the conditions that their own numbers break."""
        if not self._has_dealt:
            return []
        conditions = conditions_of(self._template)
        warnings = [
            f"{cause.rstrip('.')}. No paper has that value." for cause in conditions.left_out
        ]
        if conditions.waived:
            waived = "; ".join(condition.source for condition in conditions.waived)
            warnings.append(
                f"Your values for {self._template.id} are used as they are, but lie outside what "
                f"it usually draws ({waived}). Read the paper and its solution before handing "
                "it out."
            )
        return warnings

    def note(self, givens: Givens) -> None:
        """Count a variant that has been handed out."""
        variant = identity(self._template, givens)
        if variant in self._dealt:
            self.repeats += 1
        self._dealt[variant] += 1

    def deal(self, chance: random.Random, shared: Mapping[str, Value] | None = None) -> Values:
        """Return the next student's variant.

        `shared` holds givens that an earlier sub-question drew, each in this template's unit. The
        blueprint's own values come before them. If no sound variant has them, this raises
        `ImpossibleError`.
        """
        self._has_dealt = True
        if taken := self._shared_givens(shared or {}):
            values = _draw_with(self._template, chance, taken)
        else:
            values = self._fresh(chance)
        self.note(values.givens)
        return values

    def _shared_givens(self, shared: Mapping[str, Value]) -> dict[str, Value]:
        template = self._template
        stated = template.turn.stated if template.turn else ()
        return {
            name: accepted_value(template.givens[name], value)
            for name, value in shared.items()
            if name in template.givens and name not in template.pinned and name not in stated
        }

    def _times_dealt(self, givens: Givens) -> int:
        return self._dealt[identity(self._template, givens)]

    def _fresh(self, chance: random.Random) -> Values:
        combinations = math.prod(map(len, free_givens(self._template).values()))
        can_list = combinations <= _most_listed(self._template)
        most_tries = _TRIES_FOR_A_NEW_VARIANT
        if can_list or self.repeats:
            most_tries = _TRIES_BEFORE_LISTING
        tried: list[Values] = []
        while self._unused is None and len(tried) < most_tries:
            tried.append(draw(self._template, chance))
            if not self._times_dealt(tried[-1].givens):
                return tried[-1]
        if not can_list:
            return min(tried, key=lambda values: self._times_dealt(values.givens))
        if not self._unused:
            fewest = min(map(self._times_dealt, self._every_variant))
            least_used = [
                givens for givens in self._every_variant if self._times_dealt(givens) == fewest
            ]
            self._unused = shuffled(least_used, chance)
        return Values(self._template, self._unused.pop())

    @cached_property
    def _every_variant(self) -> list[Givens]:
        template = self._template
        return list({identity(template, each): each for each in _valid_givens(template)}.values())


def _most_listed(template: Template) -> int:
    """Each variant of a turned question is solved backwards, which is too slow to do for many."""
    return _MOST_LISTED // 100 if template.turn else _MOST_LISTED


def _valid_givens(template: Template) -> Iterator[Givens]:
    free, conditions = free_givens(template), conditions_of(template).kept
    for combination in itertools.product(*free.values()):
        variant = _variant_or_fault(template, dict(zip(free, combination, strict=True)), conditions)
        if isinstance(variant, Values):
            yield variant.givens
