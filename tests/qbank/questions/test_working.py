import math

import pytest

from qbank.bank import Bank
from qbank.checks.rounding import RoundedValues, hand_formulas
from qbank.questions.model import Question
from qbank.questions.solving import Values
from qbank.questions.wording import answer_what_if
from qbank.questions.working import work_out
from qbank.text.linear import blocks_text
from tests.support.templates import wheel

GIVENS = {"radius": 250.0, "speed": 300.0}
DRIVE = {
    **{"large_diameter": 1200.0, "small_diameter": 500.0, "centre_distance": 4000.0},
    **{"arrangement": "open", "large_pulley_speed": 250.0, "tight_tension": 1800.0},
    "friction_coefficient": 0.3,
}


def lines(question, givens):
    return {
        step.name: blocks_text(step.blocks[-1:]).strip()
        for step in work_out(question, givens).steps
    }


def test_each_step_shows_formula_numbers_and_result():
    assert lines(Question.default(wheel()), GIVENS) == {
        "omega": "ω = (2πN)/60 = (2π × 300)/60 = 31.42 rad/s",
        "rim_speed": "v = ωr = 31.42 × 0.25 = 7.854 m/s",
    }


@pytest.mark.parametrize(
    ("unit", "start"), [("rev/min", "ω = (2πN)/60 = "), ("rev/s", "ω = 2πN = "), ("deg/s", "ω = N")]
)
def test_a_conversion_goes_by_the_size_of_a_unit_and_not_its_spelling(unit, start):
    question = Question.default(wheel(("rpm", unit)))
    assert lines(question, GIVENS)["omega"].startswith(start)


@pytest.mark.parametrize("unit", ["rpm", "rev/min"])
def test_a_student_converts_turns_with_a_rounded_pi(unit):
    template = wheel(("rpm", unit))
    by_hand = RoundedValues(template, {"radius": 250.0, "speed": 900.0}, hand_formulas(template))
    assert by_hand["omega"] == pytest.approx(94.26)  # 30 × 3.142, where 30π is 94.25


def test_a_solver_is_printed_as_its_relation_and_only_needed_steps_appear():
    question = Question(Bank().template("belts.power"), ("slack_tension",), "calculation")
    assert lines(question, DRIVE) == {
        "tilt": "α = sin⁻¹((D − d)/(2C)) = sin⁻¹((1200 − 500)/(2 × 4000)) = 5.02°",
        "lap_angle": "θ = 180° − 2α = 180° − 2 × 5.02° = 170°",
        "slack_tension": "T_2 = T_1/e^(μθ) = 1800/e^(0.3×2.966) = 739.2 N",
    }


@pytest.mark.parametrize(
    ("formula", "unit", "line"),
    [
        (
            "0.1 * radius + 0.2 * radius - 0.3 * radius",
            "mm",
            "x = 0.1r + 0.2r − 0.3r = 0.1 × 250 + 0.2 × 250 − 0.3 × 250 = 0 mm",
        ),
        ("-radius", "mm", "x = −r = −250 mm"),
        ("2 * radius", "mm", "x = 2r = 2 × 250 = 500 mm"),
        (
            "radius - (radius - 2 * radius)",
            "m",
            "x = r − (r − 2r) = 0.25 − (0.25 − 2 × 0.25) = 0.5 m",
        ),
        ("(-radius)^2", "mm^2", "x = (−r)² = (−250)² = 62500 mm²"),
        (
            "direction(-radius, radius)",
            "deg",
            "x = 180° + tan⁻¹(r/(−r)) = 180° + tan⁻¹(250/(−250)) = 135°",
        ),
        ("omega^2 * radius", "km/s^2", "x = ω²r = 31.42² × 0.25 = 246.7 m/s² = 0.2467 km/s²"),
    ],
)
def test_the_printed_line_is_true_as_it_stands(formula, unit, line):
    step = f'\n[step.x]\nsymbol = "x"\nformula = "{formula}"\nunit = "{unit}"\nask = "it"\n'
    assert lines(Question.default(wheel(add=step)), GIVENS)["x"] == line


def test_an_empty_symbol_falls_back_on_the_name():
    question = Question.default(wheel(('symbol = "r"', 'symbol = "{}"')))
    assert lines(question, GIVENS)["rim_speed"].startswith("v = ω × radius = ")


def test_a_what_if_is_answered_by_solving_again():
    what_if = '\n[[what_if]]\nabout = "rim_speed"\nchange = { speed = "2 * speed" }\n'
    template = wheel(add=what_if + 'ask = "And at twice {{ speed }}?"\nexpect = "It doubles."')
    answered = answer_what_if(template.what_ifs[0], Values(template, GIVENS))
    assert blocks_text(answered.question) == "And at twice 300 rpm?"
    assert (
        answered.change.split() == f"It goes from 7.854 m/s to {5 * math.pi:.4g} m/s (× 2).".split()
    )


SIDE = """
[step.side]
symbol = "s"
formula = "-omega * radius"
unit = "m/s"
show = "not by_drawing"

[step.x]
symbol = "x"
unit = "m/s"
ask = "it"
"""


@pytest.mark.parametrize(
    ("keys", "method", "line"),
    [
        ('formula = "abs(side)"', "calculation", "x = |s| = |−7.854| = 7.854 m/s"),
        ('formula = "abs(side)"', "drawing", "x = 7.854 m/s"),
        ('formula = "2 * abs(side)"', "drawing", "x = 2s = 2 × 7.854 = 15.71 m/s"),
        ('formula = "2 * side"', "drawing", "x = 2s = 2(−7.854) = −15.71 m/s"),
        (
            'formula = "abs(side)"\nconfirm = "omega * radius"',
            "drawing",
            "x = ωr = 31.42 × 0.25 = 7.854 m/s",
        ),
        (
            'formula = "abs(side)"\nconfirm = "omega * radius"',
            "calculation",
            "x = |s| = |−7.854| = 7.854 m/s",
        ),
    ],
)
def test_a_hidden_step_is_measured_or_gone_round(keys, method, line):
    assert lines(Question(wheel(add=SIDE + keys), ("x",), method), GIVENS)["x"] == line
