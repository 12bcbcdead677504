import pytest

from tests.support.in_memory import dealt, parts
from tests.support.marking import ONE_GEAR, ONE_LEVER


@pytest.mark.parametrize(
    ("typed", "unit", "read_as", "outcome"),
    [
        ("0.3", "kN", 300, "right"),
        ("300", "kN", 300_000, "slip"),
        ("300 N", "kN", 300, "right"),
        ("300", "N", 300, "right"),
        ("300", "-", 300, "right"),
        ("300", "No unit", 300, "right"),
        ("300", "blorps", None, "review"),
        ("", "kN", None, "blank"),
    ],
)
def test_a_unit_cell_applies_to_bare_numbers_only(typed, unit, read_as, outcome):
    result = parts(dealt(ONE_LEVER), {"Q1b": typed}, units={"Q1b": unit})["Q1b"]
    assert (result.read_as, result.outcome) == (read_as, outcome)


def test_a_sense_survives_a_unit_cell():
    marked = parts(dealt(ONE_GEAR), {"Q1a": "12.566 cw"}, units={"Q1a": "rad/s"})
    assert (marked["Q1a"].outcome, marked["Q1b"].read_as) == ("right", "cw")


@pytest.mark.parametrize(
    ("typed", "decimal_mark", "read_as"),
    [("1,000", None, None), ("1,000", "point", 1000), ("1,000", "comma", 1), ("1.000", "point", 1)],
)
def test_the_students_decimal_mark_settles_a_comma(typed, decimal_mark, read_as):
    result = parts(dealt(ONE_LEVER), {"Q1d": typed}, decimal_mark=decimal_mark)["Q1d"]
    assert result.read_as == read_as


def test_a_point_is_not_taken_at_face_value_from_one_who_writes_commas():
    assert parts(dealt(ONE_LEVER), {"Q1d": "1.000"}, decimal_mark="comma")["Q1d"].read_as != 1
