import csv
import io
import shutil
import threading
import zipfile
from pathlib import Path

import pytest

import kinexam
from kinexam.web.jobs import Done, Job
from tests.support.exams import make_exam, rows_of, write
from tests.support.tablefiles import xlsx
from tests.support.web import Lecturer, blamed, error_of, fields_of, upload

TAG = "<img src=x>"
BLUEPRINT = f"""title = "Test {TAG}"
[[questions]]
template = "belts.power"
parts = ["power"]
marks = 4
[[questions]]
kind = "written"
marks = 2
"""
GENERATE = "/generate?at=w/blueprint.toml"
REVIEW = "/review?at=w/exam&student=S1&part=Q2"


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    root = tmp_path_factory.mktemp("course")
    make_exam(root / "w", BLUEPRINT, [("S1", TAG), ("S2", "Bina")])
    return root


@pytest.fixture
def root(original, tmp_path):
    return shutil.copytree(original, tmp_path / "course")


@pytest.fixture
def lecturer(root):
    return Lecturer(root)


def answers(root, student, written=f"one\ntwo {TAG}"):
    key = {row["student_id"]: row for row in reversed(rows_of(root / "w/exam/teacher/key.csv"))}
    return f'student_id,Q1a,Q2\n{student},{key[student]["value"]},"{written}"\n'


def send(lecturer, *files, **fields):
    return lecturer.post("/answers?at=w/exam", {"answers": list(files), **fields})


def totals(lecturer):
    table = lecturer.post("/results?at=w/exam", {"what": "marksheet.csv"}).data.decode("utf-8-sig")
    return [(row["total"], row["status"]) for row in csv.DictReader(io.StringIO(table))]


def names_in(reply):
    return set(zipfile.ZipFile(io.BytesIO(reply.data)).namelist())


def test_generate_from_an_upload_and_add_a_late_student(lecturer, root):
    page = lecturer.submit(GENERATE, {"roster": upload("roster.csv", "student_id,name\nA1,Al\n")})
    assert "Papers written: 1." in page.text
    assert len(rows_of(root / "w/roster.csv")) == 2, "the older roster stays"
    lecturer.post("/exam?at=w/exam-2", {"roster": upload("late.csv", "student_id,name\nA2,Bo\n")})
    students = names_in(lecturer.get("/download?at=w/exam-2&what=students"))
    teacher = names_in(lecturer.get("/download?at=w/exam-2&what=teacher"))
    assert {name.partition(".")[0] for name in students} == {"A1", "A2"}
    assert {"key.csv", "exam.json", "solutions/A2.pdf"} <= teacher
    assert lecturer.get("/download?at=w/exam-2&what=teacher/answer-key.pdf").data[:4] == b"%PDF"


def test_several_sheets_of_a_class_list_are_named_with_slashes(lecturer):
    book = xlsx(**{f"Div {name}": [["Roll No"], [f"{name}1"]] for name in "ABC"})
    page = lecturer.submit(GENERATE, {"roster": upload("a.xlsx", book), "sheet": "Div A / Div C"})
    assert "Papers written: 2." in page.text


def test_an_xls_class_list_is_kept_and_its_warnings_are_shown(lecturer):
    book = (Path(__file__).parents[2] / "cases/tables/formats.xls").read_bytes()
    page = lecturer.submit(GENERATE, {"roster": upload("old.xls", book)})
    assert "Papers written: 4." in page.text and "hidden or filtered" in page.text
    assert 'value="w/old.xls"' in lecturer.get(GENERATE).text


def test_generate_sets(lecturer):
    page = lecturer.submit(GENERATE, {"sets": "2"})
    assert "Papers written: 2." in page.text and "who had which set" in page.text


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({}, "roster"),
        ({"sets": "two"}, "sets"),
        ({"sets": "99"}, "sets"),
        ({"sets": "1", "name": "exam"}, "name"),
        ({"roster": upload("twice.csv", "student_id,name\nA,Al\nA,Bo\n")}, "roster"),
    ],
)
def test_a_refusal_keeps_the_form(lecturer, changes, field):
    page = lecturer.submit(GENERATE, {**changes, "seed": "mine"})
    assert (blamed(page), fields_of(page)["seed"]) == (field, "mine")


