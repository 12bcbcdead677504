from datetime import UTC, datetime, timedelta, timezone

import pytest

from grader.intake.times import read_times

INDIA = timezone(timedelta(hours=5, minutes=30))


@pytest.mark.parametrize(
    ("text", "zone"),
    [
        ("2026/03/19 2:05:00 PM GMT+5:30", INDIA),
        ("2026/03/19 2:05:00 pm UTC-4", timezone(timedelta(hours=-4))),
        ("2026-03-19T14:05:00+05:30", INDIA),
        ("2026-03-19T14:05:00.000Z", UTC),
        ("2026-03-19 14:05:00 utc", UTC),
        ("2026-03-19 14:05:00 IST", None),
        ("3/19/26 14:05", None),
        ("19.03.2026 14:05:00", None),
        ("19.03.2026 14.05", None),
        ("19 March 2026  2:05 PM", None),
        ("Thursday, March 19, 2026, 2:05\u202fpm", None),
        ("Mar 19, 2026 at 2:05 p.m.", None),
        ("19-Mar-26 14:05", None),
        ("46100.586806", None),
    ],
)
def test_spellings(text, zone):
    moment = read_times([text], None)[text].certain
    assert (moment, moment.tzinfo) == (datetime(2026, 3, 19, 14, 5, tzinfo=zone), zone)


@pytest.mark.parametrize(
    "text",
    [
        "14:05",
        "March 2026",
        "19 March",
        "2026",
        "13/13/2026",
        "30/2/2026",
        "1/1/1970",
        "soon",
        "2026-03-19 14:05 +99:00",
        "9" * 90,
    ],
)
def test_what_is_no_whole_date_is_not_guessed(text):
    assert read_times([text], None) == {}


def test_the_first_of_a_month_and_january_are_dates():
    texts = ["2026-03-01", "2026-01-19"]
    stamps = read_times(texts, None)
    assert [stamps[text].certain for text in texts] == [datetime(2026, 3, 1), datetime(2026, 1, 19)]


@pytest.mark.parametrize(
    ("others", "day_first", "month"),
    [
        ([], None, None),
        ([], True, 9),
        ([], False, 3),
        (["3/19/2026"], None, 3),
        (["19/3/2026"], None, 9),
        (["19/3/2026", "3/19/2026"], None, None),
        (["2026-03-19", "19 March 2026", "4/4/2026"], None, None),
    ],
)
def test_day_and_month_are_settled_only_by_evidence(others, day_first, month):
    moment = read_times(["3/9/2026", *others], day_first)["3/9/2026"].certain
    assert (moment and moment.month) == month


def test_a_year_that_comes_first_is_followed_by_the_month():
    assert read_times(["2026/03/09"], True)["2026/03/09"].certain == datetime(2026, 3, 9)
