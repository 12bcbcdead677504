"""Checks that need no draw: dimensions, units converted twice, and the forms of the texts."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping

from qbank.checks.conversions import conversion_fault
from qbank.checks.temperatures import check_temperatures
from qbank.errors import KinexamError, did_you_mean, located
from qbank.figures.shapes import Figure
from qbank.formulas.dimensions import Kind, Words, describe, fits, kind_of
from qbank.formulas.evaluate import Formula, compile_tree
from qbank.formulas.hand_conversions import ONE_RADIAN, ONE_TURN, Mender
from qbank.formulas.products import replaced
from qbank.formulas.spelling import formula_text
from qbank.formulas.tables import TABLE_FUNCTIONS
from qbank.formulas.tree import NO_UNIT, PI, Call, Node, Number, Word, is_call, walk
from qbank.questions.model import Given, Step, Template
from qbank.questions.sentences import Sentences
from qbank.units import ANGLE, PURE, Dimension, Unit, parse_unit

_IN_TURNS = ("rpm", "Hz", "kHz", "rev")
_ALREADY_SI = "Formulas work in SI, and kinexam converts each value by its unit."
# Constants that a textbook writes as bare numbers: gravity, and the density and weight of water.
_UNITS_OF_CONSTANTS = {
    9.81: "m/s^2",
    9.8: "m/s^2",
    9.807: "m/s^2",
    9.80665: "m/s^2",
    1000: "kg/m^3",
    9810: "N/m^3",
}
_MOST_CONSTANTS = 5


def check_formulas(template: Template) -> None:
    """Raise at the first formula that could give a wrong key. No template is drawn without it."""
    kinds: dict[str, Kind] = {"by_drawing": bool, "asked": None}
    defined: dict[str, Given | Step] = {**template.givens, **template.steps}
    kinds |= {name: _declared(value) for name, value in defined.items()}
    for name, formula in template.solvers.items():
        with located(template.file, f"solver.{name}"):
            kinds[name] = kind_of(formula.tree, kinds)
    for target in defined.values():
        if target.formula:
            with located(template.file, place_of(target)):
                _check_value(target.formula, target, defined, kinds)
    for place, formula, wanted in _other_formulas(template):
        with located(template.file, place):
            _expect(kind_of(formula.tree, kinds, formula.package), wanted)
    check_temperatures(template)
    for step in template.steps.values():
        for mistake in step.mistakes:
            # A mistake may well have the wrong dimension, so only its solvers are looked up.
            with located(template.file, f"step.{step.name}.mistakes"):
                compile_tree(mistake.formula.written_out)


def place_of(defined: Given | Step) -> str:
    """Return where a given or a step stands in its file: "step.power"."""
    if isinstance(defined, Step):
        return f"step.{defined.name}"
    return f"given.{defined.name}"


def check_texts(template: Template) -> None:
    """Raise at the first text of a template that cannot be read, or prints an unknown name."""
    texts: list[tuple[str, Sentences]] = [("text", template.text)]
    for step in template.steps.values():
        texts += [
            (f"step.{step.name}.{key}", getattr(step, key)) for key in ("why", "ask", "caption")
        ]
    for what_if in template.what_ifs:
        texts += [("what_if", what_if.ask), ("what_if", what_if.expect)]
    for place, text in texts:
        with located(template.file, place):
            _ = text.names


def _declared(defined: Given | Step) -> Kind:
    if defined.choices:
        return Words(frozenset(defined.choices))
    return defined.unit.dimension.without_scale()


def _other_formulas(template: Template) -> Iterator[tuple[str, Formula, Kind]]:
    found: list[tuple[str, Formula | bool | None, Kind]] = [("figure", template.figure, Figure)]
    found += [(f'require "{test.source}"', test, bool) for test in template.conditions]
    found += [("refuse", refusal.when, bool) for refusal in template.refusals]
    for name, step in template.steps.items():
        found += [
            (f"step.{name}.confirm", step.confirm, _declared(step)),
            (f"step.{name}.show", step.show, bool),
            (f"step.{name}.figure", step.figure, Figure),
            *((f"step.{name}.mistakes", mistake.when, bool) for mistake in step.mistakes),
        ]
    for what_if in template.what_ifs:
        for name, formula in what_if.change.items():
            found.append((f"what_if.change.{name}", formula, _declared(template.givens[name])))
    for place, entry, kind in found:
        if isinstance(entry, Formula):
            with located(template.file, place):
                _check_asked_names(entry, template)
            yield place, entry, kind


def _check_asked_names(formula: Formula, template: Template) -> None:
    for node in walk(formula.tree):
        match node:
            case Call("in", (Word(part), listed)) if not isinstance(listed, Call):
                if part not in template.parts:
                    raise KinexamError(f'no part "{part}"', did_you_mean(part, template.parts))


def _expect(found: Kind, wanted: Kind) -> None:
    if not fits(found, wanted):
        raise KinexamError(
            f"wrong dimension: the formula gives {describe(found)} "
            f"where {describe(wanted)} is wanted",
            "Correct the formula or the unit.",
        )


def _check_value(
    formula: Formula,
    target: Given | Step,
    defined: Mapping[str, Given | Step],
    kinds: Mapping[str, Kind],
) -> None:
    found = kind_of(formula.tree, kinds)
    nodes = list(walk(formula.tree))
    if target.unit.name and not formula.names and Number(0.0) not in nodes and found == Dimension():
        raise KinexamError("a bare number would be read in SI", f"Add [{target.unit.name}] to it.")
    units = {name: value.unit for name, value in defined.items()}
    _check_unit_of_result(formula.tree, found, target.unit)
    if not target.choices and any(isinstance(node, Word) for node in _results_of(formula.tree)):
        remedy = 'List the words that it can give, like choices = ["Yes", "No"].'
        raise KinexamError("the formula gives a word, but there are no choices", remedy)
    if not fits(found, _declared(target)):
        _refuse_constants_without_units(formula.tree, target, units, kinds)
    _expect(found, _declared(target))
    _ = formula.written_out
    _check_turns(formula, found, target, units)


def _results_of(tree: Node) -> list[Node]:
    if isinstance(tree, Call) and tree.function == "if":
        return [result for case in tree.args[1:] for result in _results_of(case)]
    return [tree]


def _check_unit_of_result(tree: Node, found: Kind, unit: Unit) -> None:
    """Refuse a result that would be taken in SI though its author plainly means another unit."""
    if isinstance(tree, Call) and is_call(tree, *TABLE_FUNCTIONS) and found == PURE and unit.name:
        entries = list(walk(tree.args[-1]))
        if all(entry.unit == NO_UNIT for entry in entries if isinstance(entry, Number)):
            raise KinexamError(
                "the values of the table would be read in SI",
                f"Put their unit after the list, like [10, 20, 30] [{unit.name}].",
            )
    if found == ANGLE and not unit.name and any(is_call(node, "degrees") for node in walk(tree)):
        raise KinexamError("an angle in degrees has no unit", 'Add unit = "deg".')


def _refuse_constants_without_units(
    tree: Node, target: Given | Step, units: Mapping[str, Unit], kinds: Mapping[str, Kind]
) -> None:
    """Raise if the dimension is wrong only because a constant such as 9.81 lacks its unit."""
    bare = [
        (node, Number(node.value, parse_unit(_UNITS_OF_CONSTANTS[node.value])))
        for node in walk(tree)
        if isinstance(node, Number) and not node.unit.name and node.value in _UNITS_OF_CONSTANTS
    ][:_MOST_CONSTANTS]
    for count in range(1, len(bare) + 1):
        for chosen in itertools.combinations(bare, count):
            corrected = tree
            for number, with_its_unit in chosen:
                corrected = replaced(corrected, number, with_its_unit)
            if _has_kind(corrected, _declared(target), kinds):
                corrected = Mender(units).mended(corrected, target.unit, target.name)
                raise KinexamError(
                    f"wrong dimension: the constant {chosen[0][0].value:g} has no unit",
                    f'Write "{formula_text(corrected)}".',
                )


def _has_kind(tree: Node, wanted: Kind, kinds: Mapping[str, Kind]) -> bool:
    try:
        return fits(kind_of(tree, kinds), wanted)
    except KinexamError:
        return False


def _check_turns(
    formula: Formula, found: Kind, target: Given | Step, units: Mapping[str, Unit]
) -> None:
    """Refuse the surest misuses of rpm and Hz. `conversion_faults` reports the others."""
    nodes = list(walk(formula.tree))
    used = {units[name].name for name in formula.names if name in units}
    has_turns = not (used | {target.unit.name}).isdisjoint(_IN_TURNS)
    may_convert = has_turns and (PI in nodes or Number(60.0) in nodes)
    counts_turns = target.unit.name in _IN_TURNS or not used.isdisjoint(("Hz", "kHz", "rev"))
    is_unsaid = counts_turns and isinstance(found, Dimension) and found != target.unit.dimension
    if not may_convert and not is_unsaid:
        return
    if fault := conversion_fault(formula.tree, target.unit, units, target.name):
        raise fault
    if is_unsaid:
        raise KinexamError(
            "wrong dimension: the formula does not say whether it counts turns or radians",
            f"{_ALREADY_SI} Go through a step in rad/s, or write one turn as 1 [rev].",
        )
    if ONE_TURN not in nodes and ONE_RADIAN not in nodes:
        raise KinexamError(
            "the formula converts rpm or Hz by hand, which would convert it twice",
            f'{_ALREADY_SI} Give the angular speed a step of its own: formula = "speed", '
            'unit = "rad/s".',
        )