def test_a_class_list_need_not_be_uploaded_twice(lecturer):
    page = lecturer.submit(GENERATE, {"roster": upload("b.csv", "student_id\nA1\n"), "sets": "99"})
    assert "Papers written: 1." in lecturer.submit(GENERATE, {"sets": ""}, page).text


def test_an_exam_marked_on_paper_leads_from_script_to_script(lecturer):
    page = lecturer.post("/answers?at=w/exam", {"without_files": "yes"})
    assert "4 answers wait" in page.text
    lecturer.submit(REVIEW.replace("Q2", "Q1a"), {"marks": "3"})
    assert "<title>Review S2 Q1a" in lecturer.submit(REVIEW, {"marks": "2"}).text


def test_a_running_job_shows_its_progress(lecturer):
    job, go_on = Job("Printing", {}, "/", "/"), threading.Event()
    jobs = lecturer.client.application.extensions["kinexam"].jobs
    job_id = jobs.start(job, lambda _: go_on.wait(30) and Done("All printed."))
    job.tell("Papers", 3, 9)
    assert 'value="3" max="9"' in lecturer.get(f"/job?job={job_id}").text
    assert lecturer.get(f"/progress?job={job_id}").json["finished"] is False
    assert "Printing" in lecturer.get("/").text
    go_on.set()
    job.outcome.result()
    assert "All printed." in lecturer.get(f"/job?job={job_id}").text


def test_answers_are_added_or_replaced(lecturer, root):
    assert blamed(send(lecturer)) == "answers"
    send(lecturer, upload("a.csv", answers(root, "S1")))
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        archive.writestr("b.csv", answers(root, "S2"))
    stray = upload("c.csv", "student_id,Q1a\nZ9,1\n")
    assert "Z9" in send(lecturer, upload("late.zip", packed.getvalue()), stray).text
    assert "Z9" in lecturer.get("/marks?at=w/exam").text
    assert totals(lecturer) == [("4", "pending"), ("4", "pending")]
    page = send(lecturer, upload("a.csv", answers(root, "S2")), earlier="replace")
    assert "MARKED BEFORE" in page.text and totals(lecturer)[0] == ("", "absent")


def test_a_decision_outlasts_the_server_and_reaches_every_download(lecturer, root):
    send(lecturer, upload("a.csv", answers(root, "S1")))
    assert totals(lecturer)[0] == ("4", "pending")
    assert "Marking scheme" in lecturer.get(REVIEW).text
    assert "Saved." in lecturer.submit(REVIEW, {"marks": "1.5", "comment": "Nearly"}).text
    assert fields_of(Lecturer(root).get(REVIEW))["comment"] == "Nearly"
    assert totals(lecturer)[0] == ("5.5", "marked")
    files = names_in(lecturer.post("/results?at=w/exam", {"what": "results.zip"}))
    assert {"marksheet.xlsx", "marksheet.pdf", "report.pdf", "feedback/S1.pdf"} <= files
    lecturer.submit(REVIEW.replace("Q2", "Q1a"), {"marks": "1"})
    kinexam.grade(root / "w/exam", only="marks")
    assert rows_of(root / "w/exam/marks/marksheet.csv")[0]["total"] == "2.5"


@pytest.mark.parametrize("marks", ["3", "", "lots"])
def test_marks_that_will_not_do_are_not_saved(lecturer, root, marks):
    send(lecturer, upload("a.csv", answers(root, "S1")))
    page = lecturer.submit(REVIEW, {"marks": marks})
    assert (blamed(page), fields_of(page)["marks"]) == ("marks", marks)
    assert not (root / "w/exam/teacher/decisions.json").exists()


def test_a_decision_on_an_answer_that_has_changed_is_refused(lecturer, root):
    send(lecturer, upload("a.csv", answers(root, "S1")))
    page = lecturer.get(REVIEW)
    send(lecturer, upload("a.csv", answers(root, "S1", "other")), earlier="replace")
    assert "has changed" in error_of(lecturer.submit(REVIEW, {"marks": "2"}, page))


