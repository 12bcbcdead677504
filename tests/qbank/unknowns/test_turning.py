import math
import random

import pytest

from generator.samples import draw_sample, sample_text
from qbank.bank import Bank
from qbank.checks.sweep import check_question
from qbank.errors import KinexamError
from qbank.figures.shapes import Label
from qbank.questions.choosing import choose_question
from qbank.questions.sampling import draw
from qbank.text.linear import spans_text
from qbank.tomlfile import Section
from tests.support.in_memory import dealt, parts
from tests.support.templates import in_x, wheel, wheel_source

BANK = Bank()


def turn(template, **choices):
    if isinstance(template, str):
        template = BANK.template(template)
    return choose_question(template, Section(choices, "paper.toml"))


def printed(question):
    return " ".join(sample_text(draw_sample(question, "1")).split())


def test_the_stated_value_is_round_and_the_key_follows_from_it():
    template = turn(wheel(), find="radius", state="rim_speed").template
    chance = random.Random(1)
    for _ in range(40):
        values = draw(template, chance)
        stated, speed = values.givens["rim_speed"], values.givens["speed"]
        assert stated == float(f"{stated:.2g}")
        assert values.printed("radius") == pytest.approx(1000 * stated / (speed * math.pi / 30))


def test_the_question_and_its_working_read_as_a_student_would_write_them():
    text = printed(turn(wheel(), find="speed", given={"rim_speed": 10, "radius": 200}))
    assert "A wheel of radius 200 mm turns at N. The speed of the rim is 10 m/s." in text
    assert "(a) Find the speed N, in rpm." in text
    assert "v = ωr Rearrange for ω: ω = v/r = 10/0.2 = 50 rad/s" in text
    assert "N = (60ω)/(2π) = (60 × 50)/(2π) = 477.5 rpm" in text
    assert "numerically" not in text


def test_a_magnitude_that_is_proportional_to_the_unknown_is_rearranged():
    given = {"crank_length": 100, "rod_length": 400, "crank_angle": 270, "piston_velocity": 2}
    text = printed(turn("linkages.slider-crank", find="crank_speed", given=given))
    assert "numerically" not in text
    assert "Answer to (a): 191 rpm" in text  # 20 rad/s, since the piston moves with the pin


def test_the_working_says_where_it_solves_numerically():
    text = printed(turn(in_x("x^3 + x"), find="x", given={"answer": 10}))
    assert "Solve numerically for x" in text
    assert "Answer to (a): 2 " in text


@pytest.mark.parametrize(
    ("template_id", "find", "state", "words"),
    [
        ("belts.width", "pulley_diameter", "belt_speed", "a pulley of diameter D that"),
        ("forces.horizontal-engine", "crank_length", "inertia_force", "a crank of radius r and"),
        ("dynamometers.epicyclic", "speed", "power", "at a steady speed N,"),
        ("belts.compound-slip", "diameter_d", "speed_with_slip", "the total slip is"),
    ],
)
def test_plain_wording(template_id, find, state, words):
    assert words in printed(turn(template_id, find=find, state=state))


def test_the_figure_shows_every_value_but_the_unknowns():
    sizes = {"large_diameter": 730, "small_diameter": 410, "arrangement": "open"}
    question = turn("belts.length", find="centre_distance", given={**sizes, "belt_length": 7800})
    figure = draw_sample(question, "1").wording().paper_figure()
    labels = " ".join(spans_text(s.spans) for s in figure.shapes if isinstance(s, Label))
    assert "730" in labels
    assert "410" in labels
    assert "?" in labels
    assert "300" not in labels + figure.description  # the distance is 3000 mm


def test_two_roots_are_refused_until_a_range_on_the_paper_settles_which():
    choices = {"find": "crank_angle", "state": "yoke_displacement"}
    with pytest.raises(KinexamError, match="does not fix crank_angle: both"):
        printed(turn("mechanisms.scotch-yoke", **choices))
    given = {"crank_angle": {"from": 180, "to": 360}}
    question = turn("mechanisms.scotch-yoke", given=given, **choices)
    assert "lies between 180° and 360°" in printed(question)
    assert 180 < draw(question.template, random.Random(1)).printed("crank_angle") < 360


def test_an_unknown_that_rounding_would_swamp_is_refused():
    template = in_x("1000 + x / 10000")
    with pytest.raises(KinexamError, match="cannot be set with this unknown"):
        printed(turn(template, find="x", state="answer"))


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"state": "power"}, "does not say which given is then unknown"),
        ({"find": "tight_tension"}, "has 0 for 1.*choose from: slack_tension, initial_tension"),
        ({"find": "power", "state": "power"}, 'is an answer. Ask for it under "parts"'),
        ({"find": "tight_tenson", "state": "power"}, 'Did you mean "tight_tension"'),
        ({"find": "tight_tension", "state": "lap_angle"}, "tells nothing more about"),
        ({"given": {"power": 12}}, "is worked out, not given"),
        ({"find": "tight_tension", "given": {"power": 9, "tight_tension": 9}}, "both given and"),
        ({"find": "tight_tension", "state": "power", "text": "{{ tight_tension }}"}, "would print"),
        ({"form": "tension-from-power"}, 'Did you mean "tensions-from-power"'),
    ],
)
def test_ordinary_mistakes_are_refused_with_their_cure(choices, message):
    with pytest.raises(KinexamError, match=f"paper.toml.*{message}"):
        turn("belts.power", **choices)


def test_a_printed_value_that_gives_the_unknown_away_is_refused():
    def with_across(derivation):
        return wheel(
            ("{{ speed }}.", "{{ speed }}. It is {{ across }} across."),
            ("\n\n[step.omega]", f'\nacross = {{ unit = "mm", {derivation} }}\n[step.omega]'),
        )

    with pytest.raises(KinexamError, match="prints across, which gives the unknown away"):
        turn(with_across('formula = "2 * radius"'), find="radius", state="rim_speed")
    assert turn(with_across('formula = "2 * radius"'), find="speed", state="rim_speed")
    assert turn(
        with_across('formula = "radius / 3", round_to = 50'), find="radius", state="rim_speed"
    )


def test_a_turned_question_passes_check():
    question = turn("belts.power", find="friction_coefficient", state="slack_tension")
    assert check_question(question, 40).faults == ()


SPIN = wheel_source(add='[step.spin]\nformula = "omega^2 * radius"\nunit = "m/s^2"\nask = "it"')


@pytest.mark.parametrize(
    ("speed", "spin", "outcomes"),
    [
        ("477.5", "500", ("right", "right")),
        ("400", "350.9", ("wrong", "follow-through")),
        ("400", "420", ("wrong", "wrong")),
    ],
)
def test_later_parts_follow_through_from_the_students_own_unknown(speed, spin, outcomes):
    blueprint = """[[questions]]
template = "own.spin"
find = "speed"
given = { rim_speed = 10, radius = 200 }
parts = ["speed", "spin"]
"""
    marked = parts(dealt(blueprint, spin=SPIN), {"Q1a": speed, "Q1b": spin})
    assert (marked["Q1a"].outcome, marked["Q1b"].outcome) == outcomes
