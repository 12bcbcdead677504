"""Types that the functions of the API share."""

from __future__ import annotations

from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import TypeAlias

PathName: TypeAlias = str | PathLike[str]
Paths: TypeAlias = PathName | Iterable[PathName]
Words: TypeAlias = str | Iterable[str]


def as_paths(paths: Paths) -> list[Path]:
    """Return one path, or several, as a list."""
    if isinstance(paths, str | PathLike):
        return [Path(paths)]
    return [Path(path) for path in paths]


def as_words(words: Words) -> tuple[str, ...]:
    """Return the single words in one text or several, each of which may hold commas."""
    texts = [words] if isinstance(words, str) else words
    return tuple(word.strip() for text in texts for word in str(text).split(",") if word.strip())
