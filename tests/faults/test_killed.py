"""A real process is killed at each step that changes a file."""

import os
import shutil
from pathlib import Path

import pytest

import kinexam
from generator.exam.record import read_exam
from grader.review.deciding import save_decision
from grader.state.decisions import read_decisions
from tests.support.exams import contents, rows_of
from tests.support.faults import (
    ADD,
    GENERATE,
    GRADE,
    KILLED,
    REKEY,
    at_each_step,
    drafts,
    kill,
    needs_fork,
    run,
    visible,
)

pytestmark = [needs_fork, pytest.mark.sweep]


def undisturbed(home, command):
    other = shutil.copytree(home, home.with_name("undisturbed"))
    assert run(other, command).code == 0
    return contents(other / "exam")


def decided(exam):
    return [(decision.part, decision.marks) for decision in read_decisions(exam).entries]


def has_fresh_spare(exam, name):
    return (exam / "teacher" / name).read_bytes() == (exam / "teacher/spare" / name).read_bytes()


@pytest.mark.parametrize("is_there", [False, True])
def test_generate_leaves_all_or_nothing(fresh, is_there):
    command = GENERATE
    if is_there:
        command += ("--only", "papers")
        (fresh / "exam").mkdir()
    whole = undisturbed(fresh, command)
    for home, ended in at_each_step(fresh, command, kill):
        assert ended.code == KILLED
        left = contents(home / "exam")
        assert left in ({}, whole)
        again = run(home, command)
        assert again.code == 0 or (left and "already exists" in again.stderr)
        assert contents(home / "exam") == whole
        assert not drafts(home)


def test_generate_into_the_current_folder_never_shows_a_paper_without_its_key(fresh):
    def here():
        os.chdir("exam")
        kinexam.generate("../blueprint.toml", roster="../roster.csv", out=".", seed="s")
        assert Path("teacher").is_dir()

    (fresh / "exam").mkdir()
    whole = undisturbed(fresh, GENERATE)
    keys = {name: content for name, content in whole.items() if name.startswith("teacher")}
    for home, _ in at_each_step(fresh, here, kill, ("os.rename", "os.rmdir")):
        assert visible(home / "exam") in ({}, keys, whole)
        run(home, GENERATE)
        assert contents(home / "exam") == whole
        assert not drafts(home)


def without_results(files):
    """A late student also brings the results up to date, and takes in the review sheet."""
    return {
        name: content
        for name, content in files.items()
        if not name.startswith("marks/") and not name.endswith("decisions.json")
    }


def test_add_students_is_finished_by_the_next_run(marked):
    before = without_results(contents(marked / "exam"))
    whole = without_results(undisturbed(marked, ADD))
    assert "teacher/print/late-008.pdf" in whole
    for home, ended in at_each_step(marked, ADD, kill):
        assert ended.code == KILLED
        exam = home / "exam"
        left = without_results(visible(exam))
        assert before.keys() <= left.keys()
        assert all(content in (before.get(name), whole[name]) for name, content in left.items())
        recorded = {copy.stem for copy in read_exam(exam).copies}
        assert {path.stem for path in home.glob("exam/students/[0-9]*")} <= recorded
        assert run(home, ADD).code == 0
        assert without_results(contents(exam)) == whole
        assert [row["total"] for row in rows_of(exam / "marks/marksheet.csv")][1:] == [""]
        assert decided(exam) == [("Q1a", "1.5"), ("Q1b", "1")]
        assert not drafts(home)


def test_grade_loses_no_decision_and_leaves_no_torn_file(marked):
    before, whole = contents(marked / "exam"), undisturbed(marked, GRADE)
    del whole["teacher/decisions.json"], whole["teacher/spare/decisions.json"]  # they hold the time
    for home, ended in at_each_step(marked, GRADE, kill):
        assert ended.code == KILLED
        exam, left = home / "exam", visible(home / "exam")
        assert before.keys() - left.keys() <= {"marks/feedback/007.pdf"}
        assert all(left[name] in (before.get(name), whole[name]) for name in left.keys() & whole)
        assert run(home, GRADE).code == 0
        assert rows_of(exam / "marks/marksheet.csv")[0]["total"] == "6.5"  # 1.5 + 1 + 2 + 2
        assert decided(exam) == [("Q1a", "1.5"), ("Q1b", "1")]
        assert has_fresh_spare(exam, "decisions.json")
        assert whole.items() <= contents(exam).items()
        assert not drafts(home)


def test_an_adjustment_is_made_once(marked):
    for home, ended in at_each_step(marked, REKEY, kill):
        assert ended.code == KILLED
        assert run(home, ("grade", "exam", "--only", "marks")).code == 0
        assert has_fresh_spare(home / "exam", "adjustments.json")
        assert run(home, REKEY).code == 0
        band, rekey = kinexam.adjust(home / "exam")
        assert "widened to 2%" in band
        assert "Q1 is rekeyed" in rekey
        assert not drafts(home)


def test_saving_a_decision_loses_no_other(marked):
    def save():
        save_decision(Path("exam"), "007", "Q1c", "0.5")

    in_order = [("Q1a", "1.5"), ("Q1c", "0.5"), ("Q1b", "1")]  # the last is from the sheet
    for home, ended in at_each_step(marked, save, kill):
        assert ended.code == KILLED
        assert decided(home / "exam") in (in_order[:1], in_order[:2], in_order)
        assert run(home, save).code == 0
        assert dict(decided(home / "exam")) == dict(in_order)
        assert has_fresh_spare(home / "exam", "decisions.json")
        assert not drafts(home)
