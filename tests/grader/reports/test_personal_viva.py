import csv
import re

import pytest

import kinexam
from generator.exam.record import read_exam
from tests.support.exams import make_exam, rows_of
from tests.support.pdf import pdf_text

TEMPLATES = ("linkages.slider-crank", "belts.power", "vibration.damped-free", "gears.contact")
BLUEPRINT = 'title = "T"\n' + "".join(
    f'[[questions]]\ntemplate = "{template}"\n' for template in TEMPLATES
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """S001 is right, S002 gets Q2c wrong, and S003 hands in S001's last two questions."""
    folder = tmp_path_factory.mktemp("viva")
    exam = make_exam(folder, BLUEPRINT, 12, only="papers")
    answers = {(r["student_id"], r["part"]): r["value"] for r in rows_of(exam / "teacher/key.csv")}
    answers["S002", "Q2c"] = "77.7"
    for who, part in list(answers):
        if who == "S003" and part[:2] in ("Q3", "Q4"):
            answers[who, part] = answers["S001", part]
    with (folder / "answers.csv").open("w", newline="") as file:
        rows = ((*where, answer) for where, answer in answers.items())
        csv.writer(file).writerows([("student_id", "part", "answer"), *rows])
    kinexam.grade(exam, folder / "answers.csv", only="marks")
    kinexam.viva(exam=exam, out=folder / "viva", questions=4, seed="s")
    return folder


def asked_of(folder, student_id):
    rows = rows_of(folder / "viva/teacher/sets.csv")
    return [row for row in rows if row["student_id"] == student_id]


def test_a_what_if_uses_the_students_own_numbers(folder):
    givens = read_exam(folder / "exam").copies[0].paper.variants[0].givens
    row = next(row for row in asked_of(folder, "S001") if row["id"].startswith("Q1."))
    assert f"{givens['crank_speed']:g} rpm" in row["question"]
    before, after = map(
        float, re.search(r"from (\S+) m/s² to (\S+) m/s²", row["expected"]).groups()
    )
    assert before == pytest.approx(
        kinexam.solve(TEMPLATES[0], **givens)["piston_acceleration"], 1e-3
    )
    assert after == pytest.approx(4 * before, 1e-3)


def test_a_wrong_part_is_asked_about_first(folder):
    on_it = [row for row in asked_of(folder, "S002") if row["note"].startswith("Q2c")]
    assert len(on_it) >= 2
    assert "77.7" in on_it[0]["question"]


def test_a_flagged_student_is_probed_but_not_told(folder):
    rows = asked_of(folder, "S003")
    assert {row["id"][:2] for row in rows} == {"Q3", "Q4"}
    assert all("S001" in row["note"] for row in rows)
    card = pdf_text(folder / "viva/students/S003.pdf")
    assert "Q3 of your paper" in card
    assert not re.search("S001|flag|Expect", card)
