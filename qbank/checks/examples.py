"""Compare a template's key with worked examples whose answers are known from elsewhere."""

from __future__ import annotations

from collections.abc import Iterator
from decimal import Decimal

from qbank.errors import ErrorList, KinexamError, did_you_mean, located
from qbank.numerals import plain_number
from qbank.questions.bands import ZERO_FLOOR, distance
from qbank.questions.model import Given, Step, Template, Value
from qbank.questions.quantities import converted, read_quantity
from qbank.questions.readings import with_readings_given
from qbank.questions.solving import Values, accepted_value
from qbank.tomlfile import Section

_BLANK = "?"  # what `example_to_fill_in` leaves for the lecturer
_FIGURES_IN_ZEROS = 3  # 12000 is taken to have three figures, and not two or five
_EDGE_SLACK = 1e-9


def example_faults(template: Template) -> Iterator[str]:
    """Yield a fault for each [[example]] answer that the template does not give, to its figures."""
    errors = ErrorList()
    for example in template.examples:
        with errors.gathering(), located(example.file, example.place):
            _check_example(with_readings_given(template), example, errors)
    for error in errors.errors:
        yield error.without_file


def example_to_fill_in(template: Template) -> str:
    """Return an [[example]] with the template's own names, as comment lines to add to its file."""
    lines = ["[[example]]", "[example.given]"]
    for name in template.inputs:
        if not template.givens[name].is_constant:
            lines.append(_line_to_fill_in(template.givens[name]))
    lines.append("[example.answer]")
    lines += [_line_to_fill_in(template.steps[name]) for name in template.answers]
    advice = [
        "Prove your key with a problem whose answers you know, from a book or worked by hand.",
        f"Remove the # from each line below, and type values for the {_BLANK} signs.",
        "One answer is enough.",
        "",
    ]
    return "".join(f"# {line}".strip() + "\n" for line in advice + lines)


def _line_to_fill_in(defined: Given | Step) -> str:
    if defined.choices:
        return f'{defined.name} = "{_BLANK}"  # {" or ".join(defined.choices)}'
    blank = f"{_BLANK} {defined.unit.name}".strip()
    return f'{defined.name} = "{blank}"'


def _check_example(template: Template, example: Section, errors: ErrorList) -> None:
    example.allow("given", "answer", "source")
    answers = example.section("answer")
    answers.allow(*(name for name, step in template.steps.items() if step.formula))
    answered = _filled_in(answers)
    if not answered:
        remedy = "Under [example.answer], give at least one step the value that it should have."
        raise example.error("", "has no answer", remedy)
    values = _values_of(template, example.section("given"), answered)
    for name in answered:
        with errors.gathering(), located(answers.file, answers.place_of(name)):
            _compare(template.steps[name], answers.entries[name], values)


def _filled_in(table: Section) -> list[str]:
    return [name for name, typed in table.entries.items() if not str(typed).startswith(_BLANK)]


def _values_of(template: Template, table: Section, answered: list[str]) -> Values:
    table.allow(*template.givens)
    givens: dict[str, Value] = {
        name: given.values[0] for name, given in template.givens.items() if given.is_constant
    }
    for name in _filled_in(table):
        given, typed = template.givens[name], table.entries[name]
        with located(table.file, table.place_of(name)):
            if not given.choices:
                typed = read_quantity(typed).in_unit(given.unit)
            givens[name] = accepted_value(given, typed)
    needed = frozenset().union(*(template.depends_on[name] for name in answered))
    values = Values(template, givens)
    missing = [name for name in template.givens if name in needed and not _has_value(name, values)]
    if missing:
        raise table.error("", "some values are missing", f"Also give: {', '.join(missing)}.")
    return values


def _has_value(name: str, values: Values) -> bool:
    """Tell whether a given was stated, or can be derived from those that were."""
    formula = values.template.givens[name].formula
    if name in values.givens:
        return True
    if formula is None:
        return False
    used = [other for other in formula.names if other in values.template.givens]
    return all(_has_value(other, values) for other in used)


def _compare(step: Step, typed: object, values: Values) -> None:
    try:
        key = values.printed(step.name)
    except KinexamError as error:
        cause = f"the template gives no value, since at {error.place} {error.cause}"
        raise KinexamError(cause, "Check the example's givens, and that formula.") from None
    remedy = "Check the formulas and units that lead to it, and the example's givens."
    if isinstance(key, str):
        if _word_of(step, str(typed)) != key:
            raise KinexamError(
                f'the example says "{typed}", but the template gives "{key}"', remedy
            )
        return
    if isinstance(typed, float) and typed.is_integer():
        typed = int(typed)  # TOML makes 254000.0 of 2.54e5, which claims no such precision
    known = read_quantity(typed)
    unit = known.unit_like(step.unit)
    is_in_band = step.bands["calculation"].gap(known.in_unit(step.unit), key, step.full_turn) <= 1
    key = converted(key, step.unit, unit)
    apart = distance(float(known.number), key, step.full_turn * step.unit.factor / unit.factor)
    if apart <= _half_of_last_figure(known.number, step) + _EDGE_SLACK * abs(key):
        return
    if is_in_band:
        remedy = "If the example was rounded on the way, give it fewer figures."
    figures = max(len(known.number.as_tuple().digits) + 1, 4)
    stated = f"{known.number} {unit.name}".strip()
    found = f"{plain_number(key, figures)} {unit.name}".strip()
    raise KinexamError(f"the example says {stated}, but the template gives {found}", remedy)


def _word_of(step: Step, typed: str) -> str:
    for word, label in step.choices.items():
        if typed.strip().casefold() in (word.casefold(), label.casefold()):
            return word
    raise KinexamError(f'"{typed}" is no choice', did_you_mean(typed, step.choices))


def _half_of_last_figure(number: Decimal, step: Step) -> float:
    if step.kind.is_whole:
        return 0.0
    last_place = int(number.as_tuple().exponent)
    if number == 0 and last_place == 0:
        return ZERO_FLOOR
    if last_place == 0:  # a whole number, whose last zeros may only fill their places
        last_nonzero = int(number.normalize().as_tuple().exponent)
        last_place = max(0, min(last_nonzero, number.adjusted() + 1 - _FIGURES_IN_ZEROS))
    return 0.5 * 10.0**last_place
