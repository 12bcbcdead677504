import json
import subprocess
import sys

import pytest

import kinexam
from kinexam.cli import main
from tests.support.exams import rows_of, write
from tests.support.pdf import bookmarks, pdf_text
from tests.support.templates import wheel_source

BELT = "belts.length large_diameter=700 small_diameter=500 centre_distance=4m arrangement=open"


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(line):
        code = main(line.split())
        printed = capsys.readouterr()
        return code, printed.out + printed.err

    return run


def test_solve_prints_answers_with_units(run):
    assert run(f"solve {BELT}") == (0, "lap_angle = 177.135 deg\nbelt_length = 9.88746 m\n")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("solve belts.lenght", 'Did you mean "belts.length"'),
        ("solve belts.length", "Also give: large_diameter (mm)"),
        (f"solve {BELT} speed=3", 'no input "speed"'),
        (f"solve {BELT.replace('4m', '4kg')}", "Give a number in mm"),
        (f"solve {BELT.replace('4m', 'nan')}", "Give a number in mm"),
        (f"solve {BELT.replace('4m', '-4')}", "must be more than zero"),
        (f"solve {BELT.replace('4m', '400')}", "the pulleys touch or overlap"),
        (f"solve {BELT.replace('open', 'twisted')}", "open, crossed"),
        (f"solve {BELT} oops", '"oops" cannot be used'),
        ("show belts.power --parts powr", 'Did you mean "power"'),
        ("list --topic belt", 'Did you mean "belts"'),
        ("check nowhere", "no such folder"),
        ("generate missing.toml --sets 1 --out exam", "missing.toml: cannot be read"),
        ("grade nowhere answers.csv", "not an exam folder"),
        ("init here --example diplomat", 'Did you mean "diploma"'),
        ("copy belts.power bank --as ../up.x", "is not an id"),
    ],
)
def test_bad_input_gets_a_message_and_writes_nothing(run, tmp_path, line, message):
    code, printed = run(line)
    assert code == 1
    assert message in printed
    assert not list(tmp_path.iterdir())


def test_list_as_json_and_with_filters(run):
    listed = json.loads(run("list --json")[1])
    assert {entry["kind"] for entry in listed} == {"numeric", "choice", "written", "viva"}
    assert len({entry["id"] for entry in listed}) == len(listed)
    found = json.loads(run("list coriolis --kind numeric --unit 1 --json")[1])
    assert "linkages.slotted-lever" in [entry["id"] for entry in found]
    assert {(entry["kind"], entry["topic"]) for entry in found} == {("numeric", "linkages")}


def test_show_repeats_for_a_seed_and_shows_concepts_too(run):
    assert run("show belts.power --seed 1") == run("show belts.power --seed 1")
    assert run("show belts.power --seed 1") != run("show belts.power --seed 2")
    for kind, sign in (("choice", "(D)"), ("written", "["), ("viva", "Follow-up")):
        assert sign in run(f"show {kinexam.list_questions(kind=kind)[0].id}")[1]


def test_check_fails_naming_each_broken_template(run, tmp_path):
    write(tmp_path / "bank/wheels/sound.toml", wheel_source())
    write(tmp_path / "bank/wheels/area.toml", wheel_source(("* radius", "* radius^2")))
    write(tmp_path / "bank/wheels/typo.toml", wheel_source(("marks", "mrks")))
    code, printed = run("check bank")
    assert code == 1
    assert "FAIL  wheels.area\n      step.rim_speed: wrong dimension" in printed
    assert "FAIL  wheels.typo" in printed
    assert "ok    wheels.sound" in printed
    assert run("check bank/wheels/sound.toml")[0] == 0


def test_every_concept_question_passes_check():
    ids = [entry.id for entry in kinexam.list_questions(kind="written,choice,viva")]
    assert [report.faults for report in kinexam.check(only=ids)] == [()] * len(ids)


def test_the_catalogue_has_every_template(run, tmp_path):
    assert run("catalogue --out bank.pdf")[0] == 0
    text = pdf_text(tmp_path / "bank.pdf")
    assert [
        entry.id for entry in kinexam.list_questions(kind="numeric") if entry.id not in text
    ] == []
    assert len(bookmarks(tmp_path / "bank.pdf")) == 16


def test_the_demo_names_files_that_exist(run, tmp_path):
    code, printed = run("demo tour")
    named = [line.split()[0] for line in printed.splitlines() if line.startswith("  ")]
    assert code == 0
    assert len(named) >= 8
    assert [name for name in named if not (tmp_path / name).is_file()] == []
    statuses = [row["status"] for row in rows_of(tmp_path / "tour/exam/marks/marksheet.csv")]
    assert len(statuses) == 30
    assert set(statuses) == {"marked", "pending", "absent"}
    assert run("demo tour")[0] == 1


@pytest.mark.parametrize("line", ["--help", "--version", "list", f"solve {BELT}"])
def test_quick_commands_import_nothing_heavy(line):
    command = [sys.executable, "-X", "importtime", "-m", "kinexam", *line.split()]
    done = subprocess.run(command, capture_output=True, text=True, check=True, encoding="utf-8")
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "argparse" in imported
    assert imported.isdisjoint({"pandas", "reportlab", "numpy", "flask", "openpyxl"})
    assert line != "--help" or "qbank.bank" not in imported


def test_every_promised_name_is_there():
    assert [name for name in kinexam.__all__ if not hasattr(kinexam, name)] == []
