import shutil

import pytest
from openpyxl import load_workbook

import kinexam
from generator.tables import csv_bytes
from grader.review.deciding import save_decision
from grader.review.queue import review_items
from grader.run.current import current_results
from grader.state.answers import read_answers
from grader.state.decisions import read_decisions
from qbank.errors import KinexamError
from tests.support.marking import LEVER_KEY, ONE_LEVER, ONE_WRITTEN, Desk

HEDGED = {"s1": {**LEVER_KEY, "Q1a": "200 or 210"}, "s2": LEVER_KEY}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("graded"))
    desk.grade(HEDGED)
    return desk


@pytest.fixture
def desk(graded, tmp_path):
    return graded.copied_to(tmp_path)


def test_the_sheet_shows_what_is_needed_to_decide(desk):
    [row] = desk.review_rows()
    shown = [row[name].replace("\u00a0", " ") for name in ("typed", "key", "band")]
    assert shown == ["200 or 210", "200 N", "198 N to 202 N"]
    assert "the left force" in row["question"]
    assert "More than one" in row["why"]
    assert (desk.row()["status"], desk.row()["pending"]) == ("pending", "Q1a")


def test_a_decision_wins_and_outlives_the_sheet(desk):
    desk.type_in("s1", "Q1a", "1,5", "Hedged")
    desk.type_in("s2", "1(b)", 0)
    assert "Q1a pending to 1.5" in desk.grade().changes[0]
    shutil.rmtree(desk.sheet.parent)
    assert desk.grade(HEDGED).changes == ()
    assert (desk.row()["total"], desk.row("s2")["total"]) == ("7.5", "6")
    assert desk.details()["Q1a"]["comment"] == "Hedged"


def test_clearing_the_marks_takes_a_decision_back(desk):
    desk.type_in("s2", "Q1b", 0)
    desk.grade()
    desk.type_in("s2", "Q1b", None)
    desk.grade()
    assert desk.row("s2")["total"] == "8"


def test_a_decision_is_raised_again_when_the_answer_changes(desk):
    desk.type_in("s1", "Q1a", 1)
    desk.grade({"s1": LEVER_KEY}, add=True)
    assert desk.marks()[0] == ""
    assert '"200 or 210" was given 1' in desk.review_rows()[0]["why"]
    desk.type_in("s1", "Q1a", 1)
    desk.grade()
    assert desk.marks()[0] == "1"


def test_auto_accepts_the_automatic_mark_of_a_changed_answer(desk):
    desk.type_in("s1", "Q1a", 1)
    desk.grade({"s1": LEVER_KEY}, add=True)
    desk.type_in("s1", "Q1a", "auto")
    assert desk.grade().pending == 0
    assert desk.marks()[0] == "2"


def test_a_decision_taken_back_can_be_made_again(desk):
    for part, marks, status in (("all", "absent", "absent"), ("all", None, "pending")) * 2:
        desk.type_in("s1", part, marks)
        assert "not taken" not in "".join(desk.grade().problems)
        assert desk.row()["status"] == status


def test_absent_under_one_part_does_not_wipe_out_answers(desk):
    desk.type_in("s1", "Q1a", "absent")
    with pytest.raises(KinexamError, match=r'row 2: "absent" under one part.*the part "all"'):
        desk.grade()
    with pytest.raises(KinexamError, match="under one part"):
        save_decision(desk.folder, "s2", "Q1b", "AB")
    assert read_decisions(desk.folder).entries == ()


@pytest.mark.parametrize("is_taken_in", [False, True])
def test_absent_under_one_part_does_not_wipe_out_marks_from_a_script(tmp_path, is_taken_in):
    desk = Desk(tmp_path)
    desk.grade()
    desk.type_in("s1", "Q1d", 2)
    if is_taken_in:
        desk.grade()
    desk.type_in("s1", "Q1a", "absent")
    with pytest.raises(KinexamError, match="under one part"):
        desk.grade()


def test_a_student_with_no_answers_has_a_row_for_an_absence(tmp_path):
    desk = Desk(tmp_path)
    desk.grade()
    whole = [row for row in desk.review_rows() if row["part"] == "all"]
    assert [(row["student_id"], "absent" in row["why"]) for row in whole] == [
        ("s1", True),
        ("s2", True),
    ]


