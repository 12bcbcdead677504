"""Read what a class typed for one part. What cannot be read, or is in doubt, goes to review."""

from __future__ import annotations

import dataclasses
import math
import re
from collections.abc import Sequence

import numpy as np

from generator.exam.papers import Variant
from generator.exam.plan import Part
from grader import parsing
from grader.intake import Submission
from grader.marking.responses import Responses, choices_of, review
from grader.parsing.quantities import convert
from grader.parsing.reading import UnreadableError
from grader.parsing.tidying import is_blank, tidy
from qbank.units import Unit

_PLAIN_DECIMAL = r"-?[0-9]{1,15}(?:\.[0-9]{1,20})?"
_NO_UNIT = re.compile(r"nil|none|no units?|unitless|dimensionless", re.IGNORECASE)


def read_responses(
    part: Part,
    variants: Sequence[Variant],
    submissions: Sequence[Submission | None],
    decimal_marks: Sequence[parsing.DecimalMark | None],
) -> Responses:
    """Return the answers to a part as read, given each holder's variant, submission and decimals.

    Blanks get no verdict here, since a sense typed beside a magnitude may yet answer them.
    """
    label = part.label
    texts = [submission.answers.get(label, "") if submission else "" for submission in submissions]
    responses = Responses(part, variants, texts)
    for row, submission in enumerate(submissions):
        if submission and label in submission.doubts:
            responses.give([row], review(_as_sentence(submission.doubts[label])))
    if part.is_hand_marked:
        responses.give(responses.open, review("This part is marked by hand."))
    elif part.choices:
        _read_choices(responses)
    else:
        cells = [
            submission.units.get(label, "") if submission else "" for submission in submissions
        ]
        _read_numbers(responses, cells, decimal_marks)
    return responses


def _as_sentence(words: str) -> str:
    return f"{words[:1].upper()}{words[1:].rstrip('.')}."


def _read_choices(responses: Responses) -> None:
    # A class types few different things, and each is read once for each order of the options.
    known: dict[tuple[str, tuple[int, ...]], parsing.ChoiceReading] = {}
    for row, (text, variant) in enumerate(zip(responses.typed, responses.variants, strict=True)):
        if (text, variant.order) not in known:
            choices = choices_of(variant, responses.part)
            known[text, variant.order] = parsing.read_choice(text, choices)
        reading = known[text, variant.order]
        if reading.value:
            responses.words[row] = reading.value
        elif reading.outcome != parsing.ReadingStatus.BLANK:
            _leave_unread(responses, row, reading.reason)


def _read_numbers(
    responses: Responses,
    unit_cells: Sequence[str],
    decimal_marks: Sequence[parsing.DecimalMark | None],
) -> None:
    asked = responses.part.unit
    spellings_of_asked = ("", asked.name, asked.printed)
    plain_number = re.compile(rf"({_PLAIN_DECIMAL})(?: {re.escape(asked.printed)})?")
    values = [math.nan] * len(unit_cells)
    for row, text in enumerate(responses.typed):
        if not text:
            continue
        cell_is_as_asked = unit_cells[row] in spellings_of_asked
        # Nearly every answer is a plain number in the asked unit, and needs no object made for it.
        plain = plain_number.fullmatch(text)
        if plain and cell_is_as_asked and decimal_marks[row] != "comma":
            values[row] = float(plain[1]) + 0.0  # adding zero turns -0.0 into 0.0
            continue
        reading = parsing.read_number(text, asked, decimal_marks[row])
        if not cell_is_as_asked:
            reading = _in_unit_of_cell(reading, unit_cells[row], asked)
        _keep_reading(responses, row, reading)
        if reading.value is not None:
            values[row] = reading.value
    responses.values = np.array(values)


def _in_unit_of_cell(
    reading: parsing.NumberReading, cell: str, asked: Unit
) -> parsing.NumberReading:
    """A bare number takes the unit in its unit cell or heading."""
    if reading.number is None or reading.unit is not None:
        return reading
    if is_blank(tidy(cell)) or _NO_UNIT.fullmatch(cell):
        return reading
    try:
        converted = convert([reading.number], tidy(cell), asked)
    except UnreadableError as error:
        return parsing.NumberReading(parsing.ReadingStatus.UNREADABLE, reason=str(error))
    return dataclasses.replace(converted, sense=reading.sense, direction=reading.direction)


def _keep_reading(responses: Responses, row: int, reading: parsing.NumberReading) -> None:
    """Keep what a reading has besides its value."""
    if reading.value is not None:
        if reading.reason:
            responses.notes[row] = reading.reason
        if reading.unit or reading.sense or reading.direction:
            responses.readings[row] = reading
    elif reading.outcome == parsing.ReadingStatus.WRONG_DIMENSION and reading.number is not None:
        # The number may be right, which makes it a slip of unit.
        responses.readings[row] = reading
        responses.notes[row] = reading.reason
    elif reading.outcome != parsing.ReadingStatus.BLANK:
        _leave_unread(responses, row, reading.reason)


def _leave_unread(responses: Responses, row: int, reason: str) -> None:
    responses.unread[row] = True
    responses.give([row], review(reason))
