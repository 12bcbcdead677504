"""What a typed unit can mean, and how it fits the unit that was asked."""

from __future__ import annotations

import math
from functools import lru_cache

from qbank.characters import plain_characters
from qbank.units import TEMPERATURE, Unit
from qbank.units.grammar import meanings_of
from qbank.units.table import Vocabulary, any_meanings, everyday_meanings, symbol_meanings, unit_of

_BARE_DEGREES = ("°", "deg", "degs", "degree", "degrees")


@lru_cache(maxsize=4096)
def spelled_units(spelling: str) -> tuple[Unit, ...]:
    """Return every unit that a typed spelling can mean, or none if it is no unit."""
    return everyday_units(spelling) or _units(spelling, any_meanings)


def everyday_units(spelling: str) -> tuple[Unit, ...]:
    """Return the units of mechanics that a spelling can mean. "3 pm" is no picometres here."""
    return _units(spelling, everyday_meanings)


def _units(spelling: str, vocabulary: Vocabulary) -> tuple[Unit, ...]:
    units = (unit_of(meaning, spelling) for meaning in meanings_of(spelling, vocabulary))
    return tuple(dict.fromkeys(units))


@lru_cache(maxsize=4096)
def fitting_units(spelling: str, asked: Unit) -> tuple[Unit, ...]:
    """Return the meanings of a spelling that measure what was asked. Two are a real doubt."""
    fitting = _fitting(everyday_units(spelling), asked)
    if len(fitting) == 1 and math.isclose(fitting[0].factor, asked.factor):
        return fitting
    if _is_as_asked(spelling, asked):
        return (Unit(spelling, asked.factor, asked.dimension),)
    if fitting or spelling.lower() in ("am", "pm"):
        return fitting
    # "5 PA" for a current is a wrong unit, and no five peta-amperes.
    technical = _fitting(_units(spelling, any_meanings), asked)
    return tuple(unit for unit in technical if 1e-13 < unit.factor / asked.factor < 1e13)


def _is_as_asked(spelling: str, asked: Unit) -> bool:
    """Return whether a spelling is the asked unit, letter for letter: then mPa is no slip."""
    if not asked.name:
        return False
    if spelling in (asked.name, plain_characters(asked.printed)):
        return True
    if asked.printed == "°C" and spelling.lower() in _BARE_DEGREES:
        return True
    exact = _units(spelling, symbol_meanings)
    return bool(exact) and (exact[0].factor, exact[0].dimension) == (asked.factor, asked.dimension)


def _fitting(meanings: tuple[Unit, ...], asked: Unit) -> tuple[Unit, ...]:
    if asked.name == "%":  # a count of teeth is a pure number, but no percentage
        meanings = tuple(unit for unit in meanings if unit.factor != 1)
    fitting = [unit for unit in meanings if unit.dimension == asked.dimension]
    if not fitting and asked.dimension.without_scale() == TEMPERATURE:
        fitting = [unit for unit in meanings if unit.dimension.without_scale() == TEMPERATURE]
    if not fitting:
        fitting = [
            Unit(unit.name, factor, asked.dimension)
            for unit in meanings
            for factor in _with_unspoken_angle(unit, asked)
        ]
    # Meanings of the same size are no doubt.
    by_size = {f"{unit.factor:.9e}": unit for unit in fitting}
    return tuple(by_size.values())


def _with_unspoken_angle(typed: Unit, asked: Unit) -> tuple[float, ...]:
    """The sizes of a unit that leaves out its angle: 1/s for rad/s, N·m for N·m/rad."""
    if typed.dimension != asked.dimension.without_angle():
        return ()
    if asked.dimension.angle == -1:
        return (typed.factor,)
    if asked.dimension.angle != 1 or typed.dimension.time >= 0:
        return ()
    radians_or_turns = (typed.factor, typed.factor * math.tau)
    # Over the asked unit of time it counts what the question counts, as a bare number does.
    same = tuple(factor for factor in radians_or_turns if math.isclose(factor, asked.factor))
    return same or radians_or_turns
