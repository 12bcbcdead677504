"""A table of text, and finding its header."""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from generator.tables import limits
from qbank.errors import KinexamError

Row = tuple[str, ...]
# How much a row looks like the header: False or 0 for not at all. The first of the best wins.
HeaderTest = Callable[[Row], int]


@dataclass(frozen=True)
class Table:
    """The rows that hold anything, with trimmed cells. Rows are not padded: use `cell`."""

    file: str
    rows: Sequence[Row]
    numbers: Sequence[int]  # of each row, as a spreadsheet shows them
    sheet: str = ""  # empty for a text file
    separator: str = ""  # empty for a workbook
    notes: tuple[str, ...] = ()  # what had to be assumed
    broken_rows: frozenset[int] = frozenset()  # numbers of rows with an unclosed quote
    header: Row = ()
    hidden_rows: frozenset[int] = frozenset()  # numbers of rows that are hidden or filtered out
    is_hidden: bool = False  # the whole sheet

    def __iter__(self) -> Iterator[tuple[int, Row]]:
        return zip(self.numbers, self.rows, strict=True)

    def place(self, number: int) -> str:
        """Return the words that lead a user to the row of this number."""
        return f'sheet "{self.sheet}", row {number}' if self.sheet else f"row {number}"

    def column(self, *names: str) -> int | None:
        """Return the column headed by any of these names, or None. Two such are refused."""
        keys = {heading_key(name) for name in names}
        found = [at for at, heading in enumerate(self.header) if heading_key(heading) in keys]
        if len(found) > 1:
            raise self.ambiguous(found, f'"{names[0]}"', "Rename or delete all but one.")
        return found[0] if found else None

    def chosen_column(self, name: str) -> int:
        """Return the column that the user named, or refuse with a list of the columns."""
        if self.header.count(name) == 1:
            return self.header.index(name)
        column = self.column(name)
        if column is None:
            headings = ", ".join(f'"{heading[:40]}"' for heading in self.header[:20] if heading)
            cause = f'has no column "{name}"'
            raise KinexamError(cause, f"Its columns are {headings}.", file=self.file)
        return column

    def ambiguous(self, columns: Sequence[int], role: str, remedy: str) -> KinexamError:
        """Return the error for several columns that could each have this role."""
        listed = " and ".join(f'"{self.header[at]}" (column {at + 1})' for at in columns)
        cause = f"{listed} could each be {role}"
        return KinexamError(cause, remedy, file=self.file, place="header row")

    def header_note(self, number: int) -> str:
        """Return the note for a header that was found in this row, under title rows."""
        return f"Took {self.place(number)} as the header and skipped what is above."

    def lacks_header(self, headings: str) -> KinexamError:
        """Return the error for a table without a header. `headings` says what was looked for."""
        cause = f'has no header row that is known: it begins "{", ".join(self.rows[0])[:80]}"'
        return KinexamError(cause, f"Give it a row of headings: {headings}.", file=self.file)

    def is_filled(self, column: int) -> bool:
        """Tell whether any row has something in this column."""
        return any(cell(row, column) for row in self.rows)


def cell(row: Row, column: int | None) -> str:
    """Return the text in a column of a row, or "" if there is no such column or cell."""
    return row[column] if column is not None and column < len(row) else ""


@lru_cache(maxsize=4096)
def heading_key(heading: str) -> str:
    """Return a heading without case, spaces and punctuation: "Roll No. " gives "rollno"."""
    folded = unicodedata.normalize("NFKC", heading).casefold()
    # Letters, their marks and numbers stay. A heading of none, such as "#", stays whole.
    kept = "".join(sign for sign in folded if unicodedata.category(sign)[0] in "LMN")
    return kept or folded.strip()


def under_header(table: Table, is_header: HeaderTest) -> Table | None:
    """Return the table with its header set and its title rows gone, or None if it has none."""
    scores = [is_header(row) for row in table.rows[: limits.ROWS_ABOVE_HEADER + 1]]
    if not any(scores):
        return None
    index = scores.index(max(scores))
    notes = table.notes
    if index > 0:
        notes += (table.header_note(table.numbers[index]),)
    return replace(
        table,
        header=table.rows[index],
        rows=table.rows[index + 1 :],
        numbers=table.numbers[index + 1 :],
        notes=notes,
    )
