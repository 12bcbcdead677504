"""A lecturer's own bank, with its drafts and slips, through copy, check and generate."""

import re

import pytest

import kinexam
from kinexam.cli import main
from qbank.bank import Bank
from tests.support.templates import wheel_source

BROKEN = wheel_source(('"A wheel"', "A wheel"), ("marks", "Marks"))


def write(folder, name, text):
    path = folder / "bank" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def generate(folder, question):
    blueprint = folder / "quiz.toml"
    blueprint.write_text(f'title = "Quiz"\nbanks = ["bank"]\n[[questions]]\n{question}\n')
    return kinexam.generate(blueprint, out=folder / "exam", sets=2, seed="1", only="papers")


def test_a_copy_prompts_for_an_example_which_check_then_verifies(tmp_path, capsys):
    main(["copy", "belts.power", str(tmp_path), "--as", "belts.mine"])
    assert "[[example]]" in capsys.readouterr().out
    main(["check", str(tmp_path), "--draws", "1"])
    assert "advice: It has no [[example]]" in capsys.readouterr().out

    path = tmp_path / "questions/belts/mine.toml"
    template, _, block = path.read_text(encoding="utf-8").partition("# [[example]]")
    block = re.sub("(?m)^# ", "", block)
    block = re.sub(r'(?m)^(power) = "\?', r'\1 = "999', block)
    path.write_text(f"{template}[[example]]{block}", encoding="utf-8")
    [report] = kinexam.check(tmp_path, draws=1)
    assert report.advice == ()
    assert "example[1].given: some values are missing" in report.faults[0]


def test_a_sound_question_generates_with_no_warning(tmp_path):
    write(tmp_path, "test/wheel.toml", wheel_source())
    assert generate(tmp_path, 'template = "test.wheel"').warnings == ()


@pytest.mark.parametrize(
    ("old", "new", "warning"),
    [
        ("{{ radius }}", "{r}", "write {{ radius }} for {r}"),
        ("omega * radius", "omega * radius / 1000", 'Write "omega * radius"'),
        ("{{ radius }}", "some size", "never states it. Put {{ radius }} in the text"),
        (
            "marks = 2",
            "[[example]]\ngiven = { speed = 60 }\nanswer = { omega = 1 }",
            "the example says 1 rad/s, but the template gives 6.283 rad/s",
        ),
    ],
)
def test_generate_goes_on_but_warns_of_what_the_quick_checks_find(tmp_path, old, new, warning):
    write(tmp_path, "test/wheel.toml", wheel_source((old, new)))
    result = generate(tmp_path, 'template = "test.wheel"')
    [found] = result.warnings
    assert "wheel.toml" in found
    assert warning in found
    assert result.papers == 2


@pytest.mark.parametrize(
    "draft",
    [
        BROKEN,
        wheel_source(("omega * radius", "omega / radius")),
        wheel_source(("full radius", "{{ radios }}")),
        wheel_source(("omega * radius", "omega * radius^2 / (radius - radius)")),
    ],
)
def test_a_broken_draft_is_left_out_of_lists_and_picks(tmp_path, draft):
    write(tmp_path, "test/wheel.toml", wheel_source())
    write(tmp_path, "test/draft.toml", draft)
    listed = kinexam.list_questions(topic="test", bank=tmp_path / "bank")
    assert [question.id for question in listed] == ["test.wheel"]
    [warning] = generate(tmp_path, 'topic = "test"').warnings
    assert "test.draft is left out" in warning
    reports = kinexam.check(tmp_path / "bank", draws=1)
    assert [bool(report.faults) for report in reports] == [True, False]


def test_a_broken_file_never_gives_way_to_the_built_in_question(tmp_path):
    write(tmp_path, "belts/power.toml", BROKEN)
    assert "belts.power" not in [entry.id for entry in Bank([tmp_path / "bank"]).entries()]
    with pytest.raises(kinexam.KinexamError, match=r'(?s)2 things.*no quotes.*"Marks"'):
        generate(tmp_path, 'template = "belts.power"')


def test_a_broken_concept_file_hides_only_the_questions_that_it_defines(tmp_path):
    replaced, other = [name for name in Bank().concepts if name.startswith("belts.")][:2]
    write(tmp_path, "concepts/belts.toml", f"[question.{replaced[6:]}]\ntitle = Slip\n")
    bank = Bank([tmp_path / "bank"])
    assert replaced not in bank.concepts
    assert bank.entry(other).id == other
    with pytest.raises(kinexam.KinexamError, match="line 2: the text has no quotes"):
        bank.entry(replaced)
    [warning] = bank.warnings()
    assert "belts.toml is left out" in warning


def test_a_file_that_notepad_named_txt_is_pointed_out(tmp_path):
    write(tmp_path, "test/wheel.toml", wheel_source())
    write(tmp_path, "belts/power.toml.txt", wheel_source())
    [warning] = generate(tmp_path, 'template = "belts.power"').warnings
    assert "Rename it power.toml" in warning


def test_a_formula_that_takes_celsius_for_kelvin_is_refused(tmp_path):
    source = wheel_source(
        ("[given]", '[given]\nhot = "80 degC"\ncold = "20 degC"'),
        ("omega * radius", "omega * radius * hot / cold"),
    )
    write(tmp_path, "test/wheel.toml", source)
    with pytest.raises(kinexam.KinexamError, match="mixes up °C, kelvin"):
        generate(tmp_path, 'template = "test.wheel"')


def test_a_sheet_of_questions_can_be_checked_and_listed(tmp_path):
    sheet = tmp_path / "quiz.csv"
    sheet.write_text("Question,A,B,Answer\nWhich is a higher pair?,Screw,Cam,B\n")
    assert [(report.id, report.faults) for report in kinexam.check(sheet)] == [("quiz.row-2", ())]
    assert [found.id for found in kinexam.list_questions("quiz.", bank=sheet)] == ["quiz.row-2"]


def test_list_and_viva_go_on_and_warn_of_a_broken_draft(tmp_path, capsys):
    write(tmp_path, "test/draft.toml", BROKEN)
    assert main(["list", "--bank", str(tmp_path / "bank")]) == 0
    assert "test.draft is left out" in capsys.readouterr().err
    [warning] = kinexam.viva(out=tmp_path / "viva", sets=1, bank=tmp_path / "bank").warnings
    assert "test.draft is left out" in warning
