import pytest

import kinexam
from grader.amending import save_decision
from grader.current import current_results
from tests.support.marking import LEVER_KEY, ONE_LEVER, ONE_WRITTEN, Desk

TWIN = ONE_LEVER.replace("lever", "twin")
HALF_THEN_ALL = {"Q1a": "200", "Q1b": "300", "Q2a": "200", "Q2b": "300", "Q2c": "500"}


def choice(tmp_path, rule, questions=ONE_LEVER + TWIN):
    return Desk(tmp_path, f'answer_any = 1\nmarking = {{ attempts = "{rule}" }}\n{questions}')


@pytest.mark.parametrize(
    ("rule", "marks", "spare"), [("best", ("", "6", "6"), "Q1"), ("first", ("4", "", "4"), "Q2")]
)
def test_an_extra_attempt_is_shown_and_not_counted(tmp_path, rule, marks, spare):
    desk = choice(tmp_path, rule)
    desk.grade({"s1": HALF_THEN_ALL, "s2": {"Q2a": "200"}}, only="marks")
    row = desk.row()
    assert (row["Q1"], row["Q2"], row["total"]) == marks
    assert (row["max"], row["not_counted"], desk.details()[f"{spare}a"]["counted"]) == (
        "8",
        spare,
        "no",
    )
    assert (desk.row("s2")["total"], desk.row("s2")["not_counted"]) == ("2", "")


def test_sub_questions_are_chosen_within_their_question(tmp_path):
    subs = (ONE_LEVER + TWIN).replace("[[questions]]", "[[questions.subquestions]]")
    desk = Desk(tmp_path, f"[[questions]]\nanswer_any = 1\n{subs}")
    desk.grade({"s1": {"Q1a-i": "200", "Q1b-i": "200", "Q1b-ii": "300"}}, only="marks")
    assert (desk.row()["Q1"], desk.row()["not_counted"]) == ("4", "Q1a")


@pytest.mark.parametrize("rule", ["best", "first"])
def test_a_pending_part_does_not_decide_which_attempt_counts(tmp_path, rule):
    desk = choice(tmp_path, rule, ONE_WRITTEN + TWIN)
    desk.grade({"s1": {"Q2a": "200"}}, only="marks")
    assert (desk.row()["status"], desk.row()["grade"]) == ("pending", "")
    assert desk.details()["Q2a"]["counted"] == "undecided"
    save_decision(desk.folder, "s1", "Q1", "-")
    assert current_results(desk.folder).student("s1").total == 2
    save_decision(desk.folder, "s1", "Q1", "1")
    assert current_results(desk.folder).student("s1").total == {"best": 2, "first": 1}[rule]


@pytest.mark.parametrize("rule", ["best", "first"])
def test_a_pending_part_that_cannot_count_holds_nobody_up(tmp_path, rule):
    desk = choice(tmp_path, rule)
    desk.grade({"s1": {**LEVER_KEY, "Q2a": "1 or 2"}}, only="marks")
    assert (desk.row()["status"], desk.row()["total"]) == ("marked", "8")


def test_a_wrong_choice_loses_marks_and_a_blank_does_not(tmp_path):
    pick = '[[questions]]\ntemplate = "own.pick"\n'
    desk = Desk(tmp_path, f"marking = {{ wrong_choice_percent = 25 }}\n{ONE_LEVER}{pick}", "abcd")
    typed = {"a": "Cam and follower", "b": "Nut and screw", "c": ""}
    answers = {who: {"Q1a": "200", "Q2": text} for who, text in typed.items()}
    desk.grade({**answers, "d": {"Q2": "Nut and screw"}}, only="marks")
    assert [desk.row(who)["total"] for who in "abcd"] == ["3", "1.75", "2", "0"]


def test_lateness_costs_a_share_for_each_day_begun_unless_excused(tmp_path):
    rules = "marking = { due = 2026-03-09 17:00:00, late_percent_per_day = 10 }\n"
    desk = Desk(tmp_path, rules + ONE_LEVER, "abc")
    times = {"a": "09 17:00:00", "b": "09 17:00:01", "c": "10 17:30:00"}
    rows = (f"2026-03-{time},{who},200,300,500,1000\n" for who, time in times.items())
    file = tmp_path / "form.csv"
    file.write_text("Timestamp,student_id,Q1a,Q1b,Q1c,Q1d\n" + "".join(rows), "utf-8")
    kinexam.grade(desk.folder, file, only="marks")
    assert [desk.row(who)["total"] for who in "abc"] == ["8", "7.2", "6.4"]
    kinexam.adjust(desk.folder, excuse="c")
    assert "Late penalty 1.6 to 0" in desk.grade(only="marks").changes[0]


@pytest.mark.parametrize(
    ("rounding", "expected"),
    [("nearest", ("5", "B", "pass")), ("up", ("5", "B", "pass")), ("down", ("4", "F", "fail"))],
)
def test_the_total_is_rounded_before_it_is_graded(tmp_path, rounding, expected):
    rules = f'round_to = 1, rounding = "{rounding}", slip_percent = 25, pass_percent = 62.5'
    desk = Desk(tmp_path, f"marking = {{ {rules}, grades = {{ B = 62.5, F = 0 }} }}\n{ONE_LEVER}")
    desk.grade({"s1": {"Q1a": "200", "Q1b": "300", "Q1c": "-500"}}, only="marks")
    assert (desk.row()["total"], desk.row()["grade"], desk.row()["result"]) == expected
