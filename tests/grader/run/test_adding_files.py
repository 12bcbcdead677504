"""Files may come in one command or in several and, if they are dated, in any order."""

import random
import shutil

import pytest

import kinexam
from tests.support.exams import write
from tests.support.marking import ONE_LEVER, Desk, rows_of

DUE = "[marking]\ndue = 2026-03-09T17:00:00Z\nlate_percent_per_day = 25\n"
HEADER = "Completed,State,student_id,Q1a,Q1b,Q1c,Q1d\n"
RIGHT, WRONG = "200,300,500,1000", "200,300,500,7"


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path, ONE_LEVER + DUE, ids=("s1", "s2", "s3"))


def marks_after(desk, commands):
    """Each command is a list of files, and all but the first use --add."""
    folder = desk.home / "copy"
    shutil.rmtree(folder, ignore_errors=True)
    shutil.copytree(desk.folder, folder)
    for files in commands:
        kinexam.grade(folder, files, add=True, only="marks")
    details = rows_of(folder / "marks" / "details.csv")
    sheet = rows_of(folder / "marks" / "marksheet.csv")
    return sheet, [(row["outcome"], row["marks"]) for row in details]


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (f"2026-03-09 10:00Z,,s1,{RIGHT}", f"2026-03-11 10:00Z,,s1,{RIGHT}"),
        (f"2026-03-09 12:00Z,,s1,{RIGHT}", f"2026-03-09 15:00+05:30,,s1,{WRONG}"),
        (f"2026-03-09 10:00Z,Finished,s1,{RIGHT}", f"2026-03-09 11:00Z,In progress,s1,{WRONG}"),
    ],
    ids=["sent again late", "two zones", "finished then unfinished"],
)
def test_the_first_file_earns_full_marks_by_every_road(desk, first, second):
    a, b = write(desk.home / "a.csv", HEADER + first), write(desk.home / "b.csv", HEADER + second)
    for commands in ([[a, b]], [[b, a]], [[a], [b]], [[b], [a]]):
        row = marks_after(desk, commands)[0][0]
        assert (row["total"], row["status"]) == ("8", "marked")


def random_file(chance, path, hours):
    """`hours` yields a time for each row, or is None for a file without times."""
    labels = chance.choice([["Q1a", "Q1b", "Q1c", "Q1d"]] * 3 + [["Q1a", "Q1b"], ["Q1c", "Q1d"]])
    keys = {"Q1a": "200", "Q1b": "300", "Q1c": "500", "Q1d": "1000"}
    lines = [",".join(["Completed", "State", "student_id", "name", *labels])]
    for who in chance.sample(["s1", "s2", "s3"], chance.randint(1, 3)):
        time = ""
        if hours:
            day, hour = divmod(hours.pop(), 24)
            time = f"2026-03-{8 + day:02} {hour:02}:00{chance.choice(['Z', '+05:30'])}"
        state = chance.choice(["Finished"] * 4 + ["In progress"])
        name = chance.choice([f"Student {who}"] * 5 + ["Student s1", ""])
        typed = [chance.choice([keys[label]] * 4 + ["", "77", '"1,000"']) for label in labels]
        lines.append(",".join([time, state, who, name, *typed]))
    return write(path, "\n".join(lines))


@pytest.mark.parametrize("seed", range(12))
def test_grouping_never_matters(desk, seed):
    chance = random.Random(seed)
    hours = chance.sample(range(96), 12)
    a, b, c = (
        random_file(chance, desk.home / f"{name}.csv", chance.choice([hours, None]))
        for name in "abc"
    )
    together = marks_after(desk, [[a, b, c]])
    assert marks_after(desk, [[a], [b, c]]) == together
    assert marks_after(desk, [[a, b], [c], [c]]) == together


@pytest.mark.parametrize("seed", range(12))
def test_the_order_of_dated_files_never_matters(desk, seed):
    chance = random.Random(seed)
    hours = chance.sample(range(96), 12)
    a, b, c = (random_file(chance, desk.home / "in" / f"{name}.csv", hours) for name in "abc")
    as_folder = marks_after(desk, [[desk.home / "in"]])
    assert marks_after(desk, [[c, b, a]]) == as_folder
    assert marks_after(desk, [[b], [a, c]]) == as_folder


@pytest.mark.parametrize("is_added_again", [False, True])
@pytest.mark.parametrize(("day_first", "total"), [(True, "4"), (False, "0")])
def test_dates_may_be_settled_afterwards(desk, is_added_again, day_first, total):
    file = write(desk.home / "a.csv", f"{HEADER}11/03/2026 10:00 UTC,,s1,{RIGHT}")
    assert "--dates" in kinexam.grade(desk.folder, file, only="marks").problems[0]
    files = [file] if is_added_again else []
    again = kinexam.grade(desk.folder, files, add=is_added_again, day_first=day_first, only="marks")
    assert (desk.row()["total"], again.problems) == (total, ())
    other_way = desk.grade(day_first=not day_first, only="marks")
    assert "give the answer files again" in other_way.notes[-1]


def test_a_column_cannot_be_named_without_its_file(desk):
    with pytest.raises(kinexam.KinexamError, match="Give the answer files again"):
        desk.grade(columns={"Speed": "Q1a"})
