import pytest

from grader.intake.labels import find_label

LABELS = ("Q1a", "Q1b", "Q2a-i", "Q2a-ii", "Q2a-iv", "Q3", "Q12c")


@pytest.mark.parametrize(
    ("label", "spellings"),
    [
        ("Q1a", ["1a", "Q1(a)", "1.a", "q 1 A", "Q.1 a)", "Question 1, part a", "Q01_a", "Ｑ１ａ"]),
        ("Q1a", ["Q1a I think", "1(a) Find the speed", "Q1a: in the belt", "Q1a\n(2 marks)"]),
        ("Q2a-i", ["Q2(a)(i)", "2ai", "2.a.i", "Q2a (i) speed"]),
        ("Q2a-ii", ["Q2a-ii", "2 a ii"]),
        ("Q2a-iv", ["2aiv"]),
        ("Q3", ["3", "Q3.", "Q3 A flywheel turns", "3. Find it", "Answer 3"]),
        ("Q12c", ["12c"]),
    ],
)
def test_spellings(label, spellings):
    assert [find_label(text, LABELS) for text in spellings] == [(label, "")] * len(spellings)


@pytest.mark.parametrize(
    "text", ["Q1", "Q3b", "Q3 (b)", "3.1", "3-2", "Q2a", "3rd year", "Q1 A belt", ""]
)
def test_near_misses_are_not_guessed(text):
    assert find_label(text, LABELS) is None


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("Q1a (m/s)", ("Q1a", "m/s")),
        ("Q3 (m)", ("Q3", "m")),
        ("Q3 (N)", ("Q3", "N")),
        ("Q3 (N m)", ("Q3", "N m")),
        ("Q3 (m/s²)", ("Q3", "m/s^2")),
        ("Q1b torque [kN·m] (2 marks)", ("Q1b", "kN·m")),
        ("Q1(b) the speed in rpm", ("Q1b", "rpm")),
        ("Q1b (in metres)", ("Q1b", "metres")),
    ],
)
def test_units_in_headings(text, found):
    assert find_label(text, LABELS) == found
