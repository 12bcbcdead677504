import cmath
import itertools
import math

import numpy as np
import pytest

import kinexam
from qbank.bank import Bank
from qbank.errors import ImpossibleError, KinexamError
from qbank.figures.faults import layout_faults
from qbank.figures.shapes import Label
from qbank.figures.topics import mechanisms as figures
from qbank.solvers import linkages, mechanisms
from qbank.solvers.mechanisms._chains import CHAINS

TURN = np.linspace(0, math.tau, 3600, endpoint=False)
each_chain = pytest.mark.parametrize("name", CHAINS)


def constraints(chain):
    """A row for each relative velocity that a pair forbids, in (vx, vy, ω) of each moving link."""
    at, links = chain.points, chain.links
    first_block = len(links) - len(chain.blocks)
    rows = []

    def forbid(first, second, place, along=0j, turning=0):
        row = np.zeros((len(links), 3))
        row[first] = (along.real, along.imag, (along * place.conjugate()).imag + turning)
        row[second] = -row[first]
        rows.append(row[1:].ravel())

    def normal(link):
        return 1j * (at[link[1]] - at[link[0]])

    def moving(link):
        return links.index(link, 1)

    for name, place in at.items():
        for pair in itertools.pairwise(n for n, link in enumerate(links) if name in link):
            forbid(*pair, place, 1 + 0j)
            forbid(*pair, place, 1j)
    for number, (pin, lever) in enumerate(chain.blocks, first_block):
        guide = moving(lever) if lever else 0
        forbid(number, guide, at[pin], normal(lever) if lever else 1j)
        forbid(number, guide, at[pin], turning=1)
    for pin, lever in chain.slots:
        (carrier,) = (n for n, link in enumerate(links) if pin in link)
        forbid(carrier, moving(lever), at[pin], normal(lever))
    for disc, centre, follower in chain.cams:
        forbid(moving(disc), moving(follower), centre, normal(follower))
    for (gear, teeth), (other, other_teeth) in itertools.pairwise(chain.gears):
        span = at[other[0]] - at[gear[0]]
        pitch_point = at[gear[0]] + span * teeth / (teeth + other_teeth)
        forbid(moving(gear), moving(other), pitch_point, span * cmath.rect(1, math.radians(70)))
    return np.array(rows)


@each_chain
def test_a_chains_mobility_is_that_of_its_constraint_jacobian(name):
    jacobian = constraints(CHAINS[name])
    rank = np.linalg.matrix_rank(jacobian, tol=0.01)
    freedoms, redundant = jacobian.shape[1] - rank, jacobian.shape[0] - rank
    mobility = kinexam.solve("mechanisms.mobility-of-chain", chain=name)["degrees_of_freedom"]
    # Special proportions would show as a freedom and a redundant constraint together.
    assert (freedoms, redundant) == (max(mobility, 0), max(-mobility, 0))


@each_chain
def test_blocks_and_pins_lie_in_their_slots(name):
    chain = CHAINS[name]
    sliding = [(pin, lever) for pin, lever in (*chain.blocks, *chain.slots) if lever]
    for pin, (start, end) in sliding:
        share = (chain.points[pin] - chain.points[start]) / (
            chain.points[end] - chain.points[start]
        )
        assert share == pytest.approx(0.5, abs=0.15)
        assert share.imag == pytest.approx(0, abs=1e-9)


@each_chain
def test_only_the_solution_numbers_the_links(name):
    def numbers(figure):
        assert not layout_faults(figure)
        spans = (
            span for shape in figure.shapes if isinstance(shape, Label) for span in shape.spans
        )
        return {int(span.text) for span in spans if span.bold}

    links = kinexam.solve("mechanisms.mobility-of-chain", chain=name)["links"]
    assert numbers(figures.numbered_chain(name)) == set(range(1, links + 1))
    assert numbers(figures.chain(name)) == set()


def test_the_question_draws_every_chain():
    assert list(Bank().template("mechanisms.mobility-of-chain").givens["chain"].choices) == list(
        CHAINS
    )


@pytest.mark.parametrize(
    ("name", "counts"),
    [("shaper", (6, 7, 0, 1)), ("cantilever-truss", (7, 9, 0, 0)), ("tied-gears", (4, 4, 1, 0))],
)
def test_counts_made_by_hand(name, counts):
    assert tuple(kinexam.solve("mechanisms.mobility-of-chain", chain=name).values()) == counts


def turns_fully(ground, crank, coupler, rocker):
    reach = np.abs(ground - crank * np.exp(1j * TURN))
    return bool(np.all((abs(coupler - rocker) < reach) & (reach < coupler + rocker)))


