import pytest

import kinexam
from tests.support.exams import BELTS, make_exam, rows_of, write

HEADER = "student_id,name,Q1,total,max,percent,grade,status\n"
MARKS = """S001,One,12.5,12.5,20,62.5,C,marked
S002,Two,,,20,,,absent
S003,Three,4,4,20,20,,pending
S004,Four,0,0,20,0,F,marked
"""


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return make_exam(tmp_path_factory.mktemp("marks"), students=4, only="papers")


def exported(exam, folder, to, text):
    marks = write(folder / "marksheet.csv", text)
    made = kinexam.export(exam, to=to, out=folder / "out.csv", gradebook=True, marks=marks)
    return rows_of(made.file), "\n".join(made.notes + made.losses)


def test_moodle_gets_a_blank_for_absent_and_pending_and_a_zero_for_zero(exam, tmp_path):
    rows, messages = exported(exam, tmp_path, "moodle", HEADER + MARKS)
    marks = {row["ID number"]: row["Assignment 1"] for row in rows}
    assert marks == {"S001": "12.5", "S002": "", "S003": "", "S004": "0"}
    assert '"absent" of S002' in messages and '"pending" of S003' in messages


def test_canvas_gets_the_roll_number_as_the_sis_id_and_never_as_its_own(exam, tmp_path):
    rows, _ = exported(exam, tmp_path, "canvas", HEADER + MARKS)
    assert ",".join(rows[0]) == "Student,ID,SIS User ID,SIS Login ID,Section,Assignment 1"
    assert [",".join(row.values()) for row in rows] == [
        "Points Possible,,,,,20",
        "Student 1,,S001,,,12.5",
        "Student 2,,S002,,,",
        "Student 3,,S003,,,",
        "Student 4,,S004,,,0",
    ]


def test_canvas_gets_its_own_ids_back_from_what_grade_wrote(tmp_path):
    roster = (
        'Student,ID,SIS User ID,SIS Login ID,Section\n"Rao, Asha",71,ME01,asha,A\n=Bo,72,,bo,A\n'
    )
    blueprint = write(tmp_path / "b.toml", BELTS.replace("Assignment 1", "Final Grade"))
    exam = tmp_path / "exam"
    kinexam.generate(blueprint, roster=write(tmp_path / "r.csv", roster), out=exam, only="papers")
    key = next(row for row in rows_of(exam / "teacher/key.csv") if row["student_id"] == "ME01")
    answers = write(tmp_path / "a.csv", f"student_id,part,answer\nME01,Q1a,{key['value']}\n")
    kinexam.grade(exam, answers, only="marks")
    rows = rows_of(kinexam.export(exam, to="canvas", out=exam / "g.csv", gradebook=True).file)
    assert list(rows[0])[-1] == "Final exam Grade"
    assert {tuple(row.values()) for row in rows[1:]} == {
        ("Rao, Asha", "71", "ME01", "asha", "", key["marks"]),
        ("'=Bo", "72", "", "bo", "", ""),
    }


def test_decimal_commas_a_lower_maximum_and_a_total_out_of_range(exam, tmp_path):
    text = "student_id;name;total;max;status\nS001;;7,5;15;marked\nS002;;21;20;marked\n"
    rows, messages = exported(exam, tmp_path, "moodle", text)
    assert [row["Assignment 1"] for row in rows] == ["10", "21"]
    assert "lower maximum of S001" in messages and "totals of S002" in messages


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("S009,,1,1,20,5,F,marked\n", 'row 2: "S009" is not a student'),
        ("S001,,1,AB,20,5,F,marked\n", 'row 2: the total "AB" is not a number'),
        (MARKS + MARKS, 'row 6: "S001" comes twice'),
        ("", "lists no students"),
    ],
)
def test_a_marksheet_that_cannot_be_trusted_writes_nothing(exam, tmp_path, rows, cause):
    with pytest.raises(kinexam.KinexamError, match=cause):
        exported(exam, tmp_path, "moodle", HEADER + rows)
    assert not (tmp_path / "out.csv").exists()
