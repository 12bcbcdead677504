"""Tell the students of a list from its sub-headings, tallies and signatures."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

from generator.roster.rows import ListRow
from generator.roster.wording import (
    could_be_id,
    could_be_name,
    has_digits,
    has_letters,
    has_staff_title,
    is_label,
    is_prose,
    shape_of,
)
from generator.tables import cell, heading_key
from generator.tables.identity import is_destroyed, is_spreadsheet_date

_CANVAS_TEST_NAMES = ("Test Student", "Student Test")
_MARKS_ROW_NAMES = ("max", "min", "outof", "fullmarks", "weightage")
_TALLY_WORD = re.compile(
    "total|strength|boy|girl|male|present|absent|count|students", re.IGNORECASE
)
_DATE_OR_SESSION = re.compile(
    r"""
    \d\d? [-/.] \w+ [-/.] (?:20)?\d\d     # 12/07/2025
    | 20\d\d - (?:20)?\d\d                # 2025-26
    """,
    re.VERBOSE,
)


class RowKind(Enum):
    """What a row of a class list is taken for."""

    STUDENT = auto()  # which is refused later if it has no sound id
    ODD_STUDENT = auto()  # taken, with a warning
    DOUBTFUL = auto()  # skipped, with a warning
    NOT_A_STUDENT = auto()  # skipped, with a note


@dataclass(frozen=True)
class ClassPattern:
    """What the plain rows of a list have in common, against which an odd row is judged."""

    series: str | None  # what most ids share, if most share anything
    id_shapes: frozenset[str]
    usual_shape: str
    ids_are_codes: bool  # not words, as logins are
    has_names: bool


def pattern_of(rows: Sequence[ListRow]) -> ClassPattern:
    """Return the pattern of the rows that are most surely students."""
    with_ids = [row for row in rows if row.id]
    named = [row for row in with_ids if row.is_named]
    series = _main_series(with_ids)
    in_series = [row for row in with_ids if row.series == series]
    unlabelled = in_series or [
        row for row in with_ids if not is_label(row.id) and not is_prose(row.id)
    ]
    coded = in_series or [row for row in unlabelled if could_be_id(row.id)]
    has_names = bool(named) and 2 * len(named) >= len(coded or unlabelled)
    plain = named if has_names else unlabelled
    shapes = Counter(shape_of(row.id) for row in plain if has_digits(row.id) or "@" in row.id)
    return ClassPattern(
        series=series,
        id_shapes=frozenset(shapes),
        usual_shape=max(shapes, key=shapes.__getitem__, default=""),
        ids_are_codes=2 * shapes.total() > len(plain),
        has_names=has_names,
    )


def _main_series(rows: Sequence[ListRow]) -> str | None:
    """Where most ids are "Group 1", "Group 2" and so on, they are no sub-headings."""
    counts = Counter(row.series for row in rows if has_digits(row.id))
    return next((series for series, count in counts.items() if 2 * count > len(rows)), None)


def kind_of_row(row: ListRow, pattern: ClassPattern) -> RowKind:
    """Return whether a row is a student, and how surely."""
    if row.number in row.block.broken_rows:
        return RowKind.STUDENT
    if _is_lms_dummy(row) or _numbers_the_columns(row):
        return RowKind.NOT_A_STUDENT
    if not row.id:
        return _kind_without_id(row, pattern)
    if row.is_named:
        return _kind_with_name(row, pattern)
    return _kind_without_name(row, pattern)


def possible_footers(rows: Sequence[ListRow], pattern: ClassPattern) -> set[int]:
    """Return the indices of the rows that stand below a break, with ids unlike those above it.

    A course code or a numbered note looks like this, but so may a student who joined late.
    """
    footers: set[int] = set()
    shapes_above: set[str] = set()
    above: ListRow | None = None
    next_note = 1
    for at, row in enumerate(rows):
        if kind_of_row(row, pattern) not in (RowKind.STUDENT, RowKind.ODD_STUDENT):
            continue
        if above and _is_below_a_break(row, above):
            # Note 1 and note 2, under roll number 103, have the same shape as it.
            if row.id == str(next_note):
                footers.add(at)
                next_note += 1
                continue
            if shape_of(row.id) not in shapes_above:
                footers.add(at)
                continue
        shapes_above.add(shape_of(row.id))
        above = row
    return footers


def _is_below_a_break(row: ListRow, above: ListRow) -> bool:
    """Whether other rows come between two coded rows, and no serial numbers carry on over them."""
    if not (row.has_own_id and has_digits(above.id)):
        return False
    if row.serial and above.serial and row.serial > above.serial:
        return False
    return row.block is above.block and row.number > above.number + 1


def _is_lms_dummy(row: ListRow) -> bool:
    if row.name == "Student, Test" or (not row.has_own_id and row.name in _CANVAS_TEST_NAMES):
        return True
    return "_previewuser" in row.name.casefold()  # Blackboard's


def _numbers_the_columns(row: ListRow) -> bool:
    """The row "1 2 3" under the header of an official form. Excel makes -1 of "(1)"."""
    if row.number != row.block.numbers[0]:
        return False
    texts = [text.strip("()-.") for text in row.cells if text]
    if len(texts) < 2 or (len(texts) == 2 and not row.name):
        return False
    return all(re.fullmatch(r"\d\d?", text) for text in texts) and all(
        int(text) == int(texts[0]) + step for step, text in enumerate(texts)
    )


def _kind_without_id(row: ListRow, pattern: ClassPattern) -> RowKind:
    if _is_only_wording(row, pattern):
        return RowKind.NOT_A_STUDENT
    if not row.is_named or _is_unnumbered(row):
        return RowKind.DOUBTFUL
    return RowKind.STUDENT


def _kind_with_name(row: ListRow, pattern: ClassPattern) -> RowKind:
    if row.series == pattern.series or _is_spoilt(row.id):
        return RowKind.STUDENT
    if row.id.startswith("# ") or (" " in row.id and is_label(row.id)):
        return RowKind.ODD_STUDENT if row.serial else RowKind.DOUBTFUL  # "Class Teacher", "M. Iyer"
    if not row.has_own_id:
        return RowKind.STUDENT
    if could_be_id(row.id):
        return RowKind.ODD_STUDENT if _is_far_from_usual(row, pattern) else RowKind.STUDENT
    if heading_key(row.id) == heading_key(row.block.header[row.columns.id]):
        return RowKind.DOUBTFUL
    if not pattern.ids_are_codes:
        return RowKind.ODD_STUDENT if is_label(row.id) else RowKind.STUDENT
    is_phrase = " " in row.id and not has_digits(row.id)
    if row.serial is None and (_is_unnumbered(row) or is_label(row.id) or is_phrase):
        return RowKind.DOUBTFUL
    return RowKind.ODD_STUDENT  # "NEW" or "-" for a roll number that is still to come


def _kind_without_name(row: ListRow, pattern: ClassPattern) -> RowKind:
    is_in_series = row.series == pattern.series
    fits_the_class = is_in_series or (
        shape_of(row.id) in pattern.id_shapes and not is_label(row.id)
    )
    if _is_tally(row):
        return RowKind.NOT_A_STUDENT
    if row.id.isdigit() and not row.serial and _is_tally_word(row.name):
        return RowKind.DOUBTFUL
    if fits_the_class or _is_spoilt(row.id):
        if is_spreadsheet_date(row.id) and pattern.has_names and row.serial is None:
            return RowKind.DOUBTFUL  # the date under the signatures
        if pattern.has_names and row.columns.names:
            return RowKind.ODD_STUDENT
        return RowKind.STUDENT
    if _is_only_wording(row, pattern):
        return RowKind.NOT_A_STUDENT
    return _kind_of_misfit(row, pattern)


def _kind_of_misfit(row: ListRow, pattern: ClassPattern) -> RowKind:
    """Judge a row that has no name, and an id unlike those of the class."""
    if is_prose(row.id) or is_label(row.id) or has_staff_title(row.id) or row.id.startswith("# "):
        return RowKind.DOUBTFUL
    if pattern.has_names and pattern.ids_are_codes and row.name and row.serial is None:
        return RowKind.DOUBTFUL  # a telephone number beside "Prof. Iyer"
    if not pattern.has_names and not pattern.ids_are_codes:
        return RowKind.STUDENT
    if row.serial is not None or "@" in cell(row.cells, row.columns.email):
        return RowKind.ODD_STUDENT
    if _is_unnumbered(row) or _DATE_OR_SESSION.fullmatch(row.id):
        return RowKind.DOUBTFUL
    if pattern.ids_are_codes and not could_be_id(row.id):
        return RowKind.DOUBTFUL
    return RowKind.ODD_STUDENT


def _is_far_from_usual(row: ListRow, pattern: ClassPattern) -> bool:
    """Whether an unnumbered row's id is much shorter than the others, or alone in having spaces."""
    if row.serial is not None or not pattern.ids_are_codes or pattern.usual_shape == "@":
        return False
    if " " in row.id and " " not in pattern.usual_shape:
        return True
    return 2 * len(row.id) < len(pattern.usual_shape)


