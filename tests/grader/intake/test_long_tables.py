"""Tables with a row for each answer: which rows go together, and which cannot be trusted."""

import pytest

from tests.support.intake import JOSE, answers, problems, read


def doubted(intake):
    return {who: set(submission.doubts) for who, submission in intake.submissions.items()}


@pytest.mark.parametrize(
    ("header", "row", "doubts"),
    [
        ("id,part,answer,unit", "007,Q1a,8,15,", {"Q1a"}),  # 8,15 pushed out a blank unit
        ("id,name,part,answer,unit", "007,Velankar, Tara,Q1a,,", {"Q1a"}),
        ("id,part,answer,unit", "007,Q1a,8.15,,", set()),  # only a separator too many
    ],
)
def test_a_row_with_a_blank_cell_too_many_waits_if_anything_has_moved(
    tmp_path, header, row, doubts
):
    whose = "007,Tara Velankar" if "name" in header else "007"
    intake = read(tmp_path, f"{header}\n{row}\n{whose},Q1b,40,\n{whose},Q2,cw,\n")
    assert doubted(intake) == {"007": doubts}
    assert (("shifted_row", "007") in problems(intake)) == bool(doubts)


def test_a_shifted_row_keeps_its_label_though_a_later_cell_looks_like_one(tmp_path):
    intake = read(tmp_path, "id,part,answer\n007,1a,as in, Q2\n007,1b,40\n007,2,cw\n")
    assert doubted(intake) == {"007": {"Q1a"}}


def test_an_answer_that_looks_like_a_label_does_not_name_an_unshifted_row(tmp_path):
    intake = read(tmp_path, "id,part,answer\n007,1a,8,15\n007,1b,40\n007,2,cw\n007,see,Q1b\n")
    assert (answers(intake)["007"]["Q1b"], doubted(intake)) == ("40", {"007": {"Q1a"}})


def test_a_shifted_row_without_a_label_is_reported(tmp_path):
    intake = read(tmp_path, "id,part,answer\n007,speed,8,15\n007,1b,40\n007,2,cw\n")
    assert ("unknown_part", "007") in problems(intake)
    assert doubted(intake) == {"007": {"Q1a"}}


def test_a_whole_label_is_not_joined_to_the_number_of_its_question(tmp_path):
    intake = read(tmp_path, "id,question,part,answer\n007,1,Q1a,8\n007,1,b,40\n007,2,,cw\n")
    assert answers(intake) == {"007": {"Q1a": "8", "Q1b": "40", "Q2": "cw"}}


def test_an_unfinished_attempt_gives_way_to_an_earlier_finished_one(tmp_path):
    rows = "007,Finished,Q1a,8\n007,In progress,Q1a,9\n007,In progress,Q2,cw\n"
    intake = read(tmp_path, f"id,state,part,answer\n{rows}")
    assert answers(intake) == {"007": {"Q1a": "8", "Q2": "cw"}}
    assert doubted(intake) == {"007": {"Q2"}}


def test_a_late_column_flags_only_its_student(tmp_path):
    intake = read(tmp_path, f"id,late,part,answer\n007,yes,Q2,cw\n{JOSE},no,Q2,cw\n")
    assert (intake.submissions["007"].late, intake.submissions[JOSE].late) == (True, False)


def test_rows_with_another_time_are_another_attempt(tmp_path):
    rows = "007,2026-03-12,Q2,new\n007,2026-03-09,Q2,old\n"
    intake = read(tmp_path, f"id,timestamp,part,answer\n{rows}")
    assert (answers(intake), doubted(intake)) == ({"007": {"Q2": "new"}}, {"007": set()})


def test_students_whose_rows_take_turns_keep_their_own_answers(tmp_path):
    rows = f"007,Q1a,1\n{JOSE},Q1a,2\n007,Q2,3\n{JOSE},Q2,4\n"
    intake = read(tmp_path, f"id,part,answer\n{rows}")
    assert answers(intake) == {"007": {"Q1a": "1", "Q2": "3"}, JOSE: {"Q1a": "2", "Q2": "4"}}


@pytest.mark.parametrize(
    ("ids", "doubts"),
    [
        (["007", "007", "", JOSE, JOSE, JOSE], {"007": {"Q2"}, JOSE: set()}),
        (["007", "007", "", JOSE, JOSE, ""], {"007": {"Q2"}, JOSE: {"Q2"}}),
        (["007", "", "", JOSE, "", ""], {"007": set(), JOSE: set()}),  # merged cells
        (["007", "007", ""], {"007": set()}),  # one student's own sheet
    ],
)
def test_a_row_without_an_id_waits_unless_ids_are_left_out_on_purpose(tmp_path, ids, doubts):
    rows = zip(ids, ["Q1a", "Q1b", "Q2"] * 2, strict=False)
    content = "id,part,answer\n" + "".join(f"{who},{label},5\n" for who, label in rows)
    assert doubted(read(tmp_path, content)) == doubts


def test_a_blank_answer_without_an_id_needs_no_review(tmp_path):
    rows = f"007,Q1a,1\n007,Q1b,2\n,Q2,\n{JOSE},Q1a,4\n"
    assert doubted(read(tmp_path, f"id,part,answer\n{rows}")) == {"007": set(), JOSE: set()}


@pytest.mark.parametrize(
    "rows",
    [
        "007,Q1a,1\n007,Q1b,2\n007,Q2,3\n,Q1a,9\n,Q1b,9\n",
        "007,Q1a,1\n,Q1b,2\n,Q2,3\n,Q1b,9\n,Q2,9\n",
    ],
)
def test_a_part_that_comes_again_without_an_id_is_not_given_to_the_student_above(tmp_path, rows):
    intake = read(tmp_path, f"id,part,answer\n{rows}")
    assert answers(intake) == {"007": {"Q1a": "1", "Q1b": "2", "Q2": "3"}}
    assert problems(intake) == [("unknown_student", None)]


def test_a_student_with_one_row_does_not_cut_short_the_next(tmp_path):
    rows = f"007,Q1a,1\n{JOSE},Q2,2\n007,Q1b,3\n,Q2,4\n"
    assert answers(read(tmp_path, f"id,part,answer\n{rows}"))["007"]["Q2"] == "4"


def test_of_three_rows_for_one_part_the_last_counts(tmp_path):
    intake = read(tmp_path, "id,part,answer\n007,Q2,a\n007,Q2,b\n007,Q2,\n")
    assert (answers(intake), doubted(intake)) == ({"007": {"Q2": "b"}}, {"007": {"Q2"}})


def test_a_number_in_the_unit_cell_is_doubted_only_beside_a_blank_answer(tmp_path):
    intake = read(tmp_path, "id,part,answer,unit\n007,Q1a,,8.15\n007,Q1b,40,1 deg\n007,Q2,cw,\n")
    assert doubted(intake) == {"007": {"Q1a"}}


def test_an_answer_in_the_unit_cell_waits_where_it_is_the_only_one(tmp_path):
    intake = read(tmp_path, "id,part,answer,unit\n007,Q1a,,8.15\n")
    assert doubted(intake) == {"007": {"Q1a"}}


def test_a_header_that_comes_again_where_two_tables_were_pasted_is_passed_over(tmp_path):
    intake = read(tmp_path, f"id,part,answer\n007,Q2,1\nid,part,answer\n{JOSE},Q2,2\n")
    assert (answers(intake), problems(intake)) == ({"007": {"Q2": "1"}, JOSE: {"Q2": "2"}}, [])
