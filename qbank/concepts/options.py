"""The options of a choice question: which are right, and the letters that they get on a paper."""

from __future__ import annotations

import itertools
import random
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from qbank.chance import shuffled
from qbank.errors import KinexamError, located
from qbank.tomlfile import Section

LETTERS = "ABCDEF"
OPTION_KEYS = ("right", "wrong", "options", "fixed_order")
TRUE_OR_FALSE = ("True", "False")
_FEWEST = 2
_BETWEEN_LETTERS = ", "

# Shuffled, such an option would point at other options, and the key would be false.
_POINTS_AT_OTHERS = re.compile(
    r"""
    (?i: \b (?:all|none|both|neither|either|any) [ ] (?:of[ ])? (?:the[ ])?
         (?:above|these|them|mentioned|options|others) \b )      # None of these
    | (?i: ^ (?:all|none|both|neither) \.? $ )
    | (?i: ^ (?:(?:both|either|neither|only|options?)[ ])*
           \(?[a-f1-6]\)? (?: [ ]? (?:,|&|and|or|nor) [ ]? \(?[a-f1-6]\)? )+
           (?:[ ](?:only|both|above|are[ ]\w+))? \.? $ )         # Both (a) and (b)
    """,
    re.VERBOSE,
)
_NAMED_LETTER = re.compile(r"(?:option )?\(?([a-f])[).]?", re.IGNORECASE)
_LIST_SEPARATOR = re.compile(r"\s*(?:[,;&+]|\band\b)[\s,]*|(?<!option)\s+", re.IGNORECASE)


@dataclass(frozen=True)
class Options:
    """The options of a choice question as markup, in the order in which they were typed.

    An `order` lists the index in `texts` of the option that is lettered A, B and so on.
    """

    texts: tuple[str, ...]
    right: frozenset[int]  # indices in `texts`
    is_fixed: bool = False  # every paper prints them as they were typed
    takes_several: bool = False  # the student chooses all that apply

    @property
    def letters(self) -> str:
        return LETTERS[: len(self.texts)]

    @property
    def answers(self) -> tuple[str, ...]:
        """Every answer that a student can give, as a key spells it: "B", or "A, C"."""
        if not self.takes_several:
            return tuple(self.letters)
        return tuple(
            answer_of(letters)
            for count in range(1, len(self.letters) + 1)
            for letters in itertools.combinations(self.letters, count)
        )

    def dealt_order(self, chance: random.Random) -> tuple[int, ...]:
        """Return an order for one paper."""
        as_typed = range(len(self.texts))
        if self.is_fixed:
            return tuple(as_typed)
        return tuple(shuffled(as_typed, chance))

    def printed(self, order: Sequence[int]) -> dict[str, str]:
        """Return the options in this order, keyed by letter."""
        pairs = zip(self.letters, order, strict=True)
        return {letter: self.texts[index] for letter, index in pairs}

    def key(self, order: Sequence[int]) -> str:
        """Return the right answer when the options stand in this order: "B", or "A, C"."""
        pairs = zip(self.letters, order, strict=True)
        return answer_of(letter for letter, index in pairs if index in self.right)


def answer_of(letters: Iterable[str]) -> str:
    """Return the one spelling of an answer that chooses these letters: "A, C"."""
    return _BETWEEN_LETTERS.join(sorted(set(letters)))


def letters_of(answer: str) -> list[str]:
    """Return the letters in an answer that `answer_of` spelled."""
    return answer.split(_BETWEEN_LETTERS)


def read_options(section: Section) -> Options | None:
    """Return the options in a question's table, or None if it has none."""
    if not any(key in section for key in OPTION_KEYS):
        return None
    section.need("right")
    if "options" in section:
        return _listed_options(section)
    truth = section.entries["right"]
    if isinstance(truth, bool):
        if "wrong" in section:
            raise section.error("wrong", "has no place in a true-or-false question", "Remove it.")
        right = TRUE_OR_FALSE.index(str(truth))
        is_fixed = section.flag("fixed_order", True)
        return Options(TRUE_OR_FALSE, right=frozenset({right}), is_fixed=is_fixed)
    return _right_and_wrong(section)


