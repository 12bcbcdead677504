"""Change a blueprint's text, keeping its comments and every key that is not touched.

A place is written as errors write it: `sections[2].questions[1].marks`.
"""

from __future__ import annotations

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, InlineTable

from qbank.errors import KinexamError

_COMMENTS_ABOVE_HEADER = re.compile(r"^((?:[ \t]*#.*\n)+)([ \t]*\[\[?[\w. ]+\]\]?.*\n)", re.M)
_HEADER_WITHOUT_GAP = re.compile(r"^([^#\n].*\n)(\[\[?[\w. ]+\]\]?\n)", re.M)
_ROW = re.compile(r"(.+)\[([1-9]\d*)\]")


def with_values(source: str, values: Mapping[str, object]) -> str:
    """None removes a key."""
    with _editing(source) as document:
        for place, value in values.items():
            parent, _, key = place.rpartition(".")
            table = _at(document, parent)
            if value is None:
                table.pop(key, None)
            else:
                table[key] = value
        return _text_of(document)


def with_row(source: str, place: str, entries: Mapping[str, object]) -> tuple[str, str]:
    """Add to the list at `place`. Returns the text and the new row's place."""
    if place == "sections":
        source = _in_sections(source)
    with _editing(_comments_below_headers(source)) as document:
        rows = _rows(document, place)
        row = tomlkit.table() if isinstance(rows, AoT) else tomlkit.inline_table()
        row.update(entries)
        rows.append(row)
        return _text_of(document), f"{place}[{len(rows)}]"


def without_row(source: str, place: str) -> str:
    with _editing(_comments_below_headers(source)) as document:
        _take(document, *_split(place))
        return _text_of(document)


def with_row_moved(source: str, place: str, step: int) -> tuple[str, str]:
    """One up or down. A question at the edge of its section passes into the next."""
    with _editing(_comments_below_headers(source)) as document:
        home, index = _split(place)
        rows, to = _at(document, home), index + step
        if 0 <= to < len(rows):
            rows[index], rows[to] = rows[to], rows[index]
            return _text_of(document), f"{home}[{to + 1}]"
        section = re.fullmatch(r"sections\[(\d+)\]\.questions", home)
        if not section or not 1 <= int(section[1]) + step <= len(document["sections"]):
            return source, place
        row = _take(document, home, index)
        home = f"sections[{int(section[1]) + step}].questions"
        rows = _rows(document, home)
        to = 0 if step > 0 else len(rows)
        rows.insert(to, row)
        return _text_of(document), f"{home}[{to + 1}]"


def _in_sections(source: str) -> str:
    """The questions that stand alone become the first section."""
    with _editing(_comments_below_headers(source)) as document:
        if "sections" in document or not document.get("questions"):
            return source
        first = tomlkit.table()
        first["title"] = "Part A"
        for key in ("answer_any", "questions"):
            if key in document:
                first[key] = document.pop(key)
        first.invalidate_display_name()
        _rows(document, "sections").append(first)
        return _text_of(document)


@contextmanager
def _editing(source: str) -> Iterator[Any]:
    try:
        yield tomlkit.parse(source if source.endswith("\n") else f"{source}\n")
    except (TOMLKitError, LookupError, TypeError, ValueError, AttributeError):
        cause = "the forms cannot make this change without disturbing the rest of the blueprint"
        raise KinexamError(cause, 'Make it under "Edit as text".') from None


def _text_of(document: tomlkit.TOMLDocument) -> str:
    text = document.as_string()
    if tomllib.loads(text) != document.unwrap():
        raise ValueError("the text does not say what was meant")
    return _if_same(text, _HEADER_WITHOUT_GAP.sub(r"\1\n\2", text).rstrip("\n") + "\n")


def _comments_below_headers(source: str) -> str:
    """A comment above a header is about that table, but would travel with the one before."""
    return _if_same(source, _COMMENTS_ABOVE_HEADER.sub(r"\2\1", source))


def _if_same(text: str, tidied: str) -> str:
    """What looks like a header may be a line inside a long string."""
    return tidied if tomllib.loads(tidied) == tomllib.loads(text) else text


def _split(place: str) -> tuple[str, int]:
    found = _ROW.fullmatch(place)
    if not found:
        raise LookupError(place)
    return found[1], int(found[2]) - 1


def _at(document: Any, place: str) -> Any:
    for key in place.split(".") if place else ():
        row = _ROW.fullmatch(key)
        document = document[row[1]][int(row[2]) - 1] if row else document[key]
    return document


def _rows(document: Any, place: str) -> Any:
    """The list at a place, made if there is none."""
    parent, _, key = place.rpartition(".")
    table = _at(document, parent)
    if not table.get(key):
        table.pop(key, None)
        is_inline = isinstance(table, InlineTable)
        on_lines = tomlkit.array().multiline(not is_inline)
        table[key] = on_lines if is_inline or key == "subquestions" else tomlkit.aot()
    return table[key]


def _take(document: Any, place: str, index: int) -> Any:
    rows = _at(document, place)
    row = rows[index]
    del rows[index]
    if not rows:
        parent, _, key = place.rpartition(".")
        del _at(document, parent)[key]
        if key == "subquestions":
            _at(document, parent)[key] = []
    return row
