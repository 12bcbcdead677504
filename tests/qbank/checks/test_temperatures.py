import pytest

from generator.support.files import write_file
from qbank.checks.formulas import check_formulas
from qbank.errors import KinexamError
from qbank.questions.solving import solve
from tests.support.marking import Desk
from tests.support.templates import one_step

GIVENS = (
    "t1 = 27 °C; t2 = 87 °C; rise = 10 °C rise; hot = 400 K; m = 2 kg; c = 4.2 kJ/(kg °C); "
    "r = 287 J/kgK; v = 1 m³; alpha = 0.004 per °C"
)
HEATER = """
title = "Heater"
text = "{{ mass }} of water at {{ start }} takes in {{ heat }}."
[given]
mass = { unit = "kg", value = 2 }
start = { unit = "°C", value = 27 }
heat = { unit = "kJ", value = 504 }
[step.final]
formula = "start + heat / (mass * 4.2 [kJ/(kg °C)])"
unit = "°C"
ask = "the final temperature"
[step.absolute]
formula = "final + 273.15 [K]"
unit = "K"
ask = "the same in kelvin"
"""


@pytest.mark.parametrize(
    ("formula", "unit", "answer"),
    [
        ("m * c * (t2 - t1)", "kJ", 504),
        ("m * c * rise", "kJ", 84),
        ("t2 - t1", "°C rise", 60),
        ("t2 - t1", "K", 60),
        ("t1 + rise", "°C", 37),
        ("(m * t1 + 1 [kg] * t2) / (m + 1 [kg])", "°C", 47),
        ("m * r * (t1 + 273 [K]) / v", "kPa", 172.2),
        ("hot - 273.15 [K]", "°C", 126.85),
        ("1 + alpha * (t1 - 0 [°C])", "", 1.108),
        ("1 if t2 > 80 [°C] else 2", "", 1),
    ],
)
def test_temperatures_and_their_differences_give_the_known_answer(formula, unit, answer):
    template = one_step(GIVENS, formula, unit)
    check_formulas(template)
    assert solve(template, {})["answer"] == pytest.approx(answer)


@pytest.mark.parametrize(
    ("formula", "unit", "remedy"),
    [
        ("m * r * t1 / v", "kPa", "(t1 + 273.15 [K])"),
        ("1 - t1 / t2", "%", "(t1 + 273.15 [K])"),
        ("t1", "K", "(t1 + 273.15 [K])"),
        ("hot - t1", "K", "(t1 + 273.15 [K])"),
        ("m * c * t1", "kJ", 'If t1 is a difference, give it unit = "°C rise"'),
        ("t2 - t1", "°C", 'result is a difference of temperatures, give it unit = "°C rise"'),
        ("hot", "°C", "subtract 273.15 [K]"),
        ("1 if t2 > 300 [K] else 2", "", "20 [°C]"),
    ],
)
def test_a_formula_that_depends_on_the_zero_of_the_scale_is_refused(formula, unit, remedy):
    with pytest.raises(KinexamError, match="mixes up °C") as caught:
        check_formulas(one_step(GIVENS, formula, unit))
    assert remedy in caught.value.remedy


def test_a_given_in_celsius_never_takes_kelvin_as_its_number():
    template = one_step("t1 = 27 °C", "t1", "°C")
    assert solve(template, {"t1": "30 °C"})["answer"] == 30
    with pytest.raises(KinexamError, match='cannot be "300 K"'):
        solve(template, {"t1": "300 K"})


def test_a_question_in_celsius_is_marked_and_followed_through(tmp_path):
    write_file(tmp_path / "bank" / "own" / "heater.toml", HEATER.encode())
    desk = Desk(tmp_path, '[[questions]]\ntemplate = "own.heater"\n', ids=("s1", "s2", "s3"))
    desk.grade(
        {
            "s1": {"Q1a": "360.15 K", "Q1b": "360.15"},
            "s2": {"Q1a": "333.15 K", "Q1b": "333.15"},  # left out the 27 °C
            "s3": {"Q1a": "87°C", "Q1b": "87 °C"},
        }
    )
    outcomes = {
        student: [row["outcome"] for row in desk.details(student).values()]
        for student in ("s1", "s2", "s3")
    }
    assert outcomes == {
        "s1": ["right", "right"],
        "s2": ["wrong", "follow-through"],
        "s3": ["right", "review"],
    }
