import html
import re
import tomllib

import pytest

import kinexam
from kinexam._api.init import example_names
from kinexam.web.composing.editing import with_row
from tests.support.exams import BELTS, write
from tests.support.web import Lecturer, blamed, error_of, fields_of

PAPER, TEXT = "/paper?at=w/blueprint.toml", "/paper/text?at=w/blueprint.toml"


@pytest.fixture
def lecturer(tmp_path):
    return Lecturer(tmp_path)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "w" / "blueprint.toml"


def saved(path):
    return tomllib.loads(path.read_text("utf-8"))


def add_from_bank(lecturer, place, template):
    listing = lecturer.submit(PAPER, {"do": f"bank {place}"})
    action = html.unescape(re.search(r'action="(/paper/add[^"]+)"', listing.text)[1])
    return lecturer.post(action, {"template": template})


@pytest.mark.parametrize("example", example_names())
def test_saving_an_untouched_form_changes_no_byte(lecturer, path, example):
    page = lecturer.post("/", {"name": "w", "example": example})
    before = path.read_bytes()
    assert not error_of(lecturer.submit(PAPER, page=page))
    assert path.read_bytes() == before


def test_a_paper_from_nothing(lecturer, path):
    lecturer.post("/", {"name": "w", "example": ""})
    add_from_bank(lecturer, "questions", "belts.power")
    changes = {"questions[1].marks": "7,5", "questions[1].parts": ["power"], "course": "ToM"}
    lecturer.submit(PAPER, {**changes, "do": "section sections"})
    lecturer.submit(PAPER, {"sections[2].title": "B", "do": "group sections[2].questions"})
    group = "sections[2].questions[1]"
    lecturer.submit(PAPER, {"do": f"pick {group}.subquestions"})
    add_from_bank(lecturer, f"{group}.subquestions", "linkages.slider-crank")
    pick, named = f"{group}.subquestions[1]", f"{group}.subquestions[2]"
    changes = {f"{pick}.topic": ["gears", "trains"], f"{pick}.count": "2", f"{named}.marks": "8"}
    changes |= {f"{named}.method": "drawing", f"{group}.answer_any": "2", "answer_sheet": []}
    page = lecturer.submit(PAPER, {**changes, "do": f"up {named}"})
    subquestions = [
        {"template": "linkages.slider-crank", "marks": 8, "method": "drawing"},
        {"kind": "numeric", "marks": 8, "topic": ["gears", "trains"], "count": 2},
    ]
    belts = {"template": "belts.power", "marks": 7.5, "parts": ["power"]}
    assert saved(path) == {
        **{"title": "w", "course": "ToM", "answer_sheet": False},
        "sections": [
            {"title": "Part A", "questions": [belts]},
            {"title": "B", "questions": [{"answer_any": 2, "subquestions": subquestions}]},
        ],
    }
    assert ">23.5 marks" in page.text
    assert ">7.5 marks" in lecturer.submit(PAPER, {"do": "remove sections[2]"}).text


def test_what_the_forms_do_not_show_is_kept(lecturer, path):
    source = f"# mine\ndate = 2027-03-01{BELTS}bands = {{ length = '2%' }}\n\n[marking]\n"
    write(path, source)
    lecturer.submit(PAPER, {"questions[1].marks": "12"})
    assert path.read_text("utf-8") == source.replace("marks = 10", "marks = 12")


def test_the_total_runs_without_saving(lecturer, path):
    write(path, f"max_marks = 50{BELTS}")
    changes = {"questions[1].marks": "3", "questions[2].marks": "4"}
    tally = lecturer.submit("/paper/total?at=w/blueprint.toml", changes, lecturer.get(PAPER)).json
    assert tally["total"].startswith("7 marks") and "says 50" in tally["problem"]
    assert saved(path)["questions"][0]["marks"] == 10


def test_an_error_stands_beside_its_field(lecturer, path):
    write(path, BELTS)
    page = lecturer.submit(PAPER, {"questions[2].marks": "ten"})
    assert (blamed(page), fields_of(page)["questions[2].marks"]) == ("questions[2].marks", "ten")


def test_broken_text_is_shown_again_and_not_saved(lecturer, path):
    write(path, BELTS)
    page = lecturer.submit(TEXT, {"source": "title = </textarea>"})
    assert "line 1" in error_of(page) and fields_of(page)["source"] == "title = </textarea>"
    assert path.read_text("utf-8") == BELTS
    lecturer.submit(TEXT, {"source": BELTS.replace("10", "11")}, page)
    assert saved(path)["questions"][0]["marks"] == 11


def test_a_file_that_is_not_toml_opens_as_text(lecturer, path):
    write(path, "title = \n")
    assert blamed(lecturer.get(PAPER)) == "source"


def test_a_change_made_elsewhere_is_not_silently_replaced(lecturer, path):
    write(path, BELTS)
    page = lecturer.get(PAPER)
    write(path, BELTS.replace("Assignment 1", "From Notepad"))
    page = lecturer.submit(PAPER, {"title": "From the form"}, page)
    assert "changed elsewhere" in error_of(page) and saved(path)["title"] == "From Notepad"
    lecturer.submit(PAPER, page=page)
    assert saved(path)["title"] == "From the form"


@pytest.mark.parametrize("name", ["", "../up", "CON", ".hidden", "w"])
def test_a_name_that_will_not_do(lecturer, path, name):
    write(path, BELTS)
    page = lecturer.post("/", {"name": name, "example": "diploma"})
    assert (blamed(page), fields_of(page)["example"]) == ("name", "diploma")


def test_the_bank_is_searched_and_drawn_again(lecturer):
    found = lecturer.get("/bank?words=belt+power&kind=numeric").text
    assert "belts.power" in found and "gears.contact" not in found
    assert "Did you mean" in error_of(lecturer.get("/bank?topic=belt"))
    address = "/question?id=linkages.slider-crank&parts=all&seed="
    first, again, other = (lecturer.get(address + seed).text for seed in "aab")
    assert first == again != other and "<svg" in first and "<math" in first


@pytest.mark.parametrize(
    ("kind", "words"), [("choice", "Option "), ("written", "Marking scheme"), ("viva", "Solution")]
)
def test_each_kind_of_question_has_a_page(lecturer, kind, words):
    assert words in lecturer.get(f"/question?id={kinexam.list_questions(kind=kind)[-1].id}").text


def test_an_own_bank_is_offered_and_used(lecturer, path, tmp_path):
    kinexam.copy_template("belts.power", tmp_path / "mine", new_id="belts.my-drive")
    assert "belts.my-drive" in lecturer.get("/bank?bank=mine&words=my-drive").text
    write(path, BELTS)
    assert 'value="../mine"' in lecturer.get(PAPER).text
    lecturer.submit(PAPER, {"banks": ["../mine"]})
    assert not error_of(add_from_bank(lecturer, "questions", "belts.my-drive"))
    assert saved(path)["questions"][2] == {"template": "belts.my-drive"}


def test_a_blueprint_typed_in_word_can_be_changed_in_the_forms():
    text, _ = with_row("title = “Quiz”\n", "questions", {"template": "belts.power"})
    assert tomllib.loads(text) == {"title": "Quiz", "questions": [{"template": "belts.power"}]}


def test_the_bank_page_goes_on_past_a_broken_draft(lecturer, tmp_path):
    (tmp_path / "mine/questions/belts").mkdir(parents=True)
    write(tmp_path / "mine/questions/belts/draft.toml", "title = Draft")
    page = lecturer.get("/bank?bank=mine&topic=belts").text
    assert "belts.draft is left out" in page
    assert "belts.power" in page
