"""A whole cell as a number: its labels, working, repeats and words of direction."""

from __future__ import annotations

import math
import re
from dataclasses import replace

from grader.parsing.directions import take_directions, take_senses
from grader.parsing.quantities import ambiguous, convert, take_quantity
from grader.parsing.reading import DecimalMark, NumberReading, ReadingStatus, UnreadableError
from grader.parsing.tidying import is_blank, tidy
from grader.parsing.unit_grammar import fitting_units, spelled_units
from qbank.numerals import round_to_figures
from qbank.units import ANGLE, Unit

LONGEST_NUMBER = 300


def _pattern(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE)


def _verbose(text: str) -> re.Pattern[str]:
    return re.compile(text, re.IGNORECASE | re.VERBOSE)


_PLAIN = re.compile(
    r"""
    (?P<number> -?[0-9]{1,15} (?:\.(?P<decimals>[0-9]{1,20}))?)     # -8.15
    [ ]?
    (?P<unit> [A-Za-z°%] [A-Za-z/*·^²³2-4-]{0,11})?                 # m/s^2
    """,
    re.VERBOSE,
)
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
_SPREADSHEET_ERROR = _pattern(r"^#[a-z#]")
_DATE = _verbose(
    rf"""
    ^(?:
        \d\d?[-/ ]{_MONTH} (?:[-/ ]\d+)?                    # 3-Apr, 3 April 2026
        | {_MONTH}[-/ ]\d+                                  # Apr-03
        | 0\d/\d+ | \d+/0\d                                 # 03/4, 3/04
        | \d{{1,4}} ([-/]) \d\d? \1 \d{{1,4}}               # 2026-04-03
          (?:[ T]\d\d?:.*)?                                 # and perhaps a time
    )$
    """
)
_LIMIT_OR_DENIAL = _verbose(
    r"""
    [<>≤≥≠≮≯] | [!/~]=      # <5, x != 5
    | n't\b                 # isn't 5
    | \b(?:
        not | never | cannot | neither | nor | except | than
        | at[ ](?:least|most) | up[ ]?to | wrong | incorrect
    )\b
    """
)
_REFUSALS = (
    (_SPREADSHEET_ERROR, "A spreadsheet error stands where the answer was."),
    (_DATE, "This is a date. A spreadsheet may have made it from a fraction."),
    (_LIMIT_OR_DENIAL, "This gives a limit or says what the answer is not."),
)
_IMPLIES = _pattern(r"[=-]{1,2}>|[⇒⟹]|→(?=.*\d)")
_PART_LABEL = _verbose(
    r"""
    ^(?:(?:q\.?[ ]?)? \d\d?[ ]?)?       # Q1
    \(? (?:[a-f]|i{1,3}|iv) \) [ ]?     # (a), ii)
    (?=\S) (?![=:/*])                   # before an answer, and not inside working
    """
)
# A raised zero is the nearest thing to a degree sign on many phones.
_RAISED_ZERO = _pattern(r"(?<=\d)(?<![*x·]10)(?<![*x·] 10)\^0(?![.,]?\d)")
# "Ans:- 96" is a common way to write "Ans: 96". With other spacing the dash may be a minus.
_DOUBTFUL_DASH = _verbose(
    r"""
    (?<=[^\W_]) [ ]?:- (?=[\d.])        # T:-96
    | (?<=^ans) \.? (?:-|[ ]-[ ])       # Ans-96, Ans. - 96
    | (?<=^answer) (?:-|[ ]-[ ])        # Answer - 96
    """
)
# "()" stands where a word was taken out.
_DASH_AFTER_WORD = _pattern(r"^\(\)(?:-| - )(?=[\d.])")  # cw - 5
_MARK_BESIDE_WORD = _pattern(r"^\(\) ?:(?:- )?| ?- ?\(\)$")  # cw: 5, 5 - cw
_DOUBTFUL_POINT = _pattern(r"^(?:ans|approx)\.(\d+)(?![.,]?\d)(.*)")  # Ans.5 is 5 or .5
_COLON = _pattern(r"^([^\W\d][^:=]*?) ?:(?:- )?")  # speed: 5
_FILLER = _verbose(
    r"""
    (?<![^\W\d])                                    # no letter before
    (?:
        (?:the[ ]|my[ ])? (?:final[ ])? ans(?:wer)?
        | approx(?:imately)? | about | around | roughly | nearly | say
        | therefore | hence | so | only
        | rounded(?:[ ]off)? | by[ ](?:drawing|measurement)
    )
    (?![^\W\d])                                     # no letter after
    (?:\.(?!\d))?                                   # the point of "approx."
    | [~∴]
    | \( (?:to[ ])? \d[ ]? (?:s\.?f|d\.?p) \.? \)   # (to 3 s.f.)
    """
)
_AT_AN_ANGLE = _verbose(
    r"""
    (?<=\S) [ ]? (?:\bat|@|∠) [ ]?                  # 5 m/s "at
    -?\d+(?:\.\d+)? [ ]? (?:°|deg(?:rees?)?\b)      # 30°"
    (?!.*=)                                         # but not in "T at 30° = 5"
    """
)
_EMPTY_BRACKETS = _pattern(r"[(\[](?:[ ,]|\(\))*[)\]]")
_BRACKETED_MARGIN = _pattern(r"\(([^()±]*(?:±|\+/-)[^()]*)\)")  # (5 ± 0.2) m/s
_ALTERNATIVES = _pattern(r" ?(?:\(or\)|\b(?:or|and|to)\b|&) ?")
_LISTED = _pattern(r" ?(?:;|,(?!\d)|(?<!\d),|\bi\.e\b\.?) ?")
_EQUALS = _pattern(r" ?(?:[=≈]|\bis\b|\bequals\b) ?")
_REPEAT = _verbose(
    r"""
    (.*[^-*/^x√(+ ]) [ ]?           # 0.45 m, which ends in no operator
    [(\[] (?:=[ ]?|or[ ])?
    ([-+]?\.?\d[^()\[\]]*)          # and then in brackets, 450 mm
    [)\]]
    """
)
_SECOND_NUMBER = _pattern(r"(?:^[-.]? ?|[ /-])(?=[-+]?\.?\d)")  # the dash of 10-12
_NAME = r"[^\W\d][\w']*"
_TRAILING_NAME = _pattern(rf"(?<=.) {_NAME}(?:/{_NAME})?$")
_LONE_DIGIT = _pattern(r"(?<![\w^])\d")  # not the digit of T1 or r^2
_LABEL = _pattern(rf"{_NAME}(?: {_NAME})*(?<= link| gear|wheel| mass|shaft) \d")  # speed of link 3
_PRODUCT = _pattern(r"[*/x](?! ?10\^)|[√π]|pi")
_FURTHER_TERM = _pattern(r"^[-+*]| [-+*x] |[*+] ?\d")
_OPERATOR = _verbose(
    r"""
    [*/^+√(·π]
    | [\d ]x[\d ]                       # 12 x 0.5
    | -[ ]?\d                           # 45 - 20
    | \dpi                              # 2pi
    | (?:sin|cos|tan|ln|log)[ ]?\d      # sin 30
    """
)


