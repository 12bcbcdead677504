"""Put a turned template's steps in working order, and lead the later ones through its unknowns."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from dataclasses import replace

from qbank.formulas.evaluate import Formula
from qbank.formulas.tree import Name, Node
from qbank.questions.model import Step, Template
from qbank.questions.sentences import Sentences
from qbank.unknowns.algebra import substituted

NO_WORDS = Sentences("", ())


def through_unknowns(
    steps: Mapping[str, Step], original: Template, found: Collection[str]
) -> dict[str, Step]:
    """Return the steps with the later ones depending on the unknowns, as follow-through needs.

    The key finds ω on its way back to N, and could use that ω again. A student carries on from
    their own N. So later steps take ω from an unprinted twin that is worked forwards from N.
    """
    on_the_way = _needed_for(found, steps)
    twins = {
        name: f"{name} again"
        for name in on_the_way
        if name not in found and steps[name].worked_from
    }
    renamed: dict[Node, Node] = {Name(name): Name(twin) for name, twin in twins.items()}

    def carried_on(step: Step) -> Step:
        if step.formula is None or set(step.formula.names).isdisjoint(twins):
            return step
        tree = substituted(step.formula.tree, renamed)
        return replace(step, formula=Formula(step.formula.source, tree))

    redirected = dict(steps)
    for name in steps.keys() - on_the_way:
        redirected[name] = carried_on(steps[name])
    for name, twin in twins.items():
        redirected[twin] = replace(
            carried_on(original.steps[name]),
            name=twin,
            ask=NO_WORDS,
            why=NO_WORDS,
            show=False,
            confirm=None,
            mistakes=(),
            figure=None,
        )
    return redirected


def _needed_for(found: Collection[str], steps: Mapping[str, Step]) -> list[str]:
    needed = list(found)
    for name in needed:  # which grows as it is walked
        formula = steps[name].formula
        assert formula
        needed += [used for used in formula.names if used in steps and used not in needed]
    return needed


def in_working_order(steps: Mapping[str, Step], solvers: Mapping[str, Formula]) -> dict[str, Step]:
    """Keep the template's order, but put each step after all that it is now worked from."""
    formulas = {**solvers, **{name: step.formula for name, step in steps.items()}}
    waiting = {name: formula.names if formula else () for name, formula in formulas.items()}
    ordered = {}
    while waiting:
        name = next(name for name, needs in waiting.items() if waiting.keys().isdisjoint(needs))
        del waiting[name]
        if name in steps:
            ordered[name] = steps[name]
    return ordered
