import contextlib
import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qbank.errors import ImpossibleError, KinexamError
from qbank.formulas.columns import evaluate_columns
from qbank.formulas.dimensions import kind_of
from qbank.formulas.evaluate import Formula
from qbank.formulas.parse import parse_formula
from qbank.units import PURE

VALUES = {"pi": math.pi, "a": 3.0, "b": -4.0, "way": "cw"}


def formula(source):
    return Formula(source, parse_formula(source, VALUES))


CASES = [
    ("a^2 + b**2", 25),
    ("-a^2", -9),
    ("2 × π − a", 2 * math.pi - 3),
    ("hypot(a, b)", 5),
    ("direction(a, b)", 2 * math.pi - math.atan(4 / 3)),
    ("wrap(-90 [deg])", 1.5 * math.pi),
    ("36 [km/h] + 2 [m/s^2] * 1 [s]", 12),
    ("ceil(0.1 * 3 * 10) + floor(2.9) + round(2.5)", 8),
    ("signed(a, way)", -3),
    ("sense(b)", "cw"),
    ("'kg*m^2'", "kg*m^2"),
    ("a if way in ['cw', 'up'] and not b > 0 else b", 3),
    ("1 if b < 0 < a != 4 else 2", 1),
    ("1 if 0.1 + 0.2 <= 0.3 else 2", 1),
    ("min(a, b, 0) + max(a, 7) + abs(b)", 7),
    ("ln(exp(a)) + log10(100) + sqrt(16)", 9),
    ("sin(asin(0.5)) + cos(acos(0.25)) + tan(atan(a))", 3.75),
    ("belts.tension_ratio(0.5, 2)", math.e),
]


@pytest.mark.parametrize(("source", "expected"), CASES)
def test_one_student_and_a_whole_class_get_the_known_value(source, expected):
    assert formula(source)(VALUES) == pytest.approx(expected)
    columns = {name: np.array([value] * 2) for name, value in VALUES.items()}
    found = evaluate_columns(formula(source).written_out, columns, 2)
    assert found.tolist() == pytest.approx([expected] * 2)


@pytest.mark.parametrize(
    "source",
    [
        "9**9**9",
        "10^10^10 * a",
        "1e999",
        "1" * 400,
        "__import__('os')",
        "a.__class__",
        "belts.__builtins__(a)",
        "().x.y()",
        "(lambda: 1)()",
        "[x for x in way]",
        "way[0]",
        "f'{a}'",
        "'%9999999999d' % a",
        "1 << 99999999",
        "(c := 1)",
        "sqrt(x=a)",
        "max(*way)",
        "-" * 1000 + "a",
        "(" * 400 + "a" + ")" * 400,
        "a < (" * 30 + "a" + ") < a" * 30,
        "a\0",
    ],
)
def test_whatever_is_outside_the_language_is_refused_on_reading(source):
    with pytest.raises(KinexamError):
        parse_formula(source, VALUES)


@pytest.mark.parametrize(
    "source",
    ["os.system('x')", "belts.require(a)", "belts.exp(a)", "way * 9e99", "way + way", "a.real"],
)
def test_only_exported_solvers_and_numbers_can_be_reached(source):
    with pytest.raises(KinexamError):
        formula(source)(VALUES)


def test_relations_cannot_be_nested_into_an_endless_formula():
    source = "belts.length(" * 25 + "a" + ", a, a, a, way)" * 25
    with pytest.raises(KinexamError, match="too long to print"):
        _ = formula(source).written_out


@pytest.mark.parametrize(
    "source", ["a / (b + 4)", "sqrt(b)", "b^0.5", "a^(a^99)", "a * 1e99^3 * 1e99"]
)
def test_a_value_that_does_not_exist_is_an_error_and_never_nan(source):
    with pytest.raises((ImpossibleError, KinexamError)):
        formula(source)(VALUES)


def test_unknown_names_get_a_suggestion():
    with pytest.raises(KinexamError, match='Did you mean "way"'):
        parse_formula("wey", VALUES)


LEAVES = st.sampled_from(["a", "b", "way", "pi", "0", "2", "1e99", "'cw'", "3 [m]", "[]", "a.x"])
FORMS = st.sampled_from(
    [
        *(f"({{}} {sign} {{}})" for sign in ("+", "-", "*", "/", "^", "<", "==", "in", "and")),
        *(f"{name}({{}}, {{}})" for name in ("min", "signed", "direction", "belts.tension_ratio")),
        *(f"{name}({{}}) * {{}}" for name in ("sqrt", "ceil", "sense", "wrap", "abs", "not ")),
        "({} if {} else a)",
        "[{}, {}]",
    ]
)
SOURCES = st.recursive(LEAVES, lambda inner: st.builds(str.format, FORMS, inner, inner))


@settings(derandomize=True, max_examples=600, deadline=None, database=None)
@given(SOURCES | st.text("ab2e.+-*/^()[], '\\", max_size=12))
def test_any_formula_gives_a_finite_value_or_a_plain_error(source):
    with contextlib.suppress(KinexamError):
        kind_of(formula(source).tree, dict.fromkeys(VALUES, PURE))
    with contextlib.suppress(KinexamError):
        value = formula(source)(VALUES)
        assert not isinstance(value, complex)
        assert not isinstance(value, float) or math.isfinite(value)
