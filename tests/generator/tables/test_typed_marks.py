from fractions import Fraction

import pytest

from generator.tables.typed_marks import parse_mark


@pytest.mark.parametrize(
    ("text", "value"), [("1,5", "3/2"), ("2.", "2"), (".25", "1/4"), ("-0.1", "-1/10")]
)
def test_a_decimal_is_read_exactly(text, value):
    assert parse_mark(text) == Fraction(value)


@pytest.mark.parametrize("text", ["", ".", "-", "1/2", "1e3", "1.2.3", "1 2", "1²", "1_0"])
def test_anything_else_is_no_mark(text):
    assert parse_mark(text) is None


def test_a_sign_and_a_comma_for_thousands_can_be_refused():
    assert parse_mark("-1", signed=False) is None
    assert parse_mark("1,250", most_after_comma=2) is None
    assert parse_mark("1.250", most_after_comma=2) == Fraction(5, 4)
