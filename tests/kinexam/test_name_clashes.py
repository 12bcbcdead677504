"""A user's own file that has the name of one of our packages."""

import subprocess
import sys

import pytest

from tests.support.exams import write

OWN_FILE = "print('my own code ran')\n"


def python(folder, *arguments):
    return subprocess.run([sys.executable, *arguments], cwd=folder, capture_output=True, text=True)


@pytest.mark.parametrize(
    ("own", "call", "new_name"),
    [
        ("grader.py", "grade('exam')", "my_grader.py"),
        ("grader.py", "viva(exam='exam', out='viva')", "my_grader.py"),
        ("generator.py", "init('course')", "my_generator.py"),
        ("qbank/__init__.py", "solve('belts.length')", "my_qbank "),
    ],
)
def test_a_script_is_told_what_to_rename(tmp_path, own, call, new_name):
    write(tmp_path / own, OWN_FILE)
    ended = python(tmp_path, write(tmp_path / "script.py", f"import kinexam\nkinexam.{call}\n"))
    assert (ended.returncode, ended.stdout) == (1, "")
    assert ended.stderr.startswith(f"kinexam: error: {tmp_path.resolve()}")
    assert f"Rename it, to {new_name}" in ended.stderr


def test_the_script_itself_may_be_the_file(tmp_path):
    script = write(tmp_path / "grader.py", "from kinexam import grade\n")
    assert python(tmp_path, script).stderr.startswith(f"kinexam: error: {script.resolve()}: ")


def test_a_script_that_needs_no_grader_may_be_called_so(tmp_path):
    script = write(tmp_path / "grader.py", "import kinexam\nkinexam.init('course')\n")
    assert python(tmp_path, script).returncode == 0


def test_the_command_runs_in_a_folder_that_has_such_files(tmp_path):
    for name in ("grader.py", "generator.py", "qbank.py"):
        write(tmp_path / name, OWN_FILE)
    ended = python(tmp_path, "-m", "kinexam", "grade", "nowhere")
    assert (ended.stdout, "not an exam folder" in ended.stderr) == ("", True)
