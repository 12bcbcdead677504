"""The friction relations against equilibrium solved afresh, integration and work."""

from math import atan, cos, pi, radians, sin

import numpy as np
import pytest

import kinexam
from qbank.errors import ImpossibleError
from qbank.solvers import friction


def test_no_direction_starts_a_block_with_less_than_the_least_pull():
    found = kinexam.solve("friction.level-pull", weight=500, pull=190, pull_angle=35)
    mu, angles = found["friction_coefficient"], np.radians(np.arange(0, 80, 0.01))
    pulls = mu * 500 / (np.cos(angles) + mu * np.sin(angles))
    assert pulls[3500] == pytest.approx(190)
    assert pulls.min() == pytest.approx(found["least_pull"])
    assert pulls.argmin() / 100 == pytest.approx(found["friction_angle"], abs=0.01)


@pytest.mark.parametrize("slopes", [(10, 30), (30, 10), (0, 25), (60, 85)])
@pytest.mark.parametrize("mu", [0, 0.3, 1.2])
def test_two_trials_give_back_the_body_that_made_them(slopes, mu):
    a, b = (800 * (sin(radians(slope)) + mu * cos(radians(slope))) for slope in slopes)
    found = friction.two_trial_coefficient(a, radians(slopes[0]), b, radians(slopes[1]))
    assert found == pytest.approx(mu, abs=1e-12)


@pytest.mark.parametrize("mu", [0, 0.02, 0.15])
@pytest.mark.parametrize("way", [1, -1])
def test_a_turn_of_a_screw_pays_for_the_lift_and_the_rubbing(mu, way):
    load, diameter, pitch = 2e4, 0.05, 0.012
    helix = friction.helix_angle(pitch, diameter)
    solver = friction.raising_torque if way == 1 else friction.lowering_torque
    normal = load / (cos(helix) - way * mu * sin(helix))
    rubbing = mu * normal * np.hypot(pi * diameter, pitch)
    work = 2 * pi * solver(load, diameter, helix, atan(mu))
    assert work == pytest.approx(way * load * pitch + rubbing)


@pytest.mark.parametrize(("theory", "exponent"), [("uniform-pressure", 0), ("uniform-wear", -1)])
@pytest.mark.parametrize("inner", [0, 0.04, 0.099])
def test_an_annulus_is_the_sum_of_its_rings(theory, exponent, inner):
    radii = inner + (0.1 - inner) * (np.arange(4000) + 0.5) / 4000
    loads = radii**exponent * radii
    loads *= 900 / loads.sum()
    torque = friction.annulus_torque(0.3, 900, friction.annulus_radius(0.1, inner, theory))
    assert torque == pytest.approx((0.3 * loads * radii).sum())


@pytest.mark.parametrize(("braked", "on"), [("rear", (1, 0)), ("front", (0, 1)), ("all", (1, 1))])
@pytest.mark.parametrize("slope", [-0.1, 0, 0.2])
def test_a_braked_vehicle_balances_about_its_rear_contact(braked, on, slope):
    base, x, h, mu, g = 3.0, 1.2, 0.8, 0.6, 9.81
    # The unknowns are the rear and front reactions on a unit mass, and the retardation.
    equations = [[1, 1, 0], [mu * on[0], mu * on[1], -1], [0, base, -h]]
    loads = [g * cos(slope), -g * sin(slope), g * (x * cos(slope) - h * sin(slope))]
    share = friction.braked_share(base, x, h, mu, braked)
    expected = np.linalg.solve(equations, loads)[2]
    assert friction.retardation(mu, share, slope, g) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("solver", "inputs", "why"),
    [
        (friction.level_reaction, (100, 300, 0.6), "lift the block"),
        (friction.level_reaction, (100, 30, 2), "within 90°"),
        (friction.two_trial_coefficient, (100, 0.2, 120, 0.2), "same slope"),
        (friction.two_trial_coefficient, (100, 0.2, 400, 0.3), "negative"),
        (friction.raising_torque, (1, 1, 0.9, 0.8), "jams"),
        (friction.annulus_radius, (0.1, 0.1, "uniform-wear"), "smaller than the outside"),
        (friction.annulus_radius, (0.2, 0.1, "worn"), "theory"),
        (friction.braked_share, (3, 3.1, 0.8, 0.5, "rear"), "between the axles"),
        (friction.braked_share, (2, 1.5, 1, 0.8, "front"), "tips forward"),
        (friction.braked_share, (2, 1.5, 1, 0.8, "all"), "tips forward"),
        (friction.retardation, (0.2, 0.4, -0.3, 9.81), "cannot stop"),
    ],
)
def test_the_impossible_is_refused(solver, inputs, why):
    with pytest.raises(ImpossibleError, match=why):
        solver(*inputs)
