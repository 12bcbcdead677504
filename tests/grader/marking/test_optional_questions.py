from fractions import Fraction

import pytest

from grader.adjustments.stored import Adjustment
from tests.support.in_memory import dealt, mark, parts, standing
from tests.support.marking import ONE_LEVER, ONE_WRITTEN

TWIN = ONE_LEVER.replace("lever", "twin")
THIRD = '[[questions]]\ntemplate = "own.forked"\nmarks = 8\n'
INNER_CHOICE = "[[questions]]\nanswer_any = 1\n" + (ONE_LEVER + TWIN).replace(
    "[[questions]]", "[[questions.subquestions]]"
)
FIRST = {"attempts": "first"}
UNREADABLE = "1 or 2"


def either(questions=ONE_LEVER + TWIN, students=1):
    return dealt(f"answer_any = 1\n{questions}", students)


def earning(question, marks):
    """Answers to a lever that earn an even number of marks. For 0 it is attempted in vain."""
    answers = ["200", "300", "500", "1000"][: marks // 2] or ["7"]
    endings = ("-i", "-ii", "-iii", "-iv") if question[-1].isalpha() else "abcd"
    return {question + ending: answer for ending, answer in zip(endings, answers, strict=False)}


def counted(results):
    return [label for label, part in results.items() if part.counted]


@pytest.mark.parametrize(
    ("rule", "typed", "questions", "spare"),
    [
        ("best", earning("Q1", 4) | earning("Q2", 6), (None, 6), ("Q1",)),
        ("best", earning("Q1", 6) | earning("Q2", 4), (6, None), ("Q2",)),
        ("best", earning("Q1", 4) | earning("Q2", 4), (4, None), ("Q2",)),
        ("best", earning("Q2", 0), (None, 0), ()),
        ("first", earning("Q1", 4) | earning("Q2", 6), (4, None), ("Q2",)),
        ("first", earning("Q1", 0) | earning("Q2", 6), (0, None), ("Q2",)),
        ("first", {"Q1a": "-"} | earning("Q2", 6), (None, 6), ()),
        ("first", {}, (0, None), ()),
    ],
)
def test_an_extra_attempt_is_listed_and_not_counted(rule, typed, questions, spare):
    student = standing(either(), typed, rules={"attempts": rule})
    assert (student.questions, student.not_counted) == (questions, spare)
    assert (student.total, student.out_of) == (sum(filter(None, questions)), 8)


def test_the_best_counts_unless_a_rule_says_otherwise_and_the_other_keeps_its_marks():
    results = parts(either(), earning("Q1", 2) | earning("Q2", 4))
    assert counted(results) == ["Q2a", "Q2b", "Q2c", "Q2d"]
    assert (results["Q1a"].marks, results["Q1a"].counted) == (2, False)


@pytest.mark.parametrize(("rule", "questions"), [("best", (None, 6, 4)), ("first", (2, 6, None))])
def test_two_of_three(rule, questions):
    exam = dealt(f"answer_any = 2\n{ONE_LEVER}{TWIN}{THIRD}")
    typed = earning("Q1", 2) | earning("Q2", 6) | {"Q3a": "10"}
    assert standing(exam, typed, rules={"attempts": rule}).questions == questions


@pytest.mark.parametrize(("rule", "total", "spare"), [("best", 4, "Q1a"), ("first", 2, "Q1b")])
def test_sub_questions_are_chosen_within_their_question(rule, total, spare):
    typed = earning("Q1a", 2) | earning("Q1b", 4)
    student = standing(dealt(INNER_CHOICE), typed, rules={"attempts": rule})
    assert (student.total, student.not_counted) == (total, (spare,))


def test_no_sub_question_counts_in_a_question_that_does_not():
    results = mark(
        either(INNER_CHOICE + THIRD), {"s1": earning("Q1a", 2) | earning("Q1b", 2) | {"Q2a": "10"}}
    )
    assert counted(results.parts_of("s1")) == ["Q2a", "Q2b"]
    assert results.student("s1").not_counted == ("Q1",)


def test_a_blank_alternative_does_not_hide_a_penalty():
    pick = '[[questions]]\ntemplate = "own.pick"\nmarks = 8\n'
    student = standing(
        either(ONE_LEVER + pick), {"Q2": "Nut and screw"}, rules={"wrong_choice_percent": 25}
    )
    assert student.questions == (None, -2)


@pytest.mark.parametrize(
    ("rule", "decided", "total"),
    [
        ("best", "-", 2),
        ("best", "1", 2),
        ("best", "3", 3),
        ("first", "-", 2),
        ("first", "1", 1),
    ],
)
def test_a_pending_part_leaves_the_choice_undecided(rule, decided, total):
    exam, rules = either(ONE_WRITTEN + TWIN), {"attempts": rule}
    waiting = mark(exam, {"s1": {"Q2a": "200"}}, rules=rules)
    assert (waiting.student("s1").status, waiting.student("s1").pending) == ("pending", ("Q1",))
    assert {part.counted for part in waiting.parts_of("s1").values()} == {None}
    student = standing(exam, {"Q2a": "200"}, rules=rules, decided=[("s1", "Q1", decided)])
    assert (student.status, student.total) == ("marked", total)


@pytest.mark.parametrize(
    ("rule", "typed", "status", "first_counts"),
    [
        ("best", earning("Q1", 4) | earning("Q2", 2) | {"Q2d": UNREADABLE}, "marked", True),
        ("best", earning("Q1", 4) | earning("Q2", 4) | {"Q2d": UNREADABLE}, "pending", None),
        ("best", {"Q1d": UNREADABLE}, "pending", True),
        ("first", earning("Q1", 2) | earning("Q2", 6) | {"Q2d": UNREADABLE}, "marked", True),
        ("first", {"Q1d": UNREADABLE} | earning("Q2", 6), "pending", True),
    ],
)
def test_a_pending_part_holds_a_student_up_only_if_it_can_count(rule, typed, status, first_counts):
    results = mark(either(), {"s1": typed}, rules={"attempts": rule})
    assert results.student("s1").status == status
    assert results.parts_of("s1")["Q1a"].counted is first_counts


@pytest.mark.parametrize(("other", "status"), [(0, "pending"), (1, "marked")])
def test_a_pending_sub_question_is_weighed_at_the_most_that_it_can_earn(other, status):
    typed = earning("Q1a", 2) | earning("Q1b", 2) | {"Q1b-iv": UNREADABLE}
    decided = [("s1", "Q2a", str(3 + other))]
    assert standing(either(INNER_CHOICE + THIRD), typed, decided=decided).status == status


@pytest.mark.parametrize("rule", ["best", "first"])
@pytest.mark.parametrize(("given", "other"), [("Q1", "Q2"), ("Q2", "Q1")])
def test_a_question_given_to_all_pays_those_who_tried_the_other_side(rule, given, other):
    typed = {"s1": {}, "s2": earning(other, 2), "s3": earning(given, 0)}
    results = mark(
        either(students=4), typed, Adjustment("give-all", given), rules={"attempts": rule}
    )
    assert [student.total for student in results.students] == [8, 8, 8, None]
    assert results.student("s2").not_counted == (other,)


@pytest.mark.parametrize(("given", "other"), [("Q1", "Q2"), ("Q2", "Q1")])
@pytest.mark.parametrize(("earned", "total"), [(0, 2), (4, 4)])
def test_a_part_given_to_all_is_the_least_that_anyone_has(given, other, earned, total):
    gift = Adjustment("give-all", f"{given}d")
    assert standing(either(), earning(other, earned), gift, rules=FIRST).total == total


def test_a_gift_does_not_bring_in_the_rest_of_a_second_attempt():
    typed = earning("Q1", 0) | earning("Q2", 6)
    results = mark(either(), {"s1": typed}, Adjustment("give-all", "Q2d"), rules=FIRST)
    student = results.student("s1")
    assert (student.questions, student.not_counted) == ((None, 2), ("Q1", "Q2"))
    assert counted(results.parts_of("s1")) == ["Q2d"]


def test_a_gift_among_sub_questions_counts_alone_too():
    typed, gift = earning("Q1a", 0) | earning("Q1b", 6), Adjustment("give-all", "Q1b-iv")
    results = mark(dealt(INNER_CHOICE), {"s1": typed}, gift, rules=FIRST)
    assert (results.student("s1").total, results.student("s1").not_counted) == (2, ("Q1a", "Q1b"))
    assert counted(results.parts_of("s1")) == ["Q1b-iv"]


def test_of_two_gifts_in_a_choice_within_a_choice_the_larger_counts():
    gifts = [Adjustment("give-all", label) for label in ("Q2a-iv", "Q2b-iii", "Q2b-iv")]
    typed = {"Q1a": "7"} | earning("Q2a", 6)
    results = mark(either(THIRD + INNER_CHOICE), {"s1": typed}, *gifts, rules=FIRST)
    assert results.student("s1").questions == (None, 4)
    assert counted(results.parts_of("s1")) == ["Q2b-iii", "Q2b-iv"]


@pytest.mark.parametrize(
    ("given", "status", "counts"), [("Q2", "marked", False), ("Q2d", "pending", None)]
)
def test_a_first_attempt_that_is_pending_is_weighed_against_the_gift(given, status, counts):
    typed = {"Q1a": UNREADABLE, "Q1b": UNREADABLE}
    results = mark(either(), {"s1": typed}, Adjustment("give-all", given), rules=FIRST)
    assert (results.student("s1").status, results.parts_of("s1")["Q1a"].counted) == (status, counts)


@pytest.mark.parametrize(("earned", "total"), [(0, 2), (6, 6)])
def test_a_part_that_the_lecturer_calls_untried_is_given_and_uses_up_no_choice(earned, total):
    typed = {"Q1d": "crossed out"} | earning("Q2", earned)
    gift, untried = Adjustment("give-all", "Q1d"), [("s1", "Q1d", "-")]
    assert standing(either(), typed, gift, rules=FIRST, decided=untried).total == Fraction(total)


def test_an_answer_to_a_part_that_is_given_to_all_is_still_an_attempt():
    typed = {"Q1d": "7"} | earning("Q2", 6)
    assert standing(either(), typed, Adjustment("give-all", "Q1d"), rules=FIRST).total == 2


def test_a_pending_part_in_a_lone_attempt_counts_whatever_classmates_tried():
    typed = {"s1": {"Q1d": UNREADABLE}, "s2": earning("Q1", 2) | earning("Q2", 4)}
    assert counted(mark(either(students=2), typed).parts_of("s1")) == ["Q1a", "Q1b", "Q1c", "Q1d"]


def test_an_attempt_that_is_beaten_for_certain_is_not_left_undecided():
    typed = earning("Q1", 6) | earning("Q2", 6) | {"Q2d": UNREADABLE, "Q3a": "10"}
    results = parts(either(ONE_LEVER + TWIN + THIRD), typed)
    assert [results[label].counted for label in ("Q1a", "Q2a", "Q3a")] == [None, None, False]


@pytest.mark.parametrize(("other", "status"), [("5", "pending"), ("6", "marked")])
def test_two_of_three_sub_questions_are_weighed_at_the_students_own_best_two(other, status):
    inner = (ONE_LEVER + TWIN + THIRD).replace("[[questions]]", "[[questions.subquestions]]")
    exam = either(f"[[questions]]\nanswer_any = 2\n{inner}{THIRD.replace('8', '16')}", students=2)
    typed = {
        "s1": earning("Q1a", 2) | earning("Q1b", 2) | {"Q1b-iv": UNREADABLE},  # 6 at the most
        "s2": earning("Q1a", 8) | earning("Q1b", 8),
    }
    assert mark(exam, typed, decided=[("s1", "Q2a", other)]).student("s1").status == status


@pytest.mark.parametrize(("given", "tried"), [("Q1", "Q2"), ("Q2", "Q1")])
def test_a_gift_of_one_mark_on_either_side_leaves_a_pending_attempt_undecided(given, tried):
    exam = either(2 * '[[questions]]\ntemplate = "own.forked"\nmarks = 2\n')
    gift = Adjustment("give-all", f"{given}a")
    results = parts(exam, {f"{tried}a": UNREADABLE, f"{tried}b": UNREADABLE}, gift, rules=FIRST)
    assert (results[f"{given}a"].counted, results[f"{tried}a"].counted) == (None, None)


def test_a_part_that_the_lecturer_calls_untried_is_so_for_that_student_alone():
    typed = {"s1": earning("Q1", 2), "s2": earning("Q1", 2)}
    results = mark(either(students=2), typed, decided=[("s1", "Q1a", "-")])
    assert [student.total for student in results.students] == [0, 2]
