import itertools

import openpyxl
import pytest

import kinexam
from generator.viva.sets import deal_sets
from qbank.bank import Bank
from qbank.search import Filter, find
from qbank.syllabus import EXERCISES, TOPICS
from tests.support.exams import contents, rows_of, write_roster
from tests.support.pdf import pdf_text

BANK = Bank()
FILTERS = [
    {},
    *({"topics": (topic,)} for topic in TOPICS),
    *({"exercises": (exercise,)} for exercise in EXERCISES),
]


@pytest.mark.parametrize("wanted", FILTERS, ids=str)
def test_one_spread_for_all_rising_and_unshared_with_neighbours(wanted):
    size = 3 if "topics" in wanted else 5
    sets = deal_sets(find(BANK, Filter(("viva",), **wanted)), 30, size, "seed")
    spreads = {tuple((concept.level, concept.topic) for concept in asked) for asked in sets}
    assert len(spreads) == 1
    levels = [level for level, _ in spreads.pop()]
    assert levels == sorted(levels)
    assert set(levels) == {1, 2, 3}
    for before, after in itertools.pairwise(sets):
        assert len({concept.id for concept in (*before, *after)}) == 2 * size


def test_a_small_bank_is_shared_out_and_too_small_a_one_is_refused():
    pool = find(BANK, Filter(("viva",), ("belts",)))[:4]
    assert all(
        len({concept.id for concept in asked}) == 4 for asked in deal_sets(pool, 3, 4, "seed")
    )
    with pytest.raises(kinexam.KinexamError, match="only 4 fit"):
        deal_sets(pool, 3, 5, "seed")


def test_cards_hold_questions_and_only_the_examiner_has_answers(tmp_path):
    roster = write_roster(tmp_path / "roster.csv", [("007", "=A1 *Rao*"), ("8", "Bala")])
    for name in "ab":
        kinexam.viva(roster=roster, out=tmp_path / name, unit="III", seed="s")
    assert contents(tmp_path / "a") == contents(tmp_path / "b")

    def squeezed(text):
        return "".join(text.replace("_", "").replace("^", "").split())[:25]

    card = "".join(pdf_text(tmp_path / "a/students/007.pdf").split())
    sheet = "".join(pdf_text(tmp_path / "a/teacher/examiner.pdf").split())
    rows = [row for row in rows_of(tmp_path / "a/teacher/sets.csv") if row["student_id"] == "007"]
    assert len(rows) == 5
    for row in rows:
        assert row["topic"] in ("friction", "clutches", "belts", "brakes", "dynamometers")
        assert squeezed(row["question"]) in card
        assert squeezed(row["follow_up"]) in sheet
        assert squeezed(row["follow_up"]) not in card
    assert r"## 007 =A1 \*Rao\*" in (tmp_path / "a/teacher/sets.md").read_text(encoding="utf-8")
    first = openpyxl.load_workbook(tmp_path / "a/teacher/scores.xlsx").active[2]
    assert [(cell.value, cell.data_type) for cell in first[:2]] == [
        ("007", "s"),
        ("=A1 *Rao*", "s"),
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [({}, "one of --roster"), ({"sets": 0}, "0 sets"), ({"sets": 2, "topic": "cam"}, '"cams"')],
)
def test_bad_requests_write_nothing(tmp_path, options, message):
    with pytest.raises(kinexam.KinexamError, match=message):
        kinexam.viva(out=tmp_path / "viva", **options)
    assert not list(tmp_path.iterdir())
