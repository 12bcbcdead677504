"""Read a template file, going on past each error so that all can be reported together."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from fractions import Fraction
from typing import NamedTuple, TypeVar

from qbank.errors import ErrorList, did_you_mean
from qbank.formulas.evaluate import Formula
from qbank.pictures.read import read_figure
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
from qbank.questions.read_givens import (
    check_name,
    formula_from,
    given_tables,
    need_formula,
    read_given,
)
from qbank.questions.read_keys import lift_stray_settings, take_stray_tables, with_known_keys
from qbank.questions.read_steps import STEP_KEYS, read_kind, read_step
from qbank.questions.sentences import Sentences
from qbank.syllabus import BLOOM_LEVELS, outcome_of, unit_of
from qbank.tomlfile import Section, parse_what_can_be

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
_TABLES = ("given", "solver", "step", "refuse", "assume", "form", "what_if", "example")
_MOST_NAMES = 120
_USUAL_LEAST_VARIANTS = 100
_USUAL_MINUTES = 10

_Item = TypeVar("_Item")


class Draft(NamedTuple):
    """As much of a template as could be read. It is fit to use only if there was no error."""

    template: Template
    broken: frozenset[str]  # the givens, solvers and steps that were not read whole


def read_template(template_id: str, source: str, file: str) -> Template:
    """Return the template that a file's text describes, or raise all the errors of reading it.

    `file` is the name that errors give.
    """
    errors = ErrorList()
    draft = read_draft(template_id, source, file, errors)
    errors.raise_any()
    assert draft is not None
    return draft.template


def read_draft(template_id: str, source: str, file: str, errors: ErrorList) -> Draft | None:
    """Return what can be read of a template, if anything, and add its errors to `errors`."""
    top = parse_what_can_be(source, file, errors)
    if top is None:
        return None
    with errors.gathering():
        top.expect_format(FORMAT)
        return _Reader(top, errors).draft(template_id, source)
    return None


class _Reader:
    """Reads one file. What it cannot read on from, such as a file with no steps, it raises."""

    def __init__(self, top: Section, errors: ErrorList) -> None:
        self._errors = errors
        top = lift_stray_settings(top, [key for key in _SETTINGS if key not in STEP_KEYS], errors)
        top, strays = take_stray_tables(top, (*_SETTINGS, *_TABLES), errors)
        self._top = with_known_keys(top, (*_SETTINGS, *_TABLES), errors)
        # Steps under [Step.a] and [step.b] are read as two lists, which loses their order.
        self._has_order = self._top.entries.get("step") is top.entries.get("step")
        # These names are defined in the wrong place. Their uses are no further errors.
        self._strays = strays
        self._broken = set(strays)

    def draft(self, template_id: str, source: str) -> Draft:
        top, attempt = self._top, self._errors.attempt
        for key in ("title", "text"):
            with self._errors.gathering():
                top.need(key)
        step_tables = self._step_tables()
        given_sections = given_tables(top, self._errors)
        if (
            len(given_sections) + len(top.section("solver").entries) + len(step_tables)
            > _MOST_NAMES
        ):
            cause = f"has more than {_MOST_NAMES} givens and steps"
            raise top.error("", cause, "Split the question.")
        givens = self._givens(given_sections)
        stated = (*self._strays, *givens)
        solvers = self._solvers(top.section("solver"), stated)
        known = (*stated, *top.section("solver").entries)
        steps = self._steps(step_tables, stated, known)
        values = (*known, *(name for name, step in steps.items() if step.kind.has_key))
        printable = (*stated, *SETTING_NAMES)
        least_variants = _USUAL_LEAST_VARIANTS
        if any(step.kind.is_reading for step in steps.values()):
            least_variants = 1  # the readings are what differs from student to student
        topic = template_id.partition(".")[0]
        template = Template(
            id=template_id,
            file=top.file,
            source=source,
            title=attempt(lambda: top.text("title"), ""),
            bloom=attempt(lambda: top.word("bloom", BLOOM_LEVELS, "apply"), ""),
            minutes=float(attempt(lambda: top.marks("minutes", _USUAL_MINUTES), Fraction())),
            unit=attempt(lambda: top.text("unit", unit_of(topic)), ""),
            outcome=attempt(lambda: top.text("outcome", outcome_of(topic)), ""),
            exercise=attempt(lambda: top.text("exercise"), ""),
            methods=attempt(lambda: top.words("methods", METHODS), ()) or METHODS[:1],
            text=Sentences(attempt(lambda: top.text("text"), ""), printable, tuple(steps)),
            figure=attempt(
                lambda: read_figure(top, "figure", (*values, *SETTING_NAMES), printable), None
            ),
            givens=givens,
            solvers=solvers,
            steps=steps,
            conditions=self._conditions(values),
            refusals=self._each("refuse", lambda table: _read_refusal(table, values)),
            default_parts=attempt(lambda: self._default_parts(step_tables), ()),
            what_ifs=self._each("what_if", lambda table: _read_what_if(table, stated, values)),
            assumptions=self._each("assume", lambda table: _read_assumption(table, values, steps)),
            least_variants=attempt(lambda: top.whole("least_variants", least_variants), 1),
            forms=attempt(lambda: dict(top.named_sections("form")), {}),
            examples=self._each("example", lambda table: table),
        )
        return Draft(template, frozenset(self._broken))

    def _step_tables(self) -> dict[str, Section]:
        top = self._top
        typed = top.entries.get("step")
        if not typed and self._strays:
            return {}
        if not typed:
            remedy = 'Add a heading such as [step.power], with its formula, unit and ask = "...".'
            raise top.error("", "there is no step", remedy)
        # [step.formula] is a step that is called "formula".
        has_loose_formula = isinstance(typed, dict) and isinstance(typed.get("formula"), str)
        if isinstance(typed, list) or has_loose_formula:
            raise top.error("step", "a step has no name", "Head each step like [step.power].")
        tables = {}
        for name, table in top.named_sections("step"):
            failures = self._errors.failures
            own, strays = take_stray_tables(table, STEP_KEYS, self._errors)
            self._strays += strays
            self._broken.update(strays)
            tables[name] = with_known_keys(own, STEP_KEYS, self._errors)
            self._note_if_broken(name, failures)
        return tables

    def _note_if_broken(self, name: str, failures_before: int) -> None:
        if self._errors.failures > failures_before:
            self._broken.add(name)

    def _givens(self, tables: Mapping[str, Section]) -> dict[str, Given]:
        givens: dict[str, Given] = {}
        for name, table in tables.items():
            failures = self._errors.failures
            with self._errors.gathering():
                check_name(name, table, givens)
            givens[name] = read_given(
                name, table, (*self._strays, *givens), self._top, self._errors
            )
            self._note_if_broken(name, failures)
        return givens

    def _solvers(self, section: Section, known: tuple[str, ...]) -> dict[str, Formula]:
        solvers: dict[str, Formula] = {}
        for name in section.entries:
            failures = self._errors.failures
            with self._errors.gathering():
                check_name(name, section, known)
                solvers[name] = need_formula(section, name, known)
            self._note_if_broken(name, failures)
            known += (name,)
        return solvers

    def _steps(
        self, tables: Mapping[str, Section], stated: Collection[str], known: tuple[str, ...]
    ) -> dict[str, Step]:
        kinds = {}
        for name, table in tables.items():
            failures = self._errors.failures
            kinds[name] = read_kind(table, self._errors)
            self._note_if_broken(name, failures)
        computed = [name for name, kind in kinds.items() if kind.has_key]
        everything = (*known, *computed, *SETTING_NAMES)
        steps: dict[str, Step] = {}
        for name, table in tables.items():
            failures = self._errors.failures
            with self._errors.gathering():
                check_name(name, table, known)
            steps[name] = read_step(
                name,
                table,
                kinds[name],
                givens=stated,
                earlier=known if self._has_order else everything,
                everything=everything,
                errors=self._errors,
            )
            self._note_if_broken(name, failures)
            if name in computed:
                known += (name,)
        return steps

    def _conditions(self, known: Collection[str]) -> tuple[Formula, ...]:
        conditions = []
        with self._errors.gathering():
            for text in self._top.texts("require"):
                with self._errors.gathering():
                    conditions.append(formula_from(text, self._top, "require", known))
        return tuple(conditions)

    def _each(self, key: str, read: Callable[[Section], _Item]) -> tuple[_Item, ...]:
        """Return what `read` gives for each table [[key]] that it can read."""
        items = []
        with self._errors.gathering():
            for table in self._top.sections(key):
                with self._errors.gathering():
                    items.append(read(table))
        return tuple(items)

    def _default_parts(self, steps: Mapping[str, Section]) -> tuple[str, ...]:
        askable = [name for name, table in steps.items() if _is_asked(table)]
        if not askable and not self._broken:
            remedy = 'Add ask = "the ..." to at least one step.'
            raise self._top.error("step", "no step is asked", remedy)
        for name in self._top.texts("parts"):
            if name in steps and name not in askable and name not in self._broken:
                remedy = f'Add ask = "the ..." under [step.{name}].'
                raise self._top.error("parts", f'"{name}" is not asked', remedy)
        named = [*askable, *sorted(self._broken)]
        return self._top.words("parts", named) or tuple(askable)


def _is_asked(step: Section) -> bool:
    return bool(str(step.entries.get("ask", "")).strip())


def _read_refusal(section: Section, known: Collection[str]) -> Refusal:
    section.allow("when", "say")
    section.need("say")
    return Refusal(need_formula(section, "when", known), section.text("say"))


def _read_assumption(
    section: Section, known: Collection[str], steps: Collection[str]
) -> Assumption:
    section.allow("that", "say", "when_asked")
    section.need("say")
    that = need_formula(section, "that", known)
    return Assumption(that, section.text("say"), section.words("when_asked", steps))


def _read_what_if(section: Section, givens: Collection[str], known: Collection[str]) -> WhatIf:
    section.allow("about", "change", "ask", "expect")
    section.need("about", "change", "ask", "expect")
    about, change = section.text("about"), section.section("change")
    steps = [name for name in known if name not in givens]
    if about not in steps:
        raise section.error("about", f'no step "{about}"', did_you_mean(about, steps))
    change.allow(*givens)
    return WhatIf(
        about=about,
        change={name: need_formula(change, name, known) for name in change.entries},
        ask=Sentences(section.text("ask"), tuple(givens), steps),
        expect=Sentences(section.text("expect"), known),
    )
