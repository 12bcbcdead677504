"""Read a class list from a file."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from os import PathLike
from pathlib import Path

from generator.roster.class_blocks import ListOptions, find_class_blocks
from generator.roster.headers import header_score
from generator.roster.id_choice import read_with_best_ids
from generator.roster.model import Messages, Roster
from generator.tables import parse_tables, read_bytes
from generator.tables.reading import sheet_names


def read_roster(
    path: str | PathLike[str],
    *,
    id_column: str | None = None,
    name_column: str | None = None,
    sheet: str | Iterable[str] | None = None,
    encoding: str | None = None,
    known_ids: Collection[str] = (),
) -> Roster:
    """Return a file's students in its order, with notes and warnings on how it was read.

    `sheet` names one sheet or several. `known_ids` are those of an exam that the students are to
    join: they settle which column is meant, where a list has several kinds of id.
    """
    named_sheets = sheet_names(sheet)
    options = ListOptions(id_column, name_column, sheets_are_named=bool(named_sheets))
    sheets = parse_tables(
        read_bytes(Path(path)),
        str(path),
        lambda row: header_score(row, options.chosen_keys),
        sheet=named_sheets,
        encoding=encoding,
        with_hidden_sheets=True,
    )
    about_file = Messages()
    roster = read_with_best_ids(find_class_blocks(sheets, options, about_file), known_ids)
    return Roster(
        students=roster.students,
        notes=tuple(about_file.notes) + roster.notes,
        warnings=tuple(about_file.warnings) + roster.warnings,
    )
