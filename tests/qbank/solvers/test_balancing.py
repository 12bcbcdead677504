"""Balancing, checked by the force and couple that are left."""

import cmath
import math
import random

import numpy as np
import pytest

import kinexam
from qbank.errors import ImpossibleError
from qbank.solvers import balancing

each_seed = pytest.mark.parametrize("seed", range(20))
TURN = np.linspace(0, math.tau, 7200, endpoint=False)


def named(**columns):
    """named(mass={"a": 1}) is {"mass_a": 1}."""
    return {
        f"{key}_{name}": value for key, column in columns.items() for name, value in column.items()
    }


def uniform(chance, names, low, high):
    return {name: chance.uniform(low, high) for name in names}


def unbalance(values, names, arm=lambda name: 1):
    """The sum of mr in kg m, each times its `arm`."""
    return sum(
        cmath.rect(values[f"mass_{n}"] * values[f"radius_{n}"], math.radians(values[f"angle_{n}"]))
        * arm(n)
        / 1000
        for n in names
    )


def couple(values, names):
    return unbalance(values, names, lambda name: values[f"position_{name}"] / 1000)


def four_masses(chance):
    return named(
        mass=uniform(chance, "abcd", 1, 50),
        radius=uniform(chance, "abcd", 20, 300),
        angle=uniform(chance, "abcd", -360, 720),
    )


@each_seed
def test_one_added_mass_leaves_no_force(seed):
    given = four_masses(random.Random(seed))
    found = kinexam.solve("balancing.single-plane", **given, balance_radius=150)
    added = {"mass_x": found["balance_mass"], "radius_x": 150, "angle_x": found["balance_angle"]}
    assert abs(unbalance(given | added, "abcdx")) < 1e-8


@each_seed
def test_two_added_masses_leave_no_force_or_couple_in_any_order_of_planes(seed):
    chance = random.Random(seed)
    given = four_masses(chance) | named(position=uniform(chance, "abcdxy", -900, 900))
    found = kinexam.solve("balancing.two-planes", **given, balance_radius=150)
    shaft = given | found | {"radius_x": 150, "radius_y": 150}
    assert abs(unbalance(shaft, "abcdxy")) < 1e-7
    assert abs(couple(shaft, "abcdxy")) < 1e-7


@each_seed
def test_the_found_settings_balance_the_shaft_and_are_the_stated_mirror_image(seed):
    chance = random.Random(seed)
    positions = {"b": 400, "c": 700, "d": 1300}
    masses = {name: chance.uniform(4000, 7900) / at for name, at in positions.items()}
    given = named(mass=masses, radius=dict.fromkeys("abcd", 120), position=positions)
    found = kinexam.solve("balancing.unknown-mass-and-angles", **given)
    shaft = given | found | {"angle_b": 0, "position_a": 0}
    assert abs(unbalance(shaft, "abcd")) < 1e-8
    assert abs(couple(shaft, "abcd")) < 1e-8
    assert 180 < found["angle_c"] < 360


@each_seed
def test_bearings_carry_the_couple_of_pulleys_in_static_balance(seed):
    chance = random.Random(seed)
    given = named(
        mass=uniform(chance, "abc", 30, 59),
        radius=dict.fromkeys("abc", 15),
        position=uniform(chance, "abc", -600, 2500),
    )
    found = kinexam.solve("balancing.bearing-forces", **given, bearing_span=1600, speed=300)
    shaft = given | found | {"angle_b": 0}
    about_right = unbalance(shaft, "abc", lambda name: shaft[f"position_{name}"] / 1000 - 1.6)
    assert abs(unbalance(shaft, "abc")) < 1e-8
    assert 0 < found["angle_a"] < 180
    assert found["bearing_force"] == pytest.approx(abs(about_right) * (10 * math.pi) ** 2 / 1.6)


ENGINE = {
    "reciprocating_mass": 60,
    "revolving_mass": 25,
    "crank_length": 150,
    "rod_length": 3000,
    "speed": 300,
    "crank_angle": 30,
    "balanced_fraction": 0.6,
    "balance_radius": 250,
}


