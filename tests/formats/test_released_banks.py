"""Banks that format 1 took still generate and solve, and their exams open and take students."""

import pytest

import kinexam
from generator.exam.record import read_exam
from qbank.tomlfile import parse_toml
from tests.support.exams import rows_of, write

PULLEY = '''
title = "A pulley"
{top}
text = """A pulley of {{{{ d }}}} carries {{{{ f }}}}. {text}"""

[given]
d = {{ unit = "mm", from = 100, to = 400, step = 10 }}
f = {{ unit = "N", from = 500, to = 2000, step = 50 }}
{given}

[step.torque]
formula = "{formula}"
unit = "N*m"
ask = "the torque"
{below}
'''
IDLER = """
[question.{name}]
title = "The idler"
text = "State the purpose of an idler."
bloom = "remember"
answer = "It reverses the output."
points = [{{ say = "Reverses", marks = 2 }}]
"""
ONLY_TORQUE = 'parts = ["torque"]'


def pulley(top="", text="", given="", formula="f * d / 2", below=""):
    return PULLEY.format(top=top, text=text, given=given, formula=formula, below=below)


def other_part(formula="torque", ask="the rest", why=""):
    return f'[step.other]\nformula = "{formula}"\nunit = "N*m"\nask = "{ask}"\nwhy = "{why}"'


def generate(folder, source, slot='template = "own.pulley"'):
    write(folder / "bank/own/pulley.toml", source)
    blueprint = f'title = "Test"\nbanks = ["bank"]\n[[sections]]\n[[sections.questions]]\n{slot}'
    write(folder / "paper.toml", blueprint)
    write(folder / "roster.csv", "student_id,name\n1,Asha Rao\n")
    return kinexam.generate(
        folder / "paper.toml", roster=folder / "roster.csv", out=folder / "exam"
    )


def solve(folder, **inputs):
    return kinexam.solve("own.pulley", bank=folder / "bank", d=200, f=1000, **inputs)


def add_a_student(folder):
    """Return the givens of each student of the stored exam, once a second one has joined."""
    write(folder / "late.csv", "student_id,name\n2,Bala Iyer\n")
    kinexam.add_students(folder / "exam", roster=folder / "late.csv")
    return [paper.variants[0].givens for _, paper in read_exam(folder / "exam").sitting]


@pytest.mark.parametrize(
    "source",
    [
        pulley(formula="f * d * 1_7 / 3_4"),
        pulley(formula="f * d * 8 / 0x10"),
        pulley(formula="f * d / 2  # it's not 1,000 or 2·5"),
        pulley(below='[step.formula]\nwhy = "Torque is force times radius."'),
        pulley(text="{{ 'It is the shaft’s.' if f > 0 else '' }}"),
        pulley(text=r"The air is at $5 \\bar$, and $\\sqrt[3]$ is a sign."),
        pulley(below=r"symbol = '\hat'"),
    ],
    ids=["digits", "hex", "comment", "step formula", "apostrophe", "bare command", "symbol"],
)
def test_an_odd_spelling_keeps_its_meaning(tmp_path, source):
    assert not generate(tmp_path, source).warnings
    assert solve(tmp_path) == {"torque": 100}
    assert len(add_a_student(tmp_path)) == 2


@pytest.mark.parametrize(
    ("source", "cure"),
    [
        (pulley(top='require = "f / 1 [N] > 1,000"'), "without commas: 1000"),
        (pulley(top='require = "f > 0, d > 0"'), "require"),
        (pulley(formula="f * d / 2 * max(1,000)"), "without commas: 1000"),
        (pulley(below='confirm = "f * d * 0,5"'), "with a point: 0.5"),
        (pulley(below='mistakes = [{ formula = "[f + f] * d", say = "No." }]'), "round brackets"),
    ],
    ids=["thousands", "two conditions", "in a call", "confirm", "mistake"],
)
def test_a_slip_that_gave_a_paper_is_a_warning_and_a_fault(tmp_path, source, cure):
    [warning] = generate(tmp_path, source).warnings
    assert cure in warning
    assert solve(tmp_path) == {"torque": 100}
    assert len(add_a_student(tmp_path)) == 2
    [report] = kinexam.check(tmp_path / "bank", draws=5)
    assert any(cure in fault for fault in report.faults)


