"""The clutch relations against sums over rings, virtual work and stepping through the slip."""

from math import pi, radians, sin, tan

import numpy as np
import pytest

from qbank.errors import ImpossibleError
from qbank.solvers import clutches


def rings(max_pressure, outer, inner):
    """The radius and the load of each thin ring of an evenly wearing face."""
    width = (outer - inner) / 1000
    radii = inner + width * (np.arange(1000) + 0.5)
    return radii, (max_pressure * inner / radii) * 2 * pi * radii * width


@pytest.mark.parametrize("ratio", [0.2, 0.6, 0.95])
def test_a_sized_plate_carries_its_torque_ring_by_ring(ratio):
    outer = clutches.outer_radius(250, 0.3, 1e5, ratio)
    radii, loads = rings(1e5, outer, ratio * outer)
    assert 2 * (0.3 * loads * radii).sum() == pytest.approx(250)
    assert clutches.axial_force(1e5, outer, ratio * outer) == pytest.approx(loads.sum())


@pytest.mark.parametrize("semi_angle", [radians(8), radians(20), radians(60)])
def test_a_cone_is_a_wedge_with_its_reaction_turned_by_the_friction_angle(semi_angle):
    turned = radians(14)
    reaction = np.hypot(5000, 5000 * tan(turned))
    thrust = clutches.cone_thrust(5000, semi_angle, tan(turned))
    assert thrust == pytest.approx(reaction * sin(semi_angle + turned))


@pytest.mark.parametrize(("driving", "driven"), [(2, 9), (5, 1)])
def test_stepping_through_the_slip_gives_the_speed_and_the_heat(driving, driven):
    fast, slow, heat, impulse = 120.0, 0.0, 0.0, 0.005
    while fast > slow:
        heat += impulse * (fast - slow)
        fast, slow = fast - impulse / driving, slow + impulse / driven
    common = clutches.common_speed(driving, driven, 120)
    assert common == pytest.approx(slow, rel=2e-4)
    assert clutches.slip_energy(driving, driven, 120, common) == pytest.approx(heat, rel=2e-4)


@pytest.mark.parametrize(
    ("solver", "inputs", "why"),
    [
        (clutches.axial_force, (1e5, 0.1, 0.12), "smaller than the outside"),
        (clutches.outer_radius, (100, 0.3, 1e5, 1.25), "between 0 and 1"),
        (clutches.outer_radius, (-100, 0.3, 1e5, 0.6), "more than zero"),
        (clutches.cone_thrust, (100, 0, 0.2), "semi-angle"),
        (clutches.cone_thrust, (100, 2, 0.2), "semi-angle"),
        (clutches.common_speed, (0, 1, 100), "inertia"),
    ],
)
def test_the_impossible_is_refused(solver, inputs, why):
    with pytest.raises(ImpossibleError, match=why):
        solver(*inputs)
