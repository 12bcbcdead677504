import pytest

from tests.support.in_memory import dealt, parts
from tests.support.marking import FORKED, ONE_GEAR, ONE_LEVER

ONE_FORK = '[[questions]]\ntemplate = "own.forked"\n'


# The lever's Q1b is 300 N.
@pytest.mark.parametrize(
    ("typed", "reason"),
    [
        ("-300", "this answer takes no minus sign"),
        ("-303", "A slip of sign"),
        ("300 kN", "the number is right, but its unit is not"),
        ("300 m/s", "measures something else"),
        ("0.3", "the number is right in kN, but was asked in N"),
        ("3000", "10 times too large"),
        ("3030", "10 times too large"),
        ("30", "10 times too small"),
        ("29.7", "10 times too small"),
        ("3", "100 times too small"),
    ],
)
def test_a_slip_earns_half(typed, reason):
    result = parts(dealt(ONE_LEVER), {"Q1b": typed})["Q1b"]
    assert (result.outcome, result.marks) == ("slip", 1)
    assert reason in result.reason


@pytest.mark.parametrize("power", range(1, 7))
def test_every_power_of_ten_up_to_a_million_is_a_slip(power):
    marked = parts(dealt(ONE_FORK), {"Q1a": f"10e{power}", "Q1b": f"15e-{power}"})
    assert marked["Q1a"].reason.endswith(f" 1{'0' * power} times too large.")
    assert marked["Q1b"].reason.endswith(f" 1{'0' * power} times too small.")


@pytest.mark.parametrize("typed", ["-303.1", "3031", "29.6", "304 kN", "-3000", "3e9", "3e-5"])
def test_a_slip_must_be_otherwise_right_and_alone(typed):
    assert parts(dealt(ONE_LEVER), {"Q1b": typed})["Q1b"].outcome == "wrong"


@pytest.mark.parametrize(
    ("label", "typed", "reason"),
    [
        ("Q1a", "12.566", "right in rad/s, but was asked in rpm"),
        ("Q1a", "12.566 rpm", "right in rad/s"),
        ("Q1a", "2", "right in Hz"),
        ("Q1g", "30", "the sign is wrong"),
    ],
)
def test_other_usual_units_and_signed_answers(label, typed, reason):
    assert reason in parts(dealt(ONE_GEAR), {label: typed})[label].reason


def test_a_fraction_for_a_percentage_is_a_slip_of_unit():
    exam = dealt(ONE_FORK, forked=FORKED.replace('"2 * half"', '"half / 20"\nunit = "%"'))
    reason = parts(exam, {"Q1a": "0.25"})["Q1a"].reason
    assert reason.endswith("right as a fraction, but was asked in per cent.")


@pytest.mark.parametrize(
    ("label", "typed"),
    [("Q1d", "35.9"), ("Q1d", "6.266"), ("Q1e", "400"), ("Q1e", "-40"), ("Q1f", "0.01")],
)
def test_positions_counts_and_keys_of_zero_have_no_slips(label, typed):
    assert parts(dealt(ONE_GEAR), {label: typed})[label].outcome == "wrong"


def test_zero_is_no_slip_however_wide_the_band():
    exam = dealt(ONE_LEVER + 'bands = { right = "200 N" }')
    assert parts(exam, {"Q1b": "0"})["Q1b"].outcome == "wrong"


@pytest.mark.parametrize(
    ("mistaken_half", "typed", "outcome", "named"),
    [
        ("50.4", "100.5", "mistake", "You did not halve."),
        ("50.4", "100.3", "slip", "You did not halve."),
        ("50", "100.3", "slip", "You did not halve."),
        ("60", "100.3", "slip", ""),
    ],
)
def test_an_answer_that_fits_a_mistake_better_than_a_slip_is_the_mistake(
    mistaken_half, typed, outcome, named
):
    exam = dealt(ONE_FORK, forked=FORKED.replace('"size",', f'"{mistaken_half}",'))
    result = parts(exam, {"Q1a": typed})["Q1a"]
    assert (result.outcome, result.mistake) == (outcome, named)


def test_a_mistake_that_is_paid_as_a_slip_costs_marks_once():
    exam = dealt(ONE_FORK, forked=FORKED.replace('"size",', '"50",'))
    assert parts(exam, {"Q1a": "100", "Q1b": "150"})["Q1b"].outcome == "follow-through"


def test_rpm_taken_for_rad_per_second_is_not_paid_as_a_slip_of_ten_on_a_drawing():
    choices = 'method = "drawing"\nparts = ["piston_velocity"]'
    exam = dealt(f'[[questions]]\ntemplate = "linkages.slider-crank"\n{choices}')
    key = parts(exam, {})["Q1a"].key.value
    assert parts(exam, {"Q1a": str(key * 60 / (2 * 3.1416))})["Q1a"].outcome == "mistake"
    assert parts(exam, {"Q1a": str(key * 10)})["Q1a"].outcome == "slip"
