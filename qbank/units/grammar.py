"""Compound units in any spelling: N-m, kg m2, metres per second squared."""

from __future__ import annotations

import re
from typing import NamedTuple

from qbank.units.table import (
    PREFIX_NAME,
    Meaning,
    Vocabulary,
    every_product,
    has_ordinary_size,
    raised,
)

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
        (r"\bk[- ](ohms?\b|Ω)", r"k\1"),  # k ohm, which is no kelvin
        (r"\bper ?cent\b", "%"),
        (r"(?:°|\bdeg(?:rees?)?|\bo)[. ]?(?:c|celsius|centigrade)\b", " degC"),
        (r"(?:°|\bdeg(?:rees?)?)[. ]?(?:k|kelvin)\b", " K"),
        (r"(?:°|\bdeg(?:rees?)?)[. ]?f\b", " fahrenheit"),  # unknown, and no degree-farad
        (r"\bmm (?:of )?(?:hg|mercury)\b", "mmHg"),
        (r"\bdegrees? of freedom\b", "dof"),
        (r"\bpairs? of teeth\b", "pairs"),
        (r"^c/s(?:ec)?$", "cps"),
        (rf"\b({PREFIX_NAME})[- ]", r"\1"),  # kilo watts
        (r"\bper\b", "/"),
        (r"^r(?= ?/ ?min)", "rev"),  # r/min
        (rf"\b(?:square|sq)[. ]+({_WORD})", r"\1^2"),  # sq. mm
        (rf"\b(?:cubic|cu)[. ]+({_WORD})", r"\1^3"),  # cubic metre
        (r"[. ]+(?:squared?|sq)\b", "^2"),  # second squared
        (r" cubed?\b", "^3"),
        (r" ?(?:\^|\*\*) ?(?:[({](-?\d)[)}]|(-?\d))", r"^\1\2"),  # s**2, s^(-1)
        (r"\.? ?/ *", "/"),  # rad. / s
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
    meanings: list[Meaning]


def meanings_of(spelling: str, vocabulary: Vocabulary) -> list[Meaning]:
    """Return all that a spelling in plain characters can mean, the likeliest first.

    `vocabulary` gives the meanings of each word in it. What is no unit has none.
    """
    if len(spelling) > _LONGEST_UNIT:
        return []
    text = _rewritten(spelling)
    if len(re.findall(rf"{_WORD}|[°%]", text)) > _MOST_WORDS:
        return []
    return list(filter(has_ordinary_size, _meanings(text.rstrip(". "), vocabulary)))


def words_of(spelling: str) -> list[str]:
    """Return the words and symbols of a spelling: N and mm for "N/mm2"."""
    return re.findall(_WORD, _rewritten(spelling[:_LONGEST_UNIT]))


def _rewritten(spelling: str) -> str:
    for pattern, replacement in _REWRITES:
        spelling = pattern.sub(replacement, spelling)
    return spelling


def _meanings(text: str, vocabulary: Vocabulary) -> list[Meaning]:
    factors = _factors(text, vocabulary)
    if not factors:
        return []
    meanings: list[Meaning] = []
    for signs in _slash_conventions(factors):
        products: list[Meaning] = [()]
        for factor, sign in zip(factors, signs, strict=True):
            products = every_product(products, factor.meanings, sign)
        meanings += products
    return list(dict.fromkeys(meanings))


def _factors(text: str, vocabulary: Vocabulary) -> list[_Factor]:
    factors: list[_Factor] = []
    position = 0
    while position < len(text):
        found = _FACTOR.match(text, position)
        if not found:
            return []
        power = int(found["power"] or 1)
        if found["word"]:
            meanings = vocabulary(found["word"], power)
        else:
            meanings = [raised(inner, power) for inner in _meanings(found["group"], vocabulary)]
        factors.append(_Factor(after_slash=found["joint"] == "/", meanings=meanings))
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
