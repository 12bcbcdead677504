"""Turn a formula's tree into a function of the values it names."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, TypeAlias

from qbank.errors import ImpossibleError, KinexamError
from qbank.formulas.functions import OPERATIONS
from qbank.formulas.library import SOLVERS, find_function
from qbank.formulas.relations import written_out
from qbank.formulas.roots import find_root
from qbank.formulas.tables import TABLE_FUNCTIONS, OutsideTableError
from qbank.formulas.tree import NO_UNIT, UNKNOWN, Call, Name, Node, Number, Word, names_in, walk
from qbank.numerals import printed_number, with_unit

Evaluator: TypeAlias = Callable[[Mapping[str, Any]], Any]


class DivisionByZeroError(ImpossibleError):
    """A formula divides by zero for these values."""


class Formula:
    """Holds a formula's tree and source. Call it with SI values by name, `pi` among them."""

    def __init__(
        self, source: str, tree: Node, package: str = SOLVERS, slip: KinexamError | None = None
    ) -> None:
        """`slip` says why the tree is probably not what the author of `source` meant."""
        self.slip = slip
        self.source = " ".join(source.split())
        self.tree = tree
        self.package = package  # where the outermost call is looked up
        self.names = names_in(tree)

    @cached_property
    def written_out(self) -> Node:
        """The tree with each call of a relation replaced by the relation's own formula."""
        return written_out(self.tree)

    @cached_property
    def _evaluator(self) -> Evaluator:
        return compile_tree(self.tree, self.package)

    def __call__(self, values: Mapping[str, Any]) -> Any:
        return guarded(self._evaluator, values)

    def __reduce__(self) -> tuple[type[Formula], tuple[str, Node, str]]:
        return Formula, (self.source, self.tree, self.package)


def guarded(evaluator: Evaluator, values: Mapping[str, Any]) -> Any:
    """Return what a compiled formula gives for `values`, or raise an error that says why not."""
    try:
        result = evaluator(values)
    except KinexamError:
        raise
    except ZeroDivisionError:
        raise DivisionByZeroError("the formula divides by zero") from None
    except OverflowError:
        raise ImpossibleError("the result is too large to be a number") from None
    except ValueError:
        cause = "a root, logarithm or inverse sine or cosine has no real value"
        raise ImpossibleError(cause) from None
    except (TypeError, AttributeError, LookupError) as error:
        cause = f"a function was given a value it cannot use ({error})"
        raise KinexamError(cause, "Check the values between its brackets.") from None
    if isinstance(result, float) and not math.isfinite(result):
        raise ImpossibleError("the result is not a finite number")
    return result


def compile_tree(node: Node, package: str = SOLVERS) -> Evaluator:
    """Return a function that takes SI values by name, and gives the value of the tree.

    `package` is where the outermost solver or figure is looked up.
    """
    match node:
        case Number(value, unit):
            return _always(unit.to_si(value))
        case Word(text):
            return _always(text)
        case Name(name):
            return operator.itemgetter(name)
        case Call("if", (test, then, otherwise)):
            holds = compile_tree(test)
            first, second = compile_tree(then, package), compile_tree(otherwise, package)
            return lambda values: first(values) if holds(values) else second(values)
        case Call("unknown"):
            return operator.itemgetter(UNKNOWN)
        case Call("solve"):
            return _solving(node)
    return _compile_call(node, package)


def _compile_call(node: Call, package: str) -> Evaluator:
    args = [compile_tree(arg) for arg in node.args]
    if node.function == "and":
        return lambda values: all(arg(values) for arg in args)
    if node.function == "or":
        return lambda values: any(arg(values) for arg in args)
    evaluator = _applying(function_of(node, package), args)
    if node.function in TABLE_FUNCTIONS:
        return _naming_what_is_outside(evaluator, node.args[1])
    return evaluator


def _solving(node: Call) -> Evaluator:
    _, left, right, low, high = (compile_tree(arg) for arg in node.args)
    names = (*names_in(node), "pi")

    def root(values: Mapping[str, Any]) -> float:
        # Fetched first, so that the failure of an earlier step is not taken for a gap in the curve.
        trial = {name: values[name] for name in names}

        def gap(value: float) -> float:
            trial[UNKNOWN] = value
            try:
                return float(left(trial) - right(trial))
            except (ArithmeticError, ValueError):
                return math.nan

        return find_root(gap, low(values), high(values))

    return root


def _naming_what_is_outside(reading: Evaluator, keys: Node) -> Evaluator:
    """Return a table's evaluator whose error gives the missing value in the table's own unit."""
    unit = next((key.unit for key in walk(keys) if isinstance(key, Number)), NO_UNIT)

    def read(values: Mapping[str, Any]) -> Any:
        try:
            return reading(values)
        except OutsideTableError as error:
            shown = f'"{error.value}"'
            if not isinstance(error.value, str):
                shown = with_unit(printed_number(unit.from_si(error.value), 4), unit)
            raise ImpossibleError(f"{shown} {error.cause}", error.remedy) from None

    return read


def function_of(call: Call, package: str = SOLVERS) -> Callable[..., Any]:
    """Return the Python function that computes a call from single values."""
    if call.is_solver:
        return find_function(call.function, package)
    return OPERATIONS[call.function]


def _always(constant: object) -> Evaluator:
    return lambda _: constant


def _applying(function: Callable[..., Any], args: list[Evaluator]) -> Evaluator:
    # Nearly every call has one or two values, and these are quicker without a list.
    if len(args) == 1:
        (only,) = args
        return lambda values: function(only(values))
    if len(args) == 2:
        left, right = args
        return lambda values: function(left(values), right(values))
    return lambda values: function(*[arg(values) for arg in args])
