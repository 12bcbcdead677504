"""Downloads from each LMS. The files are built from the layouts that their makers describe."""

from datetime import UTC, datetime

import pytest

from tests.support.intake import JOSE, answers, problems, read
from tests.support.tablefiles import zipped

TARA = {"007": {"Q1a": "8.15", "Q1b": "", "Q2": "cw"}}
CANVAS = (
    "name,id,sis_id,section,section_id,submitted,attempt,"
    "71: Q1a Speed,1,72: Q1b Lap,2,73: Q2 Sense,1.5,n correct,n incorrect,score\n"
)
BLACKBOARD = "Username,Last Name,First Name," + ",".join(
    f"Question ID {n},Question {n},Answer {n},Possible Points {n},Auto Score {n}" for n in (1, 2, 3)
)
BRIGHTSPACE = (
    "Org Defined ID,Username,FirstName,LastName,Attempt #,Attempt End,"
    "Q #,Q Type,Q Title,Q Text,Answer,Answer Match,Score\n"
)
ATTEMPT = "007,tara,Tara,Velankar,1,2026-03-09 9:40 AM"
DOWNLOADS = {
    "canvas": f"{CANVAS}Tara V,4107,007,A,7,2026-03-09 10:00:00 UTC,1,8.15,0,,0,cw,0,0,3,0\n",
    "canvas without roll numbers": f"{CANVAS}T,4107,,A,7,2026-03-09,1,8.15,0,,0,cw,0,0,3,0\n",
    "blackboard by user, shuffled": f"{BLACKBOARD}\n007,Velankar,Tara,"
    "1,<p>Q2 Sense</p>,<p>cw</p>,5,0,2,Q1a Speed,8.15&nbsp;,5,0,3,Q1b Lap,<Unanswered>,5,0\n",
    "blackboard by question": "Username,Question ID,Question,Answer,Possible Points,Auto Score\n"
    "007,Question ID 1,Q1a,8.15,5,0\n007,Question ID 2,Q1b,<Unanswered>,5,0\n"
    "007,Question ID 3,Q2,cw,5,0\n",
    "brightspace": f"{BRIGHTSPACE}{ATTEMPT},1,SA,Q1a,Speed,,8.15,0\n{ATTEMPT},2,WR,,Q1b Lap,,,0\n"
    f"{ATTEMPT},3,MC,Q2,Sense,ccw,UnChecked,0\n{ATTEMPT},3,MC,Q2,Sense,cw,Checked,0\n"
    f"{ATTEMPT},3,MC,Q2,Sense,neither,UnChecked,0\n",
    "moodle in German": "E-Mail-Adresse,Status,Beendet,Antwort 1,Antwort 2\n"
    "tara@example.edu,Beendet,2026-03-09,Teil 1: 8.15; Teil 2: -,cw\n",
    "moodle in French": "Adresse de courriel,État,Terminé,Réponse 1,Réponse 2\n"
    "tara@example.edu,Terminée,2026-03-09,partie 1 : 8.15; partie 2 : ,cw\n",
}


@pytest.mark.parametrize("source", DOWNLOADS)
def test_quiz_downloads(tmp_path, source):
    intake = read(tmp_path, DOWNLOADS[source])
    assert (answers(intake), problems(intake)) == (TARA, [])


@pytest.mark.parametrize(
    ("source", "options"),
    [
        ("canvas", {"id_column": "sis_id", "columns": {"71: Q1a Speed": "Q1a"}}),
        ("brightspace", {"part_column": "Q Title", "answer_column": "Answer"}),
        ("moodle in German", {"columns": {"Antwort 1": "Q1", "Antwort 2": "Q2"}}),
    ],
)
def test_options_name_a_downloads_own_headings(tmp_path, source, options):
    assert answers(read(tmp_path, DOWNLOADS[source], **options)) == TARA


