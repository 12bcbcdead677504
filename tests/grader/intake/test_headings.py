import pytest

from generator.roster import Student
from grader.intake import Expected
from tests.support.intake import CLASS, JOSE, answers, problems, read
from tests.support.tablefiles import xlsx

WITH_UNITS = [CLASS[0]._replace(units=("rpm", "kN", ""))]
TARA = {"007": {"Q1a": "1", "Q1b": "2", "Q2": "3"}}


@pytest.mark.parametrize(
    ("header", "units", "warnings"),
    [
        ("Q1a Speed of B (N),Q1b Load (N),Q2", {"Q1b": "N"}, 1),
        ("Q1a (rad/s),Q1b Weight (W),Q2 Ratio (m)", {"Q1a": "rad/s"}, 2),
    ],
)
def test_a_symbol_in_a_heading_is_no_unit_of_another_kind(tmp_path, header, units, warnings):
    intake = read(tmp_path, f"id,{header}\n007,1,2,3\n", WITH_UNITS)
    assert intake.submissions["007"].units == units
    assert problems(intake) == [("heading_unit", None)] * warnings


def test_the_students_own_unit_stands_though_it_is_of_another_kind(tmp_path):
    intake = read(tmp_path, "id,Q1a (rpm),Q1a unit,Q1b (N),Q1b unit\n007,1,N,2,\n", WITH_UNITS)
    assert intake.submissions["007"].units == {"Q1a": "N", "Q1b": "N"}


def test_a_questions_number_names_its_only_part(tmp_path):
    short = [Expected(Student("1", ""), "A2A-222", ("Q1a", "Q2a", "Q2b"))]
    intake = read(tmp_path, "id,Q1 (mm),Q2\n1,5,6\n", short)
    assert (intake.submissions["1"].answers["Q1a"], intake.submissions["1"].units) == (
        "5",
        {"Q1a": "mm"},
    )
    assert set(intake.submissions["1"].doubts) == {"Q2a", "Q2b"}
    both = read(tmp_path, "id,Q1,Q1a,Q2a,Q2b\n1,5,6,,\n", short)
    assert (answers(both)["1"]["Q1a"], problems(both)) == ("6", [("unknown_part", "1")])


@pytest.mark.parametrize(
    "header",
    [
        [["Roll No", "Q1", None, "Q2"], [None, "a", "b", None]],
        [["Roll No", "Question 1", "Question 1", "Q2"], ["Roll No", "(a)", "(b)", None]],
        [[None, "Q1", None, "Q2"], ["Roll No", "a) Speed", "part b", None]],
    ],
)
def test_a_question_heading_over_its_part_letters(tmp_path, header):
    intake = read(tmp_path, xlsx(a=[*header, ["007", 1, 2, 3]]))
    assert (answers(intake), problems(intake)) == (TARA, [])


def test_a_row_of_choices_is_no_second_header(tmp_path):
    intake = read(tmp_path, "id,Q2,Q2\n007,a,b\n")
    assert list(intake.submissions) == ["007"]


@pytest.mark.parametrize(
    "extra", ["Q1b Upload a photo", "Q1 Attach your working", "Q2 (show your work)", "Q2 Marks"]
)
def test_an_upload_beside_an_answer_is_no_second_answer(tmp_path, extra):
    intake = read(tmp_path, f"id,Q1a,Q1b,Q2,{extra}\n007,1,2,3,https://drive.example/1\n")
    assert (answers(intake), problems(intake)) == (TARA, [])


def test_an_upload_that_stands_alone_is_the_answer(tmp_path):
    intake = read(tmp_path, "id,Q1a,Q1b Upload your drawing,Q2 working stroke\n007,1,2,3\n")
    assert answers(intake) == TARA


def test_the_sections_of_a_form_may_each_ask_everything(tmp_path):
    header = "Roll No,Q1a,Q2,Roll No,Q1a,Q2"
    intake = read(tmp_path, f"{header}\n007,1,,,,\n,,,{JOSE},,4\n")
    assert answers(intake) == {"007": {"Q1a": "1", "Q2": ""}, JOSE: {"Q1a": "", "Q2": "4"}}
    assert not intake.problems


def test_two_answers_in_one_row_are_told_as_such(tmp_path):
    [problem] = read(tmp_path, "id,Q2,Q2\n007,1,2\n").problems
    assert "007 has two answers to the same part here. Answers that differ go" in problem.cause
