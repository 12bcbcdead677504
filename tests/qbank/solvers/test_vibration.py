"""Vibration, checked by integrating the equation of motion."""

import math

import numpy as np
import pytest

import kinexam
from qbank.errors import ImpossibleError


def integrate(acceleration, position, velocity, duration, steps=6000):
    """Times, positions and velocities, by the classical Runge-Kutta method."""

    def rate(time, state):
        return np.array([state[1], acceleration(time, *state)])

    times, step = np.linspace(0, duration, steps + 1, retstep=True)
    states = [np.array([position, velocity], dtype=float)]
    for time in times[:-1]:
        now = states[-1]
        a = rate(time, now)
        b = rate(time + step / 2, now + a * step / 2)
        c = rate(time + step / 2, now + b * step / 2)
        d = rate(time + step, now + c * step)
        states.append(now + (a + 2 * b + 2 * c + d) * step / 6)
    return times, *np.moveaxis(np.array(states), 1, 0)


def peaks(times, positions, velocities):
    """The time and height of each maximum after the start."""
    at = np.flatnonzero((velocities[:-1] > 0) & (velocities[1:] <= 0))
    share = velocities[at] / (velocities[at] - velocities[at + 1])
    return times[at] + share * times[1], positions[at]


def released(mass, damping, stiffness, duration):
    return integrate(lambda _, x, v: -(damping * v + stiffness * x) / mass, 1, 0, duration)


def last_cycle(mass, damping, stiffness, force, speed):
    """One cycle of the settled motion under force × cos(speed × t)."""

    def acceleration(time, x, v):
        return (force * math.cos(speed * time) - damping * v - stiffness * x) / mass

    return (column[-200:] for column in integrate(acceleration, 0, 0, 30 * math.tau / speed))


FREE = {"mass": 12, "stiffness": 5, "damping_coefficient": 60, "remaining_amplitude": 5}
DECAY = {"mass": 4, "timed_cycles": 5, "elapsed_time": 2, "decay_cycles": 2}
MACHINE = {"machine_mass": 200, "stiffness": 500, "unbalanced_mass": 2, "eccentricity": 30}
SHAFT = {"shaft_diameter": 50, "span": 2000, "youngs_modulus": 200, "shaft_mass": 0}
NO_DISCS = {f"{what}_{disc}": 0 for what in ("mass", "position") for disc in "abc"}


@pytest.mark.parametrize("damping", [10, 120, 350])
def test_free_vibration_has_the_period_and_decay_found(damping):
    found = kinexam.solve("vibration.damped-free", **FREE | {"damping_coefficient": damping})
    times, heights = peaks(*released(12, damping, 5000, 1))
    assert 1 / times[0] == pytest.approx(found["damped_frequency"], rel=1e-4)
    assert heights[0] / heights[1] == pytest.approx(found["amplitude_ratio"], rel=1e-4)
    assert heights[0] ** found["cycles"] == pytest.approx(0.05, rel=1e-3)


@pytest.mark.parametrize("left", [2, 60, 100])
def test_the_spring_and_damper_found_repeat_the_decay_test(left):
    found = kinexam.solve("vibration.decay-test", **DECAY, remaining_amplitude=left)
    times, heights = peaks(*released(4, found["damping_coefficient"], found["stiffness"], 2.1))
    assert (times[4], 100 * heights[1]) == pytest.approx((2, left), rel=1e-4)


@pytest.mark.parametrize(("hertz", "ratio"), [(2, 0.1), (5, 0.2), (9, 0.3), (7, 1.5)])
def test_forced_motion_settles_to_the_amplitude_and_lag_found(hertz, ratio):
    given = {"mass": 20, "static_deflection": 10, "damping_ratio": ratio, "force_amplitude": 90}
    found = kinexam.solve("vibration.forced", **given, forcing_frequency=hertz)
    system, speed = (20, found["damping_coefficient"], found["stiffness"], 90), math.tau * hertz
    times, positions, _ = last_cycle(*system, speed)
    phasor = 2000 * np.mean(positions * np.exp(1j * speed * times))
    assert abs(phasor) == pytest.approx(found["amplitude"], rel=1e-4)
    assert np.angle(phasor, deg=True) == pytest.approx(found["phase_lag"], abs=0.01)
    _, positions, _ = last_cycle(*system, math.tau * found["natural_frequency"])
    assert 1000 * positions.max() == pytest.approx(found["resonant_amplitude"], rel=1e-3)


