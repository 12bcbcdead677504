"""The steps of one template for many students at once: follow-through and known mistakes."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence

import numpy as np

from qbank.formulas.columns import Column, evaluate_columns
from qbank.formulas.evaluate import Formula
from qbank.questions.model import Givens, Mistake, Question
from qbank.unknowns.numerical import NumericalFormula


class ClassValues(dict[str, Column]):
    """A column of SI values for every name, a row for each student, computed when first wanted."""

    def __init__(self, question: Question, rows: int, base: ClassValues | None = None) -> None:
        super().__init__(pi=np.asarray(math.pi))
        self.question = question
        self.rows = rows
        self._base = base
        self._replaced: frozenset[str] = frozenset()

    @classmethod
    def of(cls, question: Question, givens: Sequence[Givens]) -> ClassValues:
        """Return the values for a class whose students have these givens, as printed."""
        values = cls(question, len(givens))
        for name, given in question.template.givens.items():
            column = np.array([row[name] for row in givens])
            if not given.choices:
                column = column * float(given.unit.factor)
            values[name] = column
        values["by_drawing"] = np.asarray(question.method == "drawing")
        values["asked"] = np.fromiter([question.parts], dtype=object)
        return values

    def __missing__(self, name: str) -> Column:
        template = self.question.template
        if self._base is not None and self._replaced.isdisjoint(template.depends_on.get(name, ())):
            return self._base[name]
        self[name] = self.evaluate(template.formulas[name])
        return self[name]

    def evaluate(self, formula: Formula) -> Column:
        """Return what a formula gives for each student, with nan where it gives nothing."""
        if isinstance(formula, NumericalFormula):
            columns = [np.broadcast_to(self[name], self.rows).tolist() for name in formula.names]
            return np.array(formula.for_rows(columns))
        return evaluate_columns(formula.written_out, self, self.rows)

    def printed(self, name: str) -> Column:
        """Return a step's column in its own unit."""
        step = self.question.template.steps[name]
        if step.choices:
            return self[name]
        printed: Column = self[name].astype(float) / step.unit.factor
        return printed

    def replacing(self, columns: Mapping[str, Column]) -> ClassValues:
        """Return the working carried on from other SI values of some steps."""
        values = ClassValues(self.question, self.rows, base=self)
        values.update(columns)
        values._replaced = frozenset(columns)
        return values

    def with_mistake(self, mistake: Mistake) -> tuple[ClassValues, Column]:
        """Return the working of those who make this mistake, and the rows where it can arise."""
        arises = self.evaluate(mistake.when) if mistake.when else np.ones(self.rows)
        return self.replacing({mistake.step: self.evaluate(mistake.formula)}), arises == 1
