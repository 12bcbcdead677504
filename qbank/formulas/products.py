"""See a product as its bare numbers and the units of its other factors."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from qbank.formulas.parse import constant_value
from qbank.formulas.tables import TABLE_FUNCTIONS
from qbank.formulas.tree import NO_UNIT, PI, Call, Name, Node, Number, is_call
from qbank.units import Unit, parse_unit

# Operations whose result is in the unit of the values that go in.
KEEPING_UNIT = ("+", "-", "neg", "abs", "min", "max", "hypot", "if", "radians", "degrees")
_GIVING_ANGLE = ("asin", "acos", "atan", "direction", "wrap")
_OF_ANY_UNIT = ("field", "solve", "unknown")
RADIAN = parse_unit("rad")


class Constant(NamedTuple):
    """Holds a bare number of a product, and what it multiplies the product by: 0.001 in x/1000."""

    node: Node
    effect: float


class Measure(NamedTuple):
    """Holds a factor that has a unit, and its power. A number in the formula has no name."""

    name: str
    unit: Unit
    power: float


@dataclass
class Product:
    """Holds the factors of a product or quotient, however its brackets and roots are nested."""

    constants: list[Constant] = field(default_factory=list)
    measures: list[Measure] = field(default_factory=list)
    has_unknown_unit: bool = False  # as the result of a solver has


def factors_of(node: Node, power: float = 1) -> Iterator[tuple[Node, float]]:
    """Yield each factor of a product with its power. Any other formula is its own only factor."""
    match node:
        case Call("*", (left, right)):
            yield from factors_of(left, power)
            yield from factors_of(right, power)
        case Call("/", (above, below)):
            yield from factors_of(above, power)
            yield from factors_of(below, -power)
        case Call("sqrt", (body,)):
            yield from factors_of(body, power / 2)
        case Call("^", (base, exponent)) if raised := constant_value(exponent):
            yield from factors_of(base, power * raised)
        case _:
            yield node, power


def product_of(node: Node, units: Mapping[str, Unit]) -> Product:
    """Return a formula as a product, given the unit in which each name is printed."""
    product = Product()
    for factor, power in factors_of(node):
        value = math.pi if factor == PI else constant_value(factor)
        if value is None:
            _add_measures(product, factor, power, units)
        elif value and abs(power * math.log10(abs(value))) < 30:  # beyond any unit
            product.constants.append(Constant(factor, abs(value) ** power))
    return product


def _add_measures(product: Product, factor: Node, power: float, units: Mapping[str, Unit]) -> None:
    if isinstance(factor, Number):
        product.measures.append(Measure("", factor.unit, power))
    elif isinstance(factor, Name):
        product.measures.append(Measure(factor.name, units.get(factor.name, NO_UNIT), power))
    elif is_call(factor, *_GIVING_ANGLE):
        product.measures.append(Measure("", RADIAN, power))
    elif isinstance(factor, Call) and factor.function in KEEPING_UNIT:
        # A sum is in the unit of its first term. A bare zero has every unit, and so tells nothing.
        terms = [term for term in terms_of(factor) if constant_value(term) != 0]
        inner = product_of((terms or factor.args)[0], units)
        product.measures += [part._replace(power=part.power * power) for part in inner.measures]
        product.has_unknown_unit |= inner.has_unknown_unit
    elif isinstance(factor, Call) and factor.function in TABLE_FUNCTIONS:
        entries = factor.args[-1]
        assert isinstance(entries, Call)
        _add_measures(product, entries.args[-1], power, units)
    elif isinstance(factor, Call) and (factor.is_solver or factor.function in _OF_ANY_UNIT):
        product.has_unknown_unit = True


def terms_of(node: Call) -> tuple[Node, ...]:
    """Return the values that a call adds or chooses among: all of them but the test of an if."""
    if node.function == "if":
        return node.args[1:]
    return node.args


def replaced(node: Node, old: Node, new: Node) -> Node:
    """Return a formula with one node of it, and not others that look the same, replaced."""
    if node is old:
        return new
    if isinstance(node, Call):
        args = tuple(replaced(arg, old, new) for arg in node.args)
        if any(arg is not before for arg, before in zip(args, node.args, strict=True)):
            return Call(node.function, args)
    return node


def without(node: Node, factors: Collection[Node]) -> Node:
    """Return a product with these of its factors left out."""
    return _remainder(node, factors) or Number(1.0)


def _remainder(node: Node, factors: Collection[Node]) -> Node | None:
    if any(node is factor for factor in factors):
        return None
    if not isinstance(node, Call) or node.function not in ("*", "/", "^", "sqrt"):
        return node
    first = _remainder(node.args[0], factors)
    if node.function in ("^", "sqrt"):
        return first and Call(node.function, (first, *node.args[1:]))
    second = _remainder(node.args[1], factors)
    if second is None:
        return first
    if node.function == "/":
        return Call("/", (first or Number(1.0), second))
    if first is None:
        return second
    return times(first, second)


def times(node: Node, factor: Node, power: float = 1) -> Node:
    """Return a formula multiplied by a factor to a power, written as plainly as it can be."""
    if power == 0:
        return node
    if abs(power) != 1:
        factor = Call("^", (factor, Number(abs(power))))
    if power < 0:
        return Call("/", (node, factor))
    if node == Number(1.0):
        return factor
    if isinstance(node, Call) and node.function == "/" and node.args[0] == Number(1.0):
        return Call("/", (factor, node.args[1]))
    return Call("*", (node, factor))
