"""What a draw must meet, and which of a template's conditions give way to a lecturer's numbers.

`require` only keeps random draws pleasant, so it never vetoes values that a blueprint pinned.
Refusals, assumptions and the solvers' own errors guard the truth, and always hold.
"""

from __future__ import annotations

import itertools
import math
import random
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from qbank.chance import pick, shuffled
from qbank.errors import ImpossibleError
from qbank.formulas.evaluate import Formula
from qbank.questions.model import Givens, Template, Value
from qbank.questions.solving import Values, accepted_value, refuse_impossible

_MOST_TRIALS = 3000
# A set of conditions is kept only if so many trials meet it, or dealing would often fail.
_ENOUGH_TRIALS = 4
# For a turned question, whose trials may each cost a search, and a fixed one, whose are all alike.
_FEWER_TRIALS = 150
_BACKWARD_PROBES = 24
_MOST_VALUES_LISTED = 24  # a longer list is a range, of which no single value is insisted on


class Conditions(NamedTuple):
    """A template's `require`, sorted by whether the blueprint's values can meet it."""

    kept: tuple[Formula, ...]
    waived: tuple[Formula, ...] = ()
    left_out: tuple[str, ...] = ()  # why each listed value that gives no question is never drawn


class _Trial(NamedTuple):
    drawn: Givens
    unmet: frozenset[Formula]


def free_givens(template: Template) -> dict[str, tuple[Value, ...]]:
    """Return the values that each drawn given may take. A turned question draws its original's."""
    givens = template.givens
    if template.turn:
        givens = {**template.turn.original.givens, **template.turn.pinned_statements}
    return {name: given.values for name, given in givens.items() if given.values}


def first_unmet(values: Values, conditions: Iterable[Formula]) -> str:
    """Return the first of these conditions that the values fail, as it was written, or else ""."""
    for condition in conditions:
        try:
            if not condition(values):
                return condition.source
        except ImpossibleError as error:
            return f"{condition.source} ({error.cause})"
    return ""


def unmet_conditions(values: Values, conditions: Iterable[Formula]) -> frozenset[Formula]:
    """Return all those of these conditions that the values fail."""
    return frozenset(condition for condition in conditions if first_unmet(values, [condition]))


def values_to_judge(template: Template, drawn: Givens) -> Values:
    """Return the values on which `require` is tested, for one draw of the free givens."""
    if template.turn is None:
        return Values(template, drawn)
    if template.turn.pinned_statements:
        return template.turn.values_for(template, drawn)
    return Values(template.turn.original, drawn)  # which spares solving backwards in vain


def sound_values(judged: Values, template: Template) -> Values:
    """Return the complete variant for values that were judged, or raise `ImpossibleError`."""
    values = judged
    for name, given in judged.template.givens.items():
        if given.formula:
            accepted_value(given, judged.printed(name))
    if template.turn and judged.template is not template:
        refuse_impossible(judged)
        values = template.turn.values_for(template, judged.givens)
    refuse_impossible(values)
    for assumption in template.assumptions:
        if not assumption.that(values):
            raise ImpossibleError(assumption.say)
    for name in template.must_solve:
        values.printed(name)
    return values


@lru_cache(maxsize=256)
def conditions_of(template: Template) -> Conditions:
    """Return which conditions hold for a template, waiving as few as its pinned values need.

    Raise `ImpossibleError` if the pinned values allow no sound question at all.
    """
    if not template.pinned:
        return Conditions(template.conditions)
    free = free_givens(template)
    if template.turn and not template.turn.pinned_statements:
        conditions = conditions_of(template.turn.original)
        _probe_backwards(template, free, conditions.kept)
        return conditions
    listed = {
        name: free[name]
        for name in template.pinned
        if name in template.listed and len(free[name]) <= _MOST_VALUES_LISTED
    }
    trials, faults = _run_trials(template, free, listed)
    if not trials:
        raise _refusal(template, "these values", faults)
    is_exhaustive = _combinations(free) <= _MOST_TRIALS
    waived = _fewest_to_waive(trials, is_exhaustive)
    left_out = []
    for name, values in listed.items():
        for value in values:
            own_trials = [trial for trial in trials if trial.drawn[name] == value]
            if not own_trials:
                shown = f"{value:g}" if isinstance(value, float) else value
                left_out.append(_refusal(template, f"{name} = {shown}", faults).cause)
                continue
            waived |= _fewest_to_waive(own_trials, is_exhaustive, already=waived)
    return Conditions(
        kept=tuple(condition for condition in template.conditions if condition not in waived),
        waived=tuple(condition for condition in template.conditions if condition in waived),
        left_out=tuple(left_out),
    )