def test_an_absence_once_taken_from_under_a_part_stays(desk):
    """An earlier release took it, and the sheet was not written again."""
    save_decision(desk.folder, "s1", "all", "absent")
    desk.type_in("s1", "Q1a", "absent")
    assert desk.grade().absent == 1
    with pytest.raises(KinexamError, match="you recorded s1 as absent"):
        save_decision(desk.folder, "s1", "Q1b", "1")


def test_a_list_of_marks_alone_keeps_the_comments(desk, tmp_path):
    save_decision(desk.folder, "s1", "Q1a", "1", "Hedged")
    (tmp_path / "mine.csv").write_text("student_id,part,marks\ns1,Q1a,2\n", "utf-8")
    desk.grade(review=tmp_path / "mine.csv")
    assert (desk.marks()[0], desk.details()["Q1a"]["comment"]) == ("2", "Hedged")


def test_an_old_sheet_cannot_mark_a_new_answer(desk):
    desk.grade({"s1": {**LEVER_KEY, "Q1a": "5 or 6"}}, only="marks")
    desk.type_in("s1", "Q1a", 2)
    desk.grade()
    assert desk.marks()[0] == ""


@pytest.mark.parametrize("was_taken_in", [False, True])
@pytest.mark.parametrize("student", ["s1", "s2"])
def test_a_stale_sheet_does_not_undo_a_later_decision(desk, student, was_taken_in):
    desk.type_in(student, "Q1a", 1)
    if was_taken_in:
        desk.grade(only="marks")
    save_decision(desk.folder, student, "Q1a", "0.5")
    graded = desk.grade()
    assert desk.marks(student)[0] == "0.5"
    assert was_taken_in or "was not taken" in graded.problems[0]


def test_a_sheet_that_was_not_rewritten_can_be_edited_again(desk):
    for marks in ("1", "2", "1"):
        desk.type_in("s1", "Q1a", marks)
        desk.grade(only="marks")
        assert desk.marks()[0] == marks


def test_the_sheet_of_the_last_run_is_read_wherever_the_next_writes(desk, tmp_path):
    desk.type_in("s1", "Q1a", 2)
    assert desk.grade(out=tmp_path / "elsewhere").pending == 0


@pytest.mark.parametrize(
    "entry", [("s1", "Q1a", 3), ("s1", "Q1a", "good"), ("s9", "Q1a", 1), ("s1", "Q7", 1)]
)
def test_a_bad_entry_names_its_row_and_loses_nothing(desk, entry):
    desk.type_in(*entry)
    desk.type_in("s2", "Q1b", 1)
    typed = desk.sheet.read_bytes()
    with pytest.raises(KinexamError, match=r"row [23]: "):
        desk.grade()
    assert desk.sheet.read_bytes() == typed


def test_a_csv_is_read_though_excel_has_changed_its_ids(tmp_path):
    desk = Desk(tmp_path, ids=["007", "7", "910021114001"])
    desk.grade(dict.fromkeys(("007", "7", "910021114001"), HEDGED["s1"]))
    saved = {"007": ("7", 1), "7": ("7", 2), "910021114001": ("9.10021E+11", 0.5)}
    rows = desk.review_rows()
    for row in rows:
        row["student_id"], row["marks"] = saved[row["student_id"]]
    desk.sheet.with_suffix(".csv").write_bytes(csv_bytes([rows[0], *(r.values() for r in rows)]))
    desk.grade()
    assert [desk.marks(who)[0] for who in saved] == ["1", "2", "0.5"]


def test_a_paper_exam_is_marked_with_no_answer_files(tmp_path):
    desk = Desk(tmp_path, ONE_WRITTEN + ONE_LEVER + 'parts = ["left"]\n')
    assert desk.grade().pending == 2
    assert desk.row()["total"] == ""
    assert "A resistant body [4]" in desk.review_rows()[0]["key"]
    for entry in (("s1", "Q1", "6½"), ("s1", "Q2a", "-"), ("s2", "Q1", "Absent")):
        desk.type_in(*entry)
    desk.grade()
    assert (desk.row()["total"], desk.row()["status"]) == ("6.5", "marked")
    assert (desk.row("s2")["total"], desk.row("s2")["status"]) == ("", "absent")
    desk.type_in("s2", "all", None)
    assert desk.grade().pending == 1


def test_a_script_without_an_answer_file_can_be_marked(tmp_path):
    desk = Desk(tmp_path, ONE_LEVER + ONE_WRITTEN)
    assert desk.grade({"s1": LEVER_KEY}).absent == 1
    desk.type_in("s2", "Q2", 5)
    desk.grade()
    assert (desk.row("s2")["total"], desk.row("s2")["status"]) == ("5", "marked")


