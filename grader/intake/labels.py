"""Part labels in any spelling: 1a, Q1(a), 1.a, Q2(a)(i), "Q1a Speed of the belt (m/s)"."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from qbank.units.reading import is_plainly_a_unit

_ANY_CASE = re.IGNORECASE | re.VERBOSE
_NUMBER = re.compile(
    r"""
    (?: (?:answer|ans|part) [\s._:-]* (?:to\s+|for\s+)? )?
    (?: q (?:uestion|ues|n|u)? [\s._\#-]* (?:no[\s.]*)? )?
    \(? 0* (\d{1,3})
    (?! \d | [.,:/_-]\d )       # not the start of 3.1, 3-2 or a date
    """,
    _ANY_CASE,
)
ROMAN = "(?:x{0,2}(?:ix|iv|vi{0,3}|i{1,3})|x{1,3})"
_END = r"(?![^\W_]|[/^²·*'])"  # neither a longer word nor a unit such as m/s
_LETTER = re.compile(
    rf"[\s._:,)\]–-]* (?:part\s*)? [(\[]? \s* ([a-z]) (?= {ROMAN}? {_END} )", _ANY_CASE
)
_SUB_PART = re.compile(rf"[\s._:)\]–-]* [(\[]? \s* ({ROMAN}) {_END}", _ANY_CASE)
# "A flywheel ..." and "I think ..." begin a sentence; they are not part letters.
_SENTENCE = re.compile(r"[\s.:)–-]*\s[AI] +[a-z0-9]")
_UNIT_PLACES = re.compile(
    r"""
    \( ( (?: [^()] | \([^()]*\) )+ ) \)     # (m/s), (N/(m s))
    | \[ ([^]]+) ]                          # [kN]
    | \bin \s+ (\S+?) [.?:]? \s* $          # the speed in rpm
    """,
    re.VERBOSE,
)
_UNIT_WORDS = re.compile(
    r"""
    (?:kilo|milli|centi|mega)? (?:met(?:re|er)|newton|watt|joule|gram|second|pascal) s?
    | degrees? | radians? | minutes? | hertz | percent | °C? | %
    | [kM]?N [ .-]? m{1,2} | kg [ .-]? m2? | r\.?p\.?[ms]\.?
    | cm | km | kw | hp
    | [a-zµμ°]{1,3} \s? / \s? [a-z]{1,3} (?:\^?\d)?     # m/s2
    """,
    _ANY_CASE,
)
_BARE_POWER = re.compile(r"(?<=[a-z])(\d)")  # folding a heading makes "s2" of "s²"


class LabelReading(NamedTuple):
    """One way to read the label that a text begins with."""

    key: str  # "2ai" for Q2a-i
    words: str  # what follows the label


class FoundLabel(NamedTuple):
    """The part that a heading names on one paper."""

    label: str  # as on the paper
    unit: str  # that the words after it name


@lru_cache(maxsize=8192)
def readings(text: str) -> tuple[LabelReading, ...]:
    """Return the labels that a text may begin with, the longest first.

    There can be two: "Q3 (m)" is part m of question 3, or question 3 in metres.
    """
    text = " ".join(unicodedata.normalize("NFKC", text[:2000]).split())
    number = _NUMBER.match(text)
    if not number:
        return ()
    found = [LabelReading(number[1], text[number.end() :])]
    for piece in (_LETTER, _SUB_PART):
        key, words = found[0]
        more = piece.match(words)
        if not more or _SENTENCE.match(words):
            break
        may_be_unit = words.startswith(" ") and "(" in more[0] and _is_unit(more[1])
        if not may_be_unit:
            found.pop(0)
        found.insert(0, LabelReading(key + more[1].lower(), words[more.end() :]))
    return tuple(reading for reading in found if not reading.words[:1].isalnum())


def is_q_label(text: str) -> bool:
    """Tell whether a text begins with a label that has its Q, and so is no mere number."""
    return text[:1] in ("Q", "q") and bool(readings(text))


def find_label(text: str, labels: tuple[str, ...]) -> FoundLabel | None:
    """Return which of these labels the text names, and the unit that it names, if any."""
    labels_by_key = _labels_by_key(labels)
    for key, words in readings(text):
        if key in labels_by_key:
            return FoundLabel(labels_by_key[key], unit_in(words))
    return None


def find_only_part(text: str, labels: tuple[str, ...]) -> FoundLabel | None:
    """Return Q1a for the text "Q1", where that is the only part of its question."""
    questions = by_question(labels)
    for key, words in readings(text):
        if len(questions.get(key, ())) == 1:
            return FoundLabel(questions[key][0], unit_in(words))
    return None


@lru_cache(maxsize=1024)
def _labels_by_key(labels: tuple[str, ...]) -> dict[str, str]:
    return {label.lower().removeprefix("q").replace("-", ""): label for label in labels}


@lru_cache(maxsize=1024)
def by_question(labels: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    """Return the labels of each question, keyed by its number."""
    questions: dict[str, tuple[str, ...]] = {}
    for label in labels:
        number = re.sub(r"\D", "", label)
        questions[number] = (*questions.get(number, ()), label)
    return questions


def unit_in(words: str) -> str:
    """Return the last unit that stands in brackets or after a closing "in", or else ""."""
    for groups in reversed(_UNIT_PLACES.findall(words)):
        text = re.sub(r"^(?:answer )?in ", "", "".join(groups).strip())
        if _is_unit(text):
            return _BARE_POWER.sub(r"^\1", text)
    return ""


@lru_cache(maxsize=1024)
def _is_unit(text: str) -> bool:
    if _UNIT_WORDS.fullmatch(text):
        return True
    product = re.sub(r"[·. -]", "*", text)
    return text[:1].isalpha() and is_plainly_a_unit(_BARE_POWER.sub(r"^\1", product))
