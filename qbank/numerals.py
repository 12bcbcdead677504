"""Numbers as they are printed."""

from __future__ import annotations

from decimal import Decimal
from fractions import Fraction

from qbank.units import Unit

NO_BREAK_SPACE = "\u00a0"


def round_to_figures(value: float, figures: int) -> float:
    """Return a value rounded to so many significant figures."""
    return float(f"{value:.{figures}g}")


def plain_number(value: float, figures: int = 10) -> str:
    """Return a value to at most so many figures, with no exponent and no trailing zeros."""
    text = f"{value + 0.0:.{figures}g}"  # adding zero turns -0.0 into 0.0
    if "e" in text:
        return f"{Decimal(text):f}"
    return text


def printed_number(value: float, figures: int = 10) -> str:
    """Return `plain_number` with a true minus sign, for pages and not for data files."""
    return plain_number(value, figures).replace("-", "−")


def with_unit(number: str, unit: Unit) -> str:
    """Return a number joined to its unit so that a line never breaks between them."""
    if unit.name in ("", "deg"):
        return number + unit.printed
    return number + NO_BREAK_SPACE + unit.printed.replace("1/", "per" + NO_BREAK_SPACE, 1)


def marks_text(marks: Fraction | None) -> str:
    """Return marks as a decimal: 2, 2.5, 0.3333. It is empty where there is no mark."""
    if marks is None:
        return ""
    return plain_number(round(float(marks), 4))
