import pytest

from grader.parsing import ReadingStatus, read_number
from qbank.units import parse_unit
from qbank.units.table import SYMBOLS


@pytest.mark.parametrize(
    ("typed", "asked", "value"),
    [
        ("300 K", "°C", 26.85),
        ("300 °K", "°C", 26.85),
        ("27 °C", "°C", 27),
        ("-5℃", "°C", -5),
        ("27 C", "°C", 27),
        ("27°", "°C", 27),
        ("27 deg C", "°C", 27),
        ("27 °C (300.15 K)", "°C", 27),
        ("30 K", "°C rise", 30),
        ("30 °C", "°C rise", 30),
        ("4.2 kJ/kgK", "J/(kg °C)", 4200),
        ("25 W/m2°C", "W/(m² K)", 25),
        ("12e-6 per °C", "1/K", 12e-6),
        ("250 mA", "A", 0.25),
        ("250 ma", "A", 0.25),
        ("4.7 kΩ", "ohm", 4700),
        ("4.7 k ohm", "ohm", 4700),
        ("0.01 mF", "µF", 10),
        ("2 mS", "S", 0.002),
        ("2 mS", "s", 0.002),
        ("3 mPa.s", "mPa·s", 3),
        ("3 cP", "Pa·s", 0.003),
        ("120 lpm", "L/s", 2),
        ("5 Mm", "mm", 5),
    ],
)
def test_an_answer_is_converted_to_the_asked_unit(typed, asked, value):
    assert read_number(typed, parse_unit(asked)).value == pytest.approx(value)


@pytest.mark.parametrize(
    ("typed", "asked", "candidates"),
    [("27 °C", "K", (300.15, 27)), ("5 ML", "L", (5e6, 0.005)), ("5 MA", "A", (5e6, 0.005))],
)
def test_a_unit_with_two_readings_is_not_guessed(typed, asked, candidates):
    reading = read_number(typed, parse_unit(asked))
    assert reading.outcome == ReadingStatus.AMBIGUOUS
    assert reading.candidates == pytest.approx(candidates)


@pytest.mark.parametrize(
    ("typed", "asked"), [("3 pm", "mm"), ("12 as", "s"), ("30 C", "N"), ("30° C", "deg")]
)
def test_a_stray_word_is_held_and_not_marked_as_a_unit(typed, asked):
    assert read_number(typed, parse_unit(asked)).outcome == ReadingStatus.UNREADABLE


def test_every_unit_is_read_as_the_paper_prints_it():
    for symbol in SYMBOLS:
        unit = parse_unit(symbol)
        assert read_number(f"2.5 {unit.printed}", unit).value == pytest.approx(2.5), symbol