def test_answers_from_a_student_recorded_absent_are_marked_with_a_warning(tmp_path):
    desk = Desk(tmp_path)
    desk.grade({"s1": LEVER_KEY})
    save_decision(desk.folder, "s2", "all", "absent")
    assert "recorded s2 as absent" in desk.grade({"s2": LEVER_KEY}, add=True).problems[0]
    assert desk.row("s2")["total"] == "8"
    desk.type_in("s2", "all", "present")
    assert desk.grade().problems == ()


def test_typed_formulas_stay_text(tmp_path):
    desk = Desk(tmp_path)
    file = tmp_path / "formula.csv"
    file.write_text("student_id,Q1a,Q1b,Q1c,Q1d\ns1,=SUM(A1),-300,500,1000\n", "utf-8")
    kinexam.grade(desk.folder, file)
    assert [desk.details()[label]["typed"] for label in ("Q1a", "Q1b")] == ["'=SUM(A1)", "-300"]
    assert load_workbook(desk.sheet).worksheets[0]["D2"].data_type == "s"


def review_queue(folder):
    return review_items(current_results(folder), read_answers(folder), read_decisions(folder))


def test_the_queue_can_be_worked_one_decision_at_a_time(desk):
    [item] = review_queue(desk.folder)
    assert (item.student.id, item.label, item.is_waiting) == ("s1", "Q1a", True)
    with pytest.raises(KinexamError, match="has changed since it was shown"):
        save_decision(desk.folder, "s1", "Q1a", "1", answer="7")
    save_decision(desk.folder, "s1", "Q1a", "1", "Half", answer=item.answer)
    [item] = review_queue(desk.folder)
    assert (item.is_waiting, item.decision.comment, item.result.marks) == (False, "Half", 1)


TWO_OF_FOUR = f"answer_any = 2\n{ONE_LEVER}{ONE_WRITTEN * 3}"


def test_one_dash_settles_every_written_part_that_was_not_attempted(tmp_path):
    desk = Desk(tmp_path, TWO_OF_FOUR, ["s1", "s2", "s3"])
    desk.grade({"s1": LEVER_KEY, "s2": LEVER_KEY, "s3": {**LEVER_KEY, "Q3": "A rigid body"}})
    assert [row["part"] for row in desk.review_rows()[:4]] == ["all", "Q2", "Q3", "Q4"]
    for who in ("s1", "s2", "s3"):
        desk.type_in(who, "all", "-")
    desk.type_in("s2", "Q4", 5)
    desk.grade()
    shown = [(row["total"], row["pending"]) for row in map(desk.row, ("s1", "s2", "s3"))]
    assert shown == [("8", ""), ("13", ""), ("8", "Q3")]
    desk.type_in("s1", "all", None)
    desk.grade()
    assert desk.row()["pending"] == "Q2 Q3 Q4"


def test_a_students_dash_in_a_written_part_uses_up_no_choice(tmp_path):
    blueprint = f'answer_any = 1\nmarking = {{ attempts = "first" }}\n{ONE_WRITTEN}{ONE_LEVER}'
    desk = Desk(tmp_path, blueprint)
    desk.grade({"s1": {"Q1": "-", "Q2a": "200"}}, only="marks")
    assert (desk.row()["total"], desk.row()["not_counted"]) == ("2", "")


def test_a_row_is_tall_enough_for_its_marking_scheme(tmp_path):
    desk = Desk(tmp_path, ONE_WRITTEN)
    desk.grade()
    assert load_workbook(desk.sheet).worksheets[0].row_dimensions[2].height >= 30


def test_marks_for_a_student_recorded_absent_are_kept_and_told(tmp_path):
    desk = Desk(tmp_path)
    desk.grade({"s2": LEVER_KEY})
    desk.type_in("s1", "all", "absent")
    assert desk.grade().problems == ()
    desk.type_in("s1", "Q1b", 2)
    [warning] = desk.grade().problems
    assert "s1 has marks for Q1b, but is recorded as absent" in warning
    assert [row["part"] for row in desk.review_rows()] == ["all", "Q1b"]
    desk.type_in("s1", "all", "present")
    assert (desk.grade().problems, desk.row()["total"]) == ((), "2")
