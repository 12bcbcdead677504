"""Refuse a formula that takes a temperature in °C for one in kelvin, or for a rise.

A value in °C goes into a formula as its number on that scale. That is right for t2 - t1 and for
a mean, and wrong for p V = m R t. One test tells them apart: were the scale's zero elsewhere, a
right formula would give the same answer, and a temperature would move with the zero.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterator, Mapping
from typing import Any

from qbank.errors import KinexamError
from qbank.formulas.evaluate import Formula, compile_tree, guarded
from qbank.formulas.tree import NO_UNIT, Call, Name, Node, Number, is_call, walk
from qbank.questions.model import Template
from qbank.questions.solving import Values
from qbank.units import CELSIUS, TEMPERATURE, ZERO_CELSIUS, Unit

_SHIFT = 0.5  # of the zero, in degrees
_DRAWS = 12
_COMPARISONS = ("<", ">", "<=", ">=", "==")


def check_temperatures(template: Template) -> None:
    """Raise at the first formula of a template whose value depends on where 0 °C lies."""
    names = (*template.givens, *template.steps)
    in_celsius = {name for name in names if template.printable(name).unit.dimension == CELSIUS}
    for place, formula, unit in _formulas(template):
        has_celsius = any(_is_celsius(node, in_celsius) for node in walk(formula.tree))
        if not has_celsius and unit.dimension != CELSIUS:
            continue
        for values in _draws(template):
            if not _keeps_its_meaning(formula.written_out, unit, values, in_celsius):
                raise KinexamError(
                    "the formula mixes up °C, kelvin and a rise of temperature",
                    _remedy(formula, unit, in_celsius),
                    file=template.file,
                    place=place,
                )


def _formulas(template: Template) -> Iterator[tuple[str, Formula, Unit]]:
    for name, given in template.givens.items():
        if given.formula:
            yield f"given.{name}", given.formula, given.unit
    for name, step in template.steps.items():
        if step.formula:
            yield f"step.{name}", step.formula, step.unit
    for condition in template.conditions:
        yield f'require "{condition.source}"', condition, NO_UNIT
    for refusal in template.refusals:
        yield "refuse", refusal.when, NO_UNIT


def _draws(template: Template) -> Iterator[Values]:
    chance = random.Random(0)
    drawn = {name: given.values for name, given in template.givens.items() if given.values}
    for _ in range(_DRAWS):
        yield Values(template, {name: chance.choice(values) for name, values in drawn.items()})


def _is_celsius(node: Node, in_celsius: set[str]) -> bool:
    if isinstance(node, Number):
        return node.unit.dimension == CELSIUS
    return isinstance(node, Name) and node.name in in_celsius


def _keeps_its_meaning(tree: Node, unit: Unit, values: Values, in_celsius: set[str]) -> bool:
    for node in walk(tree):
        # A small shift seldom turns a comparison, so the gap between its sides is watched.
        if isinstance(node, Call) and is_call(node, *_COMPARISONS):
            gap = Call("-", node.args)
            if not _moves_by(0, gap, values, in_celsius):
                return False
    if unit.dimension == CELSIUS:
        return _moves_by(_SHIFT, tree, values, in_celsius)
    return _moves_by(0, tree, values, in_celsius)


def _moves_by(expected: float, tree: Node, values: Mapping[str, Any], in_celsius: set[str]) -> bool:
    try:
        before = guarded(compile_tree(tree), values)
        after = guarded(compile_tree(_shifted(tree, in_celsius)), values)
    except KinexamError:
        return True  # these values show nothing, and a draw would be made again
    if not isinstance(before, float):
        return True
    return math.isclose(after - expected, before, rel_tol=1e-9, abs_tol=1e-11)


def _shifted(node: Node, in_celsius: set[str]) -> Node:
    """Return a formula as it would read if the zero of the Celsius scale were a little lower."""
    if _is_celsius(node, in_celsius):
        return Call("+", (node, Number(_SHIFT)))
    if isinstance(node, Call):
        return Call(node.function, tuple(_shifted(arg, in_celsius) for arg in node.args))
    if isinstance(node, Number) and _is_freezing_point(node):
        return Number(node.value - _SHIFT)
    return node


def _is_freezing_point(number: Number) -> bool:
    return number.unit.dimension == TEMPERATURE and abs(number.value - ZERO_CELSIUS) < 0.2


def _remedy(formula: Formula, unit: Unit, in_celsius: set[str]) -> str:
    used = [name for name in formula.names if name in in_celsius]
    advice = []
    if unit.dimension == CELSIUS:
        advice.append(
            'If the result is a difference of temperatures, give it unit = "°C rise". '
            "If the formula gives kelvin, subtract 273.15 [K]."
        )
    if used:
        in_kelvin = " and ".join(f"({name} + 273.15 [K])" for name in used)
        advice.append(
            f"For an absolute temperature write {in_kelvin}. "
            f'If {" or ".join(used)} is a difference, give it unit = "°C rise". '
            "Write a fixed temperature like 20 [°C]."
        )
    return " ".join(advice) or "Write a difference like 20 [K], and a temperature like 20 [°C]."
