import pytest

import kinexam
from tests.support.marking import LEVER_KEY, ONE_GEAR, ONE_LEVER, Desk

# Each case is a student: the answers, the part looked at, and its outcome, marks and reason.
LEVER_CASES = [
    ({"Q1a": "202"}, "Q1a", "right", "2", "within 1 %"),
    ({"Q1a": "0.198 kN"}, "Q1a", "right", "2", "Converted"),
    ({"Q1a": "197.9"}, "Q1a", "near", "1", "Nearly right"),
    ({"Q1a": "195.9"}, "Q1a", "wrong", "0", "not within 1 %"),
    ({"Q1a": "203"}, "Q1a", "mistake", "0", "You added friction."),
    ({"Q1a": "100"}, "Q1a", "mistake", "0", "You forgot to double."),
    ({"Q1a": "-200"}, "Q1a", "slip", "1", "no minus sign"),
    ({"Q1a": "200 kN"}, "Q1a", "slip", "1", "slip of unit"),
    ({"Q1a": "0.2"}, "Q1a", "slip", "1", "right in kN"),
    ({"Q1a": "200 m/s"}, "Q1a", "slip", "1", "measures something else"),
    ({"Q1a": "170 m/s"}, "Q1a", "wrong", "0", "and the unit. The question asks"),
    ({"Q1a": "0.2k"}, "Q1a", "review", "", "may mean a thousand"),
    ({"Q1a": "2000"}, "Q1a", "slip", "1", "10 times too large"),
    ({"Q1a": "1e308"}, "Q1a", "wrong", "0", "Wrong"),
    ({"Q1a": "200 or 210"}, "Q1a", "review", "", "More than one"),
    ({"Q1a": "nan"}, "Q1a", "review", "", ""),
    ({"Q1a": "-", "Q1b": "300"}, "Q1a", "blank", "0", "No answer"),
    ({"Q1a": "150", "Q1c": "450"}, "Q1c", "follow-through", "2", "your own Q1a. That leads to 450"),
    ({"Q1a": "150", "Q1b": "250", "Q1c": "400"}, "Q1c", "follow-through", "2", "Q1a and Q1b"),
    ({"Q1a": "150", "Q1b": "250", "Q1c": "450"}, "Q1c", "follow-through", "2", "own Q1a."),
    ({"Q1a": "150", "Q1d": "900"}, "Q1d", "follow-through", "2", "own Q1a."),
    ({"Q1a": "150", "Q1c": "700", "Q1d": "1400"}, "Q1d", "follow-through", "2", "own Q1c."),
    ({"Q1a": "150", "Q1c": "500"}, "Q1c", "right", "2", "Right"),
    ({"Q1a": "150", "Q1c": "470"}, "Q1c", "wrong", "0", "Wrong"),
    ({"Q1a": "200000", "Q1c": "200300"}, "Q1c", "follow-through", "2", "own Q1a."),
    ({"Q1a": "0", "Q1c": "300"}, "Q1c", "wrong", "0", "Wrong"),
    ({"Q1a": "0.37", "Q1c": "300.37"}, "Q1c", "wrong", "0", "Wrong"),
    ({"Q1a": "-150", "Q1c": "150"}, "Q1c", "wrong", "0", "Wrong"),
    ({"Q1a": "77777", "Q1c": "78077"}, "Q1c", "wrong", "0", "Wrong"),
    ({"Q1c": "400"}, "Q1c", "mistake", "0", "You forgot to double."),
    ({"Q1a": "15O?", "Q1c": "450"}, "Q1c", "review", "", "may follow from Q1a"),
]
GEAR_CASES = [
    ({"Q1a": "120 rpm clockwise"}, "Q1b", "right", "1", "Taken from the answer to Q1a"),
    ({"Q1a": "120 ACW"}, "Q1b", "wrong", "0", "Taken from"),
    ({"Q1a": "120 ACW", "Q1b": "cw"}, "Q1b", "review", "", "contradicts"),
    ({"Q1a": "120 CW", "Q1b": "clockwise"}, "Q1b", "right", "1", "Right"),
    ({"Q1a": "90", "Q1b": "ccw"}, "Q1b", "wrong", "0", "Wrong"),
    ({"Q1d": "358.5"}, "Q1d", "right", "2", "within 1 degree of"),
    ({"Q1a": "-120 rpm (clockwise)"}, "Q1a", "review", "", "both a minus sign and words"),
    ({"Q1a": "12.566"}, "Q1a", "slip", "1", "right in rad/s"),
    ({"Q1a": "90", "Q1b": "cw", "Q1c": "150"}, "Q1c", "follow-through", "2", "own Q1a."),
    ({"Q1a": "120", "Q1b": "ccw", "Q1c": "60"}, "Q1c", "follow-through", "2", "own Q1b."),
    ({"Q1a": "90", "Q1b": "ccw", "Q1c": "30"}, "Q1c", "follow-through", "2", "Q1a and Q1b"),
    ({"Q1d": "0"}, "Q1d", "right", "2", "Right"),
    ({"Q1d": "-1"}, "Q1d", "right", "2", "Right"),
    ({"Q1d": "0.7"}, "Q1d", "near", "1", "Nearly"),
    ({"Q1d": "35.9"}, "Q1d", "wrong", "0", "Wrong"),
    ({"Q1d": "359° clockwise"}, "Q1d", "review", "", "measured another way"),
    ({"Q1d": "359° anticlockwise"}, "Q1d", "right", "2", "Right"),
    ({"Q1e": "40 teeth"}, "Q1e", "right", "2", "Right"),
    ({"Q1e": "40.2"}, "Q1e", "wrong", "0", "Wrong"),
    ({"Q1e": "400"}, "Q1e", "wrong", "0", "Wrong"),
    ({"Q1f": "0"}, "Q1f", "right", "2", "Right"),
    ({"Q1f": "0.01"}, "Q1f", "wrong", "0", "Wrong"),
    ({"Q1g": "30"}, "Q1g", "slip", "1", "the sign is wrong"),
    ({"Q1g": "30 N downwards"}, "Q1g", "review", "", "words give the direction"),
]


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    desks = {}
    for name, blueprint, cases in (("L", ONE_LEVER, LEVER_CASES), ("G", ONE_GEAR, GEAR_CASES)):
        answers = {f"s{at}": case[0] for at, case in enumerate(cases)}
        desks[name] = Desk(tmp_path_factory.mktemp(name), blueprint, list(answers))
        desks[name].grade(answers, only="marks")
    return desks


