"""Find all that keeps a template from being used, in one run and with one error for each cause."""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import replace

from qbank.checks.conversions import conversion_faults
from qbank.checks.formulas import check_formulas
from qbank.checks.slips import formula_slips, name_with_symbol, texts_of
from qbank.checks.temperatures import check_temperatures
from qbank.errors import ErrorList, KinexamError, located
from qbank.formulas.evaluate import Formula
from qbank.questions.model import Step, Template
from qbank.questions.read import Draft, read_draft
from qbank.questions.read_givens import unknown_name_in
from qbank.questions.sampling import draw

_TRIAL_DRAWS = 3


def read_sound_template(template_id: str, source: str, file: str) -> Template:
    """Return the template in a file's text, with its formulas checked, or raise all its errors."""
    errors = ErrorList()
    draft = read_draft(template_id, source, file, errors)
    if draft is None:
        errors.raise_any()
    assert draft is not None
    template = draft.template
    if not errors.failures:
        with errors.gathering():
            check_with_assumptions(template)
            check_temperatures(template)
            return template
    for slip in formula_slips(template):  # alone, it would only be a warning
        errors.add(slip)
    for piece in _pieces(draft):
        with errors.gathering():
            check_with_assumptions(piece)
            for fault in conversion_faults(piece):  # alone, it would only be a warning
                errors.add(fault)
    add_text_errors(template, errors)
    errors.raise_any()
    return template


def check_with_assumptions(template: Template) -> None:
    """Raise at the first unsound formula of a template, those of [[assume]] among them."""
    assumed = [assumption.that for assumption in template.assumptions]
    try:
        check_formulas(replace(template, conditions=(*template.conditions, *assumed)))
    except KinexamError as error:
        for formula in assumed:
            if error.place == f'require "{formula.source}"':
                error.place = f'assume "{formula.source}"'
        raise


def add_text_errors(template: Template, errors: ErrorList) -> None:
    """Add the errors of every text, and then give each unknown name in `errors` its true cure."""
    for place, text in texts_of(template):
        with errors.gathering(), located(template.file, place):
            _ = text.names
    for error in errors.errors:
        if name := unknown_name_in(error):
            error.remedy = _cure_for_unknown(name, error.place, template) or error.remedy


def try_out(template: Template) -> None:
    """Raise an error if a template whose formulas are sound still could not be set on a paper.

    Only its usual parts are tried, since a pick asks no others.
    """
    parts = template.default_parts
    worked = set(parts).union(*(template.depends_on.get(name, ()) for name in parts))
    printed = {"text", *(f"step.{name}.ask" for name in parts)}
    printed.update(f"step.{name}.{key}" for name in worked for key in ("why", "caption"))
    for place, text in texts_of(template):
        if place in printed:
            with located(template.file, place):
                _ = text.names
    chance = random.Random(template.id)
    failures = []
    for _ in range(_TRIAL_DRAWS):
        values = draw(template, chance)
        try:
            with located(template.file):
                for name in parts:
                    if name in template.answers:
                        values.printed(name)
        except KinexamError as error:
            failures.append(error)
        else:
            return
    raise failures[0]


def _cure_for_unknown(name: str, place: str, template: Template) -> str:
    if name in template.steps and not template.steps[name].kind.has_key:
        return f"Give [step.{name}] a formula."
    if place.startswith((f"step.{name}.", f"given.{name}.")):
        return "A formula cannot use its own result. Rearrange it."
    if name in template.steps and place.startswith("given."):
        return "It is a step, and a given may use only the givens above it."
    if name in template.steps:
        return f"Move [step.{name}] above this one: a formula may use only the names above it."
    if name in template.givens:
        return f"Move the line of {name} above this one: a formula may use only the names above it."
    if meant := name_with_symbol(name, template):
        return f'Write "{meant}": {name} is only the symbol that is printed for it.'
    return ""


def _pieces(draft: Draft) -> Iterator[Template]:
    """Yield the template with one formula at a time, since the check stops at its first error.

    A formula is passed over if it uses something broken, whose unit may not be the one meant.
    """
    whole, broken = draft
    if broken & whole.solvers.keys() or any(
        broken.intersection(solver.names) for solver in whole.solvers.values()
    ):
        broken = broken.union(whole.solvers)
        whole = replace(whole, solvers={})
    bare = replace(
        whole,
        figure=None,
        givens={name: replace(given, formula=None) for name, given in whole.givens.items()},
        steps={name: _without_formulas(step) for name, step in whole.steps.items()},
        conditions=(),
        refusals=(),
        assumptions=(),
        what_ifs=(),
    )
    for name, given in whole.givens.items():
        if given.formula and name not in broken and _is_judged(broken, given.formula):
            yield replace(bare, givens={**bare.givens, name: given})
    for name, step in whole.steps.items():
        formulas = [step.formula, step.confirm, step.show, step.figure]
        for mistake in step.mistakes:
            formulas += [mistake.formula, mistake.when]
        if name not in broken and _is_judged(broken, *formulas):
            yield replace(bare, steps={**bare.steps, name: step})
    yield from _other_pieces(whole, bare, broken)


def _other_pieces(whole: Template, bare: Template, broken: frozenset[str]) -> Iterator[Template]:
    if _is_judged(broken, whole.figure):
        yield replace(bare, figure=whole.figure)
    for condition in whole.conditions:
        if _is_judged(broken, condition):
            yield replace(bare, conditions=(condition,))
    for refusal in whole.refusals:
        if _is_judged(broken, refusal.when):
            yield replace(bare, refusals=(refusal,))
    for assumption in whole.assumptions:
        if _is_judged(broken, assumption.that):
            yield replace(bare, assumptions=(assumption,))
    for what_if in whole.what_ifs:
        if broken.isdisjoint(what_if.change) and _is_judged(broken, *what_if.change.values()):
            yield replace(bare, what_ifs=(what_if,))


def _is_judged(broken: frozenset[str], *formulas: Formula | bool | None) -> bool:
    used = [formula.names for formula in formulas if isinstance(formula, Formula)]
    return all(broken.isdisjoint(names) for names in used)


def _without_formulas(step: Step) -> Step:
    return replace(step, formula=None, confirm=None, show=True, figure=None, mistakes=())
