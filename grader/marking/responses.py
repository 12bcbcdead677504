"""What the holders of one part typed, how it reads, and the verdicts given so far."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias

import numpy as np

from generator.exam.papers import Variant
from generator.exam.plan import Part
from grader.parsing import NumberReading
from grader.parsing.tidying import is_blank, tidy
from grader.results import Indices, Mask, Numbers, Outcome, Verdict
from qbank.concepts.entries import Concept
from qbank.concepts.printed import lettered_options
from qbank.text.linear import spans_text
from qbank.text.markup import parse_spans

Rows: TypeAlias = Mask | Indices | Sequence[int]

_NO_VERDICT = -1


class Responses:
    """The answers to one part, with a row for each student who was set it.

    The checks give verdicts one after another, and the first that a row is given stands.
    """

    def __init__(self, part: Part, variants: Sequence[Variant], typed: Sequence[str]) -> None:
        row_count = len(variants)
        self.part = part
        self.variants = variants
        self.typed = typed
        self.values: Numbers = np.full(row_count, np.nan)  # in the asked unit
        self.words = np.full(row_count, "", dtype=object)  # of a choice
        # By row: the readings that have more to them than a number in the asked unit.
        self.readings: dict[int, NumberReading] = {}
        self.unread: Mask = np.zeros(row_count, dtype=bool)
        self.notes: dict[int, str] = {}  # by row: what to add to the verdict's reason
        # Many rows share a verdict, so each is kept once and a row holds only its code.
        self.verdicts: dict[Verdict, int] = {}
        self.codes: Indices = np.full(row_count, _NO_VERDICT)
        # By row: what an answer that followed through earns if follow-through is taken back.
        self.fallbacks: dict[int, Verdict] = {}

    @property
    def open(self) -> Mask:
        """The rows that have no verdict yet."""
        return np.asarray(self.codes == _NO_VERDICT)

    def give(self, rows: Rows, verdict: Verdict) -> None:
        """Give the verdict to those of these rows that have none yet."""
        if len(rows):
            codes = self.codes[rows]
            self.codes[rows] = np.where(codes == _NO_VERDICT, self._code(verdict), codes)

    def overrule(self, rows: Rows, verdict: Verdict) -> None:
        """Give the verdict to these rows, whatever they had."""
        self.codes[rows] = self._code(verdict)

    def offer_fallback(self, rows: Mask, verdict: Verdict) -> None:
        """Keep the verdict for those of these rows that followed through, unless one is kept."""
        for row in np.flatnonzero(rows & self.having(Outcome.FOLLOW_THROUGH)).tolist():
            self.fallbacks.setdefault(row, verdict)

    def having(self, *outcomes: Outcome) -> Mask:
        """Return the rows whose verdict has any of these outcomes."""
        by_code = [verdict.outcome in outcomes for verdict in self.verdicts]
        by_code.append(False)  # the code of an open row, -1, finds the last entry
        return np.array(by_code)[self.codes]

    def share(self, percent: Fraction) -> Fraction:
        """Return this percentage of the part's marks."""
        return self.part.marks * percent / 100

    @cached_property
    def keys(self) -> Numbers:
        """Each row's key: a number, or the word of a choice."""
        keys = [variant.keys[self.part.label].value for variant in self.variants]
        return np.array(keys, dtype=object if self.part.choices else float)

    @cached_property
    def is_signed(self) -> bool:
        """Whether this answer can be negative, going by the keys of the class."""
        return self.part.kind.is_quantity and bool((self.keys < 0).any())

    @property
    def in_unsuited_unit(self) -> list[int]:
        """The rows whose unit measures something other than what was asked."""
        return [row for row, reading in self.readings.items() if reading.value is None]

    @property
    def read_as(self) -> list[float | str | None]:
        """What each row was read as, or None where nothing was."""
        if self.part.choices:
            return [word or None for word in self.words.tolist()]
        return [None if math.isnan(value) else value for value in self.values.tolist()]

    def _code(self, verdict: Verdict) -> int:
        return self.verdicts.setdefault(verdict, len(self.verdicts))


def review(reason: str) -> Verdict:
    """Return the verdict that leaves an answer to the lecturer, for this reason."""
    return Verdict(Outcome.REVIEW, None, reason)


def untyped(texts: Sequence[str]) -> Mask:
    """Return which of these answers are empty, or only a dash or the like."""
    return np.array([not text or is_blank(tidy(text)) for text in texts], dtype=bool)


def choices_of(variant: Variant, part: Part) -> Mapping[str, str]:
    """Return each word or letter that may be typed for a part, with its text on this paper."""
    if not isinstance(variant.task.asked, Concept):
        return part.choices
    options = lettered_options(variant.task.asked, variant.order)
    return {letter: spans_text(parse_spans(option)) for letter, option in options.items()}
