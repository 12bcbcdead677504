"""The hand working of the linkage templates against the planar solver, outside the draw ranges."""

import json
import random
import re
from math import radians
from pathlib import Path

import pytest

import kinexam
from qbank.bank import Bank
from qbank.errors import ImpossibleError
from qbank.questions.model import Question
from qbank.questions.sampling import draw
from qbank.questions.solving import Values
from qbank.questions.wording import Wording
from qbank.questions.working import work_out
from qbank.solvers import linkages as lk
from qbank.text.linear import blocks_text

REFERENCE = Path(__file__).parents[2] / "reference" / "linkages.json"
SAMPLES = {
    family["id"]: family["cases"][-1]["inputs"]
    for family in json.loads(REFERENCE.read_text(encoding="utf-8"))
}
DRIVEN = [name for name, inputs in SAMPLES.items() if "crank_angle" in inputs]
BANK = Bank()


@pytest.mark.parametrize("name", DRIVEN)
def test_the_working_agrees_with_the_solver_in_any_shape_and_quadrant(name):
    template, chance, compared = BANK.template(name), random.Random(1), 0
    for _ in range(200):
        givens = {
            key: chance.choice(["cw", "ccw"])
            if isinstance(value, str)
            else value * chance.uniform(0.6, 1.4)
            for key, value in SAMPLES[name].items()
        } | {"crank_angle": chance.uniform(-400, 400)}
        try:
            kinexam.solve(name, **givens)
        except ImpossibleError:
            continue
        values, compared = Values(template, givens), compared + 1
        for answer in template.answers:
            solved = template.steps[answer].confirm(values)
            expected = solved if isinstance(solved, str) else pytest.approx(solved, rel=1e-6)
            assert values[answer] == expected, (answer, givens)
    assert compared >= 40


@pytest.mark.parametrize("name", DRIVEN)
def test_every_drawn_crank_turns_fully(name):
    template, chance = BANK.template(name), random.Random(2)
    assert all(lk.crank_turns_fully(draw(template, chance)["motion"]) for _ in range(40))


@pytest.mark.parametrize("method", ["calculation", "drawing"])
@pytest.mark.parametrize(
    "name", ["slider-crank", "four-bar", "crank-rocker-slider", "lever-slider"]
)
def test_velocities_asked_with_the_centres_are_found_from_them(name, method):
    template = BANK.template(f"linkages.{name}")
    givens = draw(template, random.Random(3)).givens

    def text(*parts):
        return blocks_text(Wording(Values.of(Question(template, parts, method), givens)).text())

    assert "instantaneous centres" not in text("instantaneous_centres")
    for part in (part for part in template.answers if part.endswith("_velocity")):
        assert "instantaneous centres" in text("instantaneous_centres", part)
        assert "instantaneous centres" not in text(part)
        question = Question(template, ("instantaneous_centres", part), method)
        steps = work_out(question, givens, with_figures=False).steps
        working = "\n".join(blocks_text(step.blocks) for step in steps)
        assert "/(I_13" in working
        assert "diagram" not in working
        assert not re.search(r"v_[A-Z]{2}", working), "a relative velocity is used"


def test_a_piston_at_inner_dead_centre():
    inputs = SAMPLES["linkages.slider-crank"] | {"crank_angle": 0, "point_distance": 0}
    answers = kinexam.solve("linkages.slider-crank", **inputs)
    pin_acceleration = radians(450 * 6) ** 2 * 0.09
    assert answers["piston_velocity"] == 0
    assert answers["piston_acceleration"] == pytest.approx(pin_acceleration * (1 + 90 / 360))
    assert answers["point_acceleration"] == pytest.approx(pin_acceleration)


def test_a_rod_that_does_not_turn_moves_with_its_crank_pin():
    name = "linkages.slider-crank-rubbing"
    answers = kinexam.solve(name, **SAMPLES[name] | {"crank_angle": 90})
    assert answers["piston_pin_rubbing_velocity"] == pytest.approx(0)
    assert answers["slowest_point_velocity"] == pytest.approx(radians(360 * 6) * 0.15)


@pytest.mark.parametrize(
    ("name", "change", "why"),
    [
        ("slider-crank", {"rod_length": 50, "point_distance": 20}, "cannot close"),
        ("slider-crank", {"point_distance": 400}, "between A and B"),
        ("four-bar", {"ground_length": 900}, "cannot close"),
        ("four-bar", {"rocker_point_distance": 101}, "between the pins"),
        ("two-slider", {"joint_distance": 2000}, "between A and B"),
        ("slotted-lever", {"lever_length": 400}, "run off its end"),
        ("whitworth", {"centre_distance": 200}, "inside the crank circle"),
        ("freudenstein", {"input_angle_2": 50, "output_angle_2": 116}, "do not fix one"),
    ],
)
def test_an_impossible_question_says_why(name, change, why):
    with pytest.raises(ImpossibleError, match=why):
        kinexam.solve(f"linkages.{name}", **SAMPLES[f"linkages.{name}"] | change)


def test_a_triangle_or_a_rod_that_cannot_reach_is_refused():
    assert lk.triangle_angle(3, 4, 5) == pytest.approx(radians(90))
    with pytest.raises(ImpossibleError, match="cannot close"):
        lk.triangle_angle(3, 4, 8)
    with pytest.raises(ImpossibleError, match="cannot close"):
        lk.rod_slope(-2, 1)
