"""Which of a step's formulas the working prints, when some steps are kept out of it."""

from __future__ import annotations

from qbank.formulas.display import is_printable, specialised
from qbank.formulas.evaluate import Formula
from qbank.formulas.tree import Node, names_in
from qbank.questions.model import Step
from qbank.questions.solving import Values


def may_show(step: Step, values: Values) -> bool:
    """Tell whether the working may print this step for these values."""
    if step.name in values["asked"]:
        return True
    if isinstance(step.show, bool):
        return step.show
    return bool(step.show(values))


def hidden_in(tree: Node, values: Values) -> set[str]:
    """Return the steps in a formula that the working leaves out."""
    steps = values.template.steps
    return {name for name in names_in(tree) if name in steps and not may_show(steps[name], values)}


def printed_formula(name: str, values: Values) -> Formula:
    """Return the step's own formula, unless a reader could follow only its `confirm`."""
    own, step = values.template.formulas[name], values.template.steps.get(name)
    if step and step.confirm and not _can_follow(own, values) and _can_follow(step.confirm, values):
        return step.confirm
    return own


def _can_follow(formula: Formula, values: Values) -> bool:
    tree = specialised(formula.written_out, values)
    return is_printable(tree) and not hidden_in(tree, values)
