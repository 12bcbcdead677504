"""A blueprint's choices for one template: its parts, its method, its givens and its bands."""

from __future__ import annotations

import dataclasses

from qbank.errors import located
from qbank.questions.bands import parse_band
from qbank.questions.model import METHODS, Question, Template
from qbank.questions.pinning import with_changed_givens
from qbank.tomlfile import Section

CHOICE_KEYS = ("parts", "method", "given", "bands")


def choose_question(template: Template, choices: Section) -> Question:
    method = choices.text("method", template.methods[0]).casefold().removeprefix("by ")
    if method not in template.methods:
        remedy = f"Use {' or '.join(template.methods)}."
        raise choices.error("method", f'{template.id} cannot be set by "{method}"', remedy)
    if "given" in choices:
        template = with_changed_givens(template, choices.section("given"))
    if "bands" in choices:
        template = _with_bands(template, choices.section("bands"))
    parts = choices.words("parts", template.parts) or template.default_parts
    return Question(template, parts, method)


def _with_bands(template: Template, bands: Section) -> Template:
    steps = dict(template.steps)
    bands.allow(*(name for name in template.answers if steps[name].kind.has_band))
    for name in bands.entries:
        with located(bands.file, bands.place_of(name)):
            band = parse_band(bands.texts(name), steps[name].unit)
        steps[name] = dataclasses.replace(steps[name], bands=dict.fromkeys(METHODS, band))
    return dataclasses.replace(template, steps=steps)
