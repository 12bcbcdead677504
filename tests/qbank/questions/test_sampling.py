import random

import pytest

from qbank.errors import KinexamError
from qbank.kinds import PartKinds
from qbank.questions.bands import Band, default_band, distance, parse_band
from qbank.questions.sampling import Dealer, draw
from qbank.units import parse_unit
from tests.support.templates import wheel

SMALL = (("from = 100, to = 900", "from = 100, to = 140"),) * 2  # 5 × 5 variants


def test_draws_lie_on_their_steps_and_meet_the_conditions():
    template = wheel(("title =", 'require = ["rim_speed > 50 [m/s]"]\ntitle ='))
    chance = random.Random(1)
    for givens in (draw(template, chance).givens for _ in range(50)):
        assert givens["radius"] % 10 == givens["speed"] % 10 == 0
        assert givens["radius"] / 1000 * givens["speed"] * 0.10472 > 50


def test_the_key_comes_from_the_rounded_given():
    template = wheel(
        ("[given]", '[given]\nrough = { unit = "mm", value = 333.3 }'),
        ("from = 100, to = 900, step = 10", 'formula = "rough", round_to = 25'),
    )
    values = draw(template, random.Random(1))
    assert values.givens["radius"] == 325
    assert values["rim_speed"] == pytest.approx(0.325 * values["omega"])


def test_a_hopeless_condition_is_named():
    template = wheel(("title =", 'require = ["speed > 0", "radius > 1 [m]"]\ntitle ='))
    with pytest.raises(KinexamError, match=r"radius > 1 \[m\]"):
        draw(template, random.Random(1))


def test_no_variant_repeats_until_all_are_used():
    dealer = Dealer(wheel(*SMALL))
    dealt = [tuple(dealer.deal(random.Random(n)).givens.values()) for n in range(50)]
    assert len(set(dealt[:25])) == 25
    assert dealer.repeats == 25
    assert max(map(dealt.count, dealt)) == 2


def test_bands():
    metre, degree = parse_unit("m"), parse_unit("deg")
    assert default_band(PartKinds.NUMBER, metre, by_drawing=False).half_width(-200) == 2
    assert default_band(PartKinds.NUMBER, metre, by_drawing=False).half_width(0) == 0.001
    assert default_band(PartKinds.NUMBER, metre, by_drawing=True).half_width(200) == 14
    assert default_band(PartKinds.NUMBER, degree, by_drawing=True).half_width(200) == 5
    assert default_band(PartKinds.COUNT, metre, by_drawing=True).half_width(200) == 0
    assert parse_band(["1%", "50 mm"], metre) == Band(1, 0.05)
    assert distance(359, 1, full_turn=360) == 2