def _right_and_wrong(section: Section) -> Options:
    right = _right_texts(section)
    texts = (*right, *section.texts("wrong"))
    if section.flag("fixed_order"):
        remedy = 'List them in their order as options = ["...", "..."], in place of "wrong".'
        raise section.error("fixed_order", "would always put the right option first", remedy)
    if len(texts) == len(right):
        remedy = 'Add wrong = ["...", "..."], or write right = true or right = false.'
        raise section.error("wrong", "needs at least one option", remedy)
    with located(section.file, section.place_of("wrong")):
        check_texts(texts)
    return Options(
        texts,
        right=frozenset(range(len(right))),
        takes_several=isinstance(section.entries["right"], list),
    )


def _listed_options(section: Section) -> Options:
    if "wrong" in section:
        remedy = 'Remove it: every option that "right" does not name is wrong.'
        raise section.error("wrong", 'cannot stand beside "options"', remedy)
    texts = section.texts("options")
    with located(section.file, section.place_of("options")):
        check_texts(texts)
    right: set[int] = set()
    for typed in _right_texts(section):
        with located(section.file, section.place_of("right")):
            right |= options_named(typed, texts)
    points_at_others = any(_POINTS_AT_OTHERS.search(text) for text in texts)
    is_true_or_false = tuple(text.capitalize() for text in texts) == TRUE_OR_FALSE
    return Options(
        texts,
        right=frozenset(right),
        is_fixed=section.flag("fixed_order", points_at_others or is_true_or_false),
        takes_several=len(right) > 1 or isinstance(section.entries["right"], list),
    )


def _right_texts(section: Section) -> tuple[str, ...]:
    if isinstance(section.entries["right"], bool):
        return (str(section.entries["right"]),)
    if isinstance(section.entries["right"], int | float):
        raise section.error("right", "is not text", 'Put it in "double quotes".')
    texts = section.texts("right")
    if not texts or not all(texts):
        raise section.error("right", "is blank", "Write the right option between the quotes.")
    return texts


def check_texts(texts: Sequence[str]) -> None:
    """Raise unless these are two to six options, none blank and no two the same."""
    if not _FEWEST <= len(texts) <= len(LETTERS):
        cause = f"a question takes {_FEWEST} to {len(LETTERS)} options, and this has {len(texts)}"
        raise KinexamError(cause, "Add or remove some.")
    if not all(texts):
        raise KinexamError("an option is blank", "Fill it in, or close the gap.")
    # Case is kept: ω and Ω, or r and R, are different answers.
    if len(set(map(_spaced, texts))) < len(texts):
        raise KinexamError("two options are the same", "Make them all differ.")


def options_named(typed: str, texts: Sequence[str]) -> set[int]:
    """Return the indices of the options that a lecturer names by letters or by one's own text.

    Raises if it names none, or if it is the letter of one option and the text of another.
    """
    by_text = _by_text(typed, texts)
    by_letter = _by_letters(typed, LETTERS[: len(texts)])
    if by_text and by_letter and by_text != by_letter:
        letter = LETTERS[min(by_text)]
        raise KinexamError(
            f'"{typed}" could be the letter of an option, or the text of option {letter}',
            f'Write it like "option {letter}".',
        )
    if not by_text and not by_letter:
        raise KinexamError(
            f'"{typed}" is not one of the options',
            f"Give its letter, from A to {LETTERS[len(texts) - 1]}, or its exact text.",
        )
    return by_text or by_letter


def _by_text(typed: str, texts: Sequence[str]) -> set[int]:
    spaced = [_spaced(text) for text in texts]
    if _spaced(typed) in spaced:
        return {spaced.index(_spaced(typed))}
    folded = [text.casefold() for text in spaced]
    if folded.count(_spaced(typed).casefold()) == 1:
        return {folded.index(_spaced(typed).casefold())}
    return set()


def _by_letters(typed: str, letters: str) -> set[int]:
    items = _LIST_SEPARATOR.split(typed)
    if is_run_of_letters(typed):
        items = list(typed)
    indices = set()
    for item in items:
        found = _NAMED_LETTER.fullmatch(item)
        if not found or found[1].upper() not in letters:
            return set()
        indices.add(letters.index(found[1].upper()))
    return indices


def is_run_of_letters(typed: str) -> bool:
    """Tell whether a word is letters run together, as "AC" and "ac" are, but not "face"."""
    if not re.fullmatch("[A-Fa-f]{2,}", typed) or len(set(typed.upper())) < len(typed):
        return False
    return typed.isupper() or list(typed.upper()) == sorted(typed.upper())


def _spaced(text: str) -> str:
    return " ".join(text.split())
