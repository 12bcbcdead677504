import pytest

from tests.support.in_memory import dealt, mark, parts
from tests.support.marking import FORKED, GEAR, ONE_GEAR, ONE_LEVER

ONE_FORK = '[[questions]]\ntemplate = "own.forked"\n'
FRICTION, DOUBLE = "You added friction.", "You forgot to double."


def fork_with(*mistakes):
    """The keys are 10 and 15. Each mistake is the value that it gives the hidden 5."""
    listed = ", ".join(f'{{ formula = "{value}", say = "Took {value}." }}' for value in mistakes)
    source = FORKED.replace('{ formula = "size", say = "You did not halve." }', listed)
    return dealt(ONE_FORK, forked=source)


def outcomes(results):
    return [part.outcome for part in results.values()]


# The lever's keys are 200, 300, 500 and 1000. Friction makes the first 203, and not doubling 100.
@pytest.mark.parametrize(
    ("typed", "label", "outcome", "named"),
    [
        ({"Q1a": "100.9"}, "Q1a", "mistake", DOUBLE),
        ({"Q1a": "101.1"}, "Q1a", "wrong", ""),
        ({"Q1c": "400"}, "Q1c", "mistake", DOUBLE),
        # One that is nearly right must be within half a band of the mistake.
        ({"Q1a": "202.1"}, "Q1a", "mistake", FRICTION),
        ({"Q1a": "204"}, "Q1a", "mistake", FRICTION),
        # On the total, friction stays inside the band, and so explains nothing outside it.
        ({"Q1c": "505.2"}, "Q1c", "near", ""),
        # An earlier answer that the part is worked from must show the mistake.
        ({"Q1a": "200", "Q1c": "400"}, "Q1c", "wrong", ""),
        ({"Q1a": "150", "Q1c": "400"}, "Q1c", "wrong", ""),
        ({"Q1a": "101.5", "Q1c": "396.5"}, "Q1c", "wrong", ""),
        ({"Q1b": "300", "Q1c": "400"}, "Q1c", "mistake", DOUBLE),
        ({"Q1b": "170", "Q1c": "400"}, "Q1c", "mistake", DOUBLE),
        # A later right answer clears a student of an earlier step's mistake, but not a wrong one.
        ({"Q1c": "400", "Q1d": "1000"}, "Q1c", "wrong", ""),
        ({"Q1c": "400", "Q1d": "1015"}, "Q1c", "wrong", ""),
        ({"Q1c": "400", "Q1d": "1030"}, "Q1c", "mistake", DOUBLE),
        # Of the part's own mistake, it clears only an answer that is nearly right.
        ({"Q1a": "100", "Q1c": "500"}, "Q1a", "mistake", DOUBLE),
        ({"Q1a": "203", "Q1c": "500"}, "Q1a", "near", ""),
        ({"Q1a": "203", "Q1c": "500.6"}, "Q1a", "mistake", FRICTION),
    ],
)
def test_a_mistake_is_named_only_if_it_fits_all_the_answers(typed, label, outcome, named):
    result = parts(dealt(ONE_LEVER), typed)[label]
    assert (result.outcome, result.mistake) == (outcome, named)
    assert result.marks == (1 if outcome == "near" else 0)
    assert named in result.reason


@pytest.mark.parametrize(("typed", "outcome"), [("10.16", "near"), ("10.18", "mistake")])
def test_a_nearly_right_answer_is_blamed_only_within_half_a_band(typed, outcome):
    assert parts(fork_with(5.11), {"Q1a": typed})["Q1a"].outcome == outcome


def test_an_exact_decrement_clears_a_stiffness_that_is_nearly_right():
    given = "remaining_amplitude = 46, decay_cycles = 4, timed_cycles = 10, elapsed_time = 5"
    exam = dealt(
        f'[[questions]]\ntemplate = "vibration.decay-test"\ngiven = {{ {given}, mass = 4 }}'
    )
    # δ = ln(1/0.46)/4 = 0.1941, and k = 4 (4π)² (1 + (δ/2π)²) = 632.3. With 4δ, k is 641.3.
    assert parts(exam, {"Q1c": "641.3"})["Q1c"].mistake.startswith("You did not divide")
    result = parts(exam, {"Q1a": "0.1941", "Q1c": "641.3"})["Q1c"]
    assert (result.outcome, result.marks, result.mistake) == ("near", 1, "")


