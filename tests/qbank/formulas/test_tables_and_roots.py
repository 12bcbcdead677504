import math

import numpy as np
import pytest

from qbank.checks.conversions import conversion_faults
from qbank.checks.formulas import check_formulas
from qbank.errors import KinexamError
from qbank.formulas.columns import evaluate_columns
from qbank.questions.equations import equation
from qbank.questions.solving import Values, solve
from qbank.text.linear import blocks_text
from tests.support.templates import one_step

SPRING = "interpolate(x, [0, 10, 20] [mm], [0, 4, 7] [kN])"
SIZES = "next_size(x, [20, 25, 32, 40] [mm])"
KEYWAY = "lookup(x, [20, 25, 32] [mm], [6, 8, 10] [mm])"
COLEBROOK = "solve(f, 1/sqrt(f) = -2*log10(k/3.7 + 2.51/(re*sqrt(f))), 0, 0.1)"
DEPTH = "solve(y, y^3 + y * x^2 = 10 [m^3], 0, 5 [m])"


def checked(givens, formula, unit):
    template = one_step(givens, formula, unit)
    check_formulas(template)
    assert not conversion_faults(template)
    return template


@pytest.mark.parametrize(
    ("givens", "formula", "unit", "answer"),
    [
        ("x = 15 mm", SPRING, "kN", 5.5),
        ("x = 2 cm", SPRING, "N", 7000),
        ("t = -5 °C", "interpolate(t, [20, 0, -20] [°C], [1, 2, 6] [cP])", "cP", 3),
        ("x = 1.5; a = 2 m; b = 4 m", "interpolate(x, [1, 2], [a, b])", "m", 3),
        ("x = 25.1 mm", SIZES, "mm", 32),
        ("x = 2.5 cm", SIZES, "mm", 25),
        ("x = 22 mm", f"lookup({SIZES}, [20, 25] [mm], [6, 8] [mm])", "mm", 8),
        ("x = 1", "lookup(sense(-x), ['ccw', 'cw'], [1, 2])", "", 2),
        ("re = 1e5; k = 1e-4", COLEBROOK, "", 0.018514),
        ("x = 1 m", DEPTH, "m", 2),
        ("x = 1", "solve(t, tan(t) = -x, 10°, 170°)", "deg", 135),  # 90° is no root
        ("x = 1e-5", "solve(t, ln(t) = ln(x), 1e-9, 1e3)", "", 1e-5),
    ],
)
def test_one_student_and_a_whole_class_get_the_known_value(givens, formula, unit, answer):
    template = checked(givens, formula, unit)
    assert solve(template, {})["answer"] == pytest.approx(answer, rel=1e-4)
    step = template.steps["answer"]
    columns = {
        name: np.array([given.unit.to_si(given.values[0])] * 2)
        for name, given in template.givens.items()
    }
    found = evaluate_columns(step.formula.written_out, columns | {"pi": np.array(math.pi)}, 2)
    assert step.unit.from_si(found).tolist() == pytest.approx([answer] * 2, rel=1e-4)


@pytest.mark.parametrize(
    ("formula", "unit", "good", "expected"),
    [(SPRING, "kN", 0.005, 2000), (SIZES, "mm", 0.03, 0.032), (DEPTH, "m", 1, 2)],
)
def test_an_absurd_answer_spoils_only_its_own_row(formula, unit, good, expected):
    tree = checked("x = 1 mm", formula, unit).steps["answer"].formula.written_out
    columns = {"x": np.array([math.inf, good, math.nan]), "pi": np.array(math.pi)}
    found = evaluate_columns(tree, columns, 3).tolist()
    assert found == pytest.approx([math.nan, expected, math.nan], nan_ok=True)


@pytest.mark.parametrize(
    ("givens", "formula", "unit", "message"),
    [
        ("x = 21 mm", SPRING, "kN", "21\u00a0mm lies outside the table"),
        ("x = 41 mm", SIZES, "mm", "41\u00a0mm is more than the largest size"),
        ("x = 22 mm", KEYWAY, "mm", "22\u00a0mm is not listed"),
        ("x = 1 s", SPRING, "kN", "wrong dimension"),
        ("x = 1 mm", SPRING, "kW", "wrong dimension"),
        ("x = 1 deg", "interpolate(x, [0, 10], [0, 4])", "", "unit after the list"),
        ("x = 1", "interpolate(x, [0, 10], [80, 90])", "%", r"\[10, 20, 30\] \[%\]"),
        ("x = 1", "interpolate(x, [0, 10, 5], [0, 4, 7])", "", "not in order"),
        ("x = 1", "interpolate(x, [0, 10], [0, 4, 7])", "", "have 2 and 3 values"),
        ("x = 1", "lookup(x, [1, 1], [2, 3])", "", "repeats a value"),
        ("x = 1", "next_size(x, 5)", "", "in square brackets"),
        ("x = 1", "solve(y, y^2 = -x, 0, 5)", "", "no root"),
        ("x = 1", "solve(y, IF(y > 2, 3, 0) = x, 0, 5)", "", "no root"),
        ("x = 1", "solve(y, y^2 = x, -5, 5)", "", "has 2 roots"),
        ("x = 1", "solve(y, y = x, 5, 0)", "", "lower bound first"),
        ("x = 1 m", "solve(y, y = x, 0, 5)", "m", "unit of its bounds"),
        ("x = 1", "solve(y, x = 2, 0, 5)", "", "does not hold its unknown"),
        ("x = 1", "solve(y, y - x, 0, 5)", "", "its equation"),
        ("x = 1", "solve(y, y = solve(z, z = y, 0, 1), 0, 5)", "", "inside solve"),
    ],
)
def test_what_has_no_answer_is_an_error(givens, formula, unit, message):
    with pytest.raises(KinexamError, match=message):
        solve(checked(givens, formula, unit), {})


@pytest.mark.parametrize(
    ("givens", "formula", "unit", "working"),
    [
        ("x = 15 mm", SPRING, "kN", "= 4 + (15 − 10)/(20 − 10) (7 − 4) = 5.5 kN"),
        ("x = 1.5 cm", SPRING, "kN", "(0.015 − 0.01)/(0.02 − 0.01) (7000 − 4000) = 5500 N"),
        ("x = 26 mm", SIZES, "mm", "= next size from x = next size from 26 = 32 mm"),
        ("x = 25 mm", KEYWAY, "mm", "= table value for x = table value for 25 = 8 mm"),
        ("x = 3", "solve(y, y^3 + y = x + 7, 0, 5)", "", "root by trial of [y³ + y = 3 + 7] = 2"),
        ("v = 0.1 L; n = 900 rpm", "v * n / 1 [rev]", "L/min", "= 0.1 × 900 = 90 L/min"),
    ],
)
def test_the_working_can_be_followed(givens, formula, unit, working):
    template = checked(givens, formula, unit)
    values = Values(template, {name: given.values[0] for name, given in template.givens.items()})
    values.update(by_drawing=False, asked=("answer",))
    assert working in blocks_text((equation(template.steps["answer"], values),))
