import pytest

import kinexam
from generator.blueprint.read import plan_from
from generator.documents.instructions import instructions
from generator.documents.screen import shown_question
from generator.exam.dealing import PaperDealer
from generator.exam.record import read_exam
from generator.roster import Student
from grader.adjustments.rekeying import rekeyed_task, rekeyed_variant
from qbank.errors import KinexamError
from qbank.tomlfile import parse_toml
from tests.support.exams import make_exam, write, write_roster

WHEEL = """
title = "Wheel"
text = "A wheel of radius {{ radius }} turns {{ sense }} at {{ speed }}."
require = ["speed < 80 [rad/s]"]
[given]
radius = { symbol = "r", unit = "mm", from = 100, to = 900, step = 10 }
speed = { symbol = "ω", unit = "rad/s", from = 10, to = 90, step = 1 }
sense = { choices = ["cw", "ccw"] }
[step.rim_speed]
symbol = "v"
formula = "speed * radius"
unit = "m/s"
ask = "the speed of the rim"
marks = 6
[form.radius]
find = "radius"
state = "rim_speed"
[form.speed]
find = "speed"
state = "rim_speed"
text = "A rim of radius {{ radius }} moves at {{ rim_speed }}."
"""
# Its radius is in other units, and its speed is another kind of thing.
CART = """
title = "Cart"
text = "A cart on wheels of radius {{ radius }}, turning {{ sense }}, moves at {{ speed }}."
[given]
radius = { symbol = "r", unit = "m", from = 0.1, to = 0.5, step = 0.1 }
speed = { symbol = "v", unit = "m/s", from = 1, to = 9, step = 0.01 }
sense = { choices = ["cw", "ccw"] }
[step.turning]
symbol = "ω"
formula = "speed / radius"
unit = "rad/s"
ask = "the speed of the wheels"
marks = 2
[[refuse]]
when = "radius > 0.5 [m]"
say = "The wheels would not fit."
"""
HEAD = 'title = "Test"\nbanks = ["bank"]\n[[questions]]\n'
ON_WHEEL = 'template = "own.wheel"\n'


def group(share="true", first="", second=""):
    return (
        f"share = {share}\n[[questions.subquestions]]\n{ON_WHEEL}{first}\n"
        f'[[questions.subquestions]]\ntemplate = "own.cart"\n{second}'
    )


@pytest.fixture
def deal(tmp_path):
    write(tmp_path / "bank/own/wheel.toml", WHEEL)
    write(tmp_path / "bank/own/cart.toml", CART)

    def deal(question, students=8, seed="seed", head=HEAD):
        plan = plan_from(parse_toml(head + question, "test.toml"), tmp_path, seed)
        dealer = PaperDealer(plan, seed)
        copies = dealer.copies_for([Student(f"s{number}", "") for number in range(students)])
        return plan, [copy.paper.variants for copy in copies], dealer.warnings()

    return deal


def test_sub_questions_share_givens_of_one_name_and_kind_with_late_students_too(deal, tmp_path):
    exam = make_exam(tmp_path, HEAD + group(), students=6, only="papers")
    kinexam.add_students(exam, roster=write_roster(tmp_path / "late.csv", 9))
    papers = [paper.variants for _, paper in read_exam(exam).sitting]
    assert len(papers) == 9
    for wheel, cart in papers:
        assert cart.givens["radius"] == wheel.givens["radius"] / 1000 <= 0.5
        assert cart.givens["sense"] == wheel.givens["sense"]
        assert cart.givens["speed"] < 10 <= wheel.givens["speed"]
        turning = cart.givens["speed"] * 1000 / wheel.givens["radius"]
        assert cart.keys["Q1b"].value == pytest.approx(turning)


def test_only_the_listed_givens_are_shared(deal):
    _, papers, warnings = deal(group('["sense"]'))
    assert all(wheel.givens["sense"] == cart.givens["sense"] for wheel, cart in papers)
    assert any(wheel.givens["radius"] > 500 for wheel, _ in papers)
    assert not warnings


def test_one_template_may_share_with_itself_without_a_warning_of_repeats(deal):
    _, papers, warnings = deal(group().replace("own.cart", "own.wheel"))
    assert all(first.givens == second.givens for first, second in papers)
    assert not warnings


def test_what_is_not_shared_is_warned_of(deal):
    (warning,) = deal(group('["speed"]'))[2]
    assert warning.startswith("Q1: ") and "nothing is shared" in warning
    (warning,) = deal(group(second="given = { radius = 0.2 }"))[2]
    assert warning.startswith("Q1b: radius is not shared")


