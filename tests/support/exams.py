"""Small exams for tests."""

import csv

import kinexam

BELTS = """
title = "Assignment 1"

[[questions]]
template = "belts.power"
marks = 10

[[questions]]
template = "belts.length"
"""


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def write_roster(path, students):
    """`students` is a count, or rows of id and name."""
    if isinstance(students, int):
        students = [(f"S{number:03}", f"Student {number}") for number in range(1, students + 1)]
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([("student_id", "name"), *students])
    return path


def make_exam(folder, blueprint=BELTS, students=3, name="exam", **options):
    path = write(folder / "blueprint.toml", blueprint)
    roster = write_roster(folder / "roster.csv", students) if students else None
    kinexam.generate(path, roster=roster, out=folder / name, **{"seed": "test", **options})
    return folder / name


def rows_of(path):
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != ".lock")
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}
