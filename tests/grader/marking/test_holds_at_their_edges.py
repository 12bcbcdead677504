"""The cases on either side of a hold: just enough evidence of a mix-up, and just too little."""

import pytest

from benchmarks.holds import held_students
from tests.support.in_memory import dealt
from tests.support.marking import LEVER_KEY, ONE_LEVER, keys_by_student

TWO_PARTS = '[[questions]]\ntemplate = "own.lever"\nparts = ["left", "right"]\n'
PICK = '[[questions]]\ntemplate = "own.pick"\n'
ALL_WRONG = {"Q1a": "71", "Q1b": "83", "Q1c": "97", "Q1d": "61"}


def held_after_borrowing(exam, borrowed, wrong=()):
    """s1 gives the keys of s2 for some parts, and a stray number for others."""
    keys = keys_by_student(exam)
    own = {label: keys["s2"][label] for label in borrowed} | dict.fromkeys(wrong, "77")
    return held_students(exam, keys | {"s1": own})


@pytest.mark.parametrize(("right", "is_held"), [(2, True), (3, False)])
def test_in_a_poor_file_only_a_student_who_is_mostly_right_is_marked(right, is_held):
    typed = {f"s{number}": ALL_WRONG for number in range(1, 9)}
    typed["s1"] = ALL_WRONG | dict(list(LEVER_KEY.items())[:right])
    students = held_students(dealt(ONE_LEVER, 8), typed)
    assert ("s1" in students, "s2" in students) == (is_held, True)


def choosing(questions, right_counts):
    """Each student picks the right one of four options in so many questions, and then errs."""
    typed = {}
    for number, right in enumerate(right_counts, 1):
        picks = ["Cam and follower"] * right + ["Nut and screw"] * (questions - right)
        typed[f"s{number}"] = {f"Q{at}": pick for at, pick in enumerate(picks, 1)}
    return typed


# Guessing gets 10 of 40 right, and 15 % of the other 30 makes 14.5.
@pytest.mark.parametrize(("right_counts", "students"), [((4, 4, 3, 3), 4), ((4, 4, 4, 3), 0)])
def test_a_file_of_choices_is_held_unless_it_does_better_than_guessing(right_counts, students):
    assert len(held_students(dealt(PICK * 10, 4), choosing(10, right_counts))) == students


@pytest.mark.parametrize(("questions", "students"), [(3, 0), (4, 3)])
def test_it_takes_more_wrong_choices_than_wrong_numbers_to_hold_a_file(questions, students):
    assert (
        len(held_students(dealt(PICK * questions, 3), choosing(questions, (0, 0, 0)))) == students
    )


# A stray number fits a key once in 50, and a hold needs odds of 1 in 500 over all other papers.
@pytest.mark.parametrize(("class_size", "students"), [(4, {"s1"}), (7, set())])
def test_two_answers_fit_another_paper_beyond_luck_only_in_a_small_class(class_size, students):
    assert held_after_borrowing(dealt(TWO_PARTS, class_size), ["Q1a", "Q1b"]) == students


@pytest.mark.parametrize(("wrong", "students"), [([], {"s1"}), (["Q1b"], set())])
def test_two_fits_among_three_answers_may_be_luck(wrong, students):
    assert held_after_borrowing(dealt(TWO_PARTS * 2, 4), ["Q1a", "Q2a"], wrong) == students


@pytest.mark.parametrize(("copied", "students"), [(3, set()), (4, {"s1"})])
def test_another_paper_must_fit_more_than_half_of_the_questions(copied, students):
    labels = [f"Q{number}{letter}" for number in range(1, 7) for letter in "ab"]
    borrowed, wrong = labels[: 2 * copied], labels[2 * copied :]
    assert held_after_borrowing(dealt(TWO_PARTS * 6, 4), borrowed, wrong) == students


@pytest.mark.parametrize(("last", "students"), [("83", 3), ("", 0)])
def test_six_wrong_answers_hold_a_file_and_five_do_not(last, students):
    typed = {who: {"Q1a": "71", "Q1b": "83"} for who in ("s1", "s2", "s3")}
    typed["s3"]["Q1b"] = last
    assert len(held_students(dealt(ONE_LEVER, 3), typed)) == students


@pytest.mark.parametrize(
    ("slips", "students"), [({"Q1a": "2000"}, 3), ({"Q1a": "2000", "Q1b": "3000"}, 0)]
)
def test_a_file_is_marked_if_half_of_its_answers_are_slips_but_not_a_quarter(slips, students):
    typed = dict.fromkeys(("s1", "s2", "s3"), ALL_WRONG | slips)
    assert len(held_students(dealt(ONE_LEVER, 3), typed)) == students


@pytest.mark.parametrize(("misplaced", "students"), [(3, 5), (2, 0)])
def test_a_file_of_slips_is_held_if_many_answers_fit_the_next_part(misplaced, students):
    firsts = [LEVER_KEY["Q1b"]] * misplaced + ["71"] * (5 - misplaced)
    typed = {f"s{at}": {"Q1a": first, "Q1b": "3000"} for at, first in enumerate(firsts, 1)}
    assert len(held_students(dealt(ONE_LEVER, 5), typed)) == students


COUNT = """
title = "Teeth"
text = "A pinion has {{ size }} teeth."
given.size = { symbol = "z", from = 100, to = 900, step = 1 }
step.wheel = { kind = "count", formula = "2 * size", ask = "the wheel's teeth" }
"""


# By luck, one choice in 4 fits another paper, and one count in 5.
@pytest.mark.parametrize(("template", "enough"), [("pick", 5), ("teeth", 4)])
def test_it_takes_more_choices_or_counts_than_numbers_to_fit_another_paper(template, enough):
    exam = dealt(f'[[questions]]\ntemplate = "own.{template}"\n' * 10, 2, teeth=COUNT)
    keys = keys_by_student(exam)
    differing = [label for label, key in keys["s1"].items() if key != keys["s2"][label]]
    assert held_after_borrowing(exam, differing[:enough]) == {"s1"}
    assert held_after_borrowing(exam, differing[: enough - 1]) == set()