@pytest.mark.parametrize(
    ("exam", "at", "case"),
    [("L", *one) for one in enumerate(LEVER_CASES)]
    + [("G", *one) for one in enumerate(GEAR_CASES)],
)
def test_each_kind_of_answer_gets_its_marks_and_reason(marked, exam, at, case):
    _, label, outcome, marks, reason = case
    row = marked[exam].details(f"s{at}")[label]
    assert (row["outcome"], row["marks"]) == (outcome, marks)
    assert reason in row["reason"]


def test_the_blueprint_sets_the_part_marks(tmp_path):
    rules = "marking = { near_percent = 75, slip_percent = 0, follow_through_percent = 50 }\n"
    desk = Desk(tmp_path, rules + ONE_LEVER)
    desk.grade({"s1": {"Q1a": "197", "Q1b": "-300", "Q1c": "700", "Q1d": "1400"}}, only="marks")
    assert desk.marks() == ["1.5", "0", "0", "1"]


def test_a_mistake_in_a_shared_step_costs_marks_once(tmp_path):
    desk = Desk(tmp_path, '[[questions]]\ntemplate = "own.forked"\n')
    desk.grade({"s1": {"Q1a": "20", "Q1b": "30"}, "s2": {"Q1b": "30"}}, only="marks")
    assert (desk.marks("s1"), desk.marks("s2")) == (["0", "1"], ["0", "0"])


@pytest.mark.parametrize("figures", [10, 4])
def test_a_classmates_key_earns_no_follow_through_on_a_sum(tmp_path, figures):
    desk = Desk(tmp_path, '[[questions]]\ntemplate = "own.lever"\n', ["s1", "s2", "s3"])
    theirs = desk.exam.sitting[1][1].variants[0].keys
    copied = {label: f"{key.value:.{figures}g}" for label, key in theirs.items()}
    honest = {"Q1a": "777", "Q1b": "888", "Q1c": "1665", "Q1d": "3330"}
    desk.grade({"s1": copied, "s3": honest}, only="marks")
    assert desk.marks("s1") == ["0", "0", "0", "0"]
    assert "another paper's numbers" in desk.details("s1")["Q1c"]["reason"]
    assert desk.marks("s3") == ["0", "0", "2", "2"]


