import pytest

from tests.support.intake import JOSE, problems, read, sheet
from tests.support.tablefiles import zipped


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
    assert ("day_or_month", None) in problems(intake)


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


def timed(*rows):
    return "Timestamp,id,Q1a,Q2\n" + "".join(f"2026-03-{row}\n" for row in rows)


@pytest.mark.parametrize(
    ("rows", "day"),
    [
        (("09,007,1,2", "12,007,1,2"), 9),
        (("09,007,1,2", "12,007,1,3"), 12),
        (("09,007,1,", "12,007,1,3"), 12),
        (("09,007,1,2", "12,007,1,"), 9),
        (("09,007,1,2", "10,007,1,3", "12,007,1,3"), 10),
        (("09,007,1,2", "10,007,1,3", "12,007,1,2"), 12),
    ],
)
def test_work_dates_from_its_last_new_answer(tmp_path, rows, day):
    assert read(tmp_path, timed(*rows)).submissions["007"].submitted_at.day == day


def test_an_undated_file_does_not_wash_out_the_time_of_other_answers(tmp_path):
    files = {"a.csv": timed("12,007,1,2"), "b.csv": "id,Q2\n007,3\n"}
    tara = read(tmp_path, files).submissions["007"]
    assert (tara.answers["Q2"], tara.submitted_at.day) == ("3", 12)


@pytest.mark.parametrize(("zoneless", "doubts"), [("09 23:59", {"Q2"}), ("10 00:01", set())])
def test_a_time_without_a_zone_orders_only_what_no_zone_could_turn(tmp_path, zoneless, doubts):
    files = {"a.csv": timed(f"{zoneless},007,1,2"), "b.csv": timed("09 15:30+05:30,007,1,3")}
    tara = read(tmp_path, files).submissions["007"]
    assert set(tara.doubts) == doubts
    assert doubts or tara.answers["Q2"] == "2"


def test_rows_whose_times_cannot_be_read_have_no_order(tmp_path):
    intake = read(tmp_path, "Timestamp,id,Q2\n10. März 2026,007,1\n9. März 2026,007,2\n")
    assert set(intake.submissions["007"].doubts) == {"Q2"}


def test_a_finished_attempt_comes_before_a_later_unfinished_one(tmp_path):
    rows = "2026-03-09,Finished,007,1,\n2026-03-12,In progress,007,2,3\n"
    tara = read(tmp_path, f"Completed,State,id,Q1a,Q2\n{rows}").submissions["007"]
    assert (tara.answers, set(tara.doubts)) == ({"Q1a": "1", "Q2": "3"}, {"Q2"})


def test_of_two_uploads_the_one_flagged_late_is_the_later(tmp_path):
    uploads = {
        "velankartara_LATE_4107_1_a.csv": sheet(answers=("9", "40", "cw")),
        "velankartara_4107_2_a.csv": sheet(),
    }
    tara = read(tmp_path, {"all.zip": zipped(uploads)}).submissions["007"]
    assert (tara.answers["Q1a"], tara.doubts, tara.late) == ("9", {}, True)


@pytest.mark.parametrize(
    ("cell", "late"),
    [
        ("yes", True),
        ("Y", True),
        ("TRUE", True),
        ("1", True),
        ("Late", True),
        ("no", False),
        ("0", False),
        ("", False),
    ],
)
def test_a_late_column_flags_its_row(tmp_path, cell, late):
    assert read(tmp_path, f"id,Late,Q2\n007,{cell},1\n").submissions["007"].late == late


def test_the_same_number_in_another_unit_is_another_answer(tmp_path):
    files = {"a.csv": "id,Q1a (m/s)\n007,5\n", "b.csv": "id,Q1a (km/h)\n007,5\n"}
    assert read(tmp_path, files).submissions["007"].units == {"Q1a": "km/h"}
    assert set(read(tmp_path, files, as_folder=True).submissions["007"].doubts) == {"Q1a"}


@pytest.mark.parametrize(("second", "mark"), [("0,5", "comma"), ("0.5", None), ("1.234", None)])
def test_joined_attempts_have_a_decimal_mark_only_if_they_agree(tmp_path, second, mark):
    files = {"a.csv": 'id,Q1a\n007,"12,5"\n', "b.csv": f'id,Q2\n007,"{second}"\n'}
    assert read(tmp_path, files).submissions["007"].decimal_mark == mark


def test_a_later_file_that_cannot_be_read_holds_the_earlier_answers(tmp_path):
    good, broken = {"a/007.csv": sheet()}, {"b/007.xlsx": b"PK\x03\x04 cut short"}
    held = read(tmp_path, good | broken)
    assert len(held.submissions["007"].doubts) == 3
    assert problems(held) == [("unreadable_file", "007")]
    mended = read(tmp_path, broken | good)
    assert (mended.submissions["007"].doubts, problems(mended)) == ({}, [])
    together = read(tmp_path, good | broken, as_folder=True)
    assert len(together.submissions["007"].doubts) == 3
    assert problems(together) == [("unreadable_file", "007")]


def test_an_earlier_file_that_cannot_be_read_holds_the_blanks(tmp_path):
    files = {"b/007.xlsx": b"PK\x03\x04 cut short", "a/007.csv": "id,Q1a,Q1b\n007,1,\n"}
    intake = read(tmp_path, files)
    assert set(intake.submissions["007"].doubts) == {"Q1b", "Q2"}
    assert problems(intake) == [("unreadable_file", "007")]


def test_the_report_names_the_row_that_counts_and_why(tmp_path):
    [problem] = read(tmp_path, timed("12,007,1,2", "09,007,1,3")).problems
    assert problem.place == "row 2"
    assert problem.cause.endswith("row 3. This one counts, because it has the latest time")
