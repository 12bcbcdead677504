"""What an LMS must recognise in a part: the right answer, and the known wrong ones."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from generator.exam.papers import Variant
from generator.exam.plan import Part
from qbank.errors import ImpossibleError
from qbank.questions.model import Mistake, Question, Value
from qbank.text.markup import parse_spans
from qbank.text.model import Spans


class Range(NamedTuple):
    """The numbers that an LMS takes for one answer."""

    centre: float
    half_width: float

    @property
    def low(self) -> float:
        return self.centre - self.half_width

    @property
    def high(self) -> float:
        return self.centre + self.half_width


def right_range(variant: Variant, part: Part) -> Range:
    """Return the band of a numerical part's key."""
    value, low, high = variant.keys[part.label]
    assert low is not None and high is not None
    return Range(float(value), (high - low) / 2)


def round_the_circle(band: Range, part: Part) -> list[Range]:
    """Return the range, with a second one turn away for a position: an LMS compares on a line."""
    turn = part.step.full_turn if part.step else 0
    if not turn:
        return [band]
    return [band, band._replace(centre=band.centre + (turn if band.low <= 0 else -turn))]


def mistaken_ranges(
    variant: Variant, part: Part, mistakes: Iterable[Mistake]
) -> Iterator[tuple[Range, Spans]]:
    """Yield the range of each of these mistakes that leaves the right band, and what it says."""
    assert part.step and isinstance(variant.task.asked, Question)
    band = part.step.bands[variant.task.asked.method]
    right_ranges = round_the_circle(right_range(variant, part), part)
    for value, explanation in _mistaken_answers(variant, part, mistakes):
        number = float(value)
        if not any(right.low <= number <= right.high for right in right_ranges):
            yield Range(number, band.half_width(number)), explanation


def mistaken_choices(variant: Variant, part: Part) -> dict[str, Spans]:
    """Return what to say of each wrong option that one of the part's own mistakes leads to.

    One of two options is no evidence of a mistake in an earlier step.
    """
    right = variant.keys[part.label].value
    explanations: dict[str, Spans] = {}
    if part.step:
        for value, explanation in _mistaken_answers(variant, part, part.step.mistakes):
            if value != right:
                explanations.setdefault(str(value), explanation)
    return explanations


def _mistaken_answers(
    variant: Variant, part: Part, mistakes: Iterable[Mistake]
) -> Iterator[tuple[Value, Spans]]:
    values = variant.values()
    for mistake in mistakes:
        try:
            if (mistaken := values.with_mistake(mistake)) is not None:
                yield mistaken.printed(part.name), parse_spans(mistake.say)
        except ImpossibleError:
            continue  # a student who made it could not have reached this part
