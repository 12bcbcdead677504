"""The kinds of part and of question. Other code asks a kind for a rule, never for its name."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Final

from qbank.units import ANGLE, PURE, Dimension


@dataclass(frozen=True)
class PartKind:
    """What is asked for in one step of a template, and so how it is keyed, printed and marked."""

    word: str  # as a template writes it
    is_number: bool = False
    dimension: Dimension | None = None  # that its unit must have; None for any
    is_whole: bool = False  # it is exact, and printed with every digit
    has_band: bool = False
    # An angle round a full turn: 359° is near 1°, and any value may follow through, zero too.
    wraps: bool = False
    # A size or a signed amount: it may be negative, and can suffer a slip of sign, unit or ten.
    is_quantity: bool = False
    has_options: bool = False
    is_hand_marked: bool = False
    is_drawn: bool = False
    # Measured by the student: its formula gives only a typical value, and later keys follow it.
    is_reading: bool = False

    @property
    def has_key(self) -> bool:
        """Whether a formula gives its value, so that it can be marked automatically."""
        return self.is_number or self.has_options

    @property
    def can_be_asked(self) -> bool:
        return self.has_key or self.is_hand_marked


class PartKinds:
    """Every kind of step."""

    NUMBER: Final = PartKind("number", is_number=True, has_band=True, is_quantity=True)
    COUNT: Final = PartKind("count", is_number=True, dimension=PURE, is_whole=True)
    POSITION: Final = PartKind(
        "position", is_number=True, dimension=ANGLE, has_band=True, wraps=True
    )
    READING: Final = PartKind("reading", is_number=True, is_reading=True)
    CHOICE: Final = PartKind("choice", has_options=True)
    SKETCH: Final = PartKind("sketch", is_hand_marked=True, is_drawn=True)
    WRITTEN: Final = PartKind("written", is_hand_marked=True)
    NOTE: Final = PartKind("note")  # only words or a figure in the worked solution

    ALL: Final = (NUMBER, COUNT, POSITION, READING, CHOICE, SKETCH, WRITTEN, NOTE)


@dataclass(frozen=True)
class QuestionKind:
    """A use to which a question of the bank can be put. One question may have several."""

    word: str  # as a blueprint or a command writes it
    title: str  # as the browser shows it
    suits_papers: bool = True


class QuestionKinds:
    """Every kind of question."""

    NUMERIC: Final = QuestionKind("numeric", "Numerical")
    WRITTEN: Final = QuestionKind("written", "Written")
    CHOICE: Final = QuestionKind("choice", "Choice")
    VIVA: Final = QuestionKind("viva", "Viva", suits_papers=False)

    ALL: Final = (NUMERIC, WRITTEN, CHOICE, VIVA)
