"""From any sufficient set of givens and answers to all that follows from them."""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from qbank.errors import ImpossibleError, KinexamError, did_you_mean
from qbank.formulas.evaluate import compile_tree, guarded
from qbank.formulas.tree import Call, Name, Node
from qbank.numerals import plain_number, round_to_figures
from qbank.phrases import list_some
from qbank.questions import solving
from qbank.questions.model import Template, Value, as_given
from qbank.questions.solving import accepted_value, constants_of, describe_input
from qbank.units import ANGLE
from qbank.unknowns.equations import Equations, KnownValues, NotGivenError, Solution, usual_values

_FIGURES = 10  # of a value that was found, which drops the noise of the search
_MOST_TOGETHER = 4  # equations that are solved at once
_MOST_ROOTS = 8  # more than this, and the stated value does not depend on the unknown at all
_PLAUSIBLE_FACTOR = 3  # beyond the range that the template draws
_SOLUTIONS_THAT_MUST_AGREE = 4


def solve_any_way(template: Template, inputs: Mapping[str, object]) -> dict[str, Value]:
    """Return every answer that follows from the inputs, and every given that had to be found.

    The inputs are givens and steps, each in its own unit or with a unit typed after it.
    """
    steps = [name for name, step in template.steps.items() if step.formula]
    for name in inputs:
        if name not in template.givens and name not in steps:
            remedy = did_you_mean(name, (*template.inputs, *template.answers))
            raise KinexamError(f'no input "{name}"', remedy)
    stated = [name for name in inputs if name in steps]
    supplied = {**constants_of(template), **inputs}
    if not stated and all(name in supplied for name in template.inputs):
        return solving.solve(template, inputs)

    known = {name: _in_si(template, name, typed) for name, typed in supplied.items()}
    KnownValues(template, known).check_possible()
    _find_unknowns(template, known, stated)
    values = KnownValues(template, known)
    values.check_possible()
    results = {}
    for name in (*template.givens, *template.answers):
        if name in template.answers or name not in supplied:
            with contextlib.suppress(NotGivenError):
                results[name] = _printed(template, name, values[name])
    if results.keys() <= set(stated) and (missing := _missing_inputs(template, known)):
        raise KinexamError("some inputs are missing", f"Also give: {missing}.")
    return results


def _missing_inputs(template: Template, known: Mapping[str, Any]) -> str:
    missing = (name for name in template.inputs if name not in known)
    return ", ".join(describe_input(template.givens[name]) for name in missing)


def _in_si(template: Template, name: str, typed: object) -> Value:
    given = template.givens.get(name) or as_given(template.steps[name])
    value = accepted_value(given, typed)
    return value if isinstance(value, str) else given.unit.to_si(value)


def _printed(template: Template, name: str, value: Value) -> Value:
    if isinstance(value, str):
        return value
    given = template.givens.get(name) or as_given(template.steps[name])
    number = round_to_figures(given.unit.from_si(value), _FIGURES) + 0.0
    return round(number) if given.whole else number


def _find_unknowns(template: Template, known: dict[str, Any], stated: Sequence[str]) -> None:
    """Add to `known` all that the stated steps fix, solving the smallest sets of them first."""
    waiting = list(stated)
    while waiting:
        needs = {name: _unknowns_in(name, KnownValues(template, known)) for name in waiting}
        for name in [name for name in waiting if not needs[name]]:
            _check_agrees(template, name, KnownValues(template, known))
            waiting.remove(name)
        for equations in _square_sets(template, known, {name: needs[name] for name in waiting}):
            solutions = equations.solutions()
            if len(solutions) <= _MOST_ROOTS:
                known.update(_the_solution(equations, solutions, waiting))
                break
        else:
            if waiting:
                unknowns = _in_order(template, set().union(*(needs[name] for name in waiting)))
                known.update(_agreed_values(Equations(template, dict(known), waiting, unknowns)))
            return


def _in_order(template: Template, names: set[str]) -> list[str]:
    return [name for name in template.givens if name in names]


def _square_sets(
    template: Template, known: Mapping[str, Any], needs: Mapping[str, set[str]]
) -> Iterator[Equations]:
    """Yield each set of stated steps that has no more unknown numbers than stated numbers."""
    for size in range(1, _MOST_TOGETHER + 1):
        for names in itertools.combinations(needs, size):
            unknowns = _in_order(template, set().union(*(needs[name] for name in names)))
            numbers = [name for name in names if not template.steps[name].choices]
            unknown_numbers = [name for name in unknowns if not template.givens[name].choices]
            if len(unknowns) <= size and len(unknown_numbers) <= len(numbers):
                words = [name for name in names if name not in numbers]
                yield Equations(template, dict(known), numbers + words, unknowns)


