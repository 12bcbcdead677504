import pytest

from generator.tables import limits
from grader.intake import read_attempts
from qbank.errors import KinexamError
from tests.support.intake import CLASS, JOSE, answers, problems, read, sheet
from tests.support.tablefiles import zipped

BLANK = ("", "", "")
TARA = {"007": {"Q1a": "8.15", "Q1b": "40", "Q2": "cw"}}


def test_a_folder_with_everything_in_it(tmp_path):
    files = {
        "in/deep/mine.csv": sheet("7"),
        "z/007.csv": sheet(answers=BLANK),
        f"z/{JOSE}.csv": sheet(JOSE, "B2C-9ZD", BLANK),
        "z/007.pdf": "%PDF-",
        "index.html": "<html>",
        "~$mine.xlsx": "lock",
        "__MACOSX/._mine.csv": "x",
        "1ZZ23ME003-answers.xlsx": b"PK\x03\x04 cut short",
    }
    intake = read(tmp_path, files, as_folder=True)
    assert answers(intake) == TARA
    assert problems(intake) == [("unreadable_file", "1ZZ23ME003"), ("nothing_handed_in", JOSE)]
    assert any("and 1 more: Skipped: not a table" in note for note in intake.notes)


@pytest.mark.parametrize(
    ("name", "late"),
    [
        ("Tara Velankar_5812_assignsubmission_file/answers.csv", False),
        ("Tara Velankar_5812_assignsubmission_file_\\answers.csv", False),
        ("Tara Velankar_5812_assignsubmission_file_answers.csv", False),
        ("Participant_5812_assignsubmission_file_007.csv", False),
        ("velankartara_1_99310_answers-2.csv", False),
        ("newname_LATE_4107_99310_answers.csv", True),
        ("answers - Tara Velankar.csv", False),
        ("../../007.csv", False),
    ],
)
def test_the_name_tells_whose_file_it_is(tmp_path, name, late):
    intake = read(tmp_path, {"all.zip": zipped({name: "part,answer\n1a,8.15\n1b,40\n2,cw\n"})})
    assert (answers(intake), problems(intake)) == (TARA, [])
    assert intake.submissions["007"].late == late
    assert [path.name for path in tmp_path.iterdir()] == ["all.zip"]


def test_an_upload_cannot_speak_for_a_classmate(tmp_path):
    files = {
        "Tara Velankar_1_assignsubmission_file/a.zip": zipped({"a.csv": sheet()}),
        "Jose Nunez_2_assignsubmission_file/a.csv": sheet(answers=("1", "2", "3")),
        "Ravi K_3_assignsubmission_file/scan.pdf": "%PDF-",
    }
    intake = read(tmp_path, {"all.zip": zipped(files)})
    assert answers(intake)["007"] == TARA["007"]
    assert len(intake.submissions[JOSE].doubts) == 3
    assert problems(intake) == [("wrong_student", JOSE), ("nothing_handed_in", "1ZZ23ME003")]


def test_nothing_readable_is_an_error(tmp_path):
    with pytest.raises(KinexamError, match="holds no answer files"):
        read_attempts([tmp_path], CLASS)
    with pytest.raises(KinexamError, match="does not exist"):
        read_attempts([tmp_path / "typo.csv"], CLASS)
    with pytest.raises(KinexamError, match=r"a\.zip: is a damaged ZIP"):
        read(tmp_path, {"a.zip": "no"})


@pytest.mark.parametrize("limit", ["FILE_BYTES", "ZIP_BYTES", "UNPACKED_BYTES", "ZIP_ENTRIES"])
def test_zip_limits(tmp_path, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 1)
    with pytest.raises(KinexamError, match="past the limit"):
        read(tmp_path, {"a.zip": zipped({"a.csv": sheet(), "b.csv": sheet()})})


def test_zips_nest_only_so_deep(tmp_path):
    data = zipped({"a.csv": sheet()})
    for _ in range(3):
        data = zipped({"a.zip": data})
    with pytest.raises(KinexamError, match="inside 3 other ZIP"):
        read(tmp_path, {"a.zip": data})
