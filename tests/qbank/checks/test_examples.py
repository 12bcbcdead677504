import pytest

from qbank.checks.examples import example_faults
from tests.support.templates import wheel

# By hand: 2π × 300 / 60 × 0.4 = 12.566 m/s, which is 45.24 km/h.
GIVENS = '{ radius = "0.4 m", speed = 300 }'


def faults(answer, givens=GIVENS, changes=()):
    example = f"[[example]]\ngiven = {givens}\nanswer = {{ {answer} }}\n"
    return list(example_faults(wheel(*changes, add=example)))


@pytest.mark.parametrize(
    "answer", ["12.57", "12.6", "13", '"12.566 m/s"', '"45.2 km/h"', '"12600 mm/s"']
)
def test_an_answer_that_is_right_to_its_figures_passes(answer):
    assert faults(f"rim_speed = {answer}, omega = 31.4") == []


@pytest.mark.parametrize(
    "answer", ["12.56", "12.5", "12", "10", "0", '"12.60 m/s"', '"12.57 km/h"', '"13000 mm/s"']
)
def test_an_answer_that_is_wrong_in_its_last_figure_fails(answer):
    [fault] = faults(f"rim_speed = {answer}")
    assert fault.startswith("example[1].answer.rim_speed: the example says")


def test_a_wrong_formula_of_the_right_dimension_is_caught():
    [fault] = faults("rim_speed = 12.57", changes=[("omega * radius", "omega * radius / 2")])
    assert "says 12.57 m/s, but the template gives 6.2832 m/s" in fault


def test_only_the_givens_that_the_answer_needs_are_wanted():
    assert faults("omega = 31.42", "{ speed = 300 }") == []


def test_a_position_is_compared_round_the_circle_and_a_choice_by_its_word():
    steps = (
        '[step.turn]\nkind = "position"\nformula = "330 [deg]"\nunit = "deg"\n'
        '[step.way]\nformula = "sense(speed)"\nchoices = ["cw", "ccw"]\n[step.omega]'
    )
    changes = [("[step.omega]", steps)]
    assert faults('turn = -30, way = "Anticlockwise"', changes=changes) == []
    assert len(faults('turn = 30, way = "cw"', changes=changes)) == 2


@pytest.mark.parametrize(
    ("answer", "givens", "message"),
    [
        ("rim_speed = 12.57", "{ speed = 300 }", "Also give: radius"),
        ("rim_sped = 12.57", GIVENS, 'Did you mean "rim_speed"'),
        ('rim_speed = "? m/s"', GIVENS, "has no answer"),
        ('rim_speed = "12.57 kg"', GIVENS, "Give it in m/s"),
    ],
)
def test_an_example_that_cannot_be_checked_is_a_fault(answer, givens, message):
    [fault] = faults(answer, givens)
    assert message in fault
