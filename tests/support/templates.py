"""A small template that tests bend into the case they need."""

from qbank.checks.formulas import check_formulas
from qbank.questions.read import read_template

WHEEL = """
title = "A wheel"
text = "A wheel of radius {{ radius }} turns at {{ speed }}."

[given]
radius = { symbol = "r", unit = "mm", from = 100, to = 900, step = 10 }
speed = { symbol = "N", unit = "rpm", from = 100, to = 900, step = 10 }

[step.omega]
why = "The angular speed:"
symbol = "ω"
formula = "speed"
unit = "rad/s"

[step.rim_speed]
why = "The rim is at the full radius."
symbol = "v"
formula = "omega * radius"
unit = "m/s"
ask = "the speed of the rim"
marks = 2
"""


def wheel_source(*changes, add=""):
    """`changes` are pairs of old and new text."""
    source = WHEEL
    for old, new in changes:
        assert old in source
        source = source.replace(old, new, 1)
    return source + add


def wheel(*changes, add=""):
    return read_template("test.wheel", wheel_source(*changes, add=add), "wheel.toml")


def checked_wheel(*changes, add=""):
    template = wheel(*changes, add=add)
    check_formulas(template)
    return template
