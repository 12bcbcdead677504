import pytest

from generator.roster import Student
from grader.intake import Expected
from tests.support.intake import CLASS, JOSE, LABELS, answers, problems, read, sheet
from tests.support.tablefiles import zipped

RAVI = "1ZZ23ME003"


@pytest.mark.parametrize(
    ("content", "problem", "is_doubted"),
    [
        (sheet("9.1E+11", "B2C-9ZD"), ("destroyed_id", JOSE), False),
        (sheet("", "k7m4qx"), ("matched_otherwise", "007"), False),
        (sheet("", "", name="VELANKAR TARA"), ("matched_otherwise", "007"), False),
        ("Email,Roll No,Q2\ntara@example.edu,070,5\n", ("matched_otherwise", "007"), False),
        (sheet(code="K7M-4QY"), ("wrong_code", "007"), False),
        (sheet(code="K7M-4ZY"), ("wrong_code", "007"), True),
        (sheet(code="K7M-4Q"), ("wrong_code", "007"), True),
        (sheet(code="B2C-9ZD", name="Tara Velankar"), ("wrong_code", "007"), True),
        (sheet(name="Zubin Mehta", code=""), ("wrong_student", "007"), True),
        (sheet("", "K7M-4QX", name="Zubin Mehta"), ("wrong_student", "007"), True),
        (sheet("", "ZZZ-222", name="Tara Velankar"), ("wrong_code", "007"), True),
        (sheet("555", "K7M-4QX", name="Tara Velankar"), ("matched_otherwise", "007"), False),
        (sheet("0-07", ""), ("unknown_student", "007"), True),
        ("id,Q1\n003,5\n", ("unknown_student", RAVI), True),
        (sheet("555", "", name="Tara Velankar"), ("unknown_student", "007"), True),
        (sheet("", "", name="Tara V"), ("unknown_student", "007"), True),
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
    common = [holder._replace(code="K7M-4QX") for holder in CLASS]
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


def doubted(intake):
    return {who for who, submission in intake.submissions.items() if submission.doubts}


@pytest.mark.parametrize(
    "name",
    [
        "VELANKAR, Tara",
        "Ms. Tara Velankar",
        "Tara S. Velankar",
        "Tara V",
        "tara",
        "TaraVelankar",
        "Thara Velenkar",
        "तारा वेलणकर",
        "anonymous",
        "-",
    ],
)
def test_a_student_may_write_their_own_name_in_many_ways(tmp_path, name):
    intake = read(tmp_path, f'Roll No,Name,Q2\n007,"{name}",5\n')
    assert (answers(intake), problems(intake), doubted(intake)) == ({"007": {"Q2": "5"}}, [], set())


@pytest.mark.parametrize("name", ["José Núñez", "NUNEZ JOSE", "Jose A. Nunez", "Jose N", "Jose"])
@pytest.mark.parametrize("is_first", [True, False])
def test_a_classmates_roll_number_displaces_nobody(tmp_path, name, is_first):
    rows = ["007,Tara Velankar,1,", f"007,{name},2,3"]
    intake = read(tmp_path, "\n".join(["Roll No,Name,Q1a,Q2", *sorted(rows, reverse=is_first)]))
    assert answers(intake) == {"007": {"Q1a": "1", "Q2": ""}, JOSE: {"Q1a": "2", "Q2": "3"}}
    assert doubted(intake) == {JOSE}
    [problem] = intake.problems
    assert "the id is that of 007 (Tara Velankar)" in problem.cause
    assert f"the name is that of {JOSE} (José Núñez)" in problem.cause


@pytest.mark.parametrize(
    ("cells", "waiting"),
    [
        ("007,,José Núñez,", {"007", JOSE}),
        ("007,,,B2C-9ZD", {"007", JOSE}),
        (",,Tara Velankar,B2C-9ZD", {"007", JOSE}),
        ("007,,José Núñez,B2C-9ZD", {JOSE}),
        ("007,,Tara Velankar,B2C-9ZD", {"007"}),
        ("007,jose@example.edu,,", {JOSE}),
        ("007,jose@example.edu,Tara Velankar,K7M-4QX", {"007", JOSE}),
        ("007,tara@example.edu,José Núñez,K7M-4QX", {"007"}),
    ],
)
def test_a_conflict_waits_under_whomever_the_evidence_favours(tmp_path, cells, waiting):
    intake = read(tmp_path, f"Roll No,Email,Name,Paper code,Q2\n{cells},5\n")
    assert set(intake.submissions) == doubted(intake) == waiting
    assert len(intake.problems) == 1


@pytest.mark.parametrize("cells", ["tara@example.edu,Jose,", ",Jose,K7M-4QX", ",Chintu,K7M-4QX"])
def test_a_pet_name_does_not_outweigh_a_login_or_a_paper_code(tmp_path, cells):
    intake = read(tmp_path, f"Roll No,Email,Name,Paper code,Q2\n007,{cells},5\n")
    assert (list(intake.submissions), problems(intake)) == (["007"], [])


def test_even_the_blanks_of_a_disputed_row_wait(tmp_path):
    intake = read(tmp_path, "Roll No,Name,Q1a,Q2\n007,José Núñez,1,\n")
    assert set(intake.submissions[JOSE].doubts) == {"Q1a", "Q2"}


def test_a_signed_in_students_later_row_with_a_wrong_id_is_not_passed_over(tmp_path):
    rows = f"jose@example.edu,{JOSE},1,2\njose@example.edu,007,1,3\n"
    jose = read(tmp_path, f"Email,Roll No,Q1a,Q2\n{rows}").submissions[JOSE]
    assert (jose.answers, set(jose.doubts)) == ({"Q1a": "1", "Q2": "3"}, {"Q2"})


def test_a_stranger_with_the_same_surname_displaces_nobody_unseen(tmp_path):
    own, stranger = "007,Tara Velankar,1", "007,Omkar Velankar,2"
    assert doubted(read(tmp_path, f"id,Name,Q2\n{own}\n{stranger}\n")) == {"007"}
    assert doubted(read(tmp_path, f"id,Name,Q2\n{stranger}\n{own}\n")) == set()


def test_a_name_that_is_exactly_a_classmates_displaces_nobody_unseen(tmp_path):
    both = [*CLASS, Expected(Student("008", "Tara Velankar Joshi"), "S7S-777", LABELS)]
    first = "id,Name,Q2\n008,Tara Velankar Joshi,1\n"
    assert doubted(read(tmp_path, f"{first}008,Tara Velankar,2\n", both)) == {"008"}
    assert doubted(read(tmp_path, f"{first}008,Tara Joshi,2\n", both)) == set()


def test_a_name_one_letter_from_a_classmates_is_the_classmates(tmp_path):
    pair = [
        Expected(Student("1", "Amit Shah"), "A2A-222", LABELS),
        Expected(Student("2", "Amita Shah"), "B3B-333", LABELS),
    ]
    assert doubted(read(tmp_path, "Roll No,Name,Q2\n2,Amit Shah,5\n", pair)) == {"1", "2"}


NUMBERED = [
    Expected(Student(str(number), name, f"{name[:4]}@example.edu"), f"A{number}A-222", LABELS)
    for number, name in enumerate(["Asha Rao", "Bimal Sen", "Chitra Nair"], 1)
]


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Name", ["Chitra Nair", "Asha Rao", "Bimal Sen"]),
        ("Email", ["Chit@example.edu", "Asha@example.edu", "Bima@example.edu"]),
    ],
)
def test_a_response_counter_is_no_roll_number(tmp_path, heading, cells):
    rows = "".join(f"{count},{who},{count}0\n" for count, who in enumerate(cells, 1))
    intake = read(tmp_path, f"ID,{heading},Q2\n{rows}", NUMBERED)
    assert answers(intake) == {"3": {"Q2": "10"}, "1": {"Q2": "20"}, "2": {"Q2": "30"}}
    assert not intake.problems
    under_roll_no = read(tmp_path, f"Roll No,{heading},Q2\n{rows}", NUMBERED)
    assert doubted(under_roll_no) == {"1", "2", "3"}


