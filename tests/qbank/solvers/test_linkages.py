"""The linkage builders and queries against the reference cases and hand calculations."""

import json
import pickle
from math import asin, degrees, inf, nan, pi, radians, sqrt
from pathlib import Path

import pytest

from qbank.errors import ImpossibleError, KinexamError
from qbank.solvers import linkages as lk

REFERENCE = Path(__file__).parents[2] / "reference"
TO_SI = {"mm": 1e-3, "rpm": pi / 30, "deg": pi / 180}


def cases(topic, prefix):
    families = json.loads((REFERENCE / f"{topic}.json").read_text(encoding="utf-8"))
    return [
        pytest.param(family, case, id=f"{family['id']}-{number}")
        for family in families
        if family["id"].startswith(prefix)
        for number, case in enumerate(family["cases"])
    ]


def in_si(values, specs):
    return {
        name: value if isinstance(value, str) else value * TO_SI.get(specs[name]["unit"], 1)
        for name, value in values.items()
    }


def turning(motion, **links):
    answers = {}
    for name, link in links.items():
        for query in (lk.angular_velocity, lk.angular_acceleration):
            value = query(motion, link)
            answers[f"{name}_{query.__name__}"] = abs(value)
            answers[f"{name}_{query.__name__}_sense"] = "ccw" if value > 0 else "cw"
    return answers


def moving(motion, **points):
    speeds = {f"{name}_velocity": lk.speed(motion, point) for name, point in points.items()}
    return speeds | {f"{n}_acceleration": lk.acceleration(motion, p) for n, p in points.items()}


def sliding(motion, pin):
    return {
        "sliding_velocity": abs(lk.sliding_velocity(motion, pin)),
        "coriolis_acceleration": lk.coriolis_acceleration(motion, pin),
    }


def slider_crank(point_distance, **given):
    motion = lk.with_point(lk.slider_crank(**given), "C", "AB", point_distance)
    return moving(motion, piston="B", point="C") | turning(motion, rod="AB")


def slider_crank_rubbing(shaft_diameter, crank_pin_diameter, piston_pin_diameter, **given):
    motion = lk.slider_crank(**given)
    crank, rod = lk.angular_velocity(motion, "OA"), lk.angular_velocity(motion, "AB")
    slowest = lk.slowest_point_distance(motion, "AB")
    return {
        "shaft_rubbing_velocity": abs(crank) * shaft_diameter / 2,
        "crank_pin_rubbing_velocity": abs(crank - rod) * crank_pin_diameter / 2,
        "piston_pin_rubbing_velocity": abs(rod) * piston_pin_diameter / 2,
        "slowest_point_distance": slowest,
        "slowest_point_velocity": lk.speed(lk.with_point(motion, "C", "AB", slowest), "C"),
    }


def four_bar(coupler_point_distance, rocker_point_distance, **given):
    motion = lk.with_point(lk.four_bar(**given), "E", "BC", coupler_point_distance)
    motion = lk.with_point(motion, "F", "DC", rocker_point_distance)
    points = moving(motion, rocker_pin="C", coupler_point="E", rocker_point="F")
    return points | turning(motion, coupler="BC", rocker="DC")


def crank_rocker_slider(**given):
    motion = lk.crank_rocker_slider(**given)
    return moving(motion, slider="D") | turning(motion, rocker="CB", link="BD")


def lever_slider(**given):
    motion = lk.lever_slider(**given)
    points = moving(motion, long_arm_pin="B", short_arm_pin="C", slider="D")
    return points | turning(motion, coupler="AB", lever="BC", link="CD")


def two_slider(**given):
    motion = lk.two_slider(**given)
    return moving(motion, horizontal_slider="B", vertical_slider="D") | turning(motion, link="CD")


def slotted_lever(**given):
    motion = lk.slotted_lever(**given)
    return moving(motion, ram="D") | turning(motion, lever="OC") | sliding(motion, "B")


def whitworth(**given):
    motion = lk.whitworth(**given)
    return moving(motion, ram="S") | turning(motion, lever="QR", rod="RS") | sliding(motion, "P")


