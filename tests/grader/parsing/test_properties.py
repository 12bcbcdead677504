import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.parsing import read_choice, read_number
from qbank.units import parse_unit

seeded = settings(derandomize=True, max_examples=300, deadline=None, database=None)
one_of = st.sampled_from

FORCES = {"N": 1, "newtons": 1, "kN": 1e3, "KN": 1e3, "kilo newton": 1e3, "MN": 1e6}
LENGTHS = {"m": 1, "metre": 1, "meters": 1, "mm": 1e-3, "cm": 1e-2, "millimetres": 1e-3}
PIECES = [
    *"0123456789.,-+*/^()[]=:;°'\"²⁻½√π±%≈ \n\u200b٣İſ",
    *["e", "e308", "10", "000", " or ", " to ", "m", "mm", "s", "N", "kg", "rad", "rpm", " per "],
    *["cw", "anti", "Ans", "x", "pi", "A", "B", "option ", "nan", "inf", "not ", "sq ", "six"],
]
soup = st.lists(one_of(PIECES), max_size=14).map("".join) | st.text(max_size=40)
asked = one_of(["", "%", "mm", "deg", "rpm", "N*m", "m/s^2"]).map(parse_unit)
decimals = one_of([None, "point", "comma"])
hundredths = st.integers(1, 10**8).map(lambda count: count / 100)


@seeded
@given(
    number=hundredths | hundredths.map(lambda value: -value),
    form=one_of(["{:.2f}", "{:,.2f}", "{:.10e}", "{:+.2f}"]),
    comma=st.booleans(),
    force=one_of(list(FORCES)),
    length=one_of(list(LENGTHS)),
    joint=one_of([("{}-{}", 1), ("{}·{}", 1), ("{} {}", 1), ("{} per {}", -1), ("{} {}⁻¹", -1)]),
    frame=one_of(["{}", "T = {}", "Ans: {}", "{} (approx)", "{}.", "≈{}", "{} clockwise"]),
)
def test_generated_spellings_come_back(number, form, comma, force, length, joint, frame):
    digits = form.format(number)
    if comma:
        digits = digits.translate(str.maketrans(".,", ",."))
    pattern, power = joint
    typed = frame.format(f"{digits} {pattern.format(force, length)}")
    reading = read_number(typed, parse_unit("N*m" if power == 1 else "N/m"))
    assert reading.value == pytest.approx(number * FORCES[force] * LENGTHS[length] ** power)


@seeded
@given(soup, asked, decimals)
def test_any_text_gives_a_finite_value_or_a_reason(typed, unit, decimal):
    reading = read_number(typed, unit, decimal)
    assert (reading.value is not None) == (reading.outcome == "read")
    assert reading.outcome == "read" or reading.reason
    assert all(map(math.isfinite, (reading.value or 0, reading.number or 0, *reading.candidates)))


@seeded
@given(soup, asked, decimals)
def test_a_space_before_the_answer_changes_nothing(typed, unit, decimal):
    # The space also sends a plain number through the full grammar.
    assert read_number(" " + typed, unit, decimal) == read_number(typed, unit, decimal)


@seeded
@given(
    first=hundredths,
    ratio=st.floats(1.02, 50),
    unit=one_of(["", " mm", "mm"]),
    pair=one_of(
        ["{} or {}", "{}, {}", "{},{}", "{} {}", "{}-{}", "{} to {}", "{} ({})", "{} = {}",
         "{}\n{}", "a = {} b = {}", "{} & {}", "{} approx {}", "{} maybe {}", "{} up {}",
         "either {} = {}", "x: {} y: {}"]
    ),
)  # fmt: skip
def test_two_different_numbers_are_never_read(first, ratio, unit, pair):
    typed = pair.format(f"{first:.2f}{unit}", f"{first * ratio + 0.01:.2f}{unit}")
    assert read_number(typed, parse_unit("mm")).value is None


@seeded
@given(soup, one_of([{"A": "10 mm", "B": "not π"}, {"cw": "clockwise", "ccw": "anticlockwise"}]))
def test_any_text_gives_a_choice_or_a_reason(typed, choices):
    reading = read_choice(typed, choices)
    assert reading.value in choices if reading.outcome == "read" else reading.reason
