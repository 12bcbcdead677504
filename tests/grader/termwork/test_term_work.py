import openpyxl
import pytest

import kinexam
from tests.support.exams import make_exam, rows_of, write

SCORES = "student_id,name,V1 (out of 2),V2 (out of 2),comment\n"


def test_viva_scores_come_back_and_outlast_a_regrade(tmp_path):
    exam = make_exam(tmp_path, only="papers")
    key = (
        f"{r['student_id']},{r['part']},{r['value']}\n" for r in rows_of(exam / "teacher/key.csv")
    )
    answers = write(tmp_path / "answers.csv", "student_id,part,answer\n" + "".join(key))
    kinexam.viva(exam=exam, out=tmp_path / "viva", questions=2)
    book = openpyxl.load_workbook(tmp_path / "viva/teacher/scores.xlsx")
    for place, typed in {"C2": 2, "D2": "1,5", "C3": "AB", "C4": 1}.items():
        book.active[place] = typed
    book.save(tmp_path / "viva/teacher/scores.xlsx")
    kinexam.grade(exam, answers, viva=tmp_path / "viva", only="marks")
    kinexam.grade(exam, only="marks")
    columns = ("total", "viva", "viva_max", "total_with_viva")
    assert [[row[name] for name in columns] for row in rows_of(exam / "marks/marksheet.csv")] == [
        ["15", "3.5", "4", "18.5"],
        ["15", "absent", "4", ""],
        ["15", "pending", "4", ""],
    ]


@pytest.fixture
def sources(tmp_path):
    write(
        tmp_path / "week1/marks/marksheet.csv",
        "student_id,name,total,max,status\n007,=Asha,20,30,marked\n8,Bala,,30,absent\n"
        "9,Chitra,6,30,pending\n10,Dev,,30,absent\n",
    )
    write(
        tmp_path / "viva.csv",
        SCORES + "7,Asha,2,1\n8,Bala,2,2\n9,Chitra,1,1\n10,Dev,absent,\n11,Esha,2,2\n",
    )
    return {tmp_path / "week1": 10, tmp_path / "viva.csv": 15}


def test_weights_absence_and_pending(tmp_path, sources):
    assert kinexam.combine(sources, out=tmp_path / "term.csv") == 5
    rows = rows_of(tmp_path / "term.csv")
    assert list(rows[0])[2:4] == ["week1 (10)", "viva (15)"]
    assert [",".join(row.values()) for row in rows] == [
        "007,'=Asha,6.67,11.25,17.92,25,71.66,marked",
        "8,Bala,absent,15,15,25,60,marked",
        "9,Chitra,2,7.5,9.5,25,38,pending",
        "10,Dev,absent,absent,,25,,absent",
        "11,Esha,not listed,15,15,25,60,pending",
    ]


def test_a_workbook_without_weights_adds_the_marks_as_they_are(tmp_path, sources):
    kinexam.combine(dict.fromkeys(sources), out=tmp_path / "term.xlsx")
    row = openpyxl.load_workbook(tmp_path / "term.xlsx").active[2]
    assert [cell.value for cell in row][:6] == ["007", "=Asha", 20, 3, 23, 34]
    assert row[1].data_type == "s"


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("1,A,3,1", "more than the 2 marks"),
        ("1,A,-1,1", '"-1" is not a mark'),
        ("1,A,good,1", '"good" is not a mark'),
        ("1,A,1½,1", "is not a mark"),
        ("1,A,absent,1", '"absent" is not a mark'),
        ("9.1E+11,A,1,1", "spoilt by a spreadsheet"),
        ("1,A,1,5,1,x", "does not line up"),
    ],
)
def test_a_bad_score_names_its_row(tmp_path, row, message):
    with pytest.raises(kinexam.KinexamError, match=f"row 2: .*{message}"):
        kinexam.combine({write(tmp_path / "v.csv", SCORES + row): 10}, out=tmp_path / "term.csv")
    assert not (tmp_path / "term.csv").exists()


def test_a_source_is_never_overwritten(tmp_path, sources):
    with pytest.raises(kinexam.KinexamError, match="would be overwritten"):
        kinexam.combine(sources, out=tmp_path / "week1/marks/marksheet.csv")
