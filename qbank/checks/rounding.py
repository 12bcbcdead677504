"""A simulated student who keeps four significant figures and takes π as 3.142."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from qbank.formulas.evaluate import Evaluator, compile_tree, guarded
from qbank.formulas.tree import Name
from qbank.numerals import round_to_figures
from qbank.questions.model import Givens, Step, Template
from qbank.questions.solving import Values
from qbank.units import Unit, parse_unit
from qbank.unknowns.numerical import NumericalFormula

_FIGURES = 4
_PI = 3.142


def hand_formulas(template: Template) -> dict[str, Evaluator]:
    """Return each step with its relations written out, so that their π is the student's too."""
    formulas: dict[str, Evaluator] = {}
    for name, step in template.steps.items():
        if isinstance(step.formula, NumericalFormula):
            formulas[name] = step.formula  # it is found by trial, and cannot be written out
        elif step.formula:
            formulas[name] = compile_tree(step.formula.written_out)
    return formulas


def _is_in_turns(unit: Unit) -> bool:
    return unit.is_same_as(parse_unit("rpm")) or unit.is_same_as(parse_unit("Hz"))


class RoundedValues(Values):
    """The working of one draw, with each step rounded as a student would round it."""

    def __init__(
        self, template: Template, givens: Givens, formulas: Mapping[str, Evaluator]
    ) -> None:
        super().__init__(template, givens)
        self["pi"] = _PI
        self._formulas = formulas

    def compute(self, name: str) -> Any:
        if name not in self._formulas:
            return super().compute(name)
        step, value = self.template.steps[name], guarded(self._formulas[name], self)
        if isinstance(value, str) or step.kind.is_whole:
            return value
        by_hand = step.unit.from_si(value) * (_PI / math.pi) ** self._power_of_pi(step)
        return step.unit.to_si(round_to_figures(by_hand, _FIGURES))

    def _power_of_pi(self, step: Step) -> int:
        """1 where the step turns rpm or Hz into rad/s, -1 for the way back, and else 0."""
        if not (step.formula and isinstance(step.formula.tree, Name)):
            return 0
        name = step.formula.tree.name
        source = self.template.givens.get(name) or self.template.steps.get(name)
        if source is None:
            return 0
        from_turns, to_turns = _is_in_turns(source.unit), _is_in_turns(step.unit)
        if from_turns and not to_turns:
            return 1
        if to_turns and not from_turns:
            return -1
        return 0
