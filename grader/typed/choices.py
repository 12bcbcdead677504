"""A whole cell as one of a set of choices."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache

from grader.typed.directions import choice_for_sense, take_senses
from grader.typed.reading import ChoiceReading, ReadingStatus
from grader.typed.tidying import is_blank, tidy
from grader.typed.unit_grammar import spelled_units

LONGEST_CHOICE = 1000

_OPENING = re.compile(
    r"^(?:(?:the |my )?(?:correct |final )?(?:ans(?:wer)?|option|opt|choice)\b(?: is\b)?[-:=. ]*?"
    r"(?: |(?=[\w(])(?<!-))|it is |it's ){1,2}",
    re.IGNORECASE,
)
_LETTERED = re.compile(r"[(\[]?([A-Za-z])(?:[)\].:]+ ?| ?[-,] | |$)(.*)")
_PADDING = re.compile(
    r"^(?:(?:to |on )?the|an?|to) | (?:mechanism|linkage|chain|side|direction)$", re.IGNORECASE
)
_SEPARATORS = re.compile(r" ?(?:[,;/&+]|\b(?:or|and)\b) ?", re.IGNORECASE)
_MAGNITUDE = re.compile(r"\d+(?:[.,]\d+)? ?(.*)")
_ENDING = re.compile(r"(?:e?s|ed|ing|e)$")


def read_choice(typed: str, choices: Mapping[str, str]) -> ChoiceReading:
    """Read a cell as one of `choices`, which maps each word or letter to its printed label."""
    if len(typed) > LONGEST_CHOICE:
        reason = f"The answer is longer than {LONGEST_CHOICE} characters."
        return ChoiceReading(ReadingStatus.UNREADABLE, reason=reason)
    text = tidy(typed)
    # An option's own text comes first, as it may hold "not" or "or".
    words = _named(text, choices)
    if not words and is_blank(text):
        return ChoiceReading(ReadingStatus.BLANK, reason="No answer was given.")
    text = _OPENING.sub("", text).rstrip(". ")
    words = words or _meant(text, choices) or _listed(text, choices)
    if len(words) == 1:
        return ChoiceReading(ReadingStatus.READ, words[0])
    if words:
        reason = f"The answer points to more than one choice: {' or '.join(words)}."
        return ChoiceReading(ReadingStatus.AMBIGUOUS, candidates=tuple(words), reason=reason)
    reason = f"The answer is not plainly one of the choices: {', '.join(choices)}."
    return ChoiceReading(ReadingStatus.UNREADABLE, reason=reason)


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    """Without case, spacing and the hyphens in words. Signs and symbols tell options apart."""
    text = re.sub(r"(?<=[^\W\d]{2})[-_](?=[^\W\d]{2})", "", tidy(text).casefold().rstrip(". "))
    return re.sub(r"(?<!\d) | (?!\d)", "", text)


def _labelled(text: str, choices: Mapping[str, str]) -> list[str]:
    """The choices with this label. Case counts only where it tells two labels apart."""
    folded = _folded(text)
    words = [word for word, label in choices.items() if folded and folded == _folded(label)]
    if len(words) > 1:
        return [word for word in words if tidy(choices[word]) == text] or words
    return words


def _named(text: str, choices: Mapping[str, str]) -> list[str]:
    by_word = [word for word in choices if _folded(word) == _folded(text)]
    return list(dict.fromkeys(by_word + _labelled(text, choices)))


def _meant(text: str, choices: Mapping[str, str]) -> list[str]:
    """The choices that one phrase points to."""
    bare = _unbracketed(text)
    return (
        _named(text, choices)
        or _named(bare, choices)
        or _by_letter(text, choices)
        or _by_sense(text, choices)
        or _by_stem(bare, choices)
    )


def _unbracketed(text: str) -> str:
    return text[1:-1].strip() if text[:1] + text[-1:] in ("()", "[]") else text


def _by_letter(text: str, choices: Mapping[str, str]) -> list[str]:
    found = _LETTERED.fullmatch(text)
    letters = [word for word in choices if found and word.lower() == found[1].lower()]
    if not found or not letters or not found[2]:
        return letters
    labelled = _labelled(found[2], choices) or _labelled(_unbracketed(found[2]), choices)
    if letters[0] in labelled:
        return letters
    others = labelled or _named(_unbracketed(found[2]), choices)
    return list(dict.fromkeys(letters + others)) if others else []


def _by_sense(text: str, choices: Mapping[str, str]) -> list[str]:
    rest, senses = take_senses(text)
    rest = re.sub(r"\([ ,]*(?:\(\))?\)", "", rest).strip(" ,")
    magnitude = _MAGNITUDE.fullmatch(rest)
    if rest and not (magnitude and (not magnitude[1] or spelled_units(magnitude[1]))):
        return []
    return [word for sense in sorted(senses) if (word := choice_for_sense(sense, choices))]


def _by_stem(text: str, choices: Mapping[str, str]) -> list[str]:
    """Other forms of a word: "raises", or "a crank and rocker mechanism" for crank-rocker."""
    stem = _stem(_PADDING.sub("", text).replace(" and ", "-"))
    return [word for word in choices if len(word) > 2 and stem == _stem(word)]


def _stem(text: str) -> str:
    return _ENDING.sub("", _folded(text))


def _listed(text: str, choices: Mapping[str, str]) -> list[str]:
    """Every choice in "A or B", "A, C" or "AC"; none if any item is not a choice."""
    run_together = re.fullmatch("[A-Z]{2,4}", text)
    items = list(text) if run_together else _SEPARATORS.split(text)
    meanings = [_meant(_OPENING.sub("", item), choices) for item in items]
    words = list(dict.fromkeys(word for meaning in meanings for word in meaning))
    return words if all(meanings) and not (run_together and len(words) == 1) else []
