"""One key of a blueprint as a field of a form."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from qbank.tomlfile import Section

Widget = Literal["text", "lines", "number", "flag", "one", "some", "list"]


@dataclass(frozen=True)
class Field:
    key: str
    label: str
    widget: Widget = "text"  # "some" writes a single choice bare, and "list" always a list
    options: Mapping[str, str] = field(default_factory=dict)
    usual: tuple[str, ...] = ()  # what is shown where the blueprint is silent
    blank: str = ""  # what leaving it empty means
    name: str = ""  # its place in the blueprint
    shown: tuple[str, ...] = ()

    def of(self, table: Section) -> Field:
        """Filled from a table. A value that is not on offer is added, so that it is kept."""
        shown = _texts(table.entries[self.key]) if self.key in table else self.usual
        if self.widget in ("text", "number", "one"):
            shown = (re.sub("[\r\n]+", " ", ", ".join(shown)),)
        options = {one: one for one in shown if one and one not in self.options} | {**self.options}
        return replace(self, name=table.place_of(self.key), shown=shown, options=options)

    def differs_from(self, typed: Sequence[str]) -> bool:
        if self.widget in ("some", "list", "flag"):
            return set(typed) != set(self.shown)
        return _lines(typed) != _lines(self.shown)

    def value_of(self, typed: Sequence[str]) -> object:
        """None if it is empty. Nonsense is kept as text, for the blueprint's reader to refuse."""
        words = _lines(typed)
        if self.widget == "flag" or not words:
            return bool(words) if self.widget == "flag" else None
        if self.widget == "number" and re.fullmatch(r"-?[0-9]{0,9}[.,]?[0-9]{1,2}", words[0]):
            number = float(words[0].replace(",", "."))
            return int(number) if number.is_integer() else number
        if self.widget == "list" and self._has_own_order():
            kept = [one for one in self.shown if one in words]
            return [*kept, *(one for one in words if one not in kept)]
        return words if self.widget in ("lines", "list") or len(words) > 1 else words[0]

    def _has_own_order(self) -> bool:
        return list(self.shown) != [one for one in self.options if one in self.shown]


def as_options(words: Iterable[str]) -> dict[str, str]:
    return {word: word[:1].upper() + word[1:].replace("_", " ") for word in words}


def _texts(value: object) -> tuple[str, ...]:
    if isinstance(value, bool):
        return ("yes",) * value
    return tuple(map(str, value if isinstance(value, list) else [value]))


def _lines(texts: Iterable[str]) -> list[str]:
    return [line.strip() for text in texts for line in text.splitlines() if line.strip()]
