"""A value under `given` as a lecturer types it in a box: "30 rad/s", "200 or 300", "20 to 40"."""

from __future__ import annotations

import re

_NUMBER = r"-?(?:\d{1,15}(?:\.\d*)?|\.\d+)"
_RANGE = re.compile(
    rf"""
    (?: (?:from \s+)? (?P<from>{_NUMBER}) )?              # 200, or from 200
    (?: \s* to \s* (?P<to>{_NUMBER}) )?                   # to 300
    (?: ,? \s* step \s* (?P<step>{_NUMBER}) )?            # step 10
    """,
    re.VERBOSE | re.IGNORECASE,
)
# Not a comma: "1,500" and "2,5" would each be taken for two values.
_BETWEEN_VALUES = re.compile(r"\s+or\s+", re.IGNORECASE)


def read_value(typed: str) -> object:
    """Return the TOML value for a box's text. What is not understood stays text, to be refused."""
    values = _BETWEEN_VALUES.split(typed)
    if len(values) > 1:
        return [_number_or_text(value) for value in values]
    limits = _RANGE.fullmatch(typed)
    if limits and not re.fullmatch(_NUMBER, typed):
        return {key: _number_or_text(text) for key, text in limits.groupdict().items() if text}
    return _number_or_text(typed)


def value_text(value: object) -> str:
    """Return the text that a box shows for a TOML value."""
    if isinstance(value, list):
        return " or ".join(map(str, value))
    if isinstance(value, dict):
        words = " ".join(f"{key} {limit}" for key, limit in value.items())
        return words.removeprefix("from ") if "to" in value else words
    return str(value)


def _number_or_text(typed: str) -> object:
    if not re.fullmatch(_NUMBER, typed):
        return typed
    return float(typed) if "." in typed else int(typed)
