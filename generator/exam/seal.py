"""The first line of every stored file: its format, and a checksum of all that follows."""

from __future__ import annotations

import hashlib
import re
from pathlib import Path

from qbank.errors import KinexamError

FORMAT = 2  # is written; every earlier one is still read

_FIRST_LINE = re.compile(
    rb"""
    \{"format":[ ](?P<format>\d{1,9}),[ ]
    "checksum":[ ]"(?P<checksum>[0-9a-f]{64})",\n  # SHA-256 of the rest of the file
    """,
    re.VERBOSE,
)
_ANY_FORMAT = re.compile(rb'"format"\s*:\s*(\d{1,9})')


def sealed(members: str) -> bytes:
    """Return a JSON object as bytes: the format and checksum, and then the text `members`."""
    body = members.encode("utf-8", "surrogatepass") + b"\n}\n"
    checksum = hashlib.sha256(body).hexdigest()
    return f'{{"format": {FORMAT}, "checksum": "{checksum}",\n'.encode() + body


def is_intact(raw: bytes) -> bool:
    """Return whether a stored file's bytes are of a known format and match their checksum."""
    # Line ends may be changed on the way through mail or version control, and mean nothing.
    raw = raw.removeprefix(b"\xef\xbb\xbf").replace(b"\r\n", b"\n")
    first = _FIRST_LINE.match(raw)
    if not first or not 1 <= int(first["format"]) <= FORMAT:
        return False
    body = memoryview(raw)[first.end() :]
    return hashlib.sha256(body).hexdigest() == first["checksum"].decode()


def refuse_newer(raw: bytes, path: Path) -> None:
    """Raise if `raw`, the content of `path`, is of a later format than can be read."""
    version = _ANY_FORMAT.search(raw[:200])
    if version and int(version[1]) > FORMAT:
        cause = f"was written by a newer kinexam (format {int(version[1])})"
        raise KinexamError(cause, "Upgrade kinexam to open it.", file=path)


def spare_of(path: Path) -> Path:
    """Return where the spare copy of a stored file is kept."""
    return path.parent / "spare" / path.name


def how_to_restore(path: Path) -> str:
    """Return the remedy for a damaged file. Its spare is offered only if that is sound."""
    try:
        if is_intact(spare_of(path).read_bytes()):
            return f"Copy {spare_of(path)} over it."
    except OSError:
        pass
    return "There is no sound spare copy, so restore it from your backup."
