import cmath
from math import cos, radians

import pytest

import kinexam
from qbank.errors import ImpossibleError
from qbank.solvers import belts, brakes

BLOCK = {
    "drum_diameter": 300,
    "lever_length": 600,
    "block_distance": 200,
    "friction_offset": 50,
    "friction_coefficient": 0.4,
    "lever_force": 100,
    "friction_moment": "assists",
}
LEVER = {
    "drum_diameter": 500,
    "friction_coefficient": 0.3,
    "lever_length": 800,
    "long_arm": 150,
    "short_arm": 30,
    "long_arm_end": "slack",
    "braking_torque": 600,
}
BAND = LEVER | {"lap_angle": 240}
LINED = LEVER | {"blocks": 12, "block_angle": 18}


@pytest.mark.parametrize("contact", [5, 60, 120, 180])
def test_equivalent_friction_is_that_of_a_cosine_pressure(contact):
    angles = [radians(contact) * ((n + 0.5) / 2000 - 0.5) for n in range(2000)]
    friction = sum(0.3 * cos(angle) for angle in angles)
    thrust = sum(cos(angle) ** 2 for angle in angles)
    assert brakes.equivalent_friction(0.3, radians(contact)) == pytest.approx(friction / thrust)


@pytest.mark.parametrize(("moment", "sign"), [("assists", 1), ("opposes", -1)])
def test_normal_force_is_where_repeated_feedback_of_friction_settles(moment, sign):
    normal = 0
    for _ in range(50):
        normal = (100 * 0.6 + sign * 0.4 * normal * 0.05) / 0.2
    assert brakes.normal_force(100, 0.6, 0.2, 0.05, 0.4, moment) == pytest.approx(normal)


def test_each_block_of_a_band_is_on_the_point_of_slipping():
    half = radians(20) / 2
    ratio = brakes.lined_band_ratio(0.35, 2 * half, 1)
    pull = ratio * cmath.rect(1, -half) - cmath.rect(1, half)
    assert pull.real / -pull.imag == pytest.approx(0.35)


def test_many_small_blocks_make_a_plain_band():
    lined = brakes.lined_band_ratio(0.3, 4 / 5000, 5000)
    assert lined == pytest.approx(belts.tension_ratio(0.3, 4))


def test_the_effort_vanishes_at_the_self_locking_arm():
    arm = kinexam.solve("brakes.differential-band", **BAND)["self_locking_arm"]
    nearly = kinexam.solve("brakes.differential-band", **BAND | {"short_arm": arm * (1 - 1e-7)})
    assert nearly["lever_force"] == pytest.approx(0, abs=1e-3)


@pytest.mark.parametrize("end", ["slack", "tight"])
def test_a_differential_brake_with_no_short_arm_is_a_simple_one(end):
    inputs = BAND | {"short_arm": 0, "long_arm_end": end}
    effort = kinexam.solve("brakes.differential-band", **inputs)["lever_force"]
    shared = ("drum_diameter", "friction_coefficient", "lever_length", "lap_angle")
    simple = {name: BAND[name] for name in shared} | {"band_arm": 150, "lever_end": end}
    answers = kinexam.solve("brakes.simple-band", lever_force=effort, **simple)
    assert answers["braking_torque"] == pytest.approx(600)


def test_a_fulcrum_on_the_tangent_makes_a_plain_lever():
    answers = kinexam.solve("brakes.single-block", **BLOCK | {"friction_offset": 0})
    assert answers["normal_force"] == pytest.approx(300)


@pytest.mark.parametrize(
    ("template", "inputs", "why"),
    [
        ("single-block", BLOCK | {"friction_offset": 520}, "locks itself"),
        ("pivoted-block", BLOCK | {"contact_angle": 200}, "half a turn"),
        ("differential-band", BAND | {"short_arm": 60}, "locks itself"),
        ("differential-band", BAND | {"lap_angle": -30}, "more than zero"),
        ("band-and-block", LINED | {"short_arm": 60}, "locks itself"),
        ("band-and-block", LINED | {"blocks": 21}, "more than once round"),
        ("band-and-block", LINED | {"blocks": 10.5}, "whole number"),
        ("band-and-block", LINED | {"blocks": 2, "block_angle": 160}, "jam"),
    ],
)
def test_an_impossible_brake_says_why(template, inputs, why):
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"brakes.{template}", **inputs)
