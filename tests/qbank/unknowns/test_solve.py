import math
import random

import pytest

import kinexam
from qbank.bank import Bank
from qbank.errors import KinexamError
from qbank.questions.model import Template
from qbank.questions.sampling import draw
from qbank.unknowns.solve import solve_any_way
from tests.support.templates import in_x, wheel

# Equal pulleys, so the lap is half a turn. The belt runs at 5π m/s.
DRIVE = {
    "large_diameter": 500,
    "small_diameter": 500,
    "centre_distance": 2000,
    "arrangement": "open",
    "large_pulley_speed": 600,
    "friction_coefficient": 0.3,
}
TIGHT = 12_000 / (5 * math.pi) / (1 - math.exp(-0.3 * math.pi))


def test_a_given_is_found_from_an_answer_with_all_that_follows():
    found = kinexam.solve("belts.power", power=12, **DRIVE)
    assert found["tight_tension"] == pytest.approx(TIGHT)
    assert found["slack_tension"] == pytest.approx(TIGHT * math.exp(-0.3 * math.pi))
    assert "large_diameter" not in found


def test_two_givens_are_found_together():
    known = {name: value for name, value in DRIVE.items() if name != "friction_coefficient"}
    found = kinexam.solve("belts.power", power=5 * math.pi, initial_tension=1500, **known)
    assert found["tight_tension"] == pytest.approx(2000)
    assert found["friction_coefficient"] == pytest.approx(math.log(2) / math.pi)


def test_inputs_that_are_not_needed_are_not_demanded():
    found = kinexam.solve("belts.power", large_diameter=500, large_pulley_speed=600)
    assert found == {"belt_speed": pytest.approx(5 * math.pi)}


def test_what_is_fixed_is_returned_though_the_machine_is_not():
    found = kinexam.solve("belts.power", power="12000 W", tight_tension=2000, slack_tension=800)
    assert found["belt_speed"] == pytest.approx(10)
    assert "large_diameter" not in found


def test_a_rounded_answer_may_agree_but_a_wrong_one_is_refused():
    inputs = {"radius": 500, "speed": 600}
    assert solve_any_way(wheel(), {**inputs, "rim_speed": 31.4})
    with pytest.raises(KinexamError, match=r"rim_speed = 32 m/s contradicts .* 31\.416 m/s"):
        solve_any_way(wheel(), {**inputs, "rim_speed": 32})


def test_of_several_roots_the_only_plausible_one_is_taken():
    template = in_x("(x - 2) * (x - 200) + 1000")
    assert solve_any_way(template, {"answer": 1000})["x"] == pytest.approx(2)


@pytest.mark.parametrize(("first", "second"), [(2, 5), (3, 3.01)])
def test_several_plausible_roots_are_named_however_close(first, second):
    template = in_x(f"(x - {first}) * (x - {second}) + 1")
    with pytest.raises(KinexamError, match=f"several solutions: x = {first}; or x = {second}"):
        solve_any_way(template, {"answer": 1})


@pytest.mark.parametrize(
    ("formula", "answer"), [("x^2 + 5", 4), ("1 / (x - 3.3)", 0), ("1 if x < 3.3 else 5", 3)]
)
def test_no_root_is_made_up_from_a_near_miss_a_pole_or_a_jump(formula, answer):
    with pytest.raises(KinexamError, match="no value of x gives"):
        solve_any_way(in_x(formula), {"answer": answer})


def test_a_level_stretch_fixes_nothing():
    with pytest.raises(KinexamError, match="several solutions"):
        solve_any_way(in_x("round(x / 0.25)"), {"answer": 12})


def test_a_root_that_is_an_impossible_machine_is_not_returned():
    template = wheel(add='[[refuse]]\nwhen = "radius > 1 [m]"\nsay = "It is too large."')
    assert solve_any_way(template, {"speed": 600, "rim_speed": 10 * math.pi})["radius"] == 500
    with pytest.raises(KinexamError, match="no value of radius"):
        solve_any_way(template, {"speed": 600, "rim_speed": 30 * math.pi})


def test_a_count_is_found_only_if_it_is_whole():
    inputs = {"sun_teeth": 20, "sun_speed": 900}
    assert kinexam.solve("trains.planetary", arm_speed=180, **inputs)["planet_teeth"] == 30
    with pytest.raises(KinexamError, match="no whole value of planet_teeth"):
        kinexam.solve("trains.planetary", arm_speed=178, **inputs)


def test_too_little_is_an_error_that_names_what_to_give():
    with pytest.raises(KinexamError, match=r"Also give: speed \(rpm\)"):
        solve_any_way(wheel(), {"radius": 500})


def test_whatever_is_found_in_the_bank_passes_the_forward_calculation():
    chance = random.Random(13)
    templates = [entry for entry in Bank().entries() if isinstance(entry, Template)]
    solved = 0
    for template in chance.sample(templates, 30):
        values = draw(template, chance)
        answers = [name for name in template.answers if template.steps[name].kind.is_quantity]
        if not answers:
            continue
        answer = chance.choice(answers)
        inputs = {name: values.printed(name) for name in template.inputs}
        numbers = [name for name in inputs if not template.givens[name].choices]
        unknown = chance.choice([name for name in numbers if name in template.depends_on[answer]])
        del inputs[unknown]
        try:
            found = solve_any_way(template, {**inputs, answer: values.printed(answer)})
        except KinexamError:
            continue  # it has several roots
        if unknown in found:
            forward = solve_any_way(template, {**inputs, unknown: found[unknown]})
            assert forward[answer] == pytest.approx(values.printed(answer), 1e-6), template.id
            solved += 1
    assert solved >= 20
