import pytest

from qbank.checks.formulas import check_texts
from qbank.errors import KinexamError
from qbank.questions.solving import solve
from qbank.text.notation import parse_maths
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
        ('"mm"', '"mmm"', 'given.radius.unit: unknown unit "mmm"'),
        ("step = 10", "step = 0", "not a usable range"),
        ("step = 10", "step = 1e-9", "not a usable range"),
        ("step = 10", "step = 10, values = [1]", "both from and values"),
        ("marks = 2", "marks = -2", "marks: -2 will not do"),
        ("marks = 2", 'band = "2 kg"', "does not suit this answer"),
        ("marks = 2", 'kind = "position"', "does not suit a position"),
        ("[step.omega]", "[step.speed]", '"speed" is taken'),
        ("title =", "format = 2\ntitle =", "newer kinexam"),
        ("title =", 'parts = ["omega"]\ntitle =', 'parts: "omega" is not asked'),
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


RADIUS = 'unit = "mm", from = 100, to = 900, step = 10'


@pytest.mark.parametrize(
    ("typed", "unit", "values"),
    [
        ('value = "200 mm"', "mm", (200,)),
        ('unit = "mm", value = "0.2\u00a0m"', "mm", (200,)),
        ('values = ["20 cm", "0.3 m", 40]', "cm", (20, 30, 40)),
        ('from = "–1 cm", to = "0.01 m", step = "10 mm"', "cm", (-1, 0, 1)),
    ],
)
def test_a_value_may_carry_its_unit(typed, unit, values):
    radius = checked_wheel((RADIUS, typed)).givens["radius"]
    assert (radius.unit.name, radius.values) == (unit, values)


def test_a_constant_may_be_just_its_value():
    gravity = wheel(("[given]", '[given]\ng = "9.81 m/s^2"')).givens["g"]
    assert (gravity.unit.name, gravity.values, gravity.is_constant) == ("m/s^2", (9.81,), True)


def test_words_that_look_like_quantities_stay_words_where_they_are_used_as_words():
    template = checked_wheel(
        ("[given]", '[given]\nsize = { values = ["2 m", "3 m"] }\ntag = { value = "4 bar" }'),
        ("omega * radius", "omega * radius if size == '2 m' else 0"),
    )
    assert template.givens["size"].values == ("2 m", "3 m")
    assert template.givens["tag"].values == ("4 bar",)


def test_names_may_have_capitals_and_greek_letters_and_are_their_own_symbols():
    template = checked_wheel(
        ("[given]", '[given]\nD = "3 m"\nd = "1 m"\nμ = 0.5\nT1 = 2'),
        ("omega * radius", "omega * (D - d) * μ"),
    )
    assert solve(template, {"speed": "7 rad/s"})["rim_speed"] == pytest.approx(7)
    symbols = [template.givens[name].symbol for name in ("D", "d", "μ", "T1")]
    assert symbols == [parse_maths(symbol) for symbol in ("D", "d", "μ", "T_1")]
