"""Which columns of a block hold the ids, the names and the emails."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass

from generator.roster.headers import is_long_name_heading, is_serial_heading, kind_of
from generator.roster.model import SET_HEADINGS
from generator.roster.wording import could_be_id, could_be_name, shape_of
from generator.tables import Table, cell, heading_key
from generator.tables.identity import (
    Role,
    columns_of,
    is_destroyed,
    is_usual_number,
    plain_id,
)

_CANVAS_IDS = {"id": "canvas_id", "sisuserid": "sis_user_id"}
_NOT_AN_ID_HEADING = re.compile(
    r"""
    mob | phone | contact | whatsapp | cell | tel | aadha | adhar | account | bank | passport
    | date | dob | birth | time | pincode | postal | zip | address | room | hostel | receipt | fee
    | mark | score | total | rank | gpa | father | mother | parent | guardian | password
    """,
    re.VERBOSE,
)
_NOT_AN_ID = re.compile(
    r"""
    (?:\+?91[ -]?|0)? [6-9]\d{4} [ -]? \d{5}    # a mobile number
    | \d\d? [-/.] \d\d? [-/.] (?:19|20)\d\d     # a date
    | \d+ [.,] \d+ %?
    | .* @ .*
    """,
    re.VERBOSE,
)
_ANOTHERS_NAME = re.compile(
    r"""
    father | mother | parent | guardian | husband | spouse | middle | nick | user | file
    | faculty | teacher | staff | mentor | guide | course | subject | program | branch | dep
    | college | school | institut | class | section | batch | group | project | company | hostel
    """,
    re.VERBOSE,
)
_ENDS_LIKE_AN_ID_HEADING = re.compile(r"(?:no|num|number|id|code)$")
_SHORTEST_UNHEADED_ID = 4


@dataclass(frozen=True)
class RosterColumns:
    """The indexes of a block's columns."""

    id: int
    stand_ins: tuple[int, ...]  # tried in order where a student's id is empty
    names: tuple[int, ...]
    email: int | None
    serial: int | None
    others: tuple[tuple[str, int], ...]  # for Student.other_ids
    is_guessed: bool = False  # the ids were known by their values, not by their heading
    is_reserve: bool = False  # used only where an exam already has such ids


def column_choices(
    block: Table, id_column: str | None, name_column: str | None
) -> list[RosterColumns]:
    """Return each way to read a block, the likeliest first. There is none if it has no ids."""
    names = _name_columns(block, name_column)
    emails, logins = _filled(block, "email")[:1], _filled(block, "login")[:1]
    if not emails and logins and any("@" in cell(row, logins[0]) for row in block.rows):
        emails = logins
    serials = [at for at, heading in enumerate(block.header) if is_serial_heading(heading)]

    def choice(column: int, stand_ins: list[int], **flags: bool) -> RosterColumns:
        return RosterColumns(
            id=column,
            stand_ins=tuple(stand_ins),
            names=tuple(names),
            email=next(iter(emails), None),
            serial=next((at for at in serials if at != column), None),
            others=_other_ids(block, logins),
            **flags,
        )

    if id_column:
        return [choice(block.chosen_column(id_column), [])] if has_column(block, id_column) else []
    stand_ins = emails
    if _is_canvas(block):
        stand_ins = emails + logins + columns_of(block.header, "id")
    fallbacks = stand_ins or logins
    if headed := _headed_ids(block):
        choices = [choice(column, stand_ins) for column in headed]
    elif guessed := _ids_by_value(block, names, fallbacks):
        choices = [choice(column, stand_ins, is_guessed=True) for column in guessed]
    else:
        choices = []
    if fallbacks and not any(_is_well_known_id(block, column) for column in headed):
        choices.append(choice(fallbacks[0], fallbacks[1:], is_reserve=bool(choices)))
    return choices


def has_column(block: Table, heading: str) -> bool:
    """Tell whether the block has a column of this heading, in any case or punctuation."""
    return heading_key(heading) in map(heading_key, block.header)


def describe(block: Table, columns: RosterColumns) -> str:
    """Return the sentence that tells the lecturer which columns were used."""
    phrases = [f'Ids from "{block.header[columns.id]}"']
    if columns.names:
        phrases.append(
            "names from " + " and ".join(f'"{block.header[at]}"' for at in columns.names)
        )
    else:
        phrases.append("no column of names")
    if columns.email is not None:
        phrases.append(f'emails from "{block.header[columns.email]}"')
    return ", ".join(phrases) + "."


