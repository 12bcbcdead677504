"""A step as a line of working: symbol = formula = numbers put in = result."""

from __future__ import annotations

import math

from qbank.errors import KinexamError
from qbank.formulas.display import (
    TRIGONOMETRIC,
    Setter,
    is_printable,
    specialised,
    with_bare_numbers,
)
from qbank.formulas.evaluate import compile_tree, guarded
from qbank.formulas.tree import PI, Call, Name, Node, Number, is_call, names_in, walk
from qbank.numerals import printed_number, round_to_figures, with_unit
from qbank.questions.model import Given, Step
from qbank.questions.routes import hidden_in, printed_formula
from qbank.questions.solving import Values
from qbank.questions.turns_written_out import with_turns_written_out
from qbank.questions.wording import WORKING_FIGURES, figures_of, result_text
from qbank.text.model import Atom, Equation, Maths, Row, Scripts
from qbank.units import ANGLE, Unit, parse_unit
from qbank.unknowns.numerical import NumericalFormula

_TWO_PI = Call("*", (Number(2.0), PI))
_DEGREES = parse_unit("deg")


def equation(step: Step, values: Values) -> Equation | None:
    """Return a step's line of working for these values, or None if its value is a word."""
    if step.formula is None or step.choices:
        return None
    result = Atom(result_text(step, values.printed(step.name)), "number")
    if isinstance(step.formula, NumericalFormula):
        return Equation((step.symbol, result))
    tree = specialised(printed_formula(step.name, values).written_out, values)
    if not is_printable(tree) or not names_in(tree):
        return Equation((step.symbol, result))
    if values["by_drawing"] and (measured := hidden_in(tree, values)):
        if is_call(step.formula.tree, "abs", "hypot") and measured.issuperset(names_in(tree)):
            return Equation((step.symbol, result))  # a length of the drawing itself
        values = _as_sizes(tree, measured, step, values)
        tree = specialised(tree, values)
    in_turns: list[str] = []
    if isinstance(tree, Name):
        tree = _conversion(tree, _unit_shown(tree.name, values), step.unit)
    elif not step.unit.counts_turns:
        units = {name: _unit_shown(name, values) for name in names_in(tree)}
        written_out, speeds = with_turns_written_out(tree, units)
        if speeds and not _is_true_as_printed(tree, step, values):
            tree, in_turns = written_out, speeds
    numbers, in_si = _numbers_put_in(tree, step, values, in_turns)
    sides = [step.symbol, _in_symbols(tree, values)]
    unsigned = tree.args[0] if isinstance(tree, Call) and tree.function == "neg" else tree
    if not isinstance(unsigned, Name):
        sides.append(numbers)
    if in_si:
        si_unit = parse_unit(step.unit.dimension.si_name())
        si_value = printed_number(values[step.name], WORKING_FIGURES)
        sides.append(Atom(with_unit(si_value, si_unit), "number"))
    return Equation((*sides, result))


def relation(step: Step, values: Values) -> Equation | None:
    """Return a step's formula in symbols alone, or None if it is one that cannot be printed."""
    for formula in filter(None, (step.formula, step.confirm)):
        tree = specialised(formula.written_out, values)
        if is_printable(tree) and not step.choices:
            if isinstance(tree, Name):
                tree = _conversion(tree, _unit_shown(tree.name, values), step.unit)
            return Equation((step.symbol, _in_symbols(tree, values)))
    return None


def _in_symbols(tree: Node, values: Values) -> Maths:
    return Setter(lambda name, _: values.template.printable(name).symbol).set(tree)


def _unit_shown(name: str, values: Values) -> Unit:
    """Return the unit in which the student has seen a given or a step."""
    defined = values.template.printable(name)
    if isinstance(defined, Given) and defined.shown_in:
        return defined.shown_in
    return defined.unit


def _number_shown(name: str, values: Values) -> float:
    unit = _unit_shown(name, values)
    if unit == values.template.printable(name).unit:
        return float(values.printed(name))
    return round_to_figures(unit.from_si(values[name]), figures_of(values.template.printable(name)))


def _as_sizes(tree: Node, measured: set[str], step: Step, values: Values) -> Values:
    """A ruler gives no sign, so measured values lose theirs if the line stays true."""
    numbers = {
        name: abs(values[name]) if name in measured else values[name] for name in names_in(tree)
    }
    if not math.isclose(_outcome(tree, numbers | {"pi": math.pi}), values[step.name]):
        return values
    sizes = Values(values.template, values.givens)
    sizes.update(values | numbers)
    return sizes