def sewing_needle(**given):
    motion = lk.sewing_needle(**given)
    return moving(motion, lever_pin="B", arm_pin="C", needle="D") | turning(motion, lever="QB")


def freudenstein(**given):
    return lk.freudenstein(**given)._asdict()


@pytest.mark.parametrize(("family", "case"), cases("linkages", "linkages."))
def test_reference_case(family, case):
    given = in_si(case["inputs"], family["inputs"])
    if given.pop("crank_sense", "ccw") == "cw":
        given["crank_speed"] *= -1
    answers = globals()[family["id"].removeprefix("linkages.").replace("-", "_")](**given)
    for name, exact in in_si(case["exact"], family["answers"]).items():
        assert answers[name] == (exact if isinstance(exact, str) else pytest.approx(exact, 1e-5))


@pytest.mark.parametrize(("family", "case"), cases("mechanisms", "mechanisms.transmission-angle"))
def test_transmission_angle_is_folded_to_an_acute_one(family, case):
    motion = lk.four_bar(crank_speed=1, **in_si(case["inputs"], family["inputs"]))
    interior = case["exact"]["transmission_angle"]
    least = degrees(lk.least_transmission_angle(motion))
    assert least == pytest.approx(min(interior, 180 - interior), rel=1e-5)


def test_queries_on_a_three_four_five_slider_crank():
    motion = lk.slider_crank(3, 5, 2, pi / 2)
    assert lk.components(motion, "A") == pytest.approx((0, 3, -6, 0, 0, -12))
    assert lk.components(motion, "B") == pytest.approx((4, 0, -6, 0, 9, 0))
    assert lk.distance(motion, "O", "B") == pytest.approx(4)
    assert lk.angle(motion, "AB") == pytest.approx(2 * pi - asin(0.6))
    assert lk.angle(motion, "BA") == pytest.approx(pi - asin(0.6))
    o, a, b = map(motion.point, "OAB")
    assert abs(a.velocity - o.velocity) == pytest.approx(6)
    assert abs(b.velocity - a.velocity) == pytest.approx(0)
    assert lk.angular_velocity(motion, "OA") ** 2 * 3 == pytest.approx(12)
    assert lk.angular_acceleration(motion, "AB") * 5 == pytest.approx(15)
    assert motion.slide("B").acceleration == pytest.approx(9)
    assert lk.least_transmission_angle(motion) == pytest.approx(asin(0.8))
    assert lk.distance_to_centre(motion, "O", "OA", "B") == pytest.approx(3)
    assert motion.centre("AB").position is None
    assert motion.centre("AB").direction.real == pytest.approx(0)


def test_a_clockwise_slider_crank_measures_its_angle_clockwise():
    assert lk.angle(lk.slider_crank(1, 4, -1, radians(30)), "OA") == pytest.approx(radians(330))


def test_an_angle_is_never_a_whole_turn():
    assert lk.angle(lk.slider_crank(1, 4, 1, -1e-20), "OA") == 0


def test_the_point_under_a_block_belongs_to_the_lever():
    motion = lk.slotted_lever(3, 4, 8, 5, 8, 1, 0)
    assert lk.speed(motion, "B'") == pytest.approx(1.8)
    assert lk.sliding_velocity(motion, "B") == pytest.approx(2.4)
    radial = lk.angular_velocity(motion, "OB'") ** 2 * lk.distance(motion, "O", "B'")
    assert radial == pytest.approx(1.8**2 / 5)


def test_a_motion_lists_what_a_drawing_needs():
    motion = lk.whitworth(0.2, 0.1, 0.15, 0.5, 1, 0.5)
    assert [link.name for link in motion.links] == ["frame", "OP", "P", "QR", "RS", "S"]
    assert [(pivot.name, pivot.position) for pivot in motion.pivots] == [("Q", 0), ("O", 0.1j)]
    assert [(guide.pin, guide.direction) for guide in motion.guides] == [("S", 1)]
    assert [(slot.pin, slot.link) for slot in motion.slots] == [("P", "QR")]


def test_a_motion_is_a_value_that_can_cross_processes():
    motion = lk.whitworth(0.2, 0.1, 0.15, 0.5, 1, 0.5)
    assert {pickle.loads(pickle.dumps(motion))} == {motion}


