from itertools import accumulate
from math import pi, sqrt

import pytest

import kinexam
from qbank.errors import ImpossibleError
from tests.support.drawn_machines import variants

RPM = pi / 30
ENGINE = {
    "torque_scale": 500,
    "angle_scale": 3,
    "mean_speed": 300,
    "speed_fluctuation": 4,
    "gyration_radius": 700,
}
PRESS = {
    "hole_diameter": 30,
    "plate_thickness": 20,
    "shear_energy": 6,
    "punching_rate": 15,
    "punching_time": 1,
    "max_speed": 240,
    "min_speed": 200,
    "gyration_radius": 600,
}


def engine(*areas):
    return ENGINE | {f"area_{name}": area for name, area in zip("abcdefg", areas, strict=True)}


@pytest.mark.parametrize(
    "areas",
    [
        (100, -250, 200, -300, 320, -150, 80),
        (-30, 410, -280, 320, -330, 250, -340),
        (300, -100, 50, -250, 0, 0, 0),
        (-300.5, 100, -50, 250.5, 0, 0, 0),
    ],
)
def test_the_flywheel_found_keeps_the_speed_in_its_range(areas):
    inertia = kinexam.solve("flywheels.energy-areas", **engine(*areas))["flywheel_mass"] * 0.7**2
    energies = [area * 500 * 3 * pi / 180 for area in accumulate(areas)]
    slowest = 294 * RPM
    speeds = [sqrt(slowest**2 + 2 * (energy - min(energies)) / inertia) for energy in energies]
    assert max(speeds) == pytest.approx(306 * RPM)


def test_the_table_of_energies_has_no_stray_digits():
    for values, *_ in variants("flywheels.energy-areas", 60):
        areas = (values.printed(f"area_{name}") for name in "abcdef")
        assert [values.printed(f"level_{n}") for n in range(1, 7)] == list(accumulate(areas))


def test_the_motor_of_a_press_restores_the_speed_between_punches():
    answers = kinexam.solve("flywheels.punching-press", **PRESS)
    inertia, speed, steps = answers["flywheel_mass"] * 0.6**2, 200 * RPM, 3000
    for _ in range(steps):
        speed += answers["motor_power"] * 1000 / (inertia * speed) * 3 / steps
    assert speed == pytest.approx(240 * RPM, rel=1e-4)


@pytest.mark.parametrize(
    ("template", "inputs", "why"),
    [
        ("energy-areas", engine(100, -250, 200, -300, 320, -150, 90), "add up to zero"),
        ("energy-areas", engine(1, -1, 0, 0, 0, 0, 0) | {"speed_fluctuation": 250}, "200 %"),
        ("punching-press", PRESS | {"punching_time": 5}, "before the next"),
        ("punching-press", PRESS | {"min_speed": 240}, "more than the least"),
    ],
)
def test_an_impossible_flywheel_says_why(template, inputs, why):
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"flywheels.{template}", **inputs)
