import pytest

import kinexam
from tests.support.exams import contents
from tests.support.marking import LEVER_KEY, ONE_LEVER, Desk, rows_of
from tests.support.pdf import pdf_text

BOTH = {"s1": LEVER_KEY, "s2": LEVER_KEY}


def feedback(desk, student="s1"):
    return pdf_text(desk.folder / "marks" / "feedback" / f"{student}.pdf")


def written(desk):
    return sorted(path.name for path in (desk.folder / "marks" / "feedback").iterdir())


def test_each_part_is_explained_and_then_worked(tmp_path):
    desk = Desk(tmp_path)
    desk.grade({"s1": {"Q1a": "100", "Q1b": "0.3 kN", "Q1c": "400", "Q1d": "$x$ <b>"}})
    assert "So far: 4 out of 8" in feedback(desk)
    desk.type_in("s1", "Q1d", 0.5, "Show the *units*.")
    desk.grade()
    text = feedback(desk)
    assert "Total: 4.5 out of 8" in text
    assert "Q1a 100 100 N 200 N 198 to 202 0 of 2" in text
    assert "Q1b 0.3 kN 300 N 300 N 297 to 303 2 of 2" in text
    assert "Q1d $x$ <b> not read" in text
    assert "Lecturer's comment: Show the *units*." in text
    assert text.index("You forgot to double.") < text.index("Answer to Q1a: 200 N")
    assert written(desk) == ["s1.pdf"]


def test_a_spare_attempt_is_shown_and_an_untried_question_is_not(tmp_path):
    questions = ONE_LEVER.replace("[[", "[[sections.") * 3
    desk = Desk(tmp_path, f"[[sections]]\nanswer_any = 1\n{questions}")
    desk.grade({"s1": LEVER_KEY | {"Q2a": "200"}})
    text = feedback(desk)
    assert "Not counted: Q2." in text
    assert "(2 of 2)" in text
    assert "Q3" not in text


def test_a_flag_reaches_the_lecturer_and_never_the_student(tmp_path):
    ids = [f"id{at:02}x" for at in range(12)]
    desk = Desk(tmp_path, '[[questions]]\ntemplate = "own.lever"\n' * 3, ids)
    answers = {
        student.id: {
            label: str(key.value) for one in paper.variants for label, key in one.keys.items()
        }
        for student, paper in desk.exam.sitting
    }
    answers["id01x"] = answers["id07x"]
    marks = desk.folder / "marks"
    assert desk.grade(answers).flagged == 1
    assert list(desk.row("id01x"))[-1] == "flag"
    assert desk.row("id01x")["flag"].startswith("resembles id07x in Q1a")
    assert {row["classmate_id"] for row in rows_of(marks / "copy-flags.csv")} == {"id07x"}
    assert "id01x Student id01x has wrong answers that fit" in pdf_text(marks / "report.pdf")
    assert "resembles" not in pdf_text(marks / "marksheet.pdf")
    assert any("another paper" in row["reason"] for row in desk.details("id01x").values())
    for word in ("id07x", "another paper", "classmate", "flag", "copy", "copied"):
        assert word not in feedback(desk, "id01x").lower()


def test_a_regrade_leaves_no_stale_feedback_and_spares_other_files(tmp_path):
    desk = Desk(tmp_path)
    desk.grade(BOTH)
    (desk.folder / "marks" / "feedback" / "my notes.pdf").write_bytes(b"mine")
    desk.grade({"s1": LEVER_KEY | {"Q1d": ""}})
    assert written(desk) == ["my notes.pdf", "s1.pdf"]
    assert "Total: 6 out of 8" in feedback(desk)


def test_only_marks_removes_reports_only_if_they_would_be_wrong(tmp_path):
    desk = Desk(tmp_path)
    desk.grade(BOTH)
    before = contents(desk.folder / "marks")
    desk.grade(BOTH, only="marks")
    assert contents(desk.folder / "marks") == before
    desk.grade({"s1": LEVER_KEY}, only="marks")
    left = [name for name in contents(desk.folder / "marks") if name.endswith((".pdf", ".xlsx"))]
    assert left == ["review.xlsx"]


def test_workers_write_the_same_bytes_after_an_adjustment(tmp_path):
    desk, stages = Desk(tmp_path), {}
    kinexam.adjust(desk.folder, "Q1a", band="5%")
    desk.grade(BOTH, progress=lambda stage, *counts: stages.update({stage: counts}))
    assert stages == {"Workbook": (8, 8), "Feedback": (2, 2)}
    assert "190 to 210" in feedback(desk)
    desk.grade(jobs=2, out=tmp_path / "again")
    assert contents(tmp_path / "again" / "feedback") == contents(desk.folder / "marks" / "feedback")


def test_no_jobs_is_refused_before_anything_is_written(tmp_path):
    desk = Desk(tmp_path)
    with pytest.raises(kinexam.KinexamError, match="0 jobs"):
        desk.grade(BOTH, jobs=0)
    assert not (desk.folder / "marks").exists()
