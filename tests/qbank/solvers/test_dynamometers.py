from math import pi

import pytest

import kinexam
from qbank.errors import ImpossibleError
from qbank.solvers import dynamometers

ROPE = {"dead_load": 500, "wheel_diameter": 780, "rope_diameter": 20, "speed": 60}
SHAFT = {"outer_diameter": 200, "gauge_length": 5, "twist": 1, "shear_modulus": 80, "speed": 100}


def test_a_rope_brake_absorbs_the_net_pull_over_the_distance_slipped():
    answers = kinexam.solve("dynamometers.rope", spring_reading=0, **ROPE)
    assert answers["power"] * 1000 == pytest.approx(500 * pi * 0.8)


def test_the_epicyclic_lever_obeys_virtual_work():
    # With the internal gear held, the sun turns 1 + ring/sun times as far as the lever.
    inputs = {"weight": 300, "lever_length": 900, "sun_diameter": 200, "pinion_diameter": 80}
    torque = kinexam.solve("dynamometers.epicyclic", speed=500, **inputs)["torque"]
    assert torque * (1 + 360 / 200) == pytest.approx(300 * 0.9)


def test_the_belt_frame_obeys_virtual_work():
    tilt = 1e-3
    belt_drawn_through, weight_lifted = 2 * 0.25 * tilt, 1.2 * tilt
    difference = dynamometers.tension_difference(400, 1.2, 0.25)
    assert difference * belt_drawn_through == pytest.approx(400 * weight_lifted)


@pytest.mark.parametrize("bore", [0, 0.12])
def test_the_torque_of_a_shaft_is_the_sum_over_its_rings(bore):
    width = (0.2 - bore) / 2 / 4000
    radii = [bore / 2 + (n + 0.5) * width for n in range(4000)]
    torque = sum(80e9 * (r * 0.02 / 5) * (2 * pi * r * width) * r for r in radii)
    polar = dynamometers.polar_moment(0.2, bore)
    assert dynamometers.twist_torque(80e9, polar, 0.02, 5) == pytest.approx(torque)


@pytest.mark.parametrize(
    ("template", "inputs", "why"),
    [
        ("rope", ROPE | {"spring_reading": 600}, "must exceed"),
        ("torsion", SHAFT | {"inner_diameter": 200}, "bore must be less"),
        ("torsion", SHAFT | {"inner_diameter": 0, "twist": -1}, "zero or more"),
    ],
)
def test_an_impossible_reading_says_why(template, inputs, why):
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"dynamometers.{template}", **inputs)
