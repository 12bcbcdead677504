"""Who sent a file, and when, going by its name and its folders."""

from __future__ import annotations

import re
from typing import NamedTuple

from grader.intake.class_index import ClassIndex, only
from grader.intake.layouts import Upload, read_upload_name
from grader.intake.model import Expected

_SHEET_WORDS = re.compile(
    r"""
    [\s_.-]* answers? (?:[\s_-]?sheet)? [\s_.-]*
    | \s* \(\d+\) $         # what a browser adds to a second download
    """,
    re.IGNORECASE | re.VERBOSE,
)


class Sender(NamedTuple):
    """The student whom a file's name or folder points to, if any."""

    student: Expected | None = None
    is_vouched_for: bool = False  # an LMS named the file, so it is this student's own upload
    upload: Upload | None = None


def find_sender(trail: tuple[str, ...], index: ClassIndex) -> Sender:
    """Return whose file this is. `trail` holds its folders and then its name."""
    upload = None
    own_names = []
    for name in trail:
        named_by_lms = read_upload_name(name)
        if named_by_lms is None:
            own_names.append(name)
            continue
        upload = upload or named_by_lms
        if uploader := _uploader(named_by_lms, index):
            return Sender(uploader, is_vouched_for=True, upload=named_by_lms)
        # The LMS's own numbers in the name are no roll numbers.
        own_names.append(named_by_lms.own_name)
    own_names[-1] = own_names[-1].rsplit(".", 1)[0]
    for name in reversed(own_names):
        if student := _named_in(name, index):
            return Sender(student, upload=upload)
    return Sender(upload=upload)


def _uploader(upload: Upload, index: ClassIndex) -> Expected | None:
    for account in upload.accounts:
        if student := only(index.with_id_or_account(account)):
            return student
    return (
        index.with_canvas_id(upload.canvas_id)
        or index.with_name(upload.name)
        or index.with_run_together_name(upload.name)
    )


def _named_in(name: str, index: ClassIndex) -> Expected | None:
    bare = _SHEET_WORDS.sub("", name)
    # A short number after other words is more often "answers 2" than a roll number.
    if len(bare) > 2 or name.startswith(bare):
        after_dash = name.rpartition(" - ")[2]  # Google Forms adds the uploader's name
        student = index.with_file_stem(bare) or index.with_name(bare) or index.with_name(after_dash)
        if student:
            return student
    found = {
        entry.student.id: entry
        for word in re.split(r"[\s_()-]+", name)
        if len(word) > 4 or (len(word) > 2 and word in index.by_id)
        for entry in index.with_id_or_account(word)
    }
    return only(list(found.values()))
