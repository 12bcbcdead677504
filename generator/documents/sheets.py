"""The two tables that go with the papers: a student's blank answer sheet, and `key.csv`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from generator.exam.papers import Copy, Key, Variant
from generator.exam.plan import Part
from generator.tables import csv_bytes
from qbank.concepts.entries import Concept
from qbank.numerals import marks_text, plain_number
from qbank.questions.wording import Wording, listed
from qbank.text.linear import spans_text

_SHEET_COLUMNS = ("student_id", "name", "paper_code", "part", "asked", "unit", "answer")
_KEY_COLUMNS = (
    "student_id",
    "part",
    "template",
    "answer",
    "value",
    "unit",
    "low",
    "high",
    "marks",
    "paper_code",
)


def _asked_text(variant: Variant, part: Part) -> str:
    """What a part asks, in a few plain words, with what may be typed for it."""
    asked = variant.task.asked
    if isinstance(asked, Concept):
        # The title of a choice question could give its answer away.
        if not asked.options:
            return "your written answer (on paper)"
        letters = list(asked.options.letters)
        if asked.options.takes_several:
            return f"all the right options (of {listed(letters, 'and')})"
        return f"the right option ({listed(letters, 'or')})"
    assert part.step
    words = spans_text(Wording(variant.values()).asked(part.step))
    if part.choices:
        return f"{words} ({listed(list(part.choices.values()), 'or')})"
    if part.is_hand_marked:
        return f"{words} (on paper)"
    return words


def answer_sheet(copy: Copy) -> bytes:
    """Return a copy's blank answer sheet as a CSV file, with a row for each part."""
    student_id, name = "", ""
    if copy.student:
        student_id, name = copy.student.id, copy.student.name
    rows: list[tuple[str, ...]] = [_SHEET_COLUMNS]
    for variant, part in copy.paper.parts():
        asked = _asked_text(variant, part)
        unit = "deg" if part.unit.name == "deg" else part.unit.printed
        rows.append((student_id, name, copy.paper.code, part.label, asked, unit, ""))
    # With a byte order mark, Excel saves the sheet as UTF-8 again, whatever the student types.
    return csv_bytes(rows, bom=True)


def key_csv(copies: Iterable[Copy]) -> bytes:
    """Return `key.csv` for these copies, with a row for each part of each."""
    return csv_bytes(_key_rows(copies))


def _key_rows(copies: Iterable[Copy]) -> Iterator[tuple[str, ...]]:
    yield _KEY_COLUMNS
    for copy in copies:
        for variant, part in copy.paper.parts():
            key = variant.keys.get(part.label, Key(""))
            yield (
                copy.holder,
                part.label,
                variant.task.entry.id,
                part.name,
                _cell(key.value),
                part.unit.name,
                _cell(key.low),
                _cell(key.high),
                marks_text(part.marks),
                copy.paper.code,
            )


def _cell(value: float | str | None) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return value
    return plain_number(value)
