"""Class lists as colleges keep them, each read with no option."""

import re
from pathlib import Path

import pytest

from generator.roster import read_roster
from qbank.errors import KinexamError
from tests.support.class_lists import WRITERS, read_list

CASES = Path(__file__).parents[2] / "cases" / "rosters"
FIVE = [
    ("23ME001", "Asha Rao"),
    ("23ME002", "Bimal Sen"),
    ("23ME003", "Chitra Nair"),
    ("23ME004", "Dev Patil"),
    ("23ME005", "Esha Das"),
]


def drawn_lists():
    text = (CASES / "college-lists.txt").read_text(encoding="utf-8")
    for case in text.split("\n# ")[1:]:
        title, _, body = case.partition("\n")
        drawing, outcome = re.split(r"\n(?=> |refuses )", body)
        for kind in ["xlsx"] if drawing.startswith("==") else WRITERS:
            yield pytest.param(drawing, kind, outcome.strip().splitlines(), id=f"{title}, {kind}")


@pytest.mark.parametrize(("drawing", "kind", "outcome"), list(drawn_lists()))
def test_a_drawn_list(tmp_path, drawing, kind, outcome):
    verdict, _, expected = outcome[0].partition(" ")
    if verdict == "refuses":
        with pytest.raises(KinexamError, match=re.escape(expected)):
            read_list(tmp_path, drawing, kind)
        return
    roster = read_list(tmp_path, drawing, kind)
    found = [f"{student.id} {student.name}".strip() for student in roster.students]
    assert found == expected.split("; ")
    assert len(roster.warnings) == len(outcome[1:]), roster.warnings
    for warning, line in zip(roster.warnings, outcome[1:], strict=True):
        assert line.removeprefix("warns ") in warning


@pytest.mark.parametrize(
    ("name", "size", "skipped_rows"),
    [
        ("05-second-header.xlsx", 5, [7]),
        ("06a-signature-row.xlsx", 3, [6]),
        ("06c-batch-rows.xlsx", 5, [2, 6, 7]),
        ("06d-split-header.xlsx", 3, []),
        ("06e-column-numbers.xlsx", 3, [2]),
        ("07a-two-divisions.xlsx", 5, []),
        ("07b-side-by-side.xlsx", 5, []),
        ("07c-max-marks-row.xlsx", 3, [2]),
        ("07d-hod-row.xlsx", 3, [10]),
        ("07g-second-page-sheet.xlsx", 5, []),
        ("08d-brightspace-class.csv", 3, []),
        ("08g-blackboard-class.xls", 3, [5]),
    ],
)
def test_a_saved_list(name, size, skipped_rows):
    roster = read_roster(CASES / name)
    assert [(student.id, student.name) for student in roster.students] == FIVE[:size]
    skipped = re.findall(r"Skipped [^:]*row (\d+):", " ".join(roster.notes))
    assert list(map(int, skipped)) == skipped_rows
    assert roster.warnings == ()


def test_filtered_rows_are_read_with_a_warning():
    roster = read_roster(CASES / "06g-filtered-rows.xlsx")
    assert len(roster.students) == 5
    assert re.findall(r"23ME\d+", roster.warnings[0]) == ["23ME004", "23ME005"]


def test_a_sap_id_comes_before_an_email():
    roster = read_roster(CASES / "11-id-heading-unknown.xlsx")
    assert [student.id for student in roster.students] == [f"6000423000{n}" for n in "123"]


@pytest.mark.parametrize("name", ["formats.xls", "formats.ods"])
def test_older_workbooks_keep_their_ids(name):
    roster = read_roster(CASES.parent / "tables" / name)
    assert [student.id for student in roster.students] == ["007", "008", "910023114007", "10"]
    assert 'hidden sheet "Old"' in roster.warnings[0]
    assert "99 Esha Das" in roster.warnings[0]
    assert "hidden or filtered out: 10 " in roster.warnings[-1]


@pytest.mark.parametrize(
    ("first_id", "below", "named"),
    [
        ("24ME103", "ME401|Theory of Machines", ["ME401"]),
        ("24ME103", "ACAD/F/07|Rev 00", ["ACAD/F/07"]),
        ("103", "1|Bring your own calculator\n2|No mobile phones", ["1 Bring", "2 No"]),
        ("24ME103", "24ME201|Bimal Sen", []),
        ("9", "10|Bimal Sen", []),
    ],
)
def test_an_unlike_id_below_a_blank_row_is_named(tmp_path, first_id, below, named):
    roster = read_list(tmp_path, f"Roll No|Name\n{first_id}|Asha Rao\n|\n{below}")
    assert len(roster.warnings) == len(named[:1])
    assert all(text in roster.warnings[0] for text in named)
