"""Every command and example in the manual is run, each page after the walk-through."""

import contextlib
import io
import re
import shlex
import shutil
from pathlib import Path

import pytest

from generator.exam.record import read_exam
from generator.tables.write_xlsx import xlsx_bytes
from grader.simulate import simulate_class
from kinexam import cli
from tests.support.exams import write, write_roster

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
WALK_THROUGH = ROOT / "docs/walk-through.md"
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def blocks(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


def is_runnable(language, text):
    return language in ("console", "python") or re.match(r"# \S+\.toml\n", text)


def play_the_class(command, exam="", *files):
    """What happens between the commands: a roster and a picture are saved; answers come in."""
    if command == "generate" and Path("course").is_dir():
        write_roster(Path("course/roster.csv"), 4)
    if exam == "beams.cantilever":
        shutil.copy(ROOT / "docs/images/cantilever.svg", "my-bank/questions/beams")
    if command == "grade" and "responses.xlsx" in files:
        answers = simulate_class(read_exam(Path(exam)), "manual").answers
        rows = [
            (student_id, label, text)
            for student_id, typed in answers.items()
            for label, text in typed.items()
        ]
        book = xlsx_bytes("Responses", ("student_id", "part", "answer"), rows, ())
        Path("responses.xlsx").write_bytes(book)


def run_command(line):
    program, *arguments = shlex.split(line)
    assert program == "kinexam", line
    play_the_class(*arguments)
    if arguments[0] in ("serve", "demo"):
        # `serve` runs until it is stopped, and `demo` is slow. tests/kinexam runs them both.
        assert cli._parser().parse_args(arguments).run
        return
    with contextlib.redirect_stderr(io.StringIO()) as errors:
        assert cli.main(arguments) == 0, f"{line}\n{errors.getvalue()}"


def follow(page, folder):
    with contextlib.chdir(folder):
        for language, text in blocks(page):
            if language == "console":
                for line in re.findall(r"^\$ (.*)", text, re.MULTILINE):
                    run_command(line)
            elif language == "python":
                exec(text, {})
            elif is_runnable(language, text):
                write(Path(text.split()[1]), text)


@pytest.fixture(scope="module")
def walked(tmp_path_factory):
    folder = tmp_path_factory.mktemp("walk-through")
    follow(WALK_THROUGH, folder)
    return folder


def test_the_walk_through_makes_what_it_names(walked):
    named = re.findall(r"`((?:week3|course)/[^`]*)`", WALK_THROUGH.read_text(encoding="utf-8"))
    assert len(named) > 8
    assert [name for name in named if not (walked / name).exists()] == []


@pytest.mark.parametrize(
    "page",
    [
        page
        for page in PAGES
        if page != WALK_THROUGH and any(is_runnable(*block) for block in blocks(page))
    ],
    ids=lambda page: page.name,
)
def test_the_commands_of_a_page_succeed(page, walked, tmp_path):
    follow(page, shutil.copytree(walked, tmp_path / "work"))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https://)([^)#]+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
