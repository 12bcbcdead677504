"""Find a sheet's header rows, which may be split over two rows and may come again lower down."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from itertools import zip_longest

from generator.roster.wording import could_be_id, has_digits, has_letters
from generator.tables import Row, Table, cell, heading_key, limits
from generator.tables.identity import role_of

_SERIAL = re.compile(r"(?:s|sr|sl|si|ser|serial)(?:no|num|number|n)|sr|sl|serial|no|#|क्र|क्रसं|अक्र")
_LONG_NAME_HEADING = re.compile(
    r"""
    (?:(?:student|candidate)s?)? (?:full)? name (?:of(?:the)?(?:student|candidate)s?)?
    (?: asper | ason | asin | infull | inblock | incapital | inenglish | withinitial ) .*
    | (?:learner|trainee|pupil|scholar)s? name
    | (?:full)? name of (?:the)? (?:learner|trainee|pupil|scholar)s?
    | stud name
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class Header:
    """A row of headings. `start` and `end` are indexes into the table's rows."""

    headings: Row
    start: int
    end: int  # the first row beneath it


def is_serial_heading(heading: str) -> bool:
    """Tell whether a heading, such as "Sr. No.", is that of a column which counts the rows."""
    return _SERIAL.fullmatch(heading_key(heading)) is not None


def is_long_name_heading(heading: str) -> bool:
    """Tell whether a heading is one such as "Name of Student as per SSC"."""
    return _LONG_NAME_HEADING.fullmatch(heading_key(heading)) is not None


def kind_of(heading: str) -> str | None:
    """Return a heading's role, or "serial", or None if it is not known."""
    if is_serial_heading(heading):
        return "serial"
    if is_long_name_heading(heading):
        return "name"
    return role_of(heading)


def header_score(row: Row, chosen: Collection[str]) -> int:
    """Return how much a row looks like the header. `chosen` holds the keys of named columns."""
    score = 2 * len(set(chosen).intersection(map(heading_key, row)))
    kinds = _kinds(row)
    if kinds - {"serial"} and not _is_filled_form(row):
        score += len(kinds)
    return score


def find_headers(table: Table, chosen: Collection[str]) -> list[Header]:
    """Return every header of a sheet, from the top down."""
    scores = [header_score(row, chosen) for row in table.rows[: limits.ROWS_ABOVE_HEADER + 1]]
    best = scores.index(max(scores)) if any(scores) else None
    headers: list[Header] = []
    for index, row in enumerate(table.rows):
        if headers and index < headers[-1].end:
            continue
        if index != best and could_be_id(next(filter(None, row))):
            continue  # as nearly every row is
        header = _header_at(table, index, chosen)
        is_best = best is not None and header.start <= best < header.end
        above = headers[-1].headings if headers else ()
        if is_best or _is_another_header(header.headings, above, chosen):
            headers.append(header)
    return headers


def _kinds(row: Row) -> set[str]:
    return {kind for kind in map(kind_of, row) if kind}


def _is_filled_form(row: Row) -> bool:
    """A title line such as "Name:", "Dr Rao", "Email:", "rao@example.edu" is no header."""
    filled = [text for text in row if text]
    return all(
        text.endswith(":") and following and not following.endswith(":")
        for text, following in zip_longest(filled, filled[1:], fillvalue="")
        if kind_of(text)
    )


def _is_another_header(row: Row, header_above: Row, chosen: Collection[str]) -> bool:
    if header_above and _keys(row) == _keys(header_above):
        return True
    if any("@" in text for text in row) or _has_values_under(header_above, row):
        return False  # a student called Sid, whose role is "Student"
    kinds = _kinds(row)
    if header_score(row, chosen) >= 2:
        return True
    if header_above:
        # The start of another table, such as one of subjects, which must not pass for students.
        return "serial" in kinds and sum(map(has_letters, row)) >= 3
    return bool(kinds & {"student_id", "number"}) and not any(map(has_digits, row))


def _keys(row: Row) -> list[str]:
    return [heading_key(text) for text in row if text]


def _has_values_under(header: Row, row: Row) -> bool:
    return any(
        could_be_id(cell(row, column))
        for column, heading in enumerate(header)
        if kind_of(heading) in ("student_id", "number", "id")
    )


def _header_at(table: Table, index: int, chosen: Collection[str]) -> Header:
    headings = table.rows[index]
    end = index + 1
    while end < min(len(table.rows), index + 3):
        joined = _joined(headings, table.rows[end], chosen)
        if joined is None:
            break
        headings = joined
        end += 1
    return Header(headings, index, end)


def _joined(upper: Row, lower: Row, chosen: Collection[str]) -> Row | None:
    """Return two rows as one header ("Roll" over "No."), or None if they are not one."""
    if not _kinds(upper) or could_be_id(next(filter(None, lower))):
        return None
    headings = []
    lower_adds = False
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        heading = _joined_heading(top, bottom, chosen)
        if heading is None:
            return None
        if bottom and heading != top and kind_of(heading):
            lower_adds = True
        headings.append(heading)
    return tuple(headings) if lower_adds else None


def _joined_heading(top: str, bottom: str, chosen: Collection[str]) -> str | None:
    if not top or not bottom:
        return top or bottom
    if heading_key(top) in chosen and could_be_id(bottom):
        return None
    if heading_key(bottom) in chosen:
        return bottom
    if has_letters(bottom):
        for heading in (f"{top} {bottom}", bottom, f"{bottom} {top}"):  # "Name" over "First"
            if kind_of(heading):
                return top if heading_key(top) in chosen else heading
    # Anything else under a known heading is a value.
    return None if kind_of(top) else f"{top} {bottom}"
