import datetime

import pytest
from openpyxl import Workbook

import kinexam
from generator.blueprint.banks import SheetBank
from generator.blueprint.sheets import read_sheet
from generator.exam.record import read_exam
from generator.samples import draw_sample, sample_text
from qbank.errors import KinexamError
from tests.support.exams import write
from tests.support.marking import deal, rows_of

HEADER = ["No.", "Question", "A", "B", "C", "D", "Answer", "Marks", "Topic", "Fixed order"]
ROWS = [
    [1, "Which is a higher pair?", "Screw", "Cam", "Bearing", None, "b", None, "Mechanisms"],
    [2, "Which store energy?", "Flywheel", "Brake", "Spring", "Damper", "A, C", 2],
    [3, "An idler changes the ratio.", None, None, None, None, False],
    [4, "Links in a four-bar?", 2, 3, 4, 5, 4, 0.5, None, "yes"],
    [5, "Define a chain.", None, None, None, None, "Links, paired.", 3],
    [6],
    [None, "Total:", None, None, None, None, None, 7.5],
]


def workbook(path, rows, header=HEADER):
    book = Workbook()
    for row in (["Quiz on machines"], header, *rows):
        book.active.append(row)
    book.create_sheet("Notes").append(["Set in March"])
    book.save(path)
    return path


def test_each_row_is_a_question_with_its_right_options(tmp_path):
    concepts = read_sheet(workbook(tmp_path / "Quiz 1.xlsx", ROWS))
    assert [(concept.id, concept.topic, concept.right, concept.marks) for concept in concepts] == [
        ("quiz-1.row-3", "mechanisms", ("Cam",), 1),
        ("quiz-1.row-4", "quiz-1", ("Flywheel", "Spring"), 2),
        ("quiz-1.row-5", "quiz-1", ("False",), 1),
        ("quiz-1.row-6", "quiz-1", ("4",), 0.5),
        ("quiz-1.row-7", "quiz-1", (), 3),
    ]
    assert [concept.options.is_fixed for concept in concepts[:4]] == [False, False, True, True]
    assert (concepts[0].outcome, concepts[4].answer) == ("CO1", "Links, paired.")


@pytest.mark.parametrize(
    ("answer", "right"),
    [("2", ("9",)), ("Option 1", ("3",)), ("1 and 3", ("3", "7")), ("7", ("7",)), ("C", ("7",))],
)
def test_numbered_options_may_be_named_by_number(tmp_path, answer, right):
    path = write(
        tmp_path / "q.csv", f"Question;Option 1;Option 2;Option 3;Key\nWhich?;3;9;7;{answer}"
    )
    assert read_sheet(path)[0].right == right
    write(path, "Question;Option 1;Option 2;Option 3;Key\nWhich?;3;9;7;3")
    with pytest.raises(KinexamError, match="or the text of option 1"):
        read_sheet(path)


def test_cells_stay_text(tmp_path):
    row = [1, "Is *this* $x^{$?", "$5-$10", "a**b**", None, None, "$5-$10"]
    (concept,) = read_sheet(workbook(tmp_path / "q.xlsx", [row]))
    shown = sample_text(draw_sample(concept, "seed"))
    assert all(text in shown for text in row[1:4])
    assert concept.options.right == {0}


def test_every_error_is_listed_with_its_row(tmp_path):
    rows = [
        [1, "Fine?", "x", "y", None, None, "A"],
        [2, "No such letter?", "x", "y", None, None, "C", "two"],
        [3, None, "x", None, "z", None, "A"],
        [4, "A date?", datetime.date(2026, 2, 1), "y", None, None, "A"],
        [5, "No answer?", "x", "y"],
        [6, "No options?", None, None, None, None, "B", 1],
        [7, "No marks?"],
    ]
    with pytest.raises(KinexamError) as caught:
        read_sheet(workbook(tmp_path / "q.xlsx", rows))
    first, *lines = str(caught.value).split("\n")
    assert first.endswith("q.xlsx: has 8 errors:")
    expected = [
        '4: "C" is not one of the options',
        '4: "two" will not do as marks',
        "5: the question is blank",
        "5: an option is blank",
        '6: an option reads "2026-02-01"',
        "7: the answer is blank",
        '8: the answer is "B", but the row has no options',
        "9: with no options it is a written question",
    ]
    for line, start in zip(lines, expected, strict=True):
        assert line.startswith(f'  sheet "Sheet", row {start}')


def test_an_answer_that_a_comma_cut_short_is_refused(tmp_path):
    path = write(tmp_path / "q.csv", "Question,A,B,C,Answer\nWhich?,x,y,z,B\nAnd?,x,y,z,A, C")
    with pytest.raises(KinexamError, match="row 3: it has more cells than the header"):
        read_sheet(path)


def test_a_blueprint_picks_from_a_sheet_alone(tmp_path):
    workbook(tmp_path / "quiz.xlsx", ROWS)
    pick = 'banks = ["quiz.xlsx"]\n[[questions]]\nbank = "quiz.xlsx"\ncount = '
    plan = deal(tmp_path, pick + "5", ()).plan
    assert {task.entry.id for task in plan.tasks()} == {f"quiz.row-{row}" for row in range(3, 8)}
    with pytest.raises(KinexamError, match="cannot fill"):
        deal(tmp_path, pick + "6", ())
    with pytest.raises(KinexamError, match=r"Its sheet has quiz\.row-3, "):
        deal(tmp_path, 'banks = ["quiz.xlsx"]\n[[questions]]\ntemplate = "quiz.row-2"', ())


def test_two_sheets_cannot_share_their_ids(tmp_path):
    other = write(tmp_path / "quiz.csv", "Question,Marks\nWhy?,2\nHow?,2")
    with pytest.raises(KinexamError, match="the same ids"):
        SheetBank([workbook(tmp_path / "quiz.xlsx", ROWS), other])


def test_a_corrected_sheet_rekeys_a_question_whose_row_has_moved(tmp_path):
    rows = [ROWS[2], [9, "A belt may slip.", None, None, None, None, False, None, "Belts"]]
    path = workbook(tmp_path / "quiz.xlsx", rows)
    blueprint = 'title = "Quiz"\nbanks = ["quiz.xlsx"]\n[[questions]]\ntemplate = "quiz.row-4"'
    roster = write(tmp_path / "roster.csv", "student_id,name\ns1,Asha")
    exam = tmp_path / "exam"
    kinexam.generate(write(tmp_path / "b.toml", blueprint), roster=roster, out=exam, only="papers")
    assert next(read_exam(exam).plan.tasks()).entry.topic == "belts"
    workbook(path, [[9, "A belt may slip.", None, None, None, None, True], ROWS[2]])
    kinexam.adjust(exam, "Q1", rekey=path)
    answers = write(tmp_path / "answers.csv", "student_id,part,answer\ns1,Q1,true")
    kinexam.grade(exam, answers, only="marks")
    assert rows_of(exam / "marks/details.csv")[0]["marks"] == "1"
