"""Reading what a student typed. Nothing is guessed, and nothing typed is executed."""

from grader.parsing.choices import read_choice
from grader.parsing.directions import choice_for_sense
from grader.parsing.numbers import read_number
from grader.parsing.reading import ChoiceReading, DecimalMark, NumberReading, ReadingStatus, Sense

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
