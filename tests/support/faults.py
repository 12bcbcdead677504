"""Run a command in a child process, and make something go wrong at a chosen step."""

import ctypes
import errno
import gc
import itertools
import os
import shutil
import signal
import sys
import tempfile
import traceback
from pathlib import Path
from typing import NamedTuple

import pytest

import kinexam
from kinexam.cli import main
from tests.support.exams import contents, write, write_roster
from tests.support.marking import LEVER, ONE_LEVER

needs_fork = pytest.mark.skipif(sys.platform != "linux", reason="needs Linux processes")

GENERATE = ("generate", "blueprint.toml", "--roster", "roster.csv", "--seed", "s", "--out", "exam")
ADD = ("add-students", "exam", "--roster", "late.csv")
GRADE = ("grade", "exam", "second.csv")
REKEY = ("adjust", "exam", "Q1", "--rekey", "mended.toml")
KILLED = -9


class Ended(NamedTuple):
    code: int
    stderr: str

    def refused(self, *words):
        assert self.code == 1, self.stderr
        assert self.stderr.startswith("kinexam: error: "), self.stderr
        assert "Traceback" not in self.stderr, self.stderr
        assert all(word in self.stderr for word in words), self.stderr


def set_out(home):
    """The inputs of the commands above. The key is 200, 300, 500, 1000, at 2 marks each."""
    write(home / "bank/own/lever.toml", LEVER)
    write(home / "mended.toml", LEVER.replace("total * arm", "2 * total * arm"))
    write(home / "blueprint.toml", f'title = "Test"\nbanks = ["bank"]\n{ONE_LEVER}')
    write_roster(home / "roster.csv", [("007", "Asha")])
    write_roster(home / "late.csv", [("008", "Bala")])
    write(home / "first.csv", "student_id,Q1a,Q1b,Q1c,Q1d\n007,200,unsure,500,\n")
    write(home / "second.csv", "student_id,Q1a,Q1b,Q1c,Q1d\n007,200,unsure,500,1000\n")
    return home


def marked_exam(home):
    """Q1a was given 1.5 by hand. The 1 for Q1b is typed in the sheet, and not yet taken in."""
    exam = set_out(home) / "exam"
    kinexam.generate(home / "blueprint.toml", roster=home / "roster.csv", out=exam, seed="s")
    scores = write(home / "viva.csv", "student_id,total,max\n007,7,10\n")
    sheet = write(home / "by-hand.csv", "student_id,part,marks\n007,Q1a,1.5\n")
    kinexam.adjust(exam, "Q1c", band="2%")
    kinexam.grade(exam, home / "first.csv", review=sheet, viva=scores)
    type_marks(exam, "Q1b", 1)
    kinexam.list_questions()  # once here, or each child that needs the bank would read it again
    return home


def type_marks(exam, part, marks):
    from openpyxl import load_workbook

    book = load_workbook(exam / "marks/review.xlsx")
    header, *rows = book.worksheets[0].rows
    at = {cell.value: number for number, cell in enumerate(header)}
    next(row for row in rows if row[at["part"]].value == part)[at["marks"]].value = marks
    book.save(exam / "marks/review.xlsx")


def drafts(home):
    return sorted(
        str(path) for pattern in ("*.unfinished", ".owed") for path in home.rglob(pattern)
    )


def visible(folder):
    found = contents(folder).items()
    return {name: content for name, content in found if "/." not in f"/{name}"}


def start(home, command, prepare=None):
    """`command` is a command line or a function. Returns a function that waits for the end."""
    reader, writer = os.pipe()
    if child := os.fork():
        os.close(writer)

        def wait():
            with os.fdopen(reader, encoding="utf-8") as stream:
                stderr = stream.read()
            return Ended(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]), stderr)

        return wait
    code = 99
    try:
        gc.freeze()
        sys.stderr = os.fdopen(writer, "w", buffering=1, encoding="utf-8")
        sys.stdout = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115
        sys.unraisablehook, sys.dont_write_bytecode = sys.__unraisablehook__, True
        os.chdir(home)
        tempfile.tempdir = str(home.parent)
        if prepare:
            prepare()
        code = (command() or 0) if callable(command) else main(command)
        gc.collect()
    except BaseException:
        traceback.print_exc()
    finally:
        os._exit(code)


def run(home, command, prepare=None):
    return start(home, command, prepare)()


def _changes_a_file(event, arguments):
    if event == "open":
        is_writing = not isinstance(arguments[0], int) and arguments[2] & (os.O_WRONLY | os.O_RDWR)
        return is_writing and not Path(arguments[0]).is_dir()
    if event == "os.mkdir":
        return not Path(arguments[0]).exists()
    if event in ("os.remove", "os.rmdir"):
        return arguments[1] != -1 or Path(arguments[0]).exists()
    return event == "os.rename"


def on_steps(fault):
    """A `prepare` that calls `fault(event, arguments)` before each change to a file."""

    def hook(event, arguments):
        if not inside and _changes_a_file(event, arguments):
            inside.append(True)
            try:
                fault(event, arguments)
            finally:
                inside.clear()

    inside = []
    return lambda: sys.addaudithook(hook)


def kill(event, arguments):
    """An open is let through first, so that a file written in place would be left empty."""
    if event == "open":
        os.open(arguments[0], arguments[2], 0o644)
    os.kill(os.getpid(), signal.SIGKILL)


def fill_disk(event, arguments):
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def _puts_a_draft_file_in_place(event, arguments):
    if event != "os.rename":
        return False
    source = Path(arguments[0])
    return source.suffix == ".unfinished" and source.is_file()


def at_each_step(home, command, fault, events=None):
    """Run the command on a fresh copy of `home` for each step, with the fault at that step.

    Writing a draft file and renaming it are one step. A fault before the renaming would leave
    the same files as a fault at the opening, where the draft is torn as well.
    """
    reached = home.parent / "reached"
    for stop in itertools.count():
        copy = home.with_name("copy")
        shutil.rmtree(copy, ignore_errors=True)
        shutil.copytree(home, copy)
        reached.unlink(missing_ok=True)
        steps = itertools.count()

        def once(event, arguments, stop=stop, steps=steps):
            if _puts_a_draft_file_in_place(event, arguments):
                return
            if (events is None or event in events) and next(steps) == stop:
                reached.touch()
                fault(event, arguments)

        ended = run(copy, command, on_steps(once))
        if not reached.exists():
            assert ended.code == 0, ended.stderr
            assert stop >= 3
            return
        yield copy, ended


def obey_permissions():
    """Root ignores file permissions, until it gives up its capabilities."""
    if os.geteuid() == 0:
        header, nothing = (ctypes.c_uint32 * 2)(0x20080522, 0), (ctypes.c_uint32 * 6)()
        assert ctypes.CDLL(None).capset(header, nothing) == 0
