"""The table of outcomes in the manual, and the rules that set their marks."""

from fractions import Fraction

import pytest

from tests.support.in_memory import dealt, mark, parts
from tests.support.marking import ONE_GEAR, ONE_LEVER, ONE_WRITTEN

ONE_PICK = '[[questions]]\ntemplate = "own.pick"\n'


# The lever's Q1b is 300 N, for 2 marks, and has no known mistakes.
@pytest.mark.parametrize(
    ("typed", "outcome", "marks", "reason"),
    [
        ("300", "right", 2, "Right: within 1 % of the key."),
        ("303", "right", 2, "Right"),
        ("297", "right", 2, "Right"),
        ("300 N", "right", 2, "Right"),
        ("0.303 kN", "right", 2, "Converted"),
        ("303.001", "near", 1, "Nearly right: not within 1 % of the key, but within 2 times that."),
        ("296.999", "near", 1, "Nearly right"),
        ("306", "near", 1, "Nearly right"),
        ("294", "near", 1, "Nearly right"),
        ("306.001", "wrong", 0, "Wrong: not within 1 % of the key."),
        ("293.999", "wrong", 0, "Wrong"),
        ("0", "wrong", 0, "Wrong"),
        ("1e308", "wrong", 0, "Wrong"),
        ("170 m/s", "wrong", 0, "in both the number and the unit. The question asks"),
        ("", "blank", 0, "No answer was given."),
        ("-", "blank", 0, "No answer was given."),
        ("0.3k", "review", None, "may mean a thousand"),
        ("300 or 310", "review", None, "More than one"),
        ("nan", "review", None, ""),
    ],
)
def test_a_number_gets_its_outcome_marks_and_reason(typed, outcome, marks, reason):
    result = parts(dealt(ONE_LEVER), {"Q1b": typed})["Q1b"]
    assert (result.outcome, result.marks, result.typed) == (outcome, marks, typed)
    assert reason in result.reason


# The gear's Q1b is clockwise, Q1d the position 359°, Q1e the count 40, and Q1f zero.
@pytest.mark.parametrize(
    ("label", "typed", "outcome", "reason"),
    [
        ("Q1b", "clockwise", "right", "Right."),
        ("Q1b", "ccw", "wrong", "Wrong."),
        ("Q1b", "", "blank", "No answer"),
        ("Q1b", "-", "blank", "No answer"),
        ("Q1b", "purple", "review", ""),
        ("Q1d", "358", "right", "within 1 degree of"),
        ("Q1d", "0", "right", "Right"),
        ("Q1d", "-1", "right", "Right"),
        ("Q1d", "0.01", "near", "Nearly"),
        ("Q1d", "1", "near", "Nearly"),
        ("Q1d", "1.01", "wrong", "not within 1 degree"),
        ("Q1d", "359 N", "review", "The unit does not suit"),
        ("Q1e", "40 teeth", "right", "Right."),
        ("Q1e", "40.001", "wrong", "Wrong."),
        ("Q1e", "41", "wrong", "Wrong."),
        ("Q1e", "40 kg", "review", "The unit does not suit"),
        ("Q1f", "0", "right", "Right"),
        ("Q1f", "0.001", "right", "Right"),
        ("Q1f", "0.002", "near", "Nearly"),
        ("Q1f", "0.0021", "wrong", "Wrong"),
        ("Q1f", "0 kg", "review", "The unit does not suit"),
    ],
)
def test_choices_positions_counts_and_zeros(label, typed, outcome, reason):
    result = parts(dealt(ONE_GEAR), {label: typed})[label]
    assert result.outcome == outcome
    assert reason in result.reason


def test_zero_is_never_nearly_right_unless_it_is_a_position():
    lever = dealt(ONE_LEVER + 'bands = { right = "60%" }')
    assert [parts(lever, {"Q1b": typed})["Q1b"].outcome for typed in "01"] == ["wrong", "near"]
    gear = dealt(ONE_GEAR + 'bands = { angle = "0.6 deg" }')
    result = parts(gear, {"Q1d": "0"})["Q1d"]
    assert result.outcome == "near"
    assert "not within 0.6 degrees of the key" in result.reason


@pytest.mark.parametrize(("typed", "outcome"), [("309", "near"), ("309.01", "wrong")])
def test_near_band_sets_how_far_nearly_right_reaches(typed, outcome):
    result = parts(dealt(ONE_LEVER), {"Q1b": typed}, rules={"near_band": 3})["Q1b"]
    assert result.outcome == outcome


def test_the_rules_set_the_share_of_each_outcome():
    rules = {"near_percent": 75, "slip_percent": 10, "follow_through_percent": 40}
    typed = {"Q1a": "197", "Q1b": "-300", "Q1c": "700", "Q1d": "1400"}
    marks = [part.marks for part in parts(dealt(ONE_LEVER), typed, rules=rules).values()]
    assert marks == [Fraction("1.5"), Fraction("0.2"), 0, Fraction("0.8")]


@pytest.mark.parametrize("typed", ["300", ""])
def test_an_answer_whose_row_is_in_doubt_goes_to_review(typed):
    marked = parts(
        dealt(ONE_LEVER), {"Q1a": "200", "Q1b": typed}, doubts={"Q1b": "two rows differ"}
    )
    assert (marked["Q1a"].outcome, marked["Q1b"].outcome) == ("right", "review")
    assert marked["Q1b"].reason == "Two rows differ."


@pytest.mark.parametrize("typed", ["A rigid body", ""])
def test_a_written_part_waits_for_the_lecturer(typed):
    result = parts(dealt(ONE_WRITTEN + ONE_LEVER), {"Q1": typed})["Q1"]
    assert (result.outcome, result.marks) == ("review", None)
    assert result.reason == "This part is marked by hand."


def test_a_letter_means_the_option_on_the_students_own_paper():
    exam = dealt(ONE_PICK, 8)
    results = mark(exam, {student.id: {"Q1": "A"} for student, _ in exam.sitting})
    expected = [int(paper.variants[0].order[0] == 0) for _, paper in exam.sitting]
    assert [student.total for student in results.students] == expected
    assert set(expected) == {0, 1}
    in_words = mark(exam, {student.id: {"Q1": "Cam and follower"} for student, _ in exam.sitting})
    assert {student.total for student in in_words.students} == {1}


def test_only_a_wrong_choice_is_penalised():
    typed = {"Q1a": "7", "Q1b": "ccw", "Q2": "Nut and screw"}
    exam, rules = dealt(ONE_GEAR + ONE_PICK), {"wrong_choice_percent": 25}
    marked = parts(exam, typed, rules=rules)
    assert [marked[label].marks for label in typed] == [0, Fraction(-1, 4), Fraction(-1, 4)]
    assert marked["Q2"].reason.endswith("right option. A wrong choice loses 25 % of its marks.")
    assert parts(exam, {}, rules=rules)["Q2"].marks == 0
    assert parts(exam, typed)["Q2"].reason == "This is not the right option."
