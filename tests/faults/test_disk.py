"""A full disk, a file held by Excel, a read-only folder, and two runs at once."""

import errno
import os
import shutil
from contextlib import contextmanager
from pathlib import Path

import pytest

import kinexam
from grader.review.deciding import save_decision
from tests.support.exams import contents, rows_of, write, write_roster
from tests.support.faults import (
    ADD,
    GENERATE,
    GRADE,
    REKEY,
    at_each_step,
    drafts,
    fill_disk,
    needs_fork,
    obey_permissions,
    on_steps,
    run,
    start,
    type_marks,
)

pytestmark = needs_fork
VIVA = ("viva", "--exam", "exam", "--out", "viva")
CONTRADICTED = {
    f"marks/{name}" for name in ("copy-flags.csv", "marksheet.xlsx", "marksheet.pdf", "report.pdf")
}


def total(home):
    return rows_of(home / "exam/marks/marksheet.csv")[0]["total"]


def files_of_at_most(size):
    import resource

    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


@pytest.mark.sweep
def test_a_full_disk_at_each_write_of_generate(fresh):
    for home, ended in at_each_step(fresh, GENERATE, fill_disk, ("open", "os.mkdir")):
        ended.refused("Free some space")
        assert not (home / "exam").exists()
        assert not drafts(home)


@pytest.mark.parametrize("command", [ADD, GRADE, REKEY], ids=lambda command: command[0])
@pytest.mark.sweep
def test_a_full_disk_at_each_write_to_an_exam(marked, command):
    before = contents(marked / "exam")
    for home, ended in at_each_step(marked, command, fill_disk, ("open",)):
        if command == ADD and ended.code == 0:  # the papers are made, and the marksheet is behind
            assert "Free some space" in ended.stderr and "Not up to date" in ended.stderr
        else:
            ended.refused("Free some space")
        left = contents(home / "exam")
        removed = {name for name in before if not left.get(name) and "feedback" not in name}
        assert removed <= (CONTRADICTED if command != GRADE else set())
        assert not list(home.rglob("*.unfinished"))
        assert run(home, (*GRADE, "--only", "marks")).code == 0
        assert total(home) == ("4.5" if "rekeyed" in str(kinexam.adjust(home / "exam")) else "6.5")


@pytest.mark.parametrize("size", [0, 1500, 6000])
def test_a_real_limit_on_file_size(marked, size):
    before = contents(marked / "exam")
    run(marked, (*GENERATE[:-1], "other"), files_of_at_most(size)).refused("Free some space")
    assert contents(marked / "exam") == before
    run(marked, VIVA, files_of_at_most(size)).refused("Free some space")
    assert not (marked / "viva").exists()
    run(marked, GRADE, files_of_at_most(size)).refused("Free some space")
    assert not drafts(marked)
    assert run(marked, GRADE).code == 0
    assert total(marked) == "6.5"


@pytest.mark.parametrize("students", [20, 400])
def test_a_workbook_whose_temporary_file_does_not_fit(fresh, students):
    """The smaller sheet fails as it is saved, and the larger while its rows are added."""
    rows = "".join(f"S{number},5,10\n" for number in range(students))
    write(fresh / "marks.csv", f"student_id,total,max\n{rows}")
    ended = run(fresh, ("combine", "marks.csv", "--out", "term.xlsx"), files_of_at_most(1000))
    ended.refused("temporary file", "Free some space")
    assert not (fresh / "term.xlsx").exists()


def held_by_excel(name):
    """Windows refuses to replace or remove a file that is open."""

    def refuse(event, arguments):
        target = arguments[1 if event == "os.rename" else 0]
        if Path(target).name == name:
            raise PermissionError(errno.EACCES, "Access is denied")

    return on_steps(refuse)


@pytest.mark.parametrize("name", ["review.xlsx", "marksheet.csv", "marksheet.xlsx", "007.pdf"])
def test_an_output_held_open(marked, name):
    (path,) = (marked / "exam/marks").rglob(name)
    before = path.read_bytes()
    run(marked, GRADE, held_by_excel(name)).refused(name, "Close it if it is open in Excel")
    assert path.read_bytes() == before
    assert run(marked, GRADE).code == 0
    assert total(marked) == "6.5"
    assert not drafts(marked)


