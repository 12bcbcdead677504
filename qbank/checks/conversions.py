"""Report formulas that would give a wrong key because they convert units by hand."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from qbank.errors import KinexamError
from qbank.formulas.evaluate import Formula
from qbank.formulas.hand_conversions import ONE_RADIAN, Mender
from qbank.formulas.spelling import formula_text
from qbank.formulas.tree import NO_UNIT, PI, Node
from qbank.questions.model import Template
from qbank.units import Unit


def conversion_faults(template: Template) -> list[KinexamError]:
    """Return an error, with its corrected formula, for each formula that converts units twice.

    A step that leaves it unsaid whether rpm or Hz count turns or radians has one too. Nothing is
    drawn or solved, so this is quick.
    """
    units = printed_units(template)
    faults = []
    for place, formula, unit, name in _formulas(template):
        # The paper states a derived given, so the key is right for whatever value it takes.
        angle_matters = not place.startswith("given.")
        if fault := conversion_fault(formula.tree, unit, units, name, angle_matters):
            faults.append(KinexamError(fault.cause, fault.remedy, file=template.file, place=place))
    return faults


def printed_units(template: Template) -> dict[str, Unit]:
    """Return the unit of each given and step of a template, by name."""
    return {name: template.printable(name).unit for name in (*template.givens, *template.steps)}


def conversion_fault(
    tree: Node, unit: Unit, units: Mapping[str, Unit], name: str, angle_matters: bool = True
) -> KinexamError | None:
    """Return the error of one formula for the value `name` in `unit`, or None if it has none."""
    mender = Mender(units)
    corrected = formula_text(mender.mended(tree, unit, name))
    remedy = f'Write "{corrected}".'
    if mender.leaves_angle_unsaid:
        in_radians = formula_text(Mender(units, ONE_RADIAN).mended(tree, unit, name))
        remedy = (
            f'Write "{corrected}" if it counts revolutions or cycles, '
            f'or "{in_radians}" if it takes an angular speed in rad/s.'
        )
    if mender.converting_numbers:
        # The 2π of 2πf is always meant, and keeping it would make the key 2π times too large.
        if PI not in mender.converting_numbers:
            number = formula_text(mender.converting_numbers[-1])
            remedy += f" If the number is meant, and is no conversion, write {number} [pure]."
        return KinexamError(
            "the formula converts a unit by hand, which would convert it twice: "
            "kinexam puts every value in SI, and turns the result into its unit",
            remedy,
        )
    if mender.leaves_angle_unsaid and angle_matters:
        return KinexamError(
            "the formula does not say whether it counts turns or radians, "
            "and kinexam takes rpm and Hz as rad/s",
            remedy,
        )
    return None


def _formulas(template: Template) -> Iterator[tuple[str, Formula, Unit, str]]:
    """Yield the place, formula, unit and name of whatever decides a key or a draw.

    A known mistake is left out, since it may well be a wrong conversion.
    """
    for name, given in template.givens.items():
        if given.formula:
            yield f"given.{name}", given.formula, given.unit, name
    for name, formula in template.solvers.items():
        yield f"solver.{name}", formula, NO_UNIT, name
    for name, step in template.steps.items():
        if step.formula:
            yield f"step.{name}", step.formula, step.unit, name
    for condition in template.conditions:
        yield f'require "{condition.source}"', condition, NO_UNIT, ""
