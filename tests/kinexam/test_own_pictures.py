"""An own picture reaches every output, and stays with the exam when its file has gone."""

import base64
import re
import shutil
import zipfile

import pytest

import kinexam
from generator.exam.record import read_exam
from tests.support.browser import browser, page  # noqa: F401
from tests.support.exams import make_exam, write, write_roster
from tests.support.pdf import pdf_text
from tests.support.pictures import FLAG, flag, quarters, saved
from tests.support.templates import wheel_source
from tests.support.web import Lecturer

RADIUS_LABEL = '{ text = "Radius {{ radius }}", at = [50, 50] }'
WHEEL = wheel_source(
    (" of radius {{ radius }}", ""),
    ("[given]", f'[figure]\nfile = "wheel.png"\nlabels = [{RADIUS_LABEL}]\n\n[given]'),
    add='figure = "wheel.png"\n',
)
CONCEPT = """
[question.name]
title = "A flag"
text = "Which quarter is red?"
bloom = "remember"
right = "The upper left"
wrong = ["The upper right", "The lower left", "The lower right"]
answer = "Look at it."
figure = "flag.jpg"
"""
BLUEPRINT = """
title = "Pictures"
banks = ["bank"]
questions = [{ template = "wheels.rim" }, { template = "flags.name" }]
"""


def write_bank(folder, template=WHEEL):
    write(folder / "bank/questions/wheels/rim.toml", template)
    write(folder / "bank/concepts/flags.toml", CONCEPT)
    (folder / "bank/questions/wheels/wheel.png").write_bytes(saved(flag()))
    (folder / "bank/concepts/flag.jpg").write_bytes(saved(flag(), "JPEG"))
    return folder / "bank"


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    """Its second student was added after the bank had been deleted."""
    folder = tmp_path_factory.mktemp("pictures")
    bank = write_bank(folder)
    exam = make_exam(folder, BLUEPRINT, students=1)
    shutil.rmtree(bank)
    kinexam.add_students(exam, roster=write_roster(folder / "roster.csv", 2))
    return exam


def test_each_paper_has_the_pictures_and_its_own_value(exam):
    for student, paper in read_exam(exam).sitting:
        [pdf] = [path for path in exam.glob("students/**/*.pdf") if student.id in path.name]
        radius = paper.variants[0].givens["radius"]
        assert f"Radius {radius:g} mm" in pdf_text(pdf)
        assert pdf.read_bytes().count(b"/Subtype /Image") == 2


def test_the_answer_form_may_show_its_pictures(exam, page):  # noqa: F811
    page.set_content(next(exam.rglob("*S002*.html")).read_text(encoding="utf-8"))
    assert [quarters(image.screenshot()) for image in page.locator("svg image").all()] == [FLAG] * 2


def test_moodle_and_canvas_get_the_pictures(exam, tmp_path):
    kinexam.export(exam, to="moodle", out=tmp_path / "quiz.xml", variants=1)
    files = re.findall(r"<file [^>]*>([^<]+)", (tmp_path / "quiz.xml").read_text(encoding="utf-8"))
    assert [quarters(base64.b64decode(file)) for file in files] == [FLAG] * 3
    kinexam.export(exam, to="canvas", out=tmp_path / "quiz.zip", variants=1)
    with zipfile.ZipFile(tmp_path / "quiz.zip") as quiz:
        pictures = [quiz.read(name) for name in quiz.namelist() if name.endswith(".png")]
    assert len(pictures) >= 2
    assert all(quarters(picture) == FLAG for picture in pictures)


def test_a_key_is_corrected_without_the_picture_file(exam, tmp_path):
    copy = shutil.copytree(exam, tmp_path / "exam")
    corrected = write(tmp_path / "rim.toml", WHEEL.replace("omega * radius", "2 * omega * radius"))
    assert len(kinexam.adjust(copy, "Q1", rekey=corrected)) == 1


def test_the_browser_may_show_the_picture(tmp_path):
    write_bank(tmp_path)
    reply = Lecturer(tmp_path).get("/question?id=wheels.rim&bank=bank")
    assert 'href="data:image/png;base64,' in reply.text
    assert re.search("img-src [^;]*data:", reply.headers["Content-Security-Policy"])


@pytest.mark.parametrize(
    ("old", "new", "fault"),
    [
        ("", "", None),
        ("Radius {{ radius }}", "Radius", "never states it"),
        ("Radius {{ radius }}", "{{ rim_speed }}", "is a step, and cannot be printed here"),
        ("labels =", "grid = true\nlabels =", "remove grid = true"),
        (RADIUS_LABEL, f"{RADIUS_LABEL}, {RADIUS_LABEL}", "overlaps"),
    ],
)
def test_check_reads_the_labels(tmp_path, old, new, fault):
    reports = kinexam.check(write_bank(tmp_path, WHEEL.replace(old, new)), draws=20)
    faults = [message for report in reports for message in report.faults]
    if fault is None:
        assert faults == []
    else:
        assert len(faults) == 1
        assert fault in faults[0]


ONE_OFFS = """
title = "Pictures"

[[questions]]
text = "Describe this flag."
marks = 2
figure = "flag.png"

[[questions]]
text = "Its upper left quarter is red."
right = false
figure = { file = "flag.png", width = "40 mm" }
"""


def pictures_in(pdf):
    return pdf.read_bytes().count(b"/Subtype /Image")


def test_a_picture_of_a_one_off_is_kept_with_the_exam(tmp_path):
    (tmp_path / "flag.png").write_bytes(saved(flag()))
    exam = make_exam(tmp_path, ONE_OFFS, students=1)
    assert pictures_in(next(exam.rglob("*key.pdf"))) == 1  # beside the written question
    (tmp_path / "flag.png").unlink()
    kinexam.add_students(exam, roster=write_roster(tmp_path / "roster.csv", 2))
    assert pictures_in(next(exam.glob("students/**/*S002*.pdf"))) >= 1
    corrected = write(tmp_path / "blueprint.toml", ONE_OFFS.replace("false", "true"))
    assert len(kinexam.adjust(exam, "Q2", rekey=corrected)) == 1
    with pytest.raises(kinexam.KinexamError, match=r'questions\[1\].figure: "flag.png" is not in'):
        kinexam.generate(corrected, sets=1, out=tmp_path / "again")


def test_a_viva_question_shows_its_picture(tmp_path):
    spoken = 'points = ["Red"]\nlevel = 1\nfollow_up = { ask = "Why?", expect = "Paint." }\n'
    bank = write_bank(tmp_path)
    write(bank / "concepts/flags.toml", re.sub("(right|wrong) = .*\n", "", CONCEPT) + spoken)
    kinexam.viva(out=tmp_path / "viva", sets=1, questions=1, topic="flags", bank=bank)
    assert {pictures_in(pdf) for pdf in (tmp_path / "viva").rglob("*.pdf")} == {1}


def test_a_question_with_a_picture_may_hold_latex(tmp_path):
    bank = write_bank(tmp_path, WHEEL.replace("The angular speed:", r"Find $\omega$:"))
    assert [report.faults for report in kinexam.check(bank, draws=5)] == [(), ()]
