import math

import pytest
from moodle_xml_parser.parser import parse_file

import kinexam
from generator.exam.record import read_exam
from kinexam.cli import main
from tests.support.exams import make_exam, rows_of, write
from tests.support.lms import Page, read_canvas, read_moodle
from tests.support.templates import wheel_source

WHEEL = '[[questions]]\ntemplate = "test.wheel"\n'
PINNED = WHEEL + "given = { radius = 500, speed = 600 }\n"
RIM_SPEED = 10 * math.pi
HOSTILE = "<script>x</script> ]]> {1:SA:=a} ~ # &#126; a/b/"
SENSE = """
[step.sense]
why = "It is driven."
formula = "'on'"
choices = { on = "=50% ~ on} #1", back = "=back &", still = "<b>still" }
ask = "the sense"
marks = 0.5
mistakes = [{ formula = "'back'", say = "Not {this} ~ way #2 <i> &" }]
"""


def wheel_exam(folder, questions=PINNED, changes=(), add="", head='title = "T"\n', students=1):
    write(folder / "bank/questions/test/wheel.toml", wheel_source(*changes, add=add))
    blueprint = f'banks = ["bank"]\n{head}{questions}'
    return make_exam(folder, blueprint, students=students, only="papers")


def to_moodle(exam, **options):
    made = kinexam.export(exam, to="moodle", out=exam / "quiz.xml", **options)
    pools = {path[-1]: pool for path, pool in read_moodle(made.file).items()}
    return pools, "\n".join(made.losses)


def to_canvas(exam, **options):
    made = kinexam.export(exam, to="canvas", out=exam / "quiz.zip", **options)
    return read_canvas(made.file)[1], "\n".join(made.losses)


def test_a_pool_has_the_exams_own_variants_first_and_then_new_ones(tmp_path):
    exam = wheel_exam(tmp_path, WHEEL, students=3)
    (pool,) = to_moodle(exam, variants=8)[0].values()
    answers = [question.gaps[0].alternatives[0][1].partition(":")[0] for question in pool]
    assert answers[:3] == [row["value"] for row in rows_of(exam / "teacher/key.csv")]
    assert len({question.text for question in pool}) == 8
    for question, answer in zip(pool, answers, strict=True):
        radius, speed = (
            int(word) for word in Page(question.text).words.split()[:10] if word.isdigit()
        )
        assert float(answer) == pytest.approx(radius / 1000 * speed * math.pi / 30)
    assert len(to_canvas(exam, variants=2)[0]["Q1a"]) == 2


def test_a_common_paper_can_have_a_pool_but_no_variant_comes_twice(tmp_path):
    exam = wheel_exam(tmp_path, WHEEL + PINNED, head='title = "T"\nsets = 1\n', students=0)
    assert [len(pool) for pool in to_moodle(exam, variants=4)[0].values()] == [4, 1]


def test_only_moodle_has_near_credit_and_a_known_mistake_gets_none_of_it(tmp_path):
    mistake = 'mistakes = [{ formula = "1.015 * omega * radius", say = "You added slip." }]\n'
    exam = wheel_exam(tmp_path, add=mistake)
    (gap,) = to_moodle(exam)[0]["Q1 (2 marks)"][0].gaps
    credits = [gap.response_to(RIM_SPEED * share)[0] for share in (1.009, 0.985, 1.015, 0.97)]
    assert credits == [100, 50, 0, 0]
    assert gap.response_to(RIM_SPEED * 1.015)[1] == "You added slip."
    groups, losses = to_canvas(exam)
    assert groups["Q1a"][0].ranges == [pytest.approx((0.99 * RIM_SPEED, 1.01 * RIM_SPEED))]
    assert "nearly right" in losses


