import math

import pytest

from qbank.errors import KinexamError
from qbank.numerals import plain_number
from qbank.units import parse_unit


@pytest.mark.parametrize(
    ("source", "target", "expected"),
    [
        ("Hz", "rpm", 60),
        ("Hz", "rad/s", 2 * math.pi),
        ("km/h", "m/s", 1 / 3.6),
        ("N/mm^2", "MPa", 1),
        ("kN*m", "J", 1000),
        ("N*s/m", "kg/s", 1),
        ("deg/mm", "rad/m", 1000 * math.pi / 180),
    ],
)
def test_one_unit_in_another(source, target, expected):
    first, second = parse_unit(source), parse_unit(target)
    assert first.dimension == second.dimension
    assert second.from_si(first.to_si(1)) == pytest.approx(expected)


def test_a_rate_is_not_a_turning_speed():
    assert parse_unit("1/min").dimension != parse_unit("rpm").dimension


@pytest.mark.parametrize("name", ["N m", "*m", "m//s", "m^", "furlong", "m^99"])
def test_bad_units_are_refused(name):
    with pytest.raises(KinexamError):
        parse_unit(name)


def test_printed_forms():
    assert [parse_unit(name).printed for name in ("kg*m^2", "deg")] == ["kg·m²", "°"]
    numbers = [plain_number(value, 4) for value in (123456, 0.000012345678, -0.0, 2.5)]
    assert numbers == ["123500", "0.00001235", "0", "2.5"]
