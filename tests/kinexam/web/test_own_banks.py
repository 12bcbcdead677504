"""Copying, editing and checking one's own questions, and using a sheet of them, in the browser."""

import pytest

from tests.support.exams import BELTS, write
from tests.support.templates import WHEEL
from tests.support.web import Lecturer, blamed, error_of, fields_of, upload

COPY = "/own/copy?id=belts.length"
RIM = "/own/text?at=bank/questions/wheels/rim.toml"
SHEET = "Question,A,B,Answer\nWhich is a higher pair?,Screw,Cam,B\n"


@pytest.fixture
def lecturer(tmp_path):
    return Lecturer(tmp_path)


def test_a_copy_opens_for_editing_and_is_never_written_over(lecturer, tmp_path):
    assert COPY in lecturer.get("/question?id=belts.length").text
    page = lecturer.submit(COPY)
    copied = (tmp_path / "my-bank/questions/belts/my-length.toml").read_text("utf-8")
    assert fields_of(page)["source"].splitlines() == copied.splitlines()
    assert "already exists" in error_of(lecturer.submit(COPY))


@pytest.mark.parametrize(("field", "typed"), [("bank", "../up"), ("bank", ""), ("new_id", "mine")])
def test_a_copy_needs_a_plain_bank_and_an_id(lecturer, tmp_path, field, typed):
    assert blamed(lecturer.submit(COPY, {field: typed})) == field
    assert list(tmp_path.iterdir()) == []


def test_a_saved_question_is_checked(lecturer, tmp_path):
    path = write(tmp_path / "bank/questions/wheels/rim.toml", WHEEL)
    broken = WHEEL.replace("omega * radius", "omega * radios")
    page = lecturer.submit(RIM, {"source": broken})
    assert "0 passed, 1 failed" in page.text and "radios" in page.text.partition("<textarea")[0]
    assert path.read_text("utf-8") == broken
    assert "left out of lists" in lecturer.get("/bank?bank=bank").text
    lecturer.submit(RIM, {"source": WHEEL})
    assert "1 passed, 0 failed" in lecturer.post("/own", {"check": "bank"}).text


def test_only_the_files_of_a_bank_are_edited_there(lecturer, tmp_path):
    write(tmp_path / "bank/questions/wheels/rim.toml", WHEEL)
    write(tmp_path / "bank/notes.toml", "")
    assert lecturer.get("/own/text?at=bank/notes.toml").status_code == 404
    assert lecturer.post("/own", {"check": ".."}).status_code == 404


def test_a_sheet_is_uploaded_checked_and_picked_from(lecturer, tmp_path):
    assert "1 passed" in lecturer.post("/own", {"sheet": upload("quiz.csv", SHEET)}).text
    listing = lecturer.get("/bank?bank=question-sheets/quiz.csv&only=own").text
    assert "quiz.row-2" in listing and "belts.power" not in listing
    write(tmp_path / "w/blueprint.toml", BELTS)
    paper, sheet = "/paper?at=w/blueprint.toml", "../question-sheets/quiz.csv"
    assert f'value="{sheet}"' in lecturer.get(paper).text
    lecturer.submit(paper, {"banks": sheet, "do": "pick questions"})
    page = lecturer.submit(paper, {"questions[3].bank": "quiz.csv", "questions[3].kind": "choice"})
    assert not error_of(page)


def test_a_faulty_sheet_does_not_replace_a_sound_one(lecturer, tmp_path):
    lecturer.post("/own", {"sheet": upload("quiz.csv", SHEET)})
    page = lecturer.post("/own", {"sheet": upload("quiz.csv", SHEET.replace("Cam,B", "Cam,E"))})
    assert error_of(page).startswith("quiz.csv") and "row 2" in error_of(page)
    assert (tmp_path / "question-sheets/quiz.csv").read_text("utf-8") == SHEET
    assert blamed(lecturer.post("/own", {"sheet": upload("quiz.docx", "")})) == "sheet"
    assert blamed(lecturer.post("/own", {})) == "sheet"
