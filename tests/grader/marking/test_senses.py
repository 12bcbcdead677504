import pytest

from tests.support.in_memory import dealt, parts
from tests.support.marking import GEAR, ONE_GEAR


# Q1a is 120 rpm and Q1b its sense, clockwise. Q1d is the position 359°, and Q1g is -30 N.
@pytest.mark.parametrize(
    ("typed", "label", "outcome", "reason"),
    [
        ({"Q1a": "120 rpm clockwise"}, "Q1a", "right", "Right"),
        ({"Q1a": "120 rpm clockwise"}, "Q1b", "right", "Taken from the answer to Q1a."),
        ({"Q1a": "120 ACW"}, "Q1b", "wrong", "Taken from"),
        ({"Q1a": "120 rpm"}, "Q1b", "blank", "No answer"),
        ({"Q1c": "180 rpm clockwise"}, "Q1b", "blank", "No answer"),
        (
            {"Q1a": "120 ACW", "Q1b": "cw"},
            "Q1b",
            "review",
            'contradicts the "ccw" typed beside Q1a',
        ),
        ({"Q1a": "120 CW", "Q1b": "clockwise"}, "Q1b", "right", "Right."),
        ({"Q1a": "120 CW", "Q1b": "purple"}, "Q1b", "review", "cw"),
        ({"Q1a": "-120 rpm (clockwise)"}, "Q1a", "review", "both a minus sign and words"),
        ({"Q1a": "-90 rpm (clockwise)"}, "Q1a", "wrong", "Wrong"),
        ({"Q1d": "359° clockwise"}, "Q1d", "review", "measured another way"),
        ({"Q1d": "1° clockwise"}, "Q1d", "review", "measured another way"),
        ({"Q1d": "359° anticlockwise"}, "Q1d", "right", "Right"),
        ({"Q1d": "1° downwards"}, "Q1d", "review", "measured another way"),
        ({"Q1f": "-0.0005 rpm clockwise"}, "Q1f", "right", "Right"),
        ({"Q1g": "30 N downwards"}, "Q1g", "review", "words give the direction where a sign"),
        ({"Q1g": "-30 N downwards"}, "Q1g", "review", "words give the direction where a sign"),
        ({"Q1g": "50 N downwards"}, "Q1g", "wrong", "Wrong"),
    ],
)
def test_words_beside_a_number(typed, label, outcome, reason):
    result = parts(dealt(ONE_GEAR), typed)[label]
    assert result.outcome == outcome
    assert reason in result.reason


def test_a_sense_beside_a_doubtful_answer_is_doubtful_too():
    result = parts(dealt(ONE_GEAR), {"Q1a": "120 cw"}, doubts={"Q1a": "two rows"})["Q1b"]
    assert result.reason == '"cw" stands beside Q1a, which is in doubt.'


def test_a_position_may_be_asked_clockwise():
    exam = dealt(ONE_GEAR, gear=GEAR.replace('"the angle"', '"the angle, clockwise from A"'))
    assert parts(exam, {"Q1d": "359° clockwise"})["Q1d"].outcome == "right"
    assert parts(exam, {"Q1d": "359° anticlockwise"})["Q1d"].outcome == "review"


@pytest.mark.parametrize(
    ("sense_step", "from_first", "from_third"),
    [("relative_sense", "blank", "right"), ("way", "blank", "blank")],
)
def test_a_sense_belongs_to_the_part_that_it_is_named_after(sense_step, from_first, from_third):
    exam = dealt(ONE_GEAR, gear=GEAR.replace("gear_sense", sense_step))
    assert parts(exam, {"Q1a": "120 cw"})["Q1b"].outcome == from_first
    assert parts(exam, {"Q1c": "180 cw"})["Q1b"].outcome == from_third


def test_otherwise_it_belongs_to_the_one_part_that_shares_its_working():
    source = GEAR.replace("gear_sense", "way").replace("abs(turning - speed)", "3 * speed")
    assert parts(dealt(ONE_GEAR, gear=source), {"Q1a": "120 cw"})["Q1b"].outcome == "right"


def test_a_direction_in_words_answers_a_choice_of_directions():
    source = GEAR.replace("gear_sense", "gear_direction").replace(
        '["cw", "ccw"]', '["left", "right"]'
    )
    source = source.replace('"sense(turning)"', "\"'left' if turning < 0 else 'right'\"")
    marked = parts(dealt(ONE_GEAR, gear=source), {"Q1a": "120 rpm to the left"})
    assert marked["Q1b"].outcome == "right"
