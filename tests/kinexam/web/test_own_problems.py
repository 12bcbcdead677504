"""A lecturer's own numbers, unknown, words and one-off questions, set in the browser."""

import html
import re
import tomllib

import pytest

from generator.exam.record import read_exam
from kinexam.web.composing.values import read_value, value_text
from tests.support.exams import write
from tests.support.pdf import pdf_text
from tests.support.pictures import flag, saved
from tests.support.templates import wheel_source
from tests.support.web import Lecturer, blamed, error_of, fields_of

PAPER, GENERATE = "/paper?at=blueprint.toml", "/generate?at=blueprint.toml"
POWER = 'title = "Mine"\n\n[[questions]]\ntemplate = "belts.power"\n'
Q1 = "questions[1]"


@pytest.fixture
def lecturer(tmp_path):
    return Lecturer(tmp_path)


@pytest.fixture
def path(tmp_path):
    return write(tmp_path / "blueprint.toml", POWER)


def rows(path):
    return tomllib.loads(path.read_text("utf-8"))["questions"]


def first_paper(folder):
    return min(folder.glob("exam/students/**/*.pdf"))


def case(lecturer, **values):
    typed = "".join(f"&value.{name}={value}" for name, value in values.items())
    return lecturer.get(f"/question?id=belts.power&solve=yes{typed}")


def test_a_case_is_worked_backwards(lecturer):
    page = case(lecturer, power="12000 W", belt_speed=10, slack_tension=800, lap_angle="")
    assert re.search(r"Tight tension: <b>2000\sN</b>", page.text)  # 12000 / 10 + 800
    assert "need more values: lap angle" in page.text


def test_a_slip_in_a_case_stands_beside_its_box(lecturer):
    page = case(lecturer, power=12, belt_speed="10 kg")
    assert (blamed(page), fields_of(page)["value.power"]) == ("value.belt_speed", "12")
    assert "decimals with a point" in error_of(case(lecturer, friction_coefficient="0,3"))
    assert "Also give" in error_of(case(lecturer, large_diameter=700))


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("300", 300),
        ("-0.125", -0.125),
        ("10 rad/s", "10 rad/s"),
        ("1,500", "1,500"),
        ("200 or 0.3 m", [200, "0.3 m"]),
        ("200 to 300", {"from": 200, "to": 300}),
        ("2 to 3 step 0.5", {"from": 2, "to": 3, "step": 0.5}),
        ("from 200", {"from": 200}),
        ("2 to 3 m", "2 to 3 m"),
    ],
)
def test_what_a_box_takes_and_shows_again(typed, value):
    assert read_value(typed) == value
    assert value_text(value) == typed


def test_own_numbers_and_unknown_reach_the_paper(lecturer, path, tmp_path):
    lecturer.submit(PAPER, {f"{Q1}.find": "tight_tension", f"{Q1}.state": "power"})
    changes = {f"{Q1}.given.power": "9", f"{Q1}.given.large_pulley_speed": "30 rad/s"}
    changes[f"{Q1}.ask.tight_tension"] = "the greatest pull"
    assert not error_of(lecturer.submit(PAPER, changes))
    assert rows(path)[0] == {
        "template": "belts.power",
        "find": "tight_tension",
        "state": "power",
        "given": {"large_pulley_speed": "30 rad/s", "power": 9},
        "ask": {"tight_tension": "the greatest pull"},
    }
    lecturer.submit(GENERATE, {"sets": "1"})
    printed = " ".join(pdf_text(first_paper(tmp_path)).split())
    assert all(words in printed for words in ("30 rad/s", "9 kW", "the greatest pull"))


def test_emptied_boxes_leave_nothing_behind(lecturer, path):
    text = fields_of(lecturer.get(PAPER))[f"{Q1}.text"].replace("A pulley", "A drum")
    changes = {f"{Q1}.given.tight_tension": "2000", f"{Q1}.vary": "20%", f"{Q1}.text": text}
    assert not error_of(lecturer.submit(PAPER, changes))
    assert rows(path)[0]["vary"] == "20%" and rows(path)[0]["text"].startswith("A drum of {{")
    lecturer.submit(PAPER, dict.fromkeys(changes, ""))
    assert rows(path) == [{"template": "belts.power"}]


@pytest.mark.parametrize(
    ("key", "typed"),
    [("given.tight_tension", "1,500"), ("given.tight_tension", "2 m"), ("text", "A belt runs.")],
)
def test_a_slip_in_the_editor_stands_beside_its_box(lecturer, path, key, typed):
    page = lecturer.submit(PAPER, {f"{Q1}.{key}": typed})
    assert (blamed(page), fields_of(page)[f"{Q1}.{key}"]) == (f"{Q1}.{key}", typed)