@pytest.mark.parametrize("rpm", [300, 480, 1200])
def test_the_floor_feels_the_spring_and_the_damper(rpm):
    found = kinexam.solve("vibration.isolation", **MACHINE, damping_ratio=0.2, speed=rpm)
    speed = rpm * math.tau / 60
    _, positions, velocities = last_cycle(200, 4000, 5e5, 0.06 * speed**2, speed)
    floor = 5e5 * positions + 4000 * velocities
    assert floor.max() == pytest.approx(found["transmitted_force"], rel=1e-3)
    assert 1000 * positions.max() == pytest.approx(found["amplitude"], rel=1e-3)


def test_the_barrel_recoils_as_stated_and_only_just_avoids_overshoot():
    found = kinexam.solve("vibration.recoil", barrel_mass=600, stiffness=250, recoil_distance=0.8)
    motion = integrate(lambda _, x, v: -250e3 * x / 600, 0, found["recoil_velocity"], 0.2)
    times, heights = peaks(*motion)
    assert (times[0], heights[0]) == pytest.approx((found["recoil_time"], 0.8), rel=1e-4)
    assert released(600, found["critical_damping"], 250e3, 1)[1].min() > 0
    assert released(600, 0.97 * found["critical_damping"], 250e3, 1)[1].min() < 0


def lowest_hertz(given):
    """The shaft as 99 lumped masses, with its bending by finite differences."""
    step, rigidity = 0.02, 200e9 * math.pi * 0.05**4 / 64
    masses = np.full(99, given["shaft_mass"] * step)
    for disc in "abc":
        masses[given[f"position_{disc}"] // 20 - 1] += given[f"mass_{disc}"]
    curvature = (np.eye(99, k=1) - 2 * np.eye(99) + np.eye(99, k=-1)) / step**2
    flexibility = np.linalg.inv(rigidity * step * curvature @ curvature)
    return np.linalg.eigvals(flexibility * masses).real.max() ** -0.5 / math.tau


@pytest.mark.parametrize("load", [{"shaft_mass": 15}, {"mass_c": 40, "position_c": 600}])
def test_dunkerley_is_exact_for_one_load(load):
    given = SHAFT | NO_DISCS | load
    found = kinexam.solve("vibration.whirling-dunkerley", **given)
    assert found["natural_frequency"] == pytest.approx(lowest_hertz(given), rel=1e-3)


def test_dunkerley_is_a_little_low_for_several_loads():
    discs = {"mass_a": 30, "position_a": 400, "mass_b": 50, "position_b": 1300, "shaft_mass": 15}
    given = SHAFT | NO_DISCS | discs
    found = kinexam.solve("vibration.whirling-dunkerley", **given)
    assert 0.93 < found["natural_frequency"] / lowest_hertz(given) < 1


def test_two_rotors_swing_at_the_frequency_found_about_a_still_node():
    shaft = {"shaft_diameter": 80, "shaft_length": 1500, "shear_modulus": 80}
    found = kinexam.solve("vibration.torsional-two-rotor", inertia_a=30, inertia_b=70, **shaft)
    inertias, stiffness = np.array([30, 70]), found["torsional_stiffness"]
    times, twists, speeds = integrate(
        lambda _, x, v: stiffness * (x[::-1] - x) / inertias, (1, 0), (0, 0), 0.1
    )
    period = peaks(times, twists[:, 0], speeds[:, 0])[0][0]
    share = found["node_distance"] / 1500
    assert 1 / period == pytest.approx(found["natural_frequency"], rel=1e-4)
    assert np.ptp(twists @ (1 - share, share)) < 1e-9


@pytest.mark.parametrize(
    ("name", "given", "why"),
    [
        ("damped-free", FREE | {"damping_coefficient": 600}, "without vibrating"),
        ("damped-free", FREE | {"remaining_amplitude": 120}, "less than 100"),
        ("decay-test", DECAY | {"remaining_amplitude": 120}, "cannot grow"),
        ("isolation", MACHINE | {"damping_ratio": 0, "speed": 1500 / math.pi}, "without limit"),
        ("whirling-dunkerley", SHAFT | NO_DISCS, "nothing to vibrate"),
        ("whirling-dunkerley", SHAFT | NO_DISCS | {"mass_a": 9, "position_a": 2100}, "bearings"),
    ],
)
def test_impossible_systems_are_refused(name, given, why):
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"vibration.{name}", **given)
