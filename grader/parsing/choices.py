"""A whole cell as one of a set of choices."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache

from grader.parsing.directions import choice_for_sense, take_senses
from grader.parsing.reading import ChoiceReading, ReadingStatus
from grader.parsing.tidying import is_blank, tidy
from grader.parsing.unit_grammar import spelled_units
from qbank.concepts.options import TRUE_OR_FALSE, answer_of, is_run_of_letters

LONGEST_CHOICE = 1000

_OPENING = re.compile(
    r"""
    ^(?:
        (?:the[ ]|my[ ])? (?:correct[ ]|final[ ])?
        (?:ans(?:wer)?|option|opt|choice)\b (?:[ ]is\b)?    # "the correct answer is"
        [-:=. ]*?
        (?:[ ] | (?=[\w(])(?<!-))                           # the minus of "Ans: -1" stays
        | it[ ]is[ ] | it's[ ]
    ){1,2}                                                  # twice in "Answer: option (b)"
    """,
    re.IGNORECASE | re.VERBOSE,
)
_LETTERED = re.compile(
    r"""
    [(\[]? (?P<letter>[A-Za-z])
    (?:
        [)\].:]+[ ]?        # B) A flywheel
        | [ ]?[-,][ ]       # B - a flywheel
        | [ ]               # B (A flywheel)
        | $                 # B
    )
    (?P<rest>.*)
    """,
    re.VERBOSE,
)
_PADDING = re.compile(
    r"""
    ^(?:(?:to[ ]|on[ ])?the | an? | to)[ ]                  # "to the" left, "to" raise
    | [ ](?:mechanism|linkage|chain|side|direction)$        # crank-rocker "mechanism"
    """,
    re.IGNORECASE | re.VERBOSE,
)
_SEPARATORS = re.compile(r" ?(?:[,;/&+]|\b(?:or|and)\b) ?", re.IGNORECASE)
_SEVERAL_LETTERS = re.compile(r"[A-F](?:, [A-F])+")
_AND = re.compile(r" ?(?:(?:[,;&+]|\band\b) ?)+", re.IGNORECASE)
_SPACED_LETTERS = re.compile(r"\(?[A-F][).]?(?: ?\([A-F]\)| [A-F][).]?)+", re.IGNORECASE)
_LIST_OPENING = re.compile(r"^(?:both|options|answers)\b[:= ]*", re.IGNORECASE)
_MAGNITUDE = re.compile(r"\d+(?:[.,]\d+)? ?(?P<unit>.*)")
_ENDING = re.compile(r"(?:e?s|ed|ing|e)$")


def read_choice(typed: str, choices: Mapping[str, str]) -> ChoiceReading:
    """Return which of `choices` a typed cell means, or the reason that it means no single one.

    `choices` maps each word or letter to its printed label. If it has such words as "A, C", several
    letters may be chosen together.
    """
    if len(typed) > LONGEST_CHOICE:
        reason = f"The answer is longer than {LONGEST_CHOICE} characters."
        return ChoiceReading(ReadingStatus.UNREADABLE, reason=reason)
    text = tidy(typed)
    if any(map(_SEVERAL_LETTERS.fullmatch, choices)):
        return _read_several(text, {word: choices[word] for word in choices if len(word) == 1})
    # An option's own text comes first, as it may hold "not" or "or".
    words = _by_word_or_label(text, choices)
    if not words and is_blank(text):
        return ChoiceReading(ReadingStatus.BLANK, reason="No answer was given.")
    text = _OPENING.sub("", text).rstrip(". ")
    words = words or _by_phrase(text, choices) or _by_list(text, choices)
    if len(words) == 1:
        return ChoiceReading(ReadingStatus.READ, words[0])
    if words:
        reason = f"The answer points to more than one choice: {' or '.join(words)}."
        return ChoiceReading(ReadingStatus.AMBIGUOUS, candidates=tuple(words), reason=reason)
    reason = f"The answer is not plainly one of the choices: {', '.join(choices)}."
    return ChoiceReading(ReadingStatus.UNREADABLE, reason=reason)


def _read_several(text: str, options: Mapping[str, str]) -> ChoiceReading:
    """Read a list of options. One that could be read in two ways is left to the lecturer."""
    as_one_option = _by_word_or_label(text, options)
    if not as_one_option and is_blank(text):
        return ChoiceReading(ReadingStatus.BLANK, reason="No answer was given.")
    text = _OPENING.sub("", _LIST_OPENING.sub("", text)).rstrip("., ")
    as_one_option = as_one_option or _by_phrase(text, options)
    as_list = _listed_letters(text, options)
    # "A C" looks like one lettered phrase that disagrees with itself, but only the list is meant.
    if as_list and not _by_label(text, options):
        as_one_option = []
    answers = list(as_one_option)
    if as_list and answer_of(as_list) not in answers:
        answers.append(answer_of(as_list))  # "AC" may be a link's name too
    if len(answers) == 1:
        return ChoiceReading(ReadingStatus.READ, answers[0])
    if answers:
        reason = f"The answer could mean {' or '.join(f'({answer})' for answer in answers)}."
        return ChoiceReading(ReadingStatus.AMBIGUOUS, candidates=tuple(answers), reason=reason)
    reason = f"The answer is not plainly a list of the choices: {', '.join(options)}."
    return ChoiceReading(ReadingStatus.UNREADABLE, reason=reason)


def _listed_letters(text: str, options: Mapping[str, str]) -> list[str]:
    """The letters in "A, C", "a and c", "AC" or "flywheel; governor"; none if any is in doubt."""
    letters = []
    for item in _AND.split(text):
        if is_run_of_letters(item) or _SPACED_LETTERS.fullmatch(item):
            run = re.findall("[A-Z]", item.upper())
            # Among other items, a run that is also an option's text cannot be settled.
            if not set(run) <= set(options) or (item != text and _by_label(item, options)):
                return []
            letters += run
            continue
        meanings = _by_phrase(_OPENING.sub("", item), options)
        if len(meanings) != 1:
            return []
        letters += meanings
    return letters


@lru_cache(maxsize=4096)
def _folded(text: str) -> str:
    """Without case, spacing and the hyphens in words. Signs and symbols tell options apart."""
    text = re.sub(r"(?<=[^\W\d]{2})[-_](?=[^\W\d]{2})", "", tidy(text).casefold().rstrip(". "))
    return re.sub(r"(?<!\d) | (?!\d)", "", text)


def _by_label(text: str, choices: Mapping[str, str]) -> list[str]:
    """The choices with this label. Case counts only where it tells two labels apart."""
    folded = _folded(text)
    words = [word for word, label in choices.items() if folded and folded == _folded(label)]
    if len(words) > 1:
        return [word for word in words if tidy(choices[word]) == text] or words
    return words


def _by_word_or_label(text: str, choices: Mapping[str, str]) -> list[str]:
    by_word = [word for word in choices if _folded(word) == _folded(text)]
    return list(dict.fromkeys(by_word + _by_label(text, choices)))


def _by_phrase(text: str, choices: Mapping[str, str]) -> list[str]:
    """The choices that one phrase points to."""
    bare = _unbracketed(text)
    return (
        _by_word_or_label(text, choices)
        or _by_word_or_label(bare, choices)
        or _by_letter(text, choices)
        or _by_initial(bare, choices)
        or _by_sense(text, choices)
        or _by_stem(bare, choices)
    )


def _unbracketed(text: str) -> str:
    if text[:1] + text[-1:] in ("()", "[]"):
        return text[1:-1].strip()
    return text


def _by_letter(text: str, choices: Mapping[str, str]) -> list[str]:
    """The choice in "B" or "B) A flywheel"; both, if the letter and the words disagree."""
    found = _LETTERED.fullmatch(text)
    if not found:
        return []
    letters = [word for word in choices if word.lower() == found["letter"].lower()]
    rest = found["rest"]
    if not letters or not rest:
        return letters
    labelled = _by_label(rest, choices) or _by_label(_unbracketed(rest), choices)
    if letters[0] in labelled:
        return letters
    others = labelled or _by_word_or_label(_unbracketed(rest), choices)
    if not others:
        return []  # "a governor" is not option A
    return list(dict.fromkeys(letters + others))


def _by_initial(text: str, choices: Mapping[str, str]) -> list[str]:
    """The choice for "T" or "F", where the two are True and False."""
    if {label.capitalize() for label in choices.values()} != set(TRUE_OR_FALSE):
        return []
    return [word for word, label in choices.items() if label[0].upper() == text.upper()]


def _by_sense(text: str, choices: Mapping[str, str]) -> list[str]:
    """The choices for the senses of rotation in "clockwise (CW)" or "12 rad/s (cw)"."""
    rest, senses = take_senses(text)
    rest = re.sub(r"\([ ,]*(?:\(\))?\)", "", rest).strip(" ,")  # the brackets left empty
    if rest and not _is_magnitude(rest):
        return []
    return [word for sense in sorted(senses) if (word := choice_for_sense(sense, choices))]


def _is_magnitude(text: str) -> bool:
    found = _MAGNITUDE.fullmatch(text)
    if not found:
        return False
    return not found["unit"] or bool(spelled_units(found["unit"]))


def _by_stem(text: str, choices: Mapping[str, str]) -> list[str]:
    """Other forms of a word: "raises", or "a crank and rocker mechanism" for crank-rocker."""
    stem = _stem(_PADDING.sub("", text).replace(" and ", "-"))
    return [word for word in choices if len(word) > 2 and stem == _stem(word)]


def _stem(text: str) -> str:
    return _ENDING.sub("", _folded(text))


def _by_list(text: str, choices: Mapping[str, str]) -> list[str]:
    """Every choice in "A or B", "A, C" or "AC"; none if any item is not a choice."""
    run_together = re.fullmatch("[A-Z]{2,6}", text)
    items = _SEPARATORS.split(text)
    if run_together:
        items = list(text)
    meanings = [_by_phrase(_OPENING.sub("", item), choices) for item in items]
    words = list(dict.fromkeys(word for meaning in meanings for word in meaning))
    if not all(meanings):
        return []
    if run_together and len(words) == 1:
        return []  # "AA" is no list
    return words
