import pytest

import kinexam
from generator.exam.record import RECORD
from kinexam.cli import main
from qbank.errors import KinexamError
from tests.support.marking import LEVER, LEVER_KEY, ONE_LEVER, ONE_WRITTEN, Desk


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
