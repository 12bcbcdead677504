"""The name of each student's files."""

from __future__ import annotations

import hashlib
import re
from collections import Counter
from collections.abc import Iterable

_PORTABLE = re.compile(r"[A-Za-z0-9](?:[A-Za-z0-9_.@-]{0,62}[A-Za-z0-9])?")
_RESERVED = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?", re.IGNORECASE)


def file_stem(student_id: str) -> str:
    """Return a safe file name from the id alone. Ids of digits and capitals stay as they are.

    Any other id gains a fingerprint, since "a1" and "A1" are one file on Windows and macOS.
    """
    if _is_portable(student_id) and student_id == student_id.upper():
        return student_id
    return _fingerprinted(student_id)


def file_stems(ids: Iterable[str], taken: Iterable[str] = ()) -> dict[str, str]:
    """Return a file name for each id of a class. Lower case and emails stay, unless two clash.

    `taken` holds the stems already in the folder, when students are added later.
    """
    ids = list(dict.fromkeys(ids))
    used = {stem.casefold() for stem in taken}
    counts = Counter(student_id.casefold() for student_id in ids)

    def stem(student_id: str) -> str:
        folded = student_id.casefold()
        if folded in used:
            return _fingerprinted(student_id)
        if counts[folded] == 1 and _is_portable(student_id):
            return student_id
        return file_stem(student_id)

    return {student_id: stem(student_id) for student_id in ids}


def _is_portable(student_id: str) -> bool:
    return bool(_PORTABLE.fullmatch(student_id)) and not _RESERVED.fullmatch(student_id)


def _fingerprinted(student_id: str) -> str:
    readable = re.sub(r"[^A-Za-z0-9@]+", "-", student_id).strip("-")[:40] or "id"
    digest = hashlib.sha256(student_id.encode("utf-8", "surrogatepass")).hexdigest()
    return f"{readable}~{digest[:12]}"  # no portable id has a tilde
