"""Find the header of an answer table, and mend one that is missing or spread over two rows."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import lru_cache
from itertools import zip_longest

from generator.tables import Row, Table, cell, heading_key
from generator.tables.identity import role_of
from grader.intake.columns import (
    ANSWER_HEADINGS,
    NUMBERED_RESPONSE,
    PART_HEADINGS,
    QUESTION_HEADINGS,
    no_answer_columns,
    unnumbered,
)
from grader.intake.labels import ROMAN, is_q_label, readings
from grader.intake.layouts import layout_of
from grader.intake.model import Options
from qbank.errors import KinexamError

_OUR_RESULTS = {
    "an answer key": {"template", "low", "high"},
    "a marksheet": {"total", "max", "percent"},
    "a list of marks": {"typed", "outcome"},
}
_MOODLE_GRADE = re.compile(r"Q\. ?\d+ ?/[\d.,]+")
# "b", "(b)", "(ii)" or "b) Power (kW)", under the heading of a whole question.
_PART_LETTER = re.compile(rf"(?:part\s*)?\(?(?:[a-z]|{ROMAN})(?:[.)].*|\s*\(.*)?", re.I | re.S)
_ROWS_SAMPLED = 50
# The scores of a header, from the surest down. Of the wide ones, all but the last name a student.
_LONG_WITH_STUDENT = 6
_LONG = 5
_NAMED_COLUMNS = 4
_Q_LABELS = 3
_BARE_LABELS = 2
_PARTS_ALONE = 1


def header_score(row: Row, options: Options) -> int:
    """Return how much a row looks like the header of answers, 0 for not at all.

    Parts must be named, by a pair of long columns or by labels; a student column adds weight.
    """
    filled = [text for text in row if text]
    if len(filled) < 2 and not is_q_label(cell(row, 0)):
        return 0
    own_keys = set(map(heading_key, row))
    plain = layout_of(row).plain_header(row)
    keys = own_keys.union(map(heading_key, plain))
    has_student = any(map(_names_student, plain))
    if options.id_column and heading_key(options.id_column) in keys:
        has_student = True
    part_keys = _keys(options.part_column, PART_HEADINGS + QUESTION_HEADINGS)
    if keys & part_keys and keys & _keys(options.answer_column, ANSWER_HEADINGS):
        return _LONG_WITH_STUDENT if has_student else _LONG
    has_chosen_column = not own_keys.isdisjoint(map(heading_key, options.columns))
    if has_chosen_column or any(map(NUMBERED_RESPONSE.fullmatch, keys)):
        return _NAMED_COLUMNS if has_student else _PARTS_ALONE
    labels = [text for text in plain if readings(text) and not _names_student(text)]
    if any(map(is_q_label, labels)):
        return _Q_LABELS if has_student else _PARTS_ALONE
    if labels and has_student:
        return _BARE_LABELS
    return 0


def mend_header(table: Table) -> Table:
    """Return the table with one full row of headings. Refuse one that holds marks or keys."""
    keys = set(map(heading_key, table.header))
    for kind, headings in _OUR_RESULTS.items():
        if headings <= keys:
            remedy = "Give the file of students' answers."
            raise KinexamError(f"is {kind}, not answers", remedy, file=table.file)
    if any(map(_MOODLE_GRADE.fullmatch, table.header)):
        cause = "is Moodle's Grades report, which holds marks, not answers"
        raise KinexamError(cause, "Download the quiz's Responses report.", file=table.file)
    return _with_second_row_joined(_with_lost_header(table))


def _names_student(heading: str) -> bool:
    return role_of(unnumbered(heading)) is not None


@lru_cache(maxsize=16)
def _keys(chosen: str | None, usual: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(heading_key, [chosen] if chosen else usual))


def _is_bare_label(text: str) -> bool:
    return is_q_label(text) and any(not words.strip(" .):") for _, words in readings(text))


def _with_lost_header(table: Table) -> Table:
    """Labels that run down a column show that the row taken as a header is the first answer."""
    labelled = [at for at, text in enumerate(table.header) if _is_bare_label(text)]
    if len(labelled) != 1:
        return table
    sample = table.rows[:_ROWS_SAMPLED]
    labels_below = [row for row in sample if _is_bare_label(cell(row, labelled[0]))]
    if len(labels_below) * 2 <= len(sample):
        return table
    if labelled != [0] or any(table.header[2:]):
        raise no_answer_columns(table.file)
    return replace(
        table,
        header=("part", "answer"),
        rows=[table.header, *table.rows],
        numbers=[table.numbers[0] - 1, *table.numbers],
        notes=(*table.notes, "There is no header row, so the columns were taken as part, answer."),
    )


def _with_second_row_joined(table: Table) -> Table:
    """Join "Q1", merged over two columns, with the "a" and "b" below it."""
    if not table.rows:
        return table
    joined: list[str] = []
    question = ""  # the heading that the present column stands under, if it is a question's
    letters: list[str] = []
    has_shared_question = False
    for upper, lower in zip_longest(table.header, table.rows[0], fillvalue=""):
        if upper not in ("", question):
            question = upper if readings(upper) else ""
            letters = []
        if question and _PART_LETTER.fullmatch(lower) and lower not in letters:
            joined.append(f"Q{readings(question)[0].key} {lower}")
            letters.append(lower)
            has_shared_question = has_shared_question or len(letters) > 1
        elif upper and lower and upper != lower:
            return table  # a value stands under a heading, so this is a student's row
        else:
            joined.append(upper or lower)
    if not has_shared_question:
        return table
    note = f"Joined {table.place(table.numbers[0])} to the header above it."
    return replace(
        table,
        header=tuple(joined),
        rows=table.rows[1:],
        numbers=table.numbers[1:],
        notes=(*table.notes, note),
    )
