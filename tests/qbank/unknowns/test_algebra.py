import math

import pytest

from qbank.formulas.evaluate import compile_tree
from qbank.formulas.parse import parse_formula
from qbank.formulas.spelling import formula_text
from qbank.formulas.tree import Name
from qbank.unknowns.algebra import rearranged

VALUES = {"a": 1.7, "b": 0.45, "x": 0.6, "pi": math.pi}


def for_x(formula):
    return rearranged(Name("y"), parse_formula(formula, VALUES), "x")


@pytest.mark.parametrize(
    ("formula", "y"),
    [
        ("a + x - b", 1.85),
        ("a - x", 1.1),
        ("-x / b", -4 / 3),
        ("a / (x + b)", 1.7 / 1.05),
        ("a * x^3", 0.3672),
        ("a^x", 1.7**0.6),
        ("exp(b * x)", math.exp(0.27)),
        ("a * ln(x)", 1.7 * math.log(0.6)),
        ("log10(x)", math.log10(0.6)),
        ("a * sin(x)", 1.7 * math.sin(0.6)),
        ("acos(x / a)", math.acos(0.6 / 1.7)),
        ("hypot(x, b)", 0.75),
        ("x - x / a", 0.6 - 0.6 / 1.7),
        ("a * x^2 - b * x^2", 0.45),
        ("a * x / sqrt(x)", 1.7 * math.sqrt(0.6)),
        ("a / x^2 + b / (x * x)", 2.15 / 0.36),
        ("(1 - x) / (a + b * x)", 0.4 / 1.97),
        ("2 * pi * x / sqrt(1 - x^2)", 1.5 * math.pi),
        ("abs(b * x - a * x)", 0.75),
        ("a * x if a > b else b / x", 1.02),
        ("a * x if a < b else b / x", 0.75),
    ],
)
def test_the_rearranged_formula_gives_the_value_back(formula, y):
    known = {**VALUES, "y": y, "x": math.nan}
    assert compile_tree(for_x(formula))(known) == pytest.approx(0.6)


@pytest.mark.parametrize(
    "formula", ["x + sin(x)", "a * x^2 + b * x", "min(x, a)", "x / x", "a if x > b else x", "a + b"]
)
def test_what_takes_more_than_a_few_moves_is_left_to_a_search(formula):
    assert for_x(formula) is None


@pytest.mark.parametrize(
    ("formula", "by_hand"),
    [
        ("a * x / b", "b * y / a"),
        ("2 * pi * x / 60", "60 * y / (2 * pi)"),
        ("a - -b * x", "(y - a) / b"),
    ],
)
def test_it_is_written_as_by_hand(formula, by_hand):
    expected = parse_formula(by_hand, {**VALUES, "y": 0})
    assert formula_text(for_x(formula)) == formula_text(expected)
