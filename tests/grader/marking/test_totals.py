from fractions import Fraction

import pytest

from tests.support.in_memory import dealt, mark, standing
from tests.support.marking import LEVER_KEY, ONE_LEVER, ONE_WRITTEN

OUT_OF_100 = ONE_WRITTEN + "marks = 100\n"


def scoring(marks, **rules):
    return standing(dealt(OUT_OF_100), {}, rules=rules, decided=[("s1", "Q1", marks)])


@pytest.mark.parametrize(
    ("rounding", "step", "earned", "total"),
    [
        ("nearest", 1, "64.49", 64),
        ("nearest", 1, "64.5", 65),
        ("nearest", 0.5, "64.24", 64),
        ("nearest", 0.5, "64.25", 64.5),
        ("up", 1, "64", 64),
        ("up", 1, "64.01", 65),
        ("up", 0.5, "64.01", 64.5),
        ("down", 1, "64.99", 64),
        ("down", 1, "65", 65),
        ("up", 0, "64.25", 64.25),
        ("up", 3, "99.5", 100),  # and never above the maximum
    ],
)
def test_the_total_is_rounded(rounding, step, earned, total):
    assert scoring(earned, round_to=step, rounding=rounding).total == total


def test_rounding_is_to_the_nearest_unless_a_rule_says_otherwise_and_comes_before_grading():
    student = scoring("64.5", round_to=1, pass_percent=65)
    assert (student.total, student.percent, student.grade, student.passed) == (65, 65, "B", True)
    assert scoring("64.4", round_to=1).total == 64


def test_the_late_penalty_comes_off_before_rounding():
    rules = {"late_percent_per_day": 10, "round_to": 1}
    assert standing(dealt(ONE_LEVER), LEVER_KEY, rules=rules, late=True).total == 7


@pytest.mark.parametrize(
    ("least", "grade", "below"), [(80, "A", "B"), (65, "B", "C"), (50, "C", "D"), (40, "D", "F")]
)
def test_a_grade_starts_exactly_at_its_percentage(least, grade, below):
    assert scoring(str(least)).grade == grade
    assert scoring(f"{least - 1}.999").grade == below


def test_the_lecturers_own_grades_may_come_in_any_order_and_leave_some_without():
    grades = {"Fair": 30, "Good": 62.5}
    assert [scoring(marks, grades=grades).grade for marks in ("62.5", "30", "29")] == [
        "Good",
        "Fair",
        "",
    ]


def test_a_pass_mark_fills_the_result():
    assert [scoring(marks, pass_percent=35).passed for marks in ("35", "34.99")] == [True, False]
    assert scoring("35").passed is None


@pytest.mark.parametrize("third", ["1/3", "333333333333333/1000000000000000"])
def test_marks_are_added_exactly(third):
    decided = [("s1", label, third) for label in ("Q1a", "Q1b", "Q1c")]
    student = standing(dealt(ONE_LEVER + "marks = 10000"), {}, decided=decided)
    assert (student.total, student.percent) == (3 * Fraction(third), 3 * Fraction(third) / 100)


def test_a_wrong_choice_comes_off_the_total_but_never_takes_it_below_zero():
    exam = dealt(ONE_LEVER + '[[questions]]\ntemplate = "own.pick"\n', 2)
    typed = {"s1": {"Q1a": "200", "Q2": "Nut and screw"}, "s2": {"Q2": "Nut and screw"}}
    results = mark(exam, typed, rules={"wrong_choice_percent": 25})
    assert [student.total for student in results.students] == [Fraction("1.75"), 0]


def test_sections_are_added_together():
    second = ONE_LEVER.replace("lever", "twin")
    sections = "".join(
        f'[[sections]]\ntitle = "{name}"\n{question}'
        for name, question in (("A", ONE_LEVER), ("B", second))
    )
    exam = dealt(sections.replace("[[questions]]", "[[sections.questions]]"))
    student = standing(exam, {**LEVER_KEY, "Q2a": "200"})
    assert (student.questions, student.total, student.out_of, student.percent) == (
        (8, 2),
        10,
        16,
        62.5,
    )


def test_a_pending_student_has_the_marks_so_far_and_no_grade():
    typed = {**LEVER_KEY, "Q1b": "1 or 2"}
    student = standing(dealt(ONE_LEVER + ONE_WRITTEN), typed, rules={"pass_percent": 10})
    assert (student.status, student.pending, student.questions) == (
        "pending",
        ("Q1b", "Q2"),
        (6, None),
    )
    assert (student.total, student.grade, student.passed) == (6, "", None)


def test_with_nothing_marked_the_total_is_empty_and_not_zero():
    assert standing(dealt(ONE_WRITTEN), {}).total is None
    absent = mark(dealt(ONE_LEVER, 2), {"s1": {}}).student("s2")
    assert (absent.status, absent.total, absent.questions, absent.grade) == (
        "absent",
        None,
        (None,),
        "",
    )
    assert (absent.out_of, absent.penalty, absent.percent, absent.passed) == (8, 0, None, None)