@pytest.mark.parametrize("lengths", [(4, 9, 10, 12), (6, 7, 9, 15)])
def test_the_type_of_a_four_bar_says_which_links_turn(lengths):
    for ground, crank, coupler, rocker in itertools.permutations(lengths):
        cranks = turns_fully(ground, crank, coupler, rocker) + turns_fully(
            ground, rocker, coupler, crank
        )
        rocking = "double-rocker" if turns_fully(crank, coupler, rocker, ground) else "non-grashof"
        expected = (rocking, "crank-rocker", "double-crank")[cranks]
        assert mechanisms.four_bar_type(ground, crank, coupler, rocker) == expected


def test_a_change_point_survives_conversion_to_metres():
    assert mechanisms.four_bar_type(0.1, 0.3, 0.7, 0.5) == "change-point"


@pytest.mark.parametrize("lengths", [(200, 60, 170, 120), (40, 100, 120, 90)])
def test_transmission_angles_through_a_whole_turn(lengths):
    names = ("ground_length", "crank_length", "coupler_length", "rocker_length")
    motions = [linkages.four_bar(*lengths, 0, math.radians(angle)) for angle in range(0, 360, 10)]
    angles = [
        math.degrees(linkages.angle(motion, "CD") - linkages.angle(motion, "CB")) % 360
        for motion in motions
    ]
    inputs = dict(zip(names, lengths, strict=True))
    answers = kinexam.solve("mechanisms.transmission-angle", **inputs, crank_angle=250)
    assert list(answers.values()) == pytest.approx([angles[25], min(angles), max(angles)])


def measured_on_the_ram(motions, ram):
    travel = [linkages.components(motion, ram) for motion in motions]
    rightwards = [state for state in travel if state.vx > 0]
    leftwards = [state for state in travel if state.vx < 0]
    quick, slow = sorted((len(rightwards), len(leftwards)))
    stroke = max(state.x for state in travel) - min(state.x for state in travel)
    return pytest.approx([360 * quick / len(travel), slow / quick, stroke], rel=3e-3)


def test_a_slotted_lever_against_its_ram():
    motions = [linkages.slotted_lever(120, 330, 600, 250, 620, 1, angle) for angle in TURN]
    answers = kinexam.solve(
        "mechanisms.slotted-lever-ratio", crank_length=120, centre_distance=330, lever_length=600
    )
    assert list(answers.values()) == measured_on_the_ram(motions, "D")


def test_a_whitworth_against_its_ram():
    motions = [linkages.whitworth(150, 70, 110, 400, 1, angle) for angle in TURN]
    answers = kinexam.solve(
        "mechanisms.whitworth-ratio", crank_length=150, centre_distance=70, arm_length=110
    )
    assert list(answers.values()) == measured_on_the_ram(motions, "S")


@pytest.mark.parametrize("inner", [2, 35, 90])
def test_both_front_axes_meet_on_the_rear_axle(inner):
    outer, near, far = kinexam.solve(
        "mechanisms.steering", pivot_distance=1300, wheelbase=2800, inner_wheel_angle=inner
    ).values()
    centre = 2800j - cmath.rect(near, math.radians(inner))
    assert centre.imag == pytest.approx(0, abs=1e-5)
    assert 1300 + 2800j - cmath.rect(far, math.radians(outer)) == pytest.approx(centre, abs=1e-5)


@pytest.mark.parametrize("angle", [20, 110, 200, 310, -40])
def test_a_yoke_by_finite_differences(angle):
    def at(degrees):
        inputs = {"crank_length": 1000, "crank_speed": 60, "crank_angle": degrees}
        return kinexam.solve("mechanisms.scotch-yoke", **inputs)

    before, now, after = (at(angle + step)["yoke_displacement"] / 1000 for step in (-0.2, 0, 0.2))
    tick = 0.2 / 360
    assert at(angle)["yoke_velocity"] == pytest.approx(abs(after - before) / (2 * tick), rel=1e-4)
    curvature = abs(after - 2 * now + before) / tick**2
    assert at(angle)["yoke_acceleration"] == pytest.approx(curvature, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "values", "why"),
    [
        ("mobility", (1, 0, 0), "at least two links"),
        ("mobility", (8, 0, 2), "too few pairs"),
        ("grashof", (300, 50, 60, 70), "longest link"),
        ("transmission-angle", (150, 60, 70, 90, 30), "cannot turn fully"),
        ("slotted-lever-ratio", (200, 300, 900), "outside the crank circle"),
        ("slotted-lever-ratio", (300, 100, 350), "too short"),
        ("whitworth-ratio", (100, 100, 80), "inside the crank circle"),
        ("steering", (2700, 1200, 0), "more than 0°"),
    ],
)
def test_impossible_mechanisms_are_refused(name, values, why):
    inputs = dict(zip(Bank().template(f"mechanisms.{name}").inputs, values, strict=True))
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"mechanisms.{name}", **inputs)


def test_an_unknown_chain_is_refused():
    with pytest.raises(KinexamError, match="no chain"):
        mechanisms.count_in_chain("shapr", "links")
