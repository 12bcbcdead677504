"""The number at the start of a text: a numeral, or a product of numerals, roots and π."""

from __future__ import annotations

import math
import operator
import re
from collections.abc import Callable

from grader.parsing.numerals import NUMERAL, numeral_values
from grader.parsing.reading import DecimalMark, UnreadableError

_DEEPEST = 6
_MOST_VALUES = 16
_PI_OR_ROOT = r"(?:π|pi(?![a-z])|√|sqrt|root)"
_OPERAND = rf"(?=\(*-?(?:\.?\d|{_PI_OR_ROOT}))"


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_SIGN = _pattern(r"(\+/?-|±|[-+]|minus\b) ?")
_PI = _pattern(r"π|pi(?![a-z])")
_ROOT = _pattern(r"(?:√|sqrt|root) ?")
_OPEN = _pattern(r"[({] ?")
_CLOSE = _pattern(r" ?[)}]")
_RAISED = _pattern(r" ?(?:\^|\*\*) ?")
_TIMES = _pattern(rf" ?[*x·] ?{_OPERAND}")
_OVER = _pattern(rf" ?/ ?{_OPERAND}")
_SIDE_BY_SIDE = _pattern(rf" ?(?={_PI_OR_ROOT})")
_MIXED = _pattern(r"(\d{1,6}) (\d{1,2})/(\d{1,2})(?![\d.,]?\d)")  # 2 1/2
# Pasted into a cell, 10⁻³ and 10³ lose their raised digits.
_FLAT_POWER = _pattern(r" ?[*x] ?10(-\d\d?|[1-9])(?![.,]?\d| ?\^)")

Values = list[float]


def take_magnitude(text: str, decimal: DecimalMark | None) -> tuple[Values, str]:
    """Return every value that the number opening `text` can have, and the text after it.

    Raises UnreadableError if no number opens the text.
    """
    parser = _Parser(text, decimal)
    return parser.product(0), text[parser.position :].strip()


def _combine(operation: Callable[[float, float], float], left: Values, right: Values) -> Values:
    try:
        values = list(dict.fromkeys(operation(a, b) for a in left for b in right))
    except ZeroDivisionError:
        raise UnreadableError("A division by zero has no value.") from None
    except (OverflowError, ValueError):
        raise UnreadableError("The number has no finite, real value.") from None
    has_underflowed = 0 in values and 0 not in left and 0 not in right
    if has_underflowed or not all(map(math.isfinite, values)):
        raise UnreadableError("The number is too large or too small to be an answer.")
    return values[:_MOST_VALUES]


class _Parser:
    """Reads products, quotients and powers. It reads no sums: 10-12 is far more often a range.

    Each method moves past what it reads, and returns every value that this can stand for.
    """

    def __init__(self, text: str, decimal: DecimalMark | None) -> None:
        self.text = text
        self.decimal = decimal
        self.position = 0

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self.text, self.position)
        if found:
            self.position = found.end()
        return found

    def signs(self) -> Values:
        found = self.take(_SIGN)
        if not found or found[1] == "+":
            return [1.0]
        if found[1] in ("+-", "+/-", "±"):
            return [1.0, -1.0]
        return [-1.0]

    def product(self, depth: int) -> Values:
        values = _combine(operator.mul, self.signs(), self.mixed_number() or self.power(depth))
        divided = False
        while True:
            if flat := self.take(_FLAT_POWER):
                exponent = int(flat[1])
                scales = [10.0**exponent]
                if exponent > 0:
                    scales.append(100 + exponent)  # "x 103" may mean just what it says
                values = _combine(operator.mul, values, scales)
            elif self.take(_TIMES):
                values = _combine(operator.mul, values, self.power(depth))
            elif self.take(_OVER):
                values = _combine(operator.truediv, values, self.power(depth))
                divided = True
            elif self.take(_SIDE_BY_SIDE):
                factor = self.power(depth)
                with_factor_below: Values = []
                if divided:  # 1/2π is written both for π/2 and for 1/(2π)
                    with_factor_below = _combine(operator.truediv, values, factor)
                values = _combine(operator.mul, values, factor) + with_factor_below
            else:
                return values

    def mixed_number(self) -> Values:
        found = _MIXED.match(self.text, self.position)
        if not found:
            return []
        whole, numerator, denominator = map(int, found.groups())
        if numerator >= denominator:
            return []
        self.position = found.end()
        return [whole + numerator / denominator]

    def power(self, depth: int) -> Values:
        base = self.atom(depth)
        if not self.take(_RAISED):
            return base
        exponents = _combine(operator.mul, self.signs(), self.atom(depth))
        return _combine(math.pow, base, exponents)

    def atom(self, depth: int) -> Values:
        if depth > _DEEPEST:
            raise UnreadableError("The brackets and roots go too deep to read.")
        if found := self.take(NUMERAL):
            return numeral_values(found, self.decimal)
        if self.take(_PI):
            return [math.pi]
        if self.take(_ROOT):
            return _combine(math.pow, self.atom(depth + 1), [0.5])
        if self.take(_OPEN):
            values = self.product(depth + 1)
            if self.take(_CLOSE):
                return values
        raise UnreadableError("No number stands on its own as the answer.")