@pytest.mark.parametrize("address", [REVIEW, REVIEW.replace("Q2", "Q1a")])
def test_a_second_tab_does_not_overwrite_the_first_unseen(lecturer, root, address):
    send(lecturer, upload("a.csv", answers(root, "S1")))
    tab = lecturer.get(address)
    for _ in range(2):  # a double click is no conflict
        assert "Saved." in lecturer.submit(address, {"marks": "1.5", "comment": "Fair"}, tab).text
    refused = lecturer.submit(address, {"marks": "0.5", "comment": "Poor"}, tab)
    assert "1.5" in error_of(refused) and "Fair" in error_of(refused)
    assert (fields_of(refused)["marks"], fields_of(refused)["comment"]) == ("0.5", "Poor")
    assert fields_of(lecturer.get(address))["marks"] == "1.5"
    lecturer.submit(address, page=refused)
    assert fields_of(lecturer.get(address))["marks"] == "0.5"
    lecturer.post(address, {"marks": "1", "seen": fields_of(tab)["seen"]})
    assert fields_of(lecturer.get(address))["marks"] == "1", "a form without a revision is taken"


def test_an_absence_is_recorded_and_withdrawn(lecturer, root):
    send(lecturer, upload("a.csv", answers(root, "S1")))
    page = lecturer.submit(REVIEW, {"marks": "absent"})
    assert "under one part" in error_of(page) and "part=all" in page.text
    lecturer.submit(REVIEW.replace("Q2", "all"), {"marks": "absent"})
    assert totals(lecturer)[0] == ("", "absent")
    lecturer.submit(REVIEW.replace("Q2", "all"), {"marks": ""})
    assert totals(lecturer)[0] == ("4", "pending")


def test_an_exam_from_the_commands_is_shown_with_its_text_escaped(lecturer, root):
    kinexam.grade(root / "w/exam", write(root / "a.csv", answers(root, "S1")), only="marks")
    pages = ("exam", "answers", "marks", "queue", "report", "export")
    addresses = [f"/{page}?at=w/exam" for page in pages]
    addresses += ("/", "/paper?at=w/blueprint.toml", "/student?at=w/exam&student=S1", REVIEW)
    for address in (*addresses, GENERATE):
        page = lecturer.get(address)
        assert page.status_code == 200 and "&lt;img src=x&gt;" in page.text, address
        assert TAG not in page.text, address
    assert "Bina" not in lecturer.get("/marks?at=w/exam&words=s1").text
    assert lecturer.get("/student?at=w/exam&student=nobody").status_code == 404


def test_the_served_folder_may_be_the_exam(root):
    lecturer = Lecturer(root / "w/exam")
    assert "/exam?at=." in lecturer.get("/").text
    assert "S1.pdf" in names_in(lecturer.get("/download?at=.&what=students"))


@pytest.mark.parametrize(
    "whom",
    [
        {"whom": "sets", "sets": "2"},
        {"whom": "roster", "kept_roster": "w/roster.csv", "topic": ["cams", "gears"]},
        {"whom": "exam", "exam": "w/exam"},
    ],
)
def test_viva_sets(lecturer, whom):
    assert "Viva sets written: 2." in lecturer.submit("/viva", whom).text
    assert "examiner.pdf" in names_in(lecturer.get("/download?at=viva&what=teacher"))


def test_exports(lecturer, root):
    address, files = "/export?at=w/exam", "/download?at=w/exam&what=exports"
    assert blamed(lecturer.submit(address, {"variants": "0"})) == "variants"
    assert "no marks yet" in error_of(lecturer.submit(address, {"what": "gradebook"}))
    lecturer.submit(address)
    assert b"<quiz>" in lecturer.get(f"{files}/moodle-quiz.xml").data
    lecturer.submit(address, {"to": "canvas"})
    assert "imsmanifest.xml" in names_in(lecturer.get(f"{files}/canvas-quiz.zip"))
    send(lecturer, upload("a.csv", answers(root, "S1")))
    lecturer.submit(REVIEW, {"marks": "1.5"})
    lecturer.submit(address, {"what": "gradebook"})
    assert b"5.5" in lecturer.get(f"{files}/moodle-marks.csv").data
