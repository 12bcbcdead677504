import pytest

from grader.parsing import choice_for_sense, read_choice

SENSES = {"cw": "clockwise", "ccw": "anticlockwise"}
LONG_SENSES = {"clockwise": "clockwise", "anticlockwise": "anticlockwise"}
CHAINS = {"crank-rocker": "crank-rocker", "non-grashof": "non-Grashof"}
EFFECTS = {"raise": "raise", "lower": "lower"}
OPTIONS = {"A": "It does not move", "B": "A flywheel", "C": "Both A and B", "D": "ω²r"}
SIGNED = {"A": "1", "B": "−1", "C": "1 mN", "D": "1 MN"}


@pytest.mark.parametrize(
    ("choices", "word", "spellings"),
    [
        (SENSES, "cw", ["CW", "c.w.", "Clock wise", "12 rad/s (cw)", "clockwise (CW)", "↻"]),
        (SENSES, "ccw", ["ACW", "counter-clockwise", "in the anti clockwise direction"]),
        (LONG_SENSES, "anticlockwise", ["ccw", "Ans: anti-clockwise."]),
        (CHAINS, "crank-rocker", ["Crank Rocker", "It is a crank and rocker mechanism"]),
        (CHAINS, "non-grashof", ["non Grashof", "NonGrashof"]),
        (EFFECTS, "raise", ["Raises", "raised", "raising", "to raise"]),
        (OPTIONS, "B", ["b", "(B)", "B)", "B.", "option b", "B) A flywheel", "a flywheel"]),
        (OPTIONS, "B", ["Answer: option (b)", "B - a flywheel", "B (A flywheel)", "Ans:- B"]),
        (OPTIONS, "A", ["it does not move."]),
        (OPTIONS, "C", ["both a and b"]),
        (OPTIONS, "D", ["ω^2 r"]),
        (SIGNED, "B", ["-1", "Ans: -1", "'-1", "B) -1"]),
        (SIGNED, "D", ["1 MN"]),
    ],
)
def test_a_choice_in_any_usual_form(choices, word, spellings):
    assert {typed: read_choice(typed, choices).value for typed in spellings} == dict.fromkeys(
        spellings, word
    )


@pytest.mark.parametrize(
    ("typed", "choices", "candidates"),
    [
        ("cw or ccw", SENSES, {"cw", "ccw"}),
        ("cw/acw", SENSES, {"cw", "ccw"}),
        ("A or B", OPTIONS, {"A", "B"}),
        ("a b", OPTIONS, {"A", "B"}),
        ("AD", OPTIONS, {"A", "D"}),
        ("D) A flywheel", OPTIONS, {"D", "B"}),
        ("1 mn", SIGNED, {"C", "D"}),
        ("raise and lower", EFFECTS, {"raise", "lower"}),
    ],
)
def test_two_choices_are_ambiguous(typed, choices, candidates):
    reading = read_choice(typed, choices)
    assert (reading.outcome, reading.value) == ("ambiguous", None)
    assert set(reading.candidates) == candidates


@pytest.mark.parametrize(
    ("typed", "choices"),
    [
        ("not clockwise", SENSES),
        ("-12 cw", SENSES),
        ("cw?", SENSES),
        ("cw", EFFECTS),
        ("Grashof", CHAINS),
        ("raises the stern", EFFECTS),
        ("not B", OPTIONS),
        ("B is wrong", OPTIONS),
        ("a governor", OPTIONS),
        ("E", OPTIONS),
        ("2", OPTIONS),
        ("B" * 1001, OPTIONS),
    ],
)
def test_anything_else_is_unreadable(typed, choices):
    assert read_choice(typed, choices).outcome == "unreadable"


@pytest.mark.parametrize("typed", ["", " ", "-", "N/A", "not attempted"])
def test_marks_for_no_answer(typed):
    assert read_choice(typed, OPTIONS).outcome == "blank"


def test_a_sense_answers_only_a_choice_of_senses():
    assert choice_for_sense("ccw", SENSES) == "ccw"
    assert choice_for_sense("cw", LONG_SENSES) == "clockwise"
    assert choice_for_sense("cw", EFFECTS) is None


def several(*labels):
    """The choices of a question that says "choose all that apply"."""
    options = dict(zip("ABCDEF", labels, strict=False))
    return options | {"A, B": "", "A, C": ""}


@pytest.mark.parametrize(
    "typed",
    [
        "A, C",
        "a and c",
        "AC",
        "ac",
        "CA",
        "c,a",
        "A C",
        "(a) (c)",
        "(A), (C).",
        "A & C",
        "Both A and C",
        "Ans: a+c",
        "options A, and C",
        "Spring; flywheel",
        "A) Flywheel, C) Spring",
    ],
)
def test_several_options_are_read_as_one_answer(typed):
    assert read_choice(typed, several("Flywheel", "Brake", "Spring", "Damper")).value == "A, C"


@pytest.mark.parametrize(
    "typed", ["A or C", "A/C", "A-C", "A, E", "not A", "bad", "AA", "A) Brake", "A, governor"]
)
def test_a_doubtful_list_of_options_is_not_read(typed):
    reading = read_choice(typed, several("Flywheel", "Brake", "Spring", "Damper"))
    assert reading.value is None and reading.outcome != "blank"


def test_a_list_that_is_also_an_options_text_is_not_guessed():
    links = several("AB", "AC", "Nut and screw", "CD")
    assert read_choice("AC", links).candidates == ("B", "A, C")
    assert read_choice("AB, CD", links).value is None
    assert read_choice("A, C", links).value == "A, C"
    assert read_choice("nut and screw", links).value == "C"


@pytest.mark.parametrize(("typed", "letter"), [("TRUE", "A"), ("t", "A"), ("F", "B"), ("b", "B")])
def test_true_or_false(typed, letter):
    assert read_choice(typed, {"A": "True", "B": "False"}).value == letter