ENGINE = lk.slider_crank(3, 5, 2, pi / 2)


@pytest.mark.parametrize(
    ("function", "arguments", "why"),
    [
        (lk.four_bar, (150, 60, 70, 90, 1, pi), "cannot close at this crank angle"),
        (lk.four_bar, (1, 1, 2, 3, 1, 0), "cannot close"),
        (lk.four_bar, (1, 1, 2, 2, 1, 0), "dead centre"),
        (lk.four_bar, (4, 3, 2, 3, 1, pi / 2), "dead centre"),
        (lk.four_bar, (0, 1, 2, 2, 1, 1), "AD must be greater than zero"),
        (lk.four_bar, (4, 1, -3, 3, 1, 1), "BC must be greater than zero"),
        (lk.slider_crank, (2, 1, 1, pi / 2), "cannot close"),
        (lk.slider_crank, (1, 1, 1, pi / 2), "dead centre"),
        (lk.slider_crank, (nan, 4, 1, 1), "OA must be greater than zero"),
        (lk.slider_crank, (1, 4, inf, 1), "speed must be a finite"),
        (lk.slider_crank, (1, 4, 1, nan), "angle must be a finite"),
        (lk.two_slider, (1, 4, 5, 2, 3, 1, 1), "between A and B"),
        (lk.two_slider, (1, 4, 2, 2, nan, 1, 1), "each guide"),
        (lk.sewing_needle, (16, 35, 23, 16, 40, inf, 40, 1, 1), "each pivot"),
        (lk.slotted_lever, (2, 2, 7, 2, 7, 1, 1), "outside the crank circle"),
        (lk.slotted_lever, (2, 4, 5, 2, 5, 1, 1), "too short"),
        (lk.whitworth, (2, 2, 1, 5, 1, 1), "inside the crank circle"),
        (lk.with_point, (ENGINE, "C", "AB", 5.1), "between A and B"),
        (lk.with_point, (ENGINE, "C", "OB'", 1), "not a line fixed to a link"),
        (lk.angle, (ENGINE, "BB'"), "no direction"),
        (lk.distance_to_centre, (ENGINE, "A", "AB"), "at infinity"),
        (lk.distance_to_centre, (lk.slider_crank(1, 4, 0, 1), "A", "AB"), "does not move"),
        (lk.slowest_point_distance, (ENGINE, "AB"), "same speed"),
        (lk.freudenstein, (1, 0.5, 1, 0.5, 1, 2, 2), "do not fix one four-bar"),
        (lk.freudenstein, (1, nan, 1, 0.5, 1, 2, 2), "finite"),
        (lk.freudenstein, (1, *map(radians, (205, 81, 250, 92, 295, 121))), "crank of negative"),
        (lk.freudenstein, (1, *map(radians, (25, 261, 70, 272, 115, 301))), "rocker of negative"),
    ],
)
def test_an_impossible_input_says_why(function, arguments, why):
    with pytest.raises(ImpossibleError, match=why):
        function(*arguments)


@pytest.mark.parametrize(
    ("function", "arguments", "why"),
    [
        (lk.speed, ("Z",), 'no point "Z"'),
        (lk.angle, ("AZ",), "does not name two points"),
        (lk.angular_velocity, ("OB",), 'no link "OB". Use one of: frame, OA, AB, B'),
        (lk.sliding_velocity, ("A",), "nothing slides"),
        (lk.distance_to_centre, ("A", "AB", "BA"), "one link"),
        (lk.with_point, ("B", "AB", 1), "unused letter"),
    ],
)
def test_a_wrong_name_is_explained(function, arguments, why):
    with pytest.raises(KinexamError, match=why):
        function(ENGINE, *arguments)


@pytest.mark.parametrize(("spare", "turns"), [(1e-6, True), (0, False), (-1e-6, False)])
def test_a_jam_between_two_samples_is_found(spare, turns):
    # The coupler and rocker must span OQ + OA, with the crank at 146.3°.
    lever = sqrt(13) + 1 - 2.5 + spare
    motion = lk.sewing_needle(1, 2.5, lever, 1, 20, 3, 2, 1, 0)
    assert lk.crank_turns_fully(motion) is turns
