"""Make one name the subject of a formula, by the few moves that a student would use."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from functools import reduce
from typing import NamedTuple

from qbank.formulas.tree import NO_UNIT, PI, Call, Name, Node, Number, is_call, walk

_ZERO, _ONE, _TWO = Number(0.0), Number(1.0), Number(2.0)
_INVERSES = {
    "exp": "ln",
    "ln": "exp",
    "sin": "asin",
    "cos": "acos",
    "tan": "atan",
    "asin": "sin",
    "acos": "cos",
    "atan": "tan",
}


class _NoRearrangementError(Exception):
    pass


class _Linear(NamedTuple):
    """slope × something + rest"""

    slope: Node
    rest: Node


def rearranged(result: Node, formula: Node, name: str) -> Node | None:
    """Return `name` in terms of the rest of `result = formula`, or None if that takes more.

    Of two roots, as of a square or a sine, it gives the principal one.
    """
    try:
        return _isolate(formula, result, Name(name))
    except _NoRearrangementError:
        return None


def substituted(node: Node, replacements: Mapping[Node, Node]) -> Node:
    """Return the formula with each of some pieces replaced."""
    if node in replacements:
        return replacements[node]
    if isinstance(node, Call):
        return Call(node.function, tuple(substituted(arg, replacements) for arg in node.args))
    return node


def _holds(node: Node, piece: Node) -> bool:
    return piece in walk(node)


def _isolate(side: Node, other_side: Node, unknown: Name) -> Node:
    if side == unknown:
        return other_side
    if not isinstance(side, Call) or not _holds(side, unknown):
        raise _NoRearrangementError
    if choice := _choice_about(side, unknown):
        test = choice.args[0]
        cases = (_isolate(_in_case(side, test, case), other_side, unknown) for case in (1, 2))
        return Call("if", (test, *cases))
    places = [place for place, arg in enumerate(side.args) if _holds(arg, unknown)]
    if len(places) == 1 and side.function != "abs":
        return _isolate(side.args[places[0]], _undone(side, places[0], other_side), unknown)
    for piece in _common_pieces(side, unknown):
        for collect in (_from_powers, _from_linear_fraction):
            try:
                return _isolate(piece, collect(side, other_side, piece), unknown)
            except _NoRearrangementError:
                continue
    if any(is_call(factor, "sqrt") and _holds(factor, unknown) for factor in _factors(side)):
        return _isolate(_squared(side), _squared(other_side), unknown)
    raise _NoRearrangementError


def _factors(node: Node) -> list[Node]:
    if isinstance(node, Call) and node.function in ("*", "/"):
        return [factor for arg in node.args for factor in _factors(arg)]
    return [node]


def _squared(node: Node) -> Node:
    match node:
        case Call("*" | "/" as operator, args):
            return _OPERATORS[operator](*map(_squared, args))
        case Call("sqrt", (inner,)):
            return inner
    if (number := _plain(node)) is not None:
        return Number(number**2)
    return Call("^", (node, _TWO))


def _choice_about(side: Call, unknown: Name) -> Call | None:
    """Return an `if` that holds the unknown but is not decided by it: each case is solved apart."""
    for node in walk(side):
        if isinstance(node, Call) and node.function == "if" and _holds(node, unknown):
            if _holds(node.args[0], unknown):
                raise _NoRearrangementError
            return node
    return None


def _in_case(node: Node, test: Node, case: int) -> Node:
    if not isinstance(node, Call):
        return node
    if node.function == "if" and node.args[0] == test:
        return _in_case(node.args[case], test, case)
    return Call(node.function, tuple(_in_case(arg, test, case) for arg in node.args))


def _undone(call: Call, place: int, result: Node) -> Node:
    """Return what the argument at `place` must be, for the call to give `result`."""
    if len(call.args) == 1:
        return _undone_function(call.function, result)
    if len(call.args) != 2:
        raise _NoRearrangementError
    other, is_first = call.args[1 - place], place == 0
    match call.function:
        case "+":
            return _minus(result, other)
        case "-":
            return _plus(result, other) if is_first else _minus(other, result)
        case "*":
            return _over(result, other)
        case "/":
            return _times(other, result) if is_first else _over(other, result)
        case "^" if is_first:
            return _root(result, other)
        case "^":
            return _over(Call("ln", (result,)), Call("ln", (other,)))
        case "hypot":
            return _root(_minus(Call("^", (result, _TWO)), Call("^", (other, _TWO))), _TWO)
        case "signed" if is_first:
            return Call("signed", (result, other))
    raise _NoRearrangementError


def _undone_function(function: str, result: Node) -> Node:
    if function in _INVERSES:
        return Call(_INVERSES[function], (result,))
    if function == "neg":
        return _minus(_ZERO, result)
    if function == "sqrt":
        return Call("^", (result, _TWO))
    if function == "log10":
        return Call("^", (Number(10.0), result))
    raise _NoRearrangementError


def _common_pieces(side: Call, unknown: Name) -> list[Node]:
    """Return the pieces outside which the unknown never stands, the largest first."""
    return [
        piece
        for piece in dict.fromkeys(walk(side))
        if piece != side
        and _holds(piece, unknown)
        and not _holds(substituted(side, {piece: _ONE}), unknown)
    ]


def _from_powers(side: Node, other_side: Node, piece: Node) -> Node:
    """Solve coefficient × piece^n = other side."""
    coefficient, power = _as_power(side, piece)
    if power == 0:
        raise _NoRearrangementError
    if power < 0:
        return _root(_over(coefficient, other_side), Number(-power))
    return _root(_over(other_side, coefficient), Number(power))


def _as_power(node: Node, piece: Node) -> tuple[Node, float]:
    if node == piece:
        return _ONE, 1
    if not _holds(node, piece):
        return node, 0
    match node:
        case Call("*" | "/" | "+" | "-" as operator, (left, right)):
            first, first_power = _as_power(left, piece)
            second, second_power = _as_power(right, piece)
            if operator == "*":
                return _times(first, second), first_power + second_power
            if operator == "/":
                return _over(first, second), first_power - second_power
            if first_power == second_power:
                return _OPERATORS[operator](first, second), first_power
        case Call("^", (base, Number(exponent, _) as typed)):
            coefficient, power = _as_power(base, piece)
            if coefficient != _ONE:
                coefficient = Call("^", (coefficient, typed))
            return coefficient, power * exponent
        case Call("abs", (inner,)) if isinstance(piece, Name) and inner != piece:
            # The caller must see that the name is positive.
            coefficient, power = _as_power(inner, piece)
            return Call("abs", (coefficient,)), power
        case Call("sqrt", (base,)):
            coefficient, power = _as_power(base, piece)
            if coefficient != _ONE:
                coefficient = _root(coefficient, _TWO)
            return coefficient, power / 2
    raise _NoRearrangementError


def _from_linear_fraction(side: Node, other_side: Node, piece: Node) -> Node:
    """Solve (a × piece + b) / (c × piece + d) = other side, by multiplying across."""
    above, below = _as_fraction(side)
    top, bottom = _as_linear(above, piece), _as_linear(below, piece)
    if top.rest == bottom.rest == _ZERO:  # the piece cancels
        raise _NoRearrangementError
    return _over(
        _minus(_times(bottom.rest, other_side), top.rest),
        _minus(top.slope, _times(bottom.slope, other_side)),
    )


def _as_linear(node: Node, piece: Node) -> _Linear:
    if node == piece:
        return _Linear(_ONE, _ZERO)
    if not _holds(node, piece):
        return _Linear(_ZERO, node)
    match node:
        case Call("+" | "-" as operator, (left, right)):
            first, second = _as_linear(left, piece), _as_linear(right, piece)
            return _Linear(*map(_OPERATORS[operator], first, second))
        case Call("neg", (inner,)):
            return _Linear(*(_minus(_ZERO, term) for term in _as_linear(inner, piece)))
        case Call("*", (factor, inner)) if not _holds(factor, piece):
            return _Linear(*(_times(factor, term) for term in _as_linear(inner, piece)))
        case Call("*" | "/" as operator, (inner, factor)) if not _holds(factor, piece):
            terms = _as_linear(inner, piece)
            return _Linear(*(_OPERATORS[operator](term, factor) for term in terms))
    raise _NoRearrangementError


# These build a formula as it would be written by hand, with no "× 1" and no fraction of fractions.


def _plain(node: Node) -> float | None:
    return node.value if isinstance(node, Number) and node.unit == NO_UNIT else None


def _plus(left: Node, right: Node) -> Node:
    if _ZERO in (left, right):
        return right if left == _ZERO else left
    if isinstance(right, Call) and right.function == "neg":
        return _minus(left, right.args[0])
    first, second = _plain(left), _plain(right)
    if first is not None and second is not None:
        return Number(first + second)
    return Call("+", (left, right))


def _minus(left: Node, right: Node) -> Node:
    if right == _ZERO:
        return left
    if left == right:
        return _ZERO
    if isinstance(right, Call) and right.function == "neg":
        return _plus(left, right.args[0])
    if left == _ZERO:
        return Call("neg", (right,))
    return Call("-", (left, right))


def _as_fraction(node: Node) -> tuple[Node, Node]:
    if isinstance(node, Call) and node.function == "/":
        return node.args[0], node.args[1]
    return node, _ONE


def _times(left: Node, right: Node) -> Node:
    if _ZERO in (left, right):
        return _ZERO
    if _ONE in (left, right):
        return right if left == _ONE else left
    if is_call(left, "/") or is_call(right, "/"):
        (left_above, left_below), (right_above, right_below) = map(_as_fraction, (left, right))
        return _over(_times(left_above, right_above), _times(left_below, right_below))
    for negated, other in ((left, right), (right, left)):
        if isinstance(negated, Call) and negated.function == "neg":
            return _minus(_ZERO, _times(negated.args[0], other))
    factors = [*_multiplied(left), *_multiplied(right)]
    number = math.prod(value for value in map(_plain, factors) if value is not None)
    symbols = [factor for factor in factors if _plain(factor) is None]
    symbols.sort(key=lambda factor: factor != PI)
    if number != 1 or not symbols:
        symbols.insert(0, Number(float(number)))
    return reduce(lambda product, factor: Call("*", (product, factor)), symbols)


def _multiplied(node: Node) -> list[Node]:
    if isinstance(node, Call) and node.function == "*":
        return [factor for arg in node.args for factor in _multiplied(arg)]
    return [node]


def _over(above: Node, below: Node) -> Node:
    if above == _ZERO or below == _ONE:
        return above
    match above, below:
        case Call("neg", (top,)), Call("neg", (bottom,)):
            return _over(top, bottom)
        case Call("-", (first, second)), Call("neg", (bottom,)):
            return _over(_minus(second, first), bottom)
    if is_call(above, "/") or is_call(below, "/"):
        (top, under_top), (bottom, under_bottom) = map(_as_fraction, (above, below))
        return _over(_times(under_bottom, top), _times(under_top, bottom))
    return Call("/", (above, below))


def _root(node: Node, degree: Node) -> Node:
    if degree == _ONE:
        return node
    if degree == _TWO:
        return Call("sqrt", (node,))
    if degree == Number(0.5):
        return Call("^", (node, _TWO))
    return Call("^", (node, _over(_ONE, degree)))


_OPERATORS: dict[str, Callable[[Node, Node], Node]] = {
    "+": _plus,
    "-": _minus,
    "*": _times,
    "/": _over,
}
