"""Decisions, gifts and dropped parts, and students who handed nothing in."""

import pytest

from grader.adjustments.stored import Adjustment
from qbank.errors import KinexamError
from tests.support.in_memory import dealt, mark, parts, standing
from tests.support.marking import LEVER_KEY, ONE_LEVER, ONE_WRITTEN

GIFT, DROP = Adjustment("give-all", "Q1d"), Adjustment("drop", "Q1d")
MIXED = ONE_LEVER + ONE_WRITTEN


def outcomes(results):
    return [part.outcome for part in results.values()]


@pytest.mark.parametrize(
    ("decided", "outcome", "marks"),
    [("0.5", "decided", 0.5), ("0", "decided", 0), ("-", "blank", 0), ("", "right", 2)],
)
def test_a_decision_wins_over_the_automatic_mark(decided, outcome, marks):
    result = parts(dealt(ONE_LEVER), {"Q1a": "0.2 kN"}, decided=[("s1", "Q1a", decided)])["Q1a"]
    assert (result.outcome, result.marks, result.comment) == (outcome, marks, "On Q1a.")
    assert result.automatic.outcome == "right"
    assert ("Converted" in result.reason) == (outcome == "right")


def test_a_decision_on_another_answer_comes_back_for_review():
    decided = [("s1", "Q1a", "1.5", "190"), ("s1", "Q1b", "", "290")]
    marked = parts(dealt(ONE_LEVER), LEVER_KEY, decided=decided)
    assert marked["Q1a"].reason == 'The answer has changed since "190" was given 1.5.'
    assert outcomes(marked)[:2] == ["review", "right"]
    assert marked["Q1b"].comment == ""


def test_a_student_called_absent_has_no_marks_whatever_else_is_decided():
    decided = [("s1", "Q1a", "2"), ("s1", "all", "absent")]
    results = mark(dealt(MIXED), {"s1": LEVER_KEY}, GIFT, decided=decided)
    assert set(outcomes(results.parts_of("s1"))) == {"absent"}
    assert results.student("s1").status == "absent"
    [warning] = results.warnings
    assert "s1 has marks for Q1a, but is recorded as absent" in warning


def test_new_answers_outlive_an_absence_with_a_warning():
    results = mark(dealt(ONE_LEVER), {"s1": LEVER_KEY}, decided=[("s1", "all", "absent", "")])
    assert results.student("s1").total == 8
    [warning] = results.warnings
    assert warning.startswith("You recorded s1 as absent, but their answers have changed")


def test_a_student_with_no_file_is_absent_until_given_marks():
    exam, typed = dealt(MIXED, 2), {"s2": LEVER_KEY}
    assert mark(exam, typed, decided=[("s1", "Q1a", "-")]).student("s1").status == "absent"
    marked = mark(exam, typed, decided=[("s1", "Q1a", "1")]).parts_of("s1")
    assert outcomes(marked) == ["decided", "blank", "blank", "blank", "review"]
    assert marked["Q1b"].reason == "No answer file was handed in."


def test_with_no_answer_files_or_no_numbers_every_part_waits_for_the_script():
    assert set(outcomes(mark(dealt(MIXED), None).parts_of("s1"))) == {"review"}
    assert mark(dealt(ONE_WRITTEN, 2), {"s2": {"Q1": "A body"}}).student("s1").status == "pending"


def test_a_dash_for_all_closes_every_part_that_waits_for_the_script():
    decided = [("s1", "Q1a", "2"), ("s1", "all", "-")]
    student = mark(dealt(MIXED), None, decided=decided).student("s1")
    assert (student.status, student.total) == ("marked", 2)


@pytest.mark.parametrize(
    ("written", "pending"), [("", ("Q1a",)), ("-", ("Q1a",)), ("A body", ("Q1a", "Q2"))]
)
def test_a_dash_for_all_leaves_typed_and_doubtful_answers_waiting(written, pending):
    options = {"decided": [("s1", "all", "-")], "doubts": {"Q1a": "the row is short"}}
    assert standing(dealt(MIXED), {"Q1a": "", "Q2": written}, **options).pending == pending


@pytest.mark.parametrize("typed", ["7", "", "1 or 2", "1000"])
def test_a_gift_reaches_all_who_sat(typed):
    results = mark(dealt(ONE_LEVER, 2), {"s1": {**LEVER_KEY, "Q1d": typed}}, GIFT)
    assert [(student.total, student.out_of) for student in results.students] == [(8, 8), (None, 8)]
    assert (results.parts_of("s1")["Q1d"].outcome, results.warnings) == ("credited", ())


def test_a_mark_given_by_hand_outlives_a_gift_with_a_warning_if_it_is_lower():
    decided = [("s1", "Q1d", "2"), ("s2", "Q1d", "1.5")]
    results = mark(dealt(ONE_LEVER, 2), {"s1": LEVER_KEY, "s2": LEVER_KEY}, GIFT, decided=decided)
    assert [student.total for student in results.students] == [8, 7.5]
    assert results.warnings == (
        "Everyone is given 2 for Q1d, but your own lower mark stands for s2.",
    )


@pytest.mark.parametrize("adjustments", [[DROP], [GIFT, DROP], [DROP, GIFT]])
def test_a_dropped_part_leaves_the_marks_and_the_maximum(adjustments):
    typed = {"s1": {**LEVER_KEY, "Q1d": "1 or 2"}, "s2": LEVER_KEY}
    results = mark(dealt(ONE_LEVER, 3), typed, *adjustments, decided=[("s2", "Q1d", "1")])
    assert [(s.total, s.out_of, s.grade) for s in results.students] == [
        (6, 6, "A"),
        (6, 6, "A"),
        (None, 6, ""),
    ]
    assert (results.parts_of("s3")["Q1d"].outcome, results.warnings) == ("absent", ())


def test_with_everything_dropped_there_is_no_percentage():
    student = standing(dealt(ONE_LEVER), LEVER_KEY, Adjustment("drop", "Q1"))
    assert (student.total, student.out_of, student.percent, student.grade) == (0, 0, None, "")


def test_an_adjustment_that_was_undone_does_nothing():
    undone = Adjustment("give-all", "Q1", undone=True)
    assert standing(dealt(ONE_LEVER), {"Q1a": "200"}, undone).total == 2


def test_where_students_have_different_questions_the_template_says_which():
    exam = dealt('picks = "different"\n[[questions]]\ntemplate = ["own.lever", "own.twin"]\n', 6)
    typed = {student.id: {} for student, _ in exam.sitting}
    with pytest.raises(KinexamError, match="Say which with --template"):
        mark(exam, typed, GIFT)
    results = mark(exam, typed, Adjustment("give-all", "Q1d", template="own.twin"))
    totals = {(s.paper.variants[0].task.entry.id, s.total) for s in results.students}
    assert totals == {("own.lever", 0), ("own.twin", 2)}


def test_a_part_that_no_file_names_is_reported():
    typed = {"Q1a": "200", "Q1b": "", "Q1c": "500"}
    [warning] = mark(dealt(MIXED), {"s1": typed}).warnings
    assert warning.startswith("No answer file has a row or column for Q1d, so")
