"""The operators and functions of the formula language, on single values."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from qbank.errors import KinexamError, did_you_mean
from qbank.formulas import tables
from qbank.formulas.roots import find_root
from qbank.solvers._si import direction, wrap

# So that 14.000000000000002 ropes are 14 ropes.
WHOLE_SLACK = 1e-9
ROUNDING_NOISE = 1e-13  # as a share of the numbers that went in
MANY_TURNS = 1e3  # in radians; it keeps the noise of an absurd angle from hiding every sine
CLOCKWISE_WORDS = ("cw", "clockwise")
SENSE_WORDS = frozenset({*CLOCKWISE_WORDS, "ccw", "anticlockwise"})


def _field(result: object, name: str) -> object:
    fields = getattr(result, "_fields", ())
    if name not in fields:
        raise KinexamError(f'the result has no field "{name}"', did_you_mean(name, fields))
    return getattr(result, name)


def _difference(left: float, right: float) -> float:
    # What should cancel does so exactly, and is not printed as 0.00000000000003.
    difference = left - right
    return 0.0 if abs(difference) < ROUNDING_NOISE * abs(left) else difference


def _exact_at_zeros(function: Callable[[float], float]) -> Callable[[float], float]:
    """Return a sine, cosine or tangent for which sin 180° is 0, and not 1.2e-16."""

    def exact(angle: float) -> float:
        value = function(angle)
        return 0.0 if abs(value) < ROUNDING_NOISE * min(abs(angle), MANY_TURNS) else value

    return exact


def _equal(left: object, right: object) -> bool:
    # Lengths that are equal in millimetres can differ in the last bit once they are in metres.
    if isinstance(left, float) and isinstance(right, float):
        return math.isclose(left, right, rel_tol=1e-12)
    return left == right


def _sense(value: float) -> str:
    if value < 0:
        return "cw"
    return "ccw"


def _signed(size: float, sense: str) -> float:
    if sense in CLOCKWISE_WORDS:
        return -size
    return size


class Function(NamedTuple):
    """Holds a function that a formula may call, and how many values it takes."""

    compute: Callable[..., Any]
    least_values: int = 1
    most_values: int = 1


FUNCTIONS: dict[str, Function] = {
    "sqrt": Function(math.sqrt),
    "exp": Function(math.exp),
    "ln": Function(math.log),
    "log10": Function(math.log10),
    "sin": Function(_exact_at_zeros(math.sin)),
    "cos": Function(_exact_at_zeros(math.cos)),
    "tan": Function(_exact_at_zeros(math.tan)),
    "asin": Function(math.asin),
    "acos": Function(math.acos),
    "atan": Function(math.atan),
    "sinh": Function(math.sinh),
    "cosh": Function(math.cosh),
    "tanh": Function(math.tanh),
    # Every angle is in radians already, and is printed in its step's unit.
    "radians": Function(float),
    "degrees": Function(float),
    "direction": Function(direction, least_values=2, most_values=2),
    "wrap": Function(wrap),
    "hypot": Function(math.hypot, least_values=2, most_values=3),
    "abs": Function(abs),
    "min": Function(min, least_values=2, most_values=20),
    "max": Function(max, least_values=2, most_values=20),
    "floor": Function(lambda x: float(math.floor(x + WHOLE_SLACK))),
    "ceil": Function(lambda x: float(math.ceil(x - WHOLE_SLACK))),
    "round": Function(lambda x: float(math.floor(x + 0.5 + WHOLE_SLACK))),
    "sense": Function(_sense),
    "signed": Function(_signed, least_values=2, most_values=2),
    "interpolate": Function(tables.interpolate, least_values=3, most_values=3),
    "lookup": Function(tables.lookup, least_values=3, most_values=3),
    "next_size": Function(tables.next_size, least_values=2, most_values=2),
    "solve": Function(find_root, least_values=4, most_values=4),
}

OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: function.compute for name, function in FUNCTIONS.items()},
    # These take numbers only, so no formula can grow a text or a huge integer.
    "+": lambda a, b: _difference(a, -b),
    "-": _difference,
    "*": lambda a, b: float(a) * float(b),
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "<": lambda a, b: a < b and not _equal(a, b),
    ">": lambda a, b: a > b and not _equal(a, b),
    "<=": lambda a, b: a < b or _equal(a, b),
    ">=": lambda a, b: a > b or _equal(a, b),
    "==": _equal,
    "in": lambda item, options: any(_equal(item, option) for option in options),
    "not": operator.not_,
    "list": lambda *items: items,
    "field": _field,
}
