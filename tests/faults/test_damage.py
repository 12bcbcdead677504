"""Stored files that are damaged, edited, missing or from a newer kinexam."""

import shutil

import pytest

import kinexam
from kinexam.cli import main
from tests.support.exams import contents, rows_of, write
from tests.support.faults import Ended

# For each file: an edit that leaves it valid JSON, and the remedy to be told.
FILES = {
    "exam.json": (b'"marks": "2"', b'"marks": "3"', "spare"),
    "decisions.json": (b'"1.5"', b'"15"', "spare"),
    "adjustments.json": (b'"2%"', b'"9%"', "spare"),
    "answers.json": (b'"unsure"', b'"300"', "grade again with all the answer files"),
    "viva-scores.json": (b'"total": "7"', b'"total": "9"', "give the score sheet again"),
    "last-run.json": (b'"pending"', b'"marked"', "Delete it"),
}


@pytest.fixture
def grade(marked, capsys):
    def grade(*more):
        code = main(["grade", str(marked / "exam"), *map(str, more)])
        return Ended(code, capsys.readouterr().err)

    return grade


def marks(home):
    return [row["marks"] for row in rows_of(home / "exam/marks/details.csv")]


@pytest.mark.parametrize("name", FILES)
def test_a_file_that_cannot_be_trusted_stops_the_run_until_it_is_mended(marked, grade, name):
    assert grade("--only", "marks").code == 0
    path, (old, new, remedy) = marked / "exam/teacher" / name, FILES[name]
    raw = path.read_bytes()
    edited = raw.replace(old, new) if old in raw else raw.replace(new, old)
    for damaged in (edited, raw[: len(raw) // 2], b"", bytes(len(raw)), b"[]", b"[" * 100_000):
        path.write_bytes(damaged)
        before = contents(marked / "exam")
        grade().refused(name, "damaged or was edited", remedy)
        assert contents(marked / "exam") == before
    path.write_bytes(raw.replace(b'"format": 2', b'"format": 3'))
    grade().refused(name, "newer kinexam", "Upgrade")
    path.unlink()
    if remedy == "spare":
        grade().refused(name, "spare")
        shutil.copy(path.parent / "spare" / name, path)
    assert grade(marked / "first.csv", "--only", "marks").code == 0
    assert marks(marked) == ["1.5", "1", "2", "0"]


def test_other_line_ends_and_a_byte_order_mark_are_no_damage(marked, grade):
    for name in FILES:
        path = marked / "exam/teacher" / name
        path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    assert grade("--only", "marks").code == 0
    assert marks(marked) == ["1.5", "1", "2", "0"]


def test_a_damaged_spare_is_not_offered(marked, grade):
    for path in marked.rglob("exam.json"):
        path.write_bytes(b"{")
    grade().refused("no sound spare", "backup")


def test_marks_given_by_hand_come_back_from_the_review_sheet(marked, grade):
    assert grade().code == 0
    both = list(marked.rglob("decisions.json"))
    for path in both:
        path.write_bytes(b"{")
    grade().refused("delete it and its spare", "review.xlsx")
    for path in both:
        path.unlink()
    for _ in range(2):
        assert grade().code == 0
        assert marks(marked) == ["1.5", "1", "2", "0"]


def test_an_older_backup_of_the_decisions_is_brought_up_to_date(marked, grade):
    path = marked / "exam/teacher/decisions.json"
    backup = path.read_bytes()
    assert grade().code == 0
    path.write_bytes(backup)
    assert grade("--only", "marks").code == 0
    assert marks(marked) == ["1.5", "1", "2", "0"]


def test_missing_answers_are_not_taken_for_an_exam_on_paper(marked, grade):
    (marked / "exam/teacher/answers.json").unlink()
    grade().refused("answers.json: is missing", "all the answer files")
    grade(marked / "second.csv", "--add").refused("answers.json: is missing")


def test_an_edited_copy_of_a_corrected_template(marked, grade):
    kinexam.adjust(marked / "exam", "Q1", rekey=marked / "mended.toml")
    (copy,) = marked.glob("exam/teacher/corrected/*")
    write(copy, copy.read_text(encoding="utf-8").replace("2 * load", "3 * load"))
    grade().refused(copy.name, "was edited", "--undo")
    kinexam.adjust(marked / "exam", undo=2)
    kinexam.adjust(marked / "exam", "Q1", rekey=marked / "mended.toml")
    assert grade("--only", "marks").code == 0


def test_a_damaged_review_sheet_is_not_overwritten(marked, grade):
    sheet = marked / "exam/marks/review.xlsx"
    sheet.write_bytes(sheet.read_bytes()[:900])
    before = contents(marked / "exam")
    grade().refused("review.xlsx")
    assert contents(marked / "exam") == before