def read_number(typed: str, unit: Unit, decimal: DecimalMark | None = None) -> NumberReading:
    """Return the number that a typed cell gives in `unit`, or the reason that it gives none.

    `decimal` is the mark that the cell's file is known to use, if any. No text raises an error.
    """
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
    if not plain:
        return None
    if decimal == "comma" and len(plain["decimals"] or "") == 3:
        return None  # 1.234 may be in thousands
    number = float(plain["number"]) + 0.0  # never -0.0
    if not plain["unit"]:
        return NumberReading(ReadingStatus.READ, value=number, number=number)
    spelling = tidy(plain["unit"])
    if not fitting_units(spelling, unit):
        return None
    return convert([number], spelling, unit)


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
    reading = _agreed_reading(readings, unit, rounding=False)
    return replace(reading, sense=next(iter(senses), None), direction=direction)


def _without_filler(text: str) -> str:
    """The text without labels and idle words. A doubtful dash or point is kept both ways."""
    text = _PART_LABEL.sub("", text)
    text = _DOUBTFUL_DASH.sub("=±", text)
    text = _DOUBTFUL_POINT.sub(r"\1\2 or .\1\2", text)
    text = _COLON.sub(r"\1=", text)
    text = _FILLER.sub("()", text)
    text = _DASH_AFTER_WORD.sub("±", text)
    text = _MARK_BESIDE_WORD.sub("", text)
    # Each word taken out left "()". Between digits that must not become a grouping space.
    text = re.sub(r"(?<=\d) ?(?:\(\) ?)+(?=\d)", ";", text)
    text = _EMPTY_BRACKETS.sub(" ", text)
    text = _BRACKETED_MARGIN.sub(r"\1", text)
    return " ".join(text.replace("(or ", "(").split())