@pytest.mark.parametrize("degrees", [0, 30, 110, 200, 300])
def test_engine_forces_agree_with_the_motion_of_its_masses(degrees):
    found = kinexam.solve("balancing.reciprocating", **ENGINE | {"crank_angle": degrees})
    angle, step, spin = math.radians(degrees), 1e-3, (10 * math.pi) ** 2
    near = angle + np.array([-step, 0, step])
    piston = 0.15 * np.cos(near) + np.sqrt(3**2 - (0.15 * np.sin(near)) ** 2)
    inertia = -60 * spin * np.diff(piston, 2)[0] / step**2
    # The rod is long, so that the terms after the second are negligible.
    assert found["primary_force"] + found["secondary_force"] == pytest.approx(inertia, abs=1)
    turning = cmath.rect((25 * 0.15 - found["balance_mass"] * 0.25) * spin, angle)
    assert found["residual_force"] == pytest.approx(abs(found["primary_force"] + turning))


LOCOMOTIVE = {
    "cylinder_spacing": 700,
    "wheel_spacing": 1500,
    "crank_length": 300,
    "revolving_mass": 150,
    "reciprocating_mass": 180,
    "balanced_fraction": 0.6,
    "balance_radius": 600,
    "wheel_diameter": 2000,
    "track_speed": 90,
}


@pytest.mark.parametrize("fraction", [0, 0.3, 0.75, 1])
def test_locomotive_peaks_agree_with_the_forces_over_a_whole_turn(fraction):
    found = kinexam.solve("balancing.locomotive", **LOCOMOTIVE | {"balanced_fraction": fraction})
    offset, spin = math.radians(found["balance_angle"]), 25**2 / 1000
    forces = {}
    for side, crank, weight in ((1, 0, offset), (-1, math.pi / 2, math.pi / 2 - offset)):
        pin = 0.3 * spin * np.exp(1j * (TURN + crank))
        forces[0.35 * side] = 150 * pin + 180 * pin.real
        forces[0.75 * side] = found["balance_mass"] * 0.6 * spin * np.exp(1j * (TURN + weight))
    along = sum(force.real for force in forces.values())
    sway = sum(force.real * place for place, force in forces.items())
    rail = sum(force.imag * (place + 0.75) / 1.5 for place, force in forces.items())
    peaks = [found[name] for name in ("tractive_variation", "swaying_couple", "hammer_blow")]
    assert peaks == pytest.approx([along.max(), sway.max(), rail.max()], rel=1e-5, abs=1e-6)


def test_the_general_solver_shares_a_mass_by_the_lever_rule():
    assert balancing.two_planes(0.1, 0, 1, 8, 0.1, 0, 0.25) == pytest.approx((6, math.pi))
    assert balancing.two_planes(0.1, 0, 1, 8, 0.1, 0, 1.5) == pytest.approx((4, 0))


def test_three_unbalances_may_lie_in_one_line():
    assert balancing.triangle_angle(0.1, 0.2, 0.1 + 0.2) == pytest.approx(math.pi)


@pytest.mark.parametrize(
    ("solver", "values", "why"),
    [
        (balancing.triangle_angle, (1, 2, 4), "outweighs"),
        (balancing.triangle_angle, (5, 2, 1), "outweighs"),
        (balancing.two_planes, (0.1, 1, 1, 8, 0.1, 0, 0), "same plane"),
        (balancing.single_plane, (0.1, 8, 0.1), "needs 3 values"),
    ],
)
def test_solvers_refuse_what_cannot_balance(solver, values, why):
    with pytest.raises(ImpossibleError, match=why):
        solver(*values)


@pytest.mark.parametrize(
    ("name", "given", "why"),
    [
        ("reciprocating", ENGINE | {"rod_length": 100}, "longer than the crank"),
        ("reciprocating", ENGINE | {"balanced_fraction": 1.2}, "between 0 and 1"),
        ("locomotive", LOCOMOTIVE | {"cylinder_spacing": 1600}, "closer together"),
        ("locomotive", LOCOMOTIVE | {"balance_radius": 1100}, "radius of the wheel"),
    ],
)
def test_impossible_engines_are_refused(name, given, why):
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"balancing.{name}", **given)
