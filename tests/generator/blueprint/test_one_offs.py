# ruff: noqa: F811
import re
import tomllib
import xml.etree.ElementTree as ET
import zipfile

import pytest

import kinexam
from generator.exam.record import read_exam
from grader.simulate import simulate_class
from qbank.errors import KinexamError
from tests.support.browser import browser, find_chromium, page  # noqa: F401
from tests.support.exams import make_exam, rows_of, write
from tests.support.marking import Desk, deal
from tests.support.pdf import pdf_text
from tests.support.web import Lecturer, error_of

QUESTIONS = """
[[questions]]
text = "Which store energy?"
options = ["Flywheel", "Brake", "Spring", "Damper", "Raised weight"]
right = "A, C, E"
marks = 3

[[questions]]
text = "An idler changes the ratio."
right = false

[[questions]]
text = "A belt never slips."
right = true

[[questions]]
text = "Answer both."
subquestions = [
    { text = "Why a flywheel?\\n\\nSketch one.", marks = 4, answer = "It evens the speed." },
    { text = "Which is a pair?", options = ["Link", "Frame", "None of these"], right = "C" },
]
"""
BLUEPRINT = f'title = "Quiz"\ncolumns = ["outcome", "bloom"]\n{QUESTIONS}'
STORES = {"Flywheel", "Spring", "Raised weight"}


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    return make_exam(tmp_path_factory.mktemp("one-offs"), BLUEPRINT, students=3)


def keys_of(exam, student):
    rows = rows_of(exam / "teacher/key.csv")
    return {row["part"]: row["value"] for row in rows if row["student_id"] == student}


def letters_for(desk, student, texts):
    """The letters that these options of Q1 have on a student's paper."""
    variant = next(paper for who, paper in desk.exam.sitting if who.id == student).variants[0]
    printed = variant.task.asked.options.printed(variant.order)
    return [letter for letter, text in printed.items() if text in texts]


def test_the_key_names_the_right_options_of_each_printed_paper(exam):
    for student in ("S001", "S002", "S003"):
        paper = pdf_text((exam / f"students/{student}.pdf").read_bytes())
        keys = keys_of(exam, student)
        right = re.findall(r"\(([A-E])\)\s*(?:Flywheel|Spring|Raised\sweight)", paper)
        assert keys["Q1"] == ", ".join(sorted(right))
        assert (keys["Q2"], keys["Q3"], keys["Q4a"], keys["Q4b"]) == ("B", "A", "", "C")
        assert paper.count("Choose all that apply.") == 1
        assert re.search(r"\(C\)\s*None of these", paper) and re.search(r"\(B\)\s*False", paper)
        assert "evens" not in paper
    assert "It evens the speed." in pdf_text((exam / "teacher/answer-key.pdf").read_bytes())
    assert read_exam(exam).plan.marks == 10


def test_several_right_options_earn_all_or_nothing(tmp_path):
    ids = ("exact", "short", "extra", "hedged")
    desk = Desk(tmp_path, QUESTIONS, ids)
    typed = {
        "exact": "".join(letters_for(desk, "exact", STORES)).lower(),
        "short": " and ".join(letters_for(desk, "short", STORES - {"Spring"})),
        "extra": ",".join(letters_for(desk, "extra", STORES | {"Brake"})),
        "hedged": " or ".join(letters_for(desk, "hedged", STORES)),
    }
    desk.grade({who: {"Q1": text, "Q2": "false", "Q3": "F"} for who, text in typed.items()})
    assert [desk.marks(who)[0] for who in ids] == ["3", "0", "0", ""]
    assert desk.marks("exact")[1:3] == ["1", "0"]
    written = next(row for row in desk.review_rows() if row["part"] == "Q4a")
    assert "It evens the speed. [4]" in written.values()


def test_a_corrected_blueprint_rekeys_only_the_question_named(tmp_path):
    desk = Desk(tmp_path, QUESTIONS)
    two = {"Flywheel", "Spring"}
    answers = {
        "s1": {"Q1": ", ".join(letters_for(desk, "s1", two)), "Q2": "false", "Q3": "false"},
        "s2": {"Q1": ", ".join(letters_for(desk, "s2", STORES)), "Q2": "true", "Q3": "true"},
    }
    source = BLUEPRINT.replace("A, C, E", "A, C").replace("right = true", "right = false")
    corrected = write(tmp_path / "corrected.toml", source)
    kinexam.adjust(desk.folder, "Q1", rekey=corrected)
    kinexam.adjust(desk.folder, "Q3", rekey=corrected)
    desk.grade(answers, only="marks")
    assert (desk.marks("s1")[:3], desk.marks("s2")[:3]) == (["3", "1", "1"], ["0", "0", "0"])

    write(corrected, BLUEPRINT.replace('right = "C"', 'right = "A, B"'))
    with pytest.raises(KinexamError, match="the paper asked for one"):
        kinexam.adjust(desk.folder, "Q4b", rekey=corrected)
    write(corrected, '[[questions]]\ntext = "Another statement."\nright = true')
    with pytest.raises(KinexamError, match="Keep its text as printed"):
        kinexam.adjust(desk.folder, "Q2", rekey=corrected)


