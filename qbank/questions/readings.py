"""Laboratory work: the parts that are a student's own readings, and those worked from them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from qbank.errors import KinexamError
from qbank.numerals import printed_number, with_unit
from qbank.questions.model import Question, Step, Template, as_given
from qbank.questions.solving import Values


def readings_of(template: Template) -> list[str]:
    """Return the names of the steps that are readings, in order."""
    return [name for name, step in template.steps.items() if step.kind.is_reading]


def readings_behind(template: Template, parts: Iterable[str]) -> list[str]:
    """Return the names of the readings from which any of these parts is worked, or that it is."""
    readings = readings_of(template)
    if not readings:
        return []
    depends_on = with_readings_given(template).depends_on
    used = {name for part in parts for name in (part, *depends_on.get(part, ()))}
    return [name for name in readings if name in used]


def refuse_unasked_readings(question: Question) -> None:
    """Raise an error if a question asks for a result, but not for a reading that it needs.

    One that is turned round is refused too: it would state results of readings not yet taken.
    """
    turn = question.template.turn
    if turn and readings_of(turn.original):
        cause = f"{question.template.id} takes the student's readings, and cannot be turned round"
        raise KinexamError(cause, 'Remove "find" and "state".')
    for part in question.parts:
        for name in readings_behind(question.template, [part]):
            if name not in question.parts:
                cause = f"{part} is worked from the student's reading {name}, which is not asked"
                raise KinexamError(cause, f'Add "{name}" to the parts of {question.template.id}.')


def range_text(step: Step) -> str:
    """Return the range in which a reading is plausible, as "10 to 60 s"."""
    assert step.plausible
    least, most = map(printed_number, step.plausible)
    return f"{least} to {with_unit(most, step.unit)}"


@lru_cache(maxsize=128)
def with_readings_given(template: Template) -> Template:
    """Return the template as the student works it: each reading is a given, with no formula."""
    readings = readings_of(template)
    if not readings:
        return template
    return replace(
        template,
        givens={**template.givens, **{name: as_given(template.steps[name]) for name in readings}},
        steps={name: step for name, step in template.steps.items() if name not in readings},
        default_parts=tuple(name for name in template.default_parts if name not in readings),
    )


def with_typical_readings(values: Values) -> Values:
    """Return a draw as one of `with_readings_given`, in which each reading is the typical one."""
    typical = {name: values.printed(name) for name in readings_of(values.template)}
    if not typical:
        return values
    return Values(with_readings_given(values.template), {**values.givens, **typical})
