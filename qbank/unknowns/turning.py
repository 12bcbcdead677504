"""Turn a template round, so that it states answers and asks for givens.

The result is an ordinary template. So its keys, bands, working and follow-through need nothing new.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction

from qbank.errors import did_you_mean, located
from qbank.formulas.evaluate import Formula
from qbank.formulas.tree import Call
from qbank.kinds import PartKinds
from qbank.questions.bands import default_band
from qbank.questions.model import METHODS, SETTING_NAMES, Given, Step, Template, as_given
from qbank.questions.pinning import changed_givens, with_own_numbers
from qbank.questions.sentences import Sentences
from qbank.tomlfile import Section
from qbank.unknowns import plain_wording
from qbank.unknowns.backward_steps import BackwardStep, WayBack
from qbank.unknowns.giveaways import giveaways
from qbank.unknowns.numerical import NumericalFormula
from qbank.unknowns.step_order import NO_WORDS, in_working_order, through_unknowns
from qbank.unknowns.turn import Turn

_LEAST_MARKS = 2
_STEPS_IN_A_RANGE = 40


def turned(template: Template, choices: Section) -> Template:
    """Return the template that a blueprint's `find`, `state` and `given` make of this one."""
    changes = choices.section("given")
    changes.allow(*template.givens, *_stateable(template))
    found = _read_found(template, choices)
    stated = _read_stated(template, choices, found)
    ranges = _read_ranges(template, changes, found)

    of_givens = {name: typed for name, typed in changes.entries.items() if name not in stated}
    for name, (low, high) in ranges.items():
        of_givens[name] = _range_to_draw(template.givens[name], low, high)
    original = with_own_numbers(template, Section(of_givens, changes.file, changes.place), choices)
    if revealing := giveaways(original, found, choices.text("text") or original.text.source):
        cause = f"the question prints {revealing[0]}, which gives the unknown away"
        raise choices.error("find", cause, "Choose another unknown.")
    statements = {name: as_given(template.steps[name]) for name in stated}
    pinned_statements = changed_givens(statements, changes, choices)
    bounds = {
        name: (template.givens[name].unit.to_si(low), template.givens[name].unit.to_si(high))
        for name, (low, high) in ranges.items()
    }
    with located(choices.file, choices.place_of("state")):
        way_back = WayBack(original, stated, found, bounds)

    # A given that was derived from an unknown keeps the value that it had in the draw.
    givens = {
        name: replace(given, formula=None)
        for name, given in {**original.givens, **statements, **pinned_statements}.items()
        if name not in found
    }
    names = (*givens, *found, *SETTING_NAMES)
    with located(choices.file, choices.place_of("find")):
        steps = _turned_steps(original, way_back.steps, stated, found, names)
        text = _text(original, stated, found, ranges, is_replaced="text" in choices)
    listed = [name for name in pinned_statements if isinstance(changes.entries[name], list)]
    return replace(
        original,
        text=Sentences(text, names),
        givens=givens,
        steps=steps,
        default_parts=tuple(name for name in steps if name in found),
        what_ifs=(),
        forms={},
        examples=(),
        pinned=(*original.pinned, *stated),
        listed=(*original.listed, *listed),
        turn=Turn(
            original=original,
            stated=stated,
            found=found,
            pinned_statements=pinned_statements,
            searches=tuple(way_back.searches),
        ),
    )


def _stateable(template: Template) -> list[str]:
    return [name for name, step in template.steps.items() if step.kind.is_number]


def _read_found(template: Template, choices: Section) -> tuple[str, ...]:
    numbers = [name for name in template.inputs if not template.givens[name].choices]
    found = tuple(dict.fromkeys(choices.texts("find")))
    if not found:
        remedy = f"Add find, with one of: {', '.join(numbers)}."
        raise choices.error("state", "does not say which given is then unknown", remedy)
    for name in found:
        if name in template.parts:
            raise choices.error("find", f'"{name}" is an answer', 'Ask for it under "parts".')
        if name not in numbers:
            cause = f'"{name}" is not a number that {template.id} gives'
            raise choices.error("find", cause, did_you_mean(name, numbers))
    return found


