"""The standard that every built-in template meets."""

import itertools
import math
import random

import pytest

from qbank.bank import Bank
from qbank.checks.answers import passes
from qbank.checks.sweep import check_template
from qbank.formulas.dimensions import annotated_kinds, fits, kind_of
from qbank.formulas.library import SOLVERS, exports_of, topics_in
from qbank.formulas.relations import is_relation, relation_body
from qbank.questions.class_values import ClassValues
from qbank.questions.model import Question
from qbank.questions.sampling import draw

BANK = Bank()
RELATIONS = {
    f"{topic}.{name}": function
    for topic in topics_in(SOLVERS)
    for name, function in exports_of(SOLVERS, topic).items()
    if is_relation(function)
}


@pytest.fixture(params=BANK.template_files)
def template(request):
    return BANK.template(request.param)


def draws(template, count):
    chance = random.Random(7)
    return [draw(template, chance) for _ in range(count)]


@pytest.mark.sweep
def test_passes_check_with_variety(template):
    report = check_template(template)
    assert report.faults == ()
    # A template whose nature allows fewer says so with its own `least_variants`.
    assert report.variants >= 500 or "least_variants" in template.source


def test_has_known_mistakes_and_viva_questions(template):
    assert any(step.mistakes for step in template.steps.values())
    assert len(template.what_ifs) >= 2
    assert all(template.steps[name].why for name in template.parts)


def test_a_classmates_key_earns_little(template):
    variants = draws(template, 200)
    steps = [template.steps[name] for name in template.default_parts if name in template.answers]
    earned = sum(
        step.marks
        for own, copied in itertools.pairwise(variants)
        for step in steps
        if passes(step, template.methods[0], copied, own)
    )
    assert earned / 199 / template.marks < 0.35


def test_a_whole_class_solves_as_each_student_does(template):
    variants = draws(template, 20)
    columns = ClassValues.of(Question.default(template), [variant.givens for variant in variants])
    for name in template.answers:
        expected = [variant.printed(name) for variant in variants]
        found = columns.printed(name).tolist()
        if turn := template.steps[name].full_turn:
            gaps = [math.remainder(a - b, turn) for a, b in zip(found, expected, strict=True)]
            found, expected = gaps, [0] * len(gaps)
        if not template.steps[name].choices:
            expected = pytest.approx(expected, rel=1e-9, abs=1e-7)
        assert found == expected, name


@pytest.mark.parametrize("name", RELATIONS)
def test_a_relation_has_the_dimension_it_declares(name):
    declared = annotated_kinds(RELATIONS[name])
    assert fits(kind_of(relation_body(RELATIONS[name])[1], declared), declared["return"])
