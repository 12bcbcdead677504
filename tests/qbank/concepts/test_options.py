import itertools
import random

import pytest

from qbank.concepts.literal import literal_markup
from qbank.concepts.options import read_options
from qbank.errors import KinexamError
from qbank.text.linear import spans_text
from qbank.text.markup import parse_blocks, parse_spans
from qbank.tomlfile import Section

PARTS = ["cam", "gear", "belt", "link", "shaft", "brake"]


def read(**entries):
    return read_options(Section(entries, "quiz.toml", "question.q"))


@pytest.mark.parametrize(
    ("entries", "right"),
    [
        ({"right": "cam", "wrong": ["gear"]}, {"cam"}),
        ({"right": "cam", "wrong": PARTS[1:]}, {"cam"}),
        ({"right": ["cam", "gear"], "wrong": PARTS[2:5]}, {"cam", "gear"}),
        ({"options": PARTS, "right": "F"}, {"brake"}),
        ({"options": PARTS[:3], "right": "Belt"}, {"belt"}),
        ({"options": PARTS[:4], "right": "b and D"}, {"gear", "link"}),
        ({"options": PARTS[:4], "right": "DA"}, {"cam", "link"}),
        ({"options": PARTS[:4], "right": "option B, option C"}, {"gear", "belt"}),
        ({"options": PARTS[:4], "right": ["link", "(b)"]}, {"gear", "link"}),
        ({"options": ["C", "A", "B"], "right": "option A"}, {"C"}),
        ({"right": True}, {"True"}),
        ({"right": False}, {"False"}),
        ({"options": ["false", "true"], "right": True}, {"true"}),
    ],
)
def test_the_letters_of_the_key_stand_beside_the_right_options_in_every_order(entries, right):
    options = read(**entries)
    for order in itertools.permutations(range(len(options.texts))):
        printed, key = options.printed(order), options.key(order)
        assert {printed[letter] for letter in key.split(", ")} == right
        assert key in options.answers


@pytest.mark.parametrize(
    ("last", "said", "stays"),
    [
        ("None of these", {}, True),
        ("All the above.", {}, True),
        ("Both (a) and (b)", {}, True),
        ("A & B only", {}, True),
        ("None of these", {"fixed_order": False}, False),
        ("a gear above the cam", {}, False),
        ("belt", {"fixed_order": True}, True),
    ],
)
def test_options_that_point_at_others_keep_their_order(last, said, stays):
    options = read(options=["cam", "gear", last], right="C", **said)
    orders = {options.dealt_order(random.Random(seed)) for seed in range(40)}
    assert len(orders) == (1 if stays else 6)
    assert (0, 1, 2) in orders


def test_a_list_of_one_right_option_still_asks_for_all_that_apply():
    assert read(right=["cam"], wrong=["gear"]).answers == ("A", "B", "A, B")
    assert read(right="cam", wrong=["gear"]).answers == ("A", "B")


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"options": ["cam"], "right": "A"}, "this has 1"),
        ({"options": PARTS[:3], "right": "D"}, "from A to C"),
        ({"options": PARTS, "right": "face"}, "not one of the options"),
        ({"options": ["C", "A", "B"], "right": "A"}, "or the text of option B"),
        ({"options": ["AB", "BC", "AC"], "right": "AC"}, "or the text of option C"),
        ({"options": ["1", "2"], "right": 2}, "is not text"),
        ({"options": PARTS}, '"right" is missing'),
        ({"options": PARTS, "right": []}, "is blank"),
        ({"options": PARTS, "right": "A", "wrong": ["x"]}, "cannot stand beside"),
        ({"right": "cam", "wrong": ["gear"], "fixed_order": True}, "right option first"),
        ({"right": True, "wrong": ["gear"]}, "no place in a true-or-false"),
    ],
)
def test_options_that_could_give_a_wrong_key_are_refused(entries, message):
    with pytest.raises(KinexamError, match=r"quiz\.toml, question\.q") as caught:
        read(**entries)
    assert message in str(caught.value)


def test_plain_text_prints_as_it_was_typed():
    chance = random.Random(1)
    pieces = ["$", "$", "*", "**", "|", "- ", "x", "5", " a ", '"', "{", "_"]
    for _ in range(500):
        text = " ".join("".join(chance.choices(pieces, k=6)).split())
        (paragraph,) = parse_blocks(literal_markup(text))
        assert spans_text(paragraph.spans).replace("\u00a0", " ") == text
        assert not any(span.bold or span.italic for span in parse_spans(literal_markup(text)))
