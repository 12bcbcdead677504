"""Pass one student's givens from a sub-question on to the later ones."""

from __future__ import annotations

from collections.abc import Iterator

from generator.exam.plan import NumberedQuestion
from qbank.numerals import round_to_figures
from qbank.questions.model import Given, Givens, Template, Value

_FIGURES_KEPT = 10  # so that 350 mm becomes 0.35 m, and not 0.35000000000000003


class SharedGivens:
    """Holds what one student's sub-questions of a question have drawn so far."""

    def __init__(self, question: NumberedQuestion) -> None:
        self._share = question.share
        self._drawn: list[tuple[Given, Value]] = []

    def add(self, template: Template, givens: Givens) -> None:
        """Keep the givens of a sub-question for those that follow."""
        for name, given in template.givens.items():
            if self._share is True or (self._share and name in self._share):
                self._drawn.append((given, givens[name]))

    def for_template(self, template: Template) -> dict[str, Value]:
        """Return the values that a later sub-question should take, by name and in its own units."""
        return {
            given.name: value
            for given, value in self._in_common(template)
            if given.name in template.givens and not given.is_constant
        }

    def not_taken(self, template: Template, givens: Givens) -> list[str]:
        """Return the names in common for which a dealt sub-question has another value, or none."""
        return [
            given.name
            for given, value in self._in_common(template)
            if givens.get(given.name) != value
        ]

    def _in_common(self, template: Template) -> Iterator[tuple[Given, Value]]:
        if template.turn:
            template = template.turn.original
        for given in template.givens.values():
            for earlier, value in self._drawn:
                if _are_alike(earlier, given):
                    yield given, _converted(value, earlier, given)
                    break


def _are_alike(earlier: Given, later: Given) -> bool:
    if earlier.name != later.name:
        return False
    if earlier.choices or later.choices:
        return not set(earlier.choices).isdisjoint(later.choices)
    return earlier.unit.dimension == later.unit.dimension


def _converted(value: Value, earlier: Given, later: Given) -> Value:
    if isinstance(value, str) or earlier.unit == later.unit:
        return value
    return round_to_figures(later.unit.from_si(earlier.unit.to_si(value)), _FIGURES_KEPT)
