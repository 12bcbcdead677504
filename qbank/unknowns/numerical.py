"""The formula of an unknown that no rearrangement gives: it is found by a search."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from qbank.errors import ImpossibleError
from qbank.formulas.evaluate import Formula
from qbank.formulas.tree import Call, Name
from qbank.numerals import plain_number
from qbank.questions.model import Template, Value
from qbank.unknowns.equations import Equations, Solution


class NotFixedError(ImpossibleError):
    """More than one value of an unknown fits what is stated."""


class Search(NamedTuple):
    """Which equations to solve for which givens, whatever the student's numbers are."""

    template: Template  # the original
    stated: tuple[str, ...]
    unknowns: tuple[str, ...]
    inputs: tuple[str, ...]  # the givens and steps that the equations read, `stated` among them
    bounds: tuple[tuple[str, tuple[float, float]], ...]


class NumericalFormula(Formula):
    """Stands where a formula does, and gives one of the unknowns of a search."""

    def __init__(self, search: Search, name: str) -> None:
        super().__init__(f"a search for {name}", Call("search", tuple(map(Name, search.inputs))))
        self.search = search
        self.name = name

    def __call__(self, values: Mapping[str, Any]) -> Any:
        return only_solution(self.search, values)[self.name]

    def __reduce__(self) -> tuple[Any, ...]:
        return NumericalFormula, (self.search, self.name)

    def for_rows(self, columns: Sequence[Sequence[Value]]) -> list[float]:
        """Return the unknown for each student, or nan, given a column for each of the inputs."""
        results = []
        for row in zip(*columns, strict=True):
            try:
                results.append(self(dict(zip(self.search.inputs, row, strict=True))))
            except ImpossibleError:
                results.append(math.nan)
        return results


def only_solution(search: Search, values: Mapping[str, Any]) -> Solution:
    """Return the solution for these values, or raise `ImpossibleError` unless there is just one."""
    solutions = _solutions(search, tuple(values[name] for name in search.inputs))
    stated, unknowns = " and ".join(search.stated), " and ".join(search.unknowns)
    if not solutions:
        raise ImpossibleError(f"no value of {unknowns} gives that {stated}")
    if len(solutions) > 1:
        name = search.unknowns[0]
        unit = search.template.givens[name].unit
        first, second = (plain_number(unit.from_si(float(x[name])), 3) for x in solutions[:2])
        both = f"both {first} and {second} {unit.name}".strip()
        limits = f"given = {{ {name} = {{ from = ..., to = ... }} }}"
        raise NotFixedError(
            f"{stated} does not fix {unknowns}: {both} fit",
            f"State something else, or narrow it: {limits}.",
        )
    return solutions[0]


# A student's key is wanted for the paper, the solution, the form and the marking.
@lru_cache(maxsize=4096)
def _solutions(search: Search, inputs: tuple[Value, ...]) -> list[Solution]:
    if any(isinstance(value, float) and not math.isfinite(value) for value in inputs):
        return []
    return Equations(
        template=search.template,
        known=dict(zip(search.inputs, inputs, strict=True)),
        stated=search.stated,
        unknowns=search.unknowns,
        bounds=dict(search.bounds),
    ).solutions()
