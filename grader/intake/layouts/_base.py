"""What a layout may say about its source. A source overrides only what is special to it."""

from __future__ import annotations

from dataclasses import dataclass

from generator.tables import Row, Table
from grader.intake.columns import ColumnRoles
from grader.intake.rows import RawAttempt, read_rows


@dataclass(frozen=True)
class Upload:
    """What an LMS wrote into the name of a student's uploaded file or folder."""

    own_name: str  # the rest, which the student chose
    name: str = ""  # the student's
    accounts: tuple[str, ...] = ()  # what may be the student's login
    canvas_id: str = ""
    time: str = ""
    late: bool = False
    is_receipt: bool = False  # the LMS's own note of the upload


class SourceLayout:
    """A plain table, whose headings are part labels and words such as student_id."""

    def knows_header(self, keys: set[str]) -> bool:
        """Tell whether a header is this source's. `keys` are its headings after `heading_key`."""
        return False

    def plain_heading(self, heading: str) -> str:
        """Return a heading as a plain table would word it, or "" if its column is of no use."""
        return heading

    def plain_header(self, header: Row) -> Row:
        """Return the whole header in plain words."""
        return tuple(map(self.plain_heading, header))

    def read_rows(self, table: Table, columns: ColumnRoles) -> list[RawAttempt]:
        """Return the attempts in the table, with their cells as the students typed them."""
        return read_rows(table, columns)

    def read_upload_name(self, name: str) -> Upload | None:
        """Return what the name of a file or folder tells, if this source made it."""
        return None
