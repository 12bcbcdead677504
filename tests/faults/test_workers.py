"""The whole command with two workers, stopped from outside."""

import os
import re
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import pytest

from tests.support.exams import write_roster
from tests.support.faults import GENERATE, drafts, needs_fork, run

pytestmark = needs_fork


def wait_for(condition):
    for _ in range(6000):
        if found := condition():
            return found
        time.sleep(0.01)
    raise AssertionError("it never happened")


def workers_of(command):
    """The living workers in the command's own process group."""
    found = []
    for process in Path("/proc").glob("[0-9]*"):
        with suppress(OSError):
            is_ours = os.getpgid(int(process.name)) == command.pid
            if is_ours and b"spawn_main" in (process / "cmdline").read_bytes():
                found.append(int(process.name))
    return found


def is_starting(command):
    """Whether a worker has come far enough to have settled what it does about Ctrl-C."""
    states = "".join(Path(f"/proc/{pid}/status").read_text("utf-8") for pid in workers_of(command))
    masks = re.findall(r"Sig(?:Cgt|Ign):\s*(\w+)", states)
    return any(int(mask, 16) >> (signal.SIGINT - 1) & 1 for mask in masks)


def is_printing(home):
    return any(home.glob(".exam.unfinished/*/students/*.pdf"))


@pytest.fixture
def command(fresh):
    write_roster(fresh / "roster.csv", 400)
    with subprocess.Popen(
        [sys.executable, "-m", "kinexam", *GENERATE, "--jobs", "2"],
        cwd=fresh,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        yield process
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.parametrize("moment", ["starting", "printing"])
def test_ctrl_c_stops_quietly_and_leaves_nothing(fresh, command, moment):
    wait_for(lambda: is_starting(command) if moment == "starting" else is_printing(fresh))
    os.killpg(command.pid, signal.SIGINT)  # as a terminal does
    assert command.communicate(timeout=60)[1] == "kinexam: stopped.\n"
    assert command.returncode == 130
    assert not workers_of(command)
    assert not drafts(fresh)
    assert not (fresh / "exam").exists()


def test_no_worker_outlives_a_killed_run(fresh, command):
    wait_for(lambda: is_printing(fresh))
    assert workers_of(command)
    command.kill()
    wait_for(lambda: not workers_of(command))
    assert drafts(fresh)
    write_roster(fresh / "roster.csv", 1)
    assert run(fresh, GENERATE).code == 0
    assert not drafts(fresh)
    assert len(list(fresh.glob("exam/students/*.pdf"))) == 1


def test_a_killed_worker_is_told_of(fresh, command):
    wait_for(lambda: is_printing(fresh))
    os.kill(workers_of(command)[0], signal.SIGKILL)
    stderr = command.communicate(timeout=60)[1]
    assert "a worker process stopped. Run it again with --jobs 1." in stderr
    assert "Traceback" not in stderr
    assert command.returncode == 1
    assert not drafts(fresh)
