"""Marks that look like a mix-up wait for the lecturer, and honest marks do not."""

import zipfile

import pytest

import kinexam
from benchmarks.holds import held_students, sittings
from kinexam.cli import main
from qbank.errors import KinexamError
from tests.support.marking import LEVER_KEY, ONE_LEVER, ONE_WRITTEN, Desk, keys_by_student, rows_of
from tests.support.web import Lecturer, upload

LEVER = '[[questions]]\ntemplate = "own.lever"\n'
TWO_PARTS = LEVER + 'parts = ["left", "right"]\n'
IDS = ["s1", "s2", "s3", "s4"]
ALL_WRONG = {"Q1a": "71", "Q1b": "83", "Q1c": "97", "Q1d": "61"}


def statuses(desk):
    return [row["status"] for row in rows_of(desk.folder / "marks/marksheet.csv")]


def borrowing(desk, *questions):
    """The keys, but s1 has those of s2 for these questions."""
    keys = keys_by_student(desk.exam)
    keys["s1"] |= {label: key for label, key in keys["s2"].items() if label[:2] in questions}
    return keys


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path, TWO_PARTS * 3, IDS)


def test_answers_for_another_paper_are_held_and_told_first(desk, capsys):
    file = desk.answer_file(borrowing(desk, "Q1", "Q2", "Q3"))
    with file.open("a") as more:
        more.write("stranger,Q1a,1\n")
    assert main(["grade", str(desk.folder), str(file)]) == 0
    first_line = capsys.readouterr().out.splitlines()[0]
    assert "s1: 6 of 6 answers fit the paper of s2 Student s2" in first_line
    assert (desk.folder / "marks/problems.txt").read_text("utf-8").startswith(first_line)
    assert statuses(desk) == ["pending", "marked", "marked", "marked"]
    assert (desk.row()["grade"], desk.row()["pending"]) == ("", "all")
    assert desk.details()["Q1a"]["outcome"] == "wrong"
    assert "resembles s2" in desk.row()["flag"]
    [row] = desk.review_rows()
    assert (row["student_id"], row["part"]) == ("s1", "all") and "paper of s2" in row["why"]
    made = kinexam.export(desk.folder, to="moodle", out=desk.home / "g.csv", gradebook=True)
    assert [row["Test"] for row in rows_of(made.file)] == ["", "12", "12", "12"]


def test_a_confirmation_stands_until_the_answers_change(desk):
    answers = borrowing(desk, "Q1", "Q2", "Q3")
    assert desk.grade(answers).to_review == 1
    desk.type_in("s1", "Q1a", "confirm")
    with pytest.raises(KinexamError, match="about the whole paper"):
        desk.grade()
    desk.type_in("s1", "Q1a", None)
    desk.type_in("s1", "all", "Confirm")
    assert desk.grade(answers).holds == ()
    assert (desk.row()["status"], desk.row()["grade"]) == ("marked", "F")
    answers["s1"]["Q3b"] = ""
    assert desk.grade(answers, only="marks").pending == 1


def test_a_dash_for_untried_parts_leaves_a_confirmation_in_force(tmp_path):
    desk = Desk(tmp_path, f"answer_any = 3\n{TWO_PARTS * 3}{ONE_WRITTEN}marks = 4", IDS)
    desk.grade(borrowing(desk, "Q1", "Q2", "Q3"))
    for word, pending in (("confirm", "Q4"), ("-", "")):
        desk.type_in("s1", "all", word)
        desk.grade()
        assert desk.row()["pending"] == pending


@pytest.mark.parametrize("rest", ["right", "wrong"])
@pytest.mark.parametrize("copied", [["Q1"], ["Q1", "Q2"]])
def test_a_question_or_two_that_were_copied_are_no_hold(desk, copied, rest):
    answers = borrowing(desk, *copied)
    if rest == "wrong":
        answers["s1"] |= {label: "77" for label in answers["s1"] if label[:2] not in copied}
    assert desk.grade(answers, only="marks").holds == ()


def test_answers_for_another_set_name_it(tmp_path):
    desk = Desk(tmp_path, f"sets = 2\n{LEVER}", IDS)
    [message] = desk.grade(borrowing(desk, "Q1"), only="marks").holds
    assert "s1: 4 of 4 answers fit set B" in message


