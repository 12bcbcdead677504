import json
import re

import pytest

import kinexam
from generator.exam import folder as exam_folder
from generator.exam.papers import Exam
from generator.exam.record import read_exam, record_bytes
from kinexam import KinexamError
from tests.support.exams import BELTS, contents, make_exam, rows_of, write, write_roster
from tests.support.pdf import page_sizes, page_texts, pdf_text
from tests.support.templates import WHEEL

CLASS = [("007", "Asha Rao"), ("10", "तारा वेलणकर"), ("9", "=HYPERLINK(1) <b>$x_1$ {{ 7 }}")]
FIRST_EIGHT = (
    *("linkages.slider-crank", "cams.follower-motion", "gears.contact", "trains.epicyclic-pair"),
    *("belts.length", "belts.power", "balancing.two-planes", "vibration.damped-free"),
)
OWN_BANK = 'title = "T"\nbanks = ["bank"]\n[[questions]]\ntemplate = "test.wheel"\n'


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    questions = "".join(f'[[questions]]\ntemplate = "{name}"\n' for name in FIRST_EIGHT)
    folder = tmp_path_factory.mktemp("eight")
    return make_exam(folder, f'title = "Test"\n{questions}', CLASS, seed="a-secret-seed")


def stored(exam):
    return json.loads((exam / "teacher/exam.json").read_text(encoding="utf-8"))


def test_each_paper_prints_its_own_student_and_givens(exam):
    record = stored(exam)
    papers = {paper["code"]: paper for paper in record["papers"]}
    needed = names_needed(exam)
    for copy in record["copies"]:
        text = pdf_text(exam / "students" / f"{copy['file']}.pdf")
        assert f"Number: {copy['student']['id']}" in text
        assert copy["paper"] in text
        printed = set(re.findall(r"\d+(?:\.\d+)?", text))
        for question in papers[copy["paper"]]["questions"]:
            # Leave out what only shapes the draw, or belongs to a part that is not asked.
            wanted = [
                f"{value:g}"
                for name, value in question["given"].items()
                if not isinstance(value, str) and value > 0 and name in needed[question["id"]]
            ]
            assert wanted
            assert set(wanted) <= printed, question["id"]
    assert f"Name: {CLASS[2][1]} Number: 9" in pdf_text(exam / "students/9.pdf")


def names_needed(exam):
    return {
        task.entry.id: set().union(*(task.entry.depends_on[part.name] for part in task.parts))
        for task in read_exam(exam).plan.tasks()
    }


def test_the_key_is_what_the_printed_givens_solve_to(exam):
    record = stored(exam)
    papers = {paper["code"]: paper["questions"] for paper in record["papers"]}
    rows = rows_of(exam / "teacher/key.csv")
    assert list(rows[0])[:9] == [
        "student_id",
        "part",
        "template",
        "answer",
        "value",
        "unit",
        "low",
        "high",
        "marks",
    ]
    for row in rows:
        question = next(
            stored for stored in papers[row["paper_code"]] if stored["id"] == row["template"]
        )
        answer = kinexam.solve(row["template"], **question["given"])[row["answer"]]
        if isinstance(answer, str):
            assert (row["value"], row["low"], row["high"]) == (answer, "", "")
        else:
            assert float(row["value"]) == pytest.approx(answer)
            assert float(row["low"]) < answer < float(row["high"])


def test_nothing_handed_out_holds_an_answer_or_the_seed(exam):
    for row in rows_of(exam / "teacher/key.csv"):
        for path in (exam / "students").glob(f"{row['student_id']}.*"):
            text = pdf_text(path) if path.suffix == ".pdf" else path.read_text(encoding="utf-8")
            assert "a-secret-seed" not in text
            assert len(row["value"]) < 9 or row["value"][:7] not in text
    sheet = rows_of(exam / "students/007.csv")
    assert {(row["student_id"], row["name"], row["answer"]) for row in sheet} == {(*CLASS[0], "")}
    assert rows_of(exam / "students/9.csv")[0]["name"].startswith("'=")


