"""Which of two attempts is the later, where the evidence is thin."""

from datetime import datetime

import pytest

from grader.intake import read_attempts
from grader.intake.received import Received
from tests.support.exams import write
from tests.support.intake import CLASS, JOSE, answers, read


def tara_in(folder, files, **options):
    return read(folder, files, **options).submissions["007"]


def test_of_two_rows_with_the_same_time_the_later_row_counts(tmp_path):
    rows = "2026-03-09 10:00,007,first\n2026-03-09 10:00,007,second\n"
    tara = tara_in(tmp_path, f"Timestamp,id,Q2\n{rows}")
    assert (tara.answers, tara.doubts) == ({"Q2": "second"}, {})


def test_one_time_that_cannot_be_read_leaves_two_rows_without_an_order(tmp_path):
    tara = tara_in(tmp_path, "Timestamp,id,Q2\nsoon,007,1\n2026-03-09,007,2\n")
    assert set(tara.doubts) == {"Q2"}


@pytest.mark.parametrize(("zoneless", "doubts"), [("14:00:00", {"Q2"}), ("14:00:01", set())])
def test_a_time_without_a_zone_must_lie_over_14_hours_away(tmp_path, zoneless, doubts):
    rows = f"2026-03-09 {zoneless},007,1\n2026-03-09 00:00 UTC,007,2\n"
    assert set(tara_in(tmp_path, f"Timestamp,id,Q2\n{rows}").doubts) == doubts


@pytest.mark.parametrize(
    ("typed", "day_first", "date"),
    [("3/9/2026", True, (2026, 9, 3)), ("3/9/2026", False, (2026, 3, 9))],
)
def test_a_date_is_read_in_the_order_that_the_lecturer_gave(tmp_path, typed, day_first, date):
    tara = tara_in(tmp_path, f"Timestamp,id,Q2\n{typed},007,1\n", day_first=day_first)
    assert tara.submitted_at == datetime(*date)


def test_the_31st_of_a_month_shows_that_the_day_comes_first(tmp_path):
    content = f"Timestamp,id,Q2\n31/3/2026,{JOSE},1\n1/4/2026,007,1\n"
    assert tara_in(tmp_path, content).submitted_at == datetime(2026, 4, 1)


def test_a_classmates_row_gives_way_even_to_an_unfinished_attempt(tmp_path):
    rows = "007,,In progress,own\n0-07,,Finished,other\n"
    assert tara_in(tmp_path, f"id,name,state,Q2\n{rows}").answers == {"Q2": "own"}


def test_a_blank_in_a_file_that_is_not_known_to_be_later_casts_no_doubt(tmp_path):
    files = {"a.csv": "id,Q1a,Q2\n007,1,\n", "b.csv": "id,Q1a,Q2\n007,,2\n"}
    tara = tara_in(tmp_path, files, as_folder=True)
    assert (tara.answers, tara.doubts) == ({"Q1a": "1", "Q2": "2"}, {})


def test_the_same_answers_sent_again_with_a_late_flag_are_not_late(tmp_path):
    assert not tara_in(tmp_path, "id,late,Q2\n007,no,1\n007,yes,1\n").late


def test_two_attempts_with_nothing_but_doubts_are_dated_by_the_later(tmp_path):
    header = "Timestamp,id,Q1a,Q1a unit\n"
    tara = tara_in(tmp_path, f"{header}2026-03-09,007,,8\n2026-03-12,007,,9\n")
    assert (set(tara.doubts), tara.submitted_at) == ({"Q1a"}, datetime(2026, 3, 12))


def test_the_decimal_mark_is_that_of_the_attempt_that_counts(tmp_path):
    files = {"a.csv": "id,Q1a\n007,8.15\n", "b.csv": 'id,Q1a\n007,"12,5"\n'}
    assert tara_in(tmp_path, files).decimal_mark == "comma"


def received(folder, name, content):
    return read_attempts([write(folder / name, content)], CLASS)[0]


def test_an_added_file_takes_nothing_from_the_students_of_the_last(tmp_path):
    first = received(tmp_path, "a.csv", "id,Q2\n007,1\n")
    both = first.followed_by(received(tmp_path, "b.csv", f"id,Q2\n{JOSE},2\n"))
    assert answers(both) == {"007": {"Q2": "1"}, JOSE: {"Q2": "2"}}


def test_a_file_can_be_added_to_no_answers_at_all(tmp_path):
    added = Received().followed_by(received(tmp_path, "a.csv", "id,Q2\n007,1\n"))
    assert answers(added) == {"007": {"Q2": "1"}}
