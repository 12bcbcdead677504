"""From the marks that a student earned to the total, its rounding, the grade and the result."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import NamedTuple

from generator.exam.rules import Rules
from grader.marking.late_penalty import late_penalty


class Standing(NamedTuple):
    """The figures that end a student's row of the marksheet."""

    out_of: Fraction
    penalty: Fraction = Fraction()
    total: Fraction | None = None
    percent: Fraction | None = None
    grade: str = ""
    passed: bool | None = None


def standing_of(
    earned: Fraction | None, out_of: Fraction, days_late: int, rules: Rules, *, is_final: bool
) -> Standing:
    """Return the standing of a student who earned these marks, or None if nothing is marked.

    There is a grade and a result only once the marks are final.
    """
    if earned is None:
        return Standing(out_of)
    earned = max(earned, Fraction())  # wrong choices never take a total below zero
    penalty = late_penalty(earned, out_of, days_late, rules)
    total = _rounded(earned - penalty, out_of, rules)
    percent = 100 * total / out_of if out_of else None
    standing = Standing(out_of=out_of, penalty=penalty, total=total, percent=percent)
    if percent is None or not is_final:
        return standing
    passed = percent >= rules.pass_percent if rules.pass_percent else None
    return standing._replace(grade=_grade(percent, rules), passed=passed)


def _rounded(total: Fraction, out_of: Fraction, rules: Rules) -> Fraction:
    if not rules.round_to:
        return total
    steps = total / rules.round_to
    if rules.rounding == "up":
        whole_steps = math.ceil(steps)
    elif rules.rounding == "down":
        whole_steps = math.floor(steps)
    else:
        whole_steps = math.floor(steps + Fraction(1, 2))  # `round` would take halves to the even
    return min(out_of, whole_steps * rules.round_to)


def _grade(percent: Fraction, rules: Rules) -> str:
    for name, least_percent in rules.grades:  # the highest comes first
        if percent >= least_percent:
            return name
    return ""
