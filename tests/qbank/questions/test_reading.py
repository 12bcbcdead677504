import pytest

from qbank.checks.formulas import check_texts
from qbank.errors import KinexamError
from tests.support.templates import checked_wheel, wheel


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("title =", "titel =", 'wheel.toml: unknown key "titel". Did you mean "title"'),
        ("marks = 2", "mark = 2", 'step.rim_speed: unknown key "mark". Did you mean "marks"'),
        ("to = 900", "too = 900", 'given.radius: unknown key "too". Did you mean "to"'),
        (
            "omega * radius",
            "omega * radios",
            'formula: unknown name "radios". Did you mean "radius"',
        ),
        ('formula = "speed"', 'formula = "rim_speed"', "only the names above it"),
        ('"mm"', '"mms"', 'given.radius.unit: unknown unit "mms"'),
        ("step = 10", "step = 0", "not a usable range"),
        ("step = 10", "step = 1e-9", "not a usable range"),
        ("step = 10", "step = 10, values = [1]", "both from and values"),
        ("marks = 2", "marks = -2", "marks: -2 will not do"),
        ("marks = 2", 'band = "2 kg"', "does not suit this answer"),
        ("marks = 2", 'kind = "position"', "does not suit a position"),
        ("[step.omega]", "[step.speed]", '"speed" is taken'),
        ("title =", "format = 2\ntitle =", "newer kinexam"),
        ("title =", 'parts = ["omega"]\ntitle =', 'parts: "omega" is not known'),
    ],
)
def test_a_slip_is_named_with_its_place(old, new, message):
    with pytest.raises(KinexamError) as caught:
        wheel((old, new))
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("omega * radius", "omega * radius^2", "gives a value in m^2"),
        ("omega * radius", "omega + radius", "is combined with"),
        ("omega * radius", "omega * radius * exp(radius)", "exp needs a pure number"),
        ("omega * radius", "omega * radius * sin(30)", "30 [deg]"),
        ("omega * radius", "omega * radius * belts.tension_ratio(radius, pi)", '"friction" of'),
        ('formula = "speed"', 'formula = "2 * pi * speed / 60"', "convert it twice"),
        ("title =", 'require = ["radius > 500"]\ntitle =', "500 [m]"),
        ("title =", 'require = ["radius"]\ntitle =', "true or false is wanted"),
        ("title =", 'figure = "belts.drives()"\ntitle =', 'Did you mean "drive"'),
    ],
)
def test_a_formula_that_would_give_a_wrong_key_is_refused(old, new, message):
    with pytest.raises(KinexamError) as caught:
        checked_wheel((old, new))
    assert message in str(caught.value)


def test_a_frequency_must_say_whether_it_counts_turns():
    step = '\n[step.rate]\nformula = "{}rim_speed / radius"\nunit = "Hz"\n'
    with pytest.raises(KinexamError, match="turns or radians"):
        checked_wheel(add=step.format(""))
    assert "rate" in checked_wheel(add=step.format("1 [rad] * ")).steps


def test_a_misspelt_word_is_not_silently_false():
    with pytest.raises(KinexamError, match='Did you mean "open"'):
        checked_wheel(
            ("[given]", '[given]\nbelt = { choices = ["open", "crossed"] }'),
            ("omega * radius", "omega * radius if belt == 'opne' else 0"),
        )


@pytest.mark.parametrize(
    "text",
    [
        "{{ rim_speed }}",
        "{{ radius.__class__ }}",
        "{{ 9 ** (9 ** 9) }}",
        "{% for i in range(10) %}{% endfor %}",
        "{{ lipsum() }}",
        "{% include 'x' %}",
        "{{ radius | attr('unit') }}",
        "{{ radius",
    ],
)
def test_wording_can_neither_compute_nor_print_an_answer(text):
    with pytest.raises(KinexamError, match=r"wheel\.toml, text"):
        check_texts(wheel(("{{ radius }}", text)))
