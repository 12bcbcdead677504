import math

from qbank.figures.kit import degrees, number, quantity


def test_si_values_are_printed_in_the_asked_unit():
    assert quantity(0.1 + 0.15, "mm") == "250\u00a0mm"
    assert quantity(-12.3456, "m/s^2", 3) == "−12.3\u00a0m/s²"
    assert number(10 * math.pi, "rpm") == "300"
    assert degrees(math.pi / 3) == "60°"
