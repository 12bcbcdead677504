"""The files that marking keeps: versioned JSON, with a line for each entry."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, TypeVar

from qbank.errors import KinexamError

FORMAT = 1
TEACHER = Path("teacher")

Json = dict[str, Any]
_Kept = TypeVar("_Kept")


def stored_bytes(settings: Mapping[str, object], **lists: Iterable[object]) -> bytes:
    encode = json.JSONEncoder(ensure_ascii=False).encode
    lines = [f'"{name}": {encode(one)}' for name, one in {"format": FORMAT, **settings}.items()]
    lines += (
        f'"{name}": [\n  ' + ",\n  ".join(map(encode, entries)) + "\n ]"
        for name, entries in lists.items()
    )
    return ("{" + ",\n ".join(lines) + "\n}\n").encode("utf-8", "surrogatepass")


def read_stored(path: Path, build: Callable[[Json], _Kept], remedy: str) -> _Kept | None:
    """None if there is no such file yet. `remedy` is for a damaged one."""
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] > FORMAT:
            cause = f"was written by a newer kinexam (format {stored['format']})"
            raise KinexamError(cause, "Upgrade kinexam to open it.", file=path)
        return build(stored)
    except FileNotFoundError:
        return None
    except OSError as error:
        cause = f"cannot be read ({error.strerror})"
        raise KinexamError(cause, "Close it and run the command again.", file=path) from None
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError):
        raise KinexamError("is damaged or was edited", remedy, file=path) from None


def spare_of(path: Path) -> Path:
    return path.parent / "spare" / path.name


def fingerprint(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode("utf-8", "surrogatepass")).hexdigest()[:10]


def now() -> str:
    return datetime.now(UTC).astimezone().isoformat(timespec="milliseconds")
