import pytest

from tests.support.intake import CLASS, JOSE, problems, read

WHOLE = f"id,Q1a,Q1b,Q2\n{JOSE},1,2,\n"


@pytest.mark.parametrize(
    "lacking",
    [
        "id,Q1a,Q1b\n007,1,2\n",
        "id,Q1a,Q1b,Power\n007,1,2,3\n",
        "id,part,answer\n007,1a,1\n007,1b,2\n",
    ],
)
def test_a_part_that_only_another_file_has_waits_for_review(tmp_path, lacking):
    intake = read(tmp_path, {"a.csv": lacking, "b.csv": WHOLE})
    assert set(intake.submissions["007"].doubts) == {"Q2"}
    assert intake.submissions[JOSE].doubts == {}
    [problem] = intake.problems
    assert "a.csv: has no column or row for Q2," in str(problem)


@pytest.mark.parametrize(
    ("heading", "doubts"),
    [("Power", {"Q2"}), ("", {"Q2"}), ("Section", set()), ("Total score", set()), ("Name", set())],
)
def test_a_lone_file_is_doubted_only_for_a_column_that_may_hold_the_part(tmp_path, heading, doubts):
    intake = read(tmp_path, f"id,{heading},Q1a,Q1b\n007,Tara,1,2\n")
    assert set(intake.submissions["007"].doubts) == doubts


def test_an_empty_column_holds_no_answer(tmp_path):
    assert not read(tmp_path, "id,Q1a,Q1b,Power\n007,1,2,\n").problems


def test_a_long_table_may_leave_out_a_students_blank(tmp_path):
    rows = f"007,1a,1\n007,1b,2\n{JOSE},2,3\n"
    intake = read(tmp_path, {"a.csv": f"id,part,answer\n{rows}", "b.csv": "id,Q1\n1ZZ23ME003,4\n"})
    assert (intake.submissions["007"].doubts, intake.submissions[JOSE].doubts) == ({}, {})


def test_a_part_that_the_student_has_in_another_file_is_not_missing(tmp_path):
    files = {"a.csv": "id,Q2\n007,3\n", "b.csv": "id,Q1a,Q1b,Q9\n007,1,2,4\n"}
    intake = read(tmp_path, files)
    assert (intake.submissions["007"].doubts, problems(intake)) == ({}, [("unknown_part", "007")])


def test_a_part_on_the_script_needs_no_column(tmp_path):
    on_script = [entry._replace(hand_marked=frozenset({"Q2"})) for entry in CLASS]
    assert not read(
        tmp_path, {"a.csv": "id,Q1a,Q1b\n007,1,2\n", "b.csv": WHOLE}, on_script
    ).problems
