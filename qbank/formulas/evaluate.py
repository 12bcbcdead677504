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
from qbank.formulas.tree import Call, Name, Node, Number, Word, names_in

Evaluator: TypeAlias = Callable[[Mapping[str, Any]], Any]


class DivisionByZeroError(ImpossibleError):
    """A formula divides by zero for these values."""


class Formula:
    """A formula with its source. Call it with SI values by name, `pi` among them."""

    def __init__(self, source: str, tree: Node, package: str = SOLVERS) -> None:
        self.source = " ".join(source.split())
        self.tree = tree
        self.package = package  # where the outermost call is looked up
        self.names = names_in(tree)

    @cached_property
    def written_out(self) -> Node:
        return written_out(self.tree)

    @cached_property
    def _evaluator(self) -> Evaluator:
        return compile_tree(self.tree, self.package)

    def __call__(self, values: Mapping[str, Any]) -> Any:
        return guarded(self._evaluator, values)

    def __reduce__(self) -> tuple[type[Formula], tuple[str, Node, str]]:
        return Formula, (self.source, self.tree, self.package)


def guarded(evaluator: Evaluator, values: Mapping[str, Any]) -> Any:
    """Evaluate, turning each way that arithmetic can fail into an error that says why."""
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
    args = [compile_tree(arg) for arg in node.args]
    if node.function in ("and", "or"):
        combine = all if node.function == "and" else any
        return lambda values: combine(arg(values) for arg in args)
    function = find_function(node.function, package) if node.is_solver else None
    return _applying(function or OPERATIONS[node.function], args)


def _always(constant: object) -> Evaluator:
    return lambda _: constant


def _applying(function: Callable[..., Any], args: list[Evaluator]) -> Evaluator:
    if len(args) == 1:
        (only,) = args
        return lambda values: function(only(values))
    if len(args) == 2:
        left, right = args
        return lambda values: function(left(values), right(values))
    return lambda values: function(*[arg(values) for arg in args])
