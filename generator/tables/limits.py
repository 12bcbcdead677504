"""How much we agree to read. docs/files.md states the same figures."""

from __future__ import annotations

import zipfile

from qbank.errors import KinexamError

MB = 1_000_000
FILE_BYTES = 100 * MB
ZIP_BYTES = 2_000 * MB
UNPACKED_BYTES = 500 * MB
ZIP_ENTRIES = 50_000
ROWS = 2_000_000
CELLS = 10_000_000
CELL_CHARACTERS = 32_767  # as in Excel
ROWS_ABOVE_HEADER = 50


def past_limit(what: str, *, place: str = "") -> KinexamError:
    remedy = "Check that it is the right file. If it is, remove what is not needed or split it."
    return KinexamError(f"{what}, which is past the limit", remedy, place=place)


def check_unpacked_size(entries: list[zipfile.ZipInfo]) -> None:
    """Refuse from the archive's index, before unpacking anything."""
    if len(entries) > ZIP_ENTRIES:
        raise past_limit(f"holds more than {ZIP_ENTRIES:,} files")
    if sum(entry.file_size for entry in entries) > UNPACKED_BYTES:
        raise past_limit(f"unpacks to more than {UNPACKED_BYTES // MB} MB")
    # zipfile stops at the declared size only for these two methods.
    if any(e.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for e in entries):
        raise KinexamError("is packed by an unusual method", "Unpack it and give the files inside.")
