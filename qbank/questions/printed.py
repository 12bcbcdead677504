"""Values as wording sees them. Each notes when the text states it."""

from __future__ import annotations

from collections.abc import Callable, Mapping

from qbank.errors import KinexamError, did_you_mean
from qbank.numerals import printed_number, with_unit
from qbank.units import Unit, parse_unit


class PrintedNumber(float):
    """Prints with its unit, and compares as the number in that unit."""

    unit: Unit
    figures: int
    note_stated: Callable[[], None]
    shown_in: Unit | None  # the lecturer's own unit, in which it prints wherever its unit does

    def __new__(
        cls,
        value: float,
        unit: Unit,
        figures: int,
        note_stated: Callable[[], None],
        shown_in: Unit | None = None,
    ) -> PrintedNumber:
        self = super().__new__(cls, value)
        self.unit, self.figures, self.note_stated = unit, figures, note_stated
        self.shown_in = shown_in
        return self

    def digits(self) -> str:
        """Return the number without its unit."""
        self.note_stated()
        return printed_number(float(self), self.figures)

    def __str__(self) -> str:
        shown = _in_unit(self, self.shown_in or self.unit)
        return with_unit(shown.digits(), shown.unit)

    def __eq__(self, other: object) -> bool:
        # "{% if speed == 0 %}is held{% endif %}" states the speed.
        equal = float(self) == other
        if equal:
            self.note_stated()
        return equal

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = float.__hash__


class PrintedWord:
    """Prints its label, and compares as its word."""

    def __init__(
        self, word: str, choices: Mapping[str, str], note_stated: Callable[[], None]
    ) -> None:
        self._word, self._choices, self._note_stated = word, choices, note_stated

    def __str__(self) -> str:
        self._note_stated()
        return self._choices[self._word]

    def __eq__(self, other: object) -> bool:
        self._note_stated()
        word = other._word if isinstance(other, PrintedWord) else str(other)
        if word not in self._choices:
            raise KinexamError(f'"{word}" is not a choice', did_you_mean(word, self._choices))
        return word == self._word

    def __hash__(self) -> int:
        return hash(self._word)


def _to(value: PrintedNumber, unit_name: str) -> PrintedNumber:
    unit = parse_unit(unit_name)
    if unit.dimension != value.unit.dimension:
        cause = f'a value in "{value.unit.name}" cannot be printed in "{unit_name}"'
        raise KinexamError(cause, "Name a unit of the same kind.")
    converted = _in_unit(value, unit)
    return PrintedNumber(converted, unit, value.figures, value.note_stated, value.shown_in)


def _in_unit(value: PrintedNumber, unit: Unit) -> PrintedNumber:
    if unit == value.unit:
        return value
    converted = unit.from_si(value.unit.to_si(value))
    return PrintedNumber(converted, unit, value.figures, value.note_stated)


def _signed(value: PrintedNumber) -> str:
    return f"+{value.digits()}" if value > 0 else value.digits()


def _size(value: PrintedNumber) -> PrintedNumber:
    return PrintedNumber(abs(value), value.unit, value.figures, value.note_stated, value.shown_in)


def _capitalised(value: object) -> str:
    text = str(value)
    return text[:1].upper() + text[1:]


FILTERS: dict[str, Callable[..., object]] = {
    "to": _to,
    "number": lambda value: value.digits(),
    "signed": _signed,
    "abs": _size,
    "capitalize": _capitalised,
}
