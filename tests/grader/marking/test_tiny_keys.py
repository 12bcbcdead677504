"""A key is zero only if it truly is, whatever its size."""

from dataclasses import replace

import pytest

from generator.exam.papers import Key
from tests.support.in_memory import dealt, parts

# The first key is 3.83e-10 m⁴. The others are zero, which binary arithmetic misses by a hair.
WIRE = """
title = "Wire"
text = "A wire of {{ size }} at {{ angle }}."
[given]
size = { symbol = "d", unit = "mm", value = 7.903 }
angle = { symbol = "θ", unit = "deg", value = 180 }
[step.moment]
symbol = "J"
formula = "pi * size^4 / 32"
unit = "m^4"
ask = "the polar moment"
mistakes = [{ formula = "moment / 2", say = "You took the diametral moment." }]
[step.doubled]
symbol = "K"
formula = "2 * moment"
unit = "m^4"
ask = "twice that"
[step.height]
symbol = "h"
formula = "size * sin(angle)"
unit = "mm"
ask = "the height"
[step.lean]
symbol = "φ"
formula = "forces.obliquity(size, 4 * size, angle)"
unit = "deg"
ask = "the obliquity"
[step.stroke_speed]
symbol = "v"
formula = "linkages.speed(linkages.slider_crank(size, 4 * size, 10 [rad/s], 180 [deg]), 'B')"
unit = "m/s"
ask = "the piston's speed"
"""


def as_dealt():
    return dealt('[[questions]]\ntemplate = "own.wire"', wire=WIRE)


def as_format_1_stored_it():
    exam = as_dealt()
    [copy] = exam.copies
    values = (3.829720598e-10, 7.659441196e-10, 9.678383654e-16, 1.754177325e-15, 7.258787741e-18)
    keys = {f"Q1{a}": Key(v, v - 0.001, v + 0.001) for a, v in zip("abcde", values, strict=True)}
    paper = copy.paper._replace(variants=(copy.paper.variants[0]._replace(keys=keys),))
    return replace(exam, copies=(copy._replace(paper=paper),))


@pytest.fixture(params=[as_dealt, as_format_1_stored_it])
def exam(request):
    return request.param()


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [
        ("3.83e-10", "right"),
        ("383 mm^4", "right"),
        ("3.867e-10", "right"),
        ("3.869e-10", "near"),
        ("3.83e-9", "slip"),
        ("1.915e-10", "mistake"),
        ("0", "wrong"),
        ("0.0005", "wrong"),
    ],
)
def test_a_tiny_key_is_marked_like_any_other(exam, typed, outcome):
    assert parts(exam, {"Q1a": typed})["Q1a"].outcome == outcome


def test_a_tiny_answer_follows_through(exam):
    assert parts(exam, {"Q1a": "3e-10", "Q1b": "6e-10"})["Q1b"].outcome == "follow-through"


def test_the_band_of_a_tiny_key_is_of_its_own_size(exam):
    key = parts(exam, {})["Q1a"].key
    assert (key.low, key.high) == pytest.approx((3.7914e-10, 3.8680e-10), rel=1e-4, abs=0)


@pytest.mark.parametrize("label", ["Q1c", "Q1d", "Q1e"])
def test_a_true_zero_is_zero(exam, label):
    assert parts(exam, {})[label].key == Key(0, -0.001, 0.001)
    outcomes = [parts(exam, {label: typed})[label].outcome for typed in ("0", "-0.001", "0.0011")]
    assert outcomes == ["right", "right", "near"]
