"""Small exams whose keys can be worked in the head."""

import copy
import csv
import shutil
from pathlib import Path

from openpyxl import load_workbook

import kinexam
from generator.blueprint.read import plan_from
from generator.exam.dealing import PaperDealer
from generator.exam.papers import Exam
from generator.exam.record import RECORD, record_bytes
from generator.roster import Student
from generator.support.files import write_file
from generator.tables import csv_bytes
from qbank.tomlfile import parse_toml

# With a load of 100 N: left 200 N, right 300 N, total 500 N, moment 1000 N·m.
LEVER = """
title = "Lever"
text = "A load of {{ load }} and another of {{ other }} act at {{ arm }}."
[given]
load = { symbol = "W", unit = "N", from = 100, to = 900, step = 1 }
other = { symbol = "V", unit = "N", from = 100, to = 900, step = 1 }
arm = { symbol = "a", unit = "m", value = 2 }
[step.left]
symbol = "L"
formula = "2 * load"
unit = "N"
ask = "the left force"
marks = 2
mistakes = [
    { formula = "2.03 * load", say = "You added friction." },
    { formula = "load", say = "You forgot to double." },
]
[step.right]
symbol = "R"
formula = "3 * other"
unit = "N"
ask = "the right force"
marks = 2
[step.total]
symbol = "T"
formula = "left + right"
unit = "N"
ask = "the total"
marks = 2
[step.moment]
symbol = "M"
formula = "total * arm"
unit = "N*m"
ask = "the moment"
marks = 2
"""
# 120 rpm clockwise; 180 rpm relative to the frame; 359°; 40 teeth; no drift; -30 N.
GEAR = """
title = "Gear"
text = "A gear turns at {{ speed }}."
[given]
speed = { symbol = "N", unit = "rpm", value = 60 }
[step.turning]
symbol = "n"
formula = "-2 * speed"
unit = "rpm"
mistakes = [{ formula = "-5 * speed", say = "You took the wrong ratio." }]
[step.gear_speed]
symbol = "N_B"
formula = "abs(turning)"
unit = "rpm"
ask = "the speed"
marks = 2
[step.gear_sense]
formula = "sense(turning)"
choices = ["cw", "ccw"]
ask = "the sense"
[step.relative]
symbol = "N_r"
formula = "abs(turning - speed)"
unit = "rpm"
ask = "the relative speed"
marks = 2
[step.angle]
symbol = "θ"
kind = "position"
formula = "359 [deg]"
unit = "deg"
ask = "the angle"
marks = 2
[step.teeth]
symbol = "z"
kind = "count"
formula = "40"
ask = "the teeth"
marks = 2
[step.drift]
symbol = "d"
formula = "speed - speed"
unit = "rpm"
ask = "the drift"
marks = 2
[step.thrust]
symbol = "F"
formula = "-30 [N]"
unit = "N"
ask = "the thrust"
marks = 2
"""
# 10 and 15, both from one hidden step.
FORKED = """
title = "Fork"
text = "Take {{ size }}."
[given]
size = { symbol = "s", value = 10 }
[step.half]
symbol = "h"
formula = "size / 2"
mistakes = [{ formula = "size", say = "You did not halve." }]
[step.twice]
symbol = "a"
formula = "2 * half"
ask = "twice the half"
[step.thrice]
symbol = "b"
formula = "3 * half"
ask = "three times the half"
"""
WORDS = """
[question.define]
title = "A link"
text = "Define a link."
bloom = "remember"
answer = "A resistant body that moves relative to others."
points = [{ say = "A resistant body", marks = 4 }, { say = "Relative motion", marks = 4 }]
[question.pick]
title = "A pair"
text = "Which is a higher pair?"
bloom = "remember"
answer = "A cam touches its follower along a line."
right = "Cam and follower"
wrong = ["Nut and screw", "Shaft and bearing", "Piston and cylinder"]
"""
ONE_LEVER = '[[questions]]\ntemplate = "own.lever"\ngiven = { load = 100, other = 100 }\n'
ONE_GEAR = '[[questions]]\ntemplate = "own.gear"\n'
ONE_WRITTEN = '[[questions]]\ntemplate = "own.define"\n'
LEVER_KEY = {"Q1a": "200", "Q1b": "300", "Q1c": "500", "Q1d": "1000"}


