"""What a quiz puts beside its answers, and cells that answer a whole question."""

import pytest

from tests.support.intake import JOSE, answers, problems, read
from tests.support.tablefiles import zipped

GOOGLE = "Roll No,Q1a Speed,Q1a Speed [Score],Q1a Speed [Feedback]\n007,8.15,0.00 / 2,Too fast\n"
MICROSOFT = (
    "ID,Start time,Completion time,Roll No,Q1a Speed,Points - Q1a Speed,Feedback - Q1a Speed\n"
    "1,2026-03-09,2026-03-09,007,8.15,2,Too fast\n"
)


@pytest.mark.parametrize("content", [GOOGLE, MICROSOFT], ids=["google", "microsoft"])
def test_a_forms_scores_and_feedback_are_no_answers(tmp_path, content):
    intake = read(tmp_path, content)
    assert (answers(intake), problems(intake)) == ({"007": {"Q1a": "8.15"}}, [])


@pytest.mark.parametrize(("state", "doubts"), [("En cours", {"Q2"}), ("Terminée", set())])
def test_moodles_state_is_known_under_a_french_heading(tmp_path, state, doubts):
    content = f"Adresse de courriel,État,Réponse 1,Réponse 2\ntara@example.edu,{state},-,cw\n"
    assert set(read(tmp_path, content).submissions["007"].doubts) == doubts


def test_a_blackboard_test_of_one_question(tmp_path):
    content = "Username,Question ID 1,Question 1,Answer 1,Possible Points 1\n007,1,Q2 Sense,cw,5\n"
    assert answers(read(tmp_path, content)) == {"007": {"Q2": "cw"}}


def responses(folder, *cells):
    header = ",".join(f"Response {number}" for number in range(1, len(cells) + 1))
    return read(folder, f"id,{header}\n007,{','.join(cells)}\n").submissions["007"]


@pytest.mark.parametrize(
    "cell", ["part 1: 8; part 3: 40", "part 2: 40; part 1: 8", "7; part 1: 8; part 2: 40"]
)
def test_cloze_parts_that_are_not_simply_in_order_wait(tmp_path, cell):
    assert set(responses(tmp_path, cell, "cw").doubts) == {"Q1a", "Q1b"}


def test_a_closing_semicolon_is_no_part_of_a_cloze_answer(tmp_path):
    tara = responses(tmp_path, "part 1: 8; part 2: 40;", "cw")
    assert tara.answers == {"Q1a": "8", "Q1b": "40", "Q2": "cw"}


def test_every_question_with_the_wrong_number_of_answers_waits(tmp_path):
    assert set(responses(tmp_path, "8", "part 1: cw; part 2: ccw").doubts) == {"Q1a", "Q1b", "Q2"}


def test_a_quiz_with_more_responses_than_questions_has_its_answers_wait(tmp_path):
    tara = responses(tmp_path, "part 1: 8; part 2: -", "cw", "", "")
    assert set(tara.doubts) == {"Q1a", "Q2"}


def test_cloze_cells_and_plain_parts_may_share_a_table(tmp_path):
    content = "id,Q1,Q2a-i,Q2b,Q2b unit\n1ZZ23ME003,part 1: 8,3,4,rpm\n"
    content += f"{JOSE},part 1: 8; part 2: 40,,,\n"
    ravi = read(tmp_path, content).submissions["1ZZ23ME003"]
    assert (ravi.answers, ravi.units) == ({"Q1": "8", "Q2a-i": "3", "Q2b": "4"}, {"Q2b": "rpm"})


def test_a_first_row_of_dashes_and_blanks_is_still_a_row_of_units(tmp_path):
    intake = read(tmp_path, "id,Q1a,Q1b,Q2\n,km/h,,-\n007,8,40,cw\n")
    assert (intake.submissions["007"].units, problems(intake)) == ({"Q1a": "km/h"}, [])


def test_a_part_that_the_file_lacks_is_a_blank_that_waits(tmp_path):
    intake = read(tmp_path, {"a.csv": "id,Q1a\n007,1\n", "b.csv": f"id,Q1a,Q2\n{JOSE},1,2\n"})
    assert answers(intake)["007"] == {"Q1a": "1", "Q2": ""}


def test_a_table_inside_three_zip_files_is_read(tmp_path):
    data = zipped({"a.csv": "id,Q2\n007,1\n"})
    for _ in range(2):
        data = zipped({"a.zip": data})
    assert answers(read(tmp_path, {"a.zip": data})) == {"007": {"Q2": "1"}}


@pytest.mark.parametrize("litter", ["__MACOSX/007.csv", ".007.csv", "~$007.csv", "007/"])
def test_litter_in_a_zip_file_is_nobodys_attempt(tmp_path, litter):
    files = {"a.csv": "id,Q2\n007,1\n", litter: "id,Q2\n007,2\n"}
    intake = read(tmp_path, {"a.zip": zipped(files)})
    assert (answers(intake), problems(intake)) == ({"007": {"Q2": "1"}}, [])