def test_a_key_held_open(marked):
    run(marked, ADD, held_by_excel("key.csv")).refused("key.csv", "Close it")
    assert run(marked, ADD).code == 0
    keyed = {row["student_id"] for row in rows_of(marked / "exam/teacher/key.csv")}
    assert keyed == {"007", "008"}


def test_a_review_sheet_that_cannot_be_read_is_not_overwritten(marked):
    before, sheet = contents(marked / "exam"), marked / "exam/marks/review.xlsx"
    sheet.chmod(0)
    run(marked, GRADE, obey_permissions).refused("review.xlsx", "close the file")
    sheet.chmod(0o644)
    assert contents(marked / "exam") == before


@pytest.mark.parametrize(
    ("command", "folder"),
    [
        (GRADE, "exam/teacher"),
        (GRADE, "exam/marks"),
        (REKEY, "exam/teacher"),
        (ADD, "exam/teacher"),
        (ADD, "exam/students"),
        ((*GENERATE[:-1], "shelf/exam"), "shelf"),
        ((*GENERATE[:-1], "shelf"), "shelf"),
    ],
)
def test_a_read_only_folder(marked, command, folder):
    (marked / "shelf").mkdir()
    before = contents(marked / folder)
    (marked / folder).chmod(0o555)
    run(marked, command, obey_permissions).refused("read-only")
    (marked / folder).chmod(0o755)
    assert before.items() - contents(marked / folder).items() <= {
        (name, content) for name, content in before.items() if name.startswith("feedback")
    }
    assert run(marked, command).code == 0


def test_an_empty_folder_inside_a_read_only_one_is_filled(fresh):
    (fresh / "exam").mkdir()
    fresh.chmod(0o555)
    assert run(fresh, GENERATE, obey_permissions).code == 0
    assert sorted(path.name for path in (fresh / "exam").iterdir()) == ["students", "teacher"]


@contextmanager
def paused(home, command, name):
    """The command waits inside the block, just before it writes that file. Yields its end."""
    (has_paused, pause), (resumed, resume), ends = os.pipe(), os.pipe(), []

    def wait(event, arguments):
        if event == "open" and name in str(arguments[0]):
            os.write(pause, b".")
            os.read(resumed, 1)

    end = start(home, command, on_steps(wait))
    os.close(pause)
    assert os.read(has_paused, 1)
    try:
        yield ends
    finally:
        os.write(resume, b"." * 100)
        ends.append(end())
        for pipe_end in (has_paused, resumed, resume):
            os.close(pipe_end)


def test_two_runs_on_one_exam(marked):
    with paused(marked, GRADE, "details.csv") as first:
        before = contents(marked / "exam")
        for command in (GRADE, ADD, REKEY):
            run(marked, command).refused("another kinexam", "Wait")
        with pytest.raises(kinexam.KinexamError, match="another kinexam"):
            save_decision(marked / "exam", "007", "Q1c", "0")
        assert contents(marked / "exam") == before
    assert first[0].code == 0
    assert total(marked) == "6.5"


@pytest.mark.parametrize("is_there", [False, True])
def test_two_runs_making_one_folder(fresh, is_there):
    if is_there:
        (fresh / "exam").mkdir()
    with paused(fresh, GENERATE, "key.csv") as first:
        write_roster(fresh / "roster.csv", 2)
        run(fresh, GENERATE).refused("another kinexam", "Wait")
        assert run(fresh, (*GENERATE[:-1], "other")).code == 0
    assert first[0].code == 0
    assert [path.name for path in fresh.glob("exam/students/*.pdf")] == ["007.pdf"]
    assert not drafts(fresh)


def test_files_put_into_the_folder_meanwhile_are_kept(fresh):
    with paused(fresh, GENERATE, "key.csv") as first:
        (fresh / "exam").mkdir()
        shutil.copy(fresh / "roster.csv", fresh / "exam")
    first[0].refused("never overwritten")
    assert list(contents(fresh / "exam")) == ["roster.csv"]


def test_marks_saved_into_the_sheet_during_a_run_are_kept(marked):
    with paused(marked, GRADE, "details.csv") as first:
        type_marks(marked / "exam", "Q1b", 2)
    first[0].refused("review.xlsx", "was saved while")
    assert run(marked, GRADE).code == 0
    assert total(marked) == "7.5"
