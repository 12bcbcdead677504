"""Digits with points, commas and spaces among them."""

from __future__ import annotations

import math
import re

from grader.parsing.reading import DecimalMark, UnreadableError

NUMERAL = re.compile(
    r"""
    (?P<digits>
        [1-9]\d{0,2} (?:[ ]\d{3})+ (?!\d) (?:[.,]\d+)?  # 125 000.5
        | \d+ · (?!10[ ]?\^) \d+                        # 12·5, but not 12·10^3
        | [.,]?\d+ (?:[.,]\d+)*                         # .45, 12,5 and 1,234.5
    )
    (?:\.?[ ]?[eE] (?P<exponent>[-+]?\d+))?             # 4.70E-03
    """,
    re.VERBOSE,
)
_PLAIN = re.compile(r"\d*[.,]?\d+")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")  # 1,234 or 1.234
_HALF_GROUPED = re.compile(r"[1-9]\d{3,},\d{3}")  # 1234,567
_TWO_OR_ONE = re.compile(r"\d{3} [1-9]\d\d")  # 450 200: two numbers, or one
_GROUPED_BY_COMMAS = re.compile(
    r"""
    (?:
        [1-9]\d{0,2} (?:,\d{3})+            # 1,234,567
        | [1-9]\d? (?:,\d\d)+ ,\d{3}        # 12,34,567, in lakhs
    )
    (?:\.\d+)?
    """,
    re.VERBOSE,
)
_GROUPED_BY_POINTS = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?")  # 1.234.567,8


def numeral_values(found: re.Match[str], decimal: DecimalMark | None) -> list[float]:
    """Return every value that a match of `NUMERAL` can stand for, the likeliest first.

    `decimal` is the mark that the answer's file is known to use, if any.
    """
    values = []
    for digits in _plain_forms(found["digits"], decimal):
        value = float(f"{digits}e{found['exponent'] or 0}")
        if not math.isfinite(value) or (value == 0 and digits.strip("0.")):
            raise UnreadableError("The number is too large or too small to be an answer.")
        values.append(value)
    return values


def _plain_forms(digits: str, decimal: DecimalMark | None) -> list[str]:
    pointed = digits.replace(",", ".")
    if "·" in digits:  # a raised decimal point, or a product
        whole, part = digits.split("·")
        return [f"{whole}.{part}", str(int(whole) * int(part))]
    if _TWO_OR_ONE.fullmatch(digits):
        return [digits.replace(" ", ""), *digits.split()]
    if " " in digits:
        return [pointed.replace(" ", "")]
    if _EITHER_WAY.fullmatch(digits):
        return _three_decimals_or_thousands(digits, decimal)
    if decimal == "point" and _HALF_GROUPED.fullmatch(digits):
        return [digits.replace(",", ""), pointed]
    if _PLAIN.fullmatch(digits):
        return [pointed]
    if _GROUPED_BY_COMMAS.fullmatch(digits):
        return [digits.replace(",", "")]
    if _GROUPED_BY_POINTS.fullmatch(digits):
        return [digits.replace(".", "").replace(",", ".")]
    listed = digits.split(",")
    if all(_PLAIN.fullmatch(item) for item in listed) and len(set(map(float, listed))) > 1:
        return listed
    raise UnreadableError("The points and commas do not make a number.")


def _three_decimals_or_thousands(digits: str, decimal: DecimalMark | None) -> list[str]:
    as_decimals = digits.replace(",", ".")
    as_thousands = digits.replace(",", "").replace(".", "")
    if "." in digits:
        if decimal == "comma":
            # Those who write a decimal comma also copy decimal points from their calculators.
            return [as_decimals, as_thousands]
        return [as_decimals]
    if decimal is None:
        return [as_thousands, as_decimals]
    if decimal == "comma":
        return [as_decimals]
    return [as_thousands]
