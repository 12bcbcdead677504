"""Every part of every numerical template, through both exports, against `key.csv`."""

import json
from collections import defaultdict

import pytest
from moodle_xml_parser.parser import parse_file

import kinexam
from generator.exam.record import read_exam
from qbank.bank import Bank
from qbank.text.linear import spans_text
from qbank.text.markup import parse_spans
from tests.support.exams import make_exam, rows_of
from tests.support.lms import Page, read_canvas, read_moodle

pytestmark = pytest.mark.sweep


@pytest.fixture(scope="module")
def exam(tmp_path_factory):
    questions = (
        f'[[questions]]\ntemplate = "{entry.id}"\nparts = {json.dumps(entry.parts)}\nmarks = 17\n'
        for entry in map(Bank().template, Bank().template_files)
    )
    blueprint = 'title = "All"\n' + "".join(questions)
    return make_exam(tmp_path_factory.mktemp("bank"), blueprint, students=1, only="papers")


@pytest.fixture(scope="module")
def keys(exam):
    """The rows of the key by question, with each choice as it is printed."""
    parts = {part.label: part for _, part in read_exam(exam).copies[0].paper.parts()}
    by_question = defaultdict(list)
    for row in rows_of(exam / "teacher/key.csv"):
        if choices := parts[row["part"]].choices:
            row["value"] = parse_spans(choices[row["value"]])
        by_question[row["part"].rstrip("abcdefghijklmnopqrstuvwxyz")].append(row)
    assert len(by_question) > 60
    return by_question


@pytest.fixture(scope="module")
def moodle_file(exam):
    return kinexam.export(exam, to="moodle", out=exam / "quiz.xml").file


def assert_band(accepts, row):
    value, low, high = (float(row[name]) for name in ("value", "low", "high"))
    hair = (high - low) / 1000
    assert all(map(accepts, (value, low + hair, high - hair))), row
    assert not any(map(accepts, (low - (hair or 0.01), high + (hair or 0.01)))), row


def test_moodle_gives_full_marks_for_the_key_and_for_nothing_outside_its_band(moodle_file, keys):
    marks = defaultdict(float)
    for (_, category), (question,) in read_moodle(moodle_file).items():
        label = category.split()[0]
        marks[label] += question.marks
        if "by hand" in category:
            continue
        assert "Answer (a)" in question.solution
        rows = [row for row in keys[label] if row["value"]]
        weights = sum(gap.weight for gap in question.gaps)
        for row, gap in zip(rows, question.gaps, strict=True):
            assert question.marks * gap.weight / weights == pytest.approx(float(row["marks"]), 1e-3)
            if row["low"]:
                assert_band(lambda typed, gap=gap: gap.response_to(typed)[0] == 100, row)
            else:
                assert gap.response_to(spans_text(row["value"]))[0] == 100
    assert marks == pytest.approx(dict.fromkeys(keys, 17))


def test_an_independent_reader_finds_the_same_answers(moodle_file, keys):
    for question, rows in zip(parse_file(moodle_file)["cloze"], keys.values(), strict=True):
        for gap, row in zip(question.gaps, [row for row in rows if row["value"]], strict=True):
            right = next(option.answer for option in gap.options if option.score == 100)
            if row["low"]:
                assert (gap.sub_type, right.partition(":")[0]) == ("NUMERICAL", row["value"])
            else:
                assert (gap.sub_type, right) == ("MULTICHOICE", spans_text(row["value"]))


def test_canvas_gives_full_marks_for_the_key_and_for_nothing_outside_its_band(exam, keys):
    settings, groups = read_canvas(kinexam.export(exam, to="canvas", out=exam / "quiz.zip").file)
    rows = [row for question in keys.values() for row in question]
    assert float(settings["points_possible"]) == 17 * len(keys)
    for row, (label, (item,)) in zip(rows, groups.items(), strict=True):
        assert (label, item.marks) == (row["part"], float(row["marks"]))
        assert item.feedback["general_fb"]
        if row["low"]:
            assert_band(item.accepts, row)
            assert len(item.ranges) == 1 or row["unit"] == "deg"
        elif row["value"]:
            right = next(option for option, is_right in item.options.items() if is_right)
            assert Page(right).words == "".join(span.text for span in row["value"])
        else:
            assert item.kind in ("essay_question", "file_upload_question")