def test_the_key_and_solutions_show_each_answer(exam):
    key = pdf_text(exam / "teacher/answer-key.pdf")
    for row in rows_of(exam / "teacher/key.csv"):
        if row["answer"] == "power":
            value, low, high = (float(row[column]) for column in ("value", "low", "high"))
            assert f"{row['part']} {value:.5g} kW ({low:.5g} to {high:.5g})" in key
            solution = pdf_text(exam / f"teacher/solutions/{row['student_id']}.pdf")
            assert f"Answer to {row['part']}: {value:.4g} kW" in solution


def test_every_paper_starts_a_sheet_of_the_print_file(tmp_path):
    one_page = 'title = "T"\npage = "Letter"\n[[questions]]\ntemplate = "belts.length"'
    printed = make_exam(tmp_path, one_page) / "teacher/print/papers.pdf"
    pages = page_texts(printed)
    assert [("Page 1 of 1" in page, page == "") for page in pages] == [
        (True, False),
        (False, True),
    ] * 3
    assert set(page_sizes(printed)) == {(612, 792)}


def test_a_large_class_is_printed_in_batches(tmp_path, monkeypatch):
    monkeypatch.setattr(exam_folder, "PRINT_BATCH", 2)
    batches = sorted((make_exam(tmp_path, students=5) / "teacher/print").iterdir())
    assert [path.name for path in batches] == ["papers-1.pdf", "papers-2.pdf", "papers-3.pdf"]
    assert re.findall(r"Number: (\w+)", pdf_text(batches[1])) == ["S003", "S004"]


def test_the_same_bytes_in_any_order_and_with_any_number_of_jobs(tmp_path):
    first = contents(make_exam(tmp_path, students=CLASS, name="first"))
    assert first == contents(make_exam(tmp_path, students=CLASS[::-1], name="second", jobs=2))
    other = contents(make_exam(tmp_path, students=CLASS, name="third", seed="other"))
    assert first["teacher/key.csv"] != other["teacher/key.csv"]


def test_the_default_seed_is_random(tmp_path):
    seeds = {
        stored(make_exam(tmp_path, name=name, seed=None, only="papers"))["seed"] for name in "ab"
    }
    assert len(seeds) == 2
    assert min(map(len, seeds)) >= 32


def test_only_papers(tmp_path):
    assert set(contents(make_exam(tmp_path, students=1, only="papers"))) == {
        "students/S001.pdf",
        "teacher/key.csv",
        "teacher/exam.json",
        "teacher/spare/exam.json",
    }


def small_bank(tmp_path):
    nine_variants = WHEEL.replace("to = 900", "to = 120")
    return write(tmp_path / "bank/test/wheel.toml", nine_variants)


def test_late_students_change_nobody_and_repeat_nobody(tmp_path):
    template = small_bank(tmp_path)
    exam = make_exam(tmp_path, OWN_BANK, [(f"M{n}", "") for n in range(6)])
    before = contents(exam / "students")
    template.unlink()  # the record alone must do
    roster = write_roster(tmp_path / "late.csv", [("M3", ""), ("A1", ""), ("m3", ""), ("Z9", "")])
    assert kinexam.add_students(exam, roster=roster).papers == 3
    assert before.items() < contents(exam / "students").items()
    assert len({path.name.casefold() for path in (exam / "students").glob("*.pdf")}) == 9
    assert len({str(paper["questions"][0]["given"]) for paper in stored(exam)["papers"]}) == 9
    assert len(rows_of(exam / "teacher/key.csv")) == 9
    assert kinexam.add_students(exam, roster=roster).papers == 0


def test_warnings_of_too_few_variants_and_missing_glyphs(tmp_path):
    small_bank(tmp_path)
    roster = write_roster(tmp_path / "r.csv", [(n, "李" if n == 4 else "Li") for n in range(11)])
    made = kinexam.generate(write(tmp_path / "b.toml", OWN_BANK), roster=roster, out=tmp_path / "e")
    assert "2 of its papers repeat" in made.warnings[0]
    assert "U+674E" in made.warnings[1]


