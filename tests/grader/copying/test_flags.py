from collections import Counter

import pytest

from benchmarks.copy_flags import deal, mark, measure
from grader.copying import Flag, copy_flags
from grader.copying.wording import chance_text
from grader.simulate import simulate_class
from qbank.numerals import plain_number
from tests.support.marking import Desk, rows_of

COPIER, SOURCE = "S00003", "S00017"


@pytest.fixture(scope="module")
def exam():
    return deal("assignment", 40, "flags")


def all_right(exam, figures=5):
    return {
        student.id: {
            label: key.value if isinstance(key.value, str) else plain_number(key.value, figures)
            for variant in paper.variants
            for label, key in variant.keys.items()
        }
        for student, paper in exam.sitting
    }


def only(answers, *questions):
    return {label: text for label, text in answers.items() if label.startswith(questions)}


def scaled(answers, factor):
    numbers = {label: text for label, text in answers.items() if text[0].isdigit()}
    return {label: plain_number(float(text) * factor, 4) for label, text in numbers.items()}


def pairs(exam, typed):
    return [(flag.student_id, flag.source_id) for flag in copy_flags(mark(exam, typed))]


def test_a_rounded_key_is_traced_to_a_classmate_who_handed_in_nothing(exam):
    typed = all_right(exam)
    typed[COPIER] |= only(all_right(exam, 3)[SOURCE], "Q1", "Q3")
    del typed[SOURCE]
    [flag] = copy_flags(mark(exam, typed))
    assert (flag.student_id, flag.source_id) == (COPIER, SOURCE)
    assert {label[:2] for label in flag.labels} == {"Q1", "Q3"}
    assert flag.chance < 1e-3
    for match in flag.evidence:
        assert match.fits == "key"
        assert float(match.typed) == pytest.approx(match.source_key, rel=0.005)


def test_shared_wrong_answers_raise_one_flag_for_the_pair(exam):
    typed = all_right(exam)
    wrong = scaled(only(typed[SOURCE], "Q1", "Q3"), 1.37)
    typed[SOURCE] |= wrong
    typed[COPIER] |= wrong
    [flag] = copy_flags(mark(exam, typed))
    assert {flag.student_id, flag.source_id} == {COPIER, SOURCE}
    assert {match.fits for match in flag.evidence} == {"answer"}


def test_each_of_a_ring_is_traced_to_the_paper_that_the_numbers_belong_to(exam):
    typed, ring = all_right(exam), [f"S0000{at}" for at in range(5)]
    for who in ring:
        typed[who] = dict(typed[SOURCE])
    assert pairs(exam, typed) == [(who, SOURCE) for who in ring]


def test_one_fitting_part_is_not_enough(exam):
    typed = all_right(exam)
    typed[COPIER] |= only(typed[SOURCE], "Q1c") | scaled(only(typed[COPIER], "Q3"), 1.37)
    assert pairs(exam, typed) == []


@pytest.mark.parametrize("guess", ["0", "100", "123.4", "1e308"])
def test_the_same_guess_everywhere_is_no_evidence(exam, guess):
    typed = all_right(exam)
    typed[COPIER] = typed[SOURCE] = dict.fromkeys(typed[SOURCE], guess)
    assert pairs(exam, typed) == []


@pytest.mark.parametrize("sets", [1, 4])
def test_one_wrong_method_on_a_shared_paper_raises_no_flag(sets):
    exam = deal("assignment", 40, "sets", sets)
    typed = {**simulate_class(exam, "sets").answers}
    for who, answers in list(all_right(exam).items())[:8]:
        typed[who] = answers | scaled(answers, 1.37)
    assert pairs(exam, typed) == []


def test_a_class_of_one_has_no_flag():
    exam = deal("assignment", 1, "alone")
    assert (
        pairs(exam, {who: scaled(answers, 1.37) for who, answers in all_right(exam).items()}) == []
    )


def test_simulated_copiers_are_found_and_honest_classes_are_left_alone():
    tally = sum((measure(name, 60, 5, "test") for name in ("assignment", "drawing")), Counter())
    assert tally["copiers"] == 60
    assert tally["caught"] >= 57
    assert tally["false alarms"] == tally["strangers"] == 0


@pytest.mark.parametrize(
    ("chance", "text"), [(0.021, "40"), (0.00026, "3,000"), (0.0, "1,000,000")]
)
def test_the_chance_is_never_understated(chance, text):
    assert chance_text(Flag("a", "b", (), chance)) == f"under 1 in {text}"


def test_a_paper_without_numbers_has_no_flags(tmp_path):
    desk = Desk(tmp_path, '[[questions]]\ntemplate = "own.pick"\n')
    assert desk.grade({"s1": {"Q1": "A"}, "s2": {"Q1": "A"}}).flagged == 0
    assert rows_of(desk.folder / "marks" / "copy-flags.csv") == []
