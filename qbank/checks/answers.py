"""Checks of the answers over many draws: second routes, rounding, mistakes and guessing."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from qbank.checks.rounding import RoundedValues, hand_formulas
from qbank.errors import ImpossibleError
from qbank.questions.bands import distance
from qbank.questions.model import Mistake, Question, Step, Template
from qbank.questions.readings import range_text
from qbank.questions.solving import Values
from qbank.questions.wording import answer_what_if

# The share of draws on which honest rounding may miss the band, or a known mistake may hit it.
MOST_UNFAIR = 0.01
_SAME_BY_BOTH_ROUTES = 1e-6  # a share of the value; for a position, radians


def example(values: Values) -> str:
    """Return a draw's inputs as `kinexam solve` takes them: speed=300 radius=200."""
    settings = []
    for name in values.template.inputs:
        value = values.printed(name)
        if not isinstance(value, str):
            value = f"{value:g}"
        settings.append(f"{name}={value}")
    return " ".join(settings)


def passes(step: Step, method: str, answer: Values, key: Values) -> bool:
    """Tell whether a step's value in `answer` is inside the band of its value in `key`."""
    try:
        given, right = answer.printed(step.name), key.printed(step.name)
    except ImpossibleError:
        return False
    if isinstance(given, str) or isinstance(right, str):
        return given == right
    return step.bands[method].gap(given, right, step.full_turn) <= 1


def second_route_faults(template: Template, draws: Sequence[Values]) -> Iterator[str]:
    """Yield a fault for each step whose `confirm` differs from its formula on some draw."""
    for step in template.steps.values():
        if step.confirm is None:
            continue
        for values in draws:
            first, second = values[step.name], values.evaluate(step.confirm, step)
            if isinstance(first, str) or isinstance(second, str):
                agree = first == second
            else:
                agree = _routes_agree(step, first, second)
            if not agree:
                yield (
                    f"step.{step.name}: the formula gives {first} in SI but confirm gives "
                    f"{second}, for {example(values)}"
                )
                break


def _routes_agree(step: Step, first: float, second: float) -> bool:
    if step.full_turn:
        return distance(first, second, math.tau) <= _SAME_BY_BOTH_ROUTES
    return distance(first, second) <= _SAME_BY_BOTH_ROUTES * abs(first)


def zero_faults(template: Template, draws: Sequence[Values]) -> Iterator[str]:
    """Yield a fault for each part whose band is so wide that 0 passes for a key that is not 0."""
    for name in template.answers:
        step = template.steps[name]
        if not step.kind.is_quantity:
            continue
        for method in template.methods:
            band = step.bands[method]
            passed = [
                values for values in draws if 0 < band.gap(0.0, float(values.printed(name))) <= 1
            ]
            if len(passed) > MOST_UNFAIR * len(draws):
                yield (
                    f"step.{name}: an answer of 0 is inside the band (by {method}) on "
                    f"{len(passed) / len(draws):.1%} of draws, though the key is not zero, as for "
                    f"{example(passed[0])}. Narrow the band, or add a condition that avoids "
                    "these draws"
                )


def rounding_faults(template: Template, draws: Sequence[Values]) -> Iterator[str]:
    """Yield a fault for each part whose band is too narrow for a student who rounds."""
    formulas = hand_formulas(template)
    students = [(RoundedValues(template, key.givens, formulas), key) for key in draws]
    for name in template.answers:
        step = template.steps[name]
        missed = [
            key
            for rounded, key in students
            if not all(passes(step, method, rounded, key) for method in template.methods)
        ]
        if len(missed) > MOST_UNFAIR * len(draws):
            yield (
                f"step.{name}: a student who rounds each step to four figures falls outside the "
                f"band on {len(missed) / len(draws):.1%} of draws, as for {example(missed[0])}. "
                "Widen the band, or add a condition that avoids these draws"
            )


def mistake_faults(template: Template, draws: Sequence[Values]) -> Iterator[str]:
    """Yield a fault for each known mistake that would too often earn full marks."""
    for method in template.methods:
        question = Question(template, template.parts, method)
        keys = [Values.of(question, values.givens) for values in draws]
        for step in template.steps.values():
            for mistake in step.mistakes:
                unseen = [key for key in keys if _goes_unseen(mistake, method, key)]
                if len(unseen) > MOST_UNFAIR * len(draws):
                    yield (
                        f'step.{step.name}: the known mistake "{mistake.say}" lands inside the '
                        f"right band (by {method}) on {len(unseen) / len(draws):.1%} of draws, as "
                        f"for {example(unseen[0])}. Narrow the band, add a condition, or say "
                        "`when` the mistake arises"
                    )


def _goes_unseen(mistake: Mistake, method: str, key: Values) -> bool:
    """A mistake in an asked step must fail that part; one in the working must fail some part."""
    template = key.template
    try:
        mistaken = key.with_mistake(mistake)
    except ImpossibleError:
        return False
    if mistaken is None:
        return False
    parts = template.answers
    if mistake.step in parts:
        parts = (mistake.step,)
    return all(passes(template.steps[name], method, mistaken, key) for name in parts)


def reading_faults(template: Template, draws: Sequence[Values]) -> Iterator[str]:
    """Yield a fault for each reading whose typical value is outside its own range on some draw."""
    for name, step in template.steps.items():
        if step.plausible is None:
            continue
        least, most = step.plausible
        for values in draws:
            typical = float(values.printed(name))
            if not least <= typical <= most:
                yield (
                    f"step.{name}: the typical reading {typical:.4g} is outside the range "
                    f"{range_text(step)}, for {example(values)}. Widen the range"
                )
                break


def what_if_faults(template: Template, draws: Sequence[Values]) -> Iterator[str]:
    """Yield a fault for each viva question whose change is impossible on most draws."""
    for number, what_if in enumerate(template.what_ifs, 1):
        refusals = []
        for values in draws:
            try:
                answer_what_if(what_if, values)
            except ImpossibleError as error:
                refusals.append(error.cause)
        if len(refusals) > len(draws) / 2:
            yield f"what_if[{number}]: the change is impossible on most draws ({refusals[0]})"


def best_guess_share(step: Step, method: str, draws: Sequence[Values]) -> float:
    """Return the share of draws on which the best single fixed answer would pass."""
    keys = [values.printed(step.name) for values in draws]
    if step.choices:
        return Counter(keys).most_common(1)[0][1] / len(keys)
    # Walk along the number line, counting the bands that are open. At a tie, opening comes first.
    edges: list[tuple[float, bool]] = []
    for key in map(float, keys):
        half = step.bands[method].half_width(key)
        for centre in {key, key + step.full_turn}:
            edges += [(centre - half, False), (centre + half, True)]
    inside = most = 0
    for _, is_closing in sorted(edges):
        if is_closing:
            inside -= 1
        else:
            inside += 1
        most = max(most, inside)
    return most / len(keys)
