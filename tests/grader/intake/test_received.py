from grader.intake import read_attempts
from grader.state.answers import Answers, read_answers, write_answers
from tests.support.exams import write
from tests.support.intake import CLASS, JOSE, sheet


def received(folder, name, content):
    return read_attempts([write(folder / name, content)], CLASS)[0]


def test_files_that_follow_count_over_all_before_them(tmp_path):
    a, b, c = (received(tmp_path, f"{name}.csv", f"id,Q2\n007,{name}\n") for name in "abc")
    for later_first in (a.followed_by(c).followed_by(b), a.followed_by(c.followed_by(b))):
        tara = later_first.submissions["007"]
        assert (tara.answers, tara.doubts) == ({"Q2": "b"}, {})


def test_a_file_added_again_is_no_second_attempt(tmp_path):
    once = received(tmp_path, "a.csv", "id,Q2\n007,1\n555,2\n")
    twice = once.followed_by(once)
    assert len(twice.attempts) == 1
    assert [problem.kind for problem in twice.problems] == ["unknown_student"]


def test_an_added_file_mends_an_empty_or_unreadable_one(tmp_path):
    write(tmp_path / "in" / "007.csv", "no table here")
    write(tmp_path / "in" / "jose.csv", sheet(JOSE, "B2C-9ZD", ("", "", "")))
    first = read_attempts([tmp_path / "in"], CLASS)[0]
    assert [problem.kind for problem in first.problems] == ["unreadable_file", "nothing_handed_in"]
    whole = f"id,Q1a,Q1b,Q2\n007,1,1,1\n{JOSE},2,2,2\n"
    mended = first.followed_by(received(tmp_path, "b.csv", whole))
    assert mended.problems == ()
    spoilt_again = mended.followed_by(first)
    assert "007.csv could not be read" in spoilt_again.submissions["007"].doubts["Q2"]


def test_every_attempt_is_stored_whole(tmp_path):
    content = (
        "Date,State,Late,id,Name,Q1a (m/s),Q1b,Power\n"
        '2026-03-09 10:00+05:30,,yes,007,Omkar Velankar,"1,5",2,3\n'
        "3/9/2026,In progress,,007,,4,5,6\n"
        "soon,,,007,José Núñez,7,8,9\n"
    )
    answers = Answers(("a.csv",), received(tmp_path, "a.csv", content), "comma")
    write_answers(tmp_path, answers)
    stored = read_answers(tmp_path)
    assert list(map(vars, stored.received.attempts)) == list(map(vars, answers.received.attempts))
    assert (stored.problems, stored.decimal) == (answers.problems, "comma")