def test_moodle_blames_no_near_miss_on_an_earlier_step(tmp_path):
    later = """
[step.doubled]
symbol = "u"
formula = "2 * rim_speed"
unit = "m/s"
ask = "twice the rim speed"
"""
    mistake = 'mistakes = [{ formula = "1.025 * omega * radius", say = "You added slip." }]\n'
    [[question]] = to_moodle(wheel_exam(tmp_path, add=mistake + later))[0].values()
    gap = question.gaps[1]
    assert gap.response_to(2 * RIM_SPEED * 1.018)[0] == 50
    assert gap.response_to(2 * RIM_SPEED * 1.025) == (0, "You added slip.")


@pytest.mark.parametrize(("key", "right"), [(0.4, (359.5, 360, 1.3)), (359.7, (0, 0.6, 358.8))])
def test_a_position_is_right_on_both_sides_of_zero(tmp_path, key, right):
    step = f"""
[step.angle]
why = "It is marked."
symbol = "θ"
kind = "position"
formula = "{key} [deg]"
unit = "deg"
ask = "the position of the mark"
marks = 1
"""
    exam = wheel_exam(tmp_path, add=step)
    gap = to_moodle(exam)[0]["Q1 (3 marks)"][0].gaps[1]
    groups, losses = to_canvas(exam)
    for typed in (*right, 1.5, 358.5, 180):
        assert (gap.response_to(typed)[0] == 100) == (typed in right)
        assert groups["Q1b"][0].accepts(typed) == (typed in right)
    assert "0 is within the band (Q1b)" in losses


def test_a_tiny_answer_has_no_exponent_and_canvas_is_warned_of(tmp_path):
    exam = wheel_exam(tmp_path, changes=[('"omega * radius"', '"omega * radius / 1e6"')])
    assert to_moodle(exam)[0]["Q1 (2 marks)"][0].gaps[0].response_to(3.14e-5)[0] == 100
    assert "below 0.0001 (Q1a)" in to_canvas(exam)[1]


def test_the_lecturers_text_stays_text_and_half_marks_become_whole_weights(tmp_path):
    head = f'title = "{HOSTILE}"\ninstructions = ["{HOSTILE}"]\n'
    exam = wheel_exam(tmp_path, PINNED, [("A wheel of", f"{HOSTILE} of")], SENSE, head)
    pools, _ = to_moodle(exam)
    assert (HOSTILE, "Q1 (2.5 marks)") in read_moodle(exam / "quiz.xml")
    (question,) = pools["Q1 (2.5 marks)"]
    assert [gap.weight for gap in question.gaps] == [4, 1]
    assert question.gaps[1].alternatives == [
        (100, "=50% ∼ on} #1", ""),
        (0, "=back ＆", "Not {this} ∼ way #2 ＜i＞ ＆"),
        (0, "＜b＞still", ""),
    ]
    (item,) = to_canvas(exam)[0]["Q1b"]
    assert "Not {this} ~ way #2 &lt;i&gt; &amp;" in item.feedback.values()
    settings = read_canvas(exam / "quiz.zip")[0]
    assert settings["title"] == HOSTILE
    for html in (question.text, pools["Instructions"][0].text, item.text, settings["description"]):
        assert HOSTILE in Page(html).words and "script" not in Page(html).tags


MIXED = """
title = "Test"
[marking]
wrong_choice_percent = 25
[[questions]]
template = "cams.profile"
[[questions]]
kind = "choice"
[[questions]]
answer_any = 1
subquestions = [{ kind = "written", marks = 4, count = 2 }]
"""


