"""A concept question as it is printed: its sketch, its options and its model answer."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from qbank.concepts.entries import Concept
from qbank.concepts.options import letters_of
from qbank.errors import KinexamError, located
from qbank.figures.shapes import Figure
from qbank.formulas.evaluate import Formula

CHOOSE_ALL = "Choose all that apply."


def figure_of(concept: Concept) -> Figure | None:
    """Return the figure that is shown with a concept question, or None if it has none."""
    if not concept.figure:
        return None
    with located(concept.id, "figure"):
        return _drawn(concept.figure)


def sketch_of(concept: Concept) -> Figure | None:
    """Return the figure of a concept's model answer, or None if it has none."""
    if concept.sketch_error:
        raise concept.sketch_error
    if not concept.sketch:
        return None
    with located(concept.id, "sketch"):
        return _drawn(concept.sketch)


@lru_cache(maxsize=128)
def _drawn(formula: Formula) -> Figure:
    figure = formula({})
    if not isinstance(figure, Figure):
        raise KinexamError("this is not a figure", 'Write it like "sketches.pantograph()".')
    return figure


def lettered_options(concept: Concept, order: Sequence[int]) -> dict[str, str]:
    """Return the markup of each answer that a student can give, keyed by its letters.

    Where several may be chosen, "A, C" is an answer too. Its text is the same in every `order`, so
    that students' answers can be compared.
    """
    options = concept.options
    assert options
    index_of = dict(zip(options.letters, order, strict=True))
    answers = {}
    for answer in options.answers:
        indices = sorted(index_of[letter] for letter in letters_of(answer))
        answers[answer] = " and ".join(options.texts[index] for index in indices)
    return answers


def key_sentence(key: str) -> str:
    """Return the line that opens the solution of a choice question: "Options A, C."."""
    if len(letters_of(key)) > 1:
        return f"Options {key}."
    return f"Option {key}."
