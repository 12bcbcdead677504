"""Compound units in any spelling, and how they fit the unit that was asked."""

from __future__ import annotations

import math
import re
from functools import lru_cache
from typing import NamedTuple

from grader.parsing.unit_words import ONE, PREFIX, Size, every_product, word_sizes
from qbank.units import Unit

_LONGEST_UNIT = 60
_MOST_WORDS = 5
_WORD = r"[^\W\d_]+"
# Applied in this order, they leave only what `_FACTOR` reads.
_REWRITES = tuple(
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in (
        (r"^[(\[]([^()\[\]]*)[)\]]$", r"\1"),  # (m/s)
        (r"\b([rc])[. ]{0,2}p[. ]{0,2}([ms])\b", r"\1p\2"),  # r.p.m
        (r"\bk\.?m\.?p\.?h\b", "kmph"),
        (r"\b(?:h\.p|horse[- ]power)\b", "hp"),
        (r"\bk[. ]([wnjg])", r"k\1"),  # k.W
        (r"\bper ?cent\b", "%"),
        (r"\bdegrees? of freedom\b", "dof"),
        (r"\bpairs? of teeth\b", "pairs"),
        (r"^c/s(?:ec)?$", "cps"),
        (rf"\b({PREFIX})[- ]", r"\1"),  # kilo watts
        (r"\bper\b", "/"),
        (r"^r(?= ?/ ?min)", "rev"),  # r/min
        (rf"\b(?:square|sq)[. ]+({_WORD})", r"\1^2"),  # sq. mm
        (rf"\b(?:cubic|cu)[. ]+({_WORD})", r"\1^3"),  # cubic metre
        (r"[. ]+(?:squared?|sq)\b", "^2"),  # second squared
        (r" cubed?\b", "^3"),
        (r" ?(?:\^|\*\*) ?(?:[({](-?\d)[)}]|(-?\d))", r"^\1\2"),  # s**2, s^(-1)
        (r"\.? ?/ ?", "/"),  # rad. / s
        (r"^1/", "/"),  # 1/min
    )
)
_FACTOR = re.compile(
    rf"""
    (?P<joint> / | [-.*· ]{{0,3}})      # as in N/m, N-m and N m
    (?:
        (?P<word>{_WORD}|[°%])
        | \( (?P<group>[^()]+) \)       # the (m/s) of N/(m/s)
    )
    (?:\^? (?P<power>-[1-4]|[2-4]))?    # s^-1, m2
    """,
    re.VERBOSE,
)


class _Factor(NamedTuple):
    after_slash: bool
    sizes: list[Size]


@lru_cache(maxsize=4096)
def spelled_units(spelling: str) -> tuple[Unit, ...]:
    """Return every unit that a typed spelling can mean, or none if it is no unit."""
    if len(spelling) > _LONGEST_UNIT:
        return ()
    text = spelling
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    if len(re.findall(rf"{_WORD}|[°%]", text)) > _MOST_WORDS:
        return ()
    return tuple(Unit(spelling, *size) for size in _sizes(text.rstrip(". ")))


@lru_cache(maxsize=4096)
def fitting_units(spelling: str, asked: Unit) -> tuple[Unit, ...]:
    """Return the meanings of a spelling that measure what was asked. Two are a real doubt."""
    meanings = spelled_units(spelling)
    if asked.name == "%":  # a count of teeth is a pure number, but no percentage
        meanings = tuple(unit for unit in meanings if unit.factor != 1)
    fitting = [unit for unit in meanings if unit.dimension == asked.dimension]
    if not fitting:
        fitting = [
            Unit(spelling, factor, asked.dimension)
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


def _sizes(text: str) -> list[Size]:
    factors = _factors(text)
    if not factors:
        return []
    sizes: list[Size] = []
    for signs in _slash_conventions(factors):
        products = [ONE]
        for factor, sign in zip(factors, signs, strict=True):
            products = list(dict.fromkeys(every_product(products, factor.sizes, sign)))
        sizes += products
    return list(dict.fromkeys(sizes))


def _factors(text: str) -> list[_Factor]:
    factors: list[_Factor] = []
    position = 0
    while position < len(text):
        found = _FACTOR.match(text, position)
        if not found:
            return []
        power = int(found["power"] or 1)
        if found["word"]:
            sizes = word_sizes(found["word"], power)
        else:
            sizes = [ONE.times(size, power) for size in _sizes(found["group"])]
        factors.append(_Factor(after_slash=found["joint"] == "/", sizes=sizes))
        position = found.end()
    return factors


def _slash_conventions(factors: list[_Factor]) -> list[tuple[int, ...]]:
    """The power of each factor, 1 or -1, under each way to read the slashes.

    People write m/s/s for m/s², but also N/m/s for N/(m/s).
    """
    all_below, left_to_right, nested = [], [], []
    slashes = 0
    for factor in factors:
        if factor.after_slash:
            slashes += 1
            left_to_right.append(-1)
        else:
            left_to_right.append(1)
        all_below.append(-1 if slashes else 1)
        nested.append((-1) ** slashes)
    return list(dict.fromkeys(map(tuple, (all_below, left_to_right, nested))))
