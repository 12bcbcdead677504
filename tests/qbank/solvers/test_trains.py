from math import tau

import pytest

import kinexam
from qbank.errors import ImpossibleError
from qbank.solvers.trains import internal_mesh, keyed, mesh, solve, speed, turning

PLANETARY = (mesh("S", 30, "P", 21, "arm"), internal_mesh("P", 21, "A", 72, "arm"))


@pytest.mark.parametrize("known", [{"S": 7, "A": 0}, {"arm": -3, "S": 0}, {"A": 5, "P": -11}])
def test_pitch_circles_roll_without_slipping(known):
    train = solve(
        *PLANETARY, *(turning(member, known_speed) for member, known_speed in known.items())
    )
    sun, planet, annulus, arm = (speed(train, name) for name in ("S", "P", "A", "arm"))
    assert 30 * sun == pytest.approx(51 * arm - 21 * planet)
    assert 72 * annulus == pytest.approx(51 * arm + 21 * planet)
    assert {name: speed(train, name) for name in known} == known


def test_compound_planets_give_the_classical_ten_thousand_to_one():
    train = solve(
        mesh("A", 101, "B", 100, "arm"),
        keyed("B", "C"),
        mesh("C", 99, "D", 100, "arm"),
        keyed("A", "frame"),
        turning("arm", 10_000),
    )
    assert speed(train, "D") == pytest.approx(1)


def test_a_second_planet_changes_nothing():
    spare = (mesh("S", 30, "Q", 21, "arm"), internal_mesh("Q", 21, "A", 72, "arm"))
    train = solve(*PLANETARY, *spare, turning("S", 3.4), keyed("A", "frame"))
    assert speed(train, "arm") == pytest.approx(1)
    assert speed(train, "Q") == speed(train, "P")


def test_planetary_torques_match_the_forces_on_a_planet():
    givens = {"sun_teeth": 30, "planet_teeth": 21, "sun_speed": 600, "sun_sense": "cw"}
    found = kinexam.solve("trains.planetary", **givens, input_power=5, efficiency=1)
    tooth_force = 5000 / (10 * tau) / 30
    assert found["holding_torque"] == pytest.approx(tooth_force * 72)
    assert found["output_torque"] == pytest.approx(2 * tooth_force * 51)


def test_refuses_a_locked_train_and_an_unsettled_speed():
    ring = (mesh("A", 20, "B", 30), mesh("B", 30, "C", 40), mesh("C", 40, "A", 20))
    with pytest.raises(ImpossibleError, match="locks"):
        solve(*ring, turning("A", 1))
    with pytest.raises(ImpossibleError, match="nothing settles"):
        speed(solve(*PLANETARY, turning("S", 1)), "arm")
    with pytest.raises(ImpossibleError, match="more teeth"):
        internal_mesh("P", 40, "A", 40)


@pytest.mark.parametrize(("centres", "why"), [(181, "whole number of teeth"), (3, "no teeth")])
def test_refuses_a_reverted_train_that_cannot_be_cut(centres, why):
    givens = {"speed_ratio": 16, "first_module": 3, "second_module": 2}
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve("trains.reverted", **givens, centre_distance=centres)