def test_givens_that_can_never_be_shared_are_refused(deal):
    with pytest.raises(KinexamError, match=r"Q1: .*Q1b could not take radius.*would not fit"):
        deal(group(first="given = { radius = [600, 700] }"))
    with pytest.raises(KinexamError, match='Did you mean "radius"'):
        deal(group('["raduis"]'))


def test_a_question_pinned_whole_is_the_same_for_all_on_purpose(deal):
    plan, _, warnings = deal(ON_WHEEL + "given = { radius = 200, speed = 20 }")
    assert not warnings and "classmate" not in " ".join(instructions(plan))
    plan, _, warnings = deal(ON_WHEEL + "given = { radius = 200, speed = [20, 30] }")
    assert "6 of its papers repeat" in warnings[0] and "classmate" in instructions(plan)[-1]


def test_warnings_about_own_numbers_and_words_name_their_question(deal):
    own = 'given = { speed = 85 }\ntext = "At 85 rad/s, with a radius of {{ radius }}."'
    about_words, about_numbers = deal(f"{ON_WHEEL}[[questions]]\n{ON_WHEEL}{own}")[2]
    assert about_words.startswith("Q2: ") and "speed = 85" in about_words
    assert about_numbers.startswith("Q2: ") and "speed < 80" in about_numbers


def test_slots_that_differ_only_in_what_varies_are_dealt_apart(deal):
    pinned = ON_WHEEL + "given = { radius = 200, speed = 20 }\n"
    _, papers, _ = deal(f'{pinned}[[questions]]\n{pinned}vary = "20%"')
    assert {first.givens["radius"] for first, _ in papers} == {200}
    assert len({second.givens["radius"] for _, second in papers}) > 1


@pytest.mark.parametrize(
    ("question", "asked"),
    [
        (ON_WHEEL + 'form = "radius"', {"radius"}),
        (ON_WHEEL + 'form = ["usual", "speed"]', {"rim_speed", "speed"}),
        (ON_WHEEL + 'form = "any"', {"rim_speed", "radius", "speed"}),
        ('topic = "own"\nform = ["radius", "speed"]', {"radius", "speed"}),
    ],
)
def test_the_seed_settles_one_of_the_forms_allowed(deal, question, asked):
    plans = [deal(question, students=0, seed=str(seed))[0] for seed in range(10)]
    tasks = [task for plan in plans for task in plan.tasks()]
    assert {task.parts[0].name for task in tasks} == asked
    for task in tasks:
        assert task.changes.get("form", "rim_speed") == task.parts[0].name


def test_an_unknown_form_is_refused(deal):
    with pytest.raises(KinexamError, match='Did you mean "speed"'):
        deal(ON_WHEEL + 'form = ["radius", "sped"]')


@pytest.mark.parametrize(
    "choices",
    [
        'form = "speed"',
        'find = "speed"\nstate = "rim_speed"',
        'find = "speed"\nstate = "rim_speed"\ntext = "Mine: {{ radius }}, {{ rim_speed }}."\n'
        'ask = { speed = "how fast it spins" }',
    ],
)
def test_a_turned_question_is_recorded_and_rekeyed_in_its_printed_words(deal, tmp_path, choices):
    exam = make_exam(tmp_path, HEAD + ON_WHEEL + choices, students=1, only="papers", seed="seed")
    (printed,) = read_exam(exam).copies[0].paper.variants
    [(dealt,)] = deal(ON_WHEEL + choices, students=1)[1]
    assert printed.task.changes == dealt.task.changes != {}
    speed = printed.givens["rim_speed"] * 1000 / printed.givens["radius"]
    assert printed.keys["Q1a"].value == pytest.approx(speed)

    source = WHEEL.replace("speed * radius", "speed * radius / 2").replace("rim of", "hoop of")
    task = rekeyed_task(printed.task, source.replace("of the rim", "of it"), "wheel.toml")
    rekeyed = rekeyed_variant(task, printed)
    assert rekeyed.keys["Q1a"].value == pytest.approx(2 * speed)
    before, after = shown_question(printed), shown_question(rekeyed)
    assert (after.text, after.parts[0].sentence) == (before.text, before.parts[0].sentence)
    with pytest.raises(KinexamError, match="stated on the paper"):
        rekeyed_task(printed.task, WHEEL.replace('"m/s"', '"mm/s"'), "wheel.toml")