def _is_spoilt(student_id: str) -> bool:
    return is_destroyed(student_id) or re.match(r"=\w", student_id) is not None


def _is_unnumbered(row: ListRow) -> bool:
    """Whether the row is outside the list's serial numbers, as a sub-heading is."""
    return row.columns.serial is not None and row.serial is None


def _is_tally_word(text: str) -> bool:
    return _TALLY_WORD.search(text) is not None and is_label(text)


def _is_tally(row: ListRow) -> bool:
    """A count that has fallen in the id column, as in "Boys", "40"."""
    if not row.id.isdigit():
        return False
    for column, text in enumerate(row.cells[: row.columns.id]):
        # Under a heading such as "Gender", "Male" describes a student.
        is_out_of_place = column == row.columns.serial or not row.block.header[column]
        if _is_tally_word(text) and (is_out_of_place or "total" in text.casefold()):
            return True
    return False


def _is_id_of_class(text: str, pattern: ClassPattern) -> bool:
    """Short numbers do not count, since marks and tallies look the same."""
    return len(text) > 4 and shape_of(text) in pattern.id_shapes and not is_label(text)


def _is_only_wording(row: ListRow, pattern: ClassPattern) -> bool:
    """Whether nothing in the row could be a student's name or id."""
    if row.serial and (row.id or row.name):
        return False
    if could_be_id(row.id) and not is_label(row.id):
        return False
    texts = [text for text in row.cells if text]
    if any(_is_id_of_class(text, pattern) for text in texts):
        return False
    if heading_key(row.name) in _MARKS_ROW_NAMES:
        return any(text[0].isdigit() for text in texts)
    if not row.id and not row.name and row.number == row.block.numbers[0]:
        return not any(" " in text and could_be_name(text) for text in texts)  # "CO1", "Theory"
    if is_label(row.name) and not row.id:
        return True  # whatever stands in the columns of marks or dates
    words = [text for text in texts if has_letters(text) and not is_label(text)]
    if any(map(is_label, texts)):
        return all(map(has_staff_title, words))
    return not words
