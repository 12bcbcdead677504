"""From the bytes of a text file to its text."""

from __future__ import annotations

import codecs
import re

from qbank.errors import KinexamError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_SAVE_AS_UTF8 = 'Save it from Excel as "CSV UTF-8" or as .xlsx, or name its encoding.'
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u202a\u202c\u2060"
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_WESTERN = {0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)}
_NOT_WESTERN = re.compile(
    r"""
    [\udc81\udc8d\udc8f\udc90\udc9d]            # bytes that Windows-1252 lacks
    | (?= [^\0-\x7f]{0,3} [\udc80-\udcff] )     # or a stray byte among
      [^\0-\x7f\udca0]{4}                       # four accented letters, as no Western word has
    """,
    re.VERBOSE,
)


def decode(data: bytes, encoding: str | None) -> tuple[str, tuple[str, ...]]:
    """Return a file's text, and a note if its encoding had to be assumed.

    A byte-order mark wins over the `encoding` that is given.
    """
    known = next((name for mark, name in _MARKS if data.startswith(mark)), None)
    known = known or encoding or _unmarked_utf16(data)
    if known:
        return _tidy(_decode_as(data, known)), ()
    start = data[:4096].rstrip(b"\0")
    if len(_CONTROL.findall(start)) > len(start) / 50:
        raise KinexamError("is damaged, or is not a table", "Save it again as .csv or .xlsx.")
    try:
        return _tidy(data.decode("utf-8")), ()
    except UnicodeDecodeError:
        return _decode_western(data)


def _unmarked_utf16(data: bytes) -> str | None:
    start = data[:400].rstrip(b"\0")
    # In UTF-16 every other byte of plain text is zero.
    even_zeros = start[::2].count(0)
    odd_zeros = start[1::2].count(0)
    if abs(even_zeros - odd_zeros) <= len(start) / 8:
        return None
    return "utf-16-be" if even_zeros > odd_zeros else "utf-16-le"


def _decode_as(data: bytes, encoding: str) -> str:
    try:
        return data.decode(encoding)
    except LookupError:
        remedy = "Use a name such as utf-8, utf-16, cp1252 or mac-roman."
        raise KinexamError(f'"{encoding}" is not a known encoding', remedy) from None
    except UnicodeError:
        raise KinexamError(f"is damaged, or is not {encoding} text", _SAVE_AS_UTF8) from None


def _decode_western(data: bytes) -> tuple[str, tuple[str, ...]]:
    """Whatever is sound UTF-8 stays so, since a file joined from two others may be both."""
    lines = [raw.decode("utf-8", "surrogateescape") for raw in data.splitlines(keepends=True)]
    example = ""
    for at, line in enumerate(lines):
        if not _STRAY_BYTE.search(line):
            continue
        if _NOT_WESTERN.search(line):
            cause = "is not in UTF-8, and its encoding cannot be told"
            raise KinexamError(cause, _SAVE_AS_UTF8, place=f"line {at + 1}")
        lines[at] = line.translate(_WESTERN)
        example = example or f'line {at + 1} reads "{lines[at].strip()[:80]}"'
    note = f"Not UTF-8, so read as Windows-1252: {example}. If that is wrong, name the encoding."
    return _tidy("".join(lines)), (note,)


def _tidy(text: str) -> str:
    return without_invisible(text.rstrip("\x1a\0"))


def without_invisible(text: str) -> str:
    """Return the text without the unseen marks that pasting brings, which would spoil an id."""
    if not text.isascii():
        for mark in _INVISIBLE:
            text = text.replace(mark, "")
    return text
