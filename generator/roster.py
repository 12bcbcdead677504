"""The class list, from a college's sheet or an LMS export, and each student's file name."""

from __future__ import annotations

import hashlib
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from os import PathLike

from generator.tables import Row, Table, cell, heading_key, read_table, unguard_cell
from generator.tables.identity import Role, columns_of, is_destroyed, loose_id, plain_id, role_of
from qbank.errors import KinexamError, located

_ID_ROLES: tuple[Role, ...] = ("student_id", "number", "id", "email", "login")
_NOT_A_STUDENT = re.compile(
    "pointspossible|studenttest|teststudent|points|date|(?:class|overall)average"
    r"|(?:grand)?total(?:(?:no|number)?(?:of)?(?:students|strength))?\d*"
)
_PORTABLE = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9_.@-]{0,62}[A-Za-z0-9])?")
_RESERVED = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?", re.IGNORECASE)
SET_HEADINGS = ("set", "paperset")


@dataclass(frozen=True)
class Student:
    id: str
    name: str
    email: str = ""
    # Pairs of kind and value. The kinds are "canvas_id", "sis_user_id", "login" and "set".
    other_ids: tuple[tuple[str, str], ...] = ()

    def other_id(self, kind: str) -> str:
        return dict(self.other_ids).get(kind, "")


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class _Columns:
    ids: tuple[int, ...]  # the later ones stand in where the first is empty
    names: tuple[int, ...]
    email: int | None
    others: tuple[tuple[str, int], ...]


def read_roster(
    path: str | PathLike[str],
    *,
    id_column: str | None = None,
    name_column: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
) -> Roster:
    """The students in the file's order, with notes on the columns used and the rows skipped."""
    chosen = {heading_key(name) for name in (id_column, name_column) if name}

    def is_header(row: Row) -> int:
        roles = {role_of(heading) for heading in row} - {None}
        return len(roles) + 2 * len(chosen.intersection(map(heading_key, row)))

    table = read_table(path, is_header, "student_id, name", sheet=sheet, encoding=encoding)
    columns = _find_columns(table, id_column, name_column)
    notes = [*table.notes, _describe(table, columns)]
    students: dict[str, Student] = {}
    rows: dict[str, int] = {}
    for number, row in table:
        place = table.place(number)
        if _is_not_a_student(table, columns, row):
            notes.append(f'Skipped {place}: "{" ".join(filter(None, row))[:60]}" is not a student.')
            continue
        with located(path, place):
            student = _student(table, columns, number, row)
            if student.id in rows:
                cause = f'the id "{student.id}" is also in row {rows[student.id]}'
                raise KinexamError(cause, "Correct or delete one of the two rows.")
        students[student.id], rows[student.id] = student, number
        if not cell(row, columns.ids[0]):
            notes.append(f'No "{table.header[columns.ids[0]]}" in {place}: the id is {student.id}.')
        if columns.names and not student.name:
            notes.append(f"No name in {place}, for {student.id}.")
    if not students:
        raise KinexamError("lists no students", "Add a row for each student.", file=path)
    return Roster(tuple(students.values()), (*notes, *_lookalike_notes(students)))


def _find_columns(table: Table, id_column: str | None, name_column: str | None) -> _Columns:
    def filled(role: Role) -> list[int]:
        return [at for at in columns_of(table.header, role) if table.is_filled(at)]

    def one(role: Role, what: str) -> list[int]:
        found = filled(role)
        if len({tuple(cell(row, at) for row in table.rows) for at in found}) > 1:
            raise table.ambiguous(found, f"the student's {what}", f"Name the {what} column to use.")
        return found[:1]

    keys = [heading_key(heading) for heading in table.header]
    is_canvas = "id" in keys and (
        not {"sisuserid", "sisloginid"}.isdisjoint(keys) or {"student", "section"} <= set(keys)
    )
    emails, logins = filled("email")[:1], filled("login")[:1]
    if not emails and logins and any("@" in cell(row, logins[0]) for row in table.rows):
        emails = logins
    others = [("login", at) for at in logins]
    if is_canvas:
        kinds = {"id": "canvas_id", "sisuserid": "sis_user_id"}
        others = [(kinds[key], at) for at, key in enumerate(keys) if key in kinds] + others

    others += [("set", at) for at, key in enumerate(keys) if key in SET_HEADINGS]

    if id_column:
        ids = [table.chosen_column(id_column)]
    else:
        ids = one("student_id", "id") or one("number", "id")
        if is_canvas:
            ids += [*emails, *logins, keys.index("id")]
        else:
            ids = (ids or one("id", "id")) + emails or logins
    if not ids and table.rows:
        remedy = 'Head that column "student_id", or name the id column to use.'
        raise KinexamError("has no column of roll numbers or emails", remedy, file=table.file)

    if name_column:
        names = [table.chosen_column(name_column)]
    else:
        first, last = one("first_name", "name"), one("last_name", "name")
        names = first + last if first and last else (one("name", "name") or first) + last
    return _Columns(tuple(ids), tuple(names), emails[0] if emails else None, tuple(others))


