import cmath
import math

import numpy as np
import pytest

import kinexam
from qbank.errors import ImpossibleError
from qbank.solvers import forces, linkages

SLIDER_CRANK = {"crank_length": 100, "rod_length": 320, "crank_angle": 50, "slider_force": 2000}
FOUR_BAR = {
    **{"ground_length": 300, "crank_length": 120, "coupler_length": 310, "rocker_length": 220},
    **{"crank_angle": 70, "load": 900, "load_distance": 130, "load_angle": 160},
}
ENGINE = {
    **{"bore": 200, "crank_length": 150, "rod_length": 600},
    **{"speed": 400, "crank_angle": 35, "reciprocating_mass": 40},
}
HORIZONTAL = ENGINE | {
    **{"cover_pressure": 600, "crank_end_pressure": 50},
    **{"piston_rod_diameter": 40, "friction_force": 300},
}
VERTICAL = ENGINE | {"gas_pressure": 900}


@pytest.mark.parametrize("angle", range(0, 360, 40))
def test_two_terms_approach_the_exact_acceleration(angle):
    motion = linkages.slider_crank(0.1, 2, 30, math.radians(angle))
    two_terms = forces.piston_acceleration(0.1, 2, 30, math.radians(angle))
    # The terms left out are at most (r/l)³ of ω²r, which is 90 m/s².
    assert two_terms == pytest.approx(-linkages.components(motion, "B").ax, abs=90 / 20**3)


@pytest.mark.parametrize("angle", [0, 30, 90, 150, 180, 230, 320])
def test_a_slider_crank_by_virtual_work(angle):
    answers = kinexam.solve("forces.slider-crank-static", **SLIDER_CRANK | {"crank_angle": angle})
    motion = linkages.slider_crank(0.1, 0.32, 1, math.radians(angle))
    assert answers["crank_torque"] == pytest.approx(2000 * linkages.speed(motion, "B"), abs=1e-9)
    # The guide's force and the torque are the only couples on the whole mechanism.
    couple = answers["guide_force"] * linkages.distance(motion, "O", "B")
    assert couple == pytest.approx(answers["crank_torque"], abs=1e-9)


@pytest.mark.parametrize("ground", [300, 60])
@pytest.mark.parametrize("crank_angle", [10, 100, 180, 250, 340])
@pytest.mark.parametrize("load_angle", [20, 140, 260])
def test_a_four_bar_by_the_equilibrium_of_each_link(ground, crank_angle, load_angle):
    changes = {"ground_length": ground, "crank_angle": crank_angle, "load_angle": load_angle}
    answers = kinexam.solve("forces.four-bar-static", **FOUR_BAR | changes | {"crank_length": 200})
    motion = linkages.four_bar(ground / 1000, 0.2, 0.31, 0.22, 2, math.radians(crank_angle))
    b, c, d = (motion.point(name).position for name in "BCD")
    load, e = cmath.rect(900, math.radians(load_angle)), d + (c - d) * 130 / 220

    # The unknown is the force on the rocker at C: no moment about B, and a balance about D.
    arms = [[-arm.imag, arm.real] for arm in (c - b, c - d)]
    at_c = complex(*np.linalg.solve(arms, [0, -((e - d).conjugate() * load).imag]))
    torque = (b.conjugate() * at_c).imag
    assert answers == pytest.approx(
        {
            "coupler_force": abs(at_c),
            "rocker_pivot_force": abs(at_c + load),
            "crank_torque": abs(torque),
            "torque_sense": "clockwise" if torque < 0 else "anticlockwise",
        }
    )
    loaded = linkages.with_point(motion, "E", "DC", 0.13)
    assert forces.holding_torque(loaded, "E", 900, math.radians(load_angle)) == pytest.approx(
        torque
    )


def test_inertia_does_no_work_over_a_stroke():
    moments = [
        kinexam.solve("forces.horizontal-engine", **HORIZONTAL | {"crank_angle": angle})[
            "turning_moment"
        ]
        for angle in range(0, 181, 5)
    ]
    net_force = 600e3 * math.pi * 0.1**2 - 50e3 * math.pi * (0.1**2 - 0.02**2) - 300
    assert sum(moments) * math.radians(5) == pytest.approx(net_force * 0.3, rel=2e-3)


def test_the_effort_vanishes_at_the_reversal_speed():
    speed = kinexam.solve("forces.vertical-engine", **VERTICAL)["reversal_speed"]
    answers = kinexam.solve("forces.vertical-engine", **VERTICAL | {"speed": speed})
    assert answers["piston_effort"] == pytest.approx(0, abs=1e-5)


@pytest.mark.parametrize(
    ("name", "inputs", "why"),
    [
        ("slider-crank-static", SLIDER_CRANK | {"rod_length": 60}, "too short"),
        ("four-bar-static", FOUR_BAR | {"coupler_length": 20}, "cannot close"),
        ("four-bar-static", FOUR_BAR | {"load_distance": 250}, "between D and C"),
        ("horizontal-engine", HORIZONTAL | {"rod_length": 150}, "longer than the crank"),
        ("horizontal-engine", HORIZONTAL | {"piston_rod_diameter": 200}, "thinner than the bore"),
        ("horizontal-engine", HORIZONTAL | {"crank_angle": 200}, "only from 0° to 180°"),
        ("vertical-engine", VERTICAL | {"crank_angle": 120}, "no speed reverses"),
    ],
)
def test_impossible_machines_are_refused(name, inputs, why):
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"forces.{name}", **inputs)
