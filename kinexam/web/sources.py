"""Save a TOML file that a page edits, without silently replacing someone else's change."""

from __future__ import annotations

from pathlib import Path

from flask import g, request

from generator.support.files import write_file
from grader.state.stored import fingerprint
from kinexam.web import forms
from kinexam.web.site import site
from qbank.errors import KinexamError
from qbank.tomlfile import LARGEST_FILE, read_source


def stamp_of(on_disk: str) -> str:
    """Return the version that a save may replace. Only a warning moves it on to someone else's."""
    if request.method == "GET" or g.get("is_warned"):
        return fingerprint(on_disk)
    return forms.text("saved")


def sent_source() -> str:
    """Return the file's text as the form sent it, with plain line ends."""
    return request.form.get("source", "").replace("\r\n", "\n")


def save_source(path: Path, source: str) -> None:
    """Write `source` to `path`, or raise if the file is not the version that the form showed."""
    if len(source.encode()) > LARGEST_FILE:
        raise KinexamError("this is too long to save", "Check what was pasted.")
    with site().turn(path):
        on_disk = read_source(path)
        if source != on_disk and fingerprint(on_disk) != forms.text("saved"):
            g.is_warned = True
            raise KinexamError(
                "not saved: the file was changed elsewhere after this page was opened",
                "Save again to replace that version, or open the page afresh to see it.",
            )
        if source != on_disk:
            write_file(path, source.encode())
