"""What a turned template keeps of its original: how to draw it, and how to hide its unknowns."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from qbank.checks.rounding import RoundedValues, hand_formulas
from qbank.errors import ImpossibleError
from qbank.numerals import round_to_figures
from qbank.questions.model import Given, Givens, Template
from qbank.questions.solving import Values, accepted_value
from qbank.unknowns.numerical import NotFixedError, Search, only_solution

_FIGURES_TO_TRY = (2, 3, 4, 5)
# Rounding what is stated may move an unknown this far from the value that was drawn for it.
_DRIFT = 0.05
# Of its band: how far an unknown may move when a student keeps four figures.
_ROUNDING_ROOM = 0.5


@dataclass(frozen=True, eq=False)
class Turn:
    """How a template was turned round: some answers are stated, and some givens are to be found."""

    original: Template
    stated: tuple[str, ...]
    found: tuple[str, ...]
    pinned_statements: Mapping[str, Given]  # the stated answers whose values the blueprint chose
    searches: tuple[Search, ...]  # each must have just one solution

    def values_for(self, turned: Template, drawn: Givens) -> Values:
        """Return the turned question for a draw of the original's givens.

        What is stated is rounded, and the key follows from it as printed. Raise `ImpossibleError`
        if that key is not the only one, or could not be reached by hand.
        """
        pinned = {name: drawn[name] for name in self.pinned_statements}
        forward = Values(self.original, {n: x for n, x in drawn.items() if n not in pinned})
        kept = {
            name: forward.printed(name) for name in self.original.givens if name not in self.found
        }
        exact = {name: float(forward.printed(name)) for name in self.stated if name not in pinned}
        fault = ImpossibleError(f"rounding {' and '.join(self.stated)} loses too much")
        for figures in _FIGURES_TO_TRY:
            rounded = {name: self._rounded(name, value, figures) for name, value in exact.items()}
            values = Values(turned, {**kept, **rounded, **pinned})
            try:
                self._check_unknowns(values)
                if pinned or self._is_near(values, forward):
                    self._check_key(values)
                    return values
            except NotFixedError:
                raise  # more figures would not help
            except ImpossibleError as error:
                fault = error
            if not exact:
                break
        raise fault

    def _rounded(self, name: str, value: float, figures: int) -> float:
        if self.original.steps[name].kind.is_whole:
            return value
        return round_to_figures(value, figures)

    def _check_unknowns(self, values: Values) -> None:
        for name in self.found:
            accepted_value(self.original.givens[name], values.printed(name))

    def _is_near(self, values: Values, forward: Values) -> bool:
        for name in self.found:
            drift = 0 if self.original.givens[name].whole else _DRIFT
            if not math.isclose(values[name], forward[name], rel_tol=drift):
                return False
        return True

    def _check_key(self, values: Values) -> None:
        for search in self.searches:
            for name, root in only_solution(search, values).items():
                if not math.isclose(float(root), values[name], rel_tol=1e-6):
                    raise ImpossibleError(f"the rearranged formula gives the wrong root for {name}")
        by_hand = RoundedValues(values.template, values.givens, hand_formulas(values.template))
        for name in self.found:
            step = values.template.steps[name]
            key, rounded = float(values.printed(name)), float(by_hand.printed(name))
            if step.bands["calculation"].gap(rounded, key) > _ROUNDING_ROOM:
                raise ImpossibleError(
                    f"{name} cannot be found from {' and '.join(self.stated)} with four figures",
                    "State an answer that depends on it more strongly.",
                )
