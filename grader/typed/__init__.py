"""Reading what a student typed. Nothing is guessed, and nothing typed is executed."""

from grader.typed.choices import read_choice
from grader.typed.directions import choice_for_sense
from grader.typed.numbers import read_number
from grader.typed.reading import ChoiceReading, DecimalMark, NumberReading, ReadingStatus, Sense

__all__ = [
    "ChoiceReading",
    "DecimalMark",
    "NumberReading",
    "ReadingStatus",
    "Sense",
    "choice_for_sense",
    "read_choice",
    "read_number",
]