def test_a_simulated_class_is_read_and_a_shared_wrong_answer_is_reported(tmp_path):
    ids = [f"s{number}" for number in range(12)]
    desk = Desk(tmp_path, QUESTIONS, ids)
    answers = simulate_class(desk.exam, "seed", absent=0).answers
    desk.grade(answers, only="marks")
    assert {desk.marks(who)[0] for who in ids} == {"0", "3"}
    alike = {who: {"Q1": ",".join(letters_for(desk, who, {"Brake", "Spring"}))} for who in ids}
    result = desk.grade(alike, only="marks")
    assert any('"Brake and Spring"' in warning for warning in result.warnings)


def test_moodle_gets_the_right_options_and_their_order(exam, tmp_path):
    result = kinexam.export(exam, to="moodle", out=tmp_path / "quiz.xml")
    several, idler, _, pair = ET.parse(tmp_path / "quiz.xml").iterfind("*[@type='multichoice']")
    credit = {answer.findtext("text"): answer.get("fraction") for answer in several.iter("answer")}
    assert credit == dict.fromkeys(STORES, "33.33333") | {"Brake": "-100", "Damper": "-100"}
    settings = [
        (question.findtext("single"), question.findtext("shuffleanswers"))
        for question in (several, idler, pair)
    ]
    assert settings == [("false", "true"), ("true", "false"), ("true", "false")]
    assert [answer.get("fraction") for answer in idler.iter("answer")] == ["0", "100"]
    assert any(loss.startswith("All or nothing") and "Q1" in loss for loss in result.losses)


def test_canvas_gets_the_right_options_and_does_not_shuffle(exam, tmp_path):
    kinexam.export(exam, to="canvas", out=tmp_path / "quiz.zip")
    with zipfile.ZipFile(tmp_path / "quiz.zip") as package:
        _, quiz, settings = (ET.fromstring(package.read(name)) for name in package.namelist())
    item = quiz.find(".//{*}item")
    texts = {
        label.get("ident"): label.findtext(".//{*}mattext")
        for label in item.iterfind(".//{*}response_label")
    }
    assert item.findtext(".//{*}fieldentry") == "multiple_answers_question"
    assert {texts[test.text] for test in item.iterfind(".//{*}and/{*}varequal")} == STORES
    assert len(item.findall(".//{*}and/{*}not")) == 2
    assert settings.findtext("{*}shuffle_answers") == "false"


def test_ticked_boxes_are_kept_and_saved_as_one_answer(page, exam, tmp_path):
    page.goto((exam / "students/S001.html").as_uri())
    for text in STORES:
        page.get_by_role("checkbox", name=text).check()
    page.reload()
    with page.expect_download() as download:
        page.get_by_role("button", name="Save answers").click()
    download.value.save_as(tmp_path / "answers.csv")
    assert rows_of(tmp_path / "answers.csv")[0]["answer"] == keys_of(exam, "S001")["Q1"]


def test_the_editor_keeps_counts_and_changes_a_one_off(tmp_path):
    path, address = write(tmp_path / "w/blueprint.toml", BLUEPRINT), "/paper?at=w/blueprint.toml"
    lecturer = Lecturer(tmp_path)
    saved = lecturer.submit(address)
    assert not error_of(saved) and "10 marks, about" in saved.text
    assert "Roughly" not in saved.text and path.read_text("utf-8") == BLUEPRINT
    changes = {"questions[4].subquestions[1].text": "Why?\r\n\r\nShow.", "questions[1].right": "B"}
    assert not error_of(lecturer.submit(address, changes))
    questions = tomllib.loads(path.read_text("utf-8"))["questions"]
    assert questions[3]["subquestions"][0]["text"] == "Why?\n\nShow."
    assert questions[0]["right"] == "B"


def test_a_reworded_concept_keeps_its_wording_in_the_record(tmp_path):
    choice = kinexam.list_questions(kind="choice")[0].id
    named = f'[[questions]]\ntemplate = "{choice}"\n'
    desk = Desk(tmp_path, f'{named}{named}text = "In my own words?"')
    usual, reworded = (task.asked for task in read_exam(desk.folder).plan.tasks())
    assert reworded.text == "In my own words?" != usual.text == usual.entries["text"]
    assert reworded.options == usual.options


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ('text = "Why?"', "does not say its marks"),
        ('text = "Why?"\nmarks = 2\ncount = 3', 'unknown key "count"'),
        ('text = "Why?"\nmarks = 2\nkind = "choice"', 'add "options"'),
        ('text = "Why?"\ntopic = "belts"', "cannot reword a question that is picked"),
        ('text = "Why $sqrt{k$?"\nmarks = 2', "stops short"),
        ('options = ["a", "b"]\nright = "A"', '"text" is missing'),
        ('text = "Why?"\nmarks = 3\npoints = [{ say = "x", marks = 2 }]', "differs from the 2"),
    ],
)
def test_a_faulty_one_off_is_refused_with_its_place(tmp_path, lines, message):
    with pytest.raises(KinexamError, match=r"test\.toml, questions\[1\]") as caught:
        deal(tmp_path, f"[[questions]]\n{lines}", ())
    assert message in str(caught.value)
