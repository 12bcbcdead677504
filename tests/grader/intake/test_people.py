import pytest

from generator.roster import Student
from grader.intake import Expected
from tests.support.intake import CLASS, JOSE, LABELS, answers, problems, read, sheet


@pytest.mark.parametrize(
    ("content", "problem", "is_doubted"),
    [
        (sheet("9.1E+11", "B2C-9ZD"), ("destroyed_id", JOSE), False),
        (sheet("", "k7m4qx"), ("matched_otherwise", "007"), False),
        (sheet("", "", name="VELANKAR TARA"), ("matched_otherwise", "007"), False),
        ("Email,Roll No,Q2\ntara@example.edu,070,5\n", ("matched_otherwise", "007"), False),
        (sheet(code="K7M-4QY"), ("wrong_code", "007"), False),
        (sheet(code="B2C-9ZD"), ("wrong_code", "007"), True),
        (sheet(code="ZZZ-222"), ("wrong_code", "007"), True),
        (sheet("555"), ("wrong_student", "007"), True),
        ("Email,Roll No,Q2\njose@example.edu,007,5\n", ("wrong_student", JOSE), True),
    ],
)
def test_matching_is_reported(tmp_path, content, problem, is_doubted):
    intake = read(tmp_path, content)
    assert problems(intake) == [problem]
    assert list(intake.submissions) == [problem[1]]
    assert bool(intake.submissions[problem[1]].doubts) == is_doubted


def test_strangers_are_reported_and_the_rest_read(tmp_path):
    intake = read(tmp_path, "id,Q2\n555,1\n9.1E+11,2\n007,3\n")
    assert problems(intake) == [("unknown_student", None), ("destroyed_id", None)]
    assert [problem.place for problem in intake.problems] == ["row 2", "row 3"]
    assert answers(intake) == {"007": {"Q2": "3"}}


def test_a_shared_code_names_nobody(tmp_path):
    common = [one._replace(code="K7M-4QX") for one in CLASS]
    assert problems(read(tmp_path, sheet("9.1E+11"), common)) == [("destroyed_id", None)]
    assert problems(read(tmp_path, sheet(JOSE), common)) == []


def test_7_may_be_007(tmp_path):
    both = [*CLASS, Expected(Student("7", "Seven"), "S7S-777", LABELS)]
    assert list(read(tmp_path, sheet("7"), both).submissions) == ["007"]
    assert list(read(tmp_path, sheet("7", "S7S-777"), both).submissions) == ["7"]
    assert "like id" in read(tmp_path, "id,Q2\n7,1\n7,2\n", both).submissions["7"].doubts["Q2"]


def test_a_file_name_with_a_small_number_is_nobodys(tmp_path):
    both = [*CLASS, Expected(Student("2", "Two"), "S7S-777", LABELS)]
    intake = read(tmp_path, {"answers-2.csv": sheet()}, both)
    assert (list(intake.submissions), problems(intake)) == (["007"], [])


def test_a_lone_row_without_an_id_is_doubted(tmp_path):
    intake = read(tmp_path, f"id,part,answer\n007,1a,1\n007,1b,2\n,2,3\n{JOSE},1a,4\n")
    assert set(intake.submissions["007"].doubts) == {"Q2"}