def _probe_backwards(
    template: Template, free: dict[str, tuple[Value, ...]], conditions: Sequence[Formula]
) -> None:
    """Refuse a turn that can seldom be solved, since dealing it would take very long."""
    faults: Counter[tuple[str, str]] = Counter()
    solved = 0
    for drawn in _draws(free):
        judged = values_to_judge(template, drawn)
        if first_unmet(judged, conditions):
            continue
        try:
            sound_values(judged, template)
            solved += 1
        except ImpossibleError as error:
            faults[error.cause, error.remedy] += 1
        if solved >= _ENOUGH_TRIALS:
            return
        if faults.total() >= _BACKWARD_PROBES:
            break
    if faults and (not solved or faults.total() >= _BACKWARD_PROBES):
        raise _refusal(template, "this unknown", faults)


def _combinations(free: dict[str, tuple[Value, ...]]) -> int:
    return math.prod(map(len, free.values()))


def _draws(free: dict[str, tuple[Value, ...]]) -> Iterator[Givens]:
    """The same every time, so that a late student is dealt by the same conditions."""
    chance = random.Random(0)
    if _combinations(free) <= _MOST_TRIALS:
        every = shuffled(list(itertools.product(*free.values())), chance)
        yield from (dict(zip(free, values, strict=True)) for values in every)
        return
    for _ in range(_MOST_TRIALS):
        yield {name: pick(values, chance) for name, values in free.items()}


def _run_trials(
    template: Template, free: dict[str, tuple[Value, ...]], listed: dict[str, tuple[Value, ...]]
) -> tuple[list[_Trial], Counter[tuple[str, str]]]:
    """Return the sound draws, and the cause and remedy of the others, counted."""
    trials: list[_Trial] = []
    faults: Counter[tuple[str, str]] = Counter()
    wanted = [(name, value) for name, values in listed.items() for value in values]
    pleasant: Counter[tuple[str, Value] | None] = Counter()
    most = _MOST_TRIALS
    if template.turn or template.is_fixed:
        most = _FEWER_TRIALS
    for drawn in itertools.islice(_draws(free), most):
        try:
            judged = values_to_judge(template, drawn)
            unmet = unmet_conditions(judged, template.conditions)
            sound_values(judged, template)
        except ImpossibleError as error:
            faults[error.cause, error.remedy] += 1
            continue
        trials.append(_Trial(drawn, unmet))
        if not unmet:
            pleasant.update([None, *((name, drawn[name]) for name in listed)])
            if all(pleasant[key] >= _ENOUGH_TRIALS for key in (None, *wanted)):
                break
    return trials, faults


def _fewest_to_waive(
    trials: Sequence[_Trial], is_exhaustive: bool, already: frozenset[Formula] = frozenset()
) -> frozenset[Formula]:
    counts = Counter(trial.unmet - already for trial in trials)

    def admitted_by(waived: frozenset[Formula]) -> int:
        return sum(count for unmet, count in counts.items() if unmet <= waived)

    enough = 1 if is_exhaustive else min(_ENOUGH_TRIALS, len(trials))
    sufficient = [waived for waived in counts if admitted_by(waived) >= enough]
    everything = frozenset().union(*counts)
    return min(
        sufficient, key=lambda waived: (len(waived), -admitted_by(waived)), default=everything
    )


def _refusal(template: Template, what: str, faults: Counter[tuple[str, str]]) -> ImpossibleError:
    cause, remedy = "no draw has it", ""
    if faults:
        cause, remedy = max(faults, key=lambda fault: faults[fault])
    return ImpossibleError(
        f"{template.id} cannot be set with {what}: {cause[:1].lower()}{cause[1:]}",
        remedy or 'Change the values under "given".',
    )
