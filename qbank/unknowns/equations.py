"""Stated answers as equations in some unknown givens, and the search for their solutions."""

from __future__ import annotations

import itertools
import math
import random
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

from qbank.chance import pick
from qbank.errors import ImpossibleError, KinexamError
from qbank.questions.model import Given, Template, Value
from qbank.questions.sampling import draw
from qbank.questions.solving import Values
from qbank.units import ANGLE
from qbank.unknowns.roots import newton, roots_on_grid

Solution = dict[str, Value]  # each unknown, in SI

_USUAL_DRAWS = 12
_DECADES = 4  # on each side of a usual value
_POINTS_IN_A_DECADE = 24
_POINTS_IN_A_TURN = 180
_MOST_TURNS = 12  # a rope may be wound round its drum several times
_LARGEST_COUNT = 600
_STARTS = 24
# A stated value has about four figures, so a whole number can meet it no more closely.
_FOUR_FIGURES = 5e-4
_SAME_SOLUTION = 1e-5
_BESIDE = 1e-2
_LEVEL = 1e-12


class NotGivenError(KinexamError):
    """A formula needs a given that has no value."""


class KnownValues(Values):
    """Values in which nothing is drawn or derived: a given that was not supplied is missing."""

    def __init__(self, template: Template, known: Mapping[str, Any]) -> None:
        """`known` holds givens and steps, in SI."""
        super().__init__(template, {})
        self.update(known)
        self._known = known

    def __missing__(self, name: str) -> Any:
        if name in self.template.givens:
            raise NotGivenError(f'no value for "{name}"')
        return super().__missing__(name)

    def without_working(self) -> Values:
        return KnownValues(self.template, self._known)

    def check_possible(self) -> None:
        """Raise `ImpossibleError` if a refusal holds, of those that these values can decide."""
        for refusal in self.template.refusals:
            try:
                is_refused = refusal.when(self)
            except NotGivenError:
                continue
            if is_refused:
                raise ImpossibleError(refusal.say)


@lru_cache(maxsize=128)
def usual_draws(template: Template) -> list[Values]:
    """Return some variants that the template itself draws."""
    unpinned = replace(template, pinned=(), listed=(), must_solve=(), conditions=())
    chance = random.Random(0)
    try:
        return [draw(unpinned, chance) for _ in range(_USUAL_DRAWS)]
    except KinexamError:
        return []  # the pinned values are impossible, as dealing will say


@lru_cache(maxsize=128)
def usual_values(template: Template) -> dict[str, list[Any]]:
    """Return some values that the template itself draws for each given, in SI."""
    draws = usual_draws(template)
    usual = {}
    for name, given in template.givens.items():
        listed = [
            value if isinstance(value, str) else given.unit.to_si(value) for value in given.values
        ]
        usual[name] = listed or [values[name] for values in draws] or [1.0]
    return usual