def _describe(table: Table, columns: _Columns) -> str:
    def listed(indexes: Iterable[int]) -> str:
        return " and ".join(f'"{table.header[at]}"' for at in indexes)

    emails = "" if columns.email is None else f", emails from {listed([columns.email])}"
    names = f"names from {listed(columns.names)}" if columns.names else "no column of names"
    return f"Ids from {listed(columns.ids[:1])}, {names}{emails}."


def _is_not_a_student(table: Table, columns: _Columns, row: Row) -> bool:
    ids = [cell(row, at) for at in columns.ids]
    name = " ".join(cell(row, at) for at in columns.names).strip()
    if not any(ids):
        return not name or _NOT_A_STUDENT.fullmatch(heading_key(name)) is not None
    if heading_key(ids[0]) == heading_key(table.header[columns.ids[0]]):
        return True  # the header again, at the top of a printed page
    if name == "Student, Test" or (not ids[0] and name in ("Test Student", "Student Test")):
        return True  # Canvas's own
    if ids[0].startswith("# ") or any(
        _NOT_A_STUDENT.fullmatch(heading_key(text)) for text in (ids[0], row[0]) if text != name
    ):
        return True
    # A line of prose under the list, such as "Signature of the Head".
    is_alone = bool(columns.names) and sum(map(bool, row)) == 1
    return is_alone and re.search(r"[^\W\d]{2} [^\W\d]{2}|: |^[\W_]+$|^`", ids[0]) is not None


def _student(table: Table, columns: _Columns, number: int, row: Row) -> Student:
    if number in table.broken_rows:
        raise KinexamError('a quote (") is never closed', "Remove it, or add its partner.")
    if table.separator and any(row[len(table.header) :]):
        remedy = f'Put "double quotes" round any name that holds "{table.separator}".'
        raise KinexamError("the row has more cells than the header", remedy)
    name = " ".join(" ".join(unguard_cell(cell(row, at)) for at in columns.names).split())
    student_id = next(filter(None, (plain_id(cell(row, at)) for at in columns.ids)), "")
    if not student_id:
        raise KinexamError(f'"{name}" has no id', "Type the roll number, or delete the row.")
    if is_destroyed(student_id):
        remedy = "Get the list afresh, or format the column as Text and type the ids again."
        raise KinexamError(f'a spreadsheet has turned the id into "{student_id}"', remedy)
    if not table.separator and (student_id.startswith("=") or name.startswith("=")):
        remedy = "Open the file in Excel and save it again."
        raise KinexamError("a formula here has never been calculated", remedy)
    if len(student_id) > 254 or not student_id.replace("\xa0", " ").isprintable():
        cause = f"the id {student_id[:40]!r} is too long or holds a line break or hidden character"
        raise KinexamError(cause, "Type it again.")
    others = tuple((kind, cell(row, at)) for kind, at in columns.others if cell(row, at))
    return Student(student_id, unicodedata.normalize("NFC", name), cell(row, columns.email), others)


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


def set_named(typed: str) -> str:
    """B, for "b" or "Set-B"."""
    return typed.upper().removeprefix("SET").strip(" -")


def file_stem(student_id: str) -> str:
    """A safe file name from the id alone. Ids of digits and capitals stay as they are.

    Any other id gains a fingerprint, since "a1" and "A1" are one file on Windows and macOS.
    """
    if _is_portable(student_id) and student_id == student_id.upper():
        return student_id
    return _fingerprinted(student_id)


def file_stems(ids: Iterable[str], taken: Iterable[str] = ()) -> dict[str, str]:
    """Kinder names for a whole class: lower case and emails also stay, unless two would clash.

    `taken` holds the stems already in the folder, when students are added later.
    """
    ids = list(dict.fromkeys(ids))
    used = {stem.casefold() for stem in taken}
    counts = Counter(one.casefold() for one in ids)

    def stem(student_id: str) -> str:
        folded = student_id.casefold()
        if folded in used:
            return _fingerprinted(student_id)
        is_alone = counts[folded] == 1 and _is_portable(student_id)
        return student_id if is_alone else file_stem(student_id)

    return {one: stem(one) for one in ids}


def _is_portable(student_id: str) -> bool:
    return bool(_PORTABLE.fullmatch(student_id)) and not _RESERVED.fullmatch(student_id)


def _fingerprinted(student_id: str) -> str:
    readable = re.sub(r"[^A-Za-z0-9@]+", "-", student_id).strip("-")[:40] or "id"
    digest = hashlib.sha256(student_id.encode("utf-8", "surrogatepass")).hexdigest()
    return f"{readable}~{digest[:12]}"  # no portable id has a tilde
