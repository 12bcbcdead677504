"""The belt relations against plain geometry, a belt in short pieces and a search for the best."""

from math import cos, pi, radians, sin, tan

import numpy as np
import pytest

from qbank.errors import ImpossibleError
from qbank.solvers import belts

DRIVES = [(1.2, 0.5, 4), (1, 0.2, 0.65), (0.5, 0.5, 2)]


@pytest.mark.parametrize(("large", "small", "centres"), DRIVES)
@pytest.mark.parametrize("arrangement", ["open", "crossed"])
def test_a_belt_is_as_long_as_cauchys_formula_says(large, small, centres, arrangement):
    # An open belt is the perimeter of the pulleys' hull: its reach, summed over all directions.
    # A crossed one is as long as an open one round a point and a pulley of the summed diameters.
    radii = (large / 2, small / 2) if arrangement == "open" else ((large + small) / 2, 0)
    directions = np.linspace(0, 2 * pi, 20_000, endpoint=False)
    reach = np.maximum(radii[0], radii[1] + centres * np.cos(directions))
    tilt = belts.belt_tilt(large, small, centres, arrangement)
    length = belts.length(large, small, centres, tilt, arrangement)
    assert length == pytest.approx(2 * pi * reach.mean())


@pytest.mark.parametrize("groove", [radians(40), pi])
def test_the_tension_ratio_builds_up_piece_by_piece(groove):
    mu, lap, pieces = 0.25, 2.9, 2000
    # Across a piece, 2R sin(groove/2) = (T + T')sin(half); along it, 2μR = (T' - T)cos(half).
    gain = mu * tan(lap / pieces / 2) / sin(groove / 2)
    ratio = belts.tension_ratio(belts.groove_friction(mu, groove), lap)
    assert ratio == pytest.approx(((1 + gain) / (1 - gain)) ** pieces)


def test_centrifugal_tension_turns_half_a_hoop():
    mass, speed, radius = 0.9, 20, 0.8
    angles = (np.arange(2000) + 0.5) * pi / 2000 - pi / 2
    pull = sum(mass * radius * pi / 2000 * speed**2 / radius * cos(angle) for angle in angles)
    assert 2 * belts.centrifugal_tension(mass, speed) == pytest.approx(pull)


def test_a_belt_of_the_least_width_carries_its_power_at_the_allowed_stress():
    tight = belts.tight_tension(9000, 18, 2.4)
    area = 0.008 * belts.least_width(tight, 0.008, 2e6, 1000 * 18**2)
    assert (tight - tight / 2.4) * 18 == pytest.approx(9000)
    assert (tight + belts.centrifugal_tension(1000 * area, 18)) / area == pytest.approx(2e6)


def test_no_speed_carries_more_power_than_the_best():
    speeds = np.arange(1, 49, 0.001)
    best = speeds[((2200 - 0.9 * speeds**2) * speeds).argmax()]
    assert belts.best_belt_speed(2200, 0.9) == pytest.approx(best, abs=0.001)


def test_slip_is_the_share_of_rim_speed_that_is_lost():
    assert belts.driven_speed(100, 0.2, 0.5, 0.03) * 0.25 == pytest.approx(9.7)


@pytest.mark.parametrize(
    ("solver", "inputs", "why"),
    [
        (belts.belt_tilt, (1, 0.5, 0.7, "open"), "touch or overlap"),
        (belts.belt_tilt, (0.5, 1, 3, "open"), "larger pulley is smaller"),
        (belts.belt_tilt, (1, 0.5, 3, "twisted"), "either"),
        (belts.tension_ratio, (0.3, 0), "some lap"),
        (belts.groove_friction, (0.3, 0), "angle of a groove"),
        (belts.tight_tension, (1000, 10, 1), "moves and grips"),
        (belts.least_width, (1000, 0.01, 2e6, 2.5e6), "overstresses"),
        (belts.best_belt_speed, (1000, 0), "more than zero"),
        (belts.driven_speed, (100, 0.2, 0.5, 1), "slip"),
    ],
)
def test_the_impossible_is_refused(solver, inputs, why):
    with pytest.raises(ImpossibleError, match=why):
        solver(*inputs)
