"""One key of a blueprint as a field of a form."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from kinexam.web.composing.values import read_value, value_text
from qbank.questions.model import Given
from qbank.tomlfile import Section

Widget = Literal["text", "lines", "number", "value", "right", "flag", "one", "some", "list"]

_NUMBER = re.compile(r"-?[0-9]{0,9}[.,]?[0-9]{1,2}")  # 8, 2.5 or 2,5


@dataclass(frozen=True)
class Field:
    """One key of a blueprint, with how a form shows it and reads it back."""

    key: str
    label: str
    widget: Widget = "text"  # "some" writes a single choice bare, and "list" always a list
    options: Mapping[str, str] = field(default_factory=dict)
    usual: tuple[str, ...] = ()  # what is shown where the blueprint is silent
    blank: str = ""  # what leaving it empty means
    name: str = ""  # its place in the blueprint
    shown: tuple[str, ...] = ()
    is_one_text: bool = False  # its "lines" are one text, whose blank lines part paragraphs
    keeps_key: bool = False  # left empty, it is written as "", since the key says what its row is

    def of(self, table: Section) -> Field:
        """Return this field filled in from a table of the blueprint."""
        shown = self.usual
        if self.key in table:
            shown = self._texts_of(table.entries[self.key])
        if self.widget in ("text", "number", "value", "right", "one"):
            shown = (re.sub("[\r\n]+", " ", ", ".join(shown)),)
        # A value that is not on offer is added, so that saving the form keeps it.
        options = {value: value for value in shown if value and value not in self.options}
        options.update(self.options)
        return replace(self, name=table.place_of(self.key), shown=shown, options=options)

    def _texts_of(self, value: object) -> tuple[str, ...]:
        if self.widget == "value":
            return (value_text(value),)
        if isinstance(value, bool) and self.widget != "right":
            return ("yes",) if value else ()
        if isinstance(value, list):
            return tuple(map(str, value))
        return (str(value),)

    def differs_from(self, typed: Sequence[str]) -> bool:
        """Return whether the values that a form sent differ from those that it showed."""
        if self.widget in ("some", "list", "flag"):
            return set(typed) != set(self.shown)
        if self.is_one_text:
            return _one_text(typed) != _one_text(self.shown)
        return _lines(typed) != _lines(self.shown)

    def value_of(self, typed: Sequence[str]) -> object:
        """Return the TOML value for what a form sent, or None if the field was left empty.

        Nonsense is kept as text, for the blueprint's reader to refuse.
        """
        words = _lines(typed)
        if self.widget == "flag":
            return bool(words)
        if not words:
            return "" if self.keeps_key else None
        if self.is_one_text:
            return _one_text(typed)
        if self.widget == "value":
            return read_value(words[0])
        if self.widget == "right" and words[0].casefold() in ("true", "false"):
            return words[0].casefold() == "true"
        if self.widget == "number" and _NUMBER.fullmatch(words[0]):
            number = float(words[0].replace(",", "."))
            return int(number) if number.is_integer() else number
        if self.widget == "list" and self._has_own_order():
            kept = [word for word in self.shown if word in words]
            return [*kept, *(word for word in words if word not in kept)]
        if self.widget in ("lines", "list") or len(words) > 1:
            return words
        return words[0]

    def _has_own_order(self) -> bool:
        """Whether the blueprint lists its values in another order than the form offers them."""
        return list(self.shown) != [option for option in self.options if option in self.shown]


def as_options(words: Iterable[str]) -> dict[str, str]:
    """Return a label for each word, keyed by the word: "Belt speed" for "belt_speed"."""
    return {word: word[:1].upper() + word[1:].replace("_", " ") for word in words}


def label_with_unit(given: Given) -> str:
    """Return the label of the box for a given's value: "Belt speed (m/s)"."""
    label = as_options([given.name])[given.name]
    if not given.unit.printed:
        return label
    return f"{label} ({given.unit.printed})"


def _one_text(texts: Iterable[str]) -> str:
    return "\n".join(line for text in texts for line in text.splitlines()).strip()


def _lines(texts: Iterable[str]) -> list[str]:
    return [line.strip() for text in texts for line in text.splitlines() if line.strip()]
