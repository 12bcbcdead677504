"""What the holders of one part typed, how it reads, and the verdicts given so far."""

from __future__ import annotations

import dataclasses
import math
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from generator.exam.papers import Variant
from generator.exam.plan import Part
from grader import typed
from grader.intake import Submission
from grader.results import Indices, Mask, Numbers, Outcome, Verdict
from grader.typed.quantities import convert
from grader.typed.reading import UnreadableError
from grader.typed.tidying import is_blank, tidy
from qbank.concept_pages import lettered_options
from qbank.concepts import Concept
from qbank.text.linear import spans_text
from qbank.text.markup import parse_spans

BLANK = Verdict(Outcome.BLANK, Fraction(), "No answer was given.")
_DECIMAL = r"-?[0-9]{1,15}(?:\.[0-9]{1,20})?"
_NO_UNIT = re.compile(r"nil|none|no units?|unitless|dimensionless", re.IGNORECASE)
_BY_HAND = "This part is marked by hand."


def review(reason: str) -> Verdict:
    return Verdict(Outcome.REVIEW, None, reason)


def untyped(texts: Sequence[str]) -> Mask:
    """Where a part that is marked by hand has nothing typed, or only a dash or the like."""
    return np.array([not text or is_blank(tidy(text)) for text in texts], dtype=bool)


class Responses:
    """A row for each student. The checks fill in `verdicts`; the first given to a row stands."""

    def __init__(self, part: Part, variants: Sequence[Variant]) -> None:
        rows = len(variants)
        self.part = part
        self.variants = variants
        self.typed = [""] * rows
        self.values: Numbers = np.full(rows, np.nan)  # in the asked unit
        self.words = np.full(rows, "", dtype=object)
        # Readings with more to them than a number in the asked unit.
        self.readings: dict[int, typed.NumberReading] = {}
        self.unread: Mask = np.zeros(rows, dtype=bool)
        self.notes: dict[int, str] = {}
        self.verdicts: dict[Verdict, int] = {}
        self.codes: Indices = np.full(rows, -1)

    @property
    def open(self) -> Mask:
        return np.asarray(self.codes < 0)

    def code(self, verdict: Verdict) -> int:
        return self.verdicts.setdefault(verdict, len(self.verdicts))

    def give(self, rows: Mask | Indices | Sequence[int], verdict: Verdict) -> None:
        if len(rows):
            codes = self.codes[rows]
            self.codes[rows] = np.where(codes < 0, self.code(verdict), codes)

    def overrule(self, rows: Mask | Indices | Sequence[int], verdict: Verdict) -> None:
        self.codes[rows] = self.code(verdict)

    def having(self, *outcomes: Outcome) -> Mask:
        # The last entry serves the rows that are still open.
        table = [*(one.outcome in outcomes for one in self.verdicts), False]
        return np.array(table)[self.codes]

    def share(self, percent: Fraction) -> Fraction:
        return self.part.marks * percent / 100

    @cached_property
    def keys(self) -> Numbers:
        """Numbers, or the words of a choice."""
        keys = [one.keys[self.part.label].value for one in self.variants]
        return np.array(keys, dtype=object if self.part.choices else float)

    @property
    def read_as(self) -> list[float | str | None]:
        if self.part.choices:
            return [word or None for word in self.words.tolist()]
        return [None if math.isnan(value) else value for value in self.values.tolist()]


def read_responses(
    part: Part,
    variants: Sequence[Variant],
    submissions: Sequence[Submission | None],
    decimals: Sequence[typed.DecimalMark | None],
) -> Responses:
    """Blanks stay open, since a sense typed beside a magnitude may yet answer them."""
    responses, label = Responses(part, variants), part.label
    responses.typed = [one.answers.get(label, "") if one else "" for one in submissions]
    for row, one in enumerate(submissions):
        if one and label in one.doubts:
            doubt = one.doubts[label]
            responses.give([row], review(f"{doubt[:1].upper()}{doubt[1:].rstrip('.')}."))
    if part.is_hand_marked:
        responses.give(responses.open, review(_BY_HAND))
    elif part.choices:
        _read_choices(responses)
    else:
        units = [one.units.get(label, "") if one else "" for one in submissions]
        _read_numbers(responses, units, decimals)
    return responses


def _read_choices(responses: Responses) -> None:
    known: dict[tuple[str, tuple[int, ...]], typed.ChoiceReading] = {}
    for row, (text, variant) in enumerate(zip(responses.typed, responses.variants, strict=True)):
        if (text, variant.order) not in known:
            known[text, variant.order] = typed.read_choice(
                text, choices_of(variant, responses.part)
            )
        reading = known[text, variant.order]
        if reading.value:
            responses.words[row] = reading.value
        elif reading.outcome != typed.ReadingStatus.BLANK:
            _leave_unread(responses, row, reading.reason)


def choices_of(variant: Variant, part: Part) -> Mapping[str, str]:
    """Each word or letter that may be typed, with its text on this paper."""
    if not isinstance(variant.task.asked, Concept):
        return part.choices
    options = lettered_options(variant.task.asked, variant.order)
    return {letter: spans_text(parse_spans(option)) for letter, option in options.items()}


def _read_numbers(
    responses: Responses, units: Sequence[str], decimals: Sequence[typed.DecimalMark | None]
) -> None:
    asked = responses.part.unit
    as_asked = ("", asked.name, asked.printed)
    values = [math.nan] * len(units)
    plain = re.compile(rf"({_DECIMAL})(?: {re.escape(asked.printed)})?").fullmatch
    for row, text in enumerate(responses.typed):
        # Nearly every answer is a plain number in the asked unit, and needs no object made for it.
        if (found := plain(text)) and decimals[row] != "comma" and units[row] in as_asked:
            values[row] = float(found[1]) + 0.0
            continue
        if not text:
            continue
        reading = typed.read_number(text, asked, decimals[row])
        if units[row] not in as_asked and reading.unit is None and reading.number is not None:
            reading = _in_unit(reading, units[row], responses)
        if reading.value is not None:
            values[row] = reading.value
            if reading.reason:
                responses.notes[row] = reading.reason
            if reading.unit or reading.sense or reading.direction:
                responses.readings[row] = reading
        elif reading.outcome == typed.ReadingStatus.WRONG_DIMENSION and reading.number is not None:
            responses.readings[row] = reading
            responses.notes[row] = reading.reason
        elif reading.outcome != typed.ReadingStatus.BLANK:
            _leave_unread(responses, row, reading.reason)
    responses.values = np.array(values)


def _in_unit(bare: typed.NumberReading, spelling: str, responses: Responses) -> typed.NumberReading:
    """A bare number takes the unit in its unit cell or heading."""
    assert bare.number is not None
    if is_blank(tidy(spelling)) or _NO_UNIT.fullmatch(spelling):
        return bare
    try:
        reading = convert([bare.number], tidy(spelling), responses.part.unit)
    except UnreadableError as error:
        return typed.NumberReading(typed.ReadingStatus.UNREADABLE, reason=str(error))
    return dataclasses.replace(reading, sense=bare.sense, direction=bare.direction)


def _leave_unread(responses: Responses, row: int, reason: str) -> None:
    responses.unread[row] = True
    responses.give([row], review(reason))
