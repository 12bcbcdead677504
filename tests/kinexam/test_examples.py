"""Each example blueprint, from `init` to a marksheet."""

import csv
import re

import pytest

import kinexam
from generator.exam.record import read_exam
from grader.simulate import simulate_class
from tests.support.exams import rows_of, write, write_roster
from tests.support.pdf import page_texts, pdf_text

PATTERNS = {
    "assignment": (30, {}),
    "university": (80, {"OR": 5, "Module": 5}),
    "diploma": (70, {"any FIVE": 1, "any THREE": 2, "any TWO": 3}),
    "laboratory": (170, {"Exercise [1-7]": 7, r"\(D\)": 10}),
}


@pytest.fixture(scope="module", params=PATTERNS)
def exam(request, tmp_path_factory):
    folder = tmp_path_factory.mktemp("example") / request.param
    blueprint = kinexam.init(folder, example=request.param)
    roster = write_roster(folder / "roster.csv", 4)
    kinexam.generate(blueprint, roster=roster, out=folder / "exam", seed="s", only="papers")
    return folder / "exam"


def test_the_paper_has_its_pattern(exam):
    most, signs = PATTERNS[exam.parent.name]
    text = pdf_text(exam / "students/S001.pdf")
    assert f"Maximum marks: {most} " in text
    assert {sign: len(re.findall(rf"(?<!\w){sign}(?!\w)", text)) for sign in signs} == signs
    pages = page_texts(exam / "students/S001.pdf")
    assert all(f"Page {at} of {len(pages)}" in page for at, page in enumerate(pages, 1))


def test_simulated_answers_are_marked_out_of_the_right_maximum(exam):
    answers = exam.parent / "simulated.csv"
    answers.write_bytes(simulate_class(read_exam(exam), "s").long_csv())
    kinexam.grade(exam, answers, only="marks")
    most = PATTERNS[exam.parent.name][0]
    rows = rows_of(exam / "marks/marksheet.csv")
    assert [float(row["max"]) for row in rows] == [most] * 4
    assert all(0 <= float(row["total"] or 0) <= most for row in rows)


def test_answering_everything_rightly_earns_the_maximum_and_no_more(exam):
    key = [row for row in rows_of(exam / "teacher/key.csv") if row["student_id"] == "S001"]
    with (answers := exam.parent / "key.csv").open("w", newline="") as file:
        rows = ((row["student_id"], row["part"], row["value"]) for row in key)
        csv.writer(file).writerows([("student_id", "part", "answer"), *rows])
    kinexam.grade(exam, answers, only="marks")
    by_hand = "".join(f"S001,{row['part']},{row['marks']}\n" for row in key if not row["value"])
    sheet = write(exam.parent / "by-hand.csv", f"student_id,part,marks\n{by_hand}")
    kinexam.grade(exam, review=sheet, only="marks")
    first = rows_of(exam / "marks/marksheet.csv")[0]
    assert (first["total"], first["status"]) == (first["max"], "marked")


def test_init_keeps_what_is_there(tmp_path):
    roster = write_roster(tmp_path / "roster.csv", 2).read_bytes()
    kinexam.init(tmp_path)
    assert (tmp_path / "roster.csv").read_bytes() == roster
    with pytest.raises(kinexam.KinexamError, match="already exists"):
        kinexam.init(tmp_path)
