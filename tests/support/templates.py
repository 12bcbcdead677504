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


def one_step(givens, formula, unit):
    """Return a template whose only step is `answer`, from givens like "f = 500 N; r = 200 mm"."""
    lines = ['title = "One step"', 'text = "Work it out."', "[given]"]
    for given in givens.split(";"):
        name, _, value, *given_unit = given.split(maxsplit=3)
        lines.append(f'{name} = {{ value = {value}, unit = "{"".join(given_unit).strip()}" }}')
    lines += ["[step.answer]", f"formula = '''{formula}'''", f'unit = "{unit}"', 'ask = "it"']
    return read_template("test.step", "\n".join(lines), "step.toml")


def checked_wheel(*changes, add=""):
    template = wheel(*changes, add=add)
    check_formulas(template)
    return template


def in_x(formula):
    """Return a template whose only step is `answer`, from an x that is drawn from 2 to 4."""
    lines = [
        'title = "In x"',
        'text = "x is {{ x }}."',
        "given.x = { from = 2, to = 4, step = 0.1 }",
    ]
    lines += ["[step.answer]", f'formula = "{formula}"', 'ask = "the result"']
    return read_template("test.x", "\n".join(lines), "x.toml")
