"""Ids that look alike, and file names that every system accepts."""

import re
from pathlib import Path

import pytest

import kinexam
from generator.exam import folder as exam_folder
from generator.tables import csv_bytes
from tests.support.exams import contents, write, write_roster
from tests.support.pdf import pdf_text


def add(home, *students):
    return kinexam.add_students(home / "exam", roster=write_roster(home / "late.csv", students))


@pytest.mark.parametrize(
    ("listed", "cause"),
    [
        ([("7", "Asha"), ("8", "Bala")], "leading zeros .* Excel"),
        ([("7.0", "A. Rao")], "leading zeros .* Excel"),
        ([("007", "Asha"), ("7", "Asha")], "leading zeros .* Excel"),
        ([("0 07", "")], "case or spaces"),
    ],
)
def test_one_person_never_gets_a_second_paper(marked, listed, cause):
    before = contents(marked / "exam")
    with pytest.raises(kinexam.KinexamError, match=f'late.csv: .* looks like "007".*{cause}'):
        add(marked, *listed)
    assert contents(marked / "exam") == before


def test_two_people_with_like_ids_are_listed_together(marked):
    assert add(marked, ("007", "Asha"), ("7", "Bala")).papers == 1


def test_a_known_person_under_another_kind_of_id(marked):
    rows = "student_id,name,email\n{},Bala,bala@example.edu\n"
    kinexam.add_students(marked / "exam", roster=write(marked / "a.csv", rows.format("ME21")))
    with pytest.raises(kinexam.KinexamError, match='name and email of "ME21"'):
        kinexam.add_students(marked / "exam", roster=write(marked / "a.csv", rows.format("4410")))


def test_a_changed_name_and_a_namesake_are_told(marked):
    kinexam.grade(marked / "exam", only="marks")
    before = contents(marked / "exam")
    assert '"Asha", which stays. The list says "Bala"' in add(marked, ("007", "Bala")).warnings[0]
    assert contents(marked / "exam") == before
    assert "has the name of 007" in add(marked, ("070", "Asha")).warnings[0]


def test_no_stale_key_stays_when_the_class_outgrows_one_file(marked, monkeypatch):
    monkeypatch.setattr(exam_folder, "_KEY_BATCH", 2)
    write(marked / "exam/teacher/answer-key-signed.pdf", "the lecturer's own")
    add(marked, ("008", "Bala"), ("009", "Chitra"))
    keys = sorted(marked.glob("exam/teacher/answer-key*"))
    assert [path.stem for path in keys] == ["answer-key-1", "answer-key-2", "answer-key-signed"]
    assert "Chitra" in pdf_text(keys[1])


def test_every_file_name_is_valid_on_windows_and_none_collide(fresh):
    ids = ["a1", "A1", "CON", "nul.x", "com1", "ME/21:4", "why?", "dot.", "é", "É", "x" * 200]
    exam, roster = (
        fresh / "exam",
        write_roster(fresh / "roster.csv", [(student_id, "") for student_id in ids]),
    )
    kinexam.generate(fresh / "blueprint.toml", roster=roster, out=exam)
    ids += ["Con", "LPT1"]
    add(fresh, *((student_id, "") for student_id in ids))
    (fresh / "all.csv").write_bytes(
        csv_bytes(
            [
                ("student_id", "Q1a", "Q1b", "Q1c", "Q1d"),
                *((student_id, *"1234") for student_id in ids),
            ]
        )
    )
    kinexam.adjust(exam, "Q1", rekey=(fresh / "mended.toml").rename(fresh / "aux.v2 é.toml"))
    kinexam.grade(exam, fresh / "all.csv")
    kinexam.viva(exam=exam, out=exam / "personal", questions=1)
    kinexam.viva(roster=fresh / "late.csv", out=exam / "viva", questions=1)
    names = list(contents(exam))
    assert len({name.casefold() for name in names}) == len(names)
    for name in (Path(path).name for path in names):
        assert re.fullmatch(r"[A-Za-z0-9][A-Za-z0-9_.@~-]{0,80}[a-z]", name)
        assert not re.match(r"(con|prn|aux|nul|com\d|lpt\d)\.", name, re.IGNORECASE)
    for folder in ("students", "marks/feedback", "personal/students", "viva/students"):
        assert len(list((exam / folder).glob("*.pdf"))) == len(ids)