@pytest.mark.parametrize(
    "given",
    [
        "given = { large_diameter = [700, 800], centre_distance = { from = 3000 }, power = 9 }",
        "given.large_diameter = [700, 800]\ngiven.centre_distance.from = 3000\ngiven.power = 9",
        "[questions.given]\nlarge_diameter = [700, 800]\ncentre_distance.from = 3000\npower = 9",
    ],
)
def test_what_was_typed_as_text_survives_a_save(lecturer, path, given):
    typed = (
        'find = ["tight_tension"]\nvary = { power = "10%" }\nask.tight_tension = "the pull"\n'
        f'{given}\n\n[[questions]]\ntext = "So?"\nright = false\n\n'
        '[[questions]]\ntext = "Which?"\nright = ["a"]\nwrong = ["b"]\n'
    )
    write(path, POWER + typed)
    expected = rows(path)
    assert not error_of(lecturer.submit(PAPER))
    assert path.read_text("utf-8") == POWER + typed
    changes = {f"{Q1}.given.power": "8", f"{Q1}.ask.tight_tension": "it", f"{Q1}.marks": "5"}
    changes[f"{Q1}.given.small_diameter"] = "250 to 300"
    assert not error_of(lecturer.submit(PAPER, changes))
    expected[0] |= {"marks": 5, "ask": {"tight_tension": "it"}}
    expected[0]["given"] |= {"power": 8, "small_diameter": {"from": 250, "to": 300}}
    assert rows(path) == expected


def test_the_habits_of_word_and_latex_do_not_stop_a_save(lecturer, path):
    write(path, 'title = “Mine”\n[[questions]]\ntext = "What is $\\omega$?"\nmarks = 2\n')
    assert not error_of(lecturer.submit(PAPER, {f"{Q1}.marks": "3", "do": "pick questions"}))
    assert rows(path)[0] == {"text": "What is $\\omega$?", "marks": 3}


def test_sub_questions_share_their_givens(lecturer, path, tmp_path):
    inner = '[{ template = "belts.length" }, { template = "belts.power" }]'
    write(path, f'title = "Mine"\n[[questions]]\nsubquestions = {inner}\n')
    pinned = f"{Q1}.subquestions[1].given.large_diameter"
    lecturer.submit(PAPER, {f"{Q1}.share": "yes", pinned: "850"})
    lecturer.submit(GENERATE, {"sets": "1"})
    variants = read_exam(tmp_path / "exam").copies[0].paper.variants
    assert [variant.givens["large_diameter"] for variant in variants] == [850, 850]


def test_a_question_is_added_in_the_form_that_is_shown(lecturer, path):
    listing = lecturer.submit(PAPER, {"do": "bank questions"})
    address = listing.request.url.replace("/bank?", "/question?id=belts.power&")
    page = lecturer.get(f"{address}&form=tensions-from-power").text
    action, inside = re.search(r'action="(/paper/add[^"]+)">(.*?)</form>', page, re.DOTALL).groups()
    lecturer.post(html.unescape(action), dict(re.findall(r'name="(\w+)" value="(.*?)"', inside)))
    assert rows(path)[1] == {"template": "belts.power", "form": "tensions-from-power"}


def test_own_questions_from_the_button_to_the_key(lecturer, path, tmp_path):
    write(path, 'title = "Quiz"\n')
    (tmp_path / "flag.png").write_bytes(saved(flag()))
    for _ in range(3):
        page = lecturer.submit(PAPER, {"do": "own questions"})
    assert blamed(page) == f"{Q1}.text"  # so that no paper is printed with an empty question
    changes = {
        f"{Q1}.text": "Describe this.\r\n\r\nBe brief.",
        f"{Q1}.figure": "flag.png",
        "questions[2].text": "Which are higher pairs?",
        "questions[2].options": "Cam\r\nScrew\r\n\r\nGears\r\n",
        "questions[3].text": "An idler changes the ratio.",
        "questions[3].right": "False",
    }
    assert blamed(lecturer.submit(PAPER, changes)) == "questions[2].right"
    assert ">6 marks" in lecturer.submit(PAPER, {"questions[2].right": "a, c"}).text
    lecturer.submit(GENERATE, {"sets": "1"})
    written, several, truth = (task.asked for task in read_exam(tmp_path / "exam").plan.tasks())
    assert written.text == "Describe this.\n\nBe brief."
    assert (several.right, truth.right) == (("Cam", "Gears"), ("False",))
    assert b"/Subtype /Image" in first_paper(tmp_path).read_bytes()


def test_an_own_question_stays_one_when_its_text_is_cleared(lecturer, path):
    write(path, 'title = "Quiz"\n[[questions]]\ntext = "Why?"\nmarks = 2\n')
    assert blamed(lecturer.submit(PAPER, {f"{Q1}.text": ""})) == f"{Q1}.text"


def test_a_right_letter_without_options_points_at_their_box(lecturer, path):
    write(path, 'title = "Quiz"\n[[questions]]\ntext = "Which?"\nmarks = 2\n')
    assert blamed(lecturer.submit(PAPER, {f"{Q1}.right": "B"})) == f"{Q1}.options"


def test_the_warnings_of_generate_are_shown(lecturer, path, tmp_path):
    write(tmp_path / "bank/questions/wheels/rim.toml", wheel_source(("{{ radius }}", "{radius}")))
    own = 'given = { large_pulley_speed = 2000 }\n[[questions]]\ntemplate = "wheels.rim"\n'
    write(path, f'banks = ["bank"]\n{POWER}{own}')
    page = lecturer.submit(GENERATE, {"sets": "1"})
    warnings = page.text.partition("Please check")[2].partition("</div>")[0]
    assert "{radius}" in warnings and "Q1" in warnings
