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
    """Turn an OSError raised inside into a KinexamError that names `path` and a remedy."""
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
    """Hold the lock in `lock_file` inside the block, or raise `busy` if another run holds it.

    The system frees a lock when its holder dies, so a killed run leaves none behind.
    """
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
    """Write `content` to `path`. Whatever happens, the file holds all of the old or the new."""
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
    """Raise a KinexamError with this remedy unless `folder` is missing or empty.

    What a killed run left is settled first, since it may have been about to finish.
    """
    with disk_errors(folder):
        if _staging_folder_for(folder.resolve()).exists():
            with _locked_staging_folder(folder):
                pass  # entering it finishes or clears what was left
    _refuse_filled(folder, remedy)


def _refuse_filled(folder: Path, remedy: str = _ANOTHER_FOLDER) -> None:
    with disk_errors(folder):
        if folder.is_dir():
            is_filled = any(child.name != _UNFINISHED for child in folder.iterdir())
        else:
            is_filled = folder.is_file()
    if is_filled:
        raise KinexamError("already exists, and is never overwritten", remedy, file=folder)


@contextmanager
def new_folder(folder: Path) -> Iterator[Path]:
    """Yield a draft folder to fill, which becomes `folder` only if the block ends well."""
    refuse_existing(folder)
    target = folder.resolve()
    with _locked_staging_folder(folder) as staging:
        # A name of its own, since the workers of a killed run may write for a moment longer.
        draft = staging / str(os.getpid())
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
            if staging.parent != target:
                # An empty folder makes way, so that all appears in one step.
                with suppress(OSError):
                    shutil.copymode(target, draft)
                    target.rmdir()
            if target.exists():
                draft.rename(staging / _WHOLE)
                _move_in(staging / _WHOLE, target)
            else:
                draft.rename(target)


def _staging_folder_for(target: Path) -> Path:
    """Hidden beside the target, or inside it if the target has to stay where it is."""
    inside = target / _UNFINISHED
    must_stay = target.is_dir() and (
        inside.exists()
        or target == Path.cwd()
        or os.path.ismount(target)
        or not all(os.access(place, os.W_OK) for place in (target, target.parent))
    )
    if must_stay:
        return inside
    return target.with_name(f".{target.name}{_UNFINISHED}")


@contextmanager
def _locked_staging_folder(folder: Path) -> Iterator[Path]:
    """The place for a folder's draft. Whoever holds its lock may clear it: the others are dead."""
    target = folder.resolve()
    staging = _staging_folder_for(target)
    busy = KinexamError(
        "another kinexam is making this folder", "Wait for it, or choose another.", file=folder
    )
    with disk_errors(folder):
        staging.mkdir(parents=True, exist_ok=True)
    try:
        with held(staging / _LOCK, busy):
            try:
                with disk_errors(folder):
                    _move_in(staging / _WHOLE, target)
                _remove_draft_folders(staging)
                yield staging
            finally:
                _remove_draft_folders(staging)
                with suppress(OSError):
                    (staging / _LOCK).unlink()
    finally:
        with suppress(OSError):
            staging.rmdir()


def _remove_draft_folders(staging: Path) -> None:
    for draft in staging.glob("[0-9]*"):
        shutil.rmtree(draft, ignore_errors=True)


def _move_in(finished_draft: Path, target: Path) -> None:
    if finished_draft.is_dir():
        target.mkdir(exist_ok=True)
        # "teacher" before "students": there is never a paper to hand out that has no key.
        for child in sorted(finished_draft.iterdir(), reverse=True):
            child.rename(target / child.name)
        finished_draft.rmdir()
