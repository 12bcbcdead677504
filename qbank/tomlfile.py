"""Read the TOML files that people type: any usual encoding, typed keys, no unknown keys."""

from __future__ import annotations

import codecs
import math
import tomllib
from collections.abc import Collection, Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from pathlib import Path
from typing import Any

from qbank.errors import AlreadyReportedError, ErrorList, KinexamError, did_you_mean
from qbank.toml_habits import as_strict_toml
from qbank.toml_slips import UNREAD, read_past_slips

LARGEST_FILE = 2_000_000
_MARKED_ENCODINGS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORD_FILES = (b"PK\x03\x04", b"{\\rtf", b"\xd0\xcf\x11\xe0")  # .docx, .rtf and .doc
_SAVE_AS_UTF8 = "Open it in Notepad, choose Save As and pick the encoding UTF-8."


def read_source(path: Path) -> str:
    """Return the text of a TOML file with plain line ends, or raise KinexamError."""
    try:
        with path.open("rb") as file:
            raw = file.read(LARGEST_FILE + 1)
    except OSError as error:
        cause = f"cannot be read ({error.strerror})"
        raise KinexamError(cause, "Check the name and the folder.", file=path) from None
    if len(raw) > LARGEST_FILE:
        raise KinexamError("is larger than 2 MB", "Check that it is the right file.", file=path)
    if raw.startswith(_WORD_FILES):
        remedy = "In Word, choose Save As, then Plain Text, then the encoding UTF-8."
        raise KinexamError("is a Word or Excel document, and not plain text", remedy, file=path)
    return _decode_source(raw, str(path))


def _encoding_of(raw: bytes) -> str:
    for byte_order_mark, encoding in _MARKED_ENCODINGS:
        if raw.startswith(byte_order_mark):
            return encoding
    # Unmarked UTF-16 shows itself by the zero byte of its first character.
    if raw[:1] == b"\0":
        return "utf-16-be"
    if raw[1:2] == b"\0":
        return "utf-16-le"
    return "utf-8-sig"


def _decode_source(raw: bytes, file: str) -> str:
    try:
        text = raw.decode(_encoding_of(raw))
    except UnicodeDecodeError as error:
        # An unmarked code page cannot be told from another, and a wrong guess would be printed.
        line = raw[: error.start].count(b"\n") + 1
        cause = "a character is not in UTF-8"
        raise KinexamError(cause, _SAVE_AS_UTF8, file=file, place=f"line {line}") from None
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0")


def parse_toml(source: str, file: str) -> Section:
    """Return the top table of a TOML text, or raise every slip of typing in it.

    The habits of Word and LaTeX are forgiven. `file` is the name that its errors give.
    """
    errors = ErrorList()
    top = parse_what_can_be(source, file, errors)
    errors.raise_any()
    assert top is not None
    return top


def parse_what_can_be(source: str, file: str, errors: ErrorList) -> Section | None:
    """Return the top table of a TOML text, adding each slip of typing to `errors`.

    It is None if the slips leave too little to read on.
    """
    try:
        entries = _valid_entries(source)
        if entries is None:
            entries, slips = read_past_slips(source, file)
            for slip in slips:
                errors.add(slip)
    except RecursionError:
        errors.add(KinexamError("brackets are nested too deeply", "Remove some.", file=file))
        return None
    if entries is None:
        return None
    return Section(entries, file)


def _valid_entries(source: str) -> dict[str, Any] | None:
    if "\\" not in source:  # then valid TOML holds nothing to forgive, and most files are valid
        with suppress(ValueError):
            return tomllib.loads(source)
    with suppress(ValueError):
        return tomllib.loads(as_strict_toml(source))
    return None