@pytest.mark.parametrize("formula", ["f * d / 1,000", "[f + f] * d"])
def test_a_mistyped_known_mistake_does_not_stop_the_marking(tmp_path, formula):
    source = pulley(below=f'mistakes = [{{ formula = "{formula}", say = "No." }}]')
    generate(tmp_path, source, slot='template = "own.pulley"\ngiven = { d = 200, f = 1000 }')
    add_a_student(tmp_path)
    write(tmp_path / "answers.csv", "student_id,part,answer\n1,Q1a,100\n2,Q1a,200\n")
    kinexam.grade(tmp_path / "exam", tmp_path / "answers.csv", only="marks")
    assert [row["total"] for row in rows_of(tmp_path / "exam/marks/marksheet.csv")] == ["1", "0"]


@pytest.mark.parametrize(
    ("formula", "cure"), [("f * d / 1,000", "without commas"), ("[f + f] * d", "round brackets")]
)
def test_a_slip_that_gives_no_key_is_refused_with_its_cure(tmp_path, formula, cure):
    with pytest.raises(kinexam.KinexamError, match=cure):
        generate(tmp_path, pulley(formula=formula))


@pytest.mark.parametrize(
    ("word", "formula", "below"),
    [
        ("2-stroke", "f * d / (2 if '2-stroke' == kind else 4)", ""),
        ("2", "f * d / (2 if (kind) == '2' else 4)", ""),
        ("2 mm", "f * d / 2", '[step.k]\nformula = "kind"\nchoices = ["2 mm", "4"]\nask = "it"'),
    ],
)
def test_a_word_that_begins_with_a_digit_stays_a_word(tmp_path, word, formula, below):
    given = f'kind = {{ values = ["{word}"] }}'
    generate(tmp_path, pulley(text="{{ kind }}", given=given, formula=formula, below=below))
    assert solve(tmp_path, kind=word)["torque"] == 100
    assert [givens["kind"] for givens in add_a_student(tmp_path)] == [word, word]


@pytest.mark.parametrize(
    "broken",
    [
        other_part(why="{{ nothing }}"),
        other_part(ask="{{ nothing }}"),
        other_part(formula="torque * sqrt(-f / f)"),
        other_part(formula="torque / 1,000"),
    ],
    ids=["why", "ask", "draw", "slip"],
)
def test_a_fault_in_a_part_that_is_not_asked_does_not_stop_a_pick(tmp_path, broken):
    made = generate(tmp_path, pulley(top=ONLY_TORQUE, below=broken), slot='topic = "own"')
    assert made.papers == 1


def test_a_draft_with_broken_wording_can_be_solved_and_excluded(tmp_path):
    write(tmp_path / "bank/own/draft.toml", pulley(text="{{ nothing }}"))
    generate(tmp_path, pulley(), slot='topic = "own"\nexclude = ["own.draft"]')
    assert kinexam.solve("own.draft", bank=tmp_path / "bank", d=200, f=1000) == {"torque": 100}


def test_a_listed_value_that_is_refused_is_left_out_with_a_warning(tmp_path):
    source = pulley(below='[[refuse]]\nwhen = "d > 500 [mm]"\nsay = "It is too large."')
    made = generate(tmp_path, source, slot='template = "own.pulley"\ngiven = { d = [200, 900] }')
    assert any("d = 900: it is too large" in warning for warning in made.warnings)
    assert [givens["d"] for givens in add_a_student(tmp_path)] == [200, 200]


def test_an_unreadable_sketch_costs_only_its_own_question(tmp_path):
    draft = IDLER.format(name="draft") + 'sketch = "Draw it neatly"'
    write(tmp_path / "bank/concepts/own.toml", IDLER.format(name="idler") + draft)
    assert generate(tmp_path, pulley(), slot='template = "own.idler"').papers == 1
    [report] = kinexam.check(tmp_path / "bank", only="own.draft")
    assert "Draw it neatly" in report.faults[0]


def test_a_new_line_after_a_letter_and_a_colon_is_no_windows_path():
    top = parse_toml('text = "Q:\\nFind it."\nlogo = "C:\\new\\logo.png"', "paper.toml")
    assert top.entries == {"text": "Q:\nFind it.", "logo": r"C:\new\logo.png"}
    assert parse_toml(r'text = "A:\"Yes\""', "paper.toml").entries == {"text": 'A:"Yes"'}
