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
        return f'sheet "{self.sheet}", row {number}' if self.sheet else f"row {number}"

    def column(self, *names: str) -> int | None:
        """The one column headed by any of these names, in any case or punctuation."""
        keys = {heading_key(name) for name in names}
        found = [at for at, heading in enumerate(self.header) if heading_key(heading) in keys]
        if len(found) > 1:
            raise self.ambiguous(found, f'"{names[0]}"', "Rename or delete all but one.")
        return found[0] if found else None

    def chosen_column(self, name: str) -> int:
        """The column that the user named."""
        at = self.header.index(name) if self.header.count(name) == 1 else self.column(name)
        if at is None:
            headings = ", ".join(f'"{heading[:40]}"' for heading in self.header[:20] if heading)
            cause = f'has no column "{name}"'
            raise KinexamError(cause, f"Its columns are {headings}.", file=self.file)
        return at

    def ambiguous(self, columns: Sequence[int], role: str, remedy: str) -> KinexamError:
        listed = " and ".join(f'"{self.header[at]}" (column {at + 1})' for at in columns)
        cause = f"{listed} could each be {role}"
        return KinexamError(cause, remedy, file=self.file, place="header row")

    def lacks_header(self, headings: str) -> KinexamError:
        """Return the error for a table without a header. `headings` says what was looked for."""
        cause = f'has no header row that is known: it begins "{", ".join(self.rows[0])[:80]}"'
        return KinexamError(cause, f"Give it a row of headings: {headings}.", file=self.file)

    def is_filled(self, column: int) -> bool:
        return any(cell(row, column) for row in self.rows)


def cell(row: Row, column: int | None) -> str:
    return row[column] if column is not None and column < len(row) else ""


@lru_cache(maxsize=4096)
def heading_key(heading: str) -> str:
    """A heading without its case, spaces and punctuation: "Roll No. " gives "rollno"."""
    folded = unicodedata.normalize("NFKC", heading).casefold()
    return "".join(c for c in folded if unicodedata.category(c)[0] in "LMN") or folded.strip()


def under_header(table: Table, is_header: HeaderTest) -> Table | None:
    """The table with its header set and its title rows gone; None if it has no header."""
    scores = [is_header(row) for row in table.rows[: limits.ROWS_ABOVE_HEADER + 1]]
    if not any(scores):
        return None
    at = scores.index(max(scores))
    rows, numbers = table.rows[at + 1 :], table.numbers[at + 1 :]
    notes = table.notes
    if at:
        notes += (
            f"Took {table.place(table.numbers[at])} as the header and skipped what is above.",
        )
    return replace(table, header=table.rows[at], rows=rows, numbers=numbers, notes=notes)
