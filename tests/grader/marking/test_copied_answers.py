"""A classmate's answers follow through perfectly on a sum, and must not earn marks for it."""

from dataclasses import replace

import pytest

from generator.exam.papers import keys_of
from qbank.questions.solving import Values
from tests.support.in_memory import dealt, parts
from tests.support.marking import keys_by_student

FITS = "this question's answers all fit another paper's numbers"


def class_with(*loads):
    """s1 has 100 N twice, and each classmate a pair: Q1a is twice one, Q1b thrice the other."""
    exam = dealt('[[questions]]\ntemplate = "own.lever"\n', 1 + len(loads))
    copies = []
    for copy, (load, other) in zip(exam.copies, [(100, 100), *loads], strict=True):
        [variant] = copy.paper.variants
        givens = {"load": load, "other": other, "arm": 2}
        keys = keys_of(variant.task, Values.of(variant.task.asked, givens))
        paper = copy.paper._replace(variants=(variant._replace(givens=givens, keys=keys),))
        copies.append(copy._replace(paper=paper))
    return replace(exam, copies=tuple(copies))


def marked(exam, *answers):
    return parts(exam, dict(zip(("Q1a", "Q1b", "Q1c", "Q1d"), map(str, answers), strict=False)))


def outcomes(results):
    return [part.outcome for part in results.values()]


def test_a_classmates_key_earns_no_follow_through():
    results = marked(class_with((617, 789)), 1234, 2367, 3601, 7202)
    assert [(part.outcome, part.marks) for part in results.values()] == [("wrong", 0)] * 4
    assert results["Q1c"].reason == f"Wrong, and no follow-through is given: {FITS}."


def test_the_same_answers_follow_through_where_no_paper_has_them():
    results = marked(class_with((617, 700)), 1234, 2367, 3601, 7202)
    assert outcomes(results) == ["wrong", "wrong", "follow-through", "follow-through"]


def test_a_key_copied_to_three_figures_is_known():
    assert marked(class_with((617, 789)), 1230, 2370, 3600)["Q1c"].outcome == "wrong"


@pytest.mark.parametrize(
    ("left", "outcome"),
    [(1240, "review"), (1241, "follow-through"), (1228, "review"), (1227, "follow-through")],
)
def test_an_answer_fits_a_paper_within_half_a_per_cent(left, outcome):
    assert marked(class_with((617, 100)), left, 300, left + 300)["Q1c"].outcome == outcome


def test_one_answer_that_does_not_fit_shows_the_working_to_be_the_students_own():
    assert marked(class_with((617, 789)), 1234, 2367, 3601, 50)["Q1c"].outcome == "follow-through"


def test_a_fit_that_chance_might_explain_goes_to_review():
    result = marked(class_with((617, 100)), 1234, 300, 1534)["Q1c"]
    assert (result.outcome, result.marks) == ("review", None)
    assert result.reason == f"This follows from the earlier answers, but {FITS}, perhaps by chance."


# One wrong answer of 1234 is as close as 0.5 in 1234, which is 1/247 of its neighbourhood of 10 %.
@pytest.mark.parametrize(("neighbours", "outcome"), [(49, "review"), (50, "follow-through")])
def test_a_fit_means_nothing_among_many_papers_like_it(neighbours, outcome):
    others = [(617, 100), *((570 + at, 200) for at in range(neighbours - 1)), (500, 100)]
    assert marked(class_with(*others), 1234, 300, 1534)["Q1c"].outcome == outcome


@pytest.mark.parametrize(
    ("left", "outcome"), [(2400.5, "wrong"), (2401, "review"), (2601, "wrong")]
)
def test_a_fit_is_refused_when_one_paper_in_500_would_fit_so_well(left, outcome):
    assert marked(class_with((left / 2, 100)), left, 300, left + 300)["Q1c"].outcome == outcome


def test_a_known_mistake_is_no_evidence_of_copying():
    assert marked(class_with((50, 100)), 100, 300, 400)["Q1c"].outcome == "follow-through"


def test_a_slip_is_evidence_and_keeps_its_own_marks():
    results = marked(class_with((1000.25, 100)), 2000.5, 300, 2300.5)
    assert outcomes(results) == ["slip", "right", "wrong", "blank"]


@pytest.mark.parametrize(
    ("left", "right", "outcome"), [(196.5, 294.6, "near"), (2002.5, 3001.5, "slip")]
)
def test_an_answer_that_is_refused_follow_through_keeps_its_half_marks(left, right, outcome):
    results = marked(class_with((left / 2, right / 3)), left, right, left + right)
    assert outcomes(results) == [outcome, outcome, outcome, "blank"]
    assert results["Q1c"].marks == 1
    assert "No follow-through is given" in results["Q1c"].reason


def test_a_count_that_fits_a_classmates_paper_is_evidence():
    source = """
        title = "Teeth"
        text = "A pinion has {{ size }} teeth."
        [given]
        size = { symbol = "z", from = 100, to = 900, step = 1 }
        [step]
        wheel = { kind = "count", formula = "2 * size", ask = "the wheel's teeth" }
        ring = { kind = "count", formula = "wheel + 30", ask = "the ring's teeth" }
    """
    exam = dealt('[[questions]]\ntemplate = "own.teeth"\n', 2, teeth=source)
    assert outcomes(parts(exam, keys_by_student(exam)["s2"])) == ["wrong", "review"]
