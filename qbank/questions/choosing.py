"""A blueprint's choices for one template: its form, numbers, unknowns, wording, parts and bands."""

from __future__ import annotations

from dataclasses import replace

from qbank.errors import did_you_mean, located
from qbank.questions.bands import parse_band
from qbank.questions.model import METHODS, Question, Template
from qbank.questions.pinning import check_vary, with_own_numbers
from qbank.questions.rewording import with_own_wording
from qbank.tomlfile import Section
from qbank.unknowns.turning import turned

CHOICE_KEYS = ("form", "parts", "method", "given", "vary", "find", "state", "text", "ask", "bands")
# A blueprint adds to these tables of a form, and replaces its other choices.
_MERGED_KEYS = ("given", "ask", "bands")


def choose_question(template: Template, choices: Section) -> Question:
    """Return the question that a template becomes under a blueprint's choices."""
    choices = _with_form(template, choices)
    method = choices.text("method", template.methods[0]).casefold().removeprefix("by ")
    if method not in template.methods:
        remedy = f"Use {' or '.join(template.methods)}."
        raise choices.error("method", f'{template.id} cannot be set by "{method}"', remedy)
    check_vary(choices.section("given"), choices)
    if "find" in choices or "state" in choices:
        template = turned(template, choices)
    elif "given" in choices:
        _refuse_pinned_answers(template, choices)
        template = with_own_numbers(template, choices.section("given"), choices)
    if "bands" in choices:
        template = _with_bands(template, choices.section("bands"))
    parts = choices.words("parts", template.parts) or template.default_parts
    if template.pinned:
        template = _guarded_for(template, parts)
    return with_own_wording(Question(template, parts, method), choices)


def _guarded_for(template: Template, parts: tuple[str, ...]) -> Template:
    """Own numbers must solve the parts that are asked, and meet the assumptions that those need."""
    in_play = {*parts, *(template.turn.stated if template.turn else ())}
    return replace(
        template,
        must_solve=tuple(name for name in parts if name in template.answers),
        assumptions=tuple(
            assumption
            for assumption in template.assumptions
            if not assumption.when_asked or in_play.intersection(assumption.when_asked)
        ),
    )


def form_title(template: Template, name: str) -> str:
    """Return the few words that say what one of a template's forms asks."""
    return template.forms[name].text("title", name.replace("-", " ").replace("_", " "))


def _with_form(template: Template, choices: Section) -> Section:
    """Return the choices on top of those of the form that they name, if any."""
    name = choices.text("form")
    if not name:
        return choices
    if name not in template.forms:
        remedy = did_you_mean(name, template.forms) if template.forms else "It has only one."
        raise choices.error("form", f'{template.id} has no form "{name}"', remedy)
    form = template.forms[name]
    form.allow("title", *(key for key in CHOICE_KEYS if key != "form"))
    for key in ("find", "state"):
        if key in choices:
            raise choices.error(key, "cannot go with a form", 'Remove it, or remove "form".')
    merged = {**form.entries, **choices.entries}
    for key in _MERGED_KEYS:
        if key in form and key in choices:
            merged[key] = {**form.section(key).entries, **choices.section(key).entries}
    return Section(merged, choices.file, choices.place)


def _refuse_pinned_answers(template: Template, choices: Section) -> None:
    for name in choices.section("given").entries:
        if name in template.formulas:
            remedy = 'To state it, also say which given is then unknown, as in find = "speed".'
            raise choices.section("given").error(name, "is worked out, not given", remedy)


def _with_bands(template: Template, bands: Section) -> Template:
    steps = dict(template.steps)
    bands.allow(*(name for name in template.answers if steps[name].kind.has_band))
    for name in bands.entries:
        with located(bands.file, bands.place_of(name)):
            band = parse_band(bands.texts(name), steps[name].unit)
        steps[name] = replace(steps[name], bands=dict.fromkeys(METHODS, band))
    return replace(template, steps=steps)
