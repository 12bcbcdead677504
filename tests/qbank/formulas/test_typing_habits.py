import math

import pytest

from qbank.checks.formulas import check_formulas
from qbank.errors import KinexamError
from qbank.formulas.evaluate import Formula
from qbank.formulas.parse import parse_formula
from qbank.formulas.spelling import formula_text
from qbank.questions.solving import solve
from tests.support.templates import one_step

VALUES = {"pi": math.pi, "a": 3.0, "b": -4.0, "D": 10.0, "d": 2.0, "T_1": 7.0, "way": "cw"}
HABITS = [
    ("=a×b ÷ d", -6),
    ("=+a·d – 1 — 1 − 1", 3),
    ("a² + d³ + 10⁻¹", 17.1),
    ("2·10³ + a²·2", 2018),
    ("√(a² + b²) + √9*d + √d^2", 13),
    ("½*D*d^½", 5 * math.sqrt(2)),
    ("PI()*D + Pi + π", 12 * math.pi),
    ("SQRT(POWER(a, 2) + 16) + LOG10(100) + Abs(b)", 11),
    ("SIN(30°) + COS(RADIANS(60))", 1),
    ("DEGREES(arctan(1))", math.pi / 4),
    ("D * 5%", 0.5),
    ("D - d + T₁", 15),
    ("IF(a>b, 1, 2) + if(a=b, 10, 20)", 21),
    ("IF(AND(a<>b, OR(a=1, d≠3), NOT(a≥4)), 1, 2)", 1),
    ("1 if (a > 0) AND (b > 0) else 2", 2),
    ("IF(way=“cw”, 1, 2) + IF(way=‘ccw’, 10, 20)", 21),
    ("2 [N·m] + 3 [N-m] + 1 [kN mm]", 6),
    ("a - (b - d) / (d * d) + (-a)^2 - 2^-1", 13),
]


@pytest.mark.parametrize(("source", "expected"), HABITS)
def test_what_word_and_excel_write_has_its_usual_value(source, expected):
    tree = parse_formula(source, VALUES)
    assert Formula(source, tree)(VALUES) == pytest.approx(expected)
    assert parse_formula(formula_text(tree), VALUES) == tree


@pytest.mark.parametrize(
    ("source", "cure"),
    [
        ("2a + 1", '"2*a+1"'),
        ("2πd", '"2*pi*d"'),
        ("a(b + d)", '"a*(b+d)"'),
        ("(a + 1)(b + 1)", '"(a+1)*(b+1)"'),
        ("2 sin(a) cos(a)", '"2*sin(a)*cos(a)"'),
        ("a x b", '"a*b"'),
        ("abd", '"a*b*d"'),
        ("sin a", "sin(a)"),
        ("sin²(a)", "sin(x)^2"),
        ("tan⁻¹(a)", "atan(x)"),
        ("sqrt((a + b) * d", 'bracket of "((a+" is never closed'),
        ("a + b) * d", '")" after "a+b" closes nothing'),
        ("[a + b] * d", "round brackets"),
        ("{{ a }} * 2", "name bare"),
        ("a / 1,000", "without commas: 1000"),
        ("(a * 2,5) * d", "with a point: 2.5"),
        ("max(1,000, a)", "without commas: 1000"),
        ("9·81 * a", "9.81 or 9 * 81"),
        ("a + 5 mm", "5 [mm]"),
        ("a [mm]", "a name has its own"),
        ("IF(a>1; 2; 3)", "commas between"),
        ("IF(a>1, 2)", "IF(test, a, b)"),
        ("ROUND(a, 2)", "round(x)"),
        ("LOG(a)", "ln or log10"),
        ("e^a", "exp(x)"),
        ("A * 2", 'Did you mean "a"? Capitals'),
        ("power = a * b", 'leave out "power ="'),
        ("a * / b", 'missing after "*"'),
        ("a +", 'missing after "+"'),
        ("|a|", "abs(x)"),
        (r"\frac{a}{b}", "LaTeX is for the text"),
    ],
)
def test_an_error_gives_its_cure(source, cure):
    with pytest.raises(KinexamError) as caught:
        parse_formula(source, VALUES)
    assert cure in caught.value.remedy


@pytest.mark.parametrize(
    ("formula", "unit", "answer"),
    [("r * RADIANS(th)", "m", math.pi), ("DEGREES(ATAN(r / r))", "deg", 45)],
)
def test_radians_and_degrees_never_convert_twice(formula, unit, answer):
    template = one_step("r = 2 m; th = 90 deg", formula, unit)
    check_formulas(template)
    assert solve(template, {})["answer"] == pytest.approx(answer)


@pytest.mark.parametrize("formula", ["SIN(RADIANS(th))", "DEGREES(ATAN(th))"])
def test_an_angle_without_its_unit_is_refused(formula):
    with pytest.raises(KinexamError, match='unit = "deg"'):
        check_formulas(one_step("th = 30", formula, ""))