def test_ids_cannot_write_outside_the_folder(tmp_path):
    exam = make_exam(
        tmp_path, students=[("../../up", ""), ("CON", ""), ("a/b:c", "")], only="papers"
    )
    assert len(list((exam / "students").glob("*.pdf"))) == len(list(tmp_path.rglob("*.pdf"))) == 3
    assert not (exam / "students/CON.pdf").exists()


def test_an_existing_exam_is_never_overwritten(tmp_path):
    before = contents(exam := make_exam(tmp_path))
    with pytest.raises(KinexamError, match="never overwritten"):
        make_exam(tmp_path, seed="other")
    assert contents(exam) == before


def test_a_failed_run_leaves_nothing(tmp_path):
    impossible = BELTS + "given = { centre_distance = 100 }"
    with pytest.raises(KinexamError, match=r"blueprint\.toml, Q2: .*pulleys touch or overlap"):
        make_exam(tmp_path, impossible)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["blueprint.toml", "roster.csv"]


def test_sets_without_names_are_given_their_students_afterwards(tmp_path):
    exam = make_exam(tmp_path, students=0, sets=4)
    assert [path.stem for path in sorted(exam.glob("students/*.pdf"))] == [
        f"set-{n}" for n in "ABCD"
    ]
    with pytest.raises(KinexamError, match='headed "set"'):
        kinexam.add_students(exam, roster=write_roster(tmp_path / "r.csv", 2))
    kinexam.add_students(exam, roster=write(tmp_path / "r.csv", "student_id,Set\n1,c\n2,Set A\n"))
    keys = {
        (row["student_id"], row["part"]): row["value"] for row in rows_of(exam / "teacher/key.csv")
    }
    assert keys["1", "Q1c"] == keys["Set C", "Q1c"] != keys["2", "Q1c"] == keys["Set A", "Q1c"]


@pytest.mark.parametrize(("sets", "expected"), [(1, [""] * 5), (2, list("ABABA"))])
def test_sets_are_dealt_in_turn(tmp_path, sets, expected):
    exam = read_exam(make_exam(tmp_path, students=5, sets=sets, only="papers"))
    assert [paper.set_name for _, paper in exam.sitting] == expected
    assert len({paper.code for _, paper in exam.sitting}) == sets


def test_a_record_cannot_name_a_file_outside_its_folder(tmp_path):
    folder = make_exam(tmp_path, only="papers")
    exam = read_exam(folder)
    forged = Exam(exam.plan, exam.seed, (exam.copies[0]._replace(stem="../../up"),))
    (folder / "teacher/exam.json").write_bytes(record_bytes(forged))
    with pytest.raises(KinexamError, match="damaged or was edited"):
        read_exam(folder)


def test_the_record_reads_back_whole(exam):
    assert record_bytes(read_exam(exam)) == (exam / "teacher/exam.json").read_bytes()


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda raw: raw[: len(raw) // 2], "damaged or was edited"),
        (lambda raw: raw.replace(b'"marks": "3"', b'"marks": "4"'), "damaged or was edited"),
        (lambda raw: b"", "damaged or was edited"),
        (lambda raw: raw.replace(b'{"format": 2', b'{"format": 3'), "newer kinexam"),
    ],
)
def test_a_record_that_cannot_be_trusted_is_refused(tmp_path, damage, message):
    exam = make_exam(tmp_path, only="papers")
    record = exam / "teacher/exam.json"
    record.write_bytes(damage(record.read_bytes()))
    with pytest.raises(KinexamError, match=message):
        read_exam(exam)
    record.write_bytes((exam / "teacher/spare/exam.json").read_bytes().replace(b"\n", b"\r\n"))
    assert len(read_exam(exam).copies) == 3
