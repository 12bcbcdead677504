import pytest

from tests.support.in_memory import dealt, mark, parts
from tests.support.marking import GEAR, LEVER, ONE_GEAR, ONE_LEVER

FOLLOWS = "follow-through"


# The lever: Q1a is 200 and Q1b 300. Q1c is their sum, and Q1d twice that.
@pytest.mark.parametrize(
    ("typed", "label", "reason"),
    [
        ({"Q1a": "150", "Q1c": "450"}, "Q1c", "your own Q1a. That leads to 450."),
        ({"Q1a": "150", "Q1c": "454.5"}, "Q1c", "your own Q1a. That leads to 450."),
        ({"Q1a": "150", "Q1c": "0.45 kN"}, "Q1c", "That leads to 450. Converted"),
        ({"Q1a": "150", "Q1b": "250", "Q1c": "400"}, "Q1c", "your own Q1a and Q1b."),
        ({"Q1a": "150", "Q1b": "250", "Q1c": "450"}, "Q1c", "your own Q1a."),
        ({"Q1a": "150", "Q1d": "900"}, "Q1d", "your own Q1a."),
        ({"Q1a": "150", "Q1c": "700", "Q1d": "1400"}, "Q1d", "your own Q1c."),
        ({"Q1a": "193", "Q1c": "493"}, "Q1c", "your own Q1a."),  # and not merely nearly right
    ],
)
def test_a_part_that_is_right_on_the_students_own_answers_earns_all(typed, label, reason):
    result = parts(dealt(ONE_LEVER), typed)[label]
    assert (result.outcome, result.marks) == (FOLLOWS, 2)
    assert reason in result.reason


@pytest.mark.parametrize(("total", "outcome"), [("500", "right"), ("454.6", "wrong")])
def test_other_answers_after_a_wrong_one_are_marked_as_usual(total, outcome):
    assert parts(dealt(ONE_LEVER), {"Q1a": "150", "Q1c": total})["Q1c"].outcome == outcome


def test_a_later_part_does_not_feed_an_earlier_or_an_unrelated_one():
    marked = parts(dealt(ONE_LEVER), {"Q1a": "150", "Q1b": "225", "Q1c": "700", "Q1d": "2000"})
    assert {part.outcome for part in marked.values()} == {"wrong"}


@pytest.mark.parametrize(
    ("right_force", "outcome"),
    [
        (6000, FOLLOWS),
        (6001, "wrong"),
        (15, FOLLOWS),
        (14.9, "wrong"),
        (0, "wrong"),
        (-130, "wrong"),
        (300_000, FOLLOWS),  # a slip
        (-300, FOLLOWS),  # a slip, though the total is then negative
    ],
)
def test_nothing_follows_from_an_absurd_value_unless_it_is_a_slip(right_force, outcome):
    typed = {"Q1b": str(right_force), "Q1c": str(200 + right_force)}
    assert parts(dealt(ONE_LEVER), typed)["Q1c"].outcome == outcome


def test_a_known_mistake_follows_through_however_large():
    exam = dealt(ONE_LEVER, lever=LEVER.replace("2.03 * load", "70 * load"))
    assert parts(exam, {"Q1a": "7000", "Q1c": "7300"})["Q1c"].reason.startswith(
        "Follow-through: right, given your own Q1a."
    )


def test_an_absurd_value_that_itself_followed_through_carries_on():
    typed = {"Q1a": "2000", "Q1b": "30000", "Q1c": "32000", "Q1d": "64300"}
    assert "your own Q1c." in parts(dealt(ONE_LEVER), typed)["Q1d"].reason


def test_a_negative_value_follows_through_where_keys_are_negative():
    exam = dealt(ONE_LEVER, lever=LEVER.replace('"3 * other"', '"-0.5 * other"'))
    assert parts(exam, {"Q1b": "-80", "Q1c": "120"})["Q1c"].outcome == FOLLOWS
    assert parts(exam, {"Q1b": "80", "Q1c": "280"})["Q1c"].outcome == FOLLOWS


