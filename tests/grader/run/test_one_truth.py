"""Every road to a total gives the current one, and no file on disk says otherwise in silence."""

import random
import re
import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook

import kinexam
from grader.review.deciding import save_decision
from grader.run.current import current_results
from kinexam.cli import main
from qbank.errors import KinexamError
from tests.support.exams import contents, write
from tests.support.marking import LEVER_KEY, Desk, rows_of
from tests.support.pdf import pdf_text
from tests.support.web import Lecturer

BOTH = {"s1": LEVER_KEY, "s2": LEVER_KEY}
NOTE = "OUT-OF-DATE.txt"


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    desk = Desk(tmp_path_factory.mktemp("graded"))
    desk.grade(BOTH)
    return desk


@pytest.fixture
def desk(graded, tmp_path):
    return graded.copied_to(tmp_path)


def column(path, name="total"):
    return [row[name] for row in rows_of(path)]


def combined(desk, source=None):
    kinexam.combine({source or desk.folder: None}, out=desk.home / "term.csv")
    return column(desk.home / "term.csv")


def exported(desk, to="moodle", **options):
    file = desk.home / "gradebook.csv"
    file.unlink(missing_ok=True)
    made = kinexam.export(desk.folder, to=to, out=file, gradebook=True, **options)
    return column(file, "Test")[-len(desk.exam.sitting) :], " ".join(made.notes)


def hold_open(patch, name):
    """As Excel does: the file can be read, but neither replaced nor removed."""
    replace, unlink = Path.replace, Path.unlink

    def refuse(path):
        if path.name == name:
            raise PermissionError(13, "Permission denied")
        return path

    patch.setattr(Path, "replace", lambda draft, path: replace(draft, refuse(path)))
    patch.setattr(Path, "unlink", lambda path, **options: unlink(refuse(path), **options))


@pytest.mark.parametrize("only", [None, "marks"])
@pytest.mark.parametrize("out", ["exam/marks", "exam/other", "results"])
def test_a_decision_reaches_term_work_and_gradebooks_by_every_path(tmp_path, out, only):
    desk, out = Desk(tmp_path), tmp_path / out
    desk.grade(BOTH, out=out, only=only)
    old_marksheet = (out / "marksheet.csv").read_bytes()
    save_decision(desk.folder, "s1", "Q1a", "0.5")
    assert column(out / "marksheet.csv") == ["6.5", "8"]
    assert combined(desk) == exported(desk)[0] == ["6.5", "8"]
    (out / "marksheet.csv").write_bytes(old_marksheet)
    for source in (out, out / "marksheet.csv"):
        with pytest.warns(UserWarning, match=r"s1 has 8 \(marked\) there and 6.5 \(marked\) now"):
            assert combined(desk, source) == ["6.5", "8"]
        totals, notes = exported(desk, marks=source)
        assert totals == ["6.5", "8"] and "was edited or is out of date" in notes


def test_results_far_from_their_exam_lead_back_to_it(tmp_path):
    desk, out = Desk(tmp_path), tmp_path / "far" / "away"
    desk.grade(BOTH, out=out)
    desk.sheet = out / "review.xlsx"
    desk.type_in("s2", "Q1a", 1)
    assert combined(desk, out / "marksheet.xlsx") == ["8", "7"]


def test_an_edited_marksheet_is_reported_and_a_copy_of_it_is_used(desk, capsys):
    marksheet = desk.folder / "marks/marksheet.csv"
    write(marksheet, marksheet.read_text("utf-8").replace("s2,8,8,", "s2,8,5,"))
    assert main(["combine", str(desk.folder), "--out", str(desk.home / "term.csv")]) == 0
    assert "s2 has 5 (marked) there and 8 (marked) now" in capsys.readouterr().err
    own = shutil.copy(marksheet, marksheet.with_name("moderated.csv"))
    assert combined(desk, own) == exported(desk, marks=own)[0] == ["8", "5"]


def test_the_marks_of_another_exam_are_not_exported(desk, tmp_path):
    other = Desk(tmp_path / "other", ids=["s1", "s2", "s3"])
    other.grade(BOTH, only="marks")
    with pytest.raises(KinexamError, match="another exam"):
        exported(desk, marks=other.folder / "marks/marksheet.csv")