def test_a_unit_cell_applies_to_bare_numbers_only(tmp_path):
    desk = Desk(tmp_path)
    file = tmp_path / "units.csv"
    file.write_text("student_id,Q1a (kN),Q1b (kN),Q1c,Q1d\ns1,0.2,300 N,500,1000\n", "utf-8")
    kinexam.grade(desk.folder, file, only="marks")
    assert [row["read_as"] for row in desk.details().values()] == list(LEVER_KEY.values())


def test_a_dash_in_a_unit_cell_names_no_unit(tmp_path):
    desk = Desk(tmp_path, '[[questions]]\ntemplate = "own.forked"\n')
    file = tmp_path / "units.csv"
    file.write_text("student_id,part,unit,answer\ns1,Q1a,-,10\ns1,Q1b,No unit,15\n", "utf-8")
    kinexam.grade(desk.folder, file, only="marks")
    assert desk.marks() == ["1", "1"]


def test_a_part_that_the_file_never_names_is_reported(tmp_path):
    desk = Desk(tmp_path)
    file = tmp_path / "short.csv"
    file.write_text("student_id,Q1a,Q1b,Q1c\ns1,200,300,500\n", "utf-8")
    [problem] = kinexam.grade(desk.folder, file, only="marks").problems
    assert "No answer file has a row or column for Q1d" in problem


def test_the_decimal_option_settles_a_comma_unless_the_student_contradicts_it(tmp_path):
    desk = Desk(tmp_path)
    desk.grade({"s1": {"Q1d": "1,000"}, "s2": {"Q1a": "200,5", "Q1d": "1,000"}}, only="marks")
    assert desk.marks()[3] == ""
    desk.grade(only="marks", decimal="point")
    assert (desk.marks("s1")[3], desk.marks("s2")[3]) == ("2", "")


def test_a_known_mistake_that_lands_near_a_slip_is_not_paid_as_one(tmp_path):
    blueprint = """[[questions]]
template = "linkages.slider-crank"
method = "drawing"
parts = ["piston_velocity"]
"""
    desk = Desk(tmp_path, blueprint)
    keys = [paper.variants[0].keys["Q1a"].value for _, paper in desk.exam.sitting]
    rpm_as_radians = keys[0] * 60 / (2 * 3.1416)
    desk.grade({"s1": {"Q1a": str(rpm_as_radians)}, "s2": {"Q1a": str(keys[1] * 10)}}, only="marks")
    assert [desk.details(who)["Q1a"]["outcome"] for who in ("s1", "s2")] == ["mistake", "slip"]


def test_a_mistake_that_also_turns_the_sense_round_costs_marks_once(tmp_path):
    desk = Desk(tmp_path, '[[questions]]\ntemplate = "own.turned"\n', ["s1", "s2", "s3"])
    typed = {"s1": "180", "s2": "150", "s3": "120"}
    desk.grade({who: {"Q1a": one, "Q1b": "ccw"} for who, one in typed.items()}, only="marks")
    assert [desk.marks(who)[:2] for who in typed] == [["0", "1"], ["0", "0"], ["2", "0"]]


def test_a_mobility_follows_through_to_zero_and_is_not_taken_for_a_copy(tmp_path):
    blueprint = """[[questions]]
template = "mechanisms.mobility-of-chain"
parts = ["links", "lower_pairs", "higher_pairs", "degrees_of_freedom"]
"""
    desk = Desk(tmp_path, blueprint, [f"s{at}" for at in range(30)])
    answers = {}
    for at, (student, paper) in enumerate(desk.exam.sitting):
        links, lower, higher, _ = (key.value for key in paper.variants[0].keys.values())
        links, lower = links + at % 2, lower + 1 - at % 2
        counts = (links, lower, higher, 3 * (links - 1) - 2 * lower - higher)
        answers[student.id] = {f"Q1{a}": f"{n:g}" for a, n in zip("abcd", counts, strict=True)}
    desk.grade(answers, only="marks")
    assert "0" in {typed["Q1d"] for typed in answers.values()}
    assert {desk.details(who)["Q1d"]["outcome"] for who in answers} == {"follow-through"}
