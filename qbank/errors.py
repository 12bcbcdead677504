"""The one kind of error that a user is meant to read."""

from __future__ import annotations

import difflib
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from typing import TypeVar

_MOST_NAMES_LISTED = 30

_Read = TypeVar("_Read")
_Other = TypeVar("_Other")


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

    @property
    def without_file(self) -> str:
        """The message, for where the file has been named already."""
        return str(KinexamError(self.cause, self.remedy, place=self.place))


class ImpossibleError(KinexamError, ValueError):
    """The values describe a machine that cannot exist or cannot move."""


class SeveralErrors(KinexamError):
    """Reports all the errors of one file, each on a line of its own."""

    errors: Sequence[KinexamError] = ()


class AlreadyReportedError(KinexamError):
    """Something cannot be read because of an error that has been reported."""


def each_error(error: KinexamError) -> Sequence[KinexamError]:
    """Return the errors that an error stands for: several, or just itself."""
    if isinstance(error, SeveralErrors):
        return error.errors
    return (error,)


class ErrorList:
    """Gathers the errors of a file, so that one run can report them all."""

    def __init__(self) -> None:
        self.errors: list[KinexamError] = []
        self.failures = 0  # counts also those that were reported already

    def add(self, error: KinexamError) -> None:
        """Keep an error, unless its cause has been reported."""
        self.failures += 1
        for single in each_error(error):
            is_repeat = any(_have_one_cause(single, earlier) for earlier in self.errors)
            if not is_repeat and not isinstance(single, AlreadyReportedError):
                self.errors.append(single)

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Keep an error that is raised inside, and go on after the block."""
        try:
            yield
        except KinexamError as error:
            self.add(error)

    def attempt(self, read: Callable[[], _Read], otherwise: _Other) -> _Read | _Other:
        """Return what `read` gives. If it fails, keep its error and return `otherwise`."""
        with self.gathering():
            return read()
        return otherwise

    def raise_any(self) -> None:
        """Raise the errors that were gathered, if there are any, as one."""
        if len(self.errors) > 1:
            lines = "".join(f"\n  {error.without_file}" for error in self.errors)
            cause = f"there are {len(self.errors)} things to mend:{lines}"
            several = SeveralErrors(cause, file=self.errors[0].file)
            several.errors = tuple(self.errors)
            raise several
        if self.errors:
            raise self.errors[0]
        if self.failures:
            raise AlreadyReportedError("this cannot be read", "Type it again.")


def _have_one_cause(first: KinexamError, second: KinexamError) -> bool:
    # A name that was never defined is one slip, however often it is used.
    is_about_a_name = first.cause.startswith("unknown name")
    return first.cause == second.cause and (is_about_a_name or first.place == second.place)


@contextmanager
def located(file: str | PathLike[str] = "", place: str = "") -> Iterator[None]:
    """Add the file and place to an error raised inside that does not know them yet."""
    try:
        yield
    except KinexamError as error:
        for single in (error, *each_error(error)):
            if not single.file:
                single.file = str(file)
                single.place = single.place or place
        raise


def nearest(word: str, known: Iterable[str]) -> str:
    """Return the known word of which this may be a misspelling, or "" if there is none."""
    by_folded = {name.casefold(): name for name in known}
    near = difflib.get_close_matches(word.casefold(), by_folded, n=1)
    if not near:
        return ""
    return by_folded[near[0]]


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """Return a remedy for an unknown word: the nearest known one, or else a list of them."""
    names = list(dict.fromkeys(known))
    if near := nearest(word, names):
        return f'Did you mean "{near}"?'
    if not names:
        return "Remove it."
    listed = ", ".join(names[:_MOST_NAMES_LISTED])
    if len(names) > _MOST_NAMES_LISTED:
        return f"Use one of: {listed}, …"
    return f"Use one of: {listed}."
