"""What reading a typed answer gives."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from qbank.units import Unit

DecimalMark = Literal["point", "comma"]
Sense = Literal["cw", "ccw"]


class ReadingStatus(StrEnum):
    """Says whether a typed answer could be read, and if not, why not."""

    READ = "read"
    BLANK = "blank"
    UNREADABLE = "unreadable"
    AMBIGUOUS = "ambiguous"
    WRONG_DIMENSION = "wrong-dimension"


@dataclass(frozen=True, slots=True)
class NumberReading:
    """Holds what was read from a typed number.

    `value` and `candidates` are finite and in the asked unit. There is a `value` only when the
    outcome is READ, and there are `candidates` only when it is AMBIGUOUS.
    """

    outcome: ReadingStatus
    value: float | None = None
    number: float | None = None  # as typed, before any conversion
    unit: Unit | None = None  # as typed, and named as the student spelled it
    sense: Sense | None = None  # never changes the sign
    direction: str = ""  # other words beside the number: "towards O", "from A"
    candidates: tuple[float, ...] = ()
    reason: str = ""  # empty when the answer was read as it stands


@dataclass(frozen=True, slots=True)
class ChoiceReading:
    """Holds what was read from a typed choice. `value` and `candidates` are words of the choice
    set.
    """

    outcome: ReadingStatus
    value: str | None = None
    candidates: tuple[str, ...] = ()
    reason: str = ""


class UnreadableError(Exception):
    """Ends a reading early. Its message is the reason that the lecturer is shown."""
