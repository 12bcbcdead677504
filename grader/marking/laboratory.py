"""Laboratory work: a student's own readings take the place of the typical ones in their key."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache

import numpy as np

from generator.exam.papers import Key, Variant, keys_of
from generator.exam.plan import Part, Task
from grader.marking.responses import Responses, review, untyped
from grader.results import Mask, Outcome, Verdict
from qbank.errors import KinexamError
from qbank.numerals import NO_BREAK_SPACE
from qbank.questions.model import Question
from qbank.questions.readings import range_text, readings_behind, with_readings_given
from qbank.questions.solving import Values, refuse_impossible
from qbank.questions.wording import listed

_NOT_TRIED = Verdict(Outcome.BLANK, Fraction(), "No answer was given.")
_EDGE_SLACK = 1e-9  # of the range, so that its ends count when typed in another unit
_TYPICAL_KEY = "The key is for typical readings."


def readings_for(task: Task, part: Part) -> list[str]:
    """Return the names of the readings that a part is, or is worked from. Most parts have none."""
    if not isinstance(task.asked, Question):
        return []
    return readings_behind(task.asked.template, [part.name])


@lru_cache(maxsize=128)
def as_worked(task: Task) -> Task:
    """Return a laboratory task as the student works it, with the readings among its givens."""
    assert isinstance(task.asked, Question)
    template = with_readings_given(task.asked.template)
    return replace(task, asked=replace(task.asked, template=template))


def with_own_readings(variant: Variant, readings: Mapping[str, float]) -> Variant:
    """Return a paper's variant with the keys for these readings, by name; others are typical.

    It raises KinexamError if the readings are impossible together, or lead to no answer.
    """
    typical = variant.values()
    givens = dict(variant.givens)
    for name, step in typical.template.steps.items():
        if step.kind.is_reading:
            givens[name] = readings[name] if name in readings else typical.printed(name)
    task = as_worked(variant.task)
    assert isinstance(task.asked, Question)
    values = Values.of(task.asked, givens)
    refuse_impossible(values)
    keys = keys_of(task, values)
    for part in task.parts:
        if part.step and part.step.plausible:
            least, most = part.step.plausible
            keys[part.label] = Key(value=givens[part.name], low=least, high=most)
    return variant._replace(task=task, givens=givens, keys=keys)


def mark_readings(task: Task, parts: Sequence[Responses]) -> None:
    """Mark a task's readings, and give every part the keys that follow from them.

    A reading that is in doubt goes to review, with each answer that is worked from it.
    """
    readings = {responses.part.name: responses for responses in parts if _is_reading(responses)}
    is_untried = np.all([untyped(responses.typed) for responses in parts], axis=0)
    has_no_result = _give_own_keys(parts, readings)
    for responses in readings.values():
        _mark_reading(responses, is_untried, has_no_result)
    for responses in parts:
        names = readings_for(task, responses.part)
        if names and not _is_reading(responses):
            _doubt_result(responses, [readings.get(name) for name in names], has_no_result)


def _is_reading(responses: Responses) -> bool:
    return responses.part.kind.is_reading


def _give_own_keys(parts: Sequence[Responses], readings: Mapping[str, Responses]) -> dict[int, str]:
    """Replace each row's variant, and return by row why some readings lead to no result."""
    variants, failures = [], {}
    for row, variant in enumerate(parts[0].variants):
        own = {name: float(responses.values[row]) for name, responses in readings.items()}
        own = {name: value for name, value in own.items() if math.isfinite(value)}
        try:
            variants.append(with_own_readings(variant, own))
        except KinexamError as error:
            variants.append(with_own_readings(variant, {}))
            failures[row] = error.cause
    for responses in parts:
        responses.variants = variants
    return failures


def _mark_reading(responses: Responses, is_untried: Mask, has_no_result: Mapping[int, str]) -> None:
    step = responses.part.step
    assert step and step.plausible
    least, most = step.plausible
    slack = (most - least) * _EDGE_SLACK
    plausible = range_text(step).replace(NO_BREAK_SPACE, " ")
    responses.give(is_untried, _NOT_TRIED)
    responses.give(responses.in_unsuited_unit, review("The unit does not suit this reading."))
    responses.give(np.isnan(responses.values), review("This reading is blank, unlike other parts."))
    is_outside = (responses.values < least - slack) | (responses.values > most + slack)
    responses.give(is_outside, review(f"This reading is outside the range {plausible}."))
    for row, cause in has_no_result.items():
        responses.give([row], review(f"These readings lead to no result: {cause.rstrip('.')}."))
    reason = f"Accepted: a reading in the range {plausible}."
    responses.give(responses.open, Verdict(Outcome.RIGHT, responses.part.marks, reason))


def _doubt_result(
    responses: Responses, readings: Sequence[Responses | None], has_no_result: Mapping[int, str]
) -> None:
    """Send to review each answer that rests on a reading which was not accepted, or not asked."""
    is_answered = ~untyped(responses.typed)
    asked = [reading for reading in readings if reading]
    if len(asked) < len(readings):
        reason = f"This is worked from a reading that the paper does not ask for. {_TYPICAL_KEY}"
        responses.give(is_answered, review(reason))
        return
    labels = listed([reading.part.label for reading in asked], "and")
    is_typical = np.any([~np.isfinite(reading.values) for reading in asked], axis=0)
    is_typical[list(has_no_result)] = True
    for reading in asked:
        reason = f"This is worked from the reading {reading.part.label}, which is in doubt."
        responses.give(is_answered & ~reading.having(Outcome.RIGHT), review(reason))
    for row in np.flatnonzero(is_answered).tolist():
        note = _TYPICAL_KEY if is_typical[row] else f"The key follows from {labels} as typed."
        responses.notes[row] = f"{note} {responses.notes.get(row, '')}".strip()
