"""Write files so that a crash, a full disk or Excel never leaves one half written."""

from __future__ import annotations

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from qbank.errors import KinexamError

_UNFINISHED = ".unfinished"
_LOCK = ".lock"
_WHOLE = "whole"  # a finished draft that is being moved into place
_ANOTHER_FOLDER = "Choose another folder."


@contextmanager
def disk_errors(path: Path) -> Iterator[None]:
    """Tell a refusal by the disk as an error that says what to do."""
    try:
        yield
    except OSError as error:
        if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            remedy = "Free some space on the disk and run the command again."
        elif error.errno == errno.EROFS or _is_read_only(path):
            remedy = "The folder is read-only. Allow writing to it, or work in another."
        elif isinstance(error, PermissionError):
            remedy = "Close it if it is open in Excel or a PDF reader, and run the command again."
        else:
            remedy = "Check the name and the folder."
        raise KinexamError(f"cannot be written ({error.strerror})", remedy, file=path) from None


def _is_read_only(path: Path) -> bool:
    nearest = next(filter(os.path.isdir, (path, *path.parents)), None)
    return nearest is not None and not os.access(nearest, os.W_OK)


@contextmanager
def held(lock_file: Path, busy: KinexamError) -> Iterator[None]:
    """The system frees a lock when its holder dies, so a killed run leaves none behind."""
    from filelock import FileLock, Timeout

    lock = FileLock(lock_file)
    with disk_errors(lock_file.parent):
        try:
            lock.acquire(timeout=0)
        except Timeout:
            raise busy from None
    try:
        yield
    finally:
        lock.release()


def write_file(path: Path, content: bytes) -> None:
    """The file is whole afterwards, with either the old content or the new."""
    draft = path.absolute().parent / f".{path.name}.{os.getpid()}{_UNFINISHED}"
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


def clear_drafts(*folders: Path) -> None:
    """Remove what a killed `write_file` left. The caller holds the lock for these folders."""
    for folder in folders:
        with suppress(OSError):
            for draft in folder.glob(f".*.[0-9]*{_UNFINISHED}"):
                if draft.is_file():
                    draft.unlink()


def write_draft(path: Path, content: bytes) -> None:
    """Write inside a `new_folder`, where nothing is seen until all is done."""
    with disk_errors(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)


def refuse_existing(folder: Path, remedy: str = _ANOTHER_FOLDER) -> None:
    """What a killed run left is settled first, since it may have been about to finish."""
    with disk_errors(folder):
        if _workshop_for(folder.resolve()).exists():
            with _workshop(folder):
                pass
    _refuse_filled(folder, remedy)


def _refuse_filled(folder: Path, remedy: str = _ANOTHER_FOLDER) -> None:
    with disk_errors(folder):
        inside = folder.iterdir() if folder.is_dir() else ()
        if folder.is_file() or any(one.name != _UNFINISHED for one in inside):
            raise KinexamError("already exists, and is never overwritten", remedy, file=folder)


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """A draft folder to fill. It becomes `folder` only if all goes well."""
    refuse_existing(folder)
    target = folder.resolve()
    with _workshop(folder) as workshop:
        # A name of its own, since the workers of a killed run may write for a moment longer.
        draft = workshop / str(os.getpid())
        with disk_errors(folder):
            draft.mkdir()
        try:
            yield draft
        except KinexamError as error:
            if Path(error.file).is_relative_to(draft):
                error.file = str(folder / Path(error.file).relative_to(draft))
            raise
        _refuse_filled(folder)
        with disk_errors(folder):
            if workshop.parent != target:
                # An empty folder makes way, so that all appears in one step.
                with suppress(OSError):
                    shutil.copymode(target, draft)
                    target.rmdir()
            if target.exists():
                draft.rename(workshop / _WHOLE)
                _move_in(workshop / _WHOLE, target)
            else:
                draft.rename(target)


def _workshop_for(target: Path) -> Path:
    """Hidden beside the target, or inside it if the target has to stay where it is."""
    inside = target / _UNFINISHED
    must_stay = target.is_dir() and (
        inside.exists()
        or target == Path.cwd()
        or os.path.ismount(target)
        or not all(os.access(one, os.W_OK) for one in (target, target.parent))
    )
    return inside if must_stay else target.with_name(f".{target.name}{_UNFINISHED}")


@contextmanager
def _workshop(folder: Path) -> Iterator[Path]:
    """The place for a folder's draft. Whoever holds its lock may clear it: the others are dead."""
    target = folder.resolve()
    workshop = _workshop_for(target)
    busy = KinexamError(
        "another kinexam is making this folder", "Wait for it, or choose another.", file=folder
    )
    with disk_errors(folder):
        workshop.mkdir(parents=True, exist_ok=True)
    try:
        with held(workshop / _LOCK, busy):
            try:
                with disk_errors(folder):
                    _move_in(workshop / _WHOLE, target)
                _clear(workshop)
                yield workshop
            finally:
                _clear(workshop)
                with suppress(OSError):
                    (workshop / _LOCK).unlink()
    finally:
        with suppress(OSError):
            workshop.rmdir()


def _clear(workshop: Path) -> None:
    for draft in workshop.glob("[0-9]*"):
        shutil.rmtree(draft, ignore_errors=True)


def _move_in(whole: Path, target: Path) -> None:
    if whole.is_dir():
        target.mkdir(exist_ok=True)
        # "teacher" before "students": there is never a paper to hand out that has no key.
        for child in sorted(whole.iterdir(), reverse=True):
            child.rename(target / child.name)
        whole.rmdir()
