import pytest

import kinexam
from tests.support.exams import contents, write
from tests.support.marking import LEVER_KEY, ONE_LEVER, ONE_WRITTEN, Desk, keys_by_student, rows_of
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
            label: str(key.value)
            for variant in paper.variants
            for label, key in variant.keys.items()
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


def keys_shown(desk, student="s1"):
    """The parts of the lever whose band, which no student typed, is in the feedback."""
    bands = {"Q1a": "198 to", "Q1b": "297 to", "Q1c": "495 to", "Q1d": "990 to"}
    text = feedback(desk, student)
    return [label for label, band in bands.items() if band in text]


@pytest.mark.parametrize("other_file", [None, {"Q1a": "2000"}])
def test_a_student_whose_file_cannot_be_read_gets_no_key(tmp_path, other_file):
    desk = Desk(tmp_path)
    desk.grade(BOTH)
    desk.answer_file({"s2": LEVER_KEY} | ({"s1": other_file} if other_file else {}), "in/class.csv")
    (tmp_path / "in" / "s1.xlsx").write_bytes(b"PK\x03\x04 broken")
    kinexam.grade(desk.folder, tmp_path / "in", only="marks")
    assert written(desk) == []
    desk.type_in("s1", "Q1b", 1)
    desk.grade()
    text = feedback(desk)
    for telling in ("200 N", "300", "500", "1000", "Solution", "times"):
        assert telling not in text
    assert (keys_shown(desk), keys_shown(desk, "s2")) == ([], list(LEVER_KEY))


def test_a_part_in_doubt_has_no_key_until_it_is_decided(tmp_path):
    desk = Desk(tmp_path)
    desk.grade(BOTH)
    desk.grade({"s1": LEVER_KEY | {"Q1a": "", "Q1b": "301"}}, add=True)
    assert desk.row()["pending"] == "Q1a"
    assert keys_shown(desk) == ["Q1b", "Q1c", "Q1d"] and "Solution" not in feedback(desk)
    desk.type_in("s1", "Q1a", 2)
    desk.grade()
    assert keys_shown(desk) == list(LEVER_KEY) and "Solution" in feedback(desk)


def test_a_script_that_waits_and_a_file_still_to_come_get_no_model_answer(tmp_path):
    desk, model_answer = Desk(tmp_path, ONE_LEVER + ONE_WRITTEN), "moves relative to others"
    desk.grade({"s1": LEVER_KEY})
    desk.type_in("s2", "Q2", 5)
    desk.grade()
    assert model_answer not in feedback(desk) and "Answer to Q1a" in feedback(desk)
    assert model_answer in feedback(desk, "s2") and keys_shown(desk, "s2") == []


def test_a_held_student_gets_neither_key_nor_mark(tmp_path):
    desk = Desk(tmp_path, '[[questions]]\ntemplate = "own.lever"\n' * 2)
    keys = keys_by_student(desk.exam)
    assert desk.grade({"s1": keys["s2"]}).holds
    text = feedback(desk)
    assert "Not yet marked" in text and "of 2" not in text and "Wrong" not in text
    assert not [key for key in keys["s1"].values() if key.removesuffix(".0") in text.split()]


@pytest.mark.parametrize(("sets", "is_shared"), [(0, False), (1, True), (2, False)])
def test_the_lecturer_is_warned_of_a_classmate_with_the_same_keys(tmp_path, sets, is_shared):
    desk = Desk(
        tmp_path, f'sets = {sets}\n[[questions]]\ntemplate = "own.lever"\n' if sets else ONE_LEVER
    )
    desk.answer_file({"s2": keys_by_student(desk.exam)["s2"]}, "in/s2.csv")
    write(tmp_path / "in" / "s1.xlsx", "PK\x03\x04 broken")
    problems = " ".join(kinexam.grade(desk.folder, tmp_path / "in").problems)
    assert ("Do not hand out the feedback yet. Answers of s1" in problems) == is_shared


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