def _read_stated(template: Template, choices: Section, found: tuple[str, ...]) -> tuple[str, ...]:
    """An answer that has a value under `given` is stated, whether or not `state` names it."""
    numbers = _stateable(template)
    for name in choices.texts("state"):
        if name not in numbers:
            cause = f'"{name}" is not a number that {template.id} works out'
            raise choices.error("state", cause, did_you_mean(name, numbers))
    pinned = [name for name in choices.section("given").entries if name in numbers]
    stated = tuple(dict.fromkeys((*choices.texts("state"), *pinned)))
    if len(stated) != len(found):
        useful = [
            name
            for name in template.answers
            if name in numbers and not template.depends_on[name].isdisjoint(found)
        ]
        raise choices.error(
            "find",
            f"needs one stated answer for each unknown, and has {len(stated)} for {len(found)}",
            f"Under state, choose from: {', '.join(useful)}.",
        )
    return stated


def _read_ranges(
    template: Template, changes: Section, found: tuple[str, ...]
) -> dict[str, tuple[float, float]]:
    """A range for an unknown says which root is meant, and the paper says so too."""
    ranges = {}
    for name in found:
        if name in changes and isinstance(changes.entries[name], dict):
            limits = changes.section(name)
            limits.need("from", "to")
            ranges[name] = (limits.number("from"), limits.number("to"))
            if ranges[name][0] >= ranges[name][1]:
                raise changes.error(name, "is an empty range", 'Make "to" the larger.')
        elif name in changes:
            remedy = "Remove it, or give it a range such as { from = 0, to = 90 }."
            raise changes.error(name, "is both given and to be found", remedy)
    return ranges


def _range_to_draw(given: Given, low: float, high: float) -> dict[str, float]:
    """An unknown is never printed, so where the template draws none in its range, any will do."""
    if any(low <= float(value) <= high for value in given.values):
        return {"from": low, "to": high}
    step = 1 if given.whole else (high - low) / _STEPS_IN_A_RANGE
    return {"from": low + step, "to": high - step, "step": step}


def _text(
    original: Template,
    stated: tuple[str, ...],
    found: tuple[str, ...],
    ranges: Mapping[str, tuple[float, float]],
    *,
    is_replaced: bool,
) -> str:
    unknowns = [original.givens[name] for name in found]
    statements = [plain_wording.statement_of(original.steps[name], unknowns) for name in stated]
    statements += [
        plain_wording.range_of(original.givens[name], *limits) for name, limits in ranges.items()
    ]
    # Words that are to be replaced serve only to show which values must be stated.
    text = original.text.source
    if not is_replaced:
        text = plain_wording.with_symbols(text, unknowns)
    return f"{text.rstrip()}\n\n{' '.join(statements)}"


def _turned_steps(
    original: Template,
    backward: Mapping[str, BackwardStep],
    stated: tuple[str, ...],
    found: tuple[str, ...],
    names: tuple[str, ...],
) -> dict[str, Step]:
    unknowns = [original.givens[name] for name in found]
    steps = {}
    for name, step in original.steps.items():
        if name not in stated:
            ask = plain_wording.with_symbols(step.ask.source, unknowns)
            steps[name] = replace(step, ask=Sentences(ask, names))
    effort = sum((original.steps[name].marks for name in stated), Fraction())
    if len(backward) > len(found):
        effort += 1  # for a way back that takes more than one line
    for given in unknowns:
        steps[given.name] = _asking_for(given, max(_LEAST_MARKS, int(effort // len(found))), names)
    for name, (formula, relations) in backward.items():
        if name in found and original.givens[name].whole:
            formula = _to_nearest_whole(formula)
        # The old mistakes and the old check belong to the old formula.
        steps[name] = replace(
            steps[name],
            formula=formula,
            confirm=None,
            mistakes=(),
            why=NO_WORDS,
            show=True,
            worked_from=tuple(original.steps[relation] for relation in relations),
        )
    return in_working_order(through_unknowns(steps, original, found), original.solvers)


def _asking_for(given: Given, marks: int, names: tuple[str, ...]) -> Step:
    kind = PartKinds.COUNT if given.whole else PartKinds.NUMBER
    return Step(
        name=given.name,
        kind=kind,
        symbol=given.symbol,
        unit=given.unit,
        formula=None,
        confirm=None,
        choices={},
        why=NO_WORDS,
        ask=Sentences(plain_wording.ask_for(given), names),
        marks=Fraction(marks),
        bands={method: default_band(kind, given.unit, method == "drawing") for method in METHODS},
        mistakes=(),
        show=True,
        explains=(),
        figure=None,
        caption=NO_WORDS,
    )


def _to_nearest_whole(formula: Formula) -> Formula:
    if isinstance(formula, NumericalFormula):
        return formula  # its search tries whole numbers only
    return Formula(formula.source, Call("round", (formula.tree,)))
