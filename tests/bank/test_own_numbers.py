"""The built-in templates with a lecturer's own numbers: set if they are true, refused if not."""

import json
import random
import tomllib
from pathlib import Path

import pytest

from qbank.bank import Bank
from qbank.errors import ImpossibleError
from qbank.figures.faults import layout_faults
from qbank.questions.choosing import choose_question
from qbank.questions.sampling import draw
from qbank.questions.solving import Values
from qbank.questions.wording import Wording
from qbank.questions.working import work_out
from qbank.tomlfile import Section

HERE = Path(__file__).parent
BANK = Bank()
OWN_NUMBERS = tomllib.loads((HERE / "own-numbers.toml").read_text(encoding="utf-8"))["questions"]
PUBLISHED = {
    family["id"]: cases
    for path in sorted((HERE.parent / "reference").glob("*.json"))
    for family in json.loads(path.read_text(encoding="utf-8"))
    if (cases := [case for case in family["cases"] if case.get("published")])
}


def set_with(template_id, given):
    """Return the question that a blueprint makes of these givens, and one student's values."""
    template = BANK.template(template_id)
    # Left free, the givens that only help to draw the others would cost thousands of trial draws.
    helpers = {
        name: helper.values[0]
        for name, helper in template.givens.items()
        if helper.values and name not in template.inputs
    }
    question = choose_question(template, Section({"given": helpers | given}, "blueprint.toml"))
    return question, Values.of(question, draw(question.template, random.Random(1)).givens)


def text_of(values):
    return " ".join(Wording(values).line(values.template.text, "text").split())


def figure_faults(question, values):
    figures = [step.figure for step in work_out(question, values.givens).steps]
    figures.append(Wording(values).paper_figure())
    return [fault for figure in figures if figure for fault in layout_faults(figure)]


@pytest.mark.parametrize("entry", OWN_NUMBERS, ids=lambda entry: entry["template"])
def test_numbers_from_real_papers_print_with_sound_figures(entry):
    question, values = set_with(entry["template"], entry["given"])
    for name, value in entry["given"].items():
        if not isinstance(value, str):
            assert values.printed(name) == value
    assert figure_faults(question, values) == []


@pytest.mark.parametrize("template_id", PUBLISHED)
def test_a_published_problem_is_set_with_its_own_numbers_and_key(template_id):
    for case in PUBLISHED[template_id]:
        question, values = set_with(template_id, case["inputs"])
        for name in case["published"]:
            exact = case["exact"][name]
            if not isinstance(exact, str):
                exact = pytest.approx(exact, rel=1e-5, abs=1e-9)
            assert values.printed(name) == exact
        assert figure_faults(question, values) == []


FIVE_LOOPS = {"area_a": 52, "area_b": -124, "area_c": 92, "area_d": -140, "area_e": 120}
HALF_TURNS = {"rise_angle": 180, "return_angle": 180}


@pytest.mark.parametrize(
    ("template_id", "given", "true_words", "false_words"),
    [
        ("cams.follower-motion", HALF_TURNS, "during 180°.", "dwells"),
        ("flywheels.energy-areas", {**FIVE_LOOPS, "area_f": 0}, "| $E$ | | Area", "$F$"),
        ("linkages.crank-rocker-slider", {"guide_offset": -10}, "10 mm above $C$", "−10"),
        ("forces.horizontal-engine", {"crank_angle": 0, "friction_force": 0}, "centre.", "moving"),
        ("friction.collar-bearing", {"inner_diameter": 0, "collars": 1}, "flat pivot", "collar"),
        ("brakes.double-block", {"friction_offset": 0}, "lie on the vertical", "between"),
        ("dynamometers.rope", {"rope_diameter": 0}, "thin rope", "Allow for"),
    ],
)
def test_the_wording_follows_numbers_that_are_never_drawn(
    template_id, given, true_words, false_words
):
    question, values = set_with(template_id, given)
    assert true_words in text_of(values)
    assert false_words not in text_of(values)
    assert figure_faults(question, values) == []


def test_the_size_of_the_side_thrust_is_positive_when_inertia_outweighs_the_gas():
    engine = {"bore": 100, "crank_length": 60, "rod_length": 240, "reciprocating_mass": 2}
    instant = {"speed": "200 rad/s", "crank_angle": 30, "gas_pressure": 0}
    _, values = set_with("forces.vertical-engine", engine | instant)
    # 2 × 9.81 − 2 × 200² × 0.06 × (cos 30° + cos 60° / 4), and sin φ = 1/8.
    assert values.printed("piston_effort") == pytest.approx(-4737.3, rel=1e-4)
    assert values.printed("side_thrust") == pytest.approx(4737.3 / 63**0.5, rel=1e-4)


MASSES = {f"mass_{letter}": 10 for letter in "abcd"}
RADII = {f"radius_{letter}": 100 for letter in "abcd"}
CROSS = {"angle_b": 90, "angle_c": 180, "angle_d": 270}
DRAG_LINK = {"ground_length": 50, "crank_length": 150, "coupler_length": 160, "rocker_length": 170}
ENGINE = {"crank_length": 100, "rod_length": 400, "crank_speed": 300}
INTERNAL = {"pinion_teeth": 18, "gear_teeth": 72, "module": 4, "pressure_angle": 20}


@pytest.mark.parametrize(
    ("template_id", "given", "why"),
    [
        ("balancing.single-plane", MASSES | RADII | CROSS, "in balance already"),
        ("dynamometers.belt", {"pulley_diameter": 350, "idler_arm": 270}, "vertical"),
        ("flywheels.energy-areas", {"area_a": 100, "area_b": 50}, "by turns"),
        ("gears.internal-contact", {**INTERNAL, "gear_addendum": 4}, "interfere"),
        ("linkages.slider-crank", {**ENGINE, "crank_angle": 180}, "no sense"),
        ("mechanisms.transmission-angle", DRAG_LINK, "double-crank"),
        ("trains.epicyclic-three", {"teeth_a": 40, "teeth_c": 40}, "no sense"),
    ],
)
def test_numbers_that_would_make_the_question_false_are_refused(template_id, given, why):
    with pytest.raises(ImpossibleError, match=why):
        set_with(template_id, given)


def test_a_radius_left_to_chance_falls_between_the_pinned_ones():
    _, values = set_with("governors.hartnell", {"min_radius": 100, "max_radius": 110})
    assert 100 < values.printed("intermediate_radius") < 110


def test_a_motion_of_zero_is_set_if_its_sense_is_not_asked():
    question, values = set_with("linkages.slider-crank", {**ENGINE, "crank_angle": 90})
    assert values.printed("rod_angular_velocity") == 0
    assert figure_faults(question, values) == []
