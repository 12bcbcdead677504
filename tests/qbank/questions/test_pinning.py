import random

import pytest

from generator.samples import draw_sample, sample_text
from qbank.errors import KinexamError
from qbank.questions.choosing import choose_question
from qbank.questions.sampling import Dealer
from qbank.tomlfile import Section
from tests.support.templates import wheel

FUSSY = ("\n[given]", 'require = ["radius < 400 [mm]", "rim_speed < 20 [m/s]"]\n[given]')


def chosen(template, **choices):
    return choose_question(template, Section(choices, "paper.toml"))


def deal(question, count=30):
    dealer, chance = Dealer(question.template), random.Random(1)
    return [dealer.deal(chance) for _ in range(count)], dealer.warnings


def test_only_the_condition_that_a_pinned_value_breaks_gives_way():
    draws, [warning] = deal(chosen(wheel(FUSSY), given={"radius": 800}))
    assert {values.givens["radius"] for values in draws} == {800}
    assert max(values.printed("rim_speed") for values in draws) < 20
    assert "radius < 400 [mm]" in warning
    assert "rim_speed" not in warning


def test_usual_values_get_no_warning():
    assert deal(chosen(wheel(FUSSY), given={"radius": 300}))[1] == []


def test_every_listed_value_is_dealt():
    draws, _ = deal(chosen(wheel(FUSSY), given={"radius": [300, 500]}))
    assert {values.givens["radius"] for values in draws} == {300, 500}


@pytest.mark.parametrize(
    "table", ['[[refuse]]\nwhen = "radius > 1 [m]"', '[[assume]]\nthat = "radius <= 1 [m]"']
)
def test_what_is_impossible_or_false_is_refused_in_the_authors_words(table):
    template = wheel(add=f'{table}\nsay = "It would not fit."')
    assert deal(chosen(template, given={"radius": 1000}))
    with pytest.raises(KinexamError, match="these values: it would not fit"):
        deal(chosen(template, given={"radius": 1001}))
    draws, [warning] = deal(chosen(template, given={"radius": [900, 1001]}))
    assert {values.givens["radius"] for values in draws} == {900}
    assert "radius = 1001: it would not fit" in warning


def test_a_value_is_printed_and_worked_in_the_unit_it_was_pinned_in():
    question = chosen(wheel(), given={"speed": "10 rad/s", "radius": "0.5 m"})
    text = " ".join(sample_text(draw_sample(question, "1")).split())
    assert "A wheel of radius 0.5 m turns at 10 rad/s." in text
    assert "= 5 m/s" in text
    assert "rpm" not in text
    assert "60" not in text


@pytest.mark.parametrize(
    ("pinned", "vary", "values"),
    [
        (300, "20%", range(240, 361, 10)),
        (150, "±20 %", range(120, 181, 5)),
        (237, {"radius": "10%"}, range(215, 261, 5)),
        ("1 m", "10%", range(900, 1101, 20)),
        (300, {"speed": "10%"}, [300]),
    ],
)
def test_vary_draws_round_values_about_the_pinned_one(pinned, vary, values):
    question = chosen(wheel(), given={"radius": pinned, "speed": 100}, vary=vary)
    assert question.template.givens["radius"].values == pytest.approx(list(values))


@pytest.mark.parametrize(
    ("choices", "message"),
    [
        ({"vary": "20%"}, "has nothing to vary"),
        ({"given": {"radius": 300}, "vary": 0.2}, 'Write it like "20%"'),
        ({"given": {"radius": 300}, "vary": "100%"}, "not a share under 100"),
        ({"text": "A wheel turns at {{ speed }}."}, r"Put in \{\{ radius \}\}"),
    ],
)
def test_ordinary_mistakes_are_refused_with_their_cure(choices, message):
    with pytest.raises(KinexamError, match=message):
        chosen(wheel(), **choices)


def test_a_pinned_value_typed_into_the_words_is_warned_of():
    question = chosen(wheel(), given={"radius": 300}, text="A 3 m wheel turns at {{ speed }}.")
    assert question.warnings == (
        "The key takes radius = 300 mm. Check that your own text says the same.",
    )
