"""A row that may be somebody else's, or out of place, gives no final mark. An honest one does."""

import pytest

import kinexam
from generator.tables import csv_bytes
from grader.reports.awaited import awaited_parts
from grader.review.deciding import save_decision
from grader.run.current import current_marking
from qbank.errors import KinexamError
from tests.support.exams import write
from tests.support.marking import LEVER_KEY, ONE_LEVER, Desk, keys_by_student, rows_of

TWO_LEVERS = '[[questions]]\ntemplate = "own.lever"\nparts = ["left", "right"]\n' * 2
IDS = ["s1", "s2", "s3"]
LABELS = ["Q1a", "Q1b", "Q2a", "Q2b"]
WRONG = ["7", "9", "11", "13"]


class Form:
    """An exam of individual papers, and its form, which is filled in a row an hour."""

    def __init__(self, folder, blueprint=TWO_LEVERS):
        self.desk = Desk(folder, blueprint, IDS)
        keys = keys_by_student(self.desk.exam)
        self.right = {who: list(typed.values()) for who, typed in keys.items()}

    def grade(self, *rows, name="form.csv", emails=(), **options):
        """Each row is an id, a name and the answers."""
        table = [("Timestamp", "Email", "Roll No", "Name", *LABELS)]
        for hour, (student_id, typed_name, answers) in enumerate(rows):
            email = emails[hour] if emails else ""
            table.append((f"2026-03-09 1{hour}:00", email, student_id, typed_name, *answers))
        file = self.desk.home / name
        file.write_bytes(csv_bytes(table))
        return kinexam.grade(self.desk.folder, file, only="marks", **options)

    def totals(self):
        rows = rows_of(self.desk.folder / "marks/marksheet.csv")
        return [row["total"] if row["status"] == "marked" else row["status"] for row in rows]

    def confirm(self):
        save_decision(self.desk.folder, "s1", "all", "confirm")


def awaited(desk):
    marking = current_marking(desk.folder)
    return awaited_parts(marking.results, marking.answers, marking.decisions)


@pytest.fixture
def form(tmp_path):
    return Form(tmp_path)


@pytest.mark.parametrize("typed_id", ["s01", "s3"])
def test_a_doubtful_resubmission_is_not_thrown_away(form, typed_id):
    first = ("s1", "Student s1", [*form.right["s1"][:2], "", ""])
    classmate = ("s3", "Student s3", form.right["s3"])
    [message] = form.grade(first, classmate, (typed_id, "Student s1", form.right["s1"])).holds
    assert "form.csv, row 4 may be theirs too" in message
    assert form.totals() == ["pending", "absent", "8"]
    assert awaited(form.desk) == {"s1": set(LABELS)}


def test_a_doubtful_row_that_changes_nothing_holds_nobody(form):
    right = form.right["s1"]
    form.grade(("s01", "Student s1", WRONG), ("s1", "", right), ("s01", "Student s1", right))
    assert form.totals()[0] == "8"


def test_a_confirmation_lapses_when_another_doubtful_row_comes(form):
    rows = [("s1", "Student s1", form.right["s1"]), ("s1", "Chintu", WRONG)]
    form.grade(*rows)
    form.confirm()
    assert form.totals()[0] == "8"
    form.grade(*rows, ("s1", "Chintu", WRONG[::-1]))
    assert form.totals()[0] == "pending"


@pytest.mark.parametrize("name", ["", "Student", "Student s1"])
def test_a_far_worse_row_does_not_displace_a_good_one_unseen(form, name):
    [message] = form.grade(("s1", "Student s1", form.right["s1"]), ("s1", name, WRONG)).holds
    assert "4 right answers against 0" in message
    form.confirm()
    assert form.totals()[0] == "0"


@pytest.mark.parametrize(
    ("name", "emails", "others_sat", "is_held"),
    [
        ("", (), False, True),
        ("", (), True, False),
        ("Student s1", (), False, False),
        ("", ["a@example.com"] * 2, False, False),
        ("", ["a@example.com", "b@example.com", "", ""], True, True),
    ],
)
def test_a_wholly_other_row_is_held_if_it_could_be_anothers(
    form, name, emails, others_sat, is_held
):
    rows = [("s1", "Student s1", WRONG), ("s1", name, WRONG[::-1])]
    if others_sat:
        rows += [(who, "", form.right[who]) for who in IDS[1:]]
    form.grade(*rows, emails=emails)
    assert (form.totals()[0] == "pending") == is_held


def test_honest_second_thoughts_count(form):
    right = form.right["s1"]
    form.grade(("s1", "", WRONG), ("s1", "", right))
    assert form.totals()[0] == "8"
    form.grade(("s1", "", right), ("s1", "", [*right[:3], "7"]))
    assert form.totals()[0] == "6"


