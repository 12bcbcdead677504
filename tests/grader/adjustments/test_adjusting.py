import pytest

import kinexam
from generator.exam.record import RECORD
from kinexam.cli import main
from qbank.errors import KinexamError
from tests.support.marking import LEVER, LEVER_KEY, ONE_LEVER, ONE_WRITTEN, WORDS, Desk, rows_of


@pytest.fixture
def desk(tmp_path):
    desk = Desk(tmp_path, ids=["s1", "s2", "s3"])
    desk.grade({"s1": {**LEVER_KEY, "Q1d": "1045"}, "s2": LEVER_KEY}, only="marks")
    return desk


def test_a_wider_band_is_reported_and_can_be_undone(desk):
    record = (desk.folder / RECORD).read_bytes()
    kinexam.adjust(desk.folder, "1(d)", band="5%", why="drawn by most")
    [change] = desk.grade(only="marks").changes
    assert change.startswith("s1: 6/8 (B) to 8/8 (A). Q1d 0 to 2: Right: within 5 %")
    assert "drawn by most" in change
    assert kinexam.adjust(desk.folder, undo=1)[0].endswith("[undone]")
    desk.grade(only="marks")
    assert desk.row()["total"] == "6"
    assert (desk.folder / RECORD).read_bytes() == record


@pytest.mark.parametrize(("action", "total"), [("drop", "6"), ("give_all", "8")])
def test_a_faulty_part_costs_nobody_and_gives_absentees_nothing(desk, action, total):
    kinexam.adjust(desk.folder, "Q1d", **{action: True})
    desk.grade(only="marks")
    assert [desk.row(who)["total"] for who in ("s1", "s2", "s3")] == [total, total, ""]
    assert desk.row()["max"] == total


def test_a_rekey_keeps_the_printed_givens_and_its_own_copy(desk, tmp_path):
    corrected = tmp_path / "corrected.toml"
    source = LEVER.replace('"total * arm"', '"1.045 * total * arm"').replace(
        "value = 2", "value = 9"
    )
    corrected.write_text(source, "utf-8")
    kinexam.adjust(desk.folder, "Q1", rekey=corrected)
    corrected.unlink()
    assert len(desk.grade(only="marks").changes) == 2
    assert (desk.marks("s1")[3], desk.marks("s2")[3]) == ("2", "0")
    assert desk.details()["Q1d"]["key"] == "1045"


def test_a_rekey_may_not_change_what_was_asked(desk, tmp_path):
    corrected = tmp_path / "corrected.toml"
    corrected.write_text(LEVER.replace('"N*m"', '"kN*m"'), "utf-8")
    with pytest.raises(KinexamError, match="asks for something else"):
        kinexam.adjust(desk.folder, "Q1", rekey=corrected)
    assert kinexam.adjust(desk.folder) == ()


def test_rules_are_changed_from_the_command_line(desk, capsys):
    rules = ["--rule", "near_band=5", "--rule", "grades={ Good = 85, Fair = 0 }"]
    assert main(["adjust", str(desk.folder), *rules, "--rule", "due=2026-03-09"]) == 0
    assert main(["grade", str(desk.folder), "--only", "marks"]) == 0
    assert "s1: 6/8 (B) to 7/8 (Good)" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("asked", "message"),
    [
        ({"part": "Q9", "drop": True}, "Its parts are Q1a, Q1b"),
        ({"part": "Q1a", "band": "3 mm"}, "does not suit"),
        ({"band": "2%"}, "no part is named"),
        ({"part": "Q1a", "drop": True, "give_all": True}, "one at a time"),
        ({"rules": {"near_percnt": 5}}, 'Did you mean "near_percent"'),
        ({"excuse": "s9"}, "no student"),
        ({"undo": 1}, "no adjustment 1"),
    ],
)
def test_a_bad_adjustment_is_not_kept(desk, asked, message):
    with pytest.raises(KinexamError, match=message):
        kinexam.adjust(desk.folder, **asked)
    assert kinexam.adjust(desk.folder) == ()


def test_a_part_of_an_alternative_cannot_be_dropped(tmp_path):
    desk = Desk(tmp_path, f"answer_any = 1\n{ONE_LEVER}{ONE_WRITTEN}")
    with pytest.raises(KinexamError, match="--give-all"):
        kinexam.adjust(desk.folder, "Q1a", drop=True)


def test_the_key_in_force_is_written_once_a_band_has_changed(desk):
    def edges():
        desk.grade(only="marks")
        row = rows_of(desk.folder / "marks" / "key.csv")[3]
        return row["part"], row["low"], row["high"]

    assert not (desk.folder / "marks" / "key.csv").exists()
    kinexam.adjust(desk.folder, "Q1d", band="5%")
    assert edges() == ("Q1d", "950", "1050")
    kinexam.adjust(desk.folder, undo=1)
    assert edges() == ("Q1d", "990", "1010")


ONE_PICK = '[[questions]]\ntemplate = "own.pick"\n'
PICK_CORRECTED = """
[question.pick]
right = "Shaft and bearing"
wrong = ["Piston and cylinder", "Cam and follower", "Nut and screw"]
answer = "Think of a ball bearing."
"""


def test_a_four_option_question_is_rekeyed_in_each_students_own_order(tmp_path):
    ids = [f"s{at}" for at in range(8)]
    desk = Desk(tmp_path, ONE_PICK, ids)
    # "Shaft and bearing" is the second of the wrong options.
    letters = {
        student.id: "ABCD"[paper.variants[0].order.index(2)] for student, paper in desk.exam.sitting
    }
    assert len(set(letters.values())) > 1
    answers = {who: {"Q1": letter} for who, letter in letters.items()}
    desk.grade({**answers, "s0": {"Q1": "Cam and follower"}}, only="marks")
    assert [desk.row(who)["total"] for who in ids] == ["1", *"0" * 7]
    (tmp_path / "own.toml").write_text(PICK_CORRECTED, "utf-8")
    kinexam.adjust(desk.folder, "Q1", rekey=tmp_path / "own.toml")
    desk.grade()
    assert [desk.row(who)["total"] for who in ids] == ["0", *"1" * 7]
    key = rows_of(desk.folder / "marks" / "key.csv")
    assert {row["student_id"]: row["value"] for row in key} == letters


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (WORDS.replace("Nut and screw", "Nut and bolt"), "the options that were printed"),
        (LEVER, "the options that were printed"),
        (PICK_CORRECTED.partition("answer")[0], "answer"),
    ],
)
def test_a_four_option_rekey_needs_the_printed_options_and_a_reason(tmp_path, source, message):
    desk = Desk(tmp_path, ONE_PICK)
    (tmp_path / "own.toml").write_text(source, "utf-8")
    with pytest.raises(KinexamError, match=message):
        kinexam.adjust(desk.folder, "Q1", rekey=tmp_path / "own.toml")
