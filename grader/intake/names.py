"""How like a typed name is to a name on the class list."""

from __future__ import annotations

import re
import unicodedata
from difflib import SequenceMatcher
from enum import IntEnum
from functools import lru_cache

_ACCENTS_AND_APOSTROPHES = re.compile("[\u0300-\u036f'’]")
_WORD = re.compile(r"[^\s.,_()/-]+")
_TITLES = frozenset(("mr", "ms", "mrs", "miss", "kum", "shri", "smt"))
_NO_NAME = frozenset(("anonymous", "na", "n a", "none", "nil", "student", "participant"))
_SAME_WORD_MISSPELT = 0.75  # such as Chithra for Chitra


class Likeness(IntEnum):
    """How far a typed name bears out a listed one, from least to most."""

    UNLIKE = 0
    UNKNOWN = 1  # one of the two is missing, or they are in different scripts
    PARTLY = 2  # they share a word, perhaps misspelt, but each has a word that the other lacks
    WITHIN = 3  # one is the other with words left out, or cut to initials
    SAME = 4


@lru_cache(maxsize=65536)
def name_words(name: str) -> tuple[str, ...]:
    """Return the words of a name, without case, accents, punctuation and titles."""
    plain = _ACCENTS_AND_APOSTROPHES.sub("", unicodedata.normalize("NFKD", name).casefold())
    return tuple(word for word in _WORD.findall(plain) if word not in _TITLES)


def name_key(name: str) -> str:
    """Return a key that is the same for "Velankar, Tara" and "TARA VELANKAR"."""
    return " ".join(sorted(name_words(name)))


def run_together(name: str) -> list[str]:
    """Return the name with no spaces, beginning at each word: Canvas writes "velankartara"."""
    words = name_words(name)
    return ["".join(words[start:] + words[:start]) for start in range(len(words))]


def is_a_name(typed: str) -> bool:
    """Tell a name from a blank, a dash or a form's "anonymous"."""
    words = name_words(typed)
    return bool(words) and " ".join(words) not in _NO_NAME


def likeness(typed: str, listed: str) -> Likeness:
    """Return how far a name that was typed bears out the one on the class list."""
    typed_words, listed_words = name_words(typed), name_words(listed)
    if not is_a_name(typed) or not listed_words:
        return Likeness.UNKNOWN
    if sorted(typed_words) == sorted(listed_words) or "".join(typed_words) in run_together(listed):
        return Likeness.SAME
    if _is_within(typed_words, listed_words) or _is_within(listed_words, typed_words):
        return Likeness.WITHIN
    if _script_of(typed_words) != _script_of(listed_words):
        return Likeness.UNKNOWN
    if any(_is_alike(word, other) for word in typed_words for other in listed_words):
        return Likeness.PARTLY
    return Likeness.UNLIKE


def _is_within(words: tuple[str, ...], others: tuple[str, ...]) -> bool:
    """Each word has its own partner, and initials alone never stand for a whole name."""
    unpaired, spare = [], list(others)
    for word in words:
        if word in spare:
            spare.remove(word)
        else:
            unpaired.append(word)
    if not any(len(word) > 1 and word in others for word in words):
        return False
    for word in unpaired:
        partner = next((other for other in spare if _is_initial_of(word, other)), None)
        if partner is None:
            return False
        spare.remove(partner)
    return True


def _is_initial_of(word: str, other: str) -> bool:
    """Either may be the initial."""
    return word[0] == other[0] and word[0].isalpha() and 1 in (len(word), len(other))


def _is_alike(word: str, other: str) -> bool:
    if word.startswith(other) or other.startswith(word):  # Abhi for Abhishek
        return True
    return SequenceMatcher(None, word, other).ratio() >= _SAME_WORD_MISSPELT


def _script_of(words: tuple[str, ...]) -> str:
    """Return LATIN, DEVANAGARI and so on, going by the first letter."""
    for character in "".join(words):
        if character.isalpha():
            return unicodedata.name(character, "").partition(" ")[0]
    return ""