@dataclass(frozen=True)
class Equations:
    """Some steps must come to their stated values, by the choice of some unknown givens."""

    template: Template
    known: Mapping[str, Any]  # in SI: the other givens, and every stated step
    stated: Sequence[str]  # the steps whose formulas are the equations
    unknowns: Sequence[str]
    bounds: Mapping[str, tuple[float, float]] = field(default_factory=dict)  # in SI

    def solutions(self) -> list[Solution]:
        """Return the distinct solutions that describe a possible machine.

        For one unknown every value is searched. For several, the search starts from usual values.
        """
        givens = self.template.givens
        words = [name for name in self.unknowns if givens[name].choices]
        numbers = [name for name in self.unknowns if name not in words]
        found: list[Solution] = []
        for chosen in itertools.product(*(givens[name].choices for name in words)):
            fixed: Solution = dict(zip(words, chosen, strict=True))
            for solution in self._numerical_solutions(numbers, fixed):
                if self._is_possible(solution) and not any(_same(solution, old) for old in found):
                    found.append(solution)
        return found

    def values_at(self, solution: Solution) -> KnownValues:
        """Return the values of the machine with the unknowns so chosen."""
        return KnownValues(self.template, {**self.known, **solution})

    def misfits(self, solution: Solution) -> list[float] | None:
        """Return how far each step is from its stated value, as a share; None if there is none."""
        values = self.values_at(solution)
        try:
            return [misfit(self.template, name, values) for name in self.stated]
        except ImpossibleError:
            return None

    def _numerical_solutions(self, numbers: list[str], fixed: Solution) -> Iterable[Solution]:
        if not numbers:
            return [fixed] if self._fits(fixed, _FOUR_FIGURES) else []
        if len(numbers) > 1:
            return self._from_many_starts(numbers, fixed)
        [name] = numbers
        if self.template.givens[name].whole:
            return self._whole_solutions(name, fixed)

        def first_misfit(value: float) -> float | None:
            misfits = self.misfits({**fixed, name: value})
            return misfits[0] if misfits else None

        for grid in self._grids(name):
            candidates = [{**fixed, name: root} for root in roots_on_grid(first_misfit, grid)]
            solutions = [each for each in candidates if self._fits(each, _FOUR_FIGURES)]
            if solutions:
                return [*solutions, *self._level_neighbours(name, solutions)]
        return []

    def _level_neighbours(self, name: str, solutions: list[Solution]) -> list[Solution]:
        """Where a step is level, as a rounded one is, the values beside a root are roots too."""
        beside = [
            {**solution, name: float(solution[name]) * share}
            for solution in solutions
            for share in (1 - _BESIDE, 1 + _BESIDE)
        ]
        return [solution for solution in beside if self._fits(solution, _LEVEL)]

    def _whole_solutions(self, name: str, fixed: Solution) -> list[Solution]:
        low, high = self.bounds.get(name, (0, _LARGEST_COUNT))
        closeness = {}
        for count in range(math.ceil(low), math.floor(high) + 1):
            if misfits := self.misfits({**fixed, name: float(count)}):
                closeness[float(count)] = max(map(abs, misfits))
        exact = [count for count, gap in closeness.items() if gap <= 1e-9]
        close = [count for count, gap in closeness.items() if gap <= _FOUR_FIGURES]
        return [{**fixed, name: count} for count in exact or close]

    def _grids(self, name: str) -> list[list[float]]:
        """Return the values to try, and then those to try if they hold no root."""
        given, usual = self.template.givens[name], usual_values(self.template)[name]
        if name in self.bounds:
            return [_evenly(*self.bounds[name], _POINTS_IN_A_TURN)]
        if given.unit.dimension == ANGLE:
            start = -math.pi if min(usual) < 0 else 0.0
            turn = _evenly(start, start + math.tau - 1e-9, _POINTS_IN_A_TURN)
            return [turn, _evenly(math.tau, _MOST_TURNS * math.tau, _POINTS_IN_A_TURN)]
        size = _usual_size(usual)
        reach = _DECADES * _POINTS_IN_A_DECADE
        grid = [size * 10 ** (place / _POINTS_IN_A_DECADE) for place in range(-reach, reach + 1)]
        if given.may_be != "positive":
            grid.insert(0, 0.0)
        if given.may_be == "negative":
            grid = [-value for value in reversed(grid[1:])] + grid
        return [grid]

    def _from_many_starts(self, numbers: list[str], fixed: Solution) -> Iterable[Solution]:
        usual, chance = usual_values(self.template), random.Random(0)
        sizes = [_usual_size(usual[name]) for name in numbers]

        def at(point: Sequence[float]) -> Solution:
            scaled = zip(numbers, point, sizes, strict=True)
            return {**fixed, **{name: float(share * size) for name, share, size in scaled}}

        for attempt in range(_STARTS):
            # Later starts stray further, for a machine unlike those that the template draws.
            spread = 1.05 + 4 * (attempt / _STARTS) ** 2
            start = [
                pick(usual[name], chance) / size * spread ** (2 * chance.random() - 1)
                for name, size in zip(numbers, sizes, strict=True)
            ]
            if point := newton(lambda point: self.misfits(at(point)), start):
                solution = self._tidied(at(point))
                if self._fits(solution, _FOUR_FIGURES):
                    yield solution

    def _tidied(self, solution: Solution) -> Solution:
        """Round what must be whole, and bring an angle back into its first turn if it may come."""
        tidied = dict(solution)
        for name, value in solution.items():
            given = self.template.givens[name]
            if isinstance(value, str):
                continue
            if given.whole and len(self.unknowns) <= len(self.stated):
                tidied[name] = float(round(value))
            elif given.unit.dimension == ANGLE:
                wrapped = {**tidied, name: value % math.tau}
                if self._fits(wrapped, _FOUR_FIGURES):
                    tidied = wrapped
        return tidied

    def _fits(self, solution: Solution, tolerance: float) -> bool:
        misfits = self.misfits(solution)
        return misfits is not None and all(abs(gap) <= tolerance for gap in misfits)

    def _is_possible(self, solution: Solution) -> bool:
        for name, value in solution.items():
            if isinstance(value, str):
                continue
            low, high = self.bounds.get(name, (-math.inf, math.inf))
            if not has_allowed_sign(self.template.givens[name], value) or not low <= value <= high:
                return False
        try:
            self.values_at(solution).check_possible()
        except ImpossibleError:
            return False
        return True


def misfit(template: Template, name: str, values: Values) -> float:
    """Return how far a step's formula comes from the value stated for it, as a share of that."""
    step, stated = template.steps[name], values[name]
    worked = template.formulas[name](values)
    if isinstance(stated, str):
        return 0.0 if worked == stated else 1.0
    if step.kind.wraps:
        return float((worked - stated + math.pi) % math.tau - math.pi)
    return float(worked - stated) / (abs(stated) or step.unit.factor)


def has_allowed_sign(given: Given, value: float) -> bool:
    """Tell whether a given can take a value of this sign."""
    return value > 0 or given.may_be == "negative" or (value == 0 and given.may_be == "zero")


def _same(first: Solution, second: Solution) -> bool:
    for name, value in first.items():
        other = second[name]
        if isinstance(value, str) or isinstance(other, str):
            if value != other:
                return False
        elif not math.isclose(value, other, rel_tol=_SAME_SOLUTION):
            return False
    return True


def _usual_size(usual: Sequence[float]) -> float:
    sizes = sorted(abs(value) for value in usual if value)
    return sizes[len(sizes) // 2] if sizes else 1.0


def _evenly(low: float, high: float, steps: int) -> list[float]:
    return [low + (high - low) * place / steps for place in range(steps + 1)]
