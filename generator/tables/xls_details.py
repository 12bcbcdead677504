"""What calamine leaves out of an XLS file: number formats, cell errors and hidden rows.

Without them 007 would be read as 7, 12.5% as 0.125, and #REF! as an empty cell. The file is a
"compound file" of sectors, which holds one stream of records, each with a kind and a length.
"""

from __future__ import annotations

import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from openpyxl.styles.numbers import BUILTIN_FORMATS

from generator.tables import limits
from qbank.errors import KinexamError

# The kinds of record.
_FORMULA = 0x06
_END = 0x0A
_PASSWORD = 0x2F
_SHEET = 0x85
_NUMBER_RUN = 0xBD
_STYLE = 0xE0
_SHARED_TEXT = 0xFD
_NUMBER = 0x203
_TEXT = 0x204
_TRUTH_OR_ERROR = 0x205
_ROW = 0x208
_SHORT_NUMBER = 0x27E
_FORMAT = 0x41E
_CELLS = {_FORMULA, _NUMBER_RUN, _SHARED_TEXT, _NUMBER, _TEXT, _TRUTH_OR_ERROR, _SHORT_NUMBER}

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_ROW_IS_HIDDEN = 0x20
_EXCEL_97 = b"\x00\x06"
_SMALL_STREAM_BYTES = 4096
_SMALL_SECTOR_BYTES = 64
_DIRECTORY_ENTRY_BYTES = 128


@dataclass
class SheetDetails:
    """Cells are keyed by row and column. Both count from 0."""

    number_formats: dict[tuple[int, int], str] = field(default_factory=dict)
    errors: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)


def read_details(data: bytes) -> list[SheetDetails]:
    """Return the details of each sheet of an XLS file, in the workbook's order."""
    stream = _workbook_stream(data)
    formats = dict(BUILTIN_FORMATS)
    format_numbers = []
    sheet_starts = []
    for kind, body in _records(stream, 0):
        if kind == _PASSWORD:
            raise _unreadable()
        if kind == _FORMAT:
            number, is_wide = struct.unpack_from("<H2x?", body)
            formats[number] = body[5:].decode("utf-16-le" if is_wide else "latin-1")
        elif kind == _STYLE:
            format_numbers.append(struct.unpack_from("<2xH", body)[0])
        elif kind == _SHEET:
            sheet_starts.append(struct.unpack_from("<I", body)[0])
    styles = {style: formats.get(number, "General") for style, number in enumerate(format_numbers)}
    return [_sheet_details(stream, start, styles) for start in sheet_starts]


def _unreadable() -> KinexamError:
    return KinexamError(
        "has a password, or is an Office file other than a workbook of Excel 97 or later",
        "Open it in Excel and save it as .xlsx or .csv, without a password.",
    )


def _sheet_details(stream: bytes, start: int, styles: dict[int, str]) -> SheetDetails:
    details = SheetDetails()
    height = width = 0
    for kind, body in _records(stream, start):
        if kind == _ROW and body[12] & _ROW_IS_HIDDEN:
            details.hidden_rows.add(struct.unpack_from("<H", body)[0])
        if kind not in _CELLS:
            continue
        row, first_column = struct.unpack_from("<HH", body)
        # Each cell of a run takes six bytes, of which the first two are its style.
        style_places = range(4, len(body) - 2, 6) if kind == _NUMBER_RUN else [4]
        for column, place in enumerate(style_places, first_column):
            number_format = styles.get(struct.unpack_from("<H", body, place)[0], "General")
            if number_format != "General":
                details.number_formats[row, column] = number_format
            height, width = max(height, row + 1), max(width, column + 1)
        if error := _error_in(kind, body):
            details.errors[row, first_column] = error
    limits.check_sheet_size(height, height * width)
    return details


def _error_in(kind: int, body: bytes) -> str:
    if kind == _TRUTH_OR_ERROR and body[7]:
        return _ERRORS.get(body[6], "#N/A")
    if kind == _FORMULA and body[6] == 2 and body[12:14] == b"\xff\xff":
        return _ERRORS.get(body[8], "#N/A")
    return ""


def _records(stream: bytes, place: int) -> Iterator[tuple[int, bytes]]:
    while True:
        kind, length = struct.unpack_from("<HH", stream, place)
        if kind == _END:
            return
        yield kind, stream[place + 4 : place + 4 + length]
        place += 4 + length


def _workbook_stream(data: bytes) -> bytes:
    sector_power, first_directory, first_small_links = struct.unpack_from("<H16xI8xI", data, 30)
    if sector_power not in (9, 12):
        raise ValueError("not a size of sector")
    sectors = _pieces(data, 2**sector_power)[1:]  # the first is the file's header
    links = _sector_links(data, sectors)
    directory = _pieces(_chain(sectors, links, first_directory), _DIRECTORY_ENTRY_BYTES)
    for entry in directory:
        if entry.decode("utf-16-le", "replace").casefold().startswith("workbook\0"):
            first, size = struct.unpack_from("<II", entry, 116)
            if size < _SMALL_STREAM_BYTES:
                # Small streams have sectors of their own, inside the first entry's stream.
                inner = _chain(sectors, links, struct.unpack_from("<I", directory[0], 116)[0])
                links = _integers(_chain(sectors, links, first_small_links))
                sectors = _pieces(inner, _SMALL_SECTOR_BYTES)
            stream = _chain(sectors, links, first)
            if stream[4:6] == _EXCEL_97:
                return stream
    raise _unreadable()


def _sector_links(data: bytes, sectors: Sequence[bytes]) -> list[int]:
    """Return, for each sector, the number of the sector that follows it."""
    holders = _integers(data[76:512])
    (more,) = struct.unpack_from("<I", data, 68)
    while more < len(sectors) and len(holders) < len(sectors):
        *further_holders, more = _integers(sectors[more])
        holders += further_holders
    holders_needed = 4 * len(sectors) // len(sectors[0]) + 1
    return _integers(b"".join(sectors[at] for at in holders[:holders_needed] if at < len(sectors)))


def _chain(sectors: Sequence[bytes], links: Sequence[int], number: int) -> bytes:
    found: dict[int, bytes] = {}
    while number < len(sectors):
        if number in found:
            raise ValueError("the sectors form a loop")
        found[number] = sectors[number]
        number = links[number]
    return b"".join(found.values())


def _pieces(data: bytes, size: int) -> list[bytes]:
    return [data[start : start + size] for start in range(0, len(data), size)]


def _integers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))
