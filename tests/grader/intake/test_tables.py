import contextlib
import random
from datetime import datetime

import pytest

from qbank.errors import KinexamError
from tests.support.intake import CLASS, JOSE, answers, problems, read, sheet
from tests.support.tablefiles import mangled, xlsx

TARA = {"007": {"Q1a": "8.15", "Q1b": "-12.5", "Q2": ""}}
MOODLE = (
    '"Last name","First name","Email address",Status,Completed,Grade/10.00,'
    '"Question 1","Response 1","Response 2"\n'
)
FILES = {
    "long": "Marks\n\nStudent ID;Part;Answer\n7;1.a;8.15\n7;Q1(b);-12.5\n7;2;\n",
    "two label columns": "id,question,part,answer\n007,1,a,8.15\n007,1,b,-12.5\n007,2,,\n",
    "merged ids": "id,part,answer\n007,1a,8.15\n,1b,-12.5\n,2,\n",
    "wide": "S.No,Roll No,Q1a,Q1b,Q2,Q9\n1,007,8.15,-12.5,,\n",
    "numbered form": "1. Name,2. Roll No,Q1a,Q1b,Q2\nT,007,8.15,-12.5,\n",
    "google": '"Timestamp","Username","Total score","Q1a ","Q1a [Score]",'
    '"Q1a [Feedback]","Q1b","Q2"\n'
    '"2026/03/09 2:05:11 PM GMT+5:30","Tara@example.edu","3.00 / 5",'
    '"8.15","-- / 0","","-12.5",""\n',
    "microsoft": "ID,Start time,Completion time,Email,Name,Roll No,Q1a,Points - Q1a,Q1b,Q2\n"
    "1,3/19/26 14:01:02,3/19/26 14:05:11,anonymous,,007,8.15,1,-12.5,\n",
    "moodle": MOODLE + 'Velankar,Tara,tara@example.edu,Finished,"9 March 2026  2:05 PM",7.00,Find,'
    '"part 1: 8.15; part 2: -12.5",-\n',
    "moodle by part": "Email address,Response 1,Response 2,Response 3\n"
    "tara@example.edu,8.15,'-12.5,-\n",
    "workbook": xlsx(notes=[["Hello"]], a=[["id", "Q1a", "Q1b", "Q2"], [7, 8.15, -12.5]]),
}


@pytest.mark.parametrize("kind", FILES)
def test_layouts(tmp_path, kind):
    intake = read(tmp_path, FILES[kind])
    assert (answers(intake), problems(intake)) == (TARA, [])
    assert not intake.submissions["007"].doubts


def test_notes_and_origin(tmp_path):
    intake = read(tmp_path, FILES["microsoft"])
    assert 'students from "Roll No", "Email"' in intake.notes[0]
    assert 'nothing from "ID", "Start time", "Name", "Points - Q1a"' in intake.notes[0]
    assert intake.submissions["007"].origin == (str(tmp_path / "class.csv"), "row 2")
    assert intake.submissions["007"].submitted_at == datetime(2026, 3, 19, 14, 5, 11)


def test_students_have_their_own_labels(tmp_path):
    intake = read(tmp_path, "id,Q1,Q1a,Q2(a)(ii)\n1zz23me003,1,,2\n007,,3,\n")
    assert answers(intake) == {"007": {"Q1a": "3"}, "1ZZ23ME003": {"Q1": "1", "Q2a-ii": "2"}}


def test_options_name_the_columns(tmp_path):
    long = read(
        tmp_path,
        "Who,Bit,Said\n007,2,5\n",
        id_column="who",
        part_column="Bit",
        answer_column="Said",
    )
    wide = read(tmp_path, "Who,Speed\n007,5\n", id_column="Who", columns={"speed": "2"})
    assert answers(long) == answers(wide) == {"007": {"Q2": "5"}}
    with pytest.raises(KinexamError, match='no file has a column "sped"'):
        read(tmp_path, FILES["wide"], columns={"sped": "2"})
    with pytest.raises(KinexamError, match="on no paper"):
        read(tmp_path, FILES["wide"], columns={"Q9": "Q8"})


@pytest.mark.parametrize(
    "content",
    [
        sheet(unit="km/h"),
        "id,Q1a (km/h)\n007,5\n",
        "id,Q1a,Q1a unit\n007,5,km/h\n",
        "id,Q1a\n,km/h\n007,5\n",
    ],
)
def test_units_go_with_the_answer(tmp_path, content):
    assert read(tmp_path, content).submissions["007"].units["Q1a"] == "km/h"