@pytest.mark.parametrize("name", ["form.csv", "corrected.csv"])
def test_adding_the_corrected_table_lifts_the_hold(form, name):
    own, third = ("s1", "", form.right["s1"]), ("s3", "", form.right["s3"])
    held = form.grade(own, ("s1", "", form.right["s2"]), third)
    assert (form.totals(), held.flagged) == (["pending", "absent", "8"], 0)
    mended = form.grade(own, ("s2", "", form.right["s2"]), third, name=name, add=True)
    assert (form.totals(), mended.problems) == (["8", "8", "8"], ())


def test_another_table_with_the_same_work_at_the_same_time_replaces_nothing(tmp_path):
    desk = Desk(tmp_path)
    for who in ("s1", "s2"):
        table = f"Date,id,Q1a,Q1b,Q1c,Q1d\n2026-03-09,{who},200,300,500,1000\n"
        graded = kinexam.grade(
            desk.folder, write(tmp_path / "a.csv", table), add=True, only="marks"
        )
    assert graded.marked == 2


def test_answers_for_the_students_own_paper_bear_out_a_pet_name(form):
    form.grade(("s1", "Chintu", form.right["s1"]), ("s2", "Pinky", WRONG))
    assert form.totals() == ["8", "pending", "absent"]


@pytest.mark.parametrize(
    "blueprint",
    [
        f"sets = 1\n{TWO_LEVERS}",
        TWO_LEVERS.replace("parts", "given = { load = 100, other = 100 }\nparts"),
    ],
)
def test_answers_that_fit_every_paper_bear_nothing_out_until_confirmed(tmp_path, blueprint):
    form = Form(tmp_path, blueprint)
    form.grade(("s1", "Chintu", form.right["s1"]))
    assert form.totals()[0] == "pending"
    with pytest.raises(KinexamError, match='type "confirm"'):
        save_decision(form.desk.folder, "s1", "Q1a", "auto")
    form.confirm()
    assert (form.totals()[0], awaited(form.desk)) == ("8", {})


def test_the_sheet_offers_confirm_and_says_what_it_and_auto_leave_waiting(form):
    form.grade(("s1", "Chintu", ["7", "9", "11", "12-Mar"]))
    desk = form.desk
    desk.grade()
    assert 'Type "confirm"' in desk.review_rows()[0]["why"]
    desk.type_in("s1", "Q1a", "auto")
    assert '"auto" gives s1 no mark for Q1a' in "".join(desk.grade().problems)
    desk.type_in("s1", "all", "confirm")
    assert '"confirm" does not settle Q2b of s1' in "".join(desk.grade(only="marks").problems)
    assert desk.row()["pending"] == "Q2b"


def test_confirm_marks_what_could_be_read_beside_a_damaged_file(tmp_path):
    desk = Desk(tmp_path)
    desk.answer_file({"s1": LEVER_KEY}, "in/s1.csv")
    (tmp_path / "in/s1 (1).xlsx").write_bytes(b"PK\x03\x04 cut short")
    assert kinexam.grade(desk.folder, tmp_path / "in", only="marks").pending == 1
    save_decision(desk.folder, "s1", "all", "confirm")
    assert (desk.row()["total"], awaited(desk)) == ("8", {})


def test_one_row_that_is_a_box_out_is_held_but_two_swapped_answers_are_not(form):
    late, early, swapped = (form.right[who] for who in IDS)
    [message] = form.grade(
        ("s1", "", ["", *late[:3]]),
        ("s2", "", [*early[1:], ""]),
        ("s3", "", [swapped[1], swapped[0], *swapped[2:]]),
    ).holds
    assert "s1: 3 answers are each right for the part before" in message
    assert "s2: 3 answers are each right for the part after" in message
    assert form.totals() == ["pending", "pending", "4"]


@pytest.mark.parametrize(
    ("table", "pending"),
    [("id,Q1a,Q1b\ns1,200,300\n", 1), ("id,part,answer\ns1,Q1a,200\ns1,Q1b,300\n", 0)],
)
def test_a_part_that_is_in_no_file_keeps_its_key_back(tmp_path, table, pending):
    desk = Desk(tmp_path)
    graded = kinexam.grade(desk.folder, write(tmp_path / "a.csv", table), only="marks")
    assert graded.pending == pending
    assert {"Q1c", "Q1d"} <= awaited(desk)["s1"]
    save_decision(desk.folder, "s1", "all", "confirm")
    assert (desk.row()["status"], desk.row()["total"], awaited(desk)) == ("marked", "4", {})


def test_a_choice_that_is_in_no_file_holds_nobody(tmp_path):
    desk = Desk(tmp_path, f"answer_any = 1\n{ONE_LEVER * 2}")
    file = write(tmp_path / "a.csv", "id,Q1a,Q1b,Q1c,Q1d\ns1,200,300,500,1000\n")
    assert kinexam.grade(desk.folder, file, only="marks").marked == 1


def test_a_few_neighbours_keys_among_many_errors_are_no_shift(tmp_path):
    desk = Desk(tmp_path, ONE_LEVER * 3)
    typed = {f"Q{number}{letter}": "7" for number in "123" for letter in "acd"}
    typed |= {f"Q{number}b": "200" for number in "123"}
    assert desk.grade({"s1": typed}, only="marks").holds == ()
