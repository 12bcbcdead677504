"""The steps of a question, run for the students who went wrong in it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from generator.exam.papers import Variant
from grader.results import Indices
from qbank.formulas.columns import Column
from qbank.questions.class_values import ClassValues
from qbank.questions.model import Question


class _SomeRows(ClassValues):
    def __init__(self, whole: ClassValues, rows: Indices) -> None:
        super().__init__(whole.question, len(rows))
        self._whole, self._chosen = whole, rows

    def __missing__(self, name: str) -> Column:
        column = self._whole[name]
        self[name] = column[self._chosen] if column.shape == (self._whole.rows,) else column
        return self[name]


class Working:
    """Each right step is solved once, and only if a check wants it."""

    def __init__(self, question: Question, variants: Sequence[Variant], rows: Indices) -> None:
        self.question = question
        self._variants, self._rows = variants, rows

    @cached_property
    def _whole(self) -> ClassValues:
        givens = [self._variants[row].givens for row in self._rows.tolist()]
        return ClassValues.of(self.question, givens)

    def of(self, rows: Indices) -> ClassValues:
        return _SomeRows(self._whole, self._rows.searchsorted(rows))
