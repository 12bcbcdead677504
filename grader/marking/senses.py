"""A sense or direction typed beside a number."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from grader.marking.bands import Ruler, is_zero
from grader.marking.responses import Responses, review
from grader.typed import NumberReading, choice_for_sense, read_choice
from grader.typed.directions import take_senses
from qbank.questions.model import Step, Template

_ENDINGS = ("_sense", "_direction")


def magnitude_of(sense: Step, template: Template) -> str | None:
    """The part whose sense this choice is: by its name, or by the value that both come from."""
    stem = next((sense.name.removesuffix(end) for end in _ENDINGS if sense.name.endswith(end)), "")
    if not sense.formula or not (stem or choice_for_sense("cw", sense.choices)):
        return None
    used = set(sense.formula.names)

    def likeness(name: str) -> tuple[bool, bool, bool]:
        shares = bool(used & {name, *template.formulas[name].names} - set(template.givens))
        return name == stem, bool(stem) and f"_{stem}_" in f"_{name}_", shares

    numbers = [name for name in template.answers if template.steps[name].kind == "number"]
    best = max(map(likeness, numbers), default=())
    found = [name for name in numbers if likeness(name) == best]
    return found[0] if any(best) and len(found) == 1 else None


def carry_senses(magnitude: Responses, sense: Responses) -> None:
    """A sense beside the magnitude answers a blank sense part, and must not contradict it."""
    label = magnitude.part.label
    for row, reading in magnitude.readings.items():
        word = _word(reading, sense.part.choices)
        if not word or sense.unread[row] or sense.words[row] == word:
            continue
        if sense.words[row]:
            sense.give([row], review(f'This contradicts the "{word}" typed beside {label}.'))
        elif magnitude.codes[row] >= 0:
            sense.give([row], review(f'"{word}" stands beside {label}, which is in doubt.'))
        else:
            sense.words[row] = word
            sense.notes[row] = f"Taken from the answer to {label}."


def _word(reading: NumberReading, choices: Mapping[str, str]) -> str | None:
    if reading.sense:
        return choice_for_sense(reading.sense, choices)
    return read_choice(reading.direction, choices).value if reading.direction else None


def doubt_directions(responses: Responses, ruler: Ruler, *, is_signed: bool) -> None:
    """Words can turn a position or a signed value round, and only a person can say how."""
    step = responses.part.step
    assert step
    worded = {row: one for row, one in responses.readings.items() if one.sense or one.direction}
    if step.kind == "position":
        asked = take_senses(step.ask.source)[1] or {"ccw"}
        rows = [row for row, one in worded.items() if one.direction or {one.sense} != asked]
        reason = "The angle may be measured another way than the question asks."
        responses.give(rows, review(reason))
        return
    in_doubt = ruler.fits(np.abs(responses.values), np.abs(responses.keys))
    reason = "The size is right, but words give the direction where a sign was asked."
    if not is_signed:
        # The table of a gear train ends in "-270 rpm, clockwise", which is no slip.
        in_doubt &= (responses.values < 0) & ~is_zero(responses.keys)
        reason = "The size is right, but both a minus sign and words give the direction."
    responses.give([row for row in worded if in_doubt[row]], review(reason))
