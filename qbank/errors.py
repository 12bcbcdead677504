"""The one kind of error that a user is meant to read."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from os import PathLike

_MOST_NAMES_LISTED = 30


class KinexamError(Exception):
    """Reports bad input to the user, by its file, place, cause and remedy."""

    def __init__(
        self, cause: str, remedy: str = "", *, file: str | PathLike[str] = "", place: str = ""
    ) -> None:
        super().__init__(cause, remedy)
        self.cause = cause
        self.remedy = remedy
        self.file = str(file)
        self.place = place

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.file, self.place) if part)
        message = self.cause
        if where:
            message = f"{where}: {message}"
        if not self.remedy:
            return message
        if not message.endswith((".", "?")):
            message += "."
        return f"{message} {self.remedy}"


class ImpossibleError(KinexamError, ValueError):
    """The values describe a machine that cannot exist or cannot move."""


@contextmanager
def located(file: str | PathLike[str] = "", place: str = "") -> Iterator[None]:
    """Add the file and place to an error raised inside that does not know them yet."""
    try:
        yield
    except KinexamError as error:
        if not error.file:
            error.file = str(file)
            error.place = error.place or place
        raise


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """Return a remedy for an unknown word: the nearest known one, or else a list of them."""
    by_folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.casefold(), by_folded, n=1)
    if near:
        return f'Did you mean "{by_folded[near[0]]}"?'
    names = list(by_folded.values())
    if not names:
        return "Remove it."
    listed = ", ".join(names[:_MOST_NAMES_LISTED])
    if len(names) > _MOST_NAMES_LISTED:
        return f"Use one of: {listed}, …"
    return f"Use one of: {listed}."
