"""Give a verdict to every answer to one question, for all who were set it."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from generator.exam.plan import Task
from generator.exam.rules import Rules
from grader.marking.bands import Ruler
from grader.marking.copied_answers import refuse_copied_follow_through
from grader.marking.laboratory import as_worked, mark_readings, readings_for
from grader.marking.responses import Responses
from grader.marking.right_answers import mark_right_choices, mark_right_numbers
from grader.marking.senses import carry_senses
from grader.marking.wrong_answers import mark_wrong_answers, wrong_verdict
from qbank.questions.model import Question
from qbank.questions.readings import readings_of


def mark_question(task: Task, parts: Sequence[Responses], rules: Rules) -> None:
    """Give a verdict to each row that has none, in the responses to each of a task's parts."""
    keyed = [responses for responses in parts if not responses.part.is_hand_marked]
    if not keyed:
        return
    if isinstance(task.asked, Question):
        with np.errstate(all="ignore"):  # an absurd answer may overflow, and then fits nothing
            if readings_of(task.asked.template):
                _mark_laboratory_question(task, parts, rules)
            else:
                _mark_numerical_question(task.asked, keyed, rules)
                refuse_copied_follow_through(keyed)
    else:
        [options] = keyed
        mark_right_choices(options)
        options.give(options.open, wrong_verdict(options, "This is not the right option.", rules))


def _mark_laboratory_question(task: Task, parts: Sequence[Responses], rules: Rules) -> None:
    mark_readings(task, parts)
    results = [
        responses
        for responses in parts
        if not responses.part.is_hand_marked and not responses.part.kind.is_reading
    ]
    worked = as_worked(task).asked
    assert isinstance(worked, Question)
    if results:
        _mark_numerical_question(worked, results, rules)
    # Those who share a bench share its numbers, so only the other parts can show a copy.
    refuse_copied_follow_through(
        [responses for responses in results if not readings_for(task, responses.part)]
    )


def _mark_numerical_question(question: Question, parts: Sequence[Responses], rules: Rules) -> None:
    # A paper may ask its parts in any order, but an error is carried in the order of the steps.
    step_names = list(question.template.steps)
    parts = sorted(parts, key=lambda responses: step_names.index(responses.part.name))
    carry_senses(parts, question.template)
    for responses in parts:
        if responses.part.choices:
            mark_right_choices(responses)
        else:
            mark_right_numbers(responses, Ruler.of(responses.part, question.method))
    mark_wrong_answers(question, parts, rules)
