"""Read the unit that a template states. Unlike a student's, it must mean exactly one thing."""

from __future__ import annotations

import re
from functools import lru_cache

from qbank.characters import plain_characters
from qbank.errors import KinexamError
from qbank.units.grammar import meanings_of, words_of
from qbank.units.model import CELSIUS_RISE, TEMPERATURE, Unit, with_power
from qbank.units.table import (
    DOUBTFUL_WORDS,
    SYMBOLS,
    Meaning,
    any_meanings,
    everyday_meanings,
    has_ordinary_size,
    symbol_meanings,
    unit_of,
)

_LONGEST_NAME = 40
_FACTOR = re.compile(
    r"""
    (?P<operator>[*/]?) \s*
    (?P<symbol>[A-Za-z%]+ | 1)      # kg, or the 1 of 1/s
    (?:\^(?P<power>-?\d))? \s*      # ^2
    """,
    re.VERBOSE,
)
_RISE = re.compile(
    r"""
    (?:Δ|delta[ _]?) (?P<after>.+)                          # Δ°C
    | (?P<before>.+) [ ] (?:rise|drop|difference|change)    # °C rise
    """,
    re.VERBOSE,
)
_METRES_PER_SECOND = re.compile(r"^ms(?=\^?-[12]$)")  # ms⁻¹ is not "per millisecond"
# Symbols that, in a column's heading, are more likely a part's letter, a variable or a word.
_MISTAKABLE = re.compile(r"[CFHPST]|[qryzafpdhTPEZYRQ].|da.|day|var|gn|Ms|St")


@lru_cache(maxsize=512)
def parse_unit(name: str) -> Unit:
    """Return the unit of any spelling that an answer may use, or raise KinexamError.

    "" is a pure number. Symbols joined by `*`, `/` and `^` are read from left to right, and keep
    their spelling as the unit's name. Any other spelling is renamed so: N-m becomes N*m.
    """
    name = name.strip()
    meaning = _read_symbols(name)
    if meaning is not None:
        return _unit(meaning, name)
    spelling = " ".join(plain_characters(name).split())
    if rise := _RISE.fullmatch(spelling):
        return _rise_in(rise["after"] or rise["before"], name)
    meaning = _read_loosely(spelling, name)
    return _unit(meaning, _name_of(meaning))


def is_plainly_a_unit(text: str) -> bool:
    """Return whether a text is symbols joined by `*`, `/` and `^`, and no likely word or letter."""
    if _read_symbols(text) is None:
        return False
    return text == "Pa" or not _MISTAKABLE.fullmatch(text)


def _unit(meaning: Meaning, name: str) -> Unit:
    if not has_ordinary_size(meaning):
        raise KinexamError(f'the unit "{name}" is too large or too small', "Check its powers.")
    return unit_of(meaning, name)


def _read_symbols(name: str) -> Meaning | None:
    if len(name) > _LONGEST_NAME:
        return None
    terms = []
    position = 0
    while position < len(name):
        match = _FACTOR.match(name, position)
        # Every factor but the first follows an operator.
        needs_operator = position > 0
        if not match or bool(match["operator"]) != needs_operator:
            return None
        position = match.end()
        if match["symbol"] == "1":
            continue
        if match["symbol"] not in SYMBOLS:
            return None
        power = int(match["power"] or 1)
        if match["operator"] == "/":
            power = -power
        terms.append((match["symbol"], power))
    return tuple(terms)


def _rise_in(spelling: str, name: str) -> Unit:
    meaning = _read_loosely(spelling, name)
    if meaning == (("degC", 1),):
        return Unit(CELSIUS_RISE, 1.0, TEMPERATURE)
    return _unit(meaning, _name_of(meaning))


def _read_loosely(spelling: str, name: str) -> Meaning:
    words = words_of(spelling)
    for word in words:
        if word in DOUBTFUL_WORDS:
            symbol = word[1].upper()
            raise KinexamError(
                f'the unit "{word}" can be read in two ways',
                f"Write m{symbol} for milli or M{symbol} for mega.",
            )
    spelling = _METRES_PER_SECOND.sub("m s", spelling)
    if not spelling.startswith(("*", "-", ".", "·")):
        # Symbols come first, so mPa·s is not MPa·s; then mechanics, so M/S has no siemens in it.
        for vocabulary in (symbol_meanings, _sure_everyday_meanings, any_meanings):
            if meanings := meanings_of(spelling, vocabulary):
                return meanings[0]
    for word in words:
        if not any_meanings(word, 1):
            # No near spelling is offered: one letter's difference is another unit.
            raise KinexamError(
                f'unknown unit "{word}"',
                "Write the unit's symbol or its name in full, as the manual lists them "
                "under Formulas and units.",
            )
    raise KinexamError(f'the unit "{name}" cannot be read', "Write it like N*m, m/s^2 or kg*m^2.")


def _sure_everyday_meanings(word: str, power: int) -> list[Meaning]:
    if word == "mPa":
        return symbol_meanings(word, power)
    return everyday_meanings(word, power)


def _name_of(meaning: Meaning) -> str:
    above = [with_power(symbol, power) for symbol, power in meaning if power > 0]
    below = [with_power(symbol, -power) for symbol, power in meaning if power < 0]
    if not below:
        return "*".join(above)
    divisor = "*".join(below)
    if len(below) > 1:
        divisor = f"({divisor})"
    return f"{'*'.join(above) or 1}/{divisor}"
