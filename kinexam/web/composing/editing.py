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
from tomlkit.items import AoT, InlineTable, Table

from qbank.errors import KinexamError
from qbank.toml_habits import as_strict_toml

_COMMENTS_ABOVE_HEADER = re.compile(
    r"""
    ^( (?: [ \t]* \# .* \n )+ )            # lines of comment
    ( [ \t]* \[\[? [\w. ]+ \]\]? .* \n )   # [table] or [[row]], and the rest of its line
    """,
    re.MULTILINE | re.VERBOSE,
)
_HEADER_WITHOUT_GAP = re.compile(
    r"""
    ^( [^\#\n] .* \n )           # a line that is neither blank nor a comment
    ( \[\[? [\w. ]+ \]\]? \n )   # [table] or [[row]]
    """,
    re.MULTILINE | re.VERBOSE,
)
_ROW = re.compile(r"(.+)\[([1-9]\d*)\]")
_TABLES_OF_NAMES = ("].given", "].ask")


def with_values(source: str, values: Mapping[str, object]) -> str:
    """Return a blueprint's text with each value set at its place. None removes a key."""
    with _editing(source) as document:
        for place, value in values.items():
            parent, _, key = place.rpartition(".")
            if parent.endswith(_TABLES_OF_NAMES):
                _set_named(document, parent, key, value)
            else:
                _set(_at(document, parent), key, value)
        return _text_of(document)


def _set(table: Any, key: str, value: object) -> None:
    if value is None:
        table.pop(key, None)
    elif isinstance(value, dict):
        table[key] = _inline_table(value)
    elif isinstance(value, str) and "\n" in value and not isinstance(table, InlineTable):
        table[key] = tomlkit.string(value, multiline=True)
    else:
        table[key] = value


def _set_named(document: Any, place: str, name: str, value: object) -> None:
    """Set one name in a question's `given` or `ask`. That table is there only while it has any."""
    parent, _, key = place.rpartition(".")
    question = _at(document, parent)
    entries = dict(question.unwrap().get(key, {}))
    if value is None:
        entries.pop(name, None)
    else:
        entries[name] = value
    if isinstance(question.get(key), Table) and not question[key].is_super_table() and entries:
        _set(question[key], name, value)  # under its own header, perhaps with comments
        return
    if not isinstance(question.get(key), InlineTable):
        question.pop(key, None)  # lines such as ask.speed = "..." cannot be replaced in place
    _set(question, key, entries or None)


def _inline_table(entries: Mapping[str, object]) -> InlineTable:
    table = tomlkit.inline_table()
    for key, value in entries.items():
        _set(table, key, value)
    return table


def with_row(source: str, place: str, entries: Mapping[str, object]) -> tuple[str, str]:
    """Add a row of `entries` to the list at `place`, and return the text and the row's place."""
    if place == "sections":
        source = _in_sections(source)
    with _editing(_comments_below_headers(source)) as document:
        rows = _rows(document, place)
        row = tomlkit.table() if isinstance(rows, AoT) else tomlkit.inline_table()
        row.update(entries)
        rows.append(row)
        return _text_of(document), f"{place}[{len(rows)}]"


def without_row(source: str, place: str) -> str:
    """Return a blueprint's text without the row at `place`."""
    with _editing(_comments_below_headers(source)) as document:
        _take(document, *_split(place))
        return _text_of(document)


def with_row_moved(source: str, place: str, step: int) -> tuple[str, str]:
    """Move the row at `place` up (`step` -1) or down (1), and return the text and its new place.

    A question at the edge of its section passes into the next.
    """
    with _editing(_comments_below_headers(source)) as document:
        list_place, index = _split(place)
        rows = _at(document, list_place)
        new_index = index + step
        if 0 <= new_index < len(rows):
            rows[index], rows[new_index] = rows[new_index], rows[index]
            return _text_of(document), f"{list_place}[{new_index + 1}]"
        section = re.fullmatch(r"sections\[(\d+)\]\.questions", list_place)
        if not section or not 1 <= int(section[1]) + step <= len(document["sections"]):
            return source, place
        row = _take(document, list_place, index)
        list_place = f"sections[{int(section[1]) + step}].questions"
        rows = _rows(document, list_place)
        new_index = 0 if step > 0 else len(rows)
        rows.insert(new_index, row)
        return _text_of(document), f"{list_place}[{new_index + 1}]"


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
    if not source.endswith("\n"):
        source += "\n"
    try:
        yield tomlkit.parse(as_strict_toml(source))  # it may hold curly quotes, or LaTeX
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
    source = as_strict_toml(source)
    return _if_same(source, _COMMENTS_ABOVE_HEADER.sub(r"\2\1", source))


def _if_same(text: str, tidied: str) -> str:
    """What looks like a header may be a line inside a long string."""
    if tomllib.loads(tidied) == tomllib.loads(text):
        return tidied
    return text


def _split(place: str) -> tuple[str, int]:
    """Return the place of a row's list, and the row's index in it from 0."""
    found = _ROW.fullmatch(place)
    if not found:
        raise LookupError(place)
    return found[1], int(found[2]) - 1


def _at(document: Any, place: str) -> Any:
    """Return the table, list or value at a place. The empty place is the whole document."""
    if not place:
        return document
    found = document
    for key in place.split("."):
        if _ROW.fullmatch(key):
            list_key, index = _split(key)
            found = found[list_key][index]
        else:
            found = found[key]
    return found


def _rows(document: Any, place: str) -> Any:
    """The list at a place, made if there is none."""
    parent, _, key = place.rpartition(".")
    table = _at(document, parent)
    if not table.get(key):
        table.pop(key, None)
        is_inline = isinstance(table, InlineTable)
        if is_inline or key == "subquestions":
            table[key] = tomlkit.array().multiline(not is_inline)
        else:
            table[key] = tomlkit.aot()
    return table[key]


def _take(document: Any, place: str, index: int) -> Any:
    """Remove a row from the list at `place`, and return it."""
    rows = _at(document, place)
    row = rows[index]
    del rows[index]
    if not rows:
        parent, _, key = place.rpartition(".")
        del _at(document, parent)[key]
        if key == "subquestions":
            _at(document, parent)[key] = []
    return row
