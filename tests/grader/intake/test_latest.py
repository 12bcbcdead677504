from datetime import datetime

import pytest

from grader.intake.times import read_times
from tests.support.intake import JOSE, problems, read, sheet


@pytest.mark.parametrize(
    "text",
    [
        "2026/03/19 2:05:00 PM GMT+5:30",
        "3/19/26 14:05",
        "19.03.2026 14:05:00",
        "19 March 2026  2:05 PM",
        "Thursday, March 19, 2026, 2:05\u202fpm",
        "19-Mar-26 14:05",
        "2026-03-19T14:05:00.000Z",
        "46100.586806",
    ],
)
def test_times(text):
    assert read_times([text], None)[text].certain == datetime(2026, 3, 19, 14, 5)


@pytest.mark.parametrize(
    ("first", "second", "day_first", "counts"),
    [
        ("3/19/2026 10:00", "3/9/2026 11:00", None, "first"),
        ("3/9/2026 10:00", "3/9/2026 9:00", None, "first"),
        ("2026/03/09 1:00:00 PM", "2026/03/09 12:30:00 PM", None, "first"),
        ("2026/03/09 10:00:00 UTC+1", "2026/03/09 11:00:00 GMT+5:30", None, "first"),
        ("3/4/2026 10:00", "4/3/2026 10:00", True, "first"),
        ("3/4/2026 10:00", "4/3/2026 10:00", False, "second"),
        ("", "", None, "second"),
    ],
)
def test_the_latest_counts(tmp_path, first, second, day_first, counts):
    content = f"Timestamp,id,Q2\n{first},007,first\n{second},007,second\n"
    intake = read(tmp_path, content, day_first=day_first)
    assert (intake.submissions["007"].answers, intake.submissions["007"].doubts) == (
        {"Q2": counts},
        {},
    )
    assert ("duplicate", "007") in problems(intake)


def test_an_unclear_date_is_not_guessed(tmp_path):
    intake = read(tmp_path, "Timestamp,id,Q1a,Q2\n3/4/2026,007,5,1\n4/3/2026,007,5,2\n")
    assert set(intake.submissions["007"].doubts) == {"Q2"}
    assert intake.submissions["007"].submitted_at is None
    assert ("unclear_time", None) in problems(intake)


def test_arguments_have_an_order_but_a_folder_has_none(tmp_path):
    files = {"b.csv": sheet(), "a.csv": sheet(answers=("9", "40", "cw"))}
    given = read(tmp_path, files).submissions["007"]
    assert (given.answers["Q1a"], given.doubts) == ("9", {})
    assert set(read(tmp_path, files, as_folder=True).submissions["007"].doubts) == {"Q1a"}


def test_a_later_blank_loses_no_answer(tmp_path):
    tara = read(tmp_path, "id,Q1a,Q2\n007,1,2\n007,,3\n").submissions["007"]
    assert (tara.answers, set(tara.doubts)) == ({"Q1a": "1", "Q2": "3"}, {"Q1a"})
    assert (tara.origin.place, tara.other_origins["Q1a"].place) == ("row 3", "row 2")


def test_files_for_different_questions_are_joined(tmp_path):
    intake = read(tmp_path, {"a.csv": "id,Q1a\n007,1\n", "b.csv": "id,Q2\n007,2\n"})
    assert (intake.submissions["007"].answers, problems(intake)) == ({"Q1a": "1", "Q2": "2"}, [])


def test_a_classmate_who_types_the_wrong_id_displaces_nothing(tmp_path):
    intake = read(tmp_path, "id,Paper code,Q2\n007,K7M-4QX,1\n007,B2C-9ZD,2\n")
    assert intake.submissions["007"].answers == {"Q2": "1"}
    assert JOSE in intake.problems[0].cause
