"""Each warning names the file and the place, and says what is wrong and what to do."""

import pytest

from generator.roster import Student
from grader.intake import Expected
from tests.support.intake import CLASS, JOSE, LABELS, read, sheet

TARA = "007 (Tara Velankar)"
WHOSE = "The answers wait for review. Check whose they are, and correct the file."
WARNINGS = {
    "id,Q2\n555,1": 'row 2: "555" is not on the roster; the answers were not marked. '
    "Correct the id in the file, or add the student to the exam.",
    "id,Q2\n007,1\n,2": "row 3: nothing says whose answers these are; the answers were not marked. "
    "Correct the id in the file, or add the student to the exam.",
    "id,Q2\n9.1E+11,1": 'row 2: a spreadsheet has turned the id into "9.1E+11", so it names '
    "nobody. Format the cell as Text and type it again.",
    "id,Name,Q2\n9.1E+11,Tara Velankar,1": 'row 2: a spreadsheet has turned the id into "9.1E+11"; '
    f"taken as {TARA}, from the name. If that is wrong, correct the id in the file.",
    "id,Email,Q2\n555,tara@example.edu,1": 'row 2: the id "555" is not on the roster; '
    f"taken as {TARA}, from the email. If that is wrong, correct the id in the file.",
    "id,Paper code,Q2\n,K7M-4QX,1": f"row 2: there is no known id; taken as {TARA}, from the paper "
    "code. If that is wrong, correct the id in the file.",
    "id,Name,Q2\n555,Tara Velankar,1": 'row 2: "555, Tara Velankar" is not on the roster, but may '
    f"be {TARA}. {WHOSE}",
    "id,Name,Q2\n007,Zubin Mehta,1": f"row 2: the id is that of {TARA}, but the name is "
    f'"Zubin Mehta". {WHOSE}',
    "id,Paper code,Q2\n555,K7M-4QX,1": 'row 2: "555" does not match the paper code, which is that '
    f"of {TARA}. {WHOSE}",
    "id,Email,Paper code,Q2\n007,tara@example.edu,B2C-9ZD,1": "row 2: it is not clear whose "
    f"answers these are: the email is that of {TARA}; the id is that of {TARA}; the paper code is "
    f"that of {JOSE} (José Núñez). {WHOSE}",
    "id,Paper code,Q2\n007,K7M-4QY,1": f"row 2: {TARA} has paper K7M-4QX, but the answers are for "
    '"K7M-4QY". It was taken as a slip of typing, and the answers were marked.',
    "id,Paper code,Q2\n007,ZZZ-222,1": f"row 2: {TARA} has paper K7M-4QX, but the answers are for "
    '"ZZZ-222", which is no paper of this exam. Check that the answers are for this exam, and '
    "correct the code in the file.",
    "id,Q2\n007,": "row 2: no answer is filled in for 007. If the student meant to hand in "
    "answers, ask for the filled sheet.",
    "id,Q1a,Q2\n007,1": "row 2: the row has fewer cells than the header; the last parts were taken "
    "as blank. Check that no separator is missing.",
    "id,Q2\n007,1,5": "row 2: the row has more cells than the header, so an unquoted separator may "
    'have shifted it. Mend the row: put "double quotes" round such a cell.',
    "id,Q2\n007,02-Jan": 'row 2: Q2: a spreadsheet has turned the answer into the date "02-Jan". '
    "Review it.",
    "id,Q2,Q2 unit\n007,,8.5": 'row 2: Q2: the answer is blank, but the unit cell holds "8.5". '
    "Review it.",
    "id,Q1a,Q1b,Q2,Q9\n007,1,2,3,4": 'row 2: this student\'s paper has no part for "4" under '
    '"Q9". Use the labels on the paper: Q1a, Q1b, Q2.',
    "id,State,Q2\n007,Overdue,1": 'row 2: the attempt is "Overdue", so it counts only after '
    "review. A finished attempt comes first.",
    "id,Response 1,Response 2\n007,1,2": "row 2: the cell holds 1 answer(s) for a question of 2 "
    "part(s). Review these answers, or say which column holds which question.",
    "id,Response 2\n007,1": "row 2: the quiz has 1 responses for a paper of 2 questions. Review "
    "these answers, or say which column holds which question.",
    "id,Date,Q2\n007,soon,1": 'row 2: the time "soon" cannot be read, so the submission has no '
    "known time. If it matters, write it like 2026-03-09 14:05.",
    f"id,Date,Q2\n007,3/9/2026,1\n{JOSE},3/8/2026,1": 'row 2: the time "3/9/2026" may have the day '
    "or the month first, so 2 submissions have no known time. If it matters, grade again with "
    "--dates day-first or --dates month-first.",
    "id,Q2\n007,1\n007,2": "row 3: 007 has answers here and also in class.csv, row 2. This one "
    "counts, because it is the later row. To count another, delete this one, and grade all the "
    "files again without --add.",
    "id,Q2,Q2\n007,1,2": "row 2: 007 has two answers to the same part here. Answers that differ go "
    "to review, because nothing shows which is the later. Delete the one that should not count, "
    "and grade all the files again without --add.",
}
DOUBTS = {
    "id,Q2\n007,1\n007,2": None,
    "id,Q1a,Q2\n007,,1\n007,1,": "this is an earlier answer: the latest, class.csv, row 3, is "
    "blank",
    "id,Q2,Q2\n007,1,2": 'class.csv, row 2 has "2", and nothing shows which is the later',
    "id,Q2\n007,1,5": "the row has more cells than the header, so an unquoted separator may have "
    "shifted it: 007,1,5",
    "id,State,Q2\n007,In progress,1": 'the attempt is "In progress"',
    "id,Name,Q2\n007,Zubin,1": f'the id is that of {TARA}, but the name is "Zubin"',
    "id,Q1a,Q1b,Power\n007,1,2,3": "class.csv has no column or row for this part, but it has "
    '"Power"',
}