def _read_list(text: str, unit: Unit, decimal: DecimalMark | None) -> list[NumberReading]:
    statements = [item for item in _LISTED.split(text) if item.strip(". ")]
    if not statements:
        raise UnreadableError("No number stands on its own as the answer.")
    return [_read_statement(statement, unit, decimal) for statement in statements]


def _read_statement(text: str, unit: Unit, decimal: DecimalMark | None) -> NumberReading:
    """`v = ωr = 12 × 0.5 = 6 m/s`: the result counts, unless another value is also stated."""
    sides = [side for side in _EQUALS.split(text) if side.strip(". ")]
    *earlier, result = sides or [""]
    stated = [reading for side in earlier for reading in _stated_values(side, unit, decimal)]
    return _agreed_reading([*stated, _read_result(result, unit, decimal)], unit, rounding=True)


def _stated_values(side: str, unit: Unit, decimal: DecimalMark | None) -> list[NumberReading]:
    """What stands before an equals sign: nothing for a name or working, else its value."""
    if not _LONE_DIGIT.search(side) or _LABEL.fullmatch(side):
        return []
    # In "T1 = 450 N T2 = 200 N" one side holds a value and then the next name.
    for text in dict.fromkeys((side, _TRAILING_NAME.sub("", side))):
        try:
            _, rest = take_quantity(text, unit, decimal)
            reading = _read_result(text, unit, decimal)
        except UnreadableError:
            continue
        if _PRODUCT.search(text.removesuffix(rest)) or _FURTHER_TERM.search(rest):
            return []  # it is working
        return [reading]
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
        return _agreed_reading(both, unit, rounding=False)
    if second := _SECOND_NUMBER.search(rest):
        later = _read_result(rest[second.end() :], unit, decimal)
        spelling = rest[: second.start()].strip(" -/")
        if not spelling and later.unit:
            # The first number of "10-12 mm" shares the unit of the second.
            spelling = later.unit.name
        return _ambiguous_among([convert(numbers, spelling, unit), later], unit)
    return convert(numbers, rest, unit)


def _agreed_reading(readings: list[NumberReading], asked: Unit, *, rounding: bool) -> NumberReading:
    """One reading if all give the same value, taking the last that is in the asked unit."""
    if len(readings) == 1:
        return readings[0]
    if not all(_same(first, second, asked, rounding) for first in readings for second in readings):
        return _ambiguous_among(readings, asked)
    unconverted = [reading for reading in readings if reading.value == reading.number]
    return (unconverted or readings)[-1]


def _ambiguous_among(readings: list[NumberReading], asked: Unit) -> NumberReading:
    values: list[float] = []
    for reading in readings:
        if reading.value is None:
            values += reading.candidates
        else:
            values.append(reading.value)
    return ambiguous(values, asked, "More than one answer is given")


def _same(first: NumberReading, second: NumberReading, asked: Unit, rounding: bool) -> bool:
    if first.value is None or second.value is None:
        return False
    if math.isclose(first.value, second.value, rel_tol=1e-12):
        return True
    # A change of unit rounds too: 300 rpm (31.4 rad/s).
    converted = not math.isclose((first.unit or asked).factor, (second.unit or asked).factor)
    if not rounding and not converted:
        return False
    return _rounds_to(first.value, second, asked) or _rounds_to(second.value, first, asked)


def _rounds_to(exact: float, rounded: NumberReading, asked: Unit) -> bool:
    """Whether a value in the asked unit, to three figures or more, is the number typed."""
    in_typed_unit = exact * asked.factor / (rounded.unit or asked).factor
    return any(
        round_to_figures(in_typed_unit, figures) == rounded.number for figures in range(3, 10)
    )