def test_options_written_answers_and_drawings_keep_their_marks(tmp_path):
    exam = make_exam(tmp_path, MIXED, students=2, only="papers")
    plan = read_exam(exam).plan
    pools, losses = to_moodle(exam)
    assert [pool[0].kind for pool in pools.values()] == [
        "cloze",
        "essay",
        "multichoice",
        "essay",
        "essay",
    ]
    assert sum(pool[0].marks for pool in pools.values()) == plan.marks + 4
    assert "Marking scheme" in pools["Q3a (4 marks)"][0].solution
    assert "among numerical ones (Q1)" in losses and "1 within Q3" in losses
    assert "penalty" not in losses
    (choice,) = parse_file(exam / "quiz.xml")["multichoice"]
    assert [option.score_fraction for option in choice.options].count(-25) == 3
    (right,) = (option.answer for option in choice.options if option.score_fraction == 100)
    assert (Page(right).words,) == plan.slots[1].tasks[0].asked.right
    groups, losses = to_canvas(exam)
    kinds = [groups[label][0].kind for label in ("Q1c", "Q2", "Q3a")]
    assert kinds == ["file_upload_question", "multiple_choice_question", "essay_question"]
    assert "penalty for a wrong choice" in losses and "whole question (Q1)" in losses


def test_what_moodle_would_refuse_is_left_out_and_told(tmp_path):
    head = 'title = "T"\n[marking]\nwrong_choice_percent = 15\nnear_percent = 33.3\n'
    pools, losses = to_moodle(wheel_exam(tmp_path, add=SENSE, head=head))
    number, choice = pools["Q1 (2.5 marks)"][0].gaps
    assert [alternative[0] for alternative in number.alternatives + choice.alternatives] == [
        100,
        33,
        100,
        0,
        0,
    ]
    assert "penalty of 15 %" in losses and "becomes 33 %" in losses


def test_canvas_never_mixes_the_parts_of_two_templates(tmp_path):
    blueprint = """title = "T"
picks = "different"
[[questions]]
template = ["belts.power", "belts.length"]
marks = 8
"""
    groups, losses = to_canvas(make_exam(tmp_path, blueprint, students=8, only="papers"))
    assert "Q1 as belts." in losses
    (size,) = {len(pool) for pool in groups.values()}
    assert 4 <= size < 8


def test_adjustments_reach_the_quiz_or_are_told(tmp_path):
    exam = wheel_exam(tmp_path, add=SENSE)
    corrected = wheel_source(('"omega * radius"', '"2 * omega * radius"'), add=SENSE)
    kinexam.adjust(exam, "Q1", rekey=write(tmp_path / "wheel.toml", corrected))
    kinexam.adjust(exam, "Q1a", band="5%")
    kinexam.adjust(exam, "Q1b", drop=True)
    groups, losses = to_canvas(exam)
    assert groups["Q1a"][0].ranges == [pytest.approx((1.9 * RIM_SPEED, 2.1 * RIM_SPEED))]
    assert "Q1b was dropped" in losses


@pytest.mark.parametrize("lms", ["moodle", "canvas"])
def test_the_command_tells_the_losses_and_always_writes_the_same(tmp_path, capsys, lms):
    exam = make_exam(tmp_path, students=1, only="papers")
    for name in "ab":
        command = ["export", str(exam), "--to", lms, "--variants", "2"]
        assert main([*command, "--out", str(tmp_path / name)]) == 0
    assert (tmp_path / "a").read_bytes() == (tmp_path / "b").read_bytes()
    told = capsys.readouterr().out
    assert "cannot carry" in told and "Follow-through (Q1b" in told
    assert "choice of questions" not in told


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"to": "blackboard"}, "no export"),
        ({"variants": 0}, "cannot hold 0"),
        ({"variants": 2, "gradebook": True}, "no variants"),
        ({"marks": "marks.csv"}, "Add --gradebook"),
        ({"gradebook": True}, "no marksheet yet"),
        ({"out": "teacher/key.csv"}, "never overwritten"),
        ({"out": "students/quiz.xml"}, "handed out"),
    ],
)
def test_refusals(tmp_path, options, cause):
    exam = wheel_exam(tmp_path)
    out = exam / options.get("out", "quiz.xml")
    with pytest.raises(kinexam.KinexamError, match=cause):
        kinexam.export(exam, **{"to": "moodle", **options, "out": out})
    assert not list(exam.rglob("*.xml"))
