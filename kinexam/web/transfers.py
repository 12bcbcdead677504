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

from generator.support.files import write_file
from generator.tables import TABLE_SUFFIXES, limits
from kinexam.web.forms import FormError, blamed_on, text
from kinexam.web.site import named, workspace
from qbank.errors import located
from qbank.resources import EXAMPLES

_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"/\\|?*]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", re.IGNORECASE)
_LONGEST_NAME = 200  # bytes


def plain_name(typed: str | None) -> str:
    """Return a file name that every system takes. Any script stays: it may name a student."""
    name = _NOT_IN_A_NAME.sub("_", re.split(r"[/\\]", typed or "")[-1])
    name = name.encode(errors="replace")[-_LONGEST_NAME:].decode(errors="ignore").strip(". ")
    if not name or _DEVICE.fullmatch(name):
        return f"_{name}"
    return name


def new_folder_named(field: str, parent: Path) -> Path:
    """Return the folder in `parent` that a field names, or refuse a name that is bad or taken."""
    name = text(field)
    if not name or name != plain_name(name):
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
    """Return the path itself if it is free, or else the first free one numbered after it."""
    return next(candidate for candidate in _numbered(path) if not _is_taken(candidate))


def uploads(field: str) -> list[FileStorage]:
    """Return the files that were sent in a field of the form."""
    return [upload for upload in request.files.getlist(field) if upload.filename]


def keep_answers(field: str, folder: Path) -> list[Path]:
    """Save a field's uploads in a new folder, each under its own name, and return their paths."""
    folder = unused(folder)
    kept = []
    with blamed_on(field):
        for number, upload in enumerate(uploads(field), 1):
            path = folder / plain_name(upload.filename)
            if path.exists():
                path = unused(folder / f"copy-{number}") / path.name
            write_file(path, upload.read())
            kept.append(path)
    return kept


def roster_choices(*folders: Path) -> dict[str, str]:
    """Return the tables in these folders, each as its name and its label in a list."""
    sample = (EXAMPLES / "roster.csv").read_bytes()
    choices = {}
    for folder in folders:
        for path in workspace().files_in(folder, *TABLE_SUFFIXES):
            name = workspace().name(path)
            choices[name] = f"{name} (invented students)" if _has(path, sample) else name
    return choices


def _has(path: Path, content: bytes) -> bool:
    is_alike = workspace().holds(path) and path.is_file() and path.stat().st_size == len(content)
    return is_alike and path.read_bytes() == content


def chosen_roster(folder: Path) -> Path | None:
    """Return the uploaded class list, after saving it in `folder`, or else the one picked."""
    if not uploads("roster"):
        return named(text("kept_roster")) if text("kept_roster") else None
    upload = uploads("roster")[0]
    content = upload.read()
    wanted = folder / plain_name(upload.filename)
    with blamed_on("roster"), located(wanted.name):
        limits.check_file_size(len(content))
        path = next(
            candidate
            for candidate in _numbered(wanted)
            if not _is_taken(candidate) or _has(candidate, content)
        )
        write_file(path, content)
    g.kept_roster = workspace().name(path)
    return path


def attachment(content: bytes, name: str) -> Response:
    """Return a reply that the browser saves as a file of this name."""
    return send_file(io.BytesIO(content), as_attachment=True, download_name=name)


def zipped(folder: Path, name: str) -> Response:
    """Return a reply that holds a folder as a ZIP file, without hidden files and lock files."""
    packed = tempfile.TemporaryFile()  # noqa: SIM115 (the response closes it)
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in workspace().files_under(folder):
            if not path.name.startswith((".", "~$")):
                archive.write(path, path.relative_to(folder))
    packed.seek(0)
    return send_file(packed, as_attachment=True, download_name=name)


def download_name(folder: Path, ending: str) -> str:
    """Return a name for a download. It tells the folders above, as most exams are called "exam"."""
    parts = folder.relative_to(workspace().root).parts or (folder.name,)
    return plain_name("-".join((*parts, ending)))
