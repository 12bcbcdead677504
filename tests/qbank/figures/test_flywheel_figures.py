from itertools import pairwise

import pytest

from tests.support.drawn_machines import moment, paths, variants

CURVE_WIDTH = 1.2


def area_above_chord(loop):
    return -sum(moment(loop[0], a, b - a) for a, b in pairwise(loop)) / 2


def test_the_loops_are_in_proportion_to_the_stated_areas():
    for values, figure, _ in variants("flywheels.energy-areas", 10):
        drawn = [area_above_chord(loop) for loop in paths(figure, CURVE_WIDTH)]
        stated = [values.printed(f"area_{letter}") for letter in "abcdefg"]
        scale = drawn[0] / stated[0]
        assert scale > 0
        assert drawn == pytest.approx([scale * area for area in stated])
