"""The files that marking keeps: sealed JSON, with a line for each entry."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, TypeVar

from generator.exam.seal import how_to_restore, is_intact, refuse_newer, sealed, spare_of
from generator.support.files import write_file
from qbank.errors import KinexamError

Json = dict[str, Any]
_Kept = TypeVar("_Kept")


def stored_bytes(settings: Mapping[str, object], **lists: Iterable[object]) -> bytes:
    """Return a sealed JSON file with these settings, and these lists at an entry to a line."""
    encode = json.JSONEncoder(ensure_ascii=False).encode
    lines = [f'"{name}": {encode(value)}' for name, value in settings.items()]
    lines += (
        f'"{name}": [\n  ' + ",\n  ".join(map(encode, entries)) + "\n ]"
        for name, entries in lists.items()
    )
    return sealed(" " + ",\n ".join(lines))


def read_stored(path: Path, build: Callable[[Json], _Kept], remedy: str) -> _Kept | None:
    """Return what `build` makes of a stored file, or None if there is no such file yet.

    A damaged file is refused with this `remedy`.
    """
    raw = _bytes_of(path)
    if raw is None:
        return None
    refuse_newer(raw, path)
    if is_intact(raw):
        with suppress(ValueError, LookupError, TypeError, AttributeError, ArithmeticError):
            return build(json.loads(raw))
    raise KinexamError("is damaged or was edited", remedy, file=path)


def _bytes_of(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return None
    except OSError as error:
        cause = f"cannot be read ({error.strerror})"
        raise KinexamError(cause, "Close it and run the command again.", file=path) from None


def read_spared(path: Path, build: Callable[[Json], _Kept], otherwise: str) -> _Kept | None:
    """Return `read_stored` of a file that has a spare.

    `otherwise` says what follows from deleting both.
    """
    remedy = f"{how_to_restore(path)} Failing that, delete it and its spare: {otherwise}"
    found = read_stored(path, build, remedy)
    if found is None and spare_of(path).exists():
        raise KinexamError("is missing", remedy, file=path)
    return found


def write_spared(path: Path, content: bytes) -> None:
    """Write a stored file, and then its spare."""
    write_file(path, content)
    write_file(spare_of(path), content)


def mend_spare(path: Path) -> None:
    """Bring a file's spare up to date, in case a run was killed between the two writes."""
    raw = _bytes_of(path)
    if raw and raw != _bytes_of(spare_of(path)) and is_intact(raw):
        write_file(spare_of(path), raw)


def fingerprint(*texts: str) -> str:
    """Return ten hexadecimal digits that change whenever one of the texts does."""
    return hashlib.sha256("\0".join(texts).encode("utf-8", "surrogatepass")).hexdigest()[:10]


def now() -> str:
    """Return the local time with its zone, as it is stored."""
    return datetime.now(UTC).astimezone().isoformat(timespec="milliseconds")