class Section:
    """Gives the values of one TOML table by type.

    A missing key gives the default, or nothing. A value of the wrong type raises a KinexamError
    that names the file and the place.
    """

    def __init__(self, entries: Mapping[str, Any], file: str, place: str = "") -> None:
        self.entries = entries
        self.file = file
        self.place = place

    def __contains__(self, key: str) -> bool:
        return key in self.entries

    def place_of(self, key: str) -> str:
        """Return the dotted place of a key, or of this table if the key is ""."""
        return ".".join(part for part in (self.place, key) if part)

    def error(self, key: str, cause: str, remedy: str) -> KinexamError:
        """Return an error, for the caller to raise, that points at this key."""
        if self.entries.get(key) == UNREAD:
            return AlreadyReportedError(cause, remedy, file=self.file, place=self.place_of(key))
        return KinexamError(cause, remedy, file=self.file, place=self.place_of(key))

    def allow(self, *keys: str) -> None:
        """Raise an error if the table has any key but these."""
        for key in self.entries:
            if key not in keys:
                raise self.error("", f'unknown key "{key}"', did_you_mean(key, keys))

    def need(self, *keys: str) -> None:
        """Raise an error if any of these keys is missing or empty."""
        for key in keys:
            if self.entries.get(key, "") == "":
                raise self.error("", f'"{key}" is missing', f"Add a line {key} = ...")

    def text(self, key: str, default: str = "") -> str:
        """Return the key's text, without the spaces around it."""
        value = self.entries.get(key, default)
        if not isinstance(value, str):
            raise self.error(key, f"{value!r} is not text", 'Put it in "double quotes".')
        return value.strip()

    def word(self, key: str, choices: Collection[str], default: str = "") -> str:
        """Return the choice that the key names in any case, spelled as in `choices`."""
        value = self.text(key, default)
        if value in choices:  # D and d may both be choices
            return value
        chosen = next((choice for choice in choices if choice.casefold() == value.casefold()), None)
        if chosen is None and key in self:
            raise self.error(key, f'"{value}" is not known here', did_you_mean(value, choices))
        return chosen or default

    def texts(self, key: str) -> tuple[str, ...]:
        """Return the key's list of texts. A single text counts as a list of one."""
        values = self.entries.get(key, [])
        if isinstance(values, str):
            values = [values]
        if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
            raise self.error(key, "is not a list of texts", 'Write it like ["one", "two"].')
        return tuple(value.strip() for value in values)

    def words(self, key: str, choices: Collection[str]) -> tuple[str, ...]:
        """Return the key's list of different words out of `choices`."""
        words = tuple(
            Section({key: text}, self.file, self.place).word(key, choices)
            for text in self.texts(key)
        )
        if len(set(words)) < len(words) or (key in self and not words):
            raise self.error(key, "is empty or names something twice", "List each one once.")
        return words

    def expect_format(self, newest: int) -> None:
        """Raise an error if the table's `format` is later than `newest`."""
        if self.whole("format", newest) > newest:
            raise self.error("format", "was written for a newer kinexam", "Upgrade kinexam.")

    def flag(self, key: str, default: bool = False) -> bool:
        """Return the key's value, which must be true or false."""
        value = self.entries.get(key, default)
        if not isinstance(value, bool):
            raise self.error(key, f"{value!r} is not true or false", "Write it without quotes.")
        return value

    def number(self, key: str, default: float = 0.0) -> float:
        """Return the key's value, which must be an ordinary number."""
        if key not in self:
            return float(default)  # which may be infinite, as the open end of a range is
        return self._as_number(key, self.entries[key])

    def numbers(self, key: str) -> tuple[float, ...]:
        """Return the key's list of numbers. A single number counts as a list of one."""
        values = self.entries.get(key, [])
        if not isinstance(values, list):
            values = [values]
        return tuple(self._as_number(key, value) for value in values)

    def _as_number(self, key: str, value: object) -> float:
        if isinstance(value, bool) or not isinstance(value, int | float):
            raise self.error(
                key, f"{value!r} is not a number", "Write it like 2.5, without quotes."
            )
        if abs(value) > 1e100 or math.isnan(value):
            raise self.error(key, "is not an ordinary number", "Write a number such as 2.5.")
        return float(value)

    def whole(self, key: str, default: int = 0, *, least: int = 1) -> int:
        """Return the key's value, which must be a whole number from `least` up."""
        value = self.number(key, default)
        if key in self and (not value.is_integer() or value < least):
            raise self.error(
                key, f"{value:g} will not do", f"Write a whole number from {least} up."
            )
        return int(value)

    def marks(self, key: str, default: float = 0.0) -> Fraction:
        """Return the key's positive number as a fraction, exactly as it was typed."""
        value = self.number(key, default)
        if key in self and not 0 < value <= 10_000:
            raise self.error(key, f"{value:g} will not do", "Write a number from above 0 to 10000.")
        return Fraction(str(value))

    def section(self, key: str) -> Section:
        """Return the table under this key, or an empty one."""
        value = self.entries.get(key, {})
        if not isinstance(value, dict):
            raise self.error(key, "is not a table", f"Write it like {key} = {{ name = value }}.")
        return Section(value, self.file, self.place_of(key))

    def named_sections(self, key: str) -> Iterator[tuple[str, Section]]:
        """Return each table `[key.name]` with its name, in the order of the file."""
        parent = self.section(key)
        return ((name, parent.section(name)) for name in parent.entries)

    def sections(self, key: str) -> list[Section]:
        """Return the tables `[[key]]`, whose places count from 1."""
        values = self.entries.get(key, [])
        if not isinstance(values, list) or not all(isinstance(table, dict) for table in values):
            raise self.error(key, "is not a list of tables", f"Head each one with [[{key}]].")
        return [
            Section(table, self.file, f"{self.place_of(key)}[{number}]")
            for number, table in enumerate(values, 1)
        ]
