import itertools
import shutil
from pathlib import Path

import pytest

import kinexam
from generator.exam.lock import exam_lock
from kinexam.cli import main
from qbank.errors import KinexamError
from tests.support.marking import LEVER_KEY, Desk, rows_of

BOTH = {"s1": LEVER_KEY, "s2": LEVER_KEY}


def test_only_marks_writes_the_two_promised_files(tmp_path):
    desk = Desk(tmp_path)
    graded = desk.grade({"s1": LEVER_KEY}, only="marks")
    files = {path.name: path.read_bytes() for path in graded.folder.iterdir()}
    assert sorted(files) == ["details.csv", "marksheet.csv"]
    assert files["details.csv"].startswith(b"student_id,part,typed,read_as,outcome,marks,reason,")
    header, full, absent = files["marksheet.csv"].decode("ascii").splitlines()
    assert header.startswith("student_id,name,Q1,total,max,percent,grade,status,")
    assert full.startswith("s1,Student s1,8,8,8,100,A,marked,")
    assert absent.startswith("s2,Student s2,,,8,,,absent,")


@pytest.mark.parametrize("column", ["value", "low", "high"])
def test_the_key_and_the_edges_of_its_bands_earn_full_marks(tmp_path, column):
    blueprint, roster, answers = (tmp_path / name for name in ("b.toml", "r.csv", "a.csv"))
    questions = '[{ template = "belts.power" }, { template = "belts.length" }]'
    blueprint.write_text(f'title = "T"\nquestions = {questions}', "utf-8")
    roster.write_text("student_id,name\n1,=Asha\n2,Zoë\n3,C\n", "utf-8")
    kinexam.generate(blueprint, roster=roster, out=tmp_path / "exam", seed="1", only="papers")
    key = rows_of(tmp_path / "exam" / "teacher" / "key.csv")
    lines = "".join(f"{row['student_id']},{row['part']},{row[column]}\n" for row in key)
    answers.write_text(f"student_id,part,answer\n{lines}", "utf-8")
    marksheet = kinexam.grade(tmp_path / "exam", answers, only="marks").folder / "marksheet.csv"
    rows = [(row["name"], row["percent"]) for row in rows_of(marksheet)]
    assert rows == [("'=Asha", "100"), ("Zoë", "100"), ("C", "100")]
    assert marksheet.read_bytes().startswith(b"\xef\xbb\xbf")


def test_a_run_marks_only_its_files_and_says_who_is_lost(tmp_path, capsys):
    desk = Desk(tmp_path)
    desk.grade(BOTH)
    assert main(["grade", str(desk.folder), str(desk.answer_file({"s2": LEVER_KEY}))]) == 0
    assert desk.row()["status"] == "absent"
    warning = "NOW ABSENT OR WITHOUT ANSWERS: s1."
    assert warning in capsys.readouterr().err
    assert warning in (desk.folder / "marks" / "problems.txt").read_text("utf-8")


def test_late_files_are_added_and_the_latest_counts(tmp_path):
    desk = Desk(tmp_path, ids=["s1", "s2", "s3"])
    desk.grade({"s1": LEVER_KEY, "s2": {"Q1a": "7", "Q1b": "300"}})
    desk.grade({"s2": {"Q1a": "200"}, "s3": LEVER_KEY}, add=True)
    (tmp_path / "answers.csv").unlink()
    assert desk.grade().changes == ()
    assert (desk.row("s1")["total"], desk.row("s3")["total"]) == ("8", "8")
    assert desk.marks("s2") == ["2", "", "0", "0"]


def test_an_added_file_with_an_earlier_time_does_not_count(tmp_path):
    desk = Desk(tmp_path)
    for day, answer in (("20", "200"), ("19", "7")):
        file = tmp_path / f"{day}.csv"
        rows = f"Timestamp,student_id,Q1a,Q1b,Q1c,Q1d\n2026-03-{day} 10:00:00,s1,{answer},,,\n"
        file.write_text(rows, "utf-8")
        kinexam.grade(desk.folder, file, add=True, only="marks")
    assert desk.marks()[0] == "2"