def _conversion(name: Name, source: Unit, target: Unit) -> Node:
    """The changes of unit that every textbook writes out."""
    sixty = Number(60.0)
    conversions: dict[tuple[str, str], Node] = {
        ("rpm", "rad/s"): Call("/", (Call("*", (_TWO_PI, name)), sixty)),
        ("rad/s", "rpm"): Call("/", (Call("*", (sixty, name)), _TWO_PI)),
        ("Hz", "rad/s"): Call("*", (_TWO_PI, name)),
        ("rad/s", "Hz"): Call("/", (name, _TWO_PI)),
        ("km/h", "m/s"): Call("/", (name, Number(3.6))),
        ("Hz", "rpm"): Call("*", (sixty, name)),
        ("rpm", "Hz"): Call("/", (name, sixty)),
    }
    for (source_name, target_name), formula in conversions.items():
        # By size, so that rev/min converts as rpm does.
        if source.is_same_as(parse_unit(source_name)) and target.is_same_as(
            parse_unit(target_name)
        ):
            return formula
    return name


def _numbers_put_in(
    tree: Node, step: Step, values: Values, in_turns: list[str]
) -> tuple[Maths, bool]:
    """The formula with numbers, and whether its result is in SI rather than the step's unit.

    Numbers stay in their printed units whenever that leaves the line true, as it does for a
    ratio of lengths in millimetres. Otherwise they are in SI, but for those `in_turns`.
    """
    in_degrees = step.unit == _DEGREES or any(_is_in_degrees(node) for node in walk(tree))
    printed = _printed_numbers(tree, values)
    tree = _without_units(tree, printed, float(values.printed(step.name)))
    outcome = _outcome(tree, printed)
    is_si = math.isclose(outcome, values[step.name], rel_tol=1e-7)
    is_printed = math.isclose(outcome, float(values.printed(step.name)), rel_tol=1e-7)
    numbers = printed
    if not is_si and not is_printed:
        numbers = {name: printed[name] if name in in_turns else values[name] for name in printed}

    def set_number(name: str, in_angle: bool) -> Maths:
        defined = values.template.printable(name)
        unit, shown = _unit_shown(name, values), _number_shown(name, values)
        if unit == _DEGREES and (in_angle or in_degrees):
            return Atom(printed_number(shown, figures_of(defined)) + "°", "number")
        # A given keeps its digits through a change of prefix, but not through one by π or 60.
        is_rescaled = numbers[name] != shown and not _is_decimal(unit)
        return _number(numbers[name], WORKING_FIGURES if is_rescaled else figures_of(defined))

    reads_in_degrees = step.unit == _DEGREES and PI not in walk(tree) and _is_angular(tree, values)
    in_si = not is_printed and step.unit.factor != 1 and not reads_in_degrees
    return Setter(set_number).set(tree), in_si and not isinstance(tree, Name)


def _printed_numbers(tree: Node, values: Values) -> dict[str, float]:
    printed: dict[str, float] = {"pi": math.pi}
    for name in names_in(tree):
        if _keeps_its_value(_unit_shown(name, values)):
            printed[name] = values[name]
        else:
            printed[name] = _number_shown(name, values)
    return printed


def _is_true_as_printed(tree: Node, step: Step, values: Values) -> bool:
    """As 0.1 L × 900 rpm = 90 L/min is, with no 60."""
    outcome = _outcome(with_bare_numbers(tree, in_si=False), _printed_numbers(tree, values))
    return math.isclose(outcome, float(values.printed(step.name)), rel_tol=1e-7)


def _without_units(tree: Node, printed: dict[str, float], result: float) -> Node:
    """The 20 [mm] of a table stays 20 if the line is then true, and else goes in as 0.02."""
    as_typed = with_bare_numbers(tree, in_si=False)
    if as_typed == tree or math.isclose(_outcome(as_typed, printed), result, rel_tol=1e-7):
        return as_typed
    return with_bare_numbers(tree, in_si=True)


def _is_decimal(unit: Unit) -> bool:
    return round(math.log10(unit.factor), 9).is_integer()


def _number(value: float, figures: int) -> Maths:
    """With a power of ten where the zeros would have to be counted: 81 × 10⁹."""
    if not value or 1e-4 <= abs(value) < 1e7:
        return Atom(printed_number(value, figures), "number")
    power = math.floor(math.log10(abs(value)) / 3) * 3
    digits = Atom(printed_number(value / 10**power, figures), "number")
    ten = Scripts(Atom("10", "number"), sup=Atom(printed_number(power), "number"))
    return Row((digits, Atom("×", "operator"), ten))


def _keeps_its_value(unit: Unit) -> bool:
    # An angle prints as 30° or as 0.5236, and either is the same number.
    return unit.dimension == ANGLE and unit.name != "rev"


def _is_in_degrees(node: Node) -> bool:
    return isinstance(node, Number) and node.unit == _DEGREES


def _is_angular(node: Node, values: Values) -> bool:
    """Whether a calculator set to degrees gives this formula's result in degrees."""
    if isinstance(node, Name):
        return node != PI and _unit_shown(node.name, values) == _DEGREES
    if isinstance(node, Call) and node.function not in TRIGONOMETRIC:
        is_inverse = node.function in ("asin", "acos", "atan")
        return is_inverse or any(_is_angular(arg, values) for arg in node.args)
    return _is_in_degrees(node)


def _outcome(tree: Node, numbers: dict[str, float]) -> float:
    try:
        return float(guarded(compile_tree(tree), numbers))
    except KinexamError:
        return math.nan
