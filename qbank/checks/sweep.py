"""Sweep seeded draws of a template through every check."""

from __future__ import annotations

import random
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from qbank.checks import answers, pages
from qbank.checks.drafts import add_text_errors, check_with_assumptions
from qbank.checks.quick import file_faults
from qbank.checks.slips import formula_slips, typing_faults
from qbank.errors import ErrorList, KinexamError, each_error
from qbank.questions.choosing import choose_question
from qbank.questions.model import Question, Template
from qbank.questions.readings import (
    readings_behind,
    refuse_unasked_readings,
    with_readings_given,
    with_typical_readings,
)
from qbank.questions.sampling import draw, identity
from qbank.questions.sentences import Sentences
from qbank.questions.solving import Values
from qbank.tomlfile import Section

USUAL_DRAWS = 500
LEAST_ACCEPTED = 0.02
# Setting pages costs far more than solving, so one draw in this many is set.
_TURNED_DRAW_COST = 5  # each is solved backwards, and may need a search
_DRAWS_PER_PAGE = 20
_MOST_VARIANTS_COUNTED = 500


@dataclass(frozen=True)
class CheckReport:
    """What the sweep of one question found. It passed if `faults` is empty."""

    id: str
    faults: tuple[str, ...]
    variants: int = 0  # different ones seen; counting stops at 500
    accepted: float = 0.0  # the share of tries that met the conditions
    guesses: Mapping[str, float] = field(default_factory=dict)  # how often one guess passes a part
    advice: tuple[str, ...] = ()  # what would make it safer, though it has not failed


def check_template(template: Template, count: int = USUAL_DRAWS) -> CheckReport:
    """Return the report of every check on a template, over `count` seeded draws."""
    errors = ErrorList()
    with errors.gathering():
        check_with_assumptions(template)
    for slip in formula_slips(template):  # it may give a list where the sweep wants a number
        errors.add(slip)
    add_text_errors(template, errors)
    if errors.errors:
        faults = [error.without_file for error in errors.errors]
        return CheckReport(template.id, (*faults, *typing_faults(template)))
    report = _report(template, pages.every_selection(template), count)
    faults = [*file_faults(template), *report.faults]
    for name in template.forms:
        # A fault of the template itself shows in each of its forms, and is told once.
        own = [fault for fault in _form_faults(template, name, count) if fault not in faults]
        faults += [f"form.{name}: {fault}" for fault in own]
    return replace(report, faults=tuple(faults))


def _form_faults(template: Template, name: str, count: int) -> list[str]:
    try:
        question = choose_question(template, Section({"form": name}, template.file))
    except KinexamError as error:
        return [single.without_file for single in each_error(error)]
    if question.template.turn:
        count = max(1, count // _TURNED_DRAW_COST)
    return [*typing_faults(question.template), *check_question(question, count).faults]


def check_question(question: Question, count: int = USUAL_DRAWS) -> CheckReport:
    """Return the report of the sweep on a question as it is set: pinned, turned or reworded."""
    template = _asking_only(question)
    return _report(template, [replace(question, template=template)], count)


def _asking_only(question: Question) -> Template:
    """Return a question's template without the parts, and their mistakes, that it leaves out."""
    template = question.template
    used = set(question.parts)
    for part in question.parts:
        used.update(template.depends_on.get(part, ()))
    steps = {}
    for name, step in template.steps.items():
        steps[name] = step
        if name not in question.parts:
            steps[name] = replace(step, ask=Sentences("", ()))
        if name not in used:
            steps[name] = replace(steps[name], mistakes=(), confirm=None)
    least_variants = template.least_variants
    if set(template.pinned) - _only_stated(template):
        least_variants = 1  # whoever pins numbers has chosen how many variants there are
    return replace(
        template, steps=steps, default_parts=question.parts, least_variants=least_variants
    )


def _only_stated(template: Template) -> set[str]:
    """Return the answers that a turned template states, but whose values it still draws."""
    if template.turn is None:
        return set()
    return set(template.turn.stated) - set(template.turn.pinned_statements)


def _report(template: Template, questions: Sequence[Question], count: int) -> CheckReport:
    try:
        for question in questions:
            refuse_unasked_readings(question)
        return _sweep(template, questions, count)
    except KinexamError as error:
        return CheckReport(template.id, tuple(single.without_file for single in each_error(error)))


def _sweep(template: Template, questions: Sequence[Question], count: int) -> CheckReport:
    chance = random.Random(f"check {template.id}")
    unmet: Counter[str] = Counter()
    draws = [_solved(draw(template, chance, unmet)) for _ in range(min(count, 20))]
    if len(draws) >= LEAST_ACCEPTED / 4 * unmet.total():  # hopeless conditions are not swept on
        draws += [_solved(draw(template, chance, unmet)) for _ in range(count - len(draws))]
    accepted = len(draws) / (len(draws) + unmet.total())
    if accepted < LEAST_ACCEPTED:
        fault = (
            f"the conditions seldom hold: {accepted:.2%} of tries meet them, and the one that "
            f"fails most is {unmet.most_common(1)[0][0]}. Fit the ranges to it, or derive a given"
        )
        return CheckReport(template.id, (fault,), accepted=accepted)
    variants = _count_variants(template, draws, chance)
    method = template.methods[0]
    guesses = {
        name: answers.best_guess_share(template.steps[name], method, draws)
        for name in template.answers
        if not readings_behind(template, [name])
    }
    faults = tuple(_faults(template, questions, draws, variants))
    return CheckReport(template.id, faults, variants, accepted, guesses)


def _solved(values: Values) -> Values:
    try:
        for name in values.template.answers:
            values.printed(name)
    except KinexamError as error:
        error.cause += f", for {answers.example(values)}"
        error.remedy = error.remedy or "Add a condition to `require` that avoids such draws."
        raise
    return values


def _count_variants(template: Template, draws: list[Values], chance: random.Random) -> int:
    enough = min(template.least_variants, 10_000)
    if template.turn is None:  # a turned one is too slow to draw for the sake of the report
        enough = max(enough, _MOST_VARIANTS_COUNTED)
    seen = {identity(template, values.givens) for values in draws}
    repeats_running = 0
    while len(seen) < enough and repeats_running < 100:
        variant = identity(template, draw(template, chance).givens)
        if variant in seen:
            repeats_running += 1
        else:
            repeats_running = 0
            seen.add(variant)
    return min(len(seen), enough)


def _faults(
    template: Template, questions: Sequence[Question], draws: list[Values], variants: int
) -> Iterator[str]:
    if variants < template.least_variants and not template.is_fixed:
        yield (
            f"too few distinct variants: {variants}, where {template.least_variants} are wanted. "
            "Widen the ranges, or lower least_variants"
        )
    printed = draws[::_DRAWS_PER_PAGE]
    yield from answers.second_route_faults(template, draws)
    yield from answers.reading_faults(template, draws)
    # A student neither rounds nor mistakes a reading, but starts from it.
    worked = with_readings_given(template)
    worked_draws = [with_typical_readings(values) for values in draws]
    yield from answers.rounding_faults(worked, worked_draws)
    yield from answers.zero_faults(worked, worked_draws)
    yield from answers.mistake_faults(worked, worked_draws)
    yield from answers.what_if_faults(template, printed)
    yield from pages.unstated_faults(questions, printed)
    yield from pages.figure_faults(template, printed)