@pytest.mark.parametrize(
    "rows",
    [
        "1,Asha Rao,5\n2,Bimal Sen,6\n3,Asha Rao,7\n",
        "1,Asha Rao,5\n2,Chitra Nair,6\n",
        "2,Chitra Nair,6\n1,Bimal Sen,5\n",
        "2,Chitra Nair,6\n",
    ],
)
def test_roll_numbers_under_id_are_not_taken_for_a_counter(tmp_path, rows):
    assert "3" in doubted(read(tmp_path, f"ID,Name,Q2\n{rows}", NUMBERED))


@pytest.mark.parametrize(
    ("email", "whose"),
    [
        ("1zz23me003@college.example", [RAVI]),
        ("ravi.1ZZ23ME003@college.example", [RAVI]),
        ("james.007@example.com", []),
        ("1zz23me0031@college.example", []),
    ],
)
def test_an_email_may_hold_the_roll_number(tmp_path, email, whose):
    intake = read(tmp_path, f"Email,Q1\n{email},5\n")
    assert (list(intake.submissions), doubted(intake)) == (whose, set())
    assert any("ids in their email" in note for note in intake.notes) == bool(whose)


def test_a_sheet_saved_under_a_classmates_name_displaces_nobody(tmp_path):
    files = {"a/007.csv": sheet(), "b/007.csv": sheet(JOSE, "B2C-9ZD", ("1", "2", "3"))}
    intake = read(tmp_path, files)
    assert (answers(intake)["007"]["Q1a"], doubted(intake)) == ("8.15", {JOSE})


def test_an_id_dragged_down_a_sheet_takes_nothing_from_the_next_students(tmp_path):
    rows = "".join(f"{count},Asha Rao,A1A-222,{label},5\n" for count, label in enumerate(LABELS, 1))
    intake = read(tmp_path, {"1.csv": f"student_id,name,paper_code,part,answer\n{rows}"}, NUMBERED)
    assert answers(intake) == {"1": dict.fromkeys(LABELS, "5")}
    assert set(intake.submissions["1"].doubts) == {"Q1b", "Q2"}


def test_a_class_file_uploaded_by_one_student_speaks_for_nobody_else(tmp_path):
    table = f"id,Q2\n007,1\n{JOSE},2\n"
    upload = zipped({"Tara Velankar_1_assignsubmission_file/a.csv": table})
    assert doubted(read(tmp_path, {"all.zip": upload})) == {"007"}
    assert doubted(read(tmp_path, {"007.csv": table})) == set()


@pytest.mark.parametrize("cells", ["Tara Velankar,007", "007,007", "007,7"])
def test_a_students_own_id_may_stand_in_the_name_column(tmp_path, cells):
    intake = read(tmp_path, f"Roll No,Name,Q2\n{cells},5\n")
    assert (answers(intake), problems(intake), doubted(intake)) == ({"007": {"Q2": "5"}}, [], set())
    assert any("each other's columns" in note for note in intake.notes) == ("Tara" in cells)


@pytest.mark.parametrize("cells", ["José Núñez,007", f"007,{JOSE}"])
def test_a_classmates_id_in_the_name_column_is_in_doubt(tmp_path, cells):
    assert "007" in doubted(read(tmp_path, f"Roll No,Name,Q2\n{cells},5\n"))
