"""Write files so that a crash, a full disk or Excel never leaves one half written."""

from __future__ import annotations

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from qbank.errors import KinexamError


@contextmanager
def disk_errors(path: Path) -> Iterator[None]:
    """Tell a refusal by the disk as an error that says what to do."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT):
            remedy = "Free some space on the disk and run the command again."
        elif isinstance(error, PermissionError):
            remedy = "Close it if it is open in Excel or a PDF reader, and run the command again."
        else:
            remedy = "Check the name and the folder."
        raise KinexamError(f"cannot be written ({error.strerror})", remedy, file=path) from None


def _draft_of(path: Path) -> Path:
    return path.with_name(f".{path.name}.{os.getpid()}.unfinished")


def write_file(path: Path, content: bytes) -> None:
    """The file is whole afterwards, with either the old content or the new."""
    draft = _draft_of(path.absolute())
    with disk_errors(path):
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(path)
        finally:
            with suppress(OSError):
                draft.unlink()


def write_draft(path: Path, content: bytes) -> None:
    """Write inside a `new_folder`, where nothing is seen until all is done."""
    with disk_errors(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def refuse_existing(folder: Path, remedy: str = "Choose another folder.") -> None:
    with disk_errors(folder):
        if folder.exists() and (not folder.is_dir() or any(folder.iterdir())):
            raise KinexamError("already exists, and is never overwritten", remedy, file=folder)


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """A draft folder to fill. It becomes `folder` only if all goes well."""
    refuse_existing(folder)
    target = folder.resolve()
    draft = _draft_of(target)
    try:
        with disk_errors(folder):
            draft.mkdir(parents=True)
        yield draft
        refuse_existing(folder)
        with disk_errors(folder):
            if target.is_dir():
                # An empty folder may be open in a shell or in Explorer, so it is kept.
                for child in sorted(draft.iterdir()):
                    child.rename(target / child.name)
            else:
                draft.rename(target)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
