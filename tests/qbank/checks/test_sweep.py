import pytest

from qbank.checks.sweep import check_template
from tests.support.templates import wheel

FORMULA = "omega * radius"
ONE_VALUE = ("from = 100, to = 900, step = 10", "values = [200, 400]")


def test_a_sound_template_passes():
    report = check_template(wheel())
    assert report.faults == ()
    assert report.variants == 500
    assert 0 < report.guesses["rim_speed"] < 0.05


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ([(FORMULA, "omega * sqrt(radius * (radius - 300 [mm]))")], "no real value, for radius="),
        ([(FORMULA, "omega * radius^2 / (radius - 500 [mm])")], "divides by zero"),
        ([(FORMULA, "omega / radius")], "wrong dimension"),
        (
            [("marks = 2", '[[assume]]\nthat = "radius > speed"\nsay = "It is large."')],
            'assume "radius > speed": wrong dimension',
        ),
        ([("title =", 'require = ["rim_speed > 80 [m/s]"]\ntitle =')], "seldom hold"),
        ([ONE_VALUE, ONE_VALUE], "too few distinct variants: 4"),
        ([("{{ speed }}", "a steady speed")], "given.speed: the working of rim_speed uses it"),
        ([(FORMULA, "(omega - 0.999 * speed) * radius")], "rounds each step"),
        (
            [("marks = 2", 'mistakes = [{ formula = "1.005 * rim_speed", say = "Near." }]')],
            '"Near." lands inside',
        ),
        ([("marks = 2", 'confirm = "1.001 * speed * radius"')], "but confirm gives"),
    ],
)
def test_each_fault_is_found_and_named(changes, cause):
    report = check_template(wheel(*changes))
    assert report.id == "test.wheel"
    assert [fault for fault in report.faults if cause in fault], report.faults


def test_a_value_stated_only_for_other_parts_is_unstated():
    text = "{% if 'turning' in asked %}{{ speed }}{% endif %}"
    step = '\n[step.turning]\nformula = "omega"\nunit = "rad/s"\nask = "the angular speed"\n'
    assert "given.speed" in check_template(wheel(("{{ speed }}", text), add=step)).faults[0]


def test_the_share_that_one_guess_passes():
    step = '\n[step.size]\nformula = "1 if radius > 300 [mm] else 2"\nkind = "count"\nask = "it"\n'
    assert check_template(wheel(add=step)).guesses["size"] == pytest.approx(60 / 81, abs=0.05)


def with_tiny_step(line=""):
    """Its keys are from 1e-10 to 7e-7."""
    step = '\n[step.moment]\nformula = "(radius / 30)^4"\nunit = "m^4"\nask = "the moment"\n'
    return check_template(wheel(add=step + line), 50)


def test_a_tiny_key_is_not_taken_for_zero():
    report = with_tiny_step('mistakes = [{ formula = "moment / 2", say = "Halved." }]')
    assert report.faults == ()
    assert report.guesses["moment"] < 0.1


def test_a_band_in_which_zero_would_pass_is_a_fault():
    [fault] = with_tiny_step('band = ["1%", "0.000000001 m^4"]').faults
    assert fault.startswith("step.moment: an answer of 0 is inside the band")


def test_a_second_route_to_a_tiny_key_must_agree():
    [fault] = with_tiny_step('confirm = "1.001 * (radius / 30)^4"').faults
    assert "but confirm gives" in fault


def test_zero_may_pass_where_it_is_the_key():
    lines = 'formula = "radius * cos(90 [deg])"\nunit = "mm"\nask = "it"\n'
    confirm = 'confirm = "radius * sin(forces.obliquity(radius, 4 * radius, 180 [deg]))"'
    assert check_template(wheel(add=f"\n[step.offset]\n{lines}{confirm}"), 50).faults == ()


def form_faults(form):
    return check_template(wheel(add=f"[form.size]\n{form}"), 40).faults


TURNED = 'find = "radius"\nstate = "rim_speed"\n'


@pytest.mark.parametrize("form", [TURNED, "given = { radius = 200, speed = 300 }"])
def test_a_sound_form_passes(form):
    assert form_faults(form) == ()


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ('find = "radios"\nstate = "rim_speed"', 'Did you mean "radius"'),
        ('bands = { rim_speed = "0.001%" }', "rounds each step"),
        (
            TURNED + 'text = "{{ rim_speed }} at {{ speed }}, or {speed}."',
            "write {{ speed }} for {speed}",
        ),
        (TURNED + 'text = "It turns at {{ speed }}."', "{{ rim_speed }}"),
    ],
)
def test_each_form_is_checked_as_it_would_be_set(form, cause):
    [fault] = form_faults(form)
    assert fault.startswith("form.size: ")
    assert cause in fault
