"""Key a question again from a corrected file. What was printed on the papers must stay."""

from __future__ import annotations

from dataclasses import replace

from generator.exam.papers import Variant, keys_of, option_keys
from generator.exam.plan import Task
from grader.adjustments.choices import corrected_choice
from qbank.checks.formulas import check_formulas
from qbank.concepts.entries import Concept
from qbank.errors import KinexamError, located
from qbank.pictures.inline import with_pictures_as_printed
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
    # A turned question is checked and corrected as it stood before it was turned.
    original = printed.turn.original if printed.turn else printed
    source = with_pictures_as_printed(source, file, printed.source)
    corrected = read_template(task.entry.id, source, file)
    with located(file):
        check_formulas(corrected)
        _check_same_givens(original, corrected)
        _check_same_steps(task, original, corrected)
    corrected = replace(corrected, text=original.text, forms=original.forms)
    choices = {"parts": list(task.asked.parts), "method": task.asked.method, **task.changes}
    question = choose_question(corrected, Section(choices, file))
    return task_asking(task, _worded_as(printed, question))


def _worded_as(printed: Template, question: Question) -> Question:
    steps = dict(question.template.steps)
    for name in question.parts:
        steps[name] = replace(steps[name], ask=printed.steps[name].ask)
    return replace(question, template=replace(question.template, text=printed.text, steps=steps))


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


def _check_same_steps(task: Task, original: Template, corrected: Template) -> None:
    """Check each step that the papers asked for or stated."""
    assert isinstance(task.asked, Question)
    places = {part.name: part.label for part in task.parts if part.name in original.steps}
    if turn := task.asked.template.turn:
        places |= dict.fromkeys(turn.stated, "stated on the paper")
    for name, place in places.items():
        old, new = original.steps[name], corrected.steps.get(name)
        is_the_same = (
            new is not None
            and new.kind == old.kind
            and new.unit == old.unit
            and set(new.choices) == set(old.choices)
        )
        if not is_the_same:
            cause = f'the step "{name}" ({place}) is missing, or asks for something else'
            raise KinexamError(cause, _KEEP_WHAT_WAS_PRINTED)
