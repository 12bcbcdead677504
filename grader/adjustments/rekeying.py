"""Key a question again from a corrected file. What was printed on the papers must stay."""

from __future__ import annotations

from dataclasses import replace

from generator.exam.papers import Variant, keys_of, option_keys
from generator.exam.plan import Task
from grader.adjustments.choices import corrected_choice
from qbank.checks.formulas import check_formulas
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError, located
from qbank.questions.choosing import choose_question
from qbank.questions.model import Question, Template
from qbank.questions.read import read_template
from qbank.questions.solving import Values
from qbank.tomlfile import Section

_KEEP_WHAT_WAS_PRINTED = "Correct the steps only: what was printed on the papers must stay."


def rekeyed_task(task: Task, source: str, file: str) -> Task:
    """Return the task as a corrected template or concept file sets it, given that file's text."""
    if isinstance(task.asked, Concept):
        return replace(task, asked=corrected_choice(task.asked, source, file))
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
        return old._replace(task=task, keys=option_keys(task, old.order))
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