def test_canvas_lists_the_newest_attempt_first(tmp_path):
    rows = (
        "Tara V,4107,007,A,7,2026-03-10 10:00:00 UTC,2,9,0,,0,,0,0,3,0\n"
        "Tara V,4107,007,A,7,2026-03-09 10:00:00 UTC,1,8,0,,0,,0,0,3,0\n"
    )
    tara = read(tmp_path, CANVAS + rows).submissions["007"]
    assert (tara.answers["Q1a"], tara.submitted_at) == ("9", datetime(2026, 3, 10, 10, tzinfo=UTC))


def test_canvass_own_number_is_no_roll_number(tmp_path):
    intake = read(tmp_path, f"{CANVAS}Zubin M,7,,A,7,2026-03-09,1,8.15,0,,0,cw,0,0,3,0\n")
    assert (answers(intake), problems(intake)) == ({}, [("unknown_student", None)])


def test_blackboard_questions_without_labels_are_not_taken_by_position(tmp_path):
    row = "007,Velankar,Tara,1,Speed?,8.15,5,0,2,Lap?,40,5,0,3,Sense?,cw,5,0"
    content = f"{BLACKBOARD}\n{row}\n"
    assert len(read(tmp_path, content).submissions["007"].doubts) == 3
    named = read(tmp_path, content, columns={"Answer 1": "Q1a", "Answer 2": "Q1b", "Answer 3": "2"})
    assert answers(named) == {"007": {"Q1a": "8.15", "Q1b": "40", "Q2": "cw"}}


@pytest.mark.parametrize(
    "content",
    [
        f"{BRIGHTSPACE}{ATTEMPT},1,SA,Q2,Speed,12,8.15,0\n",
        f"{BRIGHTSPACE}{ATTEMPT},1,SA,Q2,Speed,12,,0\n",
        f"{BRIGHTSPACE}007,tara,Tara,Velankar,1,,1,WR,Q2,Speed,12,,0\n",
        "E-Mail-Adresse,Status,Antwort 1,Antwort 2\ntara@example.edu,In Bearbeitung,-,cw\n",
    ],
)
def test_an_unfinished_or_two_faced_answer_waits(tmp_path, content):
    assert set(read(tmp_path, content).submissions["007"].doubts) == {"Q2"}


@pytest.mark.parametrize(
    ("later", "earlier"),
    [
        (
            "Week_3_007_attempt_2026-03-09-16-03-00_a.csv",
            "Week_3_007_attempt_2026-03-09-09-59-00_z.csv",
        ),
        (
            "12-67 - Tara Velankar - Mar 9, 2026 403 PM/a.csv",
            "12-67 - Tara Velankar - Mar 9, 2026 959 AM/z.csv",
        ),
        (
            "12-67 - Velankar, Tara - 9 March, 2026 1603 - a.csv",
            "12-67 - Velankar, Tara - 9 March, 2026 959 - z.csv",
        ),
    ],
)
def test_uploads_are_dated_by_their_names(tmp_path, later, earlier):
    own_time = "Timestamp,Q2\n2026-03-01,{}\n"
    uploads = {later: own_time.format("new"), earlier: own_time.format("old")}
    intake = read(tmp_path, {"all.zip": zipped(uploads)})
    assert (answers(intake), problems(intake)) == ({"007": {"Q2": "new"}}, [])
    assert intake.submissions["007"].submitted_at == datetime(2026, 3, 9, 16, 3)
    assert "latest upload of 007" in intake.notes[-1]


def test_a_blackboard_receipt_is_no_answer_file(tmp_path):
    uploads = {
        "W_007_attempt_2026-03-09-16-03-00.txt": "Name: Tara",
        "W_007_attempt_2026-03-09-16-03-00_mine.txt": "Q1a,1\nQ2,2\n",
        f"W_{JOSE}_attempt_2026-03-09-16-03-00.txt": "Name: José",
    }
    intake = read(tmp_path, {"all.zip": zipped(uploads)})
    assert answers(intake) == {"007": {"Q1a": "1", "Q2": "2"}}
    assert problems(intake) == [("nothing_handed_in", JOSE)]
