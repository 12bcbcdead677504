"""Evaluate a formula for a whole class at once, with a numpy column for each name."""

from __future__ import annotations

import functools
import math
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from qbank.errors import KinexamError
from qbank.formulas.evaluate import compile_tree, function_of
from qbank.formulas.functions import CLOCKWISE_WORDS, MANY_TURNS, ROUNDING_NOISE, WHOLE_SLACK
from qbank.formulas.tree import Call, Name, Node, Number, Word, names_in

Column = NDArray[Any]


def _across(function: Callable[[Any, Any], Any]) -> Callable[..., Any]:
    return lambda *columns: functools.reduce(function, columns)


def _difference(left: Column, right: Column) -> Column:
    difference = np.asarray(left - right, dtype=float)
    return np.where(np.abs(difference) < ROUNDING_NOISE * np.abs(left), 0.0, difference)


def _exact_at_zeros(function: Callable[[Column], Column]) -> Callable[[Column], Column]:
    def exact(angles: Column) -> Column:
        values = function(angles)
        noise = ROUNDING_NOISE * np.minimum(np.abs(angles), MANY_TURNS)
        return np.where(np.abs(values) < noise, 0.0, values)

    return exact


def _equal(left: Column, right: Column) -> Column:
    if left.dtype.kind == right.dtype.kind == "f":
        return np.asarray(np.isclose(left, right, rtol=1e-12, atol=0))
    return np.asarray(left == right)


def _wrap(angle: Column) -> Column:
    wrapped = np.mod(angle, math.tau)
    return np.where(np.isclose(wrapped, math.tau, rtol=1e-9, atol=0), 0.0, wrapped)


_ON_COLUMNS: dict[str, Callable[..., Any]] = {
    "+": lambda a, b: _difference(a, -b),
    "-": _difference,
    "*": np.multiply,
    "/": np.divide,
    "^": np.power,
    "neg": np.negative,
    "<": lambda a, b: (a < b) & ~_equal(a, b),
    ">": lambda a, b: (a > b) & ~_equal(a, b),
    "<=": lambda a, b: (a < b) | _equal(a, b),
    ">=": lambda a, b: (a > b) | _equal(a, b),
    "==": _equal,
    "not": np.logical_not,
    "and": _across(np.logical_and),
    "or": _across(np.logical_or),
    "if": np.where,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "log10": np.log10,
    "sin": _exact_at_zeros(np.sin),
    "cos": _exact_at_zeros(np.cos),
    "tan": _exact_at_zeros(np.tan),
    "sinh": np.sinh,
    "cosh": np.cosh,
    "tanh": np.tanh,
    "asin": np.arcsin,
    "acos": np.arccos,
    "atan": np.arctan,
    "direction": lambda x, y: _wrap(np.arctan2(y, x)),
    "wrap": _wrap,
    "hypot": _across(np.hypot),
    "abs": np.abs,
    "min": _across(np.minimum),
    "max": _across(np.maximum),
    "floor": lambda x: np.floor(x + WHOLE_SLACK),
    "ceil": lambda x: np.ceil(x - WHOLE_SLACK),
    "round": lambda x: np.floor(x + 0.5 + WHOLE_SLACK),
    "sense": lambda x: np.where(np.isnan(x), "", np.where(x < 0, "cw", "ccw")),
    "signed": lambda size, sense: np.where(np.isin(sense, CLOCKWISE_WORDS), -size, size),
}


def evaluate_columns(node: Node, columns: Mapping[str, Column], rows: int) -> Column:
    """Return a formula's value for each row of the named columns, and nan where it has none."""
    with np.errstate(all="ignore"):
        return np.broadcast_to(_evaluate(node, columns, rows), rows)


def _evaluate(node: Node, columns: Mapping[str, Column], rows: int) -> Column:
    match node:
        case Number(value, unit):
            return np.asarray(unit.to_si(value))
        case Word(text):
            return np.asarray(text)
        case Name(name):
            return columns[name]
        case Call("solve"):
            return _roots(node, columns, rows)
    args = [_evaluate(arg, columns, rows) for arg in node.args]
    if node.function in _ON_COLUMNS:
        return np.asarray(_ON_COLUMNS[node.function](*args))
    function = function_of(node)
    listed = [np.broadcast_to(arg, rows).tolist() for arg in args]
    return _column([_or_nan(function, [column[row] for column in listed]) for row in range(rows)])


def _roots(node: Call, columns: Mapping[str, Column], rows: int) -> Column:
    """Return each row's root, solving once for all the rows that have the same values."""
    names = (*names_in(node), "pi")
    solve = compile_tree(node)

    @functools.cache
    def root(*values: Any) -> Any:
        return solve(dict(zip(names, values, strict=True)))

    listed = [np.broadcast_to(columns[name], rows).tolist() for name in names]
    return _column([_or_nan(root, list(row)) for row in zip(*listed, strict=True)])


def _or_nan(function: Callable[..., Any], args: list[Any]) -> Any:
    try:
        return function(*args)
    except (KinexamError, ArithmeticError, ValueError, TypeError, AttributeError):
        return math.nan  # an absurd answer, or a failed earlier solver, was put in


def _column(results: list[Any]) -> Column:
    if all(isinstance(result, int | float) for result in results):
        return np.array(results, dtype=float)
    return np.fromiter(results, dtype=object, count=len(results))
