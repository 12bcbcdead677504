"""Every release must open the exam in `v2/` and give these marks. Never make that folder again."""

import shutil
from pathlib import Path

import pytest

import kinexam
from generator.exam.record import read_exam
from tests.support.exams import rows_of, write, write_roster

PARTS = ("Q1a", "Q2a", "Q3a", "Q3b", "Q4", "Q5")
# Q1 asks for a load, which is the moment over the span. The belt of Q2 needs 2000 mm. Q3a is the
# student's own reading, and Q3b a twentieth of it. Q4 has two right options. Q5 is marked by hand.
MARKS = {
    "01": (2, 3, 1, 1, 1, 2),  # the later of two attempts has 29 / 1.7 = 17.06 kN
    "02": (2, 3, 1, 0, 1, 1),  # 36 s and 2 s disagree; 12:00 UTC is half an hour late
    "03": (0, 0, 1, 1, 0, 0.5),  # typed under a nickname, and confirmed
}
TOTALS = {
    "01": ("10", "marked"),
    "02": ("7", "marked"),
    "03": ("2.5", "marked"),
    "04": ("", "absent"),
}


@pytest.fixture
def home(tmp_path):
    return shutil.copytree(Path(__file__).with_name("v2"), tmp_path / "v2")


def totals(exam):
    rows = rows_of(exam / "marks/marksheet.csv")
    return {row["student_id"]: (row["total"], row["status"]) for row in rows}


def marks(exam, student):
    rows = rows_of(exam / "marks/details.csv")
    found = {row["part"]: row["marks"] for row in rows if row["student_id"] == student}
    return tuple(float(found[part]) for part in PARTS)


def test_it_is_marked_the_same(home):
    exam = home / "exam"
    shutil.rmtree(home / "bank")
    assert kinexam.grade(exam).changes == ()
    assert {student: marks(exam, student) for student in MARKS} == MARKS
    assert totals(exam) == TOTALS


def test_its_attempts_keep_their_times(home):
    exam = home / "exam"
    earlier = "Timestamp,student_id,Q1a\n2026-03-10 10:30 +00:00,01,3\n"
    kinexam.grade(exam, write(home / "earlier.csv", earlier), add=True, only="marks")
    assert totals(exam) == TOTALS


def test_a_late_student_gets_its_picture_and_its_unknowns(home):
    exam = home / "exam"
    shutil.rmtree(home / "bank")
    kinexam.add_students(exam, roster=write_roster(home / "late.csv", [("05", "Farid Ali")]))
    assert b"/Subtype /Image" in (exam / "students/05.pdf").read_bytes()
    _, paper = list(read_exam(exam).sitting)[-1]
    given = paper.variants[0].givens
    answers = f"student_id,Q1a,Q2a\n05,{given['moment'] / given['span']},2000\n"
    kinexam.grade(exam, write(home / "late-answers.csv", answers), add=True, only="marks")
    rows = rows_of(exam / "marks/details.csv")
    assert [row["marks"] for row in rows if row["student_id"] == "05"][:2] == ["2", "3"]


def test_its_blueprint_and_bank_still_generate(home):
    made = kinexam.generate(home / "blueprint.toml", roster=home / "roster.csv", out=home / "again")
    assert (made.papers, made.max_marks) == (4, 10)
