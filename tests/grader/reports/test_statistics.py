import math

import pytest

import kinexam
from grader.reports import charts
from grader.reports.statistics import class_statistics
from grader.run.current import current_results
from tests.support.marking import LEVER_KEY, ONE_LEVER, ONE_WRITTEN, Desk

ONE_PART = 'parts = ["left"]\nmarks = 1\ngiven = { load = 100, other = 100 }\n'
THREE_QUESTIONS = f'[[questions]]\ntemplate = "own.lever"\n{ONE_PART}' * 3
# Two students of each kind. Totals 3, 2, 1, 1 and 0: mean 1.4, squared deviations 10.4.
RIGHT = ["111", "110", "100", "010", "000"] * 2


def statistics_of(desk, answers):
    desk.grade(answers, only="marks")
    return class_statistics(current_results(desk.folder))


def sit(folder, rows, blueprint=THREE_QUESTIONS):
    answers = {
        f"s{at}": {f"Q{n}a": "200" if mark == "1" else "77" for n, mark in enumerate(row, 1)}
        for at, row in enumerate(rows)
    }
    return statistics_of(Desk(folder, blueprint, [*answers, "away"]), answers)


@pytest.fixture(scope="module")
def statistics(tmp_path_factory):
    blueprint = f"{THREE_QUESTIONS}[marking]\npass_percent = 40\n"
    return sit(tmp_path_factory.mktemp("class"), RIGHT, blueprint)


def test_totals_leave_out_the_absent(statistics):
    totals = statistics.totals
    assert (statistics.marked, statistics.absent, totals.passed) == (10, 1, 4)
    expected = (140 / 3, 100 / 3, 100 / 3 * math.sqrt(10.4 / 9), 0, 100)
    assert totals[:5] == pytest.approx(expected)
    assert totals.histogram == (2, 0, 0, 4, 0, 0, 2, 0, 0, 2)
    assert totals.grades == {"A": 2, "B": 2, "C": 0, "D": 0, "F": 6}


def test_facility_and_discrimination(statistics):
    assert [part.facility for part in statistics.parts] == pytest.approx([60, 60, 20])
    # Q1 against the rest (2, 1, 0, 1, 0), and Q3 against (2, 2, 1, 1, 0).
    first, third = 0.6 / math.sqrt(1.2 * 2.8), 0.8 / math.sqrt(0.8 * 2.8)
    assert [part.discrimination for part in statistics.parts] == pytest.approx(
        [first, first, third]
    )


def test_reliability(statistics):
    alpha = 3 / 2 * (1 - (2.4 + 2.4 + 1.6) / 10.4)
    assert statistics.reliability[:2] == pytest.approx((alpha, math.sqrt(10.4 / 9 * (1 - alpha))))


@pytest.mark.parametrize(
    ("rows", "blueprint", "why"),
    [
        (RIGHT[:9], THREE_QUESTIONS, "fewer than 10"),
        (["100", "010"] * 5, THREE_QUESTIONS, "same total"),
        (["1", "0"] * 5, ONE_LEVER, "two questions"),
        (
            RIGHT,
            "[[sections]]\nanswer_any = 2\n" + THREE_QUESTIONS.replace("[[", "[[sections."),
            "choice",
        ),
    ],
)
def test_reliability_says_why_it_cannot_be_computed(tmp_path, rows, blueprint, why):
    reliability = sit(tmp_path, rows, blueprint).reliability
    assert reliability.alpha is None
    assert why in reliability.why_not


def test_mistakes_are_counted_where_they_cost_marks(tmp_path):
    forgot = {"Q1a": "100", "Q1b": "300", "Q1c": "400", "Q1d": "800"}
    answers = {"a": forgot, "b": forgot, "c": LEVER_KEY | {"Q1d": "-1000"}}
    first, second = statistics_of(Desk(tmp_path, ids="abcd"), answers).mistakes
    assert first == ("Q1a", "You forgot to double.", 2, 3)
    assert (second.label, second.students) == ("Q1d", 1)
    assert "slip of sign" in second.words


def test_attainment_is_by_outcome_and_leaves_out_a_dropped_part(tmp_path):
    blueprint = "".join(
        f'[[questions]]\ntemplate = "{template}"\nmarks = 4\n'
        for template in ("belts.length", "belts.power")
    )
    desk = Desk(tmp_path, f'{blueprint}[[questions]]\ntemplate = "gears.contact"\n')
    kinexam.adjust(desk.folder, "Q2", drop=True)
    keys = desk.exam.sitting[0][1].variants[0].keys
    answers = {"s1": {label: str(key.value) for label, key in keys.items()}, "s2": {"Q3a": "0"}}
    statistics = statistics_of(desk, answers)
    assert statistics.attainment == (("CO2", 2, 0, 0), ("CO3", 2, 50, 1))
    assert not any(part.label.startswith("Q2") for part in statistics.parts)


def test_a_pending_mark_is_not_taken_for_nought(tmp_path):
    statistics = statistics_of(Desk(tmp_path, ONE_LEVER + ONE_WRITTEN), {"s1": LEVER_KEY})
    assert statistics.totals is None
    assert [part.facility for part in statistics.parts] == [100, 100, 100, 100, None]


def test_the_bars_stand_as_high_as_the_counts(statistics):
    shapes = charts.totals_chart(statistics.totals).shapes
    bars = [shape.points for shape in shapes if getattr(shape, "fill", None) == "#b8b8b8"]
    heights = [max(y for _, y in bar) - min(y for _, y in bar) for bar in bars]
    assert [2 * height / heights[0] for height in heights] == pytest.approx([2, 4, 2, 2])
