"""A student's own readings: marked within a range, and the key of all that is worked from them."""

import pytest

import kinexam
from grader.copying.flags import copy_flags
from grader.reports.feedback import feedback_for
from grader.simulate import simulate_class
from qbank.checks.sweep import check_question, check_template
from qbank.questions.choosing import choose_question
from qbank.questions.read import read_template
from qbank.tomlfile import Section
from tests.support.in_memory import dealt, mark, parts
from tests.support.marking import Desk
from tests.support.pdf import pdf_text

# Typically 20 N and 50 N, a pull of 30 N, and 60 N·m. The spare part needs no reading.
BRAKE = """
title = "Brake"
text = "The arm is {{ arm }} long."
[given]
arm = { unit = "m", from = 2, to = 9, step = 0.01 }
[step.slack]
kind = "reading"
ask = "the spring balance"
unit = "N"
from = 10
to = "0.04 kN"
formula = "20 [N]"
[step.tight]
kind = "reading"
ask = "the load"
unit = "N"
from = 40
to = 60
[step.pull]
formula = "tight - slack"
unit = "N"
ask = "the pull"
mistakes = [{ formula = "tight + slack", say = "You added." }]
[step.torque]
formula = "pull * arm"
unit = "N*m"
ask = "the torque"
[step.lag]
formula = "arm^2 * slack / pull"
unit = "m^2"
ask = "the lag"
[step.span]
formula = "2 * arm"
unit = "m"
ask = "the span"
"""
QUESTION = '[[questions]]\ntemplate = "own.brake"\n'
PINNED = QUESTION + "given = { arm = 2 }\n"
LABELS = ("Q1a", "Q1b", "Q1c", "Q1d", "Q1e", "Q1f")


def typed(answers):
    return dict(zip(LABELS, answers.split(","), strict=True))


@pytest.mark.parametrize(
    ("answers", "outcomes"),
    [
        ("15,55,40,80,1.5,4", "right right right right right right"),
        ("0.01 kN,60,50,100,0.8,4", "right right right right right right"),
        ("15,55,30,60,2.667,4", "right right wrong follow-through wrong right"),
        ("15,55,70,140,,4", "right right mistake follow-through blank right"),
        ("15,55,40.6,800,1.5,4", "right right near slip right right"),
        ("9.9,55,45.1,90.2,,4", "review right review review blank right"),
        (",55,35,70,2.286,4", "review right review review review right"),
        ("15 or 16,55,40,80,1.5,4", "review right review review review right"),
        ("15 kg,55,40,80,1.5,4", "review right review review review right"),
        ("40,40,0,0,1,4", "review review review review review right"),
        (",,,,,", "blank blank blank blank blank blank"),
    ],
)
def test_results_are_marked_against_the_students_own_readings(answers, outcomes):
    marked = parts(dealt(PINNED, brake=BRAKE), typed(answers))
    assert [result.outcome for result in marked.values()] == outcomes.split()


def test_the_review_has_the_key_for_a_reading_that_is_out_of_range():
    pull = parts(dealt(PINNED, brake=BRAKE), typed("5,55,50,,,"))["Q1c"]
    assert pull.key.value == 50
    assert "the reading Q1a, which is in doubt" in pull.reason


def test_feedback_shows_the_students_own_key_and_never_a_typical_one():
    answers = {"s1": typed("15,55,30,,,4"), "s2": typed(",55,30,,,4")}
    results = mark(dealt(PINNED, students=2, brake=BRAKE), answers)
    keys = {
        student: [part.key.replace("\u00a0", " ") for part in feedback.parts.values()]
        for student in answers
        for feedback in [feedback_for(results, student, ())]
    }
    assert keys["s1"] == ["15 N", "55 N", "40 N", "80 N·m", "1.5 m²", "4 m"]
    assert keys["s2"] == ["", "55 N", "", "", "", "4 m"]


def test_a_bench_that_shares_its_readings_and_its_blunders_is_not_flagged():
    exam = dealt(QUESTION, students=30, brake=BRAKE)
    answers = dict(simulate_class(exam, "1", absent=0, unreadable=0, ability=3).answers)
    bench = {label: answers["s1"][label] for label in LABELS[:5]} | {"Q1c": "12.34"}
    for student in ("s2", "s3"):
        answers[student] = {**answers[student], **bench}
    results = mark(exam, answers)
    assert copy_flags(results) == ()
    assert results.parts_of("s2")["Q1d"].outcome == "wrong"
    others = [results.parts_of(f"s{number}")["Q1d"].outcome for number in range(4, 31)]
    assert others.count("right") > 20