def test_a_right_sense_clears_a_later_part_of_a_mistake_that_turns_it_round():
    exam = dealt(ONE_GEAR, gear=GEAR.replace("-5 * speed", "3 * speed"))
    assert parts(exam, {"Q1c": "120"})["Q1c"].outcome == "mistake"
    assert parts(exam, {"Q1b": "cw", "Q1c": "120"})["Q1c"].outcome == "wrong"
    assert parts(dealt(ONE_GEAR), {"Q1b": "cw", "Q1c": "360"})["Q1c"].outcome == "mistake"


def test_the_closer_of_two_mistakes_is_named_and_the_first_of_equals():
    assert parts(fork_with(8, 8.04), {"Q1a": "16.03"})["Q1a"].mistake == "Took 8."
    assert parts(fork_with(8, 8.04), {"Q1a": "16.05"})["Q1a"].mistake == "Took 8.04."
    assert parts(fork_with(8, "2 * 4"), {"Q1a": "16.05"})["Q1a"].mistake == "Took 8."


def test_a_mistake_is_not_named_where_it_cannot_arise():
    exam = dealt(ONE_FORK, forked=FORKED.replace("say =", 'when = "size > 10", say ='))
    assert parts(exam, {"Q1a": "20"})["Q1a"].outcome == "wrong"


def test_a_mistake_that_spoils_several_parts_costs_marks_only_in_the_first():
    first, second = parts(dealt(ONE_FORK), {"Q1a": "20", "Q1b": "30"}).values()
    assert (first.marks, second.marks, second.outcome) == (0, 1, "follow-through")
    assert second.reason.endswith("the mistake that cost marks in Q1a.")


@pytest.mark.parametrize(("first", "outcome"), [("", "blank"), ("13", "wrong")])
def test_a_mistake_that_has_cost_nothing_yet_is_charged(first, outcome):
    assert outcomes(parts(dealt(ONE_FORK), {"Q1a": first, "Q1b": "30"})) == [outcome, "mistake"]


@pytest.mark.parametrize(
    ("half", "typed", "outcome"), [(10, ("30", "40"), "wrong"), (5.08, ("15.24", "20.32"), "near")]
)
def test_a_mistake_made_only_after_a_right_part_is_not_named_and_still_costs_once(
    half, typed, outcome
):
    third = '[step.fourfold]\nformula = "4 * half"\nask = "four times the half"\n'
    exam = dealt(ONE_FORK, forked=FORKED.replace('"size",', f'"{half}",') + third)
    marked = parts(exam, {"Q1a": "10", "Q1b": typed[0], "Q1c": typed[1]})
    assert outcomes(marked) == ["right", outcome, "follow-through"]
    assert marked["Q1b"].mistake == ""


def test_a_huge_value_that_fits_an_unnamed_mistake_still_follows_through():
    third = '[step.more]\nformula = "thrice + size"\nask = "that and the size"\n'
    exam = dealt(ONE_FORK, forked=FORKED.replace('"size",', '"200",') + third)
    marked = parts(exam, {"Q1a": "10", "Q1b": "600", "Q1c": "610"})
    assert "given your own Q1b." in marked["Q1c"].reason


def test_one_mistake_does_not_pay_for_another():
    assert outcomes(parts(fork_with(8, 9), {"Q1a": "16", "Q1b": "27"})) == ["mistake", "mistake"]


def test_without_follow_through_a_mistake_costs_in_every_part():
    marked = parts(dealt(ONE_FORK), {"Q1a": "20", "Q1b": "30"}, rules={"follow_through_percent": 0})
    assert outcomes(marked) == ["mistake", "mistake"]


def test_a_mistake_that_also_turns_the_sense_round_costs_marks_once():
    exam = dealt(ONE_GEAR, 3, gear=GEAR.replace("-5 * speed", "3 * speed"))
    speeds = {"s1": "180", "s2": "150", "s3": "120"}
    results = mark(exam, {who: {"Q1a": speed, "Q1b": "ccw"} for who, speed in speeds.items()})
    assert [outcomes(results.parts_of(who))[:2] for who in speeds] == [
        ["mistake", "follow-through"],
        ["wrong", "wrong"],
        ["right", "wrong"],
    ]


def test_a_choice_has_its_own_mistakes_named():
    own = (
        'ask = "the sense"\nmistakes = [{ formula = "sense(speed)", say = "You kept the sense." }]'
    )
    exam = dealt(ONE_GEAR, gear=GEAR.replace('ask = "the sense"', own))
    assert parts(exam, {"Q1b": "ccw"})["Q1b"].mistake == "You kept the sense."
