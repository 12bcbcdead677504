"""A concept question as it is printed: its sketch, its options and its model answer."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from qbank.concepts.entries import Concept
from qbank.errors import KinexamError, located
from qbank.figures.shapes import Figure
from qbank.formulas.evaluate import Formula
from qbank.formulas.library import FIGURES
from qbank.formulas.parse import parse_formula

LETTERS = "ABCD"


def sketch_of(concept: Concept) -> Figure | None:
    """Return the figure of a concept's model answer, or None if it has none."""
    if not concept.sketch:
        return None
    with located(concept.id, "sketch"):
        return _drawn(concept.sketch)


@lru_cache(maxsize=128)
def _drawn(source: str) -> Figure:
    figure = Formula(source, parse_formula(source, ()), FIGURES)({})
    if not isinstance(figure, Figure):
        raise KinexamError("this is not a figure", 'Write it like "sketches.pantograph()".')
    return figure


def lettered_options(concept: Concept, order: Sequence[int]) -> dict[str, str]:
    """Return a concept's options as markup, keyed by letter.

    `order` says which option each letter gets: 0 is the right one, and 1 to 3 are the wrong.
    """
    options = (concept.right, *concept.wrong)
    return {letter: options[index] for letter, index in zip(LETTERS, order, strict=True)}


def right_letter(order: Sequence[int]) -> str:
    """Return the letter that the right option has when the options stand in this order."""
    return LETTERS[order.index(0)]
