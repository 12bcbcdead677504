"""Find the printed givens that are derived from an unknown, and so would give it away."""

from __future__ import annotations

import math
import re
from collections.abc import Collection

from qbank.questions.model import Given, Template
from qbank.unknowns.equations import usual_draws


def giveaways(template: Template, found: Collection[str], text: str) -> list[str]:
    """Return the givens in this text or in the figure from which an unknown follows exactly.

    A stroke of twice the crank is one. It would also disagree with the key, which follows from the
    rounded answer that is stated. A rod of some hidden ratio times the crank is not.
    """
    printed = set(re.findall(r"\{\{-?\s*(\w+)", text))
    if template.figure:
        printed.update(template.figure.names)
    known = {*printed, *found, "pi"}
    return [
        name
        for name, given in template.givens.items()
        if name in printed
        and name not in found
        and given.formula
        and known.issuperset(given.formula.names)
        and not set(found).isdisjoint(given.formula.names)
        and _is_exact(given, template)
    ]


def _is_exact(given: Given, template: Template) -> bool:
    formula = given.formula
    if formula is None or given.choices:
        return False
    return all(
        math.isclose(formula(values), values[given.name], rel_tol=1e-4)
        for values in usual_draws(template)
    )
