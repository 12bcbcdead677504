"""The files behind each path given: a table, a folder or a ZIP. Nothing is unpacked to disk."""

from __future__ import annotations

import io
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath

from generator.tables import limits, read_bytes
from qbank.errors import KinexamError

# Some of these cannot be read, but may hold answers: they are reported, not passed over.
_TABLES = (
    ".csv",
    ".tsv",
    ".txt",
    ".tab",
    ".xlsx",
    ".xlsm",
    ".xls",
    ".xlsb",
    ".ods",
    ".numbers",
    "",
)
_LITTER = ("thumbs.db", "desktop.ini", "__macosx")
_DEEPEST_ZIP = 3
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError)


@dataclass(frozen=True)
class AnswerFile:
    """One file that was given, or found in a folder or ZIP file."""

    file: str  # as told to the user
    trail: tuple[str, ...]  # its folders and name, from the path given downwards
    content: bytes | KinexamError | None  # None for a file that is no table, such as a PDF


@dataclass
class _Allowance:
    """What may still be unpacked from one ZIP file and the ZIP files inside it."""

    size: int
    entries: int


def files_in(path: Path) -> Iterator[AnswerFile]:
    """Yield the file at this path, or every file in it. One that cannot be opened has its error."""
    if not path.is_dir():
        yield from _file(path, (path.name,), is_wanted=True)
        return
    for inner in sorted(path.rglob("*"), key=lambda found: found.parts):
        trail = inner.relative_to(path).parts
        if inner.is_file() and not _is_litter(trail):
            yield from _file(inner, trail, is_wanted=_suffix(trail) in _TABLES)


def _file(path: Path, trail: tuple[str, ...], *, is_wanted: bool) -> Iterator[AnswerFile]:
    try:
        if _suffix(trail) != ".zip":
            yield AnswerFile(str(path), trail, read_bytes(path) if is_wanted else None)
            return
        if path.stat().st_size > limits.ZIP_BYTES:
            raise limits.past_limit(f"is larger than {limits.ZIP_BYTES // limits.MB:,} MB")
        allowance = _Allowance(limits.UNPACKED_BYTES, limits.ZIP_ENTRIES)
        yield from _archive(path, str(path), trail, allowance, 1)
    except KinexamError as error:
        yield AnswerFile(str(path), trail, error)


def _archive(
    packed: Path | io.BytesIO, file: str, trail: tuple[str, ...], left: _Allowance, depth: int
) -> Iterator[AnswerFile]:
    if depth > _DEEPEST_ZIP:
        raise limits.past_limit(f"lies inside {_DEEPEST_ZIP} other ZIP files")
    try:
        archive = zipfile.ZipFile(packed)
    except _ZIP_FAULTS:
        raise KinexamError("is a damaged ZIP file", "Download it again.") from None
    with archive:
        entries = [entry for entry in archive.infolist() if _is_worth_listing(entry)]
        wanted = {entry for entry in entries if _suffix(_trail_of(entry)) in (*_TABLES, ".zip")}
        left.size -= sum(entry.file_size for entry in wanted)
        left.entries -= len(entries)
        limits.check_unpacked(limits.ZIP_ENTRIES - left.entries, limits.UNPACKED_BYTES - left.size)
        for entry in sorted(entries, key=_trail_of):
            inner = _trail_of(entry)
            name, whole = "/".join((file, *inner)), trail + inner
            try:
                data = _unpack(archive, entry) if entry in wanted else None
                if data is not None and _suffix(inner) == ".zip":
                    yield from _archive(io.BytesIO(data), name, whole, left, depth + 1)
                else:
                    yield AnswerFile(name, whole, data)
            except KinexamError as error:
                yield AnswerFile(name, whole, error)


def _is_worth_listing(entry: zipfile.ZipInfo) -> bool:
    trail = _trail_of(entry)
    return bool(trail) and not entry.filename.endswith("/") and not _is_litter(trail)


def _unpack(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    limits.check_file_size(entry.file_size)
    limits.check_packing(entry)
    try:
        with archive.open(entry) as packed:
            return packed.read(entry.file_size + 1)  # never more than the index declares
    except _ZIP_FAULTS:
        raise KinexamError("is damaged inside the ZIP file", "Download it again.") from None


def _trail_of(entry: zipfile.ZipInfo) -> tuple[str, ...]:
    return tuple(part for part in entry.filename.replace("\\", "/").split("/") if part.strip("."))


def _suffix(trail: tuple[str, ...]) -> str:
    return PurePosixPath(trail[-1]).suffix.lower()


def _is_litter(trail: tuple[str, ...]) -> bool:
    """Lock files and what operating systems leave behind."""
    return any(part.startswith((".", "~$")) or part.lower() in _LITTER for part in trail)