def without_folder(text, folder):
    return text and str(text).replace(str(folder / "class.csv"), "class.csv")


@pytest.mark.parametrize("content", WARNINGS)
def test_warnings(tmp_path, content):
    [problem] = read(tmp_path, content).problems
    assert without_folder(problem, tmp_path) == f"class.csv, {WARNINGS[content]}"


@pytest.mark.parametrize("content", DOUBTS)
def test_why_an_answer_waits(tmp_path, content):
    doubts = read(tmp_path, content).submissions["007"].doubts
    assert without_folder(doubts.get("Q2"), tmp_path) == DOUBTS[content]


def test_a_set_is_checked_by_its_name_and_by_its_code(tmp_path):
    sets = [
        Expected(Student(str(number), ""), code, LABELS, set_name)
        for number, code, set_name in (
            (1, "AAA-222", "A"),
            (2, "BBB-333", "B"),
            (3, "BBB-333", "B"),
        )
    ]
    by_name = read(tmp_path, "id,Set,Q2\n1,set-b,5\n2,b,6\n3,,7\n", sets)
    assert [problem.cause for problem in by_name.problems] == [
        '1 has set A, but the answers are for "B"'
    ]
    by_code = read(tmp_path, "id,Paper code,Q2\n1,BBB-333,5\n2,BBB-333,6\n", sets)
    assert [problem.cause for problem in by_code.problems] == [
        '1 has paper AAA-222, but the answers are for "BBB-333", the paper of other students'
    ]
    for intake in (by_name, by_code):
        assert [who for who, found in intake.submissions.items() if found.doubts] == ["1"]
    assert not read(tmp_path, "id,Set,Q2\n007,B,5\n", CLASS).problems


def test_the_note_says_what_each_column_was_used_for(tmp_path):
    content = sheet().replace("student_id", "Roll No").replace("answer\n", "answer,Set,Date\n")
    assert without_folder(read(tmp_path, content).notes[0], tmp_path) == (
        'class.csv: Read students from "Roll No"; paper codes from "paper_code"; sets from "Set"; '
        'times from "Date"; parts from "part"; answers from "answer"; units from "unit"; '
        'nothing from "name", "asked".'
    )
