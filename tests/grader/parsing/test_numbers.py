import json
import math
from pathlib import Path

import pytest

from grader.parsing import read_number
from qbank.units import parse_unit

CASES = json.loads(Path(__file__).with_name("cases.json").read_text(encoding="utf-8"))
PI = math.pi


def read(typed, unit="", decimal=None):
    return read_number(typed, parse_unit(unit), decimal)


@pytest.mark.parametrize("case", CASES, ids=lambda case: ascii(case["typed"]))
def test_sample_answers(case):
    reading = read(case["typed"], case["asked_unit"], case.get("decimal"))
    assert reading.outcome == case.get("outcome", "read")
    if case["reads_as"] is None:
        assert reading.value is None
        assert reading.reason
    else:
        assert reading.value == pytest.approx(case["reads_as"], rel=1e-9)
        assert reading.sense == case.get("sense")


READ = {
    "N*s/m": {"5 N-s/m": 5, "5 N/(m/s)": 5, "5 kg/s": 5, "5 Nsm^-1": 5, "5 N-sec/mm": 5000},
    "N*m/rad": {"5 Nm/rad": 5, "5 kN-m": 5000, "1 N m/deg": 180 / PI},
    "kg/m^3": {"5 kg m^-3": 5, "5 kg per cubic metre": 5, "5 kgm-3": 5, "1 g/cm³": 1000},
    "m/s": {
        "36 kmph": 10, "36 km/hr": 10, "5 M/S": 5, "5 (m/s)": 5, "5 m/s towards O": 5,
        "v = ωr = 12 × 0.5 = 6 m/s": 6, "v = 2*pi*300/60*0.1 = 3.14": 3.14, "5 (approx)": 5,
        "The velocity is 5 m/s": 5, "5 m/s at 30° to the horizontal": 5, "(5 ± 0.2) m/s": 5,
        "12.47 ≈ 12.5": 12.5, "(a) 5": 5, "about 5 m/s to the left": 5, "5 m/s ± 2%": 5,
        "5 m/s (2 s.f.)": 5, "v_B => 5": 5, "Ans: v = 5": 5, "speed of link 3 = 5": 5,
    },
    "m/s^2": {"5 metres per second squared": 5, "5 m/s/s": 5, "5 ms⁻²": 5, "5 m/s**2": 5},
    "mm^2": {"5 mm²": 5, "5 sq. mm": 5, "1 square centimetre": 100},
    "1/min": {"90 per minute": 90, "90 rpm": 90, "2 Hz": 120, "90/min": 90, "90 1/min": 90},
    "rpm": {"2 rps": 120, "90 min^-1": 90, "90 r/min": 90, "300 rpm (31.4 rad/s)": 300},
    "rad/s": {"5 s^-1": 5, "5 1/s": 5, "5 rads^-1": 5, "5 radians per second": 5, "5cw": 5},
    "rad": {"180⁰": PI, "180^0 from A": PI, "3 x 10^0": 3},
    "kN": {"5 kN (C)": 5, "450 N - 200 N = 250 N": 0.25, "45-20 = 25": 25, "1a) 5": 5},
    "rad/s^2": {"cw: 5": 5, "5 - cw": 5, "5 ccw about A": 5, "cw -5": -5, "2 pi n = 5": 5},
    "Hz": {"5 s⁻¹": 5, "5 c/s": 5, "5 hertz": 5},
    "W": {"1 hp": 745.69987, "5 mW": 0.005, "5 MW": 5e6, "5 kilo watts": 5000},
    "N": {
        "5 mN": 0.005, "5 MN": 5e6, "5 N upwards": 5, "5 kN (compressive)": 5000, "Ans: -5": -5,
        "125 000": 125000, "1.2 x 10-3": 0.0012, "1.2·10^3": 1200, "Tension = 5 N": 5,
    },
    "MPa": {"5 Mpa": 5, "5 mpa": 5, "5 N/sq.mm": 5},
    "N*m": {"5 nm": 5, "5 NM": 5, "5 newton metres": 5, "5000 Nmm": 5, "5 KNm": 5000},
    "mm": {"0.45 m = 450 mm": 450, "0.45 m (450 mm)": 450, "450 mm or 0.45 m": 450, "5 MM": 5},
    "deg": {"213° anticlockwise from A": 213, "30 deg 15 min": 30.25, "tan^-1(1) = 45°": 45},
    "": {
        "15 teeth": 15, "3.4 cycles": 3.4, "9 ropes": 9, "3:1": 3, "√2": 2**0.5, "two": 2,
        "2√3": 12**0.5, "sqrt(3)/2": 0.75**0.5, "0,125": 0.125, "1/(2π)": 0.5 / PI, "40T": 40,
    },
}  # fmt: skip


