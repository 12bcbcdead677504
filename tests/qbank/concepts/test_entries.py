import json
from fractions import Fraction

import pytest

from qbank.concepts.entries import (
    ExpectedPoint,
    FollowUp,
    check_markup,
    read_concept,
    read_concepts,
)
from qbank.errors import KinexamError
from qbank.tomlfile import Section

HEAD = {"title": "Idlers", "text": "What is an idler for?", "bloom": "understand"}
POINTS = [{"say": "Reverses", "marks": 1.5}, {"say": "Bridges", "marks": 1}]
SPEECH = {"level": 2, "follow_up": {"ask": "And two?", "expect": "They cancel."}}
WRITTEN = HEAD | {"answer": "It reverses and bridges.", "points": POINTS}
VIVA = HEAD | SPEECH | {"points": ["Reverses", "Bridges"]}
CHOICE = HEAD | {"answer": "Because.", "right": "r", "wrong": ["R", "d", "D"]}


def read(entries, id="trains.idler"):
    return read_concept(id, Section(entries, "trains.toml", "question.idler"))


def without(entries, key):
    return {name: value for name, value in entries.items() if name != key}


@pytest.mark.parametrize(
    ("entries", "kinds", "marks", "minutes"),
    [
        (WRITTEN, ("written",), Fraction(5, 2), 5),
        (WRITTEN | SPEECH, ("written", "viva"), Fraction(5, 2), 5),
        (WRITTEN | {"minutes": 7}, ("written",), Fraction(5, 2), 7),
        (VIVA, ("viva",), 0, 2),
        (CHOICE, ("choice",), 1, 1),
    ],
)
def test_the_keys_decide_kind_marks_and_time(entries, kinds, marks, minutes):
    concept = read(entries)
    words = tuple(kind.word for kind in concept.kinds)
    assert (words, concept.marks, concept.minutes) == (kinds, marks, minutes)


def test_unit_and_outcome_come_from_the_topic_unless_given():
    concepts = read(WRITTEN), read(WRITTEN | {"unit": "3", "outcome": "CO7"}), read(VIVA, "heat.x")
    assert [(concept.unit, concept.outcome) for concept in concepts] == [
        ("II", "CO2"),
        ("3", "CO7"),
        ("", ""),
    ]


def test_a_viva_question_is_spoken_as_written_unless_reworded():
    concept = read(VIVA)
    assert concept.spoken == "What is an idler for?"
    assert concept.points == (ExpectedPoint("Reverses"), ExpectedPoint("Bridges"))
    assert concept.follow_up == FollowUp("And two?", "They cancel.")
    assert read(VIVA | {"spoken": "Why an idler?"}).spoken == "Why an idler?"


@pytest.mark.parametrize("entries", [WRITTEN | SPEECH | {"sketch": "sketches.x()"}, VIVA, CHOICE])
def test_stored_entries_give_the_same_question_again(entries):
    concept = read(entries)
    assert read(json.loads(json.dumps(concept.entries))) == concept


@pytest.mark.parametrize(
    ("entries", "told"),
    [
        (WRITTEN | {"anwser": "x"}, 'Did you mean "answer"'),
        (without(WRITTEN, "title"), '"title" is missing'),
        (without(WRITTEN, "answer"), '"answer" is missing'),
        (without(CHOICE, "answer"), '"answer" is missing'),
        (without(CHOICE, "right"), '"right" is missing'),
        (without(CHOICE, "wrong"), "needs at least one option"),
        (without(VIVA, "level"), '"level" is missing'),
        (without(VIVA, "follow_up"), '"follow_up" is missing'),
        (without(WRITTEN, "points"), "must list the points"),
        (WRITTEN | {"text": "  "}, "text: is blank"),
        (WRITTEN | {"bloom": "analyze"}, 'Did you mean "analyse"'),
        (WRITTEN | {"exercise": "cam"}, 'Did you mean "cams"'),
        (WRITTEN | {"minutes": 0}, "minutes: 0 will not do"),
        (WRITTEN | {"spoken": "Why?"}, '"level" is missing'),
        (WRITTEN | {"points": []}, "must list the points"),
        (WRITTEN | {"points": [*POINTS, "More"]}, "all with marks or all without"),
        (WRITTEN | {"points": [{"say": "x"}]}, 'points[1]: "marks" is missing'),
        (WRITTEN | {"points": [{"say": "x", "marks": -1}]}, "-1 will not do"),
        (WRITTEN | {"points": ["No marks"]}, "neither a written nor a viva"),
        (VIVA | {"level": 4}, "4 is not a level"),
        (VIVA | {"follow_up": {"ask": "Why?"}}, '"expect" is missing'),
        (CHOICE | {"wrong": list("abcdef")}, "takes 2 to 6 options, and this has 7"),
        (CHOICE | {"wrong": ["a", "b", " r "]}, "two options are the same"),
        (CHOICE | SPEECH, "no place in a choice question"),
    ],
)
def test_a_faulty_entry_is_refused_with_its_place(entries, told):
    with pytest.raises(KinexamError) as caught:
        read(entries)
    assert str(caught.value).startswith("trains.toml, question.idler")
    assert told in str(caught.value)


def test_broken_mathematics_is_found_with_its_place():
    with pytest.raises(KinexamError, match=r"trains\.toml, question\.idler\.points: .*stops short"):
        check_markup(read(VIVA | {"points": ["$sqrt{k$"]}), "trains.toml")


def write_file(folder, heading):
    path = folder / "gears.toml"
    lines = (f"{key} = {json.dumps(value)}" for key, value in CHOICE.items())
    path.write_text("\n".join([heading, *lines]), encoding="utf-8")
    return path


def test_the_file_name_is_the_topic(tmp_path):
    (concept,) = read_concepts(write_file(tmp_path, "[question.base-circle]"))
    assert (concept.id, concept.topic) == ("gears.base-circle", "gears")
    assert (concept.right, concept.options.texts) == (("r",), ("r", "R", "d", "D"))


@pytest.mark.parametrize(
    ("heading", "told"),
    [
        ("[questions.a]", 'Did you mean "question"'),
        ('[question."a.b"]', "will not do as a name"),
        ("[question]", "is not a table"),
    ],
)
def test_a_faulty_heading_is_refused(tmp_path, heading, told):
    with pytest.raises(KinexamError, match=told):
        read_concepts(write_file(tmp_path, heading))
