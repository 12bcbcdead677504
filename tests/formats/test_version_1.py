"""Every release must open the exam in `v1/` and give these marks. Never make that folder again."""

import math
import shutil
from pathlib import Path

import pytest

import kinexam
from generator.exam.record import read_exam
from tests.support.exams import rows_of, write, write_roster

PARTS = ("Q1", "Q2", "Q3a", "Q3b", "Q3c", "Q3d", "Q3e", "Q3f", "Q4a", "Q5a")
# Worked from the givens and the answers. Q3 and Q5 are rekeyed to T = F d/2, the band of Q3e is
# widened to 3 %, the dropping of Q1 is undone, and the better of Q4 and Q5 counts.
MARKS = {
    # Q2 was given 2 and later 2.5. Q4a is by drawing: 1060 is 5.4 % from 280 × 4.
    "007": (1, 2.5, 2, 1, 2, 2, 1, 2, 6, 0),
    # 110 rpm inverts the ratio, and 80 N·m at 110 rpm is 0.9215 kW. 170° is 2.4 % from 174.3°.
    # The 1.5 for Q3f stands only in review.xlsx.
    "008": (0, 1, 0, 0, 2, 2, 1, 1.5, 0, 6),
    # 913 is 1.4 % from 900, and 600 is ten times 60. Q3e is by hand. 300 is 17 % from 360.
    "010": (1, 0, 1, 1, 1, 0, 0.5, 0, 0, 6),
    # 50 N·m at 780 rpm is 4084 W. The written and drawn parts still wait.
    "ME/9": (1, None, 2, 1, 2, 2, 0, None, 6, 0),
}
COLUMNS = ("name", "total", "max", "grade", "status", "result", "viva")
MARKSHEET = {
    "007": ("Asha Rao", "19.5", "20", "A", "marked", "pass", "9"),
    "008": ("Bala Iyer", "13.5", "20", "B", "marked", "pass", "6.5"),
    "010": ("Dev Nair", "10.5", "20", "C", "marked", "fail", ""),  # passing was raised to 60 %
    "011": ("Esha Khan", "", "20", "", "absent", "", "absent"),
    "ME/9": ("Zoë Dsouza", "14", "20", "", "pending", "", ""),
}


@pytest.fixture
def home(tmp_path):
    return shutil.copytree(Path(__file__).with_name("v1"), tmp_path / "v1")


def marksheet(exam):
    rows = rows_of(exam / "marks/marksheet.csv")
    return {row["student_id"]: tuple(row[name] for name in COLUMNS) for row in rows}


def marks(exam, student):
    rows = rows_of(exam / "marks/details.csv")
    found = {row["part"]: row["marks"] for row in rows if row["student_id"] == student}
    return tuple(float(found[part]) if found[part] else None for part in PARTS)


def givens(exam, student):
    """Those of Q3."""
    return (
        next(paper for holder, paper in read_exam(exam).sitting if holder.id == student)
        .variants[2]
        .givens
    )


def test_it_is_marked_the_same(home):
    exam = home / "exam"
    shutil.rmtree(home / "bank")
    record = (exam / "teacher/exam.json").read_bytes()
    graded = kinexam.grade(exam)
    assert {student: marks(exam, student) for student in MARKS} == MARKS
    assert marksheet(exam) == MARKSHEET
    assert [change.split(":")[0] for change in graded.changes] == ["008"]
    assert (exam / "teacher/exam.json").read_bytes() == record
    assert kinexam.grade(exam, only="marks").changes == ()


def test_its_blueprint_and_bank_still_generate(home):
    exam = home / "again"
    made = kinexam.generate(home / "blueprint.toml", roster=home / "roster.csv", out=exam)
    assert (made.papers, made.max_marks) == (5, 20)
    rows = rows_of(exam / "teacher/key.csv")
    key = {row["part"]: row["value"] for row in rows if row["student_id"] == "007"}
    given = givens(exam, "007")
    assert tuple(key) == PARTS
    assert float(key["Q3a"]) == pytest.approx(given["speed"] * given["large"] / 200)
    lap = 180 - 2 * math.degrees(math.asin((given["large"] - 200) / 4000))
    assert float(key["Q3e"]) == pytest.approx(lap)


def test_a_late_student_can_be_added_and_marked(home):
    exam = home / "exam"
    shutil.rmtree(home / "bank")
    before = {student_id: givens(exam, student_id) for student_id in MARKSHEET}
    kinexam.add_students(exam, roster=write_roster(home / "late.csv", [("012", "Farid Ali")]))
    assert (exam / "students/012.pdf").read_bytes().startswith(b"%PDF")
    assert {student_id: givens(exam, student_id) for student_id in MARKSHEET} == before
    given = givens(exam, "012")
    speed, torque = given["speed"] * given["large"] / 200, given["pull"] * 0.1
    answers = write(home / "late-answers.csv", f"student_id,Q3a,Q3c\n012,{speed},{torque}\n")
    kinexam.grade(exam, answers, add=True, only="marks")
    late = dict(zip(PARTS, marks(exam, "012"), strict=True))
    assert (late["Q3a"], late["Q3c"]) == (2, 2)
    assert MARKSHEET.items() < marksheet(exam).items()
