"""Good files, mangled at random: each is read or refused in plain words.

For a longer hunt, set KINEXAM_FUZZ_ROUNDS.
"""

import contextlib
import io
import os
import random
import re
import zipfile

import pytest

from generator.roster import Student, read_roster
from generator.tables.write_xlsx import xlsx_bytes
from grader.intake import Expected, read_attempts
from grader.parsing import read_number
from qbank.checks.formulas import check_formulas
from qbank.errors import KinexamError
from qbank.questions.read import read_template
from qbank.questions.solving import solve
from qbank.units import parse_unit
from tests.support.templates import wheel_source

ROUNDS = range(int(os.environ.get("KINEXAM_FUZZ_ROUNDS", 150)))
HEADER = ("student_id", "name", "Timestamp", "Q1a", "Q1b (mm)")
ROWS = [("007", "Rao, Asha", "3/19/2026 10:00", 12.5, "4 m"), ("8", "Zoë", "", None, "1,5")]
CSV = '{}\n007,"Rao, Asha",3/19/2026 10:00,12.5,4 m\n8,Zoë,,,"1,5"\n'.format(",".join(HEADER))
PIECES = [
    *"\"',;\t\r\n\0=<>/()[]^*-+.:0é²٣\ufeff",
    "", "99999999999999999999", "1e999", "-1", "nan", "sep=", "Q1a", "A1", "ZZZZ9", "d", "n",
    "sqrt(", "omega", "speed", " if ", " [rpm]", "belts.length(", "^-", "^0", "/0", "max(",
]  # fmt: skip


def mangled(text, chance):
    words = re.findall(r"\w+|\W", text)
    for _ in range(chance.randint(1, 4)):
        at, piece = chance.randrange(len(words)), chance.choice(chance.choice([PIECES, words]))
        words[at] = chance.choice([piece, piece + words[at]])
    return "".join(words)


def mangled_csv(chance):
    return mangled(CSV, chance).encode(chance.choice(["utf-8", "utf-16", "cp1252"]), "replace")


def mangled_workbook(chance, whole=xlsx_bytes("Class", HEADER, ROWS, [9] * 5)):  # noqa: B008
    if chance.random() < 0.3:
        at = chance.randrange(len(whole))
        return whole[:at] + chance.randbytes(2) + whole[at + 2 :]
    out = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(whole)) as source, zipfile.ZipFile(out, "w") as target:
        victim = chance.choice(["sheet1.xml", "sheet1.xml", "styles.xml", "workbook.xml"])
        for name in source.namelist():
            text = source.read(name).decode()
            if name.endswith(victim):
                # Only a value changes, so that the XML mostly stays well formed.
                value = chance.choice(list(re.finditer(r'(?<==")[^"]+|(?<=>)[^<]+', text)))
                text = text[: value.start()] + mangled(value[0], chance) + text[value.end() :]
            target.writestr(name, text)
    return out.getvalue()


@pytest.mark.parametrize("make", [mangled_csv, mangled_workbook])
def test_tables(tmp_path, make):
    path, read = tmp_path / "table.csv", 0
    expected = [
        Expected(Student(student_id, ""), "A2C-3DF", ("Q1a", "Q1b")) for student_id in ("007", "8")
    ]
    for seed in ROUNDS:
        path.write_bytes(make(random.Random(seed)))
        with contextlib.suppress(KinexamError):
            assert all(student.id for student in read_roster(path).students)
        with contextlib.suppress(KinexamError):
            assert read_attempts([path], expected)[0].submissions.keys() <= {"007", "8"}
            read += 1
    assert read > len(ROUNDS) / 10


def test_formulas():
    solved = 0
    for seed in ROUNDS:
        formula = mangled("omega * radius * sqrt(2^2) / max(1, 2)", random.Random(seed))
        source = wheel_source(('"omega * radius"', f"'''{formula} '''"))
        with contextlib.suppress(KinexamError):
            check_formulas(template := read_template("test.wheel", source, "wheel.toml"))
            assert abs(solve(template, {"radius": 100, "speed": 60})["rim_speed"]) < float("inf")
            solved += 1
    assert solved


@pytest.mark.parametrize("good", ["v = -1,234.5 x 10^3 mm/s (approx)", "3π/4 m s^-1 clockwise"])
def test_typed_answers(good):
    for seed in ROUNDS:
        reading = read_number(mangled(good, random.Random(seed)), parse_unit("m/s"))
        assert reading.reason if reading.value is None else abs(reading.value) < float("inf")
