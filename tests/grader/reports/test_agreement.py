import pytest

import kinexam
from kinexam.cli import main
from qbank.concepts.options import LETTERS
from tests.support.marking import ONE_GEAR, Desk
from tests.support.pdf import pdf_text

LEVERS = '[[questions]]\ntemplate = "own.lever"\n'
PICK = '[[questions]]\ntemplate = "own.pick"\n'
IDS = [f"s{at}" for at in range(10)]


def answers_of(desk, label, wrong, count):
    """The first `count` students type `wrong(variant, key)`, and the others their key."""
    answers = {}
    for at, (student, paper) in enumerate(desk.exam.sitting):
        variant = paper.variants[0]
        key = variant.keys[label].value
        answers[student.id] = {label: str(wrong(variant, key) if at < count else key)}
    return answers


@pytest.mark.parametrize(
    ("blueprint", "label", "wrong", "message"),
    [
        (LEVERS, "Q1b", lambda _, key: key * 1.5, "gave about 1.5 times their key"),
        (LEVERS, "Q1b", lambda _, key: -key, "gave about -1 times their key"),
        (LEVERS, "Q1a", lambda _, key: key / 2, 'made the same known mistake ("You forgot'),
        (
            PICK,
            "Q1",
            lambda variant, _: LETTERS[variant.order.index(2)],
            'chose "Shaft and bearing"',
        ),
        (ONE_GEAR, "Q1b", lambda *_: "ccw", "chose the opposite of their key"),
        (ONE_GEAR, "Q1d", lambda *_: 179, "gave about 180 deg more than their key"),
    ],
)
def test_more_than_half_must_agree(tmp_path, blueprint, label, wrong, message):
    desk = Desk(tmp_path, blueprint, IDS)
    [warning] = desk.grade(answers_of(desk, label, wrong, 6), only="marks").warnings
    assert warning.startswith(label)
    assert f"6 of the 10 who answered {message}" in warning
    assert desk.grade(answers_of(desk, label, wrong, 5), only="marks").warnings == ()


def test_a_hard_part_is_no_agreement(tmp_path):
    desk, factors = Desk(tmp_path, LEVERS, IDS), iter(range(12, 22))
    answers = answers_of(desk, "Q1b", lambda _, key: key * next(factors) / 10, 10)
    assert desk.grade(answers, only="marks").warnings == ()


def test_the_command_and_the_report_warn_until_it_is_seen_to(tmp_path, capsys):
    desk = Desk(tmp_path, LEVERS, IDS)
    file = desk.answer_file(answers_of(desk, "Q1b", lambda _, key: key * 1.5, 8))
    main(["grade", str(desk.folder), str(file)])
    message, printed = "8 of the 10 who answered gave about 1.5 times", capsys.readouterr()
    assert message in printed.err
    assert "report.pdf" in printed.out.splitlines()[-1]
    assert message in pdf_text(desk.folder / "marks" / "report.pdf")
    kinexam.adjust(desk.folder, "Q1b", give_all=True)
    assert desk.grade(only="marks").warnings == ()
