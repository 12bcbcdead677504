"""A whole cell as a number: its labels, working, repeats and words of direction."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from grader.typed.directions import take_directions, take_senses
from grader.typed.quantities import ambiguous, convert, take_quantity
from grader.typed.reading import DecimalMark, NumberReading, ReadingStatus, UnreadableError
from grader.typed.tidying import is_blank, tidy
from grader.typed.unit_grammar import fitting_units, spelled_units
from qbank.numerals import round_to_figures
from qbank.units import ANGLE, Unit

LONGEST_NUMBER = 300


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


_PLAIN = re.compile(r"(-?[0-9]{1,15}(?:\.([0-9]{1,20}))?) ?([A-Za-z°%][A-Za-z/*·^²³2-4-]{0,11})?")
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_REFUSALS = (
    (_pattern(r"^#[a-z#]"), "A spreadsheet error stands where the answer was."),
    (
        _pattern(
            rf"^(?:\d\d?[-/ ]{_MONTH}(?:[-/ ]\d+)?|{_MONTH}[-/ ]\d+|0\d/\d+|\d+/0\d"
            r"|\d{1,4}([-/])\d\d?\1\d{1,4}(?:[ T]\d\d?:.*)?)$"
        ),
        "This is a date. A spreadsheet may have made it from a fraction.",
    ),
    (
        _pattern(
            r"[<>≤≥≠≮≯]|[!/~]=|n't\b|\b(?:not|never|cannot|neither|nor|except|than"
            r"|at (?:least|most)|up ?to|wrong|incorrect)\b"
        ),
        "This gives a limit or says what the answer is not.",
    ),
)
_IMPLIES = _pattern(r"[=-]{1,2}>|[⇒⟹]|→(?=.*\d)")
_PART_LABEL = _pattern(r"^(?:(?:q\.? ?)?\d\d? ?)?\(?(?:[a-f]|i{1,3}|iv)\) ?(?=\S)(?![=:/*])")
# A raised zero is the nearest thing to a degree sign on many phones.
_RAISED_ZERO = _pattern(r"(?<=\d)(?<![*x·]10)(?<![*x·] 10)\^0(?![.,]?\d)")
# "Ans:- 96" is a common way to write "Ans: 96". With other spacing the dash may be a minus.
_DOUBTFUL_DASH = _pattern(r"(?<=[^\W_]) ?:-(?=[\d.])|(?<=^ans)\.?(?:-| - )|(?<=^answer)(?:-| - )")
_DASH_AFTER_WORD = _pattern(r"^\(\)(?:-| - )(?=[\d.])")
_MARK_BESIDE_WORD = _pattern(r"^\(\) ?:(?:- )?| ?- ?\(\)$")
_DOUBTFUL_POINT = _pattern(r"^(?:ans|approx)\.(\d+)(?![.,]?\d)(.*)")
_COLON = _pattern(r"^([^\W\d][^:=]*?) ?:(?:- )?")
_FILLER = _pattern(
    r"(?<![^\W\d])(?:(?:the |my )?(?:final )?ans(?:wer)?|approx(?:imately)?|about|around|roughly"
    r"|nearly|say|therefore|hence|so|only|rounded(?: off)?|by (?:drawing|measurement))"
    r"(?![^\W\d])(?:\.(?!\d))?|[~∴]"
    r"|\((?:to )?\d ?(?:s\.?f|d\.?p)\.?\)"
)
_AT_AN_ANGLE = _pattern(r"(?<=\S) ?(?:\bat|@|∠) ?-?\d+(?:\.\d+)? ?(?:°|deg(?:rees?)?\b)(?!.*=)")
_EMPTY_BRACKETS = _pattern(r"[(\[](?:[ ,]|\(\))*[)\]]")
_BRACKETED_MARGIN = _pattern(r"\(([^()±]*(?:±|\+/-)[^()]*)\)")
_ALTERNATIVES = _pattern(r" ?(?:\(or\)|\b(?:or|and|to)\b|&) ?")
_LISTED = _pattern(r" ?(?:;|,(?!\d)|(?<!\d),|\bi\.e\b\.?) ?")
_EQUALS = _pattern(r" ?(?:[=≈]|\bis\b|\bequals\b) ?")
_REPEAT = _pattern(r"(.*[^-*/^x√(+ ]) ?[(\[](?:= ?|or )?([-+]?\.?\d[^()\[\]]*)[)\]]")
_SECOND_NUMBER = _pattern(r"(?:^[-.]? ?|[ /-])(?=[-+]?\.?\d)")
_NAME = r"[^\W\d][\w']*"
_TRAILING_NAME = _pattern(rf"(?<=.) {_NAME}(?:/{_NAME})?$")
_LONE_DIGIT = _pattern(r"(?<![\w^])\d")
_LABEL = _pattern(rf"{_NAME}(?: {_NAME})*(?<= link| gear|wheel| mass|shaft) \d")
_PRODUCT = _pattern(r"[*/x](?! ?10\^)|[√π]|pi")
_FURTHER_TERM = _pattern(r"^[-+*]| [-+*x] |[*+] ?\d")
_OPERATOR = _pattern(r"[*/^+√(·π]|[\d ]x[\d ]|- ?\d|\dpi|(?:sin|cos|tan|ln|log) ?\d")


def read_number(typed: str, unit: Unit, decimal: DecimalMark | None = None) -> NumberReading:
    """Read a cell as a number in `unit`. `decimal` is the mark its file is known to use."""
    if len(typed) > LONGEST_NUMBER:
        reason = f"The answer is longer than {LONGEST_NUMBER} characters."
        return NumberReading(ReadingStatus.UNREADABLE, reason=reason)
    try:
        return _read_plain(typed, unit, decimal) or _read_text(tidy(typed), unit, decimal)
    except UnreadableError as error:
        return NumberReading(ReadingStatus.UNREADABLE, reason=str(error))


def _read_plain(typed: str, unit: Unit, decimal: DecimalMark | None) -> NumberReading | None:
    """Nearly every cell is a decimal number with at most a unit, and needs no grammar."""
    plain = _PLAIN.fullmatch(typed)
    if not plain or (decimal == "comma" and len(plain[2] or "") == 3):
        return None
    number = float(plain[1]) + 0.0
    if not plain[3]:
        return NumberReading(ReadingStatus.READ, number, number)
    spelling = tidy(plain[3])
    return convert([number], spelling, unit) if fitting_units(spelling, unit) else None


def _read_text(text: str, unit: Unit, decimal: DecimalMark | None) -> NumberReading:
    if is_blank(text):
        return NumberReading(ReadingStatus.BLANK, reason="No answer was given.")
    text = _RAISED_ZERO.sub("°", _IMPLIES.sub("=", text))
    for pattern, reason in _REFUSALS:
        if pattern.search(text):
            raise UnreadableError(reason)
    text, senses = take_senses(text)
    text, direction = take_directions(text)
    if unit.dimension != ANGLE and (angle := _AT_AN_ANGLE.search(text)):
        text = text[: angle.start()] + "()" + text[angle.end() :]
        direction = f"{angle[0]} {direction}".strip()
    if len(senses) > 1:
        return ambiguous((), unit, "Both clockwise and anticlockwise are given")
    readings = [
        reading
        for alternative in _ALTERNATIVES.split(_without_filler(text))
        for reading in _read_list(alternative, unit, decimal)
    ]
    reading = _agreed(readings, unit, rounding=False)
    return replace(reading, sense=next(iter(senses), None), direction=direction)


def _without_filler(text: str) -> str:
    text = _DOUBTFUL_DASH.sub("=±", _PART_LABEL.sub("", text))
    text = _DOUBTFUL_POINT.sub(r"\1\2 or .\1\2", text)
    text = _FILLER.sub("()", _COLON.sub(r"\1=", text))
    text = _MARK_BESIDE_WORD.sub("", _DASH_AFTER_WORD.sub("±", text))
    # Each word taken out left "()". Between digits that must not become a grouping space.
    text = re.sub(r"(?<=\d) ?(?:\(\) ?)+(?=\d)", ";", text)
    text = _BRACKETED_MARGIN.sub(r"\1", _EMPTY_BRACKETS.sub(" ", text))
    return " ".join(text.replace("(or ", "(").split())


def _read_list(text: str, unit: Unit, decimal: DecimalMark | None) -> list[NumberReading]:
    statements = [item for item in _LISTED.split(text) if item.strip(". ")]
    if not statements:
        raise UnreadableError("No number stands on its own as the answer.")
    return [_read_statement(statement, unit, decimal) for statement in statements]


def _read_statement(text: str, unit: Unit, decimal: DecimalMark | None) -> NumberReading:
    """`v = ωr = 12 × 0.5 = 6 m/s`: the result counts, unless another value is also stated."""
    *earlier, result = [side for side in _EQUALS.split(text) if side.strip(". ")] or [""]
    stated = [reading for side in earlier for reading in _stated_values(side, unit, decimal)]
    return _agreed([*stated, _read_result(result, unit, decimal)], unit, rounding=True)


def _stated_values(side: str, unit: Unit, decimal: DecimalMark | None) -> list[NumberReading]:
    """What stands before an equals sign: nothing for a name or working, else its value."""
    if not _LONE_DIGIT.search(side) or _LABEL.fullmatch(side):
        return []
    # In "T1 = 450 N T2 = 200 N" one side holds a value and then the next name.
    for text in dict.fromkeys((side, _TRAILING_NAME.sub("", side))):
        try:
            rest = take_quantity(text, unit, decimal)[1]
            reading = _read_result(text, unit, decimal)
        except UnreadableError:
            continue
        is_working = _PRODUCT.search(text.removesuffix(rest)) or _FURTHER_TERM.search(rest)
        return [] if is_working else [reading]
    if not _OPERATOR.search(side):
        raise UnreadableError("Another number stands before the result, and is not working.")
    return []


def _read_result(text: str, unit: Unit, decimal: DecimalMark | None) -> NumberReading:
    text = text.strip().rstrip(". ")
    if enclosed := re.fullmatch(r"[(\[]([^()\[\]]*)[)\]]", text):
        text = enclosed[1].strip()
    numbers, rest = take_quantity(text, unit, decimal)
    if not rest or spelled_units(rest):
        return convert(numbers, rest, unit)
    if repeat := _REPEAT.fullmatch(text):
        both = [_read_result(half, unit, decimal) for half in repeat.groups()]
        return _agreed(both, unit, rounding=False)
    if second := _SECOND_NUMBER.search(rest):
        later = _read_result(rest[second.end() :], unit, decimal)
        # The first number of "10-12 mm" shares the unit of the second.
        spelling = rest[: second.start()].strip(" -/") or (later.unit.name if later.unit else "")
        return _several([convert(numbers, spelling, unit), later], unit)
    return convert(numbers, rest, unit)


def _agreed(readings: list[NumberReading], asked: Unit, *, rounding: bool) -> NumberReading:
    """One reading if all give the same value, taking the last that is in the asked unit."""
    if len(readings) == 1:
        return readings[0]
    if not all(_same(a, b, asked, rounding) for a in readings for b in readings):
        return _several(readings, asked)
    unconverted = [reading for reading in readings if reading.value == reading.number]
    return (unconverted or readings)[-1]


def _several(readings: list[NumberReading], asked: Unit) -> NumberReading:
    values = [
        value
        for reading in readings
        for value in (reading.candidates if reading.value is None else (reading.value,))
    ]
    return ambiguous(values, asked, "More than one answer is given")


def _same(first: NumberReading, second: NumberReading, asked: Unit, rounding: bool) -> bool:
    if first.value is None or second.value is None:
        return False
    if math.isclose(first.value, second.value, rel_tol=1e-12):
        return True
    # A change of unit rounds too: 300 rpm (31.4 rad/s).
    converted = not math.isclose((first.unit or asked).factor, (second.unit or asked).factor)
    return (rounding or converted) and any(
        round_to_figures(exact * asked.factor / (rounded.unit or asked).factor, figures)
        == rounded.number
        for exact, rounded in ((first.value, second), (second.value, first))
        for figures in range(3, 10)
    )
