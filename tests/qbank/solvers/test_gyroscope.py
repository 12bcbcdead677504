"""The gyroscopic couple, checked as the rate of change of angular momentum."""

import math

import numpy as np
import pytest

import kinexam
from qbank.errors import ImpossibleError
from qbank.solvers import gyroscope

SHIP = {"rotor_mass": 2000, "gyration_radius": 500, "rotor_speed": 1800, "craft_speed": 36}


@pytest.mark.parametrize(("spin", "forward"), [("clockwise", 1), ("anticlockwise", -1)])
@pytest.mark.parametrize(("turn", "leftward"), [("left", 1), ("right", -1)])
def test_the_reaction_opposes_the_change_of_angular_momentum(spin, forward, turn, leftward):
    def momentum(time):
        """With x forward, y to the left and z up."""
        heading = leftward * 10 * time / 200
        return forward * 500 * 60 * math.pi * np.array([math.cos(heading), math.sin(heading), 0])

    reaction = -(momentum(1e-3) - momentum(-1e-3)) / 2e-3
    bow_rises = np.cross(reaction, (1, 0, 0))[2] > 0
    found = kinexam.solve("gyroscope.couple", **SHIP, turn_radius=200, spin=spin, turn=turn)
    assert 1000 * found["couple"] == pytest.approx(np.linalg.norm(reaction))
    assert found["effect"] == ("raise" if bow_rises else "lower")


@pytest.mark.parametrize(("spin", "turn"), [("cw", "left"), ("clockwise", "port")])
def test_an_unknown_sense_is_refused(spin, turn):
    with pytest.raises(ImpossibleError):
        gyroscope.effect_of_turn(spin, turn)
