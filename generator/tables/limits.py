"""How much we agree to read. docs/files.md states the same figures."""

from __future__ import annotations

import zipfile
from collections.abc import Iterable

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
    """Return the error for input that is too large. `what` says how large."""
    remedy = "Check that it is the right file. If it is, remove what is not needed or split it."
    return KinexamError(f"{what}, which is past the limit", remedy, place=place)


def check_file_size(size: int) -> None:
    """Refuse a file of so many bytes, if it is too large."""
    if size > FILE_BYTES:
        raise past_limit(f"is larger than {FILE_BYTES // MB} MB")


def check_sheet_size(rows: int, cells: int) -> None:
    """Refuse a sheet of so many rows or cells, if either is too many."""
    if rows > ROWS or cells > CELLS:
        raise past_limit(f"has more than {ROWS:,} rows or {CELLS:,} cells")


def check_cell_lengths(row: Iterable[str], number: int) -> None:
    """Refuse the row of this number if one of its cells is too long."""
    if max(map(len, row), default=0) > CELL_CHARACTERS:
        what = f"a cell has more than {CELL_CHARACTERS:,} characters"
        raise past_limit(what, place=f"row {number}")


def check_unpacked(entries: int, size: int) -> None:
    """Refuse an archive of too many entries or bytes, going by its index alone."""
    if entries > ZIP_ENTRIES:
        raise past_limit(f"holds more than {ZIP_ENTRIES:,} files")
    if size > UNPACKED_BYTES:
        raise past_limit(f"unpacks to more than {UNPACKED_BYTES // MB} MB")


def check_packing(entry: zipfile.ZipInfo) -> None:
    """Refuse an archive's entry that has a password or is packed by an unusual method."""
    has_password = entry.flag_bits & 1
    # zipfile can unpack a bounded amount at a time only for the two usual methods.
    if has_password or entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        cause = "is packed with a password or by an unusual method"
        raise KinexamError(cause, "Unpack it yourself and give the files inside.")
