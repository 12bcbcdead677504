import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.tables import csv_bytes, guard_cell, unguard_cell


def test_bytes():
    rows = [["José, T", -12.5, "-12.5", None, "=1+1"]]
    assert csv_bytes(rows) == '"José, T",-12.5,-12.5,,\'=1+1\r\n'.encode("utf-8-sig")
    assert csv_bytes([["a"]]) == b"a\r\n"
    assert csv_bytes([["a"]], bom=True) == b"\xef\xbb\xbfa\r\n"


@pytest.mark.parametrize(
    "text", ["=A1", "+1+1", "-1+1", "-12 mm", "@x", "\tx", "\rx", " =1", "-1\n"]
)
def test_formulas_are_guarded(text):
    assert guard_cell(text) == "'" + text


@settings(derandomize=True, max_examples=300)
@given(st.text("'=+-@\t\r 1.ea", max_size=5))
def test_the_guard_can_be_undone(text):
    assert unguard_cell(guard_cell(text)) == text
