import math

import pytest

import kinexam
from qbank.errors import ImpossibleError

RPM = math.tau / 60
PORTER = {
    **{"upper_arm": 280, "lower_arm": 240, "upper_offset": 20, "lower_offset": 45},
    **{"ball_mass": 4, "sleeve_mass": 30, "sleeve_friction": 18},
    **{"min_radius": 150, "max_radius": 200},
}
HARTNELL = {
    **{"ball_mass": 2, "sleeve_mass": 5, "ball_arm": 120, "sleeve_arm": 80},
    **{"min_radius": 90, "max_radius": 130, "min_speed": 300, "max_speed": 320},
    "intermediate_radius": 105,
}


def depths(radius):
    """Of the balls and of the sleeve, below the upper pivots."""
    balls = math.sqrt(0.28**2 - (radius - 0.02) ** 2)
    return balls, balls + math.sqrt(0.24**2 - (radius - 0.045) ** 2)


@pytest.mark.parametrize(
    ("name", "radius", "friction"), [("min_speed", 0.15, -18), ("max_speed", 0.2, 18)]
)
def test_a_porter_by_virtual_work(name, radius, friction):
    speed = kinexam.solve("governors.porter", **PORTER)[name] * RPM
    balls, sleeve = (
        a - b for a, b in zip(depths(radius - 1e-6), depths(radius + 1e-6), strict=True)
    )
    lifting = 2 * 4 * 9.81 * balls + (30 * 9.81 + friction) * sleeve
    assert 2 * 4 * speed**2 * radius * 2e-6 == pytest.approx(lifting)


def test_an_unloaded_porter_is_a_conical_pendulum():
    watt = PORTER | {"sleeve_mass": 0, "sleeve_friction": 0, "upper_offset": 0}
    speed = kinexam.solve("governors.porter", **watt)["min_speed"] * RPM
    assert 9.81 / speed**2 == pytest.approx(math.sqrt(0.28**2 - 0.15**2))


def test_a_hartnell_spring_balances_the_balls_between_its_limits():
    found = kinexam.solve("governors.hartnell", **HARTNELL)
    lift_per_travel = found["sleeve_lift"] / 40
    spring = found["spring_stiffness"] * (found["initial_compression"] + 15 * lift_per_travel)
    outward = 2 * 2 * (found["intermediate_speed"] * RPM) ** 2 * 0.105
    assert outward == pytest.approx((spring + 5 * 9.81) * lift_per_travel)


def test_an_isochronous_hartnell_has_one_speed():
    found = kinexam.solve("governors.hartnell", **HARTNELL | {"max_speed": 300})
    assert found["intermediate_speed"] == pytest.approx(300)


@pytest.mark.parametrize(
    ("name", "inputs", "why"),
    [
        ("porter", PORTER | {"max_radius": 290}, "too short"),
        ("porter", PORTER | {"max_radius": 150}, "more than the least"),
        ("porter", PORTER | {"sleeve_friction": 500}, "nothing pulls the balls in"),
        ("porter", PORTER | {"min_radius": 10, "max_radius": 20}, "does not rise"),
        ("hartnell", HARTNELL | {"intermediate_radius": 140}, "between the least and the greatest"),
        ("hartnell", HARTNELL | {"sleeve_mass": 100}, "would have to pull"),
        ("hartnell", HARTNELL | {"max_speed": 200}, "no spring"),
        ("hartnell", HARTNELL | {"ball_arm": 15}, "too short"),
    ],
)
def test_impossible_governors_are_refused(name, inputs, why):
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"governors.{name}", **inputs)
