import pytest

from grader.adjustments.stored import Adjustment
from tests.support.in_memory import dealt, mark, parts, standing
from tests.support.marking import FORKED, ONE_GEAR, ONE_LEVER

KEPT = "This mark stands from before a band was widened."


def band(label, width):
    return Adjustment("band", label, value=width)


@pytest.mark.parametrize(
    ("typed", "outcome"),
    [("1050", "right"), ("950", "right"), ("1050.1", "near"), ("1100", "near"), ("1101", "wrong")],
)
def test_a_wider_band_moves_both_right_and_nearly_right(typed, outcome):
    assert parts(dealt(ONE_LEVER), {"Q1d": typed}, band("Q1d", "5%"))["Q1d"].outcome == outcome


@pytest.mark.parametrize(
    ("widths", "edges"),
    [
        (["0.2%"], (990, 1010)),
        (["5%", "2%"], (950, 1050)),
        (["30 N*m", "2%"], (970, 1030)),
        (["30 N*m", "15 N*m"], (970, 1030)),
        (["5 N*m"], (990, 1010)),
    ],
)
def test_a_band_never_narrows(widths, edges):
    result = parts(dealt(ONE_LEVER), {"Q1d": "1009"}, *(band("Q1d", w) for w in widths))["Q1d"]
    assert (result.key.low, result.key.high, result.outcome) == (*edges, "right")
    assert KEPT not in result.reason


def test_a_band_for_a_whole_question_widens_every_number_and_one_for_a_part_only_that():
    typed = {"Q1a": "192", "Q1b": "288"}
    assert standing(dealt(ONE_LEVER), typed, band("Q1", "5%")).total == 4
    assert standing(dealt(ONE_LEVER), typed, band("Q1a", "5%")).total == 2


def test_a_mistake_that_is_forgiven_is_not_charged_in_the_next_part():
    exam = dealt('[[questions]]\ntemplate = "own.off"', off=FORKED.replace('"size",', '"5.2",'))
    typed = {"Q1a": "10.4", "Q1b": "15.6"}
    assert [part.marks for part in parts(exam, typed).values()] == [0, 1]
    first, second = parts(exam, typed, band("Q1a", "5%")).values()
    assert (first.marks, second.marks) == (1, 1)
    assert second.reason.endswith(f"cost marks in Q1a. {KEPT}")


def test_the_engine_keeps_its_marks_when_the_bearing_thrust_is_widened():
    exam = dealt('[[questions]]\ntemplate = "forces.horizontal-engine"', 12)
    template = exam.plan.slots[0].tasks[0].entry
    [friction] = [m for m in template.steps["piston_effort"].mistakes if "friction" in m.say]
    typed = {}
    for student, paper in exam.sitting:
        mistaken = paper.variants[0].values().with_mistake(friction)
        typed[student.id] = {
            part.label: f"{mistaken.printed(part.name):.4g}" for _, part in paper.parts()
        }
    for widened in ([band("Q1d", "3%")], [band("Q1b", "10%")], [band("Q1", "3%")]):
        before, after = mark(exam, typed), mark(exam, typed, *widened)
        for old, new in zip(before.columns, after.columns, strict=True):
            assert (new.marks >= old.marks).all()


def test_a_mistake_that_reaches_further_does_not_take_away_half_marks():
    # The key is 10 and the mistake gives 10.25: from 10.19, that is 0.6 of 1 % but 0.4 of 1.5 %.
    exam = dealt('[[questions]]\ntemplate = "own.off"', off=FORKED.replace('"size",', '"5.125",'))
    assert parts(exam, {"Q1a": "10.19"})["Q1a"].outcome == "near"
    assert parts(exam, {"Q1a": "10.19"}, band("Q1a", "1.5%"))["Q1a"].outcome == "near"


def test_what_a_first_widening_gave_outlives_a_second():
    exam = dealt('[[questions]]\ntemplate = "own.off"', off=FORKED.replace('"size",', '"5.5",'))
    typed, first, second = {"Q1a": "11", "Q1b": "16.8"}, band("Q1b", "2%"), band("Q1a", "11%")
    assert parts(exam, typed)["Q1b"].marks == 0
    assert parts(exam, typed, first)["Q1b"].marks == 1
    assert parts(exam, typed, first, second)["Q1b"].marks == 1


def test_follow_through_from_an_answer_that_becomes_right_is_kept_with_its_note():
    result = parts(dealt(ONE_LEVER), {"Q1a": "180", "Q1c": "484"}, band("Q1a", "10%"))["Q1c"]
    assert result.marks == 2
    assert result.reason.endswith(f"That leads to 480. {KEPT}")


def test_a_doubt_that_a_wider_band_raises_is_worth_more_than_no_marks():
    typed = {"Q1g": "31 N downwards"}
    assert parts(dealt(ONE_GEAR), typed)["Q1g"].outcome == "wrong"
    assert parts(dealt(ONE_GEAR), typed, band("Q1g", "5%"))["Q1g"].outcome == "review"
