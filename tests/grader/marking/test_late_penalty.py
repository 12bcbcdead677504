import re
from datetime import datetime
from fractions import Fraction

import pytest

from grader.adjustments.stored import Adjustment, read_adjustments
from kinexam.cli import main
from tests.support.in_memory import dealt, mark, standing
from tests.support.marking import LEVER_KEY, ONE_LEVER, Desk

RULES = {"due": "2026-03-09 17:00", "late_percent_per_day": 10}


def handed_in(time, *adjustments, typed=LEVER_KEY, late=False, **rules):
    return mark(
        dealt(ONE_LEVER),
        {"s1": typed},
        *adjustments,
        rules={**RULES, **rules},
        submitted_at=time and datetime.fromisoformat(time),
        late=late,
    )


@pytest.mark.parametrize(
    ("time", "days", "total"),
    [
        ("2026-03-07 09:00:00", 0, "8"),
        ("2026-03-09 17:00:00", 0, "8"),
        ("2026-03-09 17:00:01", 1, "7.2"),
        ("2026-03-10 17:00:00", 1, "7.2"),
        ("2026-03-10 17:00:01", 2, "6.4"),
    ],
)
def test_each_day_begun_costs_its_share(time, days, total):
    results = handed_in(time)
    assert (results.student("s1").days_late, results.student("s1").total) == (days, Fraction(total))
    assert results.warnings == ()


def test_the_penalty_is_a_share_of_the_maximum_and_not_of_what_was_earned():
    student = handed_in("2026-03-10 09:00", typed={"Q1a": "200"}).student("s1")
    assert (student.penalty, student.total) == (Fraction("0.8"), Fraction("1.2"))


def test_the_penalty_takes_no_more_than_was_earned():
    student = handed_in("2026-03-12 09:00", typed={"Q1a": "200"}).student("s1")
    assert (student.days_late, student.penalty, student.total) == (3, 2, 0)


def test_the_penalty_follows_the_maximum_when_a_part_is_dropped():
    student = handed_in("2026-03-10 09:00", Adjustment("drop", "Q1d")).student("s1")
    assert student.penalty == Fraction("0.6")


def test_a_due_date_without_a_time_lasts_the_whole_day():
    assert handed_in("2026-03-09 23:59:59", due="2026-03-09").student("s1").days_late == 0
    assert handed_in("2026-03-10 00:00:00", due="2026-03-09").student("s1").days_late == 1


@pytest.mark.parametrize(("flagged", "total"), [(True, "7.2"), (False, "8")])
def test_a_late_flag_without_a_time_is_one_day(flagged, total):
    results = handed_in(None, late=flagged)
    assert results.student("s1").total == Fraction(total)
    [warning] = results.warnings
    assert warning.startswith("Submissions with no time: 1.")


def test_a_time_is_believed_before_a_flag():
    assert handed_in("2026-03-09 16:00", late=True).student("s1").days_late == 0


def test_a_late_flag_counts_where_no_due_time_is_set():
    options = {"submitted_at": datetime(2026, 3, 9), "late": True}
    student = standing(dealt(ONE_LEVER), LEVER_KEY, rules={"late_percent_per_day": 25}, **options)
    assert student.total == 6


def test_lateness_costs_nothing_unless_a_rule_says_so():
    results = mark(dealt(ONE_LEVER), {"s1": LEVER_KEY}, late=True)
    assert (results.student("s1").total, results.warnings) == (8, ())


def test_an_excuse_lifts_the_penalty_of_that_student_alone():
    typed = {"s1": LEVER_KEY, "s2": LEVER_KEY}
    results = mark(dealt(ONE_LEVER, 3), typed, Adjustment("excuse", "s2"), rules=RULES, late=True)
    assert [student.days_late for student in results.students] == [1, 0, 0]


@pytest.mark.parametrize(
    ("due", "time", "days"),
    [
        ("17:00-05:00", "20:00:00+00:00", 0),
        ("17:00-05:00", "22:00:00+00:00", 0),
        ("17:00-05:00", "22:00:01+00:00", 1),
        ("17:00+05:30", "11:30:00+00:00", 0),
        ("17:00+05:30", "15:00:00+00:00", 1),
    ],
)
def test_two_times_with_zones_are_compared_as_instants(due, time, days):
    results = handed_in(f"2026-03-09 {time}", due=f"2026-03-09 {due}")
    assert (results.student("s1").days_late, results.warnings) == (days, ())


@pytest.mark.parametrize(
    ("due", "time", "days", "cause"),
    [
        ("17:00", "15:00+00:00", 0, "1 submission has a time zone and the due time has none"),
        ("17:00", "17:01+05:30", 1, "1 submission has a time zone and the due time has none"),
        ("17:00+05:30", "16:59", 0, "has a time zone and the time of 1 submission has none"),
        ("17:00-05:00", "17:01", 1, "has a time zone and the time of 1 submission has none"),
    ],
)
def test_with_one_zone_clock_times_are_compared_and_a_warning_says_so(due, time, days, cause):
    results = handed_in(f"2026-03-09 {time}", due=f"2026-03-09 {due}")
    assert results.student("s1").days_late == days
    [warning] = results.warnings
    assert cause in warning


def test_work_that_is_on_time_in_every_zone_needs_no_warning():
    assert handed_in("2026-03-08 14:00", due="2026-03-09 17:00+05:30").warnings == ()


@pytest.mark.parametrize(
    ("due", "time", "days"), [("17:00", "15:00+00:00", 1), ("17:00-05:00", "16:00", 0)]
)
def test_the_remedy_can_be_typed_as_it_stands(tmp_path, due, time, days):
    time, due = f"2026-03-09 {time}", f"2026-03-09 {due}"
    [warning] = handed_in(time, due=due).warnings
    options = re.search("`kinexam adjust` the option `(.*)`", warning)[1].split()
    folder = Desk(tmp_path).folder
    assert main(["adjust", str(folder), *options]) == 0
    results = handed_in(time, *read_adjustments(folder), due=due)
    assert (results.student("s1").days_late, results.warnings) == (days, ())
