"""From givens to the value of every step."""

from __future__ import annotations

import math
import numbers
import re
from collections.abc import Mapping
from typing import Any

from qbank.errors import ImpossibleError, KinexamError, did_you_mean
from qbank.formulas.evaluate import DivisionByZeroError, Formula
from qbank.formulas.residues import is_residue
from qbank.numerals import round_to_figures
from qbank.questions.model import Given, Givens, Mistake, Question, Step, Template, Value
from qbank.units import ANGLE, Unit, parse_unit

_DERIVED_FIGURES = 6
_KEY_FIGURES = 12  # drops the noise of converting units, so that 270 rpm is not 269.99999999999994
# A step this small is tested for being a residue. The size only saves time, and decides nothing.
_WORTH_TESTING = 1e-6
_HAIRS_BREADTH = 1e-9  # as a share of an angle
_NUMBER_AND_UNIT = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)")


class Values(dict[str, Any]):
    """Every name of a template in SI. A step is computed when it is first wanted."""

    def __init__(self, template: Template, givens: Givens) -> None:
        super().__init__(pi=math.pi)
        self.template = template
        self.givens: dict[str, Value] = {}
        self._is_off_exact_angles = False
        for name, value in givens.items():
            self.give(name, value)

    @classmethod
    def of(cls, question: Question, givens: Givens) -> Values:
        """Return the values of a question as it was set, for givens as printed."""
        values = cls(question.template, givens)
        values.update(question.setting)
        return values

    def give(self, name: str, value: Value) -> None:
        """Set a given, in its own unit."""
        self.givens[name] = value
        unit = self.template.givens[name].unit
        self[name] = value if isinstance(value, str) else unit.to_si(value)

    def __missing__(self, name: str) -> Any:
        template = self.template
        try:
            if name in template.givens:
                self.give(name, self._derived(template.givens[name]))
            else:
                self[name] = self.compute(name)
        except KinexamError as error:
            if not error.place:
                error.place = _place_of(name, template)
                _blame_slip(error, name, template)
            raise
        return self[name]

    def compute(self, name: str) -> Any:
        """Return what the formula of a step or solver gives, without keeping it."""
        formula = self.template.formulas[name]
        step = self.template.steps.get(name)
        if step is None:
            return formula(self)
        try:
            return _as_kind(step, self.evaluate(formula, step))
        except DivisionByZeroError:
            # At a crank angle of 90° a rod's centre of rotation is at infinity, yet what is asked
            # is finite. A step on the way is then taken a hair's breadth from that angle.
            if step.ask or self._is_off_exact_angles:
                raise
            return self._off_exact_angles()[name]

    def without_working(self) -> Values:
        """Return the same starting values, with nothing yet computed from them."""
        return Values(self.template, self.givens)

    def _off_exact_angles(self) -> Values:
        moved = self.without_working()
        moved._is_off_exact_angles = True
        for name, given in self.template.givens.items():
            if name in moved and given.unit.dimension == ANGLE:
                moved[name] *= 1 - _HAIRS_BREADTH
        return moved

    def evaluate(self, formula: Formula, step: Step) -> Any:
        """Return what a formula gives for a step, in SI. A true zero is exactly 0."""
        value = formula(self)
        if not isinstance(value, float) or value == 0 or step.worked_from:
            return value
        is_small = abs(value) < _WORTH_TESTING * max(1, step.unit.factor)
        if is_small and is_residue(value, formula, self, self.template.solvers):
            return 0.0
        return value

    def _derived(self, given: Given) -> Value:
        if given.formula is None:
            raise KinexamError(f'no value for "{given.name}"', "Give it one.")
        value = given.formula(self)
        if given.choices:
            return _as_choice(value, given.choices)
        printed = given.unit.from_si(_as_number(value))
        if not given.round_to and not given.whole:
            return round_to_figures(printed, _DERIVED_FIGURES)
        grain = given.round_to or 1.0
        return round_to_figures(math.floor(printed / grain + 0.5 + 1e-9) * grain, _KEY_FIGURES)

    def printed(self, name: str) -> Value:
        """Return a given or a step in its own unit."""
        value = self[name]
        if name in self.givens:
            return self.givens[name]
        if isinstance(value, str):
            return value
        return round_to_figures(self.template.steps[name].unit.from_si(value), _KEY_FIGURES) + 0.0

    def with_mistake(self, mistake: Mistake) -> Values | None:
        """Return the working of a student who makes this mistake, or None if it cannot arise."""
        if mistake.when and not mistake.when(self):
            return None
        mistaken = Values(self.template, self.givens)
        mistaken[mistake.step] = self.evaluate(mistake.formula, self.template.steps[mistake.step])
        return mistaken


def _blame_slip(error: KinexamError, name: str, template: Template) -> None:
    """Make an error name the slip in a formula, since "x / 1,000" fails by giving no number."""
    given = template.givens.get(name)
    formula = given.formula if given else template.formulas.get(name)
    if formula and formula.slip and not isinstance(error, ImpossibleError):
        error.cause, error.remedy = formula.slip.cause, formula.slip.remedy


