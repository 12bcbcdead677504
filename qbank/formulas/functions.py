"""The operators and functions of the formula language, on single values."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any

from qbank.errors import KinexamError, did_you_mean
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


# Each function with the least and greatest number of values it takes.
FUNCTIONS: dict[str, tuple[Callable[..., Any], int, int]] = {
    "sqrt": (math.sqrt, 1, 1),
    "exp": (math.exp, 1, 1),
    "ln": (math.log, 1, 1),
    "log10": (math.log10, 1, 1),
    "sin": (_exact_at_zeros(math.sin), 1, 1),
    "cos": (_exact_at_zeros(math.cos), 1, 1),
    "tan": (_exact_at_zeros(math.tan), 1, 1),
    "asin": (math.asin, 1, 1),
    "acos": (math.acos, 1, 1),
    "atan": (math.atan, 1, 1),
    "direction": (direction, 2, 2),
    "wrap": (wrap, 1, 1),
    "hypot": (math.hypot, 2, 3),
    "abs": (abs, 1, 1),
    "min": (min, 2, 20),
    "max": (max, 2, 20),
    "floor": (lambda x: float(math.floor(x + WHOLE_SLACK)), 1, 1),
    "ceil": (lambda x: float(math.ceil(x - WHOLE_SLACK)), 1, 1),
    "round": (lambda x: float(math.floor(x + 0.5 + WHOLE_SLACK)), 1, 1),
    "sense": (lambda x: "cw" if x < 0 else "ccw", 1, 1),
    "signed": (lambda size, sense: -size if sense in CLOCKWISE_WORDS else size, 2, 2),
}

OPERATIONS: dict[str, Callable[..., Any]] = {
    **{name: function for name, (function, _, _) in FUNCTIONS.items()},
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
    "in": lambda one, many: any(_equal(one, other) for other in many),
    "not": operator.not_,
    "list": lambda *items: items,
    "field": _field,
}
