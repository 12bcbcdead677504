"""Naming sheets and columns, and what reaches the lecturer through each command."""

import pytest

import kinexam
from generator.exam.record import read_exam
from kinexam import cli
from qbank.errors import KinexamError
from tests.support.class_lists import read_list, write_list
from tests.support.exams import BELTS, write

DIVISIONS = """== Div A
Roll No | Name
A1 | Asha Rao
== Div B
Roll No | Name
B1 | Bimal Sen
== ~Div C
Roll No | Name
~C1 | Chitra Nair
== Notes
Bring a calculator
"""
TWO_NUMBERS = """Roll No | PRN | Name
1 | 72200001K | Asha Rao
2 | 72200002L | Bimal Sen
"""
WITH_SAP_IDS = """SAP ID | Name | Email
60004230001 | Asha Rao | asha@example.edu
"""


def ids_of(roster):
    return [student.id for student in roster.students]


@pytest.mark.parametrize(
    ("sheet", "ids"), [("Div B", ["B1"]), (["div a", "Div C"], ["A1", "C1"]), ([], ["A1", "B1"])]
)
def test_named_sheets_are_read_and_no_others(tmp_path, sheet, ids):
    assert ids_of(read_list(tmp_path, DIVISIONS, sheet=sheet)) == ids


@pytest.mark.parametrize("name", ["Notes", "Div D"])
def test_a_named_sheet_that_gives_nobody_is_refused(tmp_path, name):
    with pytest.raises(KinexamError, match=f'sheet "{name}"'):
        read_list(tmp_path, DIVISIONS, sheet=["Div A", name])


def test_a_named_id_column_holds_for_lists_side_by_side(tmp_path):
    drawing = "Roll No | Name | Roll No | Name\n1 | Asha Rao | 2 | Bimal Sen"
    assert ids_of(read_list(tmp_path, drawing, id_column="Roll No")) == ["1", "2"]


def test_a_column_that_is_not_there_is_refused(tmp_path):
    with pytest.raises(KinexamError, match='no column "Pupil"'):
        read_list(tmp_path, TWO_NUMBERS, name_column="Pupil")


@pytest.mark.parametrize(
    ("drawing", "known_ids", "ids"),
    [
        (TWO_NUMBERS, ["72200001K"], ["72200001K", "72200002L"]),
        (TWO_NUMBERS, ["72200009Z"], ["72200001K", "72200002L"]),
        (TWO_NUMBERS, ["9"], ["1", "2"]),
        (WITH_SAP_IDS, ["asha@example.edu"], ["asha@example.edu"]),
        (WITH_SAP_IDS, ["60004230009"], ["60004230001"]),
    ],
)
def test_late_students_get_the_kind_of_id_that_the_exam_has(tmp_path, drawing, known_ids, ids):
    assert ids_of(read_list(tmp_path, drawing, known_ids=known_ids)) == ids


def test_two_numbers_that_are_both_unlike_the_exams_need_a_choice(tmp_path):
    with pytest.raises(KinexamError, match=r'"Roll No".*"PRN".*could each be'):
        read_list(tmp_path, TWO_NUMBERS, known_ids=["ME-7"])


def test_adding_the_same_list_again_gives_nobody_a_second_paper(tmp_path):
    write(tmp_path / "exam.toml", BELTS)
    roster, out = write_list(tmp_path, TWO_NUMBERS), tmp_path / "exam"
    kinexam.generate(tmp_path / "exam.toml", out=out, roster=roster, id_column="PRN")
    assert kinexam.add_students(out, roster=roster).papers == 0


def test_the_command_reads_every_sheet_that_is_named_and_warns(tmp_path, capsys):
    write(tmp_path / "exam.toml", BELTS)
    roster, out = write_list(tmp_path, DIVISIONS), tmp_path / "exam"
    command = ["generate", tmp_path / "exam.toml", "--roster", roster, "--out", out]
    assert cli.main([*map(str, command), "--sheet", "Div A", "--sheet", "Div C"]) == 0
    assert [student.id for student, _ in read_exam(out).sitting] == ["A1", "C1"]
    assert "warning: Took 1 student from rows that are hidden" in capsys.readouterr().err


def test_a_viva_passes_on_the_warnings(tmp_path):
    made = kinexam.viva(out=tmp_path / "viva", roster=write_list(tmp_path, DIVISIONS))
    assert made.sets == 2
    assert 'hidden sheet "Div C"' in made.warnings[0]
