"""Files as forms and LMSs write them. Every student's latest answers are right, and worth 10."""

import shutil
from pathlib import Path

import pytest

import kinexam
from tests.support.exams import rows_of

CASES = Path(__file__).parents[2] / "cases"
FULL_MARKS = ["10", "10", "10"]


def grade(tmp_path, exam, *files):
    """Return each student's final total, or else their status, and the warnings as one text."""
    folder = shutil.copytree(CASES / "exams" / exam, tmp_path / exam)
    graded = kinexam.grade(folder, [CASES / "answers" / name for name in files], only="marks")
    rows = rows_of(graded.folder / "marksheet.csv")
    assert not any(row["flag"] for row in rows)
    totals = [row["total"] if row["status"] == "marked" else row["status"] for row in rows]
    return totals, "\n".join(graded.problems)


@pytest.mark.parametrize(
    ("exam", "file"),
    [
        ("n123", "01c-forms-counter-as-id.csv"),
        ("zone", "04a-utc-time.csv"),
        ("canvas", "08a-canvas-student-analysis.csv"),
        ("exam", "08b-blackboard-test.xls"),
        ("exam", "08c-brightspace-attempts.csv"),
        ("exam", "08e-blackboard-assignment.zip"),
        ("exam", "08f-brightspace-assignment.zip"),
        ("college", "09a-moodle-roll-in-email.csv"),
        ("exam", "09c-moodle-german.csv"),
        ("single", "10a-q1-for-only-part.csv"),
        ("exam", "10c-merged-question-header.xlsx"),
        ("exam", "10e-upload-column.csv"),
        ("exam", "10f-form-sections.csv"),
    ],
)
def test_full_marks_with_no_warning(tmp_path, exam, file):
    assert grade(tmp_path, exam, file) == (FULL_MARKS, "")


@pytest.mark.parametrize(
    ("exam", "files", "totals", "warning"),
    [
        ("exam", ["01a-classmates-roll-no.csv"], ["10", "pending", "10"], "row 3: it is not clear"),
        (
            "exam",
            ["02-division-a.csv", "02-division-b.csv"],
            ["pending", "pending", "10"],
            "02-division-a.csv: has no column or row for Q2b",
        ),
        ("exam", ["03-symbol-in-heading.csv"], FULL_MARKS, '"N" in the heading of Q1a'),
        ("due", ["04b-utc-time-india.csv"], FULL_MARKS, "zone"),
        ("exam", ["10g-id-with-hyphens.csv"], ["pending", "pending", "10"], "may be 23ME001"),
    ],
)
def test_what_is_in_doubt_is_told(tmp_path, exam, files, totals, warning):
    found_totals, warnings = grade(tmp_path, exam, *files)
    assert found_totals == totals
    assert warning in warnings
