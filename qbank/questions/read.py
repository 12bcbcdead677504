"""Read a template file."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from qbank.errors import did_you_mean, located
from qbank.formulas.evaluate import Formula
from qbank.formulas.library import FIGURES
from qbank.formulas.parse import parse_formula
from qbank.questions.model import (
    METHODS,
    SETTING_NAMES,
    Assumption,
    Given,
    Refusal,
    Step,
    Template,
    WhatIf,
)
from qbank.questions.read_givens import check_name, need_formula, read_formula, read_given
from qbank.questions.read_steps import read_step
from qbank.questions.sentences import Sentences
from qbank.syllabus import BLOOM_LEVELS, outcome_of, unit_of
from qbank.tomlfile import Section, parse_toml

FORMAT = 1
_SETTINGS = (
    "format",
    "title",
    "bloom",
    "minutes",
    "unit",
    "outcome",
    "exercise",
    "methods",
    "text",
    "figure",
    "require",
    "parts",
    "least_variants",
)
_TABLES = ("given", "solver", "step", "refuse", "assume", "form", "what_if")
_MOST_NAMES = 120
_USUAL_LEAST_VARIANTS = 100


def read_template(template_id: str, source: str, file: str) -> Template:
    """Return the template that a file's text describes. `file` is the name that errors give."""
    top = parse_toml(source, file)
    top.expect_format(FORMAT)
    top.allow(*_SETTINGS, *_TABLES)
    top.need("title", "text", "step")
    if sum(len(top.section(key).entries) for key in ("given", "solver", "step")) > _MOST_NAMES:
        raise top.error("", f"has more than {_MOST_NAMES} givens and steps", "Split the question.")
    givens: dict[str, Given] = {}
    for name, section in top.named_sections("given"):
        givens[name] = read_given(name, section, tuple(givens))
    solvers = _read_solvers(top.section("solver"), givens)
    steps = _read_steps(top, givens, (*givens, *solvers))
    values = (*givens, *solvers, *(name for name, step in steps.items() if step.formula))
    topic = template_id.partition(".")[0]
    return Template(
        id=template_id,
        file=file,
        source=source,
        title=top.text("title"),
        bloom=top.word("bloom", BLOOM_LEVELS, "apply"),
        minutes=float(top.marks("minutes", 10)),
        unit=top.text("unit", unit_of(topic)),
        outcome=top.text("outcome", outcome_of(topic)),
        exercise=top.text("exercise"),
        methods=top.words("methods", METHODS) or METHODS[:1],
        text=Sentences(top.text("text"), (*givens, *SETTING_NAMES)),
        figure=read_formula(top, "figure", (*values, *SETTING_NAMES), FIGURES),
        givens=givens,
        solvers=solvers,
        steps=steps,
        conditions=_read_conditions(top, values),
        refusals=tuple(_read_refusal(section, values) for section in top.sections("refuse")),
        default_parts=_read_default_parts(top, steps),
        what_ifs=tuple(_read_what_if(table, givens, values) for table in top.sections("what_if")),
        least_variants=top.whole("least_variants", _USUAL_LEAST_VARIANTS),
        assumptions=tuple(_read_assumption(section, values) for section in top.sections("assume")),
        forms=dict(top.named_sections("form")),
    )


def _read_solvers(section: Section, givens: Collection[str]) -> dict[str, Formula]:
    solvers: dict[str, Formula] = {}
    for name in section.entries:
        check_name(name, section, givens)
        solvers[name] = need_formula(section, name, (*givens, *solvers))
    return solvers


def _read_steps(top: Section, givens: Collection[str], known: tuple[str, ...]) -> dict[str, Step]:
    sections = dict(top.named_sections("step"))
    computed = (name for name, section in sections.items() if "formula" in section)
    everything = (*known, *computed, *SETTING_NAMES)
    steps: dict[str, Step] = {}
    for name, section in sections.items():
        check_name(name, section, known)
        steps[name] = read_step(name, section, givens, known, everything)
        if steps[name].formula:
            known += (name,)
    return steps


def _read_conditions(top: Section, known: Collection[str]) -> tuple[Formula, ...]:
    with located(top.file, "require"):
        return tuple(Formula(text, parse_formula(text, known)) for text in top.texts("require"))


def _read_refusal(section: Section, known: Collection[str]) -> Refusal:
    section.allow("when", "say")
    section.need("say")
    return Refusal(need_formula(section, "when", known), section.text("say"))


def _read_assumption(section: Section, known: Collection[str]) -> Assumption:
    section.allow("that", "say")
    section.need("say")
    return Assumption(need_formula(section, "that", known), section.text("say"))


def _read_default_parts(top: Section, steps: Mapping[str, Step]) -> tuple[str, ...]:
    askable = [name for name, step in steps.items() if step.ask]
    if not askable:
        raise top.error("step", "no step is asked", 'Add ask = "the ..." to at least one step.')
    return top.words("parts", askable) or tuple(askable)


def _read_what_if(section: Section, givens: Collection[str], known: Collection[str]) -> WhatIf:
    section.allow("about", "change", "ask", "expect")
    section.need("about", "change", "ask", "expect")
    about, change = section.text("about"), section.section("change")
    if about not in known or about in givens:
        steps = (name for name in known if name not in givens)
        raise section.error("about", f'no step "{about}"', did_you_mean(about, steps))
    change.allow(*givens)
    return WhatIf(
        about,
        {name: need_formula(change, name, known) for name in change.entries},
        Sentences(section.text("ask"), tuple(givens)),
        Sentences(section.text("expect"), known),
    )