def _filled(block: Table, role: Role) -> list[int]:
    """Return the filled columns of a role, without any that only copies an earlier one."""
    by_values: dict[tuple[str, ...], int] = {}
    for column in columns_of(block.header, role):
        if block.is_filled(column):
            by_values.setdefault(tuple(cell(row, column) for row in block.rows), column)
    return list(by_values.values())


def _is_canvas(block: Table) -> bool:
    keys = set(map(heading_key, block.header))
    has_canvas_headings = "sisuserid" in keys or "sisloginid" in keys
    return "id" in keys and (has_canvas_headings or {"student", "section"} <= keys)


def _other_ids(block: Table, logins: list[int]) -> tuple[tuple[str, int], ...]:
    keys = [heading_key(heading) for heading in block.header]
    others = []
    if _is_canvas(block):
        others += [(_CANVAS_IDS[key], at) for at, key in enumerate(keys) if key in _CANVAS_IDS]
    others += [("login", at) for at in logins]
    others += [("set", at) for at, key in enumerate(keys) if key in SET_HEADINGS]
    return tuple(others)


def _name_columns(block: Table, name_column: str | None) -> list[int]:
    def only(role: Role) -> list[int]:
        found = _filled(block, role)
        if len(found) > 1:
            raise block.ambiguous(found, "the student's name", "Name the name column to use.")
        return found

    if name_column and has_column(block, name_column):
        return [block.chosen_column(name_column)]
    first, last = only("first_name"), only("last_name")
    if first and last:
        return first + last
    return (only("name") or first) + last or _loosely_headed_names(block)[:1]


def _loosely_headed_names(block: Table) -> list[int]:
    """Return the columns with headings such as "Name as per SSC" or "Studnet Name"."""
    found = []
    for column, heading in enumerate(block.header):
        key = heading_key(heading.partition("/")[0])  # "Name / Father's Name"
        if is_long_name_heading(heading):
            found.append(column)
        elif "name" in key and not kind_of(heading) and not _ANOTHERS_NAME.search(key):
            names = {cell(row, column) for row in block.rows}
            if len(set(filter(could_be_name, names))) > len(block.rows) / 2:
                found.append(column)
    return found


def _headed_ids(block: Table) -> list[int]:
    """Return the columns whose headings say that they hold ids, the roll number first."""
    if own := _filled(block, "student_id"):
        return own
    numbers = [at for at in _filled(block, "number") if not _is_postal(block, at)]
    numbers.sort(key=lambda at: "roll" not in heading_key(block.header[at]))
    usual = [at for at in numbers if is_usual_number(block.header[at])]
    if not usual and not _is_canvas(block):
        usual = _filled(block, "id")
    return usual + [at for at in numbers if at not in usual]


def _is_well_known_id(block: Table, column: int) -> bool:
    heading = block.header[column]
    return kind_of(heading) != "number" or is_usual_number(heading)


def _is_postal(block: Table, column: int) -> bool:
    if not heading_key(block.header[column]).startswith("pin"):
        return False
    values = [cell(row, column) for row in block.rows if cell(row, column)]
    return all(re.fullmatch(r"\d{3} ?\d{3}", value) for value in values)


def _ids_by_value(block: Table, names: list[int], fallbacks: list[int]) -> list[int]:
    """Return the columns of unknown heading that hold a different code beside each name."""
    if not names:
        return []
    named_rows = [row for row in block.rows if could_be_name(cell(row, names[0]))]
    found = []
    for column, heading in enumerate(block.header):
        key = heading_key(heading)
        if kind_of(heading) or _NOT_AN_ID_HEADING.search(key):
            continue
        # Emails make good ids, so they give way only to a column that is headed like an id.
        if fallbacks and not _ENDS_LIKE_AN_ID_HEADING.search(key):
            continue
        if _look_like_ids([plain_id(cell(row, column)) for row in named_rows]):
            found.append(column)
    return found


def _look_like_ids(values: list[str]) -> bool:
    codes = {
        value
        for value in values
        if len(value) >= _SHORTEST_UNHEADED_ID
        and could_be_id(value)
        and not _NOT_AN_ID.fullmatch(value)
        and not is_destroyed(value)
    }
    if not codes or len(codes) < 0.75 * len(values):
        return False
    most_of_one_shape = max(Counter(map(shape_of, codes)).values())
    return most_of_one_shape >= len(codes) / 2