@pytest.mark.parametrize(
    ("content", "kind", "doubted"),
    [
        (sheet(answers=("1,25,000", "4", "5")), "shifted_row", {"Q1a"}),
        (sheet(name="Velankar, Tara").replace("Velankar, Tara", "T", 2), "shifted_row", {"Q2"}),
        ("id,Q1a,Q1b\n007,12,5,\n", "shifted_row", {"Q1a", "Q1b"}),
        ("id,Q2,Q1a,Q1b,\n007,1,12,5,3\n", "shifted_row", {"Q2", "Q1a", "Q1b"}),
        ('id,part,answer\n007,1a,"5\n007,1b,6\n', "shifted_row", {"Q1a"}),
        ("id,Q1a,Q1b\n007,5\n", "short_row", set()),
        (sheet(answers=("02-Jan", "4", "5")), "doubtful_answer", {"Q1a"}),
        (sheet(answers=("", "", ""), unit="8.15"), "doubtful_answer", {"Q1a"}),
        ("id,part,answer\n007,1,5\n007,2,6\n", "unknown_part", {"Q1a", "Q1b"}),
        (MOODLE + "V,T,tara@example.edu,Finished,,,,8.15,4\n", "doubtful_answer", {"Q1a", "Q1b"}),
        (MOODLE + "V,T,tara@example.edu,In progress,-,,,-,4\n", "doubtful_answer", {"Q2"}),
        ("id,Q2,Q2\n007,1,2\n", "duplicate", {"Q2"}),
    ],
)
def test_what_cannot_be_trusted_is_kept_with_a_doubt(tmp_path, content, kind, doubted):
    intake = read(tmp_path, content)
    assert (kind, "007") in problems(intake)
    assert set(intake.submissions["007"].doubts) == doubted


@pytest.mark.parametrize(
    ("cells", "mark"),
    [
        ("12,5;1,234", "comma"),
        ("1.234,5;0,125", "comma"),
        ("8.15;1,234", "point"),
        ("1,234;1.234", None),
        ("1,25,000;3", None),
        ("12,5;8.15", None),
    ],
)
def test_the_decimal_mark_is_each_students_own(tmp_path, cells, mark):
    intake = read(tmp_path, f"id;Q1a;Q1b\n007;{cells}\n{JOSE};1,234;5.125\n")
    assert [submission.decimal_mark for submission in intake.submissions.values()] == [mark, None]


@pytest.mark.parametrize(
    ("separator", "others", "mark"),
    [
        (";", ("12,5", "40"), "comma"),
        (";", ("1.234,5", "40"), "comma"),
        (";", ("12,5", "8.15"), None),
        (";", ("12,5", "8.125"), None),
        (";", ("12,5", "1,25,000"), None),
        (";", ("12", "40"), None),
        (",", ("12,5", "40"), None),
        (",", ("12,5", "0,75"), "comma"),
    ],
)
def test_a_file_of_decimal_commas_speaks_for_everyone(tmp_path, separator, others, mark):
    rows = [("id", "Q1a", "Q1"), ("007", "1,234", ""), (JOSE, others[0], "")]
    rows.append(("1ZZ23ME003", "", others[1]))
    content = "\n".join(separator.join(f'"{cell}"' for cell in row) for row in rows)
    assert read(tmp_path, content).submissions["007"].decimal_mark == mark


def test_a_list_of_parts_and_answers_needs_no_header(tmp_path):
    intake = read(tmp_path, {"007.csv": "Q1a,8.15\nQ1b,40\nQ2,cw\n"})
    assert answers(intake) == {"007": {"Q1a": "8.15", "Q1b": "40", "Q2": "cw"}}
    assert not intake.problems


def test_a_sheet_that_lost_its_header_is_not_marked_blank(tmp_path):
    files = {"007.csv": sheet().partition("\n")[2], "other.csv": sheet(JOSE, "B2C-9ZD")}
    assert problems(read(tmp_path, files)) == [("unreadable_file", "007")]


def test_a_workbook_number_is_never_taken_to_have_a_thousands_point(tmp_path):
    intake = read(tmp_path, xlsx(a=[["id", "Q1a", "Q1b"], ["007", "12,5", 1.234]]))
    assert intake.submissions["007"].decimal_mark is None


@pytest.mark.parametrize(
    ("content", "told"),
    [
        (
            "student_id,part,template,answer,value,unit,low,high\n007,Q2,t,speed,1,,1,1\n",
            "answer key",
        ),
        ("student_id,name,Q1,Q2,total,max,percent\n007,T,1,1,2,2,100\n", "marksheet"),
        ("Email address,Q. 1 /1.00\ntara@example.edu,1\n", "Responses report"),
        ("student_id,name\n007,T\n", "no header row"),
    ],
)
def test_other_tables_are_not_taken_for_answers(tmp_path, content, told):
    with pytest.raises(KinexamError, match=told):
        read(tmp_path, content)


def test_mangled_files_are_read_or_refused_in_words(tmp_path):
    chance = random.Random(2)
    samples = [text.encode() for text in (sheet(), *FILES.values()) if isinstance(text, str)]
    labels = {holder.student.id: set(holder.labels) for holder in CLASS}
    found = 0
    for _ in range(1200):
        with contextlib.suppress(KinexamError):
            intake = read(tmp_path, mangled(chance.choice(samples), chance))
            for who, submission in intake.submissions.items():
                assert (
                    set(submission.doubts) | set(submission.units)
                    <= set(submission.answers)
                    <= labels[who]
                )
                found += 1
    assert found > 400
