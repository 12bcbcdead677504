from cmath import rect
from itertools import count
from math import radians

import pytest

import kinexam
from qbank.errors import ImpossibleError
from qbank.solvers import gears

MESH = {
    "pinion_teeth": 24,
    "gear_teeth": 70,
    "module": 4,
    "pressure_angle": 20,
    "pinion_addendum": 4.4,
    "gear_addendum": 3.2,
    "pinion_speed": 600,
}


@pytest.mark.parametrize(("template", "side"), [("contact", -1), ("internal-contact", 1)])
def test_contact_ends_on_the_tip_circles_and_slides_as_the_two_bodies_do(template, side):
    found = kinexam.solve(f"gears.{template}", **MESH)
    pinion, gear, action = 48j, side * 140j, rect(1, radians(-20))
    first, last = -found["path_of_approach"] * action, found["path_of_recess"] * action
    assert abs(first - gear) == pytest.approx(140 - side * 3.2)
    assert abs(last - pinion) == pytest.approx(48 + 4.4)
    speed = radians(3600)
    for point, name in ((first, "engagement"), (last, "disengagement")):
        relative = 1j * speed * ((point - pinion) - side * 24 / 70 * (point - gear)) / action
        assert relative.real == pytest.approx(0, abs=1e-9)
        assert abs(relative.imag) / 1000 == pytest.approx(found[f"{name}_sliding_velocity"])


def test_the_addendum_for_a_path_gives_that_path():
    addendum = gears.addendum_for_path(0.013, 0.08, 0.3)
    assert gears.path(0.08 + addendum, 0.08, 0.3) == pytest.approx(0.013)


@pytest.mark.parametrize("ratio", [1, 1.2, 2.5, 3, 10 / 3, 4.25])
@pytest.mark.parametrize("pressure", [14.5, 20, 25])
def test_the_fewest_teeth_are_those_a_search_finds(ratio, pressure):
    def is_usable(teeth):
        # With a module of 2, a pitch radius equals the number of teeth.
        gear, angle = ratio * teeth, radians(pressure)
        clears = gears.path(gear + 2, gear, angle) <= gears.longest_path(teeth, angle)
        return clears and abs(gear - round(gear)) < 1e-9

    found = kinexam.solve(
        "gears.minimum-teeth", gear_ratio=ratio, pressure_angle=pressure, addendum_coefficient=1
    )
    assert found["pinion_teeth"] == next(filter(is_usable, count(1)))


@pytest.mark.parametrize(
    ("template", "change", "why"),
    [
        ("contact", {"pinion_teeth": 10}, "gear's tips"),
        ("contact", {"gear_teeth": 10}, "pinion's tips"),
        ("contact", {"pressure_angle": 90}, "pressure angle"),
        ("contact", {"pressure_angle": -20}, "pressure angle"),
        ("internal-contact", {"gear_teeth": 24}, "more teeth"),
        ("internal-contact", {"gear_addendum": 9}, "base circle"),
    ],
)
def test_refuses_a_mesh_that_cannot_run(template, change, why):
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"gears.{template}", **MESH | change)
