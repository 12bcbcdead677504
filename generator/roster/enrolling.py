"""Gather the students of a file's blocks into one class, each of them once."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from generator.roster.model import Messages, Student
from generator.roster.row_kinds import RowKind, kind_of_row, pattern_of, possible_footers
from generator.roster.rows import ListRow, quoted, student_of
from generator.roster.wording import could_be_name, shape_of
from generator.tables import cell
from generator.tables.identity import loose_id
from qbank.errors import KinexamError, located
from qbank.phrases import counted_noun, list_some

_MOST_NAMED = 20
_LONGEST_CLASS_NUMBER = 4  # an id no longer than this may be used again in each division
_HAS_LEFT = re.compile(
    r"""
    \b (?: detained | left | cancell?ed | discontinued | dropped | drop[ -]?out | withdrawn
         | debarred | year[ -]?(?:down|back) | t\.?c\.?[ ](?:issued|taken) ) \b
    """,
    re.IGNORECASE | re.VERBOSE,
)

Enrolled = list[tuple[ListRow, Student]]


def enrol(rows: Sequence[ListRow], messages: Messages) -> Enrolled:
    """Return each student with their row, and add messages on what was skipped or is odd."""
    pattern = pattern_of(rows)
    found: Enrolled = []
    odd = []
    footers = possible_footers(rows, pattern)
    for at, row in enumerate(rows):
        kind = kind_of_row(row, pattern)
        if kind is RowKind.NOT_A_STUDENT:
            messages.notes.append(f"Skipped {row.place}: {quoted(row.cells)} is not a student.")
        elif kind is RowKind.DOUBTFUL:
            messages.warnings.append(
                f"Skipped {row.place}: {quoted(row.cells)} does not look like a student."
                " If it is one, give it a roll number and a name like the others."
            )
        else:
            with located(row.block.file, row.place):
                found.append((row, student_of(row)))
            if kind is RowKind.ODD_STUDENT or at in footers:
                odd.append(f"{row.place} {quoted(row.cells)}")
    if not found:
        file = rows[0].block.file
        raise KinexamError("lists no students", "Add a row for each student.", file=file)
    if odd:
        messages.warnings.append(
            f"Taken as students, though the id or name is odd: {list_some(odd, _MOST_NAMED, '; ')}."
        )
    enrolled = _each_once(found, messages)
    _refuse_renumbered_sheet(enrolled)
    _report_students(enrolled, messages)
    _report_lists_beside(enrolled, messages)
    return enrolled


def _each_once(found: Enrolled, messages: Messages) -> Enrolled:
    by_id: dict[str, tuple[ListRow, Student]] = {}
    last_rows: dict[str, ListRow] = {}
    repeated = []
    for row, student in found:
        if student.id in by_id:
            first_row, first = by_id[student.id]
            if last_rows[student.id].block is row.block:
                raise _id_twice(row, last_rows[student.id])
            if not _is_same_person(first, student):
                raise _id_twice(row, first_row)
            by_id[student.id] = first_row, _merged(first, student)
            repeated.append(f"{student.id} ({row.place})")
        else:
            by_id[student.id] = row, student
        last_rows[student.id] = row
    if repeated:
        listed = list_some(repeated, _MOST_NAMED)
        messages.notes.append(f"Listed again, and counted once: {listed}.")
    return list(by_id.values())


def _name_words(student: Student) -> frozenset[str]:
    return frozenset(re.findall(r"[^\s.,]+", student.name.casefold()))


def _is_same_person(first: Student, second: Student) -> bool:
    """Whether two students of one id are one. "RAO ASHA" and "Asha Rao" are."""
    words, other_words = _name_words(first), _name_words(second)
    if len(first.id) <= _LONGEST_CLASS_NUMBER:
        return bool(words) and words == other_words
    return words <= other_words or other_words <= words


def _merged(first: Student, second: Student) -> Student:
    return Student(
        id=first.id,
        name=first.name or second.name,
        email=first.email or second.email,
        other_ids=first.other_ids or second.other_ids,
    )


def _id_twice(row: ListRow, earlier: ListRow) -> KinexamError:
    cause = f'the id "{row.id}" is also in {earlier.place}'
    remedy = "Correct or delete one of the two rows."
    if row.name and earlier.name and row.name != earlier.name:
        cause += f', for "{earlier.name}" and not "{row.name}"'
    if row.block is not earlier.block or row.id.lstrip("0") == "1":
        remedy += (
            " If each division has its own numbering, make an exam for each (name its sheet),"
            " or put the division in the ids: A1, B1."
        )
    return KinexamError(cause, remedy, file=row.block.file, place=row.place)


def _refuse_renumbered_sheet(enrolled: Enrolled) -> None:
    """The same people under other ids, as on a sheet of seat numbers, must not get two papers."""
    sizes = Counter(id(row.block) for row, _ in enrolled)
    if len(sizes) == 1:
        return
    namesakes: Counter[int] = Counter()
    by_name: dict[frozenset[str], ListRow] = {}
    for row, student in enrolled:
        earlier = by_name.setdefault(_name_words(student), row)
        if not student.name or earlier.block is row.block:
            continue
        namesakes[id(row.block)] += 1
        if namesakes[id(row.block)] > max(1, sizes[id(row.block)] / 2):
            raise KinexamError(
                f'the same students are listed twice under different ids: "{row.name}" is'
                f' "{row.id}" here and "{earlier.id}" in {earlier.place}',
                "Name the sheet or the id column to use.",
                file=row.block.file,
                place=row.place,
            )


def _report_students(enrolled: Enrolled, messages: Messages) -> None:
    hidden = []
    departed = []
    for row, student in enrolled:
        if not row.has_own_id:
            heading = row.block.header[row.columns.id]
            messages.notes.append(f'No "{heading}" in {row.place}: the id is {student.id}.')
        if row.columns.names and not student.name:
            messages.notes.append(f"No name in {row.place}, for {student.id}.")
        if row.number in row.block.hidden_rows:
            hidden.append(f"{student.id} ({row.place})")
        if remark := _HAS_LEFT.search(" ".join(row.cells)):
            departed.append(f'{student.id} ({row.place}, "{remark[0]}")')
    if hidden:
        messages.warnings.append(
            f"Took {counted_noun(len(hidden), 'student')} from rows that are hidden or filtered"
            f" out: {list_some(hidden, _MOST_NAMED)}. To leave them out, delete their rows."
        )
    if departed:
        messages.warnings.append(
            f"Took {counted_noun(len(departed), 'student')} who may have left:"
            f" {list_some(departed, _MOST_NAMED)}. To leave them out, delete their rows."
        )
    per_sheet = Counter(row.block.sheet for row, _ in enrolled)
    if len(per_sheet) > 1:
        counts = ", ".join(f'{count} from "{title}"' for title, count in per_sheet.items())
        messages.notes.append(f"Took students from {len(per_sheet)} sheets: {counts}.")
    messages.notes += _lookalike_notes(student.id for _, student in enrolled)


def _report_lists_beside(enrolled: Enrolled, messages: Messages) -> None:
    """Warn of a second list that stands beside the first, under other headings or none."""
    ids = {student.id for _, student in enrolled}
    strays = []
    for row, student in enrolled:
        for column in range(row.columns.id + 1, len(row.cells) - 1):
            text, neighbour = row.cells[column], row.cells[column + 1]
            if cell(row.block.header, column) or text in ids or not could_be_name(neighbour):
                continue
            if shape_of(text) == shape_of(student.id) and len(neighbour) > 2:  # not P or AB
                strays.append(f"{row.place} {quoted((text, neighbour))}")
    if strays:
        messages.warnings.append(
            f"Skipped what may be students beside the list: {list_some(strays, _MOST_NAMED, '; ')}."
            " If they are, copy the headings above them."
        )


def _lookalike_notes(ids: Iterable[str]) -> list[str]:
    groups: dict[str, list[str]] = {}
    for student_id in ids:
        groups.setdefault(loose_id(student_id), []).append(student_id)
    return [
        f"The ids {' and '.join(group)} differ only by case, spaces or leading zeros."
        " They are taken as different students."
        for group in groups.values()
        if len(group) > 1
    ]
