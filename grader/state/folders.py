"""The folders that hold an exam's results, remembered so that none goes out of date unnoticed."""

from __future__ import annotations

import hashlib
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from generator.exam.paths import MARKS, MARKSHEET, TEACHER
from generator.exam.record import RECORD
from generator.support.files import write_file
from grader.state.last_run import read_last_run
from grader.state.stored import Json, read_stored, stored_bytes
from qbank.errors import KinexamError

_FOLDERS = TEACHER / "results-folders.json"
# In a results folder outside the exam's, this file holds the path of the exam.
SIGNPOST = ".exam-folder"


def folder_name(exam: Path, folder: Path) -> str:
    """Return the name under which a results folder is stored.

    It is relative if the folder is inside the exam's, which may be moved.
    """
    exam, folder = exam.resolve(), folder.resolve()
    if folder.is_relative_to(exam):
        return folder.relative_to(exam).as_posix()
    return folder.as_posix()


def is_inside(exam: Path, folder: Path) -> bool:
    """Return whether a folder lies inside the exam's own."""
    return folder.resolve().is_relative_to(exam.resolve())


def latest_folders(exam: Path) -> list[Path]:
    """Return the folders of the last review sheet and of the last marksheet, usually one."""
    last_run = read_last_run(exam)
    names = list(_read_checksums(exam))[-1:]
    if last_run:
        names.insert(0, last_run.review_folder)
    return _still_ours(exam, names)


def all_folders(exam: Path) -> list[Path]:
    """Return every folder that this exam's results were written to and that still exists."""
    earlier = _still_ours(exam, [MARKS.as_posix(), *_read_checksums(exam)])
    return list(dict.fromkeys([*latest_folders(exam), *earlier]))


def _still_ours(exam: Path, names: list[str]) -> list[Path]:
    """Two exams may be graded into one folder in turn. It then belongs to the later."""
    folders = [exam / name for name in dict.fromkeys(names)]
    return [
        folder
        for folder in folders
        if folder.is_dir() and _signposted_exam(folder) in (None, exam.resolve())
    ]


def _signposted_exam(folder: Path) -> Path | None:
    with suppress(OSError, ValueError):
        exam = Path((folder / SIGNPOST).read_text(encoding="utf-8").strip())
        if (exam / RECORD).is_file():
            return exam.resolve()
    return None


def signpost(exam: Path) -> bytes:
    """Return the content of the file that leads from a results folder back to this exam."""
    return f"{exam.resolve()}\n".encode(errors="replace")


def holds_our_marksheet(exam: Path, folder: Path) -> bool:
    """Return whether the marksheet in a folder is the very one that this exam last wrote there."""
    recorded = _read_checksums(exam).get(folder_name(exam, folder))
    return recorded == _checksum_of_marksheet(folder)


def remember_folder(exam: Path, folder: Path, *, as_latest: bool) -> None:
    """Record that the exam's marksheet has just been written to this folder."""
    checksums, name = _read_checksums(exam), folder_name(exam, folder)
    if not checksums and name == MARKS.as_posix():
        return  # the usual folder needs no record
    if as_latest:
        checksums.pop(name, None)
    elif name not in checksums:
        return
    checksums[name] = _checksum_of_marksheet(folder)
    write_file(exam / _FOLDERS, stored_bytes({}, folders=checksums.items()))


def _checksum_of_marksheet(folder: Path) -> str:
    try:
        return hashlib.sha256((folder / MARKSHEET.name).read_bytes()).hexdigest()
    except OSError:
        return ""


def _read_checksums(exam: Path) -> dict[str, str]:
    """Each folder's name, the latest last, with the checksum of the marksheet written there."""
    remedy = "Delete it, and grade again with the same --out."
    return read_stored(exam / _FOLDERS, _from_json, remedy) or {}


def _from_json(stored: Json) -> dict[str, str]:
    return {str(name): str(checksum) for name, checksum in stored["folders"]}


def exam_behind(folder: Path) -> Path | None:
    """Return the exam whose results a folder holds, or None if no such exam is found."""
    folder = folder.resolve()
    owners = []
    for exam in _likely_exams(folder):
        # A neighbour that is damaged or closed to us is no reason to stop.
        with suppress(OSError, KinexamError):
            if (exam / RECORD).is_file() and folder in map(Path.resolve, all_folders(exam)):
                owners.append(exam)
    for exam in owners:
        if holds_our_marksheet(exam, folder):
            return exam
    return next(iter(owners), None)


def _likely_exams(folder: Path) -> Iterator[Path]:
    signposted = _signposted_exam(folder)
    if signposted:
        yield signposted
        return
    # `--only marks` leaves no signpost.
    yield folder
    yield from folder.parents
    with suppress(OSError):
        yield from sorted(folder.parent.iterdir())