@pytest.mark.parametrize("road", ["combine", "export", "viva", "browser"])
def test_marks_typed_into_the_sheet_are_taken_in(desk, road):
    desk.type_in("s1", "Q1b", 1)
    typed = desk.sheet.read_bytes()
    if road == "combine":
        assert combined(desk) == ["7", "8"]
    elif road == "export":
        assert exported(desk)[0] == ["7", "8"]
    elif road == "viva":
        kinexam.viva(exam=desk.folder, out=desk.home / "viva", questions=1)
    else:
        assert "<b>7</b>" in Lecturer(desk.home).get("/marks?at=exam").text
    assert desk.row()["total"] == "7"
    assert desk.sheet.read_bytes() == typed
    assert "Q1b 2 to 1" in desk.grade(only="marks").changes[0]


def test_a_bad_entry_in_the_sheet_stops_a_total_from_leaving(desk):
    desk.type_in("s1", "Q1b", "good")
    for road in (combined, exported):
        with pytest.raises(KinexamError, match=r"(?s)review\.xlsx.*row 2"):
            road(desk)
    lecturer = Lecturer(desk.home)
    assert "is not in these marks" in lecturer.get("/marks?at=exam").text
    lecturer.submit("/review?at=exam&student=s2&part=Q1a", {"marks": "1"})
    assert desk.row("s2")["total"] == "7"


def test_an_adjustment_and_its_undoing_remove_what_they_contradict(desk):
    marks = desk.folder / "marks"
    write(marks / "feedback/mine.pdf", "mine")
    kinexam.adjust(desk.folder, "Q1a", drop=True)
    assert (desk.row()["max"], desk.details()["Q1a"]["outcome"]) == ("6", "dropped")
    assert set(contents(marks)) == {
        "marksheet.csv",
        "details.csv",
        "review.xlsx",
        "problems.txt",
        "changes.txt",
        "feedback/mine.pdf",
        NOTE,
    }
    assert "kinexam grade" in (marks / NOTE).read_text("utf-8")
    desk.grade()
    assert "s1: 8/8 (A) to 6/6 (A)" in (marks / "changes.txt").read_text("utf-8")
    assert (marks / "feedback/s1.pdf").exists() and not (marks / NOTE).exists()
    kinexam.adjust(desk.folder, undo=1)
    assert desk.row()["max"] == "8" and not (marks / "marksheet.pdf").exists()


def test_a_late_student_is_on_the_marksheet_at_once(desk):
    kinexam.add_students(desk.folder, roster=write(desk.home / "late.csv", "student_id\ns3\n"))
    assert desk.row("s3")["status"] == "absent"
    assert not (desk.folder / "marks/marksheet.pdf").exists()


def test_a_change_that_alters_no_table_removes_nothing(desk):
    before = contents(desk.folder / "marks")
    kinexam.adjust(desk.folder, rules={"near_percent": 75})
    assert contents(desk.folder / "marks") == before


@pytest.mark.parametrize("name", ["marksheet.csv", "marksheet.xlsx"])
def test_a_decision_is_saved_though_excel_holds_a_file(desk, monkeypatch, name):
    with monkeypatch.context() as patch:
        hold_open(patch, name)
        page = Lecturer(desk.home).submit("/review?at=exam&student=s1&part=Q1a", {"marks": "1"})
    assert "Saved." in page.text and f"Not up to date: {name}" in page.text
    assert "Do not use them" in (desk.folder / "marks" / NOTE).read_text("utf-8")
    assert current_results(desk.folder).student("s1").total == 7
    desk.grade(only="marks")
    assert not {"marksheet.xlsx", NOTE} & set(contents(desk.folder / "marks"))


def test_an_earlier_folder_is_kept_but_marked_once_it_differs(desk, tmp_path):
    first, second = tmp_path / "first", tmp_path / "second"
    desk.grade(out=first, only="marks")
    desk.grade(out=second, only="marks")
    assert not list(tmp_path.rglob(NOTE))
    desk.grade({"s1": LEVER_KEY}, out=second, only="marks")
    assert {note.parent for note in tmp_path.rglob(NOTE)} == {first, desk.folder / "marks"}
    assert column(first / "marksheet.csv") == ["8", "8"]


def test_marks_typed_into_an_earlier_folder_are_not_passed_over_in_silence(desk, tmp_path):
    desk.grade(out=tmp_path / "later")
    desk.type_in("s1", "Q1a", 0)
    assert "--review" in exported(desk)[1]
    desk.grade(out=tmp_path / "later", review=desk.sheet, only="marks")
    assert column(tmp_path / "later/marksheet.csv") == ["6", "8"]


