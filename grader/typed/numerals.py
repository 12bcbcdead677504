"""Digits with points, commas and spaces among them."""

from __future__ import annotations

import math
import re

from grader.typed.reading import DecimalMark, UnreadableError

NUMERAL = re.compile(
    r"(?P<digits>[1-9]\d{0,2}(?: \d{3})+(?!\d)(?:[.,]\d+)?|\d+·(?!10 ?\^)\d+|[.,]?\d+(?:[.,]\d+)*)"
    r"(?:\.? ?[eE](?P<exponent>[-+]?\d+))?"
)
_PLAIN = re.compile(r"\d*[.,]?\d+")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_HALF_GROUPED = re.compile(r"[1-9]\d{3,},\d{3}")
_TWO_OR_ONE = re.compile(r"\d{3} [1-9]\d\d")
_GROUPED_BY_COMMAS = re.compile(r"(?:[1-9]\d{0,2}(?:,\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d+)?")
_GROUPED_BY_POINTS = re.compile(r"[1-9]\d{0,2}(?:\.\d{3})+(?:,\d+)?")


def numeral_values(found: re.Match[str], decimal: DecimalMark | None) -> list[float]:
    """Every value that a match of `NUMERAL` can stand for."""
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
    decimals, thousands = digits.replace(",", "."), digits[:-4] + digits[-3:]
    if "." in digits:
        # Those who write a decimal comma also copy decimal points from their calculators.
        return [decimals, thousands] if decimal == "comma" else [decimals]
    if decimal is None:
        return [thousands, decimals]
    return [decimals if decimal == "comma" else thousands]
