"""One run at a time may change an exam."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from generator.exam.record import RECORD
from generator.support.files import disk_errors, held
from qbank.errors import KinexamError


@contextmanager
def exam_lock(folder: Path) -> Iterator[None]:
    """Hold the exam in `folder` for a `with` block, or raise if another run holds it."""
    with disk_errors(folder):
        if not (folder / RECORD).parent.is_dir():
            remedy = "Name the folder that `kinexam generate` made."
            raise KinexamError("is not an exam folder", remedy, file=folder)
    remedy = "Wait for it to finish, and run the command again."
    busy = KinexamError("another kinexam is working on this exam", remedy, file=folder)
    with held(folder / RECORD.with_name(".lock"), busy):
        yield
