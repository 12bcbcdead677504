"""The checks that are quick enough to run on a lecturer's own questions whenever they are set."""

from __future__ import annotations

import random

from qbank.checks.conversions import conversion_faults
from qbank.checks.drafts import add_text_errors
from qbank.checks.examples import example_faults
from qbank.checks.pages import unstated_faults
from qbank.checks.slips import formula_slips, typing_faults
from qbank.errors import ErrorList, KinexamError
from qbank.questions.model import Question, Template
from qbank.questions.sampling import draw

_DRAWS = 5


def file_faults(template: Template) -> list[str]:
    """Return the faults that need no draw: slips of typing, conversions and failed examples."""
    errors = [*formula_slips(template), *conversion_faults(template)]
    in_formulas = [error.without_file for error in errors]
    return [*typing_faults(template), *in_formulas, *example_faults(template)]


def quick_faults(template: Template, questions: list[Question]) -> list[str]:
    """Return the faults of a template's file, and the givens left unstated by these questions.

    Each question is the template as some blueprint sets it.
    """
    errors = ErrorList()
    add_text_errors(template, errors)
    faults = [error.without_file for error in errors.errors] + file_faults(template)
    chance = random.Random(f"check {template.id}")
    for question in questions:
        try:
            draws = [draw(question.template, chance) for _ in range(_DRAWS)]
            faults += unstated_faults([question], draws)
        except KinexamError as error:
            faults.append(error.without_file)
    return list(dict.fromkeys(faults))