def test_a_student_whose_file_is_corrupt_is_pending_until_it_is_replaced(tmp_path):
    desk = Desk(tmp_path)
    desk.answer_file({"s1": LEVER_KEY}, "in/s1.csv")
    (tmp_path / "in" / "s2.xlsx").write_bytes(b"PK\x03\x04 broken")
    assert "s2.xlsx" in kinexam.grade(desk.folder, tmp_path / "in").problems[0]
    assert "s2.xlsx" in desk.grade().problems[0]
    assert (desk.row("s2")["status"], desk.row("s2")["total"]) == ("pending", "")
    assert desk.grade({"s2": LEVER_KEY}, add=True).problems == ()


def test_a_file_held_open_keeps_nothing_else_back(tmp_path, monkeypatch):
    desk = Desk(tmp_path)
    desk.grade(BOTH)
    desk.type_in("s1", "Q1a", 0)
    replace = Path.replace

    def held(draft, path):
        if path.suffix == ".xlsx":
            raise PermissionError(13, "Permission denied")
        return replace(draft, path)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", held)
        with pytest.raises(KinexamError, match="Close it if it is open in Excel"):
            desk.grade()
    assert desk.row()["total"] == "6"
    assert "Q1a 2 to 0" in desk.grade().changes[0]


def test_a_run_stopped_at_any_write_is_finished_by_the_next(tmp_path, monkeypatch):
    desk = Desk(tmp_path)
    desk.grade({"s1": LEVER_KEY})
    desk.type_in("s1", "Q1a", 0)
    before, replace = shutil.copytree(desk.folder, tmp_path / "before"), Path.replace
    for stop in range(8):
        shutil.rmtree(desk.folder)
        shutil.copytree(before, desk.folder)
        writes = itertools.count(stop, -1)

        def dying(draft, path, writes=writes):
            if not next(writes):
                raise KeyboardInterrupt
            return replace(draft, path)

        with monkeypatch.context() as patch:
            patch.setattr(Path, "replace", dying)
            with pytest.raises(KeyboardInterrupt):
                desk.grade({"s2": LEVER_KEY}, add=True, only="marks")
        assert len(desk.grade({"s2": LEVER_KEY}, add=True, only="marks").changes) == 2
        assert (desk.row("s1")["total"], desk.row("s2")["total"]) == ("6", "8")


def test_two_runs_cannot_work_on_one_exam(tmp_path):
    desk = Desk(tmp_path)
    with exam_lock(desk.folder), pytest.raises(KinexamError, match="another kinexam"):
        desk.grade(BOTH)


@pytest.mark.parametrize("name", ["answers", "decisions", "adjustments", "last-run"])
@pytest.mark.parametrize(
    ("content", "message"), [('{"format": 1, "x', "damaged"), ('{"format": 3}', "newer kinexam")]
)
def test_a_damaged_or_newer_file_stops_the_run(tmp_path, name, content, message):
    desk = Desk(tmp_path)
    (desk.folder / "teacher" / f"{name}.json").write_text(content, "utf-8")
    with pytest.raises(KinexamError, match=rf"{name}\.json: .*{message}"):
        desk.grade(BOTH)


def test_answers_to_another_set_go_to_review(tmp_path):
    desk = Desk(tmp_path, 'sets = 2\n[[questions]]\ntemplate = "own.forked"\n')
    assert [paper.set_name for _, paper in desk.exam.sitting] == ["A", "B"]
    file = tmp_path / "sets.csv"
    file.write_text("student_id,Set,Q1a,Q1b\ns1,set a,10,15\ns2,A,10,15\n", "utf-8")
    [problem] = kinexam.grade(desk.folder, file, only="marks").problems
    assert 'has set B, but the answers are for "A"' in problem
    assert [desk.row(who)["status"] for who in ("s1", "s2")] == ["marked", "pending"]