@pytest.mark.parametrize(
    ("typed", "unit", "value"),
    [(typed, unit, value) for unit, cases in READ.items() for typed, value in cases.items()],
)
def test_other_ways_to_write_an_answer(typed, unit, value):
    assert read(typed, unit).value == pytest.approx(value, rel=1e-9)


@pytest.mark.parametrize(
    ("typed", "unit", "candidates"),
    [
        ("1,234", "N", [1234, 1.234]),
        ("5 mw", "W", [0.005, 5e6]),
        ("5 s^-1", "rpm", [150 / PI, 300]),
        ("1/2π", "", [PI / 2, 0.5 / PI]),
        ("1.2 x 103", "N", [1200, 123.6]),
        ("Ans:-96", "N", [96, -96]),
        ("±5", "N", [5, -5]),
        ("12·5", "N", [12.5, 60]),
        ("450 200", "N", [450200, 450, 200]),
        ("12\n500", "N", [12, 500]),
        ("10-12 cm", "mm", [100, 120]),
        ("T1 = 450 N T2 = 200 N", "N", [450, 200]),
        ("T1=450,T2=200", "N", [450, 200]),
        ("0.45 m = 45 mm", "mm", [450, 45]),
        ("12.5 or 12.47", "N", [12.5, 12.47]),
        ("12 cw 500", "rpm", [12, 500]),
        ("5 rpm cw or ccw", "rpm", []),
        ("cw - 5", "rpm", [5, -5]),
        ("approx-5", "N", [5, -5]),
        ("Ans.5 N", "N", [5, 0.5]),
        ("1.2 x 10^3 = 1300", "N", [1200, 1300]),
        ("T1 = 450 N T1/T2 = 2", "N", [450, 2]),
    ],
)
def test_two_possible_readings_are_both_offered(typed, unit, candidates):
    reading = read(typed, unit)
    assert (reading.outcome, reading.value) == ("ambiguous", None)
    assert reading.candidates == pytest.approx(candidates)


@pytest.mark.parametrize(
    "typed",
    [
        "<5", "x >= 5", "x != 5", "not 5", "5 not clockwise", "5 or more", "5 and up", "up to 5",
        "5+", "5?", "2+3", "5k", "1e999", "1e-999", "10^-999", "9^9^9^9", "1e308 km", "√(-4)",
        "__import__('os')", "(" * 200 + "5", "1" * 301, "2026-04-03 00:00:00", "Apr-03", "03:01",
        "①5", "nil", "5 non-clockwise", "1_000", "either 4mm = 5mm",
    ],
)  # fmt: skip
def test_what_is_no_answer_has_no_value(typed):
    reading = read(typed, "m")
    assert reading.value is None
    assert reading.outcome != "blank"
    assert reading.reason


@pytest.mark.parametrize(
    ("typed", "decimal", "value"),
    [
        ("1,234", "point", 1234),
        ("12,5", "point", 12.5),
        ("0,125", "point", 0.125),
        ("1234,567", "point", None),
        ("1.234", "comma", None),
        ("1.234 N", "comma", None),
        ("0.125", "comma", 0.125),
        ("12.5", "comma", 12.5),
    ],
)
def test_the_decimal_mark_settles_only_real_doubts(typed, decimal, value):
    assert read(typed, "N", decimal).value == value


@pytest.mark.parametrize(
    ("typed", "unit"), [("5 ms", "m/s"), ("5 Nm", "mm"), ("5 teeth", "%"), ("5 kg", "N")]
)
def test_a_wrong_dimension_keeps_the_number_and_unit(typed, unit):
    reading = read(typed, unit)
    assert (reading.outcome, reading.value, reading.number) == ("wrong-dimension", None, 5)
    assert reading.unit.name == typed[2:]


def test_a_formula_is_not_a_number_with_a_unit():
    assert read("2πr").outcome == "unreadable"


def test_a_reading_keeps_what_was_typed_beside_the_value():
    reading = read("-2 cm clockwise from A", "mm")
    assert (reading.value, reading.number, reading.unit.factor) == (-20, -2, 0.01)
    assert (reading.sense, reading.direction) == ("cw", "from A")
    assert read("2", "mm").unit is None
