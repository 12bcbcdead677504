"""A sense or direction typed beside a number, as in "120 rpm clockwise"."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from grader.marking.bands import Ruler
from grader.marking.responses import Responses, review
from grader.parsing import NumberReading, choice_for_sense, read_choice
from grader.parsing.directions import take_senses
from qbank.questions.model import Step, Template

_ENDINGS = ("_sense", "_direction")


class _Likeness(NamedTuple):
    """The signs that a number is the magnitude to which a sense belongs, the strongest first."""

    has_its_name: bool
    holds_its_name: bool
    shares_its_working: bool


def carry_senses(parts: Sequence[Responses], template: Template) -> None:
    """Answer each blank sense part of a question from the words typed beside its magnitude.

    A sense part that contradicts those words goes to review.
    """
    by_name = {responses.part.name: responses for responses in parts}
    for responses in parts:
        if responses.part.choices:
            magnitude = _magnitude_of(template.steps[responses.part.name], template)
            if magnitude in by_name:
                _carry_sense(by_name[magnitude], responses)


def doubt_directions(responses: Responses, ruler: Ruler) -> None:
    """Send to review each answer to a numerical part whose words may turn it round."""
    worded = {
        row: reading
        for row, reading in responses.readings.items()
        if reading.sense or reading.direction
    }
    if responses.part.kind.wraps:
        _doubt_positions(responses, worded)
        return
    in_doubt = ruler.fits(np.abs(responses.values), np.abs(responses.keys))
    if responses.is_signed:
        reason = "The size is right, but words give the direction where a sign was asked."
    else:
        # The table of a gear train ends in "-270 rpm, clockwise", which is no slip.
        in_doubt &= (responses.values < 0) & (responses.keys != 0)
        reason = "The size is right, but both a minus sign and words give the direction."
    responses.give([row for row in worded if in_doubt[row]], review(reason))


def _doubt_positions(responses: Responses, worded: Mapping[int, NumberReading]) -> None:
    assert responses.part.step
    _, senses_in_question = take_senses(responses.part.step.ask.source)
    asked = senses_in_question or {"ccw"}
    rows = [row for row, reading in worded.items() if reading.direction or {reading.sense} != asked]
    responses.give(rows, review("The angle may be measured another way than the question asks."))


def _magnitude_of(choice: Step, template: Template) -> str | None:
    """Return the name of the part whose sense this choice is, if just one part is the likeliest."""
    stem = _stem(choice.name)
    is_sense = stem or choice_for_sense("cw", choice.choices)
    if not choice.formula or not is_sense:
        return None
    steps_used = set(choice.formula.names) - set(template.givens)
    likenesses = {
        name: _Likeness(
            has_its_name=name == stem,
            holds_its_name=bool(stem) and f"_{stem}_" in f"_{name}_",
            shares_its_working=bool(steps_used & {name, *template.formulas[name].names}),
        )
        for name in template.answers
        if template.steps[name].kind.is_quantity
    }
    best = max(likenesses.values(), default=())
    likeliest = [name for name, likeness in likenesses.items() if likeness == best]
    if any(best) and len(likeliest) == 1:
        return likeliest[0]
    return None


def _stem(name: str) -> str:
    """Return "arm" for "arm_sense", and nothing for a name with no such ending."""
    for ending in _ENDINGS:
        if name.endswith(ending):
            return name.removesuffix(ending)
    return ""


def _carry_sense(magnitude: Responses, sense: Responses) -> None:
    label = magnitude.part.label
    is_in_doubt = ~magnitude.open
    for row, reading in magnitude.readings.items():
        word = _word_of(reading, sense.part.choices)
        if not word or sense.unread[row] or sense.words[row] == word:
            continue
        if sense.words[row]:
            sense.give([row], review(f'This contradicts the "{word}" typed beside {label}.'))
        elif is_in_doubt[row]:
            sense.give([row], review(f'"{word}" stands beside {label}, which is in doubt.'))
        else:
            sense.words[row] = word
            sense.notes[row] = f"Taken from the answer to {label}."


def _word_of(reading: NumberReading, choices: Mapping[str, str]) -> str | None:
    """Return the choice that the words beside a number stand for, if any."""
    if reading.sense:
        return choice_for_sense(reading.sense, choices)
    if reading.direction:
        return read_choice(reading.direction, choices).value
    return None
