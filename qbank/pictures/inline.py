"""Put each picture into the source of its question, so that the source alone can print it.

`file = "beam.png"` becomes `file = { name = "beam.png", data = '...' }`, with the picture in
base64. It stays within its question's own table, which is all that an exam keeps of a concept.
"""

from __future__ import annotations

import base64
import copy
import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any, TypeAlias

from qbank.errors import KinexamError, did_you_mean
from qbank.pictures.files import is_picture_name, read_picture_file
from qbank.pictures.read import picture_table, print_box
from qbank.toml_habits import as_strict_toml
from qbank.tomlfile import Section, parse_toml

_FIGURE_KEYS = ("figure", "sketch")
_PIXELS_PER_POINT = 300 / 72
# Saves parsing twice the many files that have no picture.
_MAY_NAME_A_PICTURE = re.compile(
    r"""
    \bfile["']?\s*=                                   # file = ...
    | (figure|sketch)["']?\s*=\s*["'].*\.\w+\s*["']   # figure = "beam.png"
    """,
    re.VERBOSE,
)

# The keys and list positions that lead from the top of a file to one of its values.
_Route: TypeAlias = tuple[str | int, ...]
# Gives a picture in base64, for its name and the box that it is printed in.
_Fetch: TypeAlias = Callable[[str, tuple[float, float]], str]


def with_pictures_inlined(source: str, path: Path) -> str:
    """Return the TOML `source` of the file at `path`, holding the pictures that it names."""
    return _inlined(source, str(path), partial(_from_file, path.parent))


def table_with_pictures(top: Section, folder: Path) -> Section:
    """Return a copy of a parsed file that holds the pictures which it names in `folder`."""
    entries = copy.deepcopy(top.entries)
    for route, name, data in _fetched(top, partial(_from_file, folder)):
        parent = _parent_of(route, entries)
        if isinstance(parent[route[-1]], str):
            parent[route[-1]] = {}
        parent[route[-1]]["file"] = {"name": name, "data": data}
    return Section(entries, top.file, top.place)


def _from_file(folder: Path, name: str, box: tuple[float, float]) -> str:
    pixels = (round(box[0] * _PIXELS_PER_POINT), round(box[1] * _PIXELS_PER_POINT))
    return base64.b64encode(read_picture_file(name, folder, pixels)).decode()


def with_pictures_as_printed(source: str, file: str, printed_source: str) -> str:
    """Return a corrected template's `source`, holding the pictures of the one that was printed.

    No picture file is read: a key can be corrected after the picture has changed or gone.
    """
    printed = {}
    for _, table in _picture_tables(parse_toml(printed_source, file)):
        stored = table.section("file")
        printed[stored.text("name")] = stored.text("data")

    def from_exam(name: str, _: tuple[float, float]) -> str:
        if name not in printed:
            raise KinexamError("is not among this question's pictures", did_you_mean(name, printed))
        return printed[name]

    return _inlined(source, file, from_exam)


def _inlined(source: str, file: str, fetch: _Fetch) -> str:
    if not _MAY_NAME_A_PICTURE.search(source):
        return source
    import tomlkit

    pictures = list(_fetched(parse_toml(source, file), fetch))
    document = tomlkit.parse(as_strict_toml(source))
    for route, name, data in pictures:
        stored = tomlkit.inline_table()
        stored.update(name=name, data=tomlkit.string(data, literal=True))
        parent = _parent_of(route, document)
        if isinstance(parent[route[-1]], str):
            parent[route[-1]] = tomlkit.inline_table()
        parent[route[-1]]["file"] = stored
    return tomlkit.dumps(document)


def _fetched(top: Section, fetch: _Fetch) -> Iterator[tuple[_Route, str, str]]:
    """The route, name and data of each picture that a file names but does not yet hold."""
    for route, table in _picture_tables(top):
        if not isinstance(table.entries.get("file"), str):
            continue  # it is held already, or `read_figure` will say what is wrong
        name, box = table.text("file"), print_box(table)
        try:
            data = fetch(name, box)
        except KinexamError as error:
            raise table.error("", f'"{name}" {error.cause}', error.remedy) from None
        yield route, name, data


def _parent_of(route: _Route, document: Any) -> Any:
    parent = document
    for key in route[:-1]:
        parent = parent[key]
    return parent


def _picture_tables(section: Section, route: _Route = ()) -> Iterator[tuple[_Route, Section]]:
    """Each own picture at any depth of a file, with the route to it."""
    for key, value in section.entries.items():
        is_name = isinstance(value, str) and is_picture_name(value)
        is_table = isinstance(value, dict) and "file" in value
        if key in _FIGURE_KEYS and (is_name or is_table):
            yield (*route, key), picture_table(section, key)
        elif isinstance(value, dict):
            yield from _picture_tables(section.section(key), (*route, key))
        elif isinstance(value, list) and all(isinstance(item, dict) for item in value):
            for index, item in enumerate(section.sections(key)):
                yield from _picture_tables(item, (*route, key, index))