@pytest.mark.parametrize(
    ("formula", "left", "total", "outcome"),
    [
        ("right - left", "250", "50", FOLLOWS),
        ("right - left", "300", "0", "wrong"),
        ("right - left", "350", "-50", "wrong"),
        ("left - right", "150", "-150", FOLLOWS),
    ],
)
def test_nothing_follows_to_zero_or_to_an_impossible_sign(formula, left, total, outcome):
    exam = dealt(ONE_LEVER, lever=LEVER.replace("left + right", formula))
    assert parts(exam, {"Q1a": left, "Q1c": total})["Q1c"].outcome == outcome


@pytest.mark.parametrize(
    ("left", "total", "outcome"),
    [
        ("198", "106.2", FOLLOWS),
        ("198", "106.3", "wrong"),
        ("199.85", "100.45", "right"),
        ("198.7", "103.9", FOLLOWS),
    ],
)
def test_a_right_answer_that_was_rounded_follows_through_only_closely(left, total, outcome):
    exam = dealt(ONE_LEVER, lever=LEVER.replace("left + right", "700 [N] - 3 * left"))
    assert parts(exam, {"Q1a": left, "Q1c": total})["Q1c"].outcome == outcome


def test_a_right_answer_does_not_launder_a_known_mistake():
    mistake = '"700 [N] - 3 * left"\nmistakes = [{ formula = "106 [N]", say = "No." }]'
    exam = dealt(ONE_LEVER, lever=LEVER.replace('"left + right"', mistake))
    assert parts(exam, {"Q1a": "198", "Q1c": "106"})["Q1c"].outcome == "mistake"


def test_follow_through_can_be_turned_off():
    rules = {"follow_through_percent": 0}
    assert (
        parts(dealt(ONE_LEVER), {"Q1a": "150", "Q1c": "450"}, rules=rules)["Q1c"].outcome == "wrong"
    )
    assert (
        parts(dealt(ONE_LEVER), {"Q1a": "15O?", "Q1c": "450"}, rules=rules)["Q1c"].outcome
        == "wrong"
    )


@pytest.mark.parametrize(("percent", "outcome"), [(49, "near"), (50, FOLLOWS)])
def test_nearly_right_wins_where_it_is_worth_more(percent, outcome):
    rules = {"follow_through_percent": percent}
    assert (
        parts(dealt(ONE_LEVER), {"Q1a": "193", "Q1c": "493"}, rules=rules)["Q1c"].outcome == outcome
    )


def test_a_wrong_answer_after_an_unreadable_one_goes_to_review_only_if_it_depends_on_it():
    typed = {"Q1a": "15O?", "Q1b": "250", "Q1c": "777", "Q1d": "1000"}
    marked = parts(dealt(ONE_LEVER), typed)
    assert [part.outcome for part in marked.values()] == ["review", "wrong", "review", "right"]
    assert "may follow from Q1a, which could not be read" in marked["Q1c"].reason


# The gear turns at -120 rpm: Q1a is its size and Q1b its sense. Q1c is its distance from +60 rpm.
@pytest.mark.parametrize(
    ("speed", "sense", "relative", "used"),
    [("90", "cw", "150", "Q1a"), ("120", "ccw", "60", "Q1b"), ("90", "ccw", "30", "Q1a and Q1b")],
)
def test_a_size_and_a_sense_stand_for_the_signed_value(speed, sense, relative, used):
    result = parts(dealt(ONE_GEAR), {"Q1a": speed, "Q1b": sense, "Q1c": relative})["Q1c"]
    assert f"your own {used}." in result.reason


def test_a_blank_sense_turns_nothing_round():
    assert parts(dealt(ONE_GEAR), {"Q1a": "120", "Q1c": "60"})["Q1c"].outcome == "wrong"


def test_a_size_says_nothing_of_its_own_sense():
    assert parts(dealt(ONE_GEAR), {"Q1a": "9O?", "Q1b": "ccw"})["Q1b"].outcome == "wrong"


