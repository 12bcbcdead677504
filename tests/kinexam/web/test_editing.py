import copy
import random
import re
import tomllib

import pytest

from kinexam.web.composing import editing
from qbank.resources import EXAMPLES

COMMENTED = """title = "T"  # the title
answer_any = 1

# about belts
[[questions]]
template = "belts.power"  # beside
[questions.given]
arrangement = "open"

# about gears
[[questions]]
template = "gears.contact"

# about marking
[marking]
pass_percent = 40
"""
INLINE = 'title = "T"\nquestions = [{ topic = "belts" }, { subquestions = [{ unit = "I" }] }]'
SOURCES = {path.stem: path.read_text("utf-8") for path in EXAMPLES.glob("*.toml")}
SOURCES |= {"commented": COMMENTED, "inline": INLINE}


def test_comments_and_inner_tables_travel_with_their_question():
    text, place = editing.with_row_moved(COMMENTED, "questions[2]", -1)
    words = ("about gears", "gears.contact", "about belts", "beside", "open", "about marking")
    assert place == "questions[1]"
    assert sorted(words, key=text.index) == list(words)
    assert "about marking" in editing.without_row(COMMENTED, "questions[2]")


def test_the_first_section_takes_the_loose_questions():
    text, place = editing.with_row(COMMENTED, "sections", {"title": "B"})
    questions = tomllib.loads(COMMENTED)["questions"]
    first = {"title": "Part A", "answer_any": 1, "questions": questions}
    assert (place, tomllib.loads(text)["sections"]) == ("sections[2]", [first, {"title": "B"}])
    assert text.count("#") == COMMENTED.count("#")
    text, place = editing.with_row_moved(text, "sections[1].questions[2]", 1)
    assert tomllib.loads(text)["sections"][1]["questions"] == questions[1:]


def rows_in(table, place=""):
    for key in ("sections", "questions", "subquestions"):
        for at in range(len(table.get(key, ()))):
            inner = f"{place}.{key}[{at + 1}]".lstrip(".")
            yield inner, table, key, at
            yield from rows_in(table[key][at], inner)


@pytest.mark.parametrize("name", SOURCES)
def test_edits_do_to_the_text_what_they_do_to_plain_lists(name):
    chance, text = random.Random(name), SOURCES[name]
    expected = tomllib.loads(text)
    for turn in range(20):
        place, table, key, at = chance.choice(list(rows_in(expected)))
        rows, action = table[key], chance.choice(("set", "add", "move", "remove"))
        if action == "set":
            text = editing.with_values(text, {f"{place}.count": turn, f"{place}.marks": None})
            rows[at] = {k: v for k, v in rows[at].items() if k != "marks"} | {"count": turn}
        elif action == "add" and key != "sections":
            row = {"kind": "written"} if key == "subquestions" else {"subquestions": []}
            text = editing.with_row(text, re.sub(r"\[\d+\]$", "", place), row)[0]
            rows.append(copy.deepcopy(row))
        elif action == "move" and at:
            text = editing.with_row_moved(text, place, -1)[0]
            rows.insert(at - 1, rows.pop(at))
        elif action == "remove" and len(rows) > 1:
            text = editing.without_row(text, place)
            del rows[at]
        assert tomllib.loads(text) == expected, (action, place)