def _place_of(name: str, template: Template) -> str:
    if name in template.givens:
        return f"given.{name}"
    if name in template.steps:
        return f"step.{name}"
    return f"solver.{name}"


def _as_number(value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, int | float):
        raise KinexamError("the formula does not give a number", "For words, list the choices.")
    return float(value)


def _as_choice(value: object, choices: Mapping[str, str]) -> str:
    if not isinstance(value, str) or value not in choices:
        cause = f"the formula gives {value!r}, which is no choice"
        raise KinexamError(cause, did_you_mean(str(value), choices))
    return value


def _as_kind(step: Step, value: object) -> Value:
    if step.choices:
        return _as_choice(value, step.choices)
    number = _as_number(value)
    if step.kind.is_whole:
        if abs(number - round(number)) > 1e-6:
            raise ImpossibleError(f"the count comes to {number:g}, which is not a whole number")
        return float(round(number))
    return number % math.tau if step.kind.wraps else number


def accepted_value(given: Given, typed: object) -> Value:
    """Return a user's value in the given's unit, or refuse it. Text may have a unit: "0.7 m"."""
    if given.choices:
        spelled = str(typed).strip().casefold()
        for word, label in given.choices.items():
            if spelled in (word.casefold(), label.casefold()):
                return word
        cause = f'{given.name} cannot be "{typed}"'
        raise KinexamError(cause, f"Use one of: {', '.join(given.choices)}.")
    value = _in_unit_of(given, typed)
    least = {"positive": "more than zero", "zero": "zero or more"}.get(given.may_be)
    if least and (value < 0 or (value == 0 and given.may_be == "positive")):
        raise ImpossibleError(f"{given.name} cannot be {value:g}", f"It must be {least}.")
    if given.whole and not value.is_integer():
        raise ImpossibleError(f"{given.name} cannot be {value:g}", "It must be a whole number.")
    return value


def unit_typed_in(given: Given, typed: object) -> Unit:
    """Return the unit that a user wrote after a value, or else the given's own."""
    found = _NUMBER_AND_UNIT.fullmatch(str(typed).strip())
    if given.choices or not found or not found[2]:
        return given.unit
    return parse_unit(found[2].replace("°", "deg"))


def _in_unit_of(given: Given, typed: object) -> float:
    value = math.nan
    if isinstance(typed, numbers.Real) and not isinstance(typed, bool):
        value = float(typed)
    elif re.search(r"\d,\s*\d", str(typed)):
        remedy = "Write thousands with no comma, as 1500, and decimals with a point."
        raise KinexamError(f'{given.name} cannot be "{typed}"', remedy)
    elif found := _NUMBER_AND_UNIT.fullmatch(str(typed).strip()):
        unit = unit_typed_in(given, typed)
        if unit == given.unit:
            value = float(found[1])
        elif unit.dimension == given.unit.dimension:
            value = float(found[1]) * (unit.factor / given.unit.factor)
    if not math.isfinite(value):
        wanted = f"a number in {given.unit.name}" if given.unit.name else "a number"
        raise KinexamError(f'{given.name} cannot be "{typed}"', f"Give {wanted}.")
    return value


def refuse_impossible(values: Values) -> None:
    """Raise an `ImpossibleError` if one of the template's refusals holds for these values."""
    for refusal in values.template.refusals:
        if refusal.when(values):
            raise ImpossibleError(refusal.say)


def constants_of(template: Template) -> dict[str, Value]:
    """Return the givens that have a value of their own, such as g, by name."""
    return {name: given.values[0] for name, given in template.givens.items() if given.is_constant}


def solve(template: Template, inputs: Mapping[str, object]) -> dict[str, Value]:
    """Return every answer of a template in its own unit, for inputs in its ranges or not."""
    for name in inputs:
        if name not in template.givens:
            raise KinexamError(f'no input "{name}"', did_you_mean(name, template.inputs))
    givens = constants_of(template)
    givens |= {name: accepted_value(template.givens[name], typed) for name, typed in inputs.items()}
    missing = [name for name in template.inputs if name not in givens]
    if missing:
        wanted = (describe_input(template.givens[name]) for name in missing)
        raise KinexamError("some inputs are missing", f"Also give: {', '.join(wanted)}.")
    values = Values(template, givens)
    refuse_impossible(values)
    return {name: _as_answer(template.steps[name], values) for name in template.answers}


def _as_answer(step: Step, values: Values) -> Value:
    value = values.printed(step.name)
    return int(value) if step.kind.is_whole else value


def describe_input(given: Given) -> str:
    """Return a given's name with its unit or its choices, for a message."""
    detail = " or ".join(given.choices) or given.unit.name
    return f"{given.name} ({detail})" if detail else given.name