def deal(folder, blueprint, ids):
    plan = plan_from(parse_toml(f'title = "Test"\n{blueprint}', "test.toml"), folder, "seed")
    students = [Student(student_id, f"Student {student_id}") for student_id in ids]
    return Exam(plan, "seed", tuple(PaperDealer(plan, "seed").copies_for(students)))


def keys_by_student(exam):
    """What each student would type to get full marks."""
    return {
        student.id: {
            label: str(key.value)
            for variant in paper.variants
            for label, key in variant.keys.items()
        }
        for student, paper in exam.sitting
    }


def rows_of(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


class Desk:
    """An exam folder without its papers, and what a lecturer does with it."""

    def __init__(self, folder, blueprint=ONE_LEVER, ids=("s1", "s2")):
        self.home, self.folder = folder, folder / "exam"
        self.sheet = self.folder / "marks" / "review.xlsx"
        bank = {"own/lever": LEVER, "own/twin": LEVER, "own/gear": GEAR, "own/forked": FORKED}
        bank["own/turned"] = GEAR.replace("-5 * speed", "3 * speed")
        bank["concepts/own"] = WORDS
        for name, source in bank.items():
            write_file(folder / "bank" / f"{name}.toml", source.encode())
        self.exam = deal(folder, f'banks = ["bank"]\n{blueprint}', ids)
        write_file(self.folder / RECORD, record_bytes(self.exam))

    def copied_to(self, folder):
        """A desk with a copy of these files, so that tests can share one slow grading."""
        shutil.copytree(self.home, folder, dirs_exist_ok=True)
        desk = copy.copy(self)
        desk.home, desk.folder = folder, folder / "exam"
        desk.sheet = folder / self.sheet.relative_to(self.home)
        return desk

    def answer_file(self, answers, name="answers.csv"):
        """A long file, in which the parts that are not given are blank."""
        papers = {student.id: paper for student, paper in self.exam.sitting}
        rows = [
            (who, part.label, typed.get(part.label, ""))
            for who, typed in answers.items()
            for _, part in papers[who].parts()
        ]
        write_file(self.home / name, csv_bytes([("student_id", "part", "answer"), *rows]))
        return self.home / name

    def grade(self, answers=None, **options):
        files = self.answer_file(answers) if answers else ()
        return kinexam.grade(self.folder, files, **options)

    def row(self, student="s1"):
        rows = rows_of(self.folder / "marks" / "marksheet.csv")
        return next(row for row in rows if row["student_id"] == student)

    def details(self, student="s1"):
        rows = rows_of(self.folder / "marks" / "details.csv")
        return {row["part"]: row for row in rows if row["student_id"] == student}

    def marks(self, student="s1"):
        return [row["marks"] for row in self.details(student).values()]

    def review_rows(self):
        header, *rows = load_workbook(self.sheet).worksheets[0].values
        return [dict(zip(header, row, strict=True)) for row in rows]

    def type_in(self, student, part, marks, comment=None):
        """Into the row for that part, or a new one."""
        book = load_workbook(self.sheet)
        sheet = book.worksheets[0]
        column = {cell.value: cell.column for cell in sheet[1]}
        rows = [(row["student_id"], row["part"]) for row in self.review_rows()]
        number = 2 + [*rows, (student, part)].index((student, part))
        cells = {"student_id": student, "part": part, "marks": marks, "comment": comment}
        for name, value in cells.items():
            sheet.cell(number, column[name]).value = value
        book.save(self.sheet)
