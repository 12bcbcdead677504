"""Key a question again from a corrected file. What was printed on the papers must stay."""

from __future__ import annotations

from dataclasses import replace

from generator.exam.papers import Variant, keys_of, option_keys
from generator.exam.plan import Task
from qbank.checks.formulas import check_formulas
from qbank.concepts.entries import Concept, check_markup, read_concept
from qbank.errors import KinexamError, located
from qbank.questions.choosing import choose_question
from qbank.questions.model import Question, Template
from qbank.questions.read import read_template
from qbank.questions.solving import Values
from qbank.text.linear import spans_text
from qbank.text.markup import parse_spans
from qbank.tomlfile import Section, parse_toml

_KEEP_WHAT_WAS_PRINTED = "Correct the steps only: what was printed on the papers must stay."


def rekeyed_task(task: Task, source: str, file: str) -> Task:
    """Return the task as a corrected template or concept file sets it, given that file's text."""
    if isinstance(task.asked, Concept):
        return replace(task, asked=_corrected_concept(task.asked, source, file))
    printed = task.asked.template
    corrected = read_template(task.entry.id, source, file)
    with located(file):
        check_formulas(corrected)
        _check_same_givens(printed, corrected)
        _check_same_parts(task, corrected)
    choices = {"parts": list(task.asked.parts), "method": task.asked.method, **task.changes}
    question = choose_question(replace(corrected, text=printed.text), Section(choices, file))
    return task_asking(task, question)


def rekeyed_variant(task: Task, old: Variant) -> Variant:
    """Return what a paper has in a slot, keyed by the corrected `task` from its printed values."""
    if isinstance(task.asked, Concept):
        assert isinstance(old.task.asked, Concept)
        old_options, new_options = _options(old.task.asked), _options(task.asked)
        order = tuple(new_options.index(old_options[place]) for place in old.order)
        return Variant(task=task, givens=old.givens, order=order, keys=option_keys(task, order))
    template = task.asked.template
    constants = {
        name: given.values[0] for name, given in template.givens.items() if given.is_constant
    }
    givens = {**constants, **old.givens}
    with located(template.file):
        keys = keys_of(task, Values.of(task.asked, givens))
    return Variant(task=task, givens=givens, order=(), keys=keys)


def task_asking(task: Task, question: Question) -> Task:
    """Return the task with another form of its question, and each part with its step in that."""
    parts = tuple(replace(part, step=question.template.steps[part.name]) for part in task.parts)
    return replace(task, asked=question, parts=parts)


def _check_same_givens(printed: Template, corrected: Template) -> None:
    for name, given in printed.givens.items():
        new = corrected.givens.get(name)
        if not new or new.unit != given.unit or set(new.choices) != set(given.choices):
            cause = f'the given "{name}" is missing or has changed'
            raise KinexamError(cause, _KEEP_WHAT_WAS_PRINTED)
    for name, given in corrected.givens.items():
        if name not in printed.givens and not given.is_constant:
            raise KinexamError(f'the given "{name}" was on no paper', _KEEP_WHAT_WAS_PRINTED)


def _check_same_parts(task: Task, corrected: Template) -> None:
    for part in task.parts:
        step = corrected.steps.get(part.name)
        asks_the_same = (
            step is not None
            and step.kind == part.kind
            and step.unit == part.unit
            and set(step.choices) == set(part.choices)
        )
        if not asks_the_same:
            cause = f'the step "{part.name}" ({part.label}) is missing, or asks for something else'
            raise KinexamError(cause, _KEEP_WHAT_WAS_PRINTED)


def _corrected_concept(old: Concept, source: str, file: str) -> Concept:
    """Return the printed question, with the right option and explanation of the corrected one."""
    name = old.id.rpartition(".")[2]
    options_by_text = {_as_printed(option): option for option in _options(old)}
    section = _section_with_options(name, options_by_text, source, file)
    section.need("answer")
    right = options_by_text.pop(_as_printed(section.text("right")))
    entries = {
        **old.entries,
        "right": right,
        "wrong": list(options_by_text.values()),
        "answer": section.text("answer"),
    }
    corrected = read_concept(old.id, Section(entries, file, f"question.{name}"))
    check_markup(corrected, file)
    return corrected


def _section_with_options(
    name: str, options_by_text: dict[str, str], source: str, file: str
) -> Section:
    """Return the file's question that has the printed options; of several, the one of this name."""
    matches = {}
    for section_name, section in parse_toml(source, file).named_sections("question"):
        if "right" in section:
            options = [section.text("right"), *section.texts("wrong")]
            if {_as_printed(option) for option in options} == set(options_by_text):
                matches[section_name] = section
    if name in matches:
        return matches[name]
    if len(matches) == 1:
        [only_match] = matches.values()
        return only_match
    listed = ", ".join(f'"{option}"' for option in options_by_text.values())
    remedy = f'Under [question.{name}], share these between "right" and "wrong": {listed}.'
    raise KinexamError("no one question has the options that were printed", remedy, file=file)


def _options(concept: Concept) -> tuple[str, ...]:
    return (concept.right, *concept.wrong)


def _as_printed(option: str) -> str:
    return " ".join(spans_text(parse_spans(option)).split())
