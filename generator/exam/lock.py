"""One run at a time may change an exam."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from generator.exam.record import RECORD
from generator.files import disk_errors
from qbank.errors import KinexamError


@contextmanager
def exam_lock(folder: Path) -> Iterator[None]:
    """The system frees the lock when its holder dies, so a killed run leaves none behind."""
    from filelock import FileLock, Timeout

    if not (folder / RECORD).parent.is_dir():
        remedy = "Name the folder that `kinexam generate` made."
        raise KinexamError("is not an exam folder", remedy, file=folder)
    lock = FileLock(folder / RECORD.with_name(".lock"))
    with disk_errors(folder):
        try:
            lock.acquire(timeout=0)
        except Timeout:
            remedy = "Wait for it to finish, and run the command again."
            raise KinexamError(
                "another kinexam is working on this exam", remedy, file=folder
            ) from None
    try:
        yield
    finally:
        lock.release()
