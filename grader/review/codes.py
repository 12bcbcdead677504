"""The code on each row of a review sheet, which says what the row held when it was written.

By it an edited row is told from an untouched one, and an old sheet from a fresh one.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.state.decisions import plain_marks
from grader.state.stored import fingerprint

_CODE = re.compile(
    r"""
    r(\d{1,6})          # revision
    -([0-9a-f]{10})     # student
    -([0-9a-f]{6})      # part
    -([0-9a-f]{6})      # answer
    -([0-9a-f]{6})      # entry
    """,
    re.VERBOSE,
)


class RowCode(NamedTuple):
    """How many decisions a row's part had had, and fingerprints of what the row showed."""

    revision: int
    student: str
    part: str
    answer: str
    entry: str

    @classmethod
    def read(cls, text: str) -> RowCode | None:
        """Return the code in a cell, or None if it holds none."""
        found = _CODE.fullmatch(text)
        return cls(int(found[1]), *found.groups()[1:]) if found else None

    def __str__(self) -> str:
        return "r" + "-".join(map(str, self))


def student_code(student_id: str, paper_code: str) -> str:
    """Return the fingerprint of a student in one exam."""
    return fingerprint(student_id, paper_code)


def text_code(text: str) -> str:
    """Return the short fingerprint of a label or an answer."""
    return fingerprint(text)[:6]


def entry_code(marks: str, comment: str) -> str:
    """Return the fingerprint of what stands in a row's yellow cells.

    It is blind to what saving as CSV does: other line ends, and question marks for symbols.
    """
    letters = re.sub(r"[^ -~]", "?", " ".join(comment.split()))
    # "auto" and "present" leave no marks, but unlike an empty cell they were typed.
    return text_code(f"{plain_marks(marks) or marks} {letters}")