def test_options_shuffled_for_another_paper_are_held(tmp_path):
    desk = Desk(tmp_path, '[[questions]]\ntemplate = "own.pick"\n' * 14, IDS)
    keys = keys_by_student(desk.exam)
    [message] = desk.grade(keys | {"s1": keys["s3"]}, only="marks").holds
    assert "s1: 14 of 14 answers fit the paper of s3" in message


@pytest.mark.parametrize("packing", ["class file", "folder", "zip", "loose files"])
def test_a_whole_file_that_scores_nothing_is_held(tmp_path, packing):
    desk = Desk(tmp_path, ids=IDS)
    own_files = [desk.answer_file({name: ALL_WRONG}, f"in/{name}.csv") for name in IDS[:3]]
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as archive:
        for file in own_files:
            archive.write(file, f"{file.stem}/answers.csv")
    given = {
        "class file": [desk.answer_file(dict.fromkeys(IDS[:3], ALL_WRONG))],
        "folder": [tmp_path / "in"],
        "zip": [tmp_path / "in.zip"],
        "loose files": own_files,
    }[packing]
    sound = desk.answer_file({"s4": LEVER_KEY}, "other/sound.csv")
    [message] = kinexam.grade(desk.folder, [*given, sound], only="marks").holds
    assert "3 students" in message
    assert statuses(desk) == ["pending", "pending", "pending", "marked"]


def test_one_students_own_file_that_is_all_wrong_is_marked(tmp_path):
    desk = Desk(tmp_path, ids=IDS)
    for name in IDS:
        desk.answer_file({name: ALL_WRONG if name == "s1" else LEVER_KEY}, f"in/{name}.csv")
    assert kinexam.grade(desk.folder, tmp_path / "in", only="marks").marked == 4
    assert kinexam.grade(desk.folder, tmp_path / "in/s1.csv", only="marks").marked == 1


@pytest.mark.parametrize(
    ("parts", "typed"),
    [
        ('["left"]', {"Q1a": "100"}),  # a known mistake
        ('["left", "total", "moment"]', {"Q1a": "271", "Q1b": "571", "Q1c": "1142"}),
    ],
)
def test_a_class_that_goes_wrong_on_its_own_numbers_is_marked(tmp_path, parts, typed):
    ids = [f"s{number}" for number in range(8)]
    desk = Desk(tmp_path, f"{ONE_LEVER}parts = {parts}\n", ids)
    assert desk.grade(dict.fromkeys(ids, typed), only="marks").marked == 8


def test_shifted_columns_are_held_though_one_looks_like_a_known_mistake(tmp_path):
    desk = Desk(tmp_path, '[[questions]]\ntemplate = "gears.contact"\n', IDS)
    shifted = {
        student_id: dict(zip(list(keys)[1:], keys.values(), strict=False))
        for student_id, keys in keys_by_student(desk.exam).items()
    }
    assert desk.grade(shifted, only="marks").pending == 4
    assert desk.details()["Q1b"]["outcome"] == "mistake"


def test_a_file_is_not_held_for_parts_that_were_given_to_all(tmp_path):
    desk = Desk(tmp_path, ids=IDS)
    assert desk.grade(dict.fromkeys(IDS, ALL_WRONG), only="marks").holds
    kinexam.adjust(desk.folder, "Q1", give_all=True)
    assert statuses(desk) == ["marked"] * 4


def test_the_browser_says_so_first_and_can_confirm_a_whole_file(tmp_path):
    desk, lecturer = Desk(tmp_path, ids=IDS), Lecturer(tmp_path)
    file = desk.answer_file(dict.fromkeys(IDS, ALL_WRONG))
    page = lecturer.post("/answers?at=exam", {"answers": upload("a.csv", file.read_bytes())}).text
    assert page.count("MARKS HELD") == 1 and page.index("MARKS HELD") < page.index("Pending: 4")
    assert "4 answers wait" in page
    lecturer.submit("/review?at=exam&student=s1&part=all", {"marks": "confirm"})
    assert statuses(desk) == ["marked", "pending", "pending", "pending"]
    whole_file = {"marks": "confirm", "whole_file": "yes"}
    page = lecturer.submit("/review?at=exam&student=s2&part=all", whole_file).text
    assert statuses(desk) == ["marked"] * 4 and "MARKS HELD" not in page


def test_simulated_classes_are_held_only_after_a_mix_up():
    for case, exam, typed, watched in sittings("friction", 6, "seed"):
        is_honest = case.startswith(("honest", "copied"))
        assert held_students(exam, typed) == (set() if is_honest else set(watched)), case
