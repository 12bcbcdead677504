"""What an LMS must recognise in a part: the right answer, and the known wrong ones."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from generator.exam.papers import Variant
from generator.exam.plan import Part
from qbank.errors import ImpossibleError
from qbank.questions.model import Question, Value
from qbank.text.markup import parse_spans
from qbank.text.model import Spans


class Range(NamedTuple):
    centre: float
    half_width: float

    @property
    def low(self) -> float:
        return self.centre - self.half_width

    @property
    def high(self) -> float:
        return self.centre + self.half_width


def right_range(variant: Variant, part: Part) -> Range:
    value, low, high = variant.keys[part.label]
    assert low is not None and high is not None
    return Range(float(value), (high - low) / 2)


def round_the_circle(band: Range, part: Part) -> list[Range]:
    """An LMS compares on a line, so a position gets a second range one turn away."""
    turn = part.step.full_turn if part.step else 0
    if not turn:
        return [band]
    return [band, band._replace(centre=band.centre + (turn if band.low <= 0 else -turn))]


def mistaken_ranges(variant: Variant, part: Part) -> Iterator[tuple[Range, Spans]]:
    """Each known mistake that leads out of the right band, with what to say of it."""
    right = right_range(variant, part)
    for value, say in _mistaken_answers(variant, part):
        assert part.step and isinstance(variant.task.asked, Question)
        half = part.step.bands[variant.task.asked.method].half_width(float(value))
        if not any(one.low <= float(value) <= one.high for one in round_the_circle(right, part)):
            yield Range(float(value), half), say


def mistaken_choices(variant: Variant, part: Part) -> dict[str, Spans]:
    """Only the part's own mistakes: one of two options is no evidence of an earlier slip."""
    own = _mistaken_answers(variant, part, only_own=True)
    right = variant.keys[part.label].value
    return {str(value): say for value, say in reversed(list(own)) if value != right}


def _mistaken_answers(
    variant: Variant, part: Part, *, only_own: bool = False
) -> Iterator[tuple[Value, Spans]]:
    if part.step is None:
        return
    values = variant.values()
    for mistake in part.step.mistakes if only_own else values.template.mistakes_of(part.name):
        try:
            if (mistaken := values.with_mistake(mistake)) is not None:
                yield mistaken.printed(part.name), parse_spans(mistake.say)
        except ImpossibleError:
            continue  # a student who made it could not have reached this part