def _unknowns_in(name: str, values: KnownValues) -> set[str]:
    """Return the missing givens that a step's formula needs in the case that arises."""
    template = values.template
    unknowns: set[str] = set()
    followed = {name}
    pending: list[Node] = [template.formulas[name].written_out]
    while pending:
        match pending.pop():
            case Call("if", (test, then, otherwise)):
                try:
                    pending.append(then if guarded(compile_tree(test), values) else otherwise)
                except NotGivenError:
                    pending += (test, then, otherwise)
            case Call(_, args):
                pending += args
            case Name(other) if other not in values and other in template.givens:
                unknowns.add(other)
            case Name(other) if other not in values and other not in followed:
                followed.add(other)
                pending.append(template.formulas[other].written_out)
    return unknowns


def _agrees(template: Template, name: str, values: KnownValues) -> bool:
    """A stated answer may be rounded, so it need only lie inside the band of the worked one."""
    step, stated, worked = template.steps[name], values[name], values.compute(name)
    if isinstance(stated, str):
        return bool(stated == worked)
    band = step.bands["calculation"]
    return bool(band.gap(step.unit.from_si(stated), step.unit.from_si(worked), step.full_turn) <= 1)


def _check_agrees(template: Template, name: str, values: KnownValues) -> None:
    if not _agrees(template, name, values):
        stated, worked = (
            _describe(template, name, x) for x in (values[name], values.compute(name))
        )
        raise ImpossibleError(
            f"{stated} contradicts the other values, which give {worked}",
            "Correct one of them, or leave one out.",
        )


def _the_solution(equations: Equations, solutions: list[Solution], stated: list[str]) -> Solution:
    template = equations.template
    wanted = " and ".join(
        _describe(template, name, equations.known[name]) for name in equations.stated
    )
    if not solutions:
        is_whole = any(template.givens[name].whole for name in equations.unknowns)
        kind = "whole value" if is_whole else "value"
        raise ImpossibleError(
            f"no {kind} of {' and '.join(equations.unknowns)} gives {wanted}",
            "Check the values and their units.",
        )
    fitting = [each for each in solutions if _fits_the_rest(equations.values_at(each), stated)]
    solutions = fitting or solutions[:1]  # which is then refused, with the contradiction
    plausible = [each for each in solutions if _is_plausible(template, each)]
    if len(solutions) == 1:
        return solutions[0]
    if len(plausible) == 1:
        return plausible[0]
    options = (
        " and ".join(_describe(template, name, value) for name, value in solution.items())
        for solution in plausible or solutions
    )
    raise KinexamError(
        f"{wanted} has several solutions: {list_some(options, _MOST_ROOTS, '; or ')}",
        "Give the one that you mean, or another answer that tells them apart.",
    )


def _fits_the_rest(values: KnownValues, stated: list[str]) -> bool:
    for name in stated:
        try:
            if not _agrees(values.template, name, values):
                return False
        except NotGivenError:
            continue
        except ImpossibleError:
            return False
    return True


def _is_plausible(template: Template, solution: Solution) -> bool:
    """Whether each value is of the size that the template draws. An angle must be in its range."""
    for name, value in solution.items():
        if isinstance(value, str):
            continue
        usual = usual_values(template)[name]
        low, high = min(usual), max(usual)
        if template.givens[name].unit.dimension == ANGLE:
            margin = math.radians(15)
            low, high = low - margin, high + margin
        else:
            low = min(low / _PLAUSIBLE_FACTOR, low * _PLAUSIBLE_FACTOR)
            high = max(high / _PLAUSIBLE_FACTOR, high * _PLAUSIBLE_FACTOR)
        if not low <= value <= high:
            return False
    return True


def _agreed_values(equations: Equations) -> dict[str, Any]:
    """Return what is the same in every solution of equations that have too many unknowns.

    A power and two tensions fix the belt's speed, though not its pulley's diameter or speed.
    """
    template = equations.template
    numbers = [name for name in equations.stated if not template.steps[name].choices]
    solutions = Equations(template, equations.known, numbers, equations.unknowns).solutions()
    if not numbers or len(solutions) < _SOLUTIONS_THAT_MUST_AGREE:
        return {}
    machines = [equations.values_at(solution) for solution in solutions]
    agreed = {}
    for name in (*equations.unknowns, *template.steps):
        step = template.steps.get(name)
        # A word or a count may be the same in a few machines by chance.
        if step and (not step.kind.has_band or name in equations.known):
            continue
        try:
            first, *others = (machine[name] for machine in machines)
        except (NotGivenError, ImpossibleError):
            continue
        if not first or isinstance(first, str):
            continue
        if all(math.isclose(first, other, rel_tol=1e-7) for other in others):
            agreed[name] = first
    return agreed


def _describe(template: Template, name: str, value: Value) -> str:
    printed = _printed(template, name, value)
    if isinstance(printed, str):
        return f"{name} = {printed}"
    return f"{name} = {plain_number(printed, 5)} {template.printable(name).unit.name}".strip()
