"""Part labels in any spelling: 1a, Q1(a), 1.a, Q2(a)(i), "Q1a Speed of the belt (m/s)"."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from qbank.errors import KinexamError
from qbank.units import parse_unit

_NUMBER = re.compile(
    r"(?:(?:answer|ans|part)[\s._:-]*(?:to\s+|for\s+)?)?"
    r"(?:q(?:uestion|ues|n|u)?[\s._#-]*(?:no[\s.]*)?)?\(?0*(\d{1,3})(?!\d|[.,:/_-]\d)",
    re.IGNORECASE,
)
_ROMAN = "(?:x{0,2}(?:ix|iv|vi{0,3}|i{1,3})|x{1,3})"
_END = r"(?![^\W_]|[/^²·*'])"
_LETTER = re.compile(
    rf"[\s._:,)\]–-]*(?:part\s*)?[(\[]?\s*([a-z])(?={_ROMAN}?{_END})", re.IGNORECASE
)
_SUB_PART = re.compile(rf"[\s._:)\]–-]*[(\[]?\s*({_ROMAN}){_END}", re.IGNORECASE)
# "A flywheel ..." and "I think ..." begin a sentence; they are not part letters.
_WORD_ON = re.compile(r"[\s.:)–-]*\s[AI] +[a-z0-9]")
_UNIT_PLACES = re.compile(r"\(((?:[^()]|\([^()]*\))+)\)|\[([^]]+)]|\bin\s+(\S+?)[.?:]?\s*$")
_UNIT_WORDS = re.compile(
    r"(?:kilo|milli|centi|mega)?(?:met(?:re|er)|newton|watt|joule|gram|second|pascal)s?"
    r"|degrees?|radians?|minutes?|hertz|percent|°|%|[kM]?N[ .-]?m{1,2}|kg[ .-]?m2?|r\.?p\.?[ms]\.?"
    r"|cm|km|kw|hp|[a-zµμ°]{1,3}\s?/\s?[a-z]{1,3}(?:\^?\d)?",
    re.IGNORECASE,
)


class Reading(NamedTuple):
    key: str  # "2ai" for Q2a-i
    words: str  # what follows the label


@lru_cache(maxsize=8192)
def readings(text: str) -> tuple[Reading, ...]:
    """The labels that a text may begin with, the longest first. "Q3 (m)" is 3m, or 3 in metres."""
    text = " ".join(unicodedata.normalize("NFKC", text[:2000]).split())
    number = _NUMBER.match(text)
    if not number:
        return ()
    found = [Reading(number[1], text[number.end() :])]
    for piece in (_LETTER, _SUB_PART):
        key, words = found[0]
        more = piece.match(words)
        if not more or _WORD_ON.match(words):
            break
        if not (words.startswith(" ") and _is_unit(more[1]) and "(" in more[0]):
            found.pop(0)
        found.insert(0, Reading(key + more[1].lower(), words[more.end() :]))
    return tuple(one for one in found if not one.words[:1].isalnum())


@lru_cache(maxsize=1024)
def _labels_by_key(labels: tuple[str, ...]) -> dict[str, str]:
    return {label.lower().removeprefix("q").replace("-", ""): label for label in labels}


def find_label(text: str, labels: tuple[str, ...]) -> tuple[str, str] | None:
    """Which of these labels the text names, and the unit that it names, if any."""
    known = _labels_by_key(labels)
    for key, words in readings(text):
        if key in known:
            return known[key], unit_in(words)
    return None


@lru_cache(maxsize=1024)
def by_question(labels: tuple[str, ...]) -> dict[str, tuple[str, ...]]:
    """The labels of each question, by its number."""
    questions: dict[str, tuple[str, ...]] = {}
    for label in labels:
        number = re.sub(r"\D", "", label)
        questions[number] = (*questions.get(number, ()), label)
    return questions


def unit_in(words: str) -> str:
    """The last unit that stands in brackets, or after a closing "in"."""
    named = ("".join(groups).strip() for groups in _UNIT_PLACES.findall(words))
    units = [unit for text in named if _is_unit(unit := re.sub(r"^(?:answer )?in ", "", text))]
    # Folding the heading made "s2" of "s²".
    return re.sub(r"(?<=[a-z])(\d)", r"^\1", units[-1]) if units else ""


@lru_cache(maxsize=1024)
def _is_unit(text: str) -> bool:
    if _UNIT_WORDS.fullmatch(text):
        return True
    try:
        parse_unit(re.sub(r"(?<=[a-z])(\d)", r"^\1", re.sub(r"[·. -]", "*", text)))
    except KinexamError:
        return False
    return text[:1].isalpha()