def test_from_the_template_to_the_feedback(tmp_path):
    (tmp_path / "bank/own").mkdir(parents=True)
    (tmp_path / "bank/own/brake.toml").write_text(BRAKE, encoding="utf-8")
    (tmp_path / "class.csv").write_text("id,name\ns1,Asha\ns2,Ben\ns3,Chen\ns4,Dara\n")
    blueprint = tmp_path / "lab.toml"
    blueprint.write_text(f'title = "Lab"\nbanks = ["bank"]\n{PINNED}')
    exam = tmp_path / "exam"
    kinexam.generate(blueprint, out=exam, roster=tmp_path / "class.csv", seed="1")
    rows = ["student_id," + ",".join(LABELS), "s4,,55,1,2,3,4"]
    rows += [f"s{number},15,55,13,17,19,4" for number in (1, 2, 3)]
    (tmp_path / "answers.csv").write_text("\n".join(rows))
    result = kinexam.grade(exam, tmp_path / "answers.csv")
    assert not [warning for warning in result.warnings if "HELD" in warning]
    own, *_, typical = (pdf_text(path) for path in sorted(exam.glob("marks/feedback/*.pdf")))
    assert "Record the spring balance (N)" in own
    assert "starts from your own readings" in own
    assert "80 N·m" in own
    assert "60 N·m" not in own
    assert "only a typical reading" in typical
    [key] = exam.glob("teacher/*key*.pdf")
    assert "are only typical here" in pdf_text(key)
    for lms in ("moodle", "canvas"):
        with pytest.raises(kinexam.KinexamError, match="Q1a is the student's own reading"):
            kinexam.export(exam, to=lms, out=tmp_path / lms)

    blueprint.write_text(f'title = "Lab"\nbanks = ["bank"]\n{QUESTION}parts = ["tight", "pull"]')
    with pytest.raises(kinexam.KinexamError, match='Add "slack" to the parts'):
        kinexam.generate(blueprint, out=tmp_path / "other", sets=1)


def test_check_takes_readings_in_an_example_and_wants_the_typical_one_in_range():
    example = "[[example]]\ngiven = { slack = 15, tight = 55 }\nanswer = { pull = 40 }"
    assert check_template(read_template("own.brake", BRAKE + example, "f"), 20).faults == ()
    outside = read_template("own.brake", BRAKE.replace("20 [N]", "5 [N]"), "f")
    [fault] = check_template(outside, 20).faults
    assert "the typical reading 5 is outside the range 10 to 40" in fault


def test_a_wider_range_or_band_applies_to_the_students_own_readings(tmp_path):
    (tmp_path / "bank/lab").mkdir(parents=True)
    template = tmp_path / "bank/lab/brake.toml"
    template.write_text(BRAKE, encoding="utf-8")
    desk = Desk(tmp_path, PINNED.replace("own.", "lab."), ids=["s1"])
    desk.grade({"s1": typed("5,55,50,103,0.4,4")})
    assert [row["part"] for row in desk.review_rows()] == ["Q1a", "Q1c", "Q1d", "Q1e"]
    template.write_text(BRAKE.replace("from = 10", "from = 1"), encoding="utf-8")
    kinexam.adjust(desk.folder, "Q1a", rekey=template)
    assert desk.marks() == ["1", "1", "1", "0", "1", "1"]
    kinexam.adjust(desk.folder, "Q1d", band="5%")
    assert desk.marks() == ["1"] * 6


def test_laboratory_work_cannot_be_turned_round():
    template = read_template("own.brake", BRAKE, "f")
    question = choose_question(template, Section({"find": "arm", "state": "torque"}, "f"))
    assert "cannot be turned round" in check_question(question, 1).faults[0]


def test_a_reading_needs_a_range():
    with pytest.raises(kinexam.KinexamError, match=r"step\.tight: has no range"):
        read_template("own.brake", BRAKE.replace("from = 40\n", ""), "f")
