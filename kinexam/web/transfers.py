"""Keep the files that are uploaded, and pack those that are downloaded."""

from __future__ import annotations

import io
import itertools
import re
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

from flask import Response, g, request, send_file
from werkzeug.datastructures import FileStorage

from generator.files import write_file
from generator.tables import TABLE_SUFFIXES, limits
from kinexam.web.forms import FormError, blamed_on, text
from kinexam.web.site import named, workspace
from qbank.errors import located
from qbank.resources import EXAMPLES

_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"/\\|?*]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LONGEST_NAME = 200  # bytes


def _plain_name(typed: str) -> str:
    """A file name that every system takes. Letters of any script stay: they may name a student."""
    name = _NOT_IN_A_NAME.sub("_", re.split(r"[/\\]", typed)[-1])
    name = name.encode(errors="replace")[-_LONGEST_NAME:].decode(errors="ignore").strip(". ")
    return f"_{name}" if not name or _DEVICE.fullmatch(name) else name


def new_folder_named(field: str, parent: Path) -> Path:
    name = text(field)
    if not name or name != _plain_name(name):
        raise FormError(field, "Type a short name of letters, digits, spaces and hyphens.")
    if _is_taken(parent / name):
        raise FormError(field, f'There is already a "{name}". Choose another name.')
    return parent / name


def _is_taken(path: Path) -> bool:
    return path.is_symlink() or path.exists()


def _numbered(path: Path) -> Iterator[Path]:
    yield path
    yield from (path.with_stem(f"{path.stem}-{number}") for number in itertools.count(2))


def unused(path: Path) -> Path:
    return next(one for one in _numbered(path) if not _is_taken(one))


def uploads(field: str) -> list[FileStorage]:
    return [one for one in request.files.getlist(field) if one.filename]


def keep_answers(field: str, folder: Path) -> list[Path]:
    """In a new folder, each under its own name."""
    folder, kept = unused(folder), []
    with blamed_on(field):
        for number, upload in enumerate(uploads(field), 1):
            path = folder / _plain_name(upload.filename or "")
            kept.append(unused(folder / f"copy-{number}") / path.name if path.exists() else path)
            write_file(kept[-1], upload.read())
    return kept


def roster_choices(*folders: Path) -> dict[str, str]:
    """The tables that lie in these folders, for a list to choose from."""
    sample = (EXAMPLES / "roster.csv").read_bytes()
    return {
        workspace().name(path): workspace().name(path) + " (invented students)" * _has(path, sample)
        for folder in folders
        for path in workspace().files_in(folder, *TABLE_SUFFIXES)
    }


def _has(path: Path, content: bytes) -> bool:
    is_alike = workspace().holds(path) and path.is_file() and path.stat().st_size == len(content)
    return is_alike and path.read_bytes() == content


def chosen_roster(folder: Path) -> Path | None:
    """The uploaded class list, now kept in `folder`, or else the one that was picked."""
    if not uploads("roster"):
        return named(text("kept_roster")) if text("kept_roster") else None
    upload = uploads("roster")[0]
    content, wanted = upload.read(), folder / _plain_name(upload.filename or "")
    with blamed_on("roster"), located(wanted.name):
        limits.check_file_size(len(content))
        path = next(one for one in _numbered(wanted) if not _is_taken(one) or _has(one, content))
        write_file(path, content)
    g.kept_roster = workspace().name(path)
    return path


def attachment(content: bytes, name: str) -> Response:
    return send_file(io.BytesIO(content), as_attachment=True, download_name=name)


def zipped(folder: Path, name: str) -> Response:
    packed = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in workspace().files_under(folder):
            if not path.name.startswith((".", "~$")):
                archive.write(path, path.relative_to(folder))
    packed.seek(0)
    return send_file(packed, as_attachment=True, download_name=name)


def download_name(folder: Path, ending: str) -> str:
    """Most exams are called "exam", so the name tells the folders above too."""
    parts = folder.relative_to(workspace().root).parts or (folder.name,)
    return _plain_name("-".join((*parts, ending)))
