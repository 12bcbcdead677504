"""Rows and files that nearly name a student, or name one in an unusual way."""

import pytest

from generator.roster import Student, file_stem
from grader.intake import Expected
from qbank.errors import KinexamError
from tests.support.intake import CLASS, JOSE, LABELS, answers, problems, read, sheet


def class_of(*students):
    return [Expected(Student(*student), "", LABELS) for student in students]


def waiting(intake):
    return {who for who, submission in intake.submissions.items() if submission.doubts}


RAOS = class_of(("11", "Asha Rao Kumar"), ("12", "Asha Rao Patil"), ("13", "Bimal Sen"))


@pytest.mark.parametrize(
    ("name", "students"), [("Bimal", {"13"}), ("Asha Rao", {"11", "12"}), ("Asha", set())]
)
def test_part_of_a_name_waits_under_all_it_fits_unless_it_is_one_common_word(
    tmp_path, name, students
):
    intake = read(tmp_path, f"id,name,Q2\n555,{name},5\n", RAOS)
    assert set(intake.submissions) == waiting(intake) == students


def test_two_students_of_one_name_both_wait_for_a_row_without_an_id(tmp_path):
    twins = class_of(("11", "Asha"), ("12", "Asha"), ("13", "Ravi K"), ("14", "Ravi K"))
    assert waiting(read(tmp_path, "id,name,Q2\n,Ravi K,5\n", twins)) == {"13", "14"}


def test_an_id_that_may_be_either_of_two_waits_under_both(tmp_path):
    alike = class_of(("07", "Asha Rao"), ("007", "Bimal Sen"))
    assert waiting(read(tmp_path, "id,Q2\n7,5\n", alike)) == {"07", "007"}


def test_the_name_settles_an_id_that_may_be_either_of_two(tmp_path):
    alike = class_of(("7", "Asha Rao"), ("007", "Bimal Sen"))
    intake = read(tmp_path, "id,name,Q2\n7,Bimal Sen,5\n", alike)
    assert (answers(intake), waiting(intake)) == ({"007": {"Q2": "5"}}, set())


def test_a_later_row_with_only_a_like_id_displaces_nothing(tmp_path):
    intake = read(tmp_path, "id,Q2\n007,own\n0-07,other\n")
    assert (answers(intake), waiting(intake)) == ({"007": {"Q2": "own"}}, set())


def test_an_id_with_other_punctuation_is_found_though_it_is_all_digits(tmp_path):
    assert waiting(read(tmp_path, "id,Q2\n2301,5\n", class_of(("23-01", "Asha Rao")))) == {"23-01"}


@pytest.mark.parametrize(("student_id", "is_known"), [("23me1", True), ("3me1", False)])
def test_an_id_in_an_email_needs_five_characters(tmp_path, student_id, is_known):
    content = f"email,Q2\nasha.{student_id}@college.example,5\n"
    intake = read(tmp_path, content, class_of((student_id, "Asha Rao")))
    assert (student_id in intake.submissions) == is_known


@pytest.mark.parametrize(
    "name",
    ["007.csv", "Tara Velankar answers.csv", "week 3 (007) final.csv", "A - Tara Velankar.csv"],
)
def test_a_file_is_known_by_an_id_or_a_name_in_its_own_name(tmp_path, name):
    assert answers(read(tmp_path, {name: "part,answer\nQ2,5\n"})) == {"007": {"Q2": "5"}}


def test_a_file_that_names_two_students_is_given_to_neither(tmp_path):
    with pytest.raises(KinexamError, match="no column that says whose"):
        read(tmp_path, {f"007 and {JOSE}.csv": "part,answer\nQ2,5\n"})


def test_a_file_is_known_by_an_id_that_no_file_name_can_hold(tmp_path):
    slashed = class_of(("ME/23/1", "Asha Rao"))
    files = {f"{file_stem('ME/23/1')}.csv": "part,answer\nQ2,5\n"}
    assert answers(read(tmp_path, files, slashed)) == {"ME/23/1": {"Q2": "5"}}


def test_an_id_that_was_dragged_down_an_own_sheet_gives_classmates_nothing(tmp_path):
    pair = [CLASS[0], Expected(Student("008", "Bimal Sen"), "B2C-9ZD", LABELS)]
    dragged = sheet(code="").replace("007,,,Q1b", "008,,,Q1b").replace("007,,,Q2", "009,,,Q2")
    intake = read(tmp_path, {"007.csv": dragged}, pair)
    assert answers(intake)["007"] == {"Q1a": "8.15", "Q1b": "40", "Q2": "cw"}


@pytest.mark.parametrize(
    "content",
    [
        f"id,part,answer\n007,Q1a,1\n{JOSE},Q2,2\n",
        f"id,paper_code,part,answer\n007,,Q2,1\n{JOSE},,Q2,2\n",
    ],
)
def test_a_class_file_that_is_named_like_a_student_is_not_theirs(tmp_path, content):
    intake = read(tmp_path, {"007.csv": content})
    assert (set(intake.submissions), problems(intake)) == ({"007", JOSE}, [])


NUMBERED = class_of(("1", "Asha Rao"), ("2", "Bimal Sen"), ("3", "Chitra Nair"), ("4", "Dev Roy"))


def test_a_column_that_counts_two_responses_is_ignored(tmp_path):
    intake = read(tmp_path, "ID,Name,Q2\n1,Bimal Sen,b\n2,Asha Rao,a\n", NUMBERED)
    assert (answers(intake), waiting(intake)) == ({"1": {"Q2": "a"}, "2": {"Q2": "b"}}, set())


@pytest.mark.parametrize(
    "rows",
    [
        ["1,Asha Rao", "2,Bimal Sen", "3,Chitra Nair", "4,Asha Rao", "5,Asha Rao"],  # most agree
        ["1,Bimal Sen", "1,Chitra Nair"],  # a counter never repeats
        ["100001,Bimal Sen", "100002,Chitra Nair"],  # nor is it so large
    ],
)
def test_a_column_of_ids_is_not_taken_for_a_counter(tmp_path, rows):
    content = "ID,Name,Q2\n" + "".join(f"{row},5\n" for row in rows)
    assert 'students from "ID", "Name"' in "".join(read(tmp_path, content, NUMBERED).notes)


@pytest.mark.parametrize(
    ("rows", "students"),
    [
        (f"007,,1\n,{JOSE},2\n", {"007", JOSE}),  # a section for each
        (
            f"007,555,1\n007,555,1\n,{JOSE},2\n",
            {"007"},
        ),  # the second is someone else's, a partner's
    ],
)
def test_a_second_id_column_is_used_only_if_nobody_fills_in_both(tmp_path, rows, students):
    assert set(read(tmp_path, f"Roll No,Roll No,Q2\n{rows}").submissions) == students


def test_a_whole_name_that_two_share_is_not_given_to_a_longer_one_as_well(tmp_path):
    alike = class_of(("11", "Asha Rao"), ("12", "Asha Rao"), ("13", "Asha Rao Kumar"))
    assert waiting(read(tmp_path, "id,name,Q2\n,Asha Rao,5\n", alike)) == {"11", "12"}
