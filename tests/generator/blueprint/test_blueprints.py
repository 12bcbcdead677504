from fractions import Fraction

import pytest

from generator.blueprint.read import read_blueprint
from generator.documents.coverage import coverage_table
from generator.exam.dealing import PaperDealer
from generator.exam.matching import ShortageError, match
from generator.exam.tasks import share_marks
from generator.roster import Student
from qbank.errors import KinexamError
from tests.support.exams import write

POWER = '[[questions]]\ntemplate = "belts.power"\n'
CHOICE = """
max_marks = 14
[[sections]]
title = "Part A"
[[sections.questions]]
answer_any = 2
subquestions = [{ kind = "written", unit = 1, marks = 2, count = 3 }]
[[sections]]
answer_any = 1
[[sections.questions]]
template = "belts.power"
parts = ["power", "belt_speed"]
marks = 10
[[sections.questions]]
subquestions = [{ template = "belts.length", marks = 9 }, { kind = "choice", topic = "belts" }]
"""


@pytest.fixture
def plan_of(tmp_path):
    return lambda text, seed="s": read_blueprint(
        write(tmp_path / "b.toml", f'title = "T"\n{text}'), seed
    )


def papers(plan, count):
    students = [Student(str(number), "") for number in range(count)]
    return [copy.paper for copy in PaperDealer(plan, "s").copies_for(students)]


def test_labels_and_marks_follow_the_choices(plan_of):
    plan = plan_of(CHOICE)
    labels = [part.label for task in plan.tasks() for part in task.parts]
    assert labels == ["Q1a", "Q1b", "Q1c", "Q2a", "Q2b", "Q3a-i", "Q3a-ii", "Q3b"]
    assert [question.marks for question in plan.questions] == [4, 10, 10]
    assert plan.marks == 14
    table = coverage_table(plan)
    assert [(row[0], row[-1]) for row in table[1:]] == [
        ("CO1", "6"),
        ("CO3", "20"),
        ("Total", "26"),
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('[[questions]]\ntemplate = "belts.powr"', 'Did you mean "belts.power"'),
        (POWER + "mark = 3", 'questions[1]: unknown key "mark". Did you mean "marks"'),
        (POWER + 'parts = ["powr"]', 'questions[1].parts: "powr" is not known'),
        (POWER + 'method = "drawing"', "Use calculation"),
        (POWER + "given = { sped = 3 }", 'unknown key "sped"'),
        (POWER + "given = { tight_tension = -3 }", "must be more than zero"),
        (POWER + "given = { tight_tension = { from = 9000 } }", "leaves no value"),
        (POWER + 'topic = "belts"', "cannot stand beside a named template"),
        ("max_marks = 20\n" + POWER + POWER, "says 20, but the marks come to 14 (7 + 7)"),
        ("answer_any = 1\n" + POWER + POWER + "marks = 3", "Q1 has 7, Q2 has 3"),
        ("answer_any = 3\n" + POWER, "only 1 questions are offered"),
        ('[[questions]]\ntopic = "belt"', 'Did you mean "belts"'),
        ('[[questions]]\ntopic = "belts"\nkind = "written"\nmarks = 7', "fits. It has 5 numeric"),
        ('[[questions]]\ntopic = "belts"\ncount = 6', "without a repeat"),
        ("[[questions]]\nmarks = 2", "does not say which question"),
        ("", "has no questions"),
        ('logo = "crest.png"\n' + POWER, "crest.png cannot be read"),
        (POWER + "[marking]\nnear_percent = 150", "marking.near_percent: is out of range"),
    ],
)
def test_a_faulty_blueprint_says_where_and_why(plan_of, text, message):
    with pytest.raises(KinexamError) as caught:
        plan_of(text)
    assert "b.toml" in str(caught.value)
    assert message in str(caught.value)


def test_givens_are_pinned_listed_and_narrowed(plan_of):
    changes = (
        "arrangement = 'crossed', tight_tension = [111, 222], large_pulley_speed = { to = 150 }"
    )
    drawn = [
        paper.variants[0].givens
        for paper in papers(plan_of(POWER + f"given = {{ {changes} }}"), 30)
    ]
    assert {givens["arrangement"] for givens in drawn} == {"crossed"}
    assert {givens["tight_tension"] for givens in drawn} == {111, 222}
    assert {givens["large_pulley_speed"] for givens in drawn} == {120, 130, 140, 150}


def test_picks_never_repeat_a_question(plan_of):
    for seed in "abc":
        plan = plan_of('[[questions]]\ntopic = "belts"\ncount = 4\n' + POWER, seed)
        assert len({task.entry.id for task in plan.tasks()}) == 5


def test_different_picks_are_of_equal_marks_and_level(plan_of):
    plan = plan_of('picks = "different"\n[[questions]]\nkind = "written"\nunit = "I"\ncount = 4')
    dealt = [[variant.task for variant in paper.variants] for paper in papers(plan, 25)]
    assert len({tuple(task.entry.id for task in tasks) for tasks in dealt}) > 10
    assert all(len({task.entry.id for task in tasks}) == 4 for tasks in dealt)
    assert len({tuple((t.parts[0].marks, t.entry.bloom) for t in tasks) for tasks in dealt}) == 1


def test_options_are_shuffled_and_the_key_follows_them(plan_of):
    dealt = [paper.variants[0] for paper in papers(plan_of('[[questions]]\nkind = "choice"'), 40)]
    assert {variant.keys["Q1"].value for variant in dealt} == set("ABCD")
    assert all(variant.order["ABCD".index(variant.keys["Q1"].value)] == 0 for variant in dealt)


def test_an_early_pick_gives_way_to_a_later_need():
    assert match([["a", "b"], ["a"]]) == ["b", "a"]
    with pytest.raises(ShortageError) as caught:
        match([["c"], ["a"], ["a"]])
    assert caught.value.competing == [1, 2]


@pytest.mark.parametrize(
    ("weights", "total", "shares"),
    [
        ("2 3", "10", "4 6"),
        ("2 2 2 1", "10", "3 3 2.5 1.5"),
        ("1 1 1", "1", "0.4 0.3 0.3"),
        ("1 1", "2.5", "1.25 1.25"),
    ],
)
def test_marks_are_shared_out_exactly(weights, total, shares):
    found = share_marks([Fraction(weight) for weight in weights.split()], Fraction(total))
    assert found == [Fraction(share) for share in shares.split()]
