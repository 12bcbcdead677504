"""The steps of a question, run for the students who went wrong in it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from generator.exam.papers import Variant
from grader.results import Indices
from qbank.formulas.columns import Column
from qbank.questions.class_values import ClassValues
from qbank.questions.model import Question


class Working:
    """The right working of a question, for the rows of its variants that may be asked about.

    Each step is solved once for all those rows, and only if a check wants it.
    """

    def __init__(self, question: Question, variants: Sequence[Variant], rows: Indices) -> None:
        self.question = question
        self._variants = variants
        self._rows = rows

    def of(self, rows: Indices) -> ClassValues:
        """Return the value of every step for some of the rows, given in rising order."""
        return _SomeRows(self._all_rows, self._rows.searchsorted(rows))

    @cached_property
    def _all_rows(self) -> ClassValues:
        givens = [self._variants[row].givens for row in self._rows.tolist()]
        return ClassValues.of(self.question, givens)


class _SomeRows(ClassValues):
    def __init__(self, whole: ClassValues, places: Indices) -> None:
        super().__init__(whole.question, len(places))
        self._whole = whole
        self._places = places

    def __missing__(self, name: str) -> Column:
        column = self._whole[name]
        if column.shape == (self._whole.rows,):  # and not one value for the whole class
            column = column[self._places]
        self[name] = column
        return column