@pytest.mark.parametrize("only", [None, "marks"])
def test_a_folder_that_another_exam_has_taken_over_is_not_overwritten(tmp_path, only):
    desk, other = Desk(tmp_path), Desk(tmp_path / "other", ids=["t1"])
    desk.grade(BOTH, out=tmp_path / "results", only=only)
    other.grade({"t1": LEVER_KEY}, out=tmp_path / "results", only=only)
    save_decision(desk.folder, "s1", "Q1a", "0")
    assert column(tmp_path / "results/marksheet.csv", "student_id") == ["t1"]


def test_the_browser_only_leaves_a_note_outside_its_folder(tmp_path):
    desk, out = Desk(tmp_path / "served"), tmp_path / "outside"
    desk.grade(BOTH, out=out)
    desk.sheet = out / "review.xlsx"
    desk.type_in("s2", "Q1a", 0)
    before = contents(out)
    page = Lecturer(desk.home).submit("/review?at=exam&student=s1&part=Q1a", {"marks": "1"})
    assert "is not read here" in page.text
    assert {name for name, _ in contents(out).items() - before.items()} == {NOTE}


@pytest.mark.parametrize("seed", range(3))
def test_every_road_gives_the_same_total(tmp_path, seed):
    chance, ids = random.Random(seed), ["s1", "s2", "s3"]
    desk = Desk(tmp_path, ids=ids)
    out = desk.folder / "marks" if seed else tmp_path / "results"
    desk.sheet = out / "review.xlsx"
    desk.grade({"s1": LEVER_KEY, "s2": LEVER_KEY | {"Q1d": "7"}, "s3": {"Q1a": "200"}}, out=out)
    automatic = {"s1": (2, 2, 2, 2), "s2": (2, 2, 2, 0), "s3": (2, 0, 0, 0)}
    lecturer, decided, adjusted = Lecturer(tmp_path), {}, []
    places = [(student, label) for student in ids for label in LEVER_KEY]
    for place in chance.sample(places, 5):
        decided[place] = marks = chance.choice((0.25, 0.5, 1.5))
        if chance.random() < 0.5:
            desk.type_in(*place, marks)
        else:
            lecturer.submit("/review?at=exam&student={}&part={}".format(*place), {"marks": marks})
    for label in chance.sample(list(LEVER_KEY), 3):
        adjusted.append((label, chance.choice(("drop", "give_all"))))
        kinexam.adjust(desk.folder, label, **{adjusted[-1][1]: True})
    undone = chance.randrange(3)
    kinexam.adjust(desk.folder, undo=undone + 1)
    del adjusted[undone]

    def marks_for(student, label, earned):
        if (label, "drop") in adjusted:
            return 0
        return decided.get((student, label), 2 if (label, "give_all") in adjusted else earned)

    expected = [
        sum(marks_for(student, *part) for part in zip(LEVER_KEY, earned, strict=True))
        for student, earned in automatic.items()
    ]
    details = rows_of(out / "details.csv")
    roads = {
        "marksheet.csv": column(out / "marksheet.csv"),
        "details.csv": [
            sum(float(row["marks"]) for row in details if row["student_id"] == student)
            for student in ids
        ],
        "combine": combined(desk),
        "moodle": exported(desk)[0],
        "canvas": exported(desk, "canvas")[0],
        "page": re.findall(r"<b>([\d.]+)</b></td>", lecturer.get("/marks?at=exam").text),
        "results": [student.total for student in current_results(desk.folder).students],
    }
    assert not list(out.rglob("*.pdf")) and not (out / "marksheet.xlsx").exists()
    assert desk.grade(out=out).changes
    workbook = load_workbook(out / "marksheet.xlsx").worksheets[0]
    roads["regraded"] = column(out / "marksheet.csv")
    roads["marksheet.xlsx"] = [cell.value for cell in workbook["D"][1:]]
    roads["feedback"] = [
        re.search(r"Total: ([\d.]+)", pdf_text(out / f"feedback/{student}.pdf"))[1]
        for student in ids
    ]
    found = {road: list(map(float, totals)) for road, totals in roads.items()}
    assert found == dict.fromkeys(roads, expected)
