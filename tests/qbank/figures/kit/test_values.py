import math

from qbank.figures.kit import degrees, number, quantity, shaft_speed


def test_si_values_are_printed_in_the_asked_unit():
    assert quantity(0.1 + 0.15, "mm") == "250\u00a0mm"
    assert quantity(-12.3456, "m/s^2", 3) == "−12.3\u00a0m/s²"
    assert number(10 * math.pi, "rpm") == "300"
    assert degrees(math.pi / 3) == "60°"


def test_a_speed_is_printed_in_the_unit_in_which_it_is_round():
    assert shaft_speed(120) == "120\u00a0rad/s"
    assert shaft_speed(10.5) == "10.5\u00a0rad/s"
    assert shaft_speed(10 * math.pi) == "300\u00a0rpm"