def test_a_choice_follows_from_a_number():
    choice = '[step.way]\nformula = "sense(thrust)"\nchoices = ["cw", "ccw"]\nask = "which way"\n'
    exam = dealt(ONE_GEAR, gear=GEAR + choice.replace("thrust", "relative - 100 [rpm]"))
    assert parts(exam, {"Q1c": "80", "Q1h": "cw"})["Q1h"].outcome == FOLLOWS
    assert parts(exam, {"Q1c": "130", "Q1h": "cw"})["Q1h"].outcome == "wrong"


def test_a_part_that_only_changes_the_unit_stands_for_its_step():
    exam = dealt(
        ONE_GEAR, gear=GEAR.replace('"abs(turning)"\nunit = "rpm"', '"turning"\nunit = "Hz"')
    )
    assert parts(exam, {"Q1a": "1.5", "Q1c": "30"})["Q1c"].outcome == FOLLOWS


def test_a_position_follows_through_however_small_and_round_the_circle():
    step = (
        '[step.behind]\nkind = "position"\nformula = "angle - 90 [deg]"\nunit = "deg"\nask = "it"\n'
    )
    exam = dealt(ONE_GEAR, gear=GEAR + step)
    assert parts(exam, {"Q1d": "10", "Q1h": "280"})["Q1h"].outcome == FOLLOWS


def test_a_sum_of_many_wrong_answers_follows_through():
    names = [f"term{number}" for number in range(11)]
    steps = "".join(f'[step.{name}]\nformula = "size"\nask = "it"\n' for name in names)
    steps = steps.replace('"size"', '"2 * size"')
    head = 'title = "Sum"\ntext = "Take {{ size }}."\n[given]\nsize = { symbol = "s", value = 5 }\n'
    total = f'[step.total]\nformula = "{" + ".join(names)}"\nask = "the sum"\n'
    exam = dealt('[[questions]]\ntemplate = "own.sum"', sum=head + steps + total)
    typed = {f"Q1{letter}": "17" for letter in "abcdefghijk"}
    assert parts(exam, {**typed, "Q1l": "187"})["Q1l"].outcome == FOLLOWS


def test_a_mobility_follows_through_to_zero_and_is_not_taken_for_a_copy():
    asked = 'parts = ["links", "lower_pairs", "higher_pairs", "degrees_of_freedom"]'
    exam = dealt(f'[[questions]]\ntemplate = "mechanisms.mobility-of-chain"\n{asked}', 30)
    typed = {}
    for at, (student, paper) in enumerate(exam.sitting):
        links, lower, higher, _ = (key.value for key in paper.variants[0].keys.values())
        links, lower = links + at % 2, lower + 1 - at % 2
        counts = (links, lower, higher, 3 * (links - 1) - 2 * lower - higher)
        typed[student.id] = {f"Q1{a}": f"{n:g}" for a, n in zip("abcd", counts, strict=True)}
    results = mark(exam, typed)
    assert "0" in {own["Q1d"] for own in typed.values()}
    assert {results.parts_of(who)["Q1d"].outcome for who in typed} == {FOLLOWS}


@pytest.mark.parametrize(("left", "total", "outcome"), [(-200, 0, "wrong"), (2000, 2200, FOLLOWS)])
def test_even_a_slip_does_not_follow_through_to_zero(left, total, outcome):
    exam = dealt(ONE_LEVER, lever=LEVER.replace("3 * other", "2 * other"))
    marked = parts(exam, {"Q1a": str(left), "Q1c": str(total)})
    assert (marked["Q1a"].outcome, marked["Q1c"].outcome) == ("slip", outcome)


@pytest.mark.parametrize(("typed", "outcome"), [("75", FOLLOWS), ("45", "wrong")])
def test_a_wrong_choice_carries_into_a_formula_that_names_it(typed, outcome):
    formula = "75 [N] if gear_sense == 'ccw' else 20 [N]"
    step = f'[step.drag]\nformula = "{formula}"\nunit = "N"\nask = "the drag"\n'
    exam = dealt(ONE_GEAR, gear=GEAR + step)
    assert parts(exam, {"Q1b": "ccw", "Q1h": typed})["Q1h"].outcome == outcome
