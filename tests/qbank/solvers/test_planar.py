"""The planar solver checked by second routes, over seeded random chains."""

import cmath
import random
from itertools import combinations
from math import acos, pi, tau

import pytest

from qbank.errors import ImpossibleError
from qbank.solvers import linkages as lk
from qbank.solvers._planar.assembly import solve

SIZES = {
    lk.slider_crank: (0.2, 0.7),
    lk.four_bar: (0.2, 0.0625, 0.175, 0.1125),
    lk.crank_rocker_slider: (0.028, 0.044, 0.049, 0.046, 0.065, 0.011),
    lk.lever_slider: (0.2, 1.5, 0.4, 0.2, 0.5, 1.35, 0.4, 0.75),
    lk.two_slider: (0.3, 1.2, 0.45, 0.45, 1.05),
    lk.slotted_lever: (0.15, 0.4, 0.7, 0.2, 0.7),
    lk.whitworth: (0.2, 0.1, 0.15, 0.5),
    lk.sewing_needle: (0.016, 0.035, 0.023, 0.016, 0.04, 0.013, 0.04),
}
every_builder = pytest.mark.parametrize("builder", SIZES, ids=lambda builder: builder.__name__)


def motions(builder, count=40):
    rng = random.Random(builder.__name__)
    found = []
    for _ in range(100 * count):
        sizes = [size * rng.uniform(0.7, 1.3) for size in SIZES[builder]]
        try:
            motion = builder(*sizes, rng.choice((-1, 1)) * rng.uniform(1, 3), rng.uniform(0, tau))
        except ImpossibleError:
            continue
        if lk.least_transmission_angle(motion) > 0.3:
            found.append(motion)
        if len(found) == count:
            return found
    raise AssertionError("too few chains closed")


@every_builder
def test_rates_match_finite_differences_of_position(builder):
    dt = 5e-5

    def rates(back, forward):
        return pytest.approx(((forward - back) / (2 * dt), (forward + back) / dt**2), 1e-4, 2e-5)

    for now in motions(builder):
        near = [
            solve(now.chain, now.crank_angle + now.crank_speed * time, now.crank_speed)
            for time in (-dt, dt)
        ]
        for point in now.points:
            moves = [then.point(point.name).position - point.position for then in near]
            assert (point.velocity, point.acceleration) == rates(*moves)
        for link in now.links:
            turns = [(then.link(link.name).angle - link.angle + pi) % tau - pi for then in near]
            assert (link.angular_velocity, link.angular_acceleration) == rates(*turns)
        for slot in now.slots:
            pivot = now.link(slot.link).points[0]
            radius = lk.distance(now, pivot, slot.pin)
            slips = [lk.distance(then, pivot, slot.pin) - radius for then in near]
            assert (slot.velocity, slot.acceleration) == rates(*slips)


@every_builder
def test_the_polygons_close_at_every_block(builder):
    for motion in motions(builder):
        for slide in motion.slides:
            pin, under = motion.point(slide.pin), slide.coincident
            along = slide.direction
            assert pin.velocity == pytest.approx(under.velocity + slide.velocity * along)
            assert pin.acceleration == pytest.approx(
                under.acceleration + slide.acceleration * along + slide.coriolis
            )


def projective(centre):
    place, weight = (centre.direction, 0) if centre.position is None else (centre.position, 1)
    size = (abs(place) ** 2 + weight) ** 0.5
    return place.real / size, place.imag / size, weight / size


def assert_kennedy(motion):
    for trio in combinations([link.name for link in motion.links], 3):
        (a, b, c), (d, e, f), (g, h, i) = (
            projective(motion.centre(*pair)) for pair in combinations(trio, 2)
        )
        assert abs(a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g)) < 1e-9


@every_builder
def test_the_centres_of_any_three_links_are_in_line(builder):
    for motion in motions(builder, 15):
        assert_kennedy(motion)


def test_centres_are_found_while_the_ram_is_at_rest():
    # The crank is square to the lever, so the lever, link and ram all stop together.
    motion = lk.slotted_lever(0.2, 0.4, 0.7, 0.2, 0.7, 1, -pi / 6)
    assert lk.speed(motion, "D") == pytest.approx(0)
    assert_kennedy(motion)
    ram = motion.point("D").position.real
    assert motion.centre("CD").position == pytest.approx(complex(ram, ram * 3**0.5))


def test_a_four_bar_crank_turns_fully_just_when_grashof_says():
    rng = random.Random(1)
    verdicts = []
    while len(verdicts) < 150:
        ground, crank, coupler, rocker = lengths = [rng.uniform(1, 5) for _ in range(4)]
        try:
            motion = lk.four_bar(ground, crank, coupler, rocker, 1, rng.uniform(0, tau))
        except ImpossibleError:
            continue
        grashof = 2 * (min(lengths) + max(lengths)) < sum(lengths)
        verdicts.append(grashof and min(lengths) in (ground, crank))
        assert lk.crank_turns_fully(motion) == verdicts[-1]
    assert set(verdicts) == {True, False}


@pytest.mark.parametrize("sides", [(1, 1, 1), (-1, -1, -1), (1, -1, 1)])
def test_synthesis_recovers_the_four_bar_that_gave_the_positions(sides):
    rng = random.Random(2)
    for _ in range(40):
        ground, crank = rng.uniform(4, 5), rng.uniform(1, 1.5)
        coupler, rocker = rng.uniform(3.5, 5), rng.uniform(3.2, 4)
        positions = []
        for number, side in enumerate(sides):
            theta = number + rng.uniform(0.1, 0.7)
            diagonal, towards = cmath.polar(cmath.rect(crank, theta) - ground)
            opening = acos((diagonal**2 + rocker**2 - coupler**2) / (2 * diagonal * rocker))
            positions += [theta, towards - side * opening]
        k3 = (crank**2 - coupler**2 + rocker**2 + ground**2) / (2 * crank * rocker)
        *numbers, same_branch = lk.freudenstein(ground, *positions)
        expected = [crank, coupler, rocker, ground / crank, ground / rocker, k3]
        assert numbers == pytest.approx(expected)
        assert same_branch == (len(set(sides)) == 1)
