import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from generator.roster import Student, file_stem, file_stems, read_roster
from qbank.errors import KinexamError
from tests.support.tablefiles import xlsx

CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Paper 1 (881)
,,,,,Manual Posting
    Points Possible,,,,,10.00
"Velankar, Tara",4107,007,tvelankar,ME-A,7.00
"Student, Test",4999,,,ME-A,
"""


@pytest.fixture
def roster(tmp_path):
    def read(content, **options):
        path = tmp_path / "roster.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_roster(path, **options)

    return read


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("student_id,name\n1E23,NA\n", ("1E23", "NA", "")),
        ('Roll No.,Name\n="007",Tara\n```\n', ("007", "Tara", "")),
        (
            "Dept of ME\nName:,Dr Rao\n\nS.No,Register Number,Name of the Student\n"
            "1,910023114007,TARA V\n"
            "S.No,Register Number,Name of the Student\nTotal,1,\n,Signature of the Head,\n",
            ("910023114007", "TARA V", ""),
        ),
        ("Sl No\tUSN\tName\tFather's Name\n1\t1ZZ23ME007\tT\tV\n", ("1ZZ23ME007", "T", "")),
        (
            "First name,Surname,ID number,Email address\nT,V,007,t@x.edu\n",
            ("007", "T V", "t@x.edu"),
        ),
        (
            "First name,Last name,ID number,Email address\nT,V,,t@x.edu\n",
            ("t@x.edu", "T V", "t@x.edu"),
        ),
        (
            "Last Name,First Name,Email Address,HW\nDate,,,9 Mar\nPoints,,,10\nV,T,t@x.edu,7\n",
            ("t@x.edu", "T V", "t@x.edu"),
        ),
        ("ID,Start time,Completion time,Name,Roll No\n1,,,T,007\n", ("007", "T", "")),
        pytest.param(
            xlsx({"A2": "000"}, first=[["Roll", "Name"], [7, "T"]]), ("007", "T", ""), id="xlsx"
        ),
    ],
)
def test_kinds_of_roster(roster, content, expected):
    assert roster(content).students == (Student(*expected),)


def test_canvas_keeps_its_own_ids_and_says_what_it_skipped(roster):
    read = roster(CANVAS)
    others = (("canvas_id", "4107"), ("sis_user_id", "007"), ("login", "tvelankar"))
    assert read.students == (Student("007", "Velankar, Tara", "", others),)
    assert 'Ids from "SIS User ID"' in read.notes[0]
    assert re.findall(r"Skipped row (\d)", " ".join(read.notes)) == ["2", "3", "5"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1,A\n1,B", 'row 3: the id "1" is also in row 2'),
        ("9.1E+11,A", "row 2: a spreadsheet"),
        ("01-Feb,A", "row 2: a spreadsheet"),
        ("1,A\n,B", 'row 3: "B" has no id'),
        ("1,Velankar, Tara", "row 2: the row has more cells"),
        ('1,"A\n2,B', "row 2: a quote"),
        ("", "no students"),
    ],
)
def test_faults_name_the_row(roster, rows, message):
    with pytest.raises(KinexamError, match=message):
        roster(f"student_id,name\n{rows}\n")


def test_a_choice_between_two_id_columns_is_told_and_can_be_overruled(roster):
    content = "Roll No,Register Number,Pupil\n1,9100,T\n"
    assert 'from "Roll No", not "Register Number"' in roster(content).warnings[0]
    read = roster(content, id_column="register number", name_column="Pupil")
    assert read.students == (Student("9100", "T"),)
    assert read.warnings == ()


def test_lookalike_ids_are_distinct_but_noted(roster):
    read = roster("id,name\n007,A\n7,B\na1,C\nA1,D\n")
    assert len(read.students) == 4
    assert "007 and 7" in read.notes[1]
    assert "a1 and A1" in read.notes[2]


def test_ordinary_ids_are_their_own_file_names():
    ids = ["007", "1ZZ23ME007", "ME-21_07"]
    assert [file_stem(student_id) for student_id in ids] == ids
    assert file_stems(["s1", "t@x.edu"]) == {"s1": "s1", "t@x.edu": "t@x.edu"}


def test_a_late_student_takes_no_name_in_use():
    assert file_stems(["S1"], taken=["s1"])["S1"].startswith("S1~")


@settings(derandomize=True)
@given(st.sets(st.text("aA1./\\: ~é", max_size=3) | st.sampled_from(["CON", "nul.x", "A" * 300])))
def test_stems_are_safe_and_distinct(ids):
    for stems in ([file_stem(student_id) for student_id in ids], list(file_stems(ids).values())):
        assert len({stem.lower() for stem in stems}) == len(ids)
        for stem in stems:
            assert re.fullmatch(r"\w[\w.@~-]{0,63}(?<!\.)", stem, re.ASCII)
            assert stem.split(".")[0].upper() not in ("CON", "NUL")
