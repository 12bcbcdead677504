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
    return [Path(paths)] if isinstance(paths, str | PathLike) else [Path(one) for one in paths]


def as_words(words: Words) -> tuple[str, ...]:
    """One word, a list, or words parted by commas."""
    listed = [words] if isinstance(words, str) else words
    return tuple(word.strip() for one in listed for word in str(one).split(",") if word.strip())
