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
